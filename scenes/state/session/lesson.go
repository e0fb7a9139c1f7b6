package session

import "github.com/hullscope/hullscope/scenes/state/view"

// Teach goes to a stop of a lesson. The user's own view waits until they leave it.
type Teach struct {
	Name string
	Stop int
}

// Apply implements [Action].
func (a Teach) Apply(s *Session) {
	v := view.Blank()
	v.Lesson, v.Presenting = view.Lesson{Name: a.Name, Stop: max(0, a.Stop)}, s.View.Presenting
	s.Do(Show(v))
	s.arriveAtStop()
}

// TogglePresenting starts or stops. From the desk it starts with the stop that is being written.
type TogglePresenting struct{}

// Apply implements [Action].
func (TogglePresenting) Apply(s *Session) {
	if s.AtDesk() && len(s.Draft(s.Desk.Lesson).Lesson.Stops) > 0 {
		s.Do(Teach{Name: s.Desk.Lesson, Stop: s.Desk.Stop})
	}
	s.View.Presenting = !s.View.Presenting
}

// LeaveLesson returns to the user's own view, if they are in a lesson.
type LeaveLesson struct{}

// Apply implements [Action].
func (LeaveLesson) Apply(s *Session) { s.leaveLesson() }

// leaveLesson returns to the user's own view. The lesson keeps its place.
func (s *Session) leaveLesson() {
	if s.View.Lesson.Name != "" {
		s.outside.Presenting = s.View.Presenting
		s.View, s.inside, s.carry = s.outside, s.View, false
	}
}

// Explore takes what a lesson shows out of the lesson, with all the panels.
type Explore struct{}

// Apply implements [Action].
func (Explore) Apply(s *Session) {
	v := s.View
	v.Lesson, v.Panels = view.Lesson{}, view.Panels{Rows: true, Side: true, Tab: v.Panels.Tab}
	s.Do(Remember{Exploring: true}, Show(v), Tell("The lesson keeps its place. Choose Lessons to go back to it."))
}
