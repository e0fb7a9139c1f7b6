package session

import (
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Change sets fields of the view that need nothing else done: the camera, the selection and the like.
type Change func(*view.View)

// Apply implements [Action].
func (a Change) Apply(s *Session) { a(&s.View) }

// Show replaces the whole view, as flags, a link or a bookmark do.
type Show view.View

// Apply implements [Action].
func (a Show) Apply(s *Session) {
	if a.Lesson.Name == "" {
		s.leaveLesson()
	} else if s.View.Lesson.Name == "" {
		s.outside = s.View
	}
	if a.Input != s.View.Input {
		s.forgetWatches()
	}
	s.View, s.carry = view.View(a), false
	s.Playhead.Playing, s.Playhead.looping, s.Playhead.ease = false, false, 1
}

// Arrange changes the panels. Outside a lesson, those shown are remembered for the next start.
type Arrange view.Panels

// Apply implements [Action].
func (a Arrange) Apply(s *Session) {
	if was := s.View.Panels; was.Tab != a.Tab || (was.Side && !a.Side) {
		s.View.Rule = "" // its picture would stay with nothing to explain it
	}
	s.View.Panels, s.View.Welcome = view.Panels(a), false
	if prefer := s.Settings; s.View.Lesson.Name == "" {
		prefer.Panels = s.View.Panels.List()
		s.Do(Prefer(prefer))
	}
}

// Prefer changes the settings, and stores them.
type Prefer settings.Settings

// Apply implements [Action].
func (a Prefer) Apply(s *Session) {
	a.Scale = max(settings.MinScale, min(settings.MaxScale, a.Scale))
	a.Text = max(settings.MinScale, min(settings.MaxText, a.Text))
	if s.Settings == settings.Settings(a) {
		return
	}
	s.Settings = settings.Settings(a)
	if err := s.Settings.Save(s.Host); err != nil {
		s.Notice = "This setting will not be remembered: " + err.Error() + "."
	}
}

// Tell shows a notice for a few seconds.
type Tell string

// Apply implements [Action].
func (a Tell) Apply(s *Session) { s.Notice = string(a) }

// Advise is [Tell] with advice that names a control, and so is left out before an audience.
type Advise struct{ Fact, Advice string }

// Apply implements [Action].
func (a Advise) Apply(s *Session) {
	s.Notice = a.Fact
	if !s.View.Presenting {
		s.Notice += " " + a.Advice
	}
}

// Ask opens a dialog.
type Ask struct{ dialog.Dialog }

// Apply implements [Action].
func (a Ask) Apply(s *Session) { s.Dialog, s.Playhead.Playing = a.Dialog, false }

// Sequence is several actions in turn.
type Sequence []Action

// Apply implements [Action].
func (a Sequence) Apply(s *Session) { s.Do(a...) }

// Then is an action that is decided when its turn comes.
type Then func(*Session)

// Apply implements [Action].
func (a Then) Apply(s *Session) { a(s) }
