package session

import (
	"cmp"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// enterExplore gives the scene generated points, which are the only kind that it shows.
func (s *Session) enterExplore() {
	s.View.Input = view.Input{Recipe: cmp.Or(s.View.Input.Recipe, view.FirstSet)}
}

// leaveExplore goes back to the example, unless the user chose a set.
func (s *Session) leaveExplore() {
	if v := &s.View; v.Scene == view.Explore && v.Input.Recipe == view.FirstSet {
		v.Input = view.First().Input
	}
}

// ShowSet puts another random set in the Explore scene. Unlike [Use], it stays in a lesson.
type ShowSet struct {
	view.Recipe
	// Follow is the end of the histogram that the set is to stay at, if any.
	Follow view.Extreme
}

// Apply implements [Action].
func (a ShowSet) Apply(s *Session) {
	s.View.Input, s.View.Explore.Follow = view.Input{Recipe: a.Recipe}, a.Follow
}

// ReplaySet opens the Explore scene's set in an algorithm's replay.
type ReplaySet trace.Algorithm

// Apply implements [Action].
func (a ReplaySet) Apply(s *Session) { s.replayFromExplore(s.View.Input, trace.Algorithm(a)) }

// ReplayFound opens points that Explore's search found.
type ReplayFound struct {
	Set       *points.Set
	Name      string
	Algorithm trace.Algorithm
}

// Apply implements [Action].
func (a ReplayFound) Apply(s *Session) {
	s.replayFromExplore(s.Hold(a.Set, points.Origin{Name: a.Name}), a.Algorithm)
}

// replayFromExplore uses the constants that the experiment counted with. A set chosen for its nesting opens on that.
func (s *Session) replayFromExplore(in view.Input, a trace.Algorithm) {
	v := &s.View
	v.Setup, _ = view.ParseConstants(v.Explore.Constants) // its key has checked it
	v.Setup.Algorithm = a
	v.Setup.WhatIf = v.Setup.WhatIf.Of(a)
	v.Scene, v.Input, v.Step = view.Replay, in, view.End
	v.Selected, v.Editing, v.Camera, v.Quiz = view.Selection{}, false, view.Camera{}, view.Quiz{}
	v.Against, v.Machine.Time = view.Rival{}, 0
	s.carry = false
	clear(s.setups)
	s.forgetAlgorithm()
	s.toDeepestNest = v.Explore.Measure == experiment.Nesting
}
