package race

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// sizesCard plots the time for each point against the number of points.
func (p *sheet) sizesCard(r viz.Rect) {
	chart := plot.Chart{
		X: plot.Axis{Title: "points (" + p.sweepConditions() + ", " + viz.Counted(plan.cores, "worker") + ")", Log: true},
		Y: plot.Axis{Log: true},
	}
	field := racers()
	if p.Cull {
		field = parallel()
	}
	for _, a := range field {
		chart.Series = append(chart.Series, plot.Series{Name: study.Name(a), Style: study.Style(a)})
	}
	var heats [][]finish
	for i, n := range sizes() {
		if i%2 == 0 {
			chart.X.Ticks = append(chart.X.Ticks, float64(n))
		}
		if heat := p.heat(n, field, chart.Series); len(heat) == len(field) {
			heats = append(heats, heat)
		}
	}
	largest := plan.sizes[len(plan.sizes)-1]
	more := ui.Button{
		ID: "Larger sizes", Label: "Go on to " + plot.Short(float64(largest)), Off: p.work.Allowed || len(heats) == len(plan.sizes),
		Tip: "Time the sizes up to " + viz.Count(largest) + " points. This can take minutes.",
	}
	width := dashboard.MenuWidth(sample.All(), dashboard.Word) + ui.Gap + more.Width()
	body, tools := plot.Card{Title: "Nanoseconds per point", Sentence: p.sizesSentence(heats), Tools: dashboard.Tools(p.Frame, width)}.Draw(&p.Canvas, r)
	dashboard.Chart(p.Context, body, chart)
	if p.Still {
		return
	}
	if d, ok := dashboard.Menu(p.Context, "Distribution to time", &tools, p.sample(0).distribution, sample.All(), dashboard.Word); ok {
		p.Change(func(v *view.View) { v.Race.Distribution = d })
	}
	if !inBrowser && p.Right(&tools, more) {
		p.work.Allow()
	}
}

// sweepConditions allows for the smallest sizes, which are never culled.
func (p *sheet) sweepConditions() string {
	cull := cullName(false)
	if i := slices.IndexFunc(plan.sizes, func(n int) bool { return p.trial(p.sample(n), algo.Multiway, p.Cull).culls() }); i >= 0 {
		cull = cullName(true) + " from " + plot.Short(float64(plan.sizes[i]))
	}
	return cull + ", " + constantsName(p.Paper)
}

// timeIfAllowed asks for a timing of a large size only with the user's leave.
func (p *sheet) timeIfAllowed(t trial) (finish, bool) {
	if t.n <= plan.lightSize || p.work.Allowed {
		return p.time(t)
	}
	got, ok := p.times.Get(t)
	return finish{t, got}, ok
}

// heat times a field at one size, and adds the times to their curves.
func (p *sheet) heat(n int, field []algo.Algorithm, curves []plot.Series) (heat []finish) {
	for i, a := range field {
		if got, ok := p.timeIfAllowed(p.trial(p.sample(n), a, p.Cull)); ok {
			best := float64(got.best) / float64(n)
			point := plot.Point{X: float64(n), Y: best, Lo: best, Hi: float64(got.worst) / float64(n), Tip: got.tip(got.result)}
			heat, curves[i].Points = append(heat, got), append(curves[i].Points, point)
		}
	}
	return heat
}

func (p *sheet) sizesSentence(heats [][]finish) string {
	switch {
	case len(heats) == 0:
		return p.work.Waiting()
	case !p.Cull:
		return crossover(heats)
	}
	text, culled := "The serial scan has no cull, so it is left out.", fastest(heats[len(heats)-1])
	if plain, ok := p.timeIfAllowed(p.trial(culled.source, culled.options.Algorithm, false)); ok && culled.culls() {
		text = fmt.Sprintf("On %s the cull %s. %s", culled.source, gain(plain, culled), text)
	}
	return text
}

// crossover says where the serial scan wins, and who wins the largest heat.
func crossover(heats [][]finish) string {
	wins, lastWin := 0, 0
	for i, field := range heats {
		if best, serial := podium(field); serial.best <= best.best {
			wins, lastWin = wins+1, i
		}
	}
	best, serial := podium(heats[len(heats)-1])
	where := "at none of these sizes"
	switch n := viz.Count(heats[lastWin][0].n); {
	case wins == len(heats):
		where = "at all of these sizes"
	case wins == lastWin+1:
		where = "up to " + n + " points"
	case wins == 1:
		where = "only at " + n + " points"
	case wins > 0:
		where = fmt.Sprintf("at %d of the sizes, the largest being %s", wins, n)
	}
	each := func(f finish) string { return viz.Number(float64(f.best)/float64(f.n), 3) }
	return fmt.Sprintf("%s wins %s. On %s it takes %s ns a point, and %s takes %s.",
		study.Capital(serial.phrase()), where, serial.source, each(serial), best.phrase(), each(best))
}
