package session

import (
	"time"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

// speeds are in positions a second.
var speeds = []float64{0.25, 0.5, 1, 2, 4, 8, 16, 60, 250, 2000, 20000}

const (
	defaultSpeed = 3
	easeTime     = 400 * time.Millisecond
	// tourTime is how long the first screen takes to play a whole run.
	tourTime = 20 * time.Second
	// LongestFrame keeps a frame after a rest from finishing an animation before it is seen.
	LongestFrame = 100 * time.Millisecond
)

// Playhead is the clock that moves a view along its timeline.
type Playhead struct {
	Playing bool
	speed   int
	// owed is the moves that playing has yet to make, and ease how far the last one has unfolded.
	owed, ease float64
	// rested is how long a loop has stood still.
	looping bool
	rested  time.Duration
	stops   stopList
}

func newPlayhead() Playhead { return Playhead{speed: defaultSpeed, ease: 1} }

// Speeds are those that can be chosen, from the slowest.
func Speeds() []float64 { return speeds }

// Speed is in positions a second.
func (p Playhead) Speed() float64 { return speeds[p.speed] }

// Ease is how much of the step's outcome shows, from 0 to 1.
func (s *Session) Ease() float64 {
	if s.View.Quiz.Asking() {
		return 0
	}
	if s.Settings.ReducedMotion {
		return 1
	}
	e := s.Playhead.ease
	return e * e * (3 - 2*e)
}

// Moving reports whether the picture will change with time alone.
func (s *Session) Moving() bool {
	return s.Ready() && (s.Playhead.Playing || s.Playhead.looping || (s.Playhead.ease < 1 && !s.View.Quiz.Asking()))
}

func (s *Session) advance(elapsed time.Duration) {
	p, line := &s.Playhead, s.Shown.Timeline
	seconds, pace := min(elapsed, LongestFrame).Seconds(), 1/easeTime.Seconds()
	if race, racing := line.(raceOrder); racing && p.Playing {
		from := s.Shown.here()
		s.glide(race, seconds*p.Speed())
		s.stopAfter(from)
	} else if p.Playing {
		speed := p.Speed()
		if s.View.Welcome {
			speed = float64(line.Len()) / tourTime.Seconds()
		} else if p.looping {
			speed = max(speed, min(float64(line.Len())/loopTime.Seconds(), speeds[len(speeds)-1]))
		}
		pace = max(pace, 1.5*speed)
		for p.owed += seconds * speed; p.owed >= 1 && p.Playing; p.owed-- {
			from := s.Shown.here()
			s.stepOn()
			p.Playing = line.Pos(s.View) < line.Len() && !s.View.Quiz.Asking()
			s.stopAfter(from)
		}
	}
	if !s.View.Quiz.Asking() {
		p.ease = min(1, p.ease+seconds*pace)
	}
	s.Shown.View = s.View
}

// place pauses at a view's position, with a part of its outcome showing.
func (s *Session) place(v view.View, ease float64) {
	v.Quiz = view.Quiz{On: v.Quiz.On}
	s.View, s.Playhead.Playing, s.Playhead.ease = v, false, ease
}

func (s *Session) stepOn() {
	s.place(s.Shown.Timeline.Move(s.View, trace.ByStep, true), 0)
	s.pose()
}

// Go pauses at a step, which may be [view.End].
type Go trace.Step

// Apply implements [Action].
func (a Go) Apply(s *Session) {
	v := s.View
	v.Step, v.Machine.Time, v.Welcome = trace.Step(a), 0, false
	if s.Ready() {
		v = s.Shown.Timeline.SeekStep(v, v.StepIn(s.Shown.Run.Trace))
	}
	s.place(v, 0)
	s.carry = false
}

// Seek pauses at a position of the timeline.
type Seek int

// Apply implements [Action].
func (a Seek) Apply(s *Session) {
	if s.Ready() {
		s.place(s.Shown.Timeline.Seek(s.View, int(a)), 1)
	}
}

// Move goes one unit along the timeline.
type Move struct {
	Unit     trace.Unit
	Forwards bool
}

// Apply implements [Action].
func (a Move) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	line := s.Shown.Timeline
	switch next := line.Move(s.View, a.Unit, a.Forwards); {
	case !a.Forwards || line.Pos(next) == line.Pos(s.View):
		s.place(next, 1)
	case a.Unit == trace.ByStep:
		s.stepOn()
	default:
		s.place(next, 0)
	}
}

// TogglePlay plays or pauses. At the end it starts again.
type TogglePlay struct{}

// Apply implements [Action].
func (TogglePlay) Apply(s *Session) {
	playing := !s.Playhead.Playing
	if line := s.Shown.Timeline; playing && s.Ready() && line.Pos(s.View) == line.Len() {
		s.place(line.Seek(s.View, 0), 1)
	}
	s.Playhead.Playing, s.Playhead.owed = playing, 1
}

// Faster changes the speed by a number of notches.
type Faster int

// Apply implements [Action].
func (a Faster) Apply(s *Session) {
	s.Playhead.speed = max(0, min(len(speeds)-1, s.Playhead.speed+int(a)))
}
