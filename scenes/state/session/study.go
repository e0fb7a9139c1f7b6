package session

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// studyName is what the settings call a lesson. One that is not built in goes by its title, which survives a move.
func studyName(name string, l *lesson.Lesson) string {
	if slices.Contains(lesson.Names(), name) {
		return name
	}
	return "titled " + l.Title
}

// Progress is how far the user has come in a lesson.
func (s *Session) Progress(name string, l *lesson.Lesson) settings.Progress {
	p := s.Settings.Study.Of(studyName(name, l))
	p.Stop = max(0, min(p.Stop, len(l.Stops)-1))
	return p
}

// Remember stores the view's stop as the place to go on from. A lesson that is finished starts again.
type Remember struct {
	Finished bool
	// Exploring says that the user is leaving the stop for its run, and will come back.
	Exploring bool
}

// Apply implements [Action].
func (a Remember) Apply(s *Session) {
	l, _, ok := s.Stop()
	at := s.View.Lesson
	if !ok || s.Desk.Lesson == at.Name {
		return
	}
	prefer := s.Settings
	// Another window may have studied since.
	prefer.Study = cmp.Or(settings.Load(s.Host).Study, prefer.Study)
	p := prefer.Study.Of(studyName(at.Name, l))
	p.Stop, p.Finished = min(at.Stop, len(l.Stops)-1), p.Finished || a.Finished
	if a.Finished {
		p.Stop = 0
	}
	prefer.Study = prefer.Study.With(p)
	if a.Exploring {
		prefer.Study.Exploring = at.Name
	}
	first := s.Settings.Study == nil
	s.Settings = prefer
	if err := prefer.Save(s.Host); err != nil && first {
		s.Notice = "Your place in the lessons will not be remembered: " + err.Error() + "."
	}
}

// Remembered reports whether [Remember] has nothing new to store.
func (s *Session) Remembered(l *lesson.Lesson) bool {
	at, study := s.View.Lesson, s.Settings.Study
	stored := study != nil && study.Exploring == "" && s.Progress(at.Name, l).Stop == min(at.Stop, len(l.Stops)-1)
	return stored || s.Desk.Lesson == at.Name
}

// Resume goes to the stop of a lesson at which the user left it.
type Resume string

// Apply implements [Action].
func (a Resume) Apply(s *Session) {
	s.Do(Teach{Name: string(a)})
	s.presses = append(s.presses, func(s *Session) {
		if l, _, ok := s.Stop(); ok {
			s.Do(Teach{Name: string(a), Stop: s.Progress(string(a), l).Stop})
		}
	})
}

// backToLesson returns to a lesson that the user stepped out of, even if that was before a reload.
func (s *Session) backToLesson() (ok bool) {
	switch study := s.Settings.Study; {
	case s.View.Lesson.Name != "" || s.Desk.Lesson != "":
		return false
	case s.inside.Lesson.Name != "":
		s.inside.Presenting = s.View.Presenting
		s.Do(Show(s.inside))
	case study == nil || s.View.Scene == view.Lessons:
		return false
	case slices.Contains(lesson.Names(), study.Exploring), study.Exploring == workspace.Baked && s.HasBaked():
		s.Do(Resume(study.Exploring))
	default:
		return false
	}
	return true
}
