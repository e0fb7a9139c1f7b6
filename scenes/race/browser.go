package race

import (
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// inBrowser is a variable so that a test can set it.
var inBrowser = yield.OneThread

// processors says what the timings ran on.
func processors() string {
	if inBrowser {
		return "one thread in a browser"
	}
	return viz.Counted(plan.cores, "core")
}

// sizes leaves out, in a browser, those that would take minutes and more memory than a page may have.
func sizes() []int {
	all := plan.sizes
	for inBrowser && all[len(all)-1] > plan.lightSize {
		all = all[:len(all)-1]
	}
	return all
}

// oneThreadCard stands in for the chart of speed-up.
func (p *sheet) oneThreadCard(r viz.Rect) {
	body, _ := plot.Card{Title: "One thread in a browser", Sentence: "A web page runs hullscope on one thread, so there is no speed-up to measure."}.Draw(&p.Canvas, r)
	p.Paragraph(body, "The desktop app times every number of workers. Simulated processors work here as they do anywhere: see Machine in a replay, or Cost.", viz.Body, p.Theme.Muted)
}
