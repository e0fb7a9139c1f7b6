// Package measure is the scene that times the algorithms and counts what they cost. A page
// asks one question, and answers it with one chart and a sentence. It is part of the app.
package measure

import (
	"runtime"
	"slices"
	"time"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// scope says how much is measured one way: by the clock, or by the meter.
type scope struct {
	// A sample of so many points stands in for fewer than enough.
	enough, sample int
	// The sizes of a sweep that are past light wait for their button.
	sizes []int
	light int
}

// plan is how much is measured. The samples are large enough for every algorithm to recurse.
var plan = struct {
	timed, counted scope
	cores          int
	// budget is the length of one turn of a timing.
	budget time.Duration
	// maxWork keeps a stored run small enough that the sliders answer in a second or two.
	maxWork int64
	// A page has one thread, and no memory for the largest sizes.
	inBrowser bool
}{
	timed:   scope{20_000, 300_000, []int{1e4, 3e4, 1e5, 3e5, 1e6, 3e6, view.MostTimed}, 1e6},
	counted: scope{1000, 4096, study.Doublings(1<<11, 1<<18), 1 << 16},
	cores:   runtime.GOMAXPROCS(0), budget: 30 * time.Millisecond, maxWork: 7_000_000, inBrowser: yield.OneThread,
}

// page is one question.
type page struct {
	name   string
	timed  bool
	charts []chart
}

// chart is one way to answer a page's question.
type chart struct {
	id view.Chart
	// name is its entry in the page's menu.
	name     string
	controls controls
	draw     func(p *sheet, card viz.Rect)
}

var pages = []page{
	{"How fast", true, []chart{
		{view.TimesChart, "In all", anyPoints | field, (*sheet).times},
		{view.PhasesChart, "By phase", anyPoints | field, (*sheet).phases},
	}},
	{"How it scales", true, []chart{
		{view.SizesChart, "With the points", field | larger, (*sheet).sizes},
		{view.WorkersChart, "With the workers", anyPoints | field, (*sheet).workers},
	}},
	{"Work and span", false, []chart{
		{view.WorkChart, "In all", oneRun | field, (*sheet).work},
		{view.SpeedUpChart, "As a speed-up", oneRun | field | processors, (*sheet).speedUp},
	}},
	{"Misses", false, []chart{
		{view.MissesChart, "In all", oneRun | field | cacheSize | blockSize, (*sheet).misses},
		{view.MemoryChart, "Access by access", oneRun | processors | cacheSize | blockSize, (*sheet).memory},
		{view.BlocksChart, "Against hull trees", cacheSize, (*sheet).blocks},
	}},
	{"Steals", false, []chart{
		{view.StealsChart, "How many", oneRun | field | processors, (*sheet).steals},
		{view.ExtraMissesChart, "What they cost", oneRun | processors | cacheSize | blockSize, (*sheet).extraMisses},
	}},
	{"Bounds", false, boundCharts()},
}

// Scene is the Measure scene.
type Scene struct {
	jobs   dashboard.Work
	latest *points.Set
	stock  stock
	timings
	counts
}

// sheet is the scene during one frame.
type sheet struct {
	*Scene
	*session.Frame
	view.MeasureSettings
	page  page
	chart chart
	set   *points.Set
}

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("measure")()
	set, ok := dashboard.Points(f, area)
	if !ok {
		return
	}
	if set != s.latest {
		s.latest = set
		s.forget(func(r race) bool { return r.set != nil })
		s.forgetOwn()
	}
	v := f.View
	s.jobs.Begin(f, view.View{Input: v.Input, Setup: v.Setup, Measure: v.Measure})
	p := &sheet{Scene: s, Frame: f, MeasureSettings: v.Measure, set: set}
	for _, page := range pages {
		if i := slices.IndexFunc(page.charts, func(c chart) bool { return c.id == p.Chart }); i >= 0 {
			p.page, p.chart = page, page.charts[i]
		}
	}
	if !f.Still {
		p.toolbars(&area)
	}
	status := dashboard.StatusRow(&area)
	p.chart.draw(p, area)
	if p.page.timed {
		s.jobs.Status(f, status, timingMethod())
	} else {
		s.jobs.Status(f, status, p.countingMethod())
	}
	if s.jobs.Idle() {
		s.stock.release()
	}
}

func (p *sheet) scope() scope {
	if p.page.timed {
		return plan.timed
	}
	return plan.counted
}

// card draws the question, its answer and the menu of the page's charts, and returns the room for the chart.
func (p *sheet) card(r viz.Rect, card plot.Card) viz.Rect {
	if card.Sentence == "" {
		card.Sentence = p.jobs.Waiting()
	}
	name := func(c chart) string { return c.name }
	card.Tools = dashboard.Tools(p.Frame, dashboard.MenuWidth(p.page.charts, name))
	body, tools := card.Draw(&p.Canvas, r)
	if p.Still {
		return body
	}
	if c, ok := dashboard.MenuIn(p.Context, "Chart", tools, p.chart.name, p.page.charts, name); ok {
		p.Change(func(v *view.View) { v.Measure.Chart = c.id })
	}
	return body
}

// figure draws a study's chart as the answer to a question.
func (p *sheet) figure(r viz.Rect, question string, f study.Figure) {
	f.Chart.Y.Title, f.Title = f.Title, question
	dashboard.Chart(p.Context, p.card(r, f.Card).Inset(0, ui.Tight), f.Chart)
}

// bars draws a bar for each tip.
func (p *sheet) bars(r viz.Rect, bars []plot.Bar, tips []string) {
	for i, row := range plot.Bars(&p.Canvas, r, bars) {
		p.Tip(row, tips[i])
	}
}
