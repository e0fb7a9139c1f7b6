package session

import (
	"runtime"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/view"
)

// Command is the command line that shows the view's run at its place, or says why there is none.
func (s *Session) Command() string {
	if s.View.Scene == view.Explore {
		return view.Quote(s.View.ExploreCommand(), runtime.GOOS)
	}
	v, input := s.View, s.Describe(s.View.Input).Args
	if input == nil {
		return "Save these points to get a command that reproduces them."
	}
	setup := v.SetupFlags()
	if d := s.Doc(v.Input); d != nil && d.Set.Replays(v.Setup) {
		setup = nil
	} else if !slices.Contains(setup, "--algo") && v.Setup.Leaf == 0 && v.Setup.Fanout == 0 {
		// With none of these flags, render would draw Algorithm 2, and a trace file would show its own run.
		setup = append(setup, "--algo", string(v.Setup.Algorithm))
	}
	place := v.PlaceFlags()
	if rival := s.Describe(view.Input{Doc: v.Against.Doc}).Args; len(rival) > 0 {
		place = append(place, "--against", rival[0])
	}
	return view.Quote(slices.Concat([]string{"hullscope"}, input, setup, place), runtime.GOOS)
}
