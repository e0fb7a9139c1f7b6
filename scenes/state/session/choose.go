package session

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// Constants that were chosen for a few points do not carry over to a set of over
// handSized points that is over muchLarger times as large.
const (
	handSized  = 256
	muchLarger = 4
)

// Use shows other points, with their hull, or the trace that they came in.
type Use view.Input

// Apply implements [Action].
func (a Use) Apply(s *Session) {
	s.leaveLesson()
	if s.keptInExplore(view.Input(a)) {
		return
	}
	s.dropChanges()
	v := s.View
	v.Setup = v.Setup.Usable()
	if n := s.count(view.Input(a)); n > handSized && n > muchLarger*s.count(v.Input) {
		v.Setup = view.Setup{Algorithm: v.Setup.Algorithm, WhatIf: v.Setup.WhatIf, Split: v.Setup.Split, Fold: v.Setup.Fold}
		clear(s.setups)
	}
	v.Input, v.Step, v.Machine.Time = view.Input(a), view.End, 0
	v.Hand = view.Hand{}
	v.Against.Doc = 0 // a trace is of its own points
	v.Selected, v.Editing, v.Welcome = view.Selection{}, false, false
	v.Camera = view.Camera{Flat: v.Camera.Flat}
	if d := s.Doc(v.Input); d != nil && d.Set.Trace != nil {
		v.Scene, v.Setup = view.Replay, d.Set.Setup
	}
	if v.Scene == view.Lessons {
		v.Scene = view.Replay
	}
	v.Explore.Follow = ""
	s.place(v, 1)
	s.carry = false
	s.forgetWatches()
}

// forgetWatches is for a change to other points, among which a watched number would name another point.
func (s *Session) forgetWatches() {
	s.Breakpoints = slices.DeleteFunc(s.Breakpoints, func(b Breakpoint) bool { return b.On == OnChange })
}

// count is the size of an input's set. The examples are hand-sized, and count as none.
func (s *Session) count(in view.Input) int {
	if d := s.Doc(in); d != nil {
		return len(d.Set.Points)
	}
	return in.Recipe.N
}

// Adopt opens a document for a set, and uses it.
type Adopt struct {
	Set    *points.Set
	Origin points.Origin
}

// Apply implements [Action].
func (a Adopt) Apply(s *Session) { s.Do(Use(s.Hold(a.Set, a.Origin))) }

// Recipe is how the points were generated or, if they were not, a recipe that suits the algorithm.
func (s *Session) Recipe() view.Recipe {
	recipe, suited := s.View.Input.Recipe, view.Recipe{Distribution: sample.Disk, N: 48}
	if d := s.Doc(s.View.Input); d != nil {
		recipe = d.From.Recipe
	}
	if !s.View.Method().Sorted {
		suited = view.Recipe{Distribution: sample.Arcs, N: 60}
	}
	return cmp.Or(recipe, suited)
}

// NextSeed generates new points.
type NextSeed struct{}

// Apply implements [Action].
func (NextSeed) Apply(s *Session) {
	recipe := s.Recipe()
	recipe.Seed++
	s.Do(Use{Recipe: recipe})
}

// Configure changes the algorithm's settings, and keeps the place as nearly as the new run allows.
type Configure view.Setup

// Apply implements [Action].
func (a Configure) Apply(s *Session) {
	if a.Fanout != 0 {
		a.Split = trace.Split{}
	}
	if err := view.Setup(a).Options().Validate(); err != nil {
		s.Notice = "Those settings are refused: " + err.Error() + "."
		return
	}
	if a.Algorithm != s.View.Setup.Algorithm {
		s.forgetAlgorithm()
		if s.View.Against.Algorithm == a.Algorithm {
			s.View.Against.Algorithm = s.View.Setup.Algorithm
		}
	}
	s.View.Setup = view.Setup(a)
	s.dropChanges()
	s.rerun()
}

// rerun prepares for another run of much the same thing.
func (s *Session) rerun() {
	s.carry, s.View.Machine.Time = true, 0
	s.View.Quiz = view.Quiz{On: s.View.Quiz.On}
	if s.View.Selected.Thing != replay.APoint {
		s.View.Selected = view.Selection{}
	}
}

func (s *Session) forgetAlgorithm() {
	s.View.Rule = ""
	s.Breakpoints = slices.DeleteFunc(s.Breakpoints, func(b Breakpoint) bool { return b.On == OnLine })
}

// Choose runs another algorithm on the same points, with the settings and at the step that it was left with.
type Choose trace.Algorithm

// Apply implements [Action].
func (a Choose) Apply(s *Session) { s.choose(trace.Algorithm(a), s.View.Input) }

func (s *Session) choose(algorithm trace.Algorithm, in view.Input) {
	v := s.View
	if algorithm == v.Setup.Algorithm && in == v.Input {
		return
	}
	s.setups[v.Setup.Algorithm], s.steps[runName{v.Input, v.Setup}] = v.Setup.Usable(), v.Step
	setup, known := s.setups[algorithm]
	if !known || (in != v.Input && in.Example != "") {
		setup = view.SetupOn(algorithm, in)
	}
	if left, known := s.setups[algorithm]; known && s.visited(in, left) {
		setup = left
	}
	if _, sameRun := s.steps[runName{in, setup}]; !sameRun {
		setup.Changes = ""
	}
	if d := s.Doc(in); d != nil && d.Set.Trace != nil && d.Set.Trace.Algorithm == algorithm {
		setup = d.Set.Setup
	}
	if in != v.Input {
		v.Selected, v.Editing = view.Selection{}, false
		s.forgetWatches()
	}
	v.Input, v.Setup, v.Step, v.Welcome = in, setup, view.End, false
	if v.OnExample() {
		v.Step = 0
	}
	v.Against = view.Rival{}
	if !v.Editing {
		v.Camera = view.Camera{Flat: v.Camera.Flat}
	}
	if step, known := s.steps[runName{in, setup}]; known {
		v.Step = step
	}
	s.place(v, 1)
	s.forgetAlgorithm()
	s.rerun()
	s.carry = false
}

func (s *Session) visited(in view.Input, setup view.Setup) bool {
	_, known := s.steps[runName{in, setup}]
	return known
}

// Visit goes to a tab of the bar. Each algorithm has an example of its own, and any other points are shared.
type Visit struct {
	Scene     view.Scene
	Algorithm trace.Algorithm
}

// Apply implements [Action].
func (a Visit) Apply(s *Session) {
	if a.Scene == view.Lessons && s.backToLesson() {
		return
	}
	s.leaveLesson()
	s.leaveExplore()
	if a.Scene == view.Lessons {
		s.inside = view.View{}
	}
	if a.Scene == view.Explore {
		s.enterExplore()
		s.View.Setup.Changes = "" // it has points of its own, and they wait with the view that is put aside
	}
	if s.View.Welcome { // its order of play and its step are the first screen's own
		s.View.Parallel, s.View.Step = false, 0
	}
	s.View.Scene, s.View.Welcome, s.Playhead.Playing = a.Scene, false, false
	s.View.Hand = view.Hand{}
	if a.Algorithm == "" || catalog.Of(a.Algorithm).Sorted == s.View.Method().Sorted {
		return
	}
	in := s.View.Input
	if slices.ContainsFunc(catalog.All(), func(m *catalog.Algorithm) bool { return m.Example == in.Example || m.Showcase == in.Example }) {
		in.Example = catalog.Of(a.Algorithm).Showcase
	}
	s.choose(a.Algorithm, in)
}

// GoBack gives up on a view that is slow or impossible, for the last replay that was shown.
type GoBack struct{}

// Apply implements [Action].
func (GoBack) Apply(s *Session) {
	v := s.Shown.View
	if s.Shown.Run == nil {
		v = view.First()
	} else if v.Input.Doc != 0 {
		v.Input = s.Hold(s.Shown.Set, points.Origin{Name: "the points before the edit"})
	}
	s.Do(Show(v))
}
