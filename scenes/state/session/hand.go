package session

import (
	"strings"

	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
)

// Exercise puts one in the replay's place, or with the zero value goes back to the replay.
type Exercise view.Hand

// Apply implements [Action].
func (a Exercise) Apply(s *Session) {
	v := &s.View
	if a.TakenOver && v.Quiz.Asking() && s.Ready() {
		v.Step = s.Shown.Step() - 1 // the step in question is the user's to make
	}
	v.Hand, v.Quiz = view.Hand(a), view.Quiz{On: v.Quiz.On}
	v.Scene, v.Welcome, v.Editing, s.Playhead.Playing = view.Replay, false, false, false
}

// Work changes the exercise on show, and stores the moves on a generated input so that they outlast the window.
type Work view.Hand

// Apply implements [Action].
func (a Work) Apply(s *Session) {
	s.View.Hand = view.Hand(a)
	if a.Topic == "" {
		return
	}
	kept := s.Settings.Exercises
	if stored := settings.Load(s.Host).Exercises; stored != nil { // another window may have worked since
		kept = stored
	}
	first := s.Settings.Exercises == nil
	s.Settings.Exercises = kept.With(settings.Attempt{
		Topic: string(a.Topic), Homework: a.Homework, Student: s.View.Hand.Who(),
		Moves: a.Moves, HandedIn: a.HandedIn, Slips: a.Slips, Shown: a.Shown,
	})
	if err := s.Settings.Save(s.Host); err != nil && first {
		s.Notice = "Your moves will be kept only in this view's link: " + err.Error() + "."
	}
}

// Resumed is an exercise that has no moves yet, with those that the user last made on its input.
func (s *Session) Resumed(h view.Hand) view.Hand {
	if h.Moves != "" || h.HandedIn {
		return h
	}
	old, ok := s.Settings.Exercises.Latest(func(a settings.Attempt) bool {
		same := strings.EqualFold(a.Student, h.Student) || (h.Student == "" && !h.Homework)
		return a.Topic == string(h.Topic) && a.Homework == h.Homework && same
	})
	if ok && exercise.CheckName(old.Student) == nil {
		h.Student, h.Moves, h.HandedIn = old.Student, old.Moves, old.HandedIn && old.Homework
		h.Slips, h.Shown = max(0, old.Slips), max(0, old.Shown)
	}
	return h
}

// LastStudent is the name that homework was last done under.
func (s *Session) LastStudent() string {
	old, _ := s.Settings.Exercises.Latest(func(a settings.Attempt) bool { return a.Homework })
	return old.Student
}
