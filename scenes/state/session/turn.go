package session

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
)

// Beat is what one press of a clicker does.
type Beat uint8

// The beats, in the order in which a stop has them.
const (
	// Outcome answers the question that a step poses.
	Outcome Beat = iota
	// Step plays one of the stop's range.
	Step
	// Reveal picks the right answer to the stop's own question.
	Reveal
	// Onwards leaves the stop.
	Onwards
)

// lastStop stands for a lesson's last, however many it has.
const lastStop = math.MaxInt32

// Stop is the one that the view is at, once its lesson has been read.
func (s *Session) Stop() (l *lesson.Lesson, stop *lesson.Stop, ok bool) {
	if s.View.Lesson.Name == "" {
		return nil, nil, false
	}
	l, state := s.Lesson(s.View.Lesson.Name)
	if !state.OK() || len(l.Stops) == 0 {
		return nil, nil, false
	}
	return l, &l.Stops[min(s.View.Lesson.Stop, len(l.Stops)-1)], true
}

// Ahead is what the next press does at a stop.
func (s *Session) Ahead(stop *lesson.Stop) Beat {
	choice := s.View.Lesson.Choice
	answered := choice >= 1 && choice <= len(stop.Choices) && stop.Choices[choice-1].Right
	switch played, all := s.Played(stop); {
	case s.Ready() && s.View.Quiz.Asking():
		return Outcome
	case played >= 0 && played < all:
		return Step
	case len(stop.Choices) > 0 && !answered:
		return Reveal
	}
	return Onwards
}

// Played is how many positions of a stop's range lie behind the view, and how many it has.
func (s *Session) Played(stop *lesson.Stop) (played, all int) {
	if stop.Until == 0 || !s.Ready() {
		return 0, 0
	}
	line := s.Shown.Timeline
	from := line.Pos(stop.View)
	return line.Pos(s.View) - from, line.PosOf(view.View{Step: stop.Until}.StepIn(s.Shown.Run.Trace)) - from
}

// Turn is one press of a clicker. Going back undoes exactly one press forwards.
type Turn struct{ Forwards bool }

// Apply implements [Action]. The press waits for its stop to be ready, so that none is lost or skips a beat.
func (a Turn) Apply(s *Session) {
	if a.Forwards {
		s.presses = append(s.presses, (*Session).turnOn)
	} else {
		s.presses = append(s.presses, (*Session).turnBack)
	}
}

// takePresses carries out those whose stop is ready.
func (s *Session) takePresses() {
	for len(s.presses) > 0 {
		_, stop, ok := s.Stop()
		needsRun := !ok || stop.Until != 0 || stop.View.Quiz.Posed
		if s.View.Lesson.Name != "" && needsRun && !s.Pending.Done {
			return
		}
		press := s.presses[0]
		s.presses = s.presses[1:]
		press(s)
		s.resolve()
	}
}

func (s *Session) turnOn() {
	l, stop, ok := s.Stop()
	if !ok {
		return
	}
	at := s.View.Lesson
	switch beat := s.Ahead(stop); {
	case beat == Outcome:
		s.showOutcome()
	case beat == Step:
		s.place(s.Shown.Timeline.Move(s.View, trace.ByStep, true), 0)
	case beat == Reveal:
		s.reveal(stop)
	case at.Stop < len(l.Stops)-1:
		s.Do(Teach{Name: at.Name, Stop: at.Stop + 1})
	default:
		s.Do(Remember{Finished: true})
		switch next, ok := lesson.After(at.Name); {
		case ok:
			s.Do(Teach{Name: next})
		case s.GivingTalk(): // the room is not to see the menu
		case s.Previewing():
			s.Do(Desk{at.Name, at.Stop})
		default:
			s.Do(Visit{Scene: view.Lessons})
			s.ended = at.Name
		}
	}
}

// GivingTalk reports whether a lesson that is not built in is being presented.
func (s *Session) GivingTalk() bool {
	return s.View.Presenting && !slices.Contains(lesson.Names(), s.View.Lesson.Name)
}

func (s *Session) turnBack() {
	_, stop, ok := s.Stop()
	if !ok {
		if s.View.Lesson.Name == "" && s.ended != "" {
			s.backTo(s.ended, lastStop)
		}
		return
	}
	at := s.View.Lesson
	switch played, all := s.Played(stop); {
	case at.Choice != 0:
		s.View.Lesson.Choice = 0
	case played > 0 && played <= all:
		s.place(s.Shown.Timeline.Move(s.View, trace.ByStep, false), 1)
		if now, _ := s.Played(stop); now <= 0 {
			s.Do(Teach{Name: at.Name, Stop: at.Stop})
			s.presses = slices.Insert(s.presses, 0, (*Session).showOutcome)
			s.Playhead.ease = 1
		}
	case s.View.Quiz.Answer != 0:
		s.View.Quiz.Answer = 0
	case at.Stop > 0:
		s.backTo(at.Name, at.Stop-1)
	default:
		if before, ok := lesson.Before(at.Name); ok {
			s.backTo(before, lastStop)
		}
	}
}

// backTo shows a stop as its last press left it.
func (s *Session) backTo(name string, stop int) {
	s.Do(Teach{Name: name, Stop: stop})
	s.presses = slices.Insert(s.presses, 0, (*Session).playOut)
}

func (s *Session) playOut() { s.Do(PlayThrough(Reveal)) }

// PlayThrough does at once all the presses of a stop up to the last of a beat.
type PlayThrough Beat

// Apply implements [Action].
func (a PlayThrough) Apply(s *Session) {
	_, stop, ok := s.Stop()
	if !ok {
		return
	}
	s.showOutcome()
	if played, all := s.Played(stop); Beat(a) >= Step && played < all {
		line := s.Shown.Timeline
		s.place(line.Seek(s.View, line.Pos(s.View)+all-played), 1)
	}
	if Beat(a) >= Reveal {
		s.reveal(stop)
	}
}

func (s *Session) reveal(stop *lesson.Stop) {
	s.View.Lesson.Choice, s.Revealed = stop.RightChoice(), true
}

// showOutcome answers the step's question, if it poses one, and leaves the score alone.
func (s *Session) showOutcome() {
	if q, ok := s.Shown.Question(); ok && s.Ready() {
		s.View.Quiz.Answer, s.Playhead.ease = q.Answer+1, 0
	}
}
