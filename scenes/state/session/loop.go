package session

import "time"

// A loop plays a run in loopTime or less, and then stays on the finished hull for loopRest.
const loopTime, loopRest = 40 * time.Second, 2 * time.Second

// Loop plays the run again and again from the view's step, until another view is shown.
type Loop struct{}

// Apply implements [Action].
func (Loop) Apply(s *Session) { s.Playhead.looping, s.Playhead.rested = true, 0 }

// Looping reports whether the run starts again by itself.
func (p Playhead) Looping() bool { return p.looping }

// loop plays on after a rest.
func (s *Session) loop(elapsed time.Duration) {
	p := &s.Playhead
	if !p.looping || p.Playing {
		return
	}
	p.rested += min(elapsed, LongestFrame)
	if p.rested >= loopRest {
		p.rested = 0
		s.Do(TogglePlay{})
	}
}

// ToggleLoop stops a loop where it is, or sets it going again.
type ToggleLoop struct{}

// Apply implements [Action].
func (ToggleLoop) Apply(s *Session) {
	p := &s.Playhead
	p.looping, p.Playing, p.rested = !p.looping, false, loopRest
}
