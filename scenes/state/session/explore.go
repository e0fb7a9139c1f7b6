package session

import (
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// ShowSet puts another random set in the Explore scene. Unlike [Use], it stays in a lesson, and
// always goes back to the paper's constants, since those are the ones that an experiment counts with.
type ShowSet struct {
	view.Recipe
	// Follow is the end of the histogram that the set is to stay at, if any.
	Follow view.Extreme
}

// Apply implements [Action].
func (a ShowSet) Apply(s *Session) {
	v := &s.View
	v.Input, v.Explore.Follow = view.Input{Recipe: a.Recipe}, a.Follow
	v.Setup, v.Step = view.Setup{Algorithm: v.Setup.Algorithm}, view.End
	v.Selected, v.Editing, v.Camera, v.Quiz = view.Selection{}, false, view.Camera{}, view.Quiz{}
	v.Against, v.Machine.Time = view.Rival{}, 0
	s.carry = false
	clear(s.setups)
}

// ReplaySet opens the Explore scene's set in an algorithm's replay. One chosen for its nesting opens on that.
type ReplaySet trace.Algorithm

// Apply implements [Action].
func (a ReplaySet) Apply(s *Session) {
	s.Do(ShowSet{s.View.Input.Recipe, s.View.Explore.Follow})
	s.View.Scene, s.View.Setup.Algorithm = view.Replay, trace.Algorithm(a)
	s.forgetAlgorithm()
	s.toDeepestNest = s.View.Explore.Measure == experiment.Nesting
}

// explore gives the scene generated points, which are the only kind that it shows.
func (s *Session) explore() {
	if s.View.Input.Doc != 0 {
		s.Notice = "Explore draws random points. Yours are still open, in the menu on the bar."
	}
	if s.View.Input.Recipe == (view.Recipe{}) {
		s.Do(ShowSet{Recipe: view.FirstSet})
	}
}
