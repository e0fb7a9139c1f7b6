// Package stage is the scene that replays one run: Presorted, Multiway and the
// lessons are each a Stage. It is part of the app.
package stage

import (
	"context"
	"slices"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// patience is how long a frame waits for a trace, so that a small edit shows in the frame that made it.
const patience = 6 * time.Millisecond

// Host is what a stage asks of the app around it.
type Host interface {
	// Use replaces the points by those that get returns, and then calls done, which may be nil.
	Use(get func() (points.Set, error), done func())
	Tell(text string)
}

// Setup is how to run the algorithm.
type Setup struct {
	algo.Options
	Fault algo.Fault
	// Fold is as in [algo.TraceOptions].
	Fold int
}

// Stage replays Setup on Doc. Change either, and it traces again.
type Stage struct {
	Doc   *points.Doc
	Setup Setup
	// Timed turns on the engine's timing beside the replay.
	Timed bool

	host Host
	// wanted is what the newest trace, finished or not, was made from.
	wanted  source
	tracing job.Job[*result]
	*result
	// ready is what to do once the wanted trace has arrived.
	ready    []func()
	checking job.Job[*check.Report]
	report   *check.Report
	failure  error

	playback
	camera   camera
	editor   editor
	debugger debugger
	quiz     quiz
	clock    clock
	tab      tab
	selected replay.Item
	// view is the last frame's, for picking.
	view replay.View
}

type source struct {
	doc      *points.Doc
	revision int
	setup    Setup
}

// result is a finished trace and what follows from it.
type result struct {
	from            source
	run             *replay.Run
	player          trace.Player
	world           viz.World
	hull            []geom.Point
	area, perimeter float64
}

// New makes a stage. The host may be nil for one that only draws figures.
func New(host Host, doc *points.Doc, setup Setup) *Stage {
	return &Stage{
		host: host, Doc: doc, Setup: setup, tab: tabCode,
		playback: playback{speed: defaultSpeed, ease: 1},
		camera:   camera{following: true, Camera: viz.Camera{View: viz.Home, Stretch: true}},
	}
}

// Plain is an algorithm with the paper's constants.
func Plain(a algo.Algorithm) Setup {
	return Setup{Options: algo.Options{Algorithm: a, Paper: true, NoCull: true}}
}

// Setting is a flag of the command line, and a key of a lesson.
type Setting struct{ Name, Value string }

// Settings lists where s differs from [Plain].
func (s Setup) Settings() []Setting {
	all := []Setting{
		{"leaf", strconv.Itoa(s.Leaf)}, {"fanout", strconv.Itoa(s.Fanout)}, {"sample", string(s.Sample)},
		{"pivot", string(s.Pivot)}, {"base", strconv.Itoa(s.Base)}, {"fault", string(s.Fault)},
	}
	return slices.DeleteFunc(all, func(s Setting) bool { return s.Value == "" || s.Value == "0" })
}

// SetupOf is the settings that a trace says it was made with.
func SetupOf(t *trace.Trace) Setup {
	s := Plain(t.Algorithm)
	if t.Algorithm == trace.Presorted {
		s.Leaf, s.Fanout = t.Leaf, t.Fanout
	}
	return s
}

func compute(ctx context.Context, from source, set points.Set, progress func(float64)) (*result, error) {
	t := set.Trace
	if t == nil || from.setup != SetupOf(t) {
		var err error
		t, err = algo.Trace(ctx, set.Points, from.setup.Options, algo.TraceOptions{Fault: from.setup.Fault, Fold: from.setup.Fold, Progress: progress})
		if err != nil {
			return nil, err
		}
	}
	r := &result{from: from, run: replay.NewRun(t), player: trace.NewPlayer(t), world: viz.NewWorld(t.Points)}
	if end, ok := t.Event(t.Len()).(trace.Hull); ok {
		for _, i := range end.Vertices {
			r.hull = append(r.hull, t.Points[i])
		}
	}
	r.area, r.perimeter = geom.Area(r.hull), geom.Perimeter(r.hull)
	return r, nil
}

// sync starts whatever the points and settings call for, and takes in what has finished.
func (s *Stage) sync() {
	if want := (source{s.Doc, s.Doc.Revision, s.Setup}); want != s.wanted {
		set := s.Doc.Set
		s.wanted, s.failure = want, nil
		s.clock.job.Cancel()
		s.tracing.Start(func(ctx context.Context, progress func(float64)) (*result, error) {
			return compute(ctx, want, set, progress)
		})
		s.tracing.Wait(patience)
	}
	s.tracing.Collect(func(r *result, err error) {
		s.failure = err
		if err == nil {
			s.adopt(r)
			s.checking.Wait(patience / 2)
		}
	})
	s.checking.Collect(func(r *check.Report, _ error) { s.report = r }) // its only error is to be cancelled
	for s.Ready() && len(s.ready) > 0 {
		next := s.ready[0]
		s.ready = s.ready[1:]
		next()
	}
}

// Ready reports whether the replay is of the current points and settings.
func (s *Stage) Ready() bool {
	return s.result != nil && s.from == source{s.Doc, s.Doc.Revision, s.Setup}
}

// Then calls f as soon as the stage is ready.
func (s *Stage) Then(f func()) { s.ready = append(s.ready, f) }

// Finish waits for the trace and its check.
func (s *Stage) Finish() error {
	for s.sync(); s.tracing.Running() || s.checking.Running(); s.sync() {
		s.tracing.Wait(time.Second)
		s.checking.Wait(time.Second)
	}
	return s.failure
}

// Busy reports whether any background work is going on.
func (s *Stage) Busy() bool {
	return s.tracing.Running() || s.checking.Running() || s.clock.job.Running() || s.debugger.search.Running()
}

// Rest stops the playback, and the work that would disturb another scene's timings.
func (s *Stage) Rest() {
	s.playing = false
	s.clock.job.Cancel()
	s.debugger.search.Cancel()
}

// Run is the replayed run, or nil before the first is ready.
func (s *Stage) Run() *replay.Run {
	if s.result == nil {
		return nil
	}
	return s.run
}

// Hull is the replayed run's result.
func (s *Stage) Hull() []geom.Point { return s.hull }

func (s *Stage) adopt(r *result) {
	old := s.result
	s.result, s.report = r, nil
	s.quiz.forget()
	s.debugger.listed = nil
	s.checking.Start(func(ctx context.Context, _ func(float64)) (*check.Report, error) { return check.Run(ctx, r.run.Trace) })
	if s.selected.Thing != replay.APoint || int(s.selected.Point) >= len(r.run.Points) {
		s.selected = replay.Item{}
	}
	if old != nil && old.run.Algorithm != r.run.Algorithm {
		s.debugger.rule = ""
		s.debugger.breakpoints = slices.DeleteFunc(s.debugger.breakpoints, func(b breakpoint) bool { return b.on == onLine })
	}
	if old == nil || old.from.doc != r.from.doc {
		s.selected, s.playing, s.editor.on = replay.Item{}, false, false
		s.debugger.bookmarks, s.debugger.saved = nil, nil
		s.debugger.breakpoints = slices.DeleteFunc(s.debugger.breakpoints, func(b breakpoint) bool { return b.on == onChange })
		s.camera.reset()
		return
	}
	if s.editor.on {
		r.world = old.world // the picture must not shift under the mouse
	}
	r.player.SetTogether(old.player.Together())
	r.player.SeekStep(matching(old.run.Trace, old.player.Step(), r.run.Trace))
	for i := range s.debugger.bookmarks {
		mark := &s.debugger.bookmarks[i]
		mark.Step = matching(old.run.Trace, mark.Step, r.run.Trace)
	}
}

// matching finds the step of another run that stands where s does: in the node
// reached by the same turns from the root, and the same in number among its kind.
func matching(old *trace.Trace, s trace.Step, now *trace.Trace) trace.Step {
	switch s {
	case 0:
		return 0
	case old.Len():
		return now.Len()
	}
	var route []int
	for id := old.Owner(s); id != 0; id = old.Node(id).Parent {
		route = append(route, slices.Index(old.Node(old.Node(id).Parent).Children, id))
	}
	node := now.Node(0)
	for _, k := range slices.Backward(route) {
		if len(node.Children) == 0 {
			break
		}
		node = now.Node(node.Children[min(k, len(node.Children)-1)])
	}
	kind, own := old.Event(s).Kind(), old.Node(old.Owner(s)).Steps
	alike := func(t *trace.Trace, steps []trace.Step) []trace.Step {
		return slices.DeleteFunc(slices.Clone(steps), func(s trace.Step) bool { return t.Event(s).Kind() != kind })
	}
	if like := alike(now, node.Steps); len(like) > 0 {
		return like[min(slices.Index(alike(old, own), s), len(like)-1)]
	}
	return node.Steps[min(slices.Index(own, s), len(node.Steps)-1)]
}

func (s *Stage) moment() *replay.Moment {
	m := &replay.Moment{Run: s.run, State: s.player.State(), Step: s.player.Step(), Steps: s.player.Steps(), Selected: s.selected}
	m.Ease = s.ease * s.ease * (3 - 2*s.ease)
	m.Spotlight = s.spotlight(m)
	return m
}
