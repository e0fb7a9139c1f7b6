// Package costs is the scene that shows work, span, cache misses and work stealing.
// It is part of the app.
package costs

import (
	"cmp"
	"context"
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// Input is the replay whose cost is shown.
type Input struct {
	Points  []geom.Point
	Options algo.Options
	// Revision changes when the points or the options do.
	Revision int
	Name     string
	// Choose asks for the other algorithm's replay.
	Choose func(algo.Algorithm)
	// Show goes to a step of the replay.
	Show func(trace.Step)
}

type page string

const (
	schedulePage page = "Schedule"
	memoryPage   page = "Memory"
	boundsPage   page = "Bounds"
	stealingPage page = "Stealing"
)

// settings are what the user has chosen.
type settings struct {
	page page
	// The memory page has its own processor count, since its lesson is plainest on one.
	procs, memoryProcs int
	cache              study.Cache
	distribution       sample.Distribution
	revision           int
}

// Scene is the Cost scene.
type Scene struct {
	settings
	// shown is the settings of the last frame.
	shown settings
	in    Input
	// heavy allows the page's slow measurements. Only a button sets it.
	heavy bool

	sizes     []int
	lightSize int
	// maxWork keeps a stored run small enough that the sliders answer in a second or two.
	maxWork int64

	worker board.Worker
	totals board.Memo[study.Trial, cost.Totals]
	replay
}

// replay is everything that was measured on one revision of the input.
type replay struct {
	recordings board.Memo[int, *study.Recording]
	whole      board.Memo[study.Cache, cost.Totals]
	outcomes   board.Memo[machine, study.Outcome]
	timelines  board.Memo[int, *timeline]
	atlases    board.Memo[int, *atlas]
	accesses   board.Memo[machine, *accessMap]
	lanes      laneView
	memory     memoryView
}

// machine is a number of processors and the cache that each has.
type machine struct {
	procs int
	cache study.Cache
}

// New returns a scene that has measured nothing.
func New() *Scene {
	return &Scene{
		settings: settings{page: schedulePage, procs: 4, memoryProcs: 1, cache: study.Cache{M: 16384, B: 64}, distribution: sample.Circle},
		sizes:    study.Doublings(1<<11, 1<<18), lightSize: 1 << 16, maxWork: 7_000_000,
	}
}

// Busy reports whether a measurement is under way.
func (s *Scene) Busy() bool { return s.worker.Busy() }

// Stop cancels the measurements. Those that have finished are kept.
func (s *Scene) Stop() {
	s.worker.Stop()
	s.heavy = false
}

// Frame applies the input and draws the scene in area.
func (s *Scene) Frame(u *ui.Context, area viz.Rect, in Input) {
	if in.Revision != s.revision || s.shown == (settings{}) {
		s.worker.Stop()
		s.replay = replay{}
		s.timelines.Single, s.atlases.Single, s.accesses.Single = true, true, true
	}
	// These are the settings that tracing takes, whatever it is given.
	in.Options.Algorithm, in.Options.Paper, in.Options.NoCull = cmp.Or(in.Options.Algorithm, algo.Multiway), true, true
	s.in, s.revision = in, in.Revision
	s.worker.Begin()
	toolbar, cards, status := board.Rows(area)
	roomy := board.Roomy(cards)
	s.toolbar(u, toolbar, roomy)
	sliders := cards.CutTop(ui.Row)
	cards.CutTop(4)
	s.sliders(u, &sliders)
	if s.settings != s.shown {
		s.shown, s.heavy = s.settings, false
		s.worker.Resume()
	}
	if s.page == boundsPage {
		s.bounds(u, sliders, cards, roomy)
	} else {
		s.replayPage(u, cards)
	}
	if s.worker.Status(u, status, s.method()) {
		s.heavy = false
	}
}

func (s *Scene) method() string {
	if s.page == boundsPage {
		return "Counted from the running code, with the paper's constants and no cull. Logarithms are to base 2."
	}
	method := "Counted with the replay's settings: " + s.in.Options.Describe(len(s.in.Points)) + "."
	if !s.in.Options.Algorithm.MergesLists() {
		method += " The input is sorted beforehand."
	}
	return method
}

func (s *Scene) toolbar(u *ui.Context, row viz.Rect, roomy bool) {
	board.Tabs(u, &row, &s.page, schedulePage, memoryPage, boundsPage, stealingPage)
	if s.page == boundsPage && roomy {
		u.Text(row.Inset(4, 0), viz.Right, "Each cost divided by its bound: a bound that holds is a flat line", viz.Strong, u.Theme.Ink)
		return
	}
	offered := []algo.Algorithm{algo.Presorted, algo.Multiway}
	for _, a := range offered {
		on := a.MergesLists() == s.in.Options.Algorithm.MergesLists()
		button := ui.Button{ID: "Cost of " + ui.ID(a), Label: board.Capital(board.Name(a)), On: on, Tip: "Show the cost of that scene's replay."}
		if u.Left(&row, button) && !on && s.in.Choose != nil {
			s.in.Choose(a)
		}
	}
	row.CutLeft(board.Gap)
	if s.page != boundsPage {
		s.headline(u, row)
	}
}

// headline gives the work and span of the whole input, even when only a part could be stored.
func (s *Scene) headline(u *ui.Context, row viz.Rect) {
	rec, ok := s.recording()
	if !ok {
		return
	}
	points, options, cache := s.in.Points, s.in.Options, s.cache
	text := fmt.Sprintf("work %s, span %s", viz.Count(rec.Work), viz.Count(rec.Span))
	if rec.N < len(points) {
		whole, ok := s.whole.Get(cache)
		if s.heavy {
			whole, ok = s.whole.Need(&s.worker, cache, "Counting the cost of all the points", func(ctx context.Context) (cost.Totals, error) {
				prepared, err := study.Prepare(ctx, points, options.Algorithm)
				if err != nil {
					return cost.Totals{}, err
				}
				return study.Count(ctx, prepared, options, cache)
			})
		}
		if !ok {
			tip := "The run on all the points is too large to store, so the plots use an evenly spaced part. It can still be counted."
			if u.Right(&row, ui.Button{ID: "Count all", Label: "Count all " + viz.Count(len(points)), Tip: tip, Off: s.heavy}) {
				s.heavy = true
				s.worker.Resume()
			}
			u.Text(row.Inset(6, 0), viz.Right, "plots use "+viz.Counted(rec.N, "point"), viz.Strong, u.Theme.Ink)
			return
		}
		text = fmt.Sprintf("work %s, span %s, misses %s", plot.Short(float64(whole.Work)), viz.Count(whole.Span), plot.Short(float64(whole.Misses)))
	}
	text = viz.Counted(len(points), "point") + ": " + text
	if named := board.Capital(board.Name(options.Algorithm)) + " on " + text; viz.Strong.Width(named) < row.W-8 {
		text = named
	}
	u.Text(row.Inset(4, 0), viz.Right, text, viz.Strong, u.Theme.Ink)
	u.Tip(row, s.in.Name+". One unit is a predicate, a comparison, a step of a loop, a fork or a join. Work is all the units, and span the most on one path.")
}

func (s *Scene) recording() (*study.Recording, bool) {
	points, options, limit := s.in.Points, s.in.Options, s.maxWork
	return s.recordings.Need(&s.worker, s.revision, "Recording the run", func(ctx context.Context) (*study.Recording, error) {
		return study.Record(ctx, points, options, limit)
	})
}

// partial reports whether the recording is of only some of the points, and so not the replay's run.
func (s *Scene) partial(rec *study.Recording) bool { return rec.N < len(s.in.Points) }

// subject says what a plot was measured on.
func (s *Scene) subject(rec *study.Recording) string {
	if s.partial(rec) {
		return viz.Count(rec.N) + " of the points"
	}
	return viz.Counted(rec.N, "point")
}

// replayPage draws a page that is about the recorded run.
func (s *Scene) replayPage(u *ui.Context, cards viz.Rect) {
	rec, ok := s.recordings.Get(s.revision)
	switch {
	case !ok:
		plot.Card{Title: string(s.page), Sentence: s.worker.Waiting()}.Draw(&u.Canvas, cards)
	case rec.Work == 0:
		plot.Card{Title: string(s.page), Sentence: "There is no work to show on " + s.subject(rec) + ". Add some in a replay, or open Bounds."}.Draw(&u.Canvas, cards)
	case s.page == schedulePage:
		side := cards.CutRight(max(290, cards.W*0.27))
		cards.CutRight(board.Gap)
		s.timelineCard(u, cards, rec)
		s.figure(u, side, s.scaling(rec, study.Cache{}).SpeedUp())
	case s.page == memoryPage:
		s.memoryCards(u, cards, rec)
	default:
		scaling := s.scaling(rec, s.cache)
		for i, f := range []study.Figure{scaling.ExtraMisses(s.cache), scaling.Steals()} {
			f.Note = s.subject(rec)
			s.figure(u, cards.Column(i, 2, board.Gap), f)
		}
	}
}

// Turn opens the page that a lesson is about: Memory, or else Schedule.
func (s *Scene) Turn(toMemory bool) {
	s.page = schedulePage
	if toMemory {
		s.page = memoryPage
	}
}
