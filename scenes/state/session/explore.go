package session

import (
	"cmp"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// exploring keeps Explore's set apart from the points of the other scenes, though each is the view's input in its turn.
type exploring struct {
	// aside is the view that Explore was entered from, and set the one that it was left with.
	aside view.View
	set   view.Recipe
	// own has as its draft the distribution that the user made last, and the last question about it. It outlasts every view.
	own view.ExploreSettings
}

// Own is the user's work in Explore. With no draft there is none.
func (s *Session) Own() view.ExploreSettings { return s.exploring.own }

// KeepOwn takes the question on screen as the latest about a distribution that the user made.
type KeepOwn string

// Apply implements [Action].
func (a KeepOwn) Apply(s *Session) {
	s.exploring.own = s.View.Explore
	s.exploring.own.Draft = string(a)
}

// RestoreOwn brings back what [Session.Own] gave. An Explore that is on screen keeps its question.
type RestoreOwn view.ExploreSettings

// Apply implements [Action].
func (a RestoreOwn) Apply(s *Session) {
	s.exploring.own = view.ExploreSettings(a)
	if spec := a.Spec(); s.View.Scene != view.Explore {
		s.View.Explore = s.exploring.own
		s.exploring.set = view.Recipe{Distribution: spec.Distributions[0], N: spec.Sizes[len(spec.Sizes)/2], Seed: spec.Seed}
	}
}

// enterExplore gives the scene generated points, which are the only kind that it shows.
func (s *Session) enterExplore() {
	s.exploring.aside = s.View
	s.View.Input = view.Input{Recipe: cmp.Or(s.exploring.set, s.View.Input.Recipe, view.FirstSet)}
}

// leaveExplore puts back the points, the settings and the place. After a link to Explore, those are the first screen's.
func (s *Session) leaveExplore() {
	if s.View.Scene != view.Explore {
		return
	}
	v := cmp.Or(s.exploring.aside, s.WithOwnPanels(view.First()))
	if v.Input.Doc != 0 && s.Doc(v.Input) == nil {
		v = s.WithOwnPanels(view.First()) // a large set was closed meanwhile
	}
	v.Explore, v.Presenting = s.View.Explore, s.View.Presenting
	s.exploring.aside, s.exploring.set = view.View{}, s.View.Input.Recipe
	s.View = v
}

// keptInExplore lets that scene take other points, if it is on screen. It shows only generated ones, though its page
// for the user's own distribution lists any that are open. All others go to the replay.
func (s *Session) keptInExplore(in view.Input) bool {
	switch {
	case s.View.Scene != view.Explore:
		return false
	case in.Recipe != view.Recipe{}:
		s.Do(ShowSet{Recipe: in.Recipe})
	case s.View.Explore.Page != view.OwnPage:
		s.leaveExplore()
		s.View.Scene = view.Replay
		return false
	}
	return true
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
	s.exploring.aside, s.exploring.set = view.View{}, v.Input.Recipe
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
