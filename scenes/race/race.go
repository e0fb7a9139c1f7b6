// Package race is the scene that times the algorithms against each other. It is part of the app.
//
// The serial scan has no cull, so it is only ever compared with runs that have none.
// What the cull gains is measured against the same algorithm without it.
package race

import (
	"runtime"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// plan is how much is timed.
var plan = struct {
	cores int
	// The sizes past lightSize wait for their button.
	sizes     []int
	lightSize int
	// budget is the length of one round of a timing.
	budget time.Duration
}{runtime.GOMAXPROCS(0), []int{1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6, 3e6, 1e7}, 1e6, 30 * time.Millisecond}

// Scene is the Race scene. It keeps every timing of a sample, and those of the latest points.
type Scene struct {
	work    dashboard.Work
	latest  *points.Set
	times   job.Memo[trial, result]
	phases  job.Memo[trial, []algo.PhaseTime]
	scaling job.Memo[trial, []result]
	stock   stock
}

// sheet is the scene during one frame.
type sheet struct {
	*Scene
	*session.Frame
	view.RaceSettings
	set *points.Set
}

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("race")()
	set, ok := dashboard.Points(f, area)
	if !ok {
		return
	}
	if set != s.latest {
		s.latest = set
		s.forget(func(t trial) bool { return t.set != nil })
	}
	s.work.Begin(f, view.View{Input: f.View.Input, Race: f.View.Race})
	p, pages := &sheet{s, f, f.View.Race, set}, view.RacePages()
	if !dashboard.Roomy(area) {
		pages = pages[1:]
		if p.Page == view.AllRaces {
			p.Page = view.TimesPage
		}
	}
	if !f.Still {
		p.toolbar(dashboard.Row(&area), pages)
	}
	status := dashboard.StatusRow(&area)
	p.cards(area)
	s.work.Status(f, status, "Best of repeated runs, on "+processors()+". Whiskers reach the median run on a bar, the slowest on a curve.")
	if s.work.Idle() {
		s.stock.release()
	}
}

func (p *sheet) cards(area viz.Rect) {
	switch p.Page {
	case view.TimesPage:
		p.timesCard(area)
	case view.SizesPage:
		p.sizesCard(area)
	case view.WorkersPage:
		p.workersCard(area)
	case view.PhasesPage:
		p.phasesCard(area)
	default:
		upper, lower := dashboard.Halves(area)
		p.timesCard(upper.Column(0, 2, ui.Gap))
		p.phasesCard(upper.Column(1, 2, ui.Gap))
		p.sizesCard(lower.Column(0, 2, ui.Gap))
		p.workersCard(lower.Column(1, 2, ui.Gap))
	}
}

func (s *Scene) forget(stale func(trial) bool) {
	s.times.Forget(stale)
	s.phases.Forget(stale)
	s.scaling.Forget(stale)
}

func (p *sheet) toolbar(row viz.Rect, pages []view.RacePage) {
	if page, ok := dashboard.Tabs(p.Context, &row, p.Page, pages...); ok {
		p.Change(func(v *view.View) { v.Race.Page = page })
	}
	if dashboard.Toggle(p.Context, &row, "Cull", p.Cull, "First discard the points that a sample proves to be inside. This is not part of the paper.") {
		p.Change(func(v *view.View) { v.Race.Cull = !v.Race.Cull })
	}
	if dashboard.Toggle(p.Context, &row, "Paper's constants", p.Paper, "Use the leaf sizes and base cases of the paper, in place of the tuned ones.") {
		p.Change(func(v *view.View) { v.Race.Paper = !v.Race.Paper })
	}
	if dashboard.Toggle(p.Context, &row, "Sorted input", p.Presort, "Sort the points before the clock starts. Otherwise an algorithm that needs order pays for its sort.") {
		p.Change(func(v *view.View) { v.Race.Presort = !v.Race.Presort })
	}
	again, save := ui.Button{Label: "Time again", Tip: "Forget every timing and start over."}, ui.Button{Label: "Save CSV", Tip: "Save every timing made so far, with its settings."}
	row = row.CutRight(again.Width() + save.Width() + ui.Tight)
	if p.Left(&row, again) {
		p.Send(session.Then(func(*session.Session) {
			p.forget(func(trial) bool { return true })
			p.work = dashboard.Work{}
		}))
	}
	if p.Left(&row, save) {
		p.Send(files.AskToSaveTable{Name: "race.csv", Write: p.table().write})
	}
}

const pickWidth = 126

// pick offers the user's points or a large sample.
func (p *sheet) pick(id ui.ID, r viz.Rect) {
	if p.Still {
		return
	}
	name := func(on view.RaceOn) string {
		if on == view.OnOwn {
			return "these points"
		}
		return plot.Short(float64(plan.lightSize)) + " points"
	}
	if on, ok := dashboard.MenuIn(p.Context, id, r, name(p.on()), []view.RaceOn{view.OnOwn, view.OnSample}, name); ok {
		p.Change(func(v *view.View) { v.Race.On = on })
	}
}

func (p *sheet) on() view.RaceOn {
	switch {
	case p.On != view.OnEnough:
		return p.On
	case len(p.set.Points) < plan.lightSize/10:
		return view.OnSample
	}
	return view.OnOwn
}

func (p *sheet) picked() source {
	if p.on() == view.OnSample {
		return p.sample(plan.lightSize)
	}
	return p.own()
}

// conditions says how the plotted times were made.
func (p *sheet) conditions(from source) string {
	return cullName(p.trial(from, algo.Multiway, p.Cull).culls()) + ", " + constantsName(p.Paper)
}

func cullName(on bool) string {
	if on {
		return "cull on"
	}
	return "no cull"
}

func constantsName(paper bool) string {
	if paper {
		return "paper's constants"
	}
	return "tuned"
}
