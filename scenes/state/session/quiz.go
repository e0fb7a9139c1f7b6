package session

import (
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/predict"
	"github.com/hullscope/hullscope/trace"
)

// asked is what the questions about the shown run have been.
type asked struct {
	// answered are the steps that are not asked again.
	answered map[trace.Step]bool
	recent   predict.Recent
}

// Question is the one posed at the replay's step, if there is one.
func (r Replay) Question() (predict.Question, bool) {
	if !r.View.Quiz.Posed {
		return predict.Question{}, false
	}
	return predict.Ask(r.Run, r.Step())
}

// pose makes a question of the step just reached, if Predict is on and it has one.
func (s *Session) pose() {
	step := s.View.StepIn(s.Shown.Run.Trace)
	if !s.View.Quiz.On || s.View.Parallel || s.Shown.Machine != nil || s.Shown.Rival != nil || s.asked.answered[step] {
		return
	}
	if q, ok := predict.Choose(s.Shown.Run, step, s.asked.recent); ok {
		s.asked.recent = s.asked.recent.With(q)
		if s.View.Camera.Framing == view.Free { // the user's last look may be of other points
			s.View.Camera = view.Camera{}
		}
		s.View.Quiz.Posed, s.View.Selected = true, view.Selection{}
	}
}

// TogglePredict turns the questions on or off. They are about one task at a time.
type TogglePredict struct{}

// Apply implements [Action].
func (TogglePredict) Apply(s *Session) {
	v := &s.View
	v.Quiz, v.Welcome = view.Quiz{On: !v.Quiz.On}, false
	v.Score, s.asked = view.Score{}, asked{}
	v.Parallel = v.Parallel && !v.Quiz.On
}

// NextQuestion skips to the next step that has one. From the end it starts again.
type NextQuestion struct{}

// Apply implements [Action].
func (NextQuestion) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	run := s.Shown.Run
	s.View.Parallel = false
	for step := s.View.StepIn(run.Trace)%run.Len() + 1; step < run.Len(); step++ {
		if _, ok := predict.Choose(run, step, s.asked.recent); ok && !s.asked.answered[step] {
			s.Do(Go(step))
			s.pose()
			return
		}
	}
	s.Do(Go(view.End), Tell("This run has no more questions."))
}

// Answer picks one of the question's options, counted from 0.
type Answer int

// Apply implements [Action].
func (a Answer) Apply(s *Session) {
	q, ok := s.Shown.Question()
	if !ok || !s.Ready() || !s.View.Quiz.Asking() {
		return
	}
	if s.asked.answered == nil {
		s.asked.answered = map[trace.Step]bool{}
	}
	s.View.Quiz.Answer, s.asked.answered[s.Shown.Step()], s.Playhead.ease = int(a)+1, true, 0
	s.View.Score.Total++
	if int(a) == q.Answer {
		s.View.Score.Right++
	}
}
