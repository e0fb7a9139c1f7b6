// Package costs is the scene that shows work, span, cache misses and work stealing.
// It is part of the app.
package costs

import (
	"context"
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// plan is how much is counted.
var plan = struct {
	// The sizes past lightSize wait for their button.
	sizes     []int
	lightSize int
	// maxWork keeps a stored run small enough that the sliders answer in a second or two.
	maxWork int64
}{study.Doublings(1<<11, 1<<18), 1 << 16, 7_000_000}

// Scene is the Cost scene.
type Scene struct {
	work   dashboard.Work
	totals job.Memo[study.Trial, cost.Totals]
	measured
}

// run names what is counted.
type run struct {
	set   *points.Set
	setup view.Setup
}

// measured is all that is known of the latest run.
type measured struct {
	run
	settings job.Memo[run, algo.Options]
	recorded job.Memo[run, *study.Recording]
	whole    job.Memo[study.Cache, cost.Totals]
	outcomes job.Memo[machine, study.Outcome]
	atlases  job.Memo[int, *atlas]
	accesses job.Memo[machine, *accessMap]
	memory   memoryView
}

// machine is a number of processors and the cache that each has.
type machine struct {
	procs int
	cache study.Cache
}

// sheet is the scene during one frame.
type sheet struct {
	*Scene
	*session.Frame
	view.CostSettings
	options algo.Options
	cache   study.Cache
}

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("cost")()
	set, ok := dashboard.Points(f, area)
	if !ok {
		return
	}
	if now := (run{set, f.View.Setup}); now != s.run {
		s.measured = measured{run: now}
		s.atlases.Keep, s.accesses.Keep = 1, 1
	}
	options, state := s.settings.Need(&f.Session.Jobs, s.run, job.Prompt, s.readOptions)
	if !state.OK() {
		return
	}
	v := f.View
	s.work.Begin(f, view.View{Input: v.Input, Setup: v.Setup, Cost: v.Cost})
	p, roomy := &sheet{s, f, v.Cost, options, study.Cache{M: v.Cost.Cache, B: v.Cost.Block}}, dashboard.Roomy(area)
	p.toolbar(dashboard.Row(&area), roomy)
	var tools viz.Rect
	if !f.Still {
		tools = dashboard.Row(&area)
		p.sliders(&tools)
	}
	status := dashboard.StatusRow(&area)
	switch p.Page {
	case view.BoundsPage:
		p.bounds(tools, area, roomy)
	case view.BlocksPage:
		p.blocks(tools, area)
	default:
		p.watchButton(tools)
		p.runPage(area)
	}
	s.work.Status(f, status, p.method())
}

// readOptions finds the run's settings. Those of an opened trace are read from its events, which takes a pass over them.
func (r run) readOptions(context.Context, func(float64)) (algo.Options, error) {
	if r.set.Replays(r.setup) {
		return diff.Settings(r.set.Trace), nil
	}
	return r.setup.Options(), nil
}

func (p *sheet) method() string {
	settings := p.options.Describe(len(p.set.Points))
	text := "Counted with the replay's settings: " + settings + "."
	switch {
	case p.Page == view.BoundsPage:
		return fmt.Sprintf("Counted with the paper's constants, no cull, M = %s and B = %s. Logarithms are to base 2.", byteSize(p.Cache), byteSize(p.Block))
	case p.Page == view.BlocksPage:
		return "Counted on sorted points, with the paper's constants and no cull. One scan of the input misses n/B times."
	case p.set.Replays(p.setup):
		text = "A trace holds no costs. These are of hullscope's run with its settings: " + settings + "."
	case p.setup.Fault != "":
		text = "Counted without the replay's fault: " + settings + "."
	}
	if p.View.Method().Sorted {
		text += " The sort is not counted."
	}
	return text
}

func (p *sheet) toolbar(row viz.Rect, roomy bool) {
	both := p.Page == view.BoundsPage && roomy
	if !p.Still {
		if page, ok := dashboard.Tabs(p.Context, &row, p.Page, view.CostPages()...); ok {
			p.Change(func(v *view.View) { v.Cost.Page = page })
		}
	}
	if !p.Still && !both && p.Page != view.BlocksPage {
		if a, ok := dashboard.Menu(p.Context, "Algorithm", &row, p.setup.Algorithm, algorithms(), study.Name); ok {
			p.Send(session.Choose(a))
		}
	}
	switch {
	case both:
		p.Text(row.Inset(ui.Tight, 0), viz.Right, "Each cost divided by its bound: a bound that holds is a flat line", viz.Strong, p.Theme.Ink)
	case p.Page != view.BoundsPage && p.Page != view.BlocksPage:
		p.headline(row.Inset(ui.Tight, 0))
	}
}

// headline gives the work and span of the whole input, even when only a part could be stored.
func (p *sheet) headline(row viz.Rect) {
	rec, ok := p.recording()
	if !ok {
		return
	}
	n, text := len(p.set.Points), fmt.Sprintf("work %s, span %s", viz.Count(rec.Work), viz.Count(rec.Span))
	if p.partial(rec) {
		whole, ok := p.wholeCost()
		if !ok {
			tip := "The run on all the points is too large to store, so the plots use an evenly spaced part. It can still be counted."
			if !p.Still && p.Right(&row, ui.Button{ID: "Count all", Label: "Count all " + viz.Count(n), Tip: tip, Off: p.work.Allowed}) {
				p.work.Allow()
			}
			p.Text(row.Inset(ui.Tight, 0), viz.Right, "plots use "+viz.Counted(rec.N, "point"), viz.Strong, p.Theme.Ink)
			return
		}
		text = fmt.Sprintf("work %s, span %s, misses %s", plot.Short(float64(whole.Work)), viz.Count(whole.Span), plot.Short(float64(whole.Misses)))
	}
	for _, lead := range []string{study.Name(p.setup.Algorithm) + " on " + viz.Counted(n, "point") + ": ", viz.Counted(n, "point") + ": ", ""} {
		if viz.Strong.Width(lead+text) < row.W {
			p.Text(row, viz.Right, lead+text, viz.Strong, p.Theme.Ink)
			break
		}
	}
	p.Tip(row, "One unit is a predicate, a comparison, a step of a loop, a fork or a join. Work is all the units, and span the most on one path.")
}

func (p *sheet) wholeCost() (cost.Totals, bool) {
	points, options, cache := p.set.Points, p.options, p.cache
	if !p.work.Allowed {
		return p.whole.Get(cache)
	}
	return dashboard.Need(&p.work, &p.whole, cache, job.Long, "Counting the cost of all the points", func(ctx context.Context) (cost.Totals, error) {
		prepared, err := study.Prepare(ctx, points, options.Algorithm)
		if err != nil {
			return cost.Totals{}, err
		}
		return study.Count(ctx, prepared, options, cache)
	})
}

func (p *sheet) recording() (*study.Recording, bool) {
	points, options, limit := p.set.Points, p.options, plan.maxWork
	return dashboard.Need(&p.work, &p.recorded, p.run, job.Long, "Recording the run", func(ctx context.Context) (*study.Recording, error) {
		return study.Record(ctx, points, options, limit)
	})
}

// partial reports whether the recording is of only some of the points.
func (p *sheet) partial(rec *study.Recording) bool { return rec.N < len(p.set.Points) }

// subject says what a plot was measured on.
func (p *sheet) subject(rec *study.Recording) string {
	if p.partial(rec) {
		return viz.Count(rec.N) + " of the points"
	}
	return viz.Counted(rec.N, "point")
}

// runPage draws a page that is about the recorded run.
func (p *sheet) runPage(cards viz.Rect) {
	rec, ok := p.recorded.Get(p.run)
	switch title := study.Capital(string(p.Page)); {
	case !ok:
		plot.Card{Title: title, Sentence: p.work.Waiting()}.Draw(&p.Canvas, cards)
	case rec.Work == 0:
		plot.Card{Title: title, Sentence: "There is no work to show on " + p.subject(rec) + ". Add some in a replay, or open Bounds."}.Draw(&p.Canvas, cards)
	case p.Page == view.SpeedUpPage:
		f := p.scaling(rec, study.Cache{}).SpeedUp()
		f.Note = p.subject(rec)
		p.figure(cards, f)
	case p.Page == view.MemoryPage:
		p.memoryCards(cards, rec)
	default:
		scaling := p.scaling(rec, p.cache)
		for i, f := range []study.Figure{scaling.ExtraMisses(p.cache), scaling.Steals()} {
			f.Note = p.subject(rec)
			p.figure(cards.Column(i, 2, ui.Gap), f)
		}
	}
}
