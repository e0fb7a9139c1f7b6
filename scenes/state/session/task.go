package session

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/job"
)

// Task is slow work that the user ordered, such as opening or saving a file. Only their Cancel stops it.
type Task struct {
	// Title heads the progress bar, if it takes long enough to get one.
	Title string
	// Work runs off the frame, and must not touch the session. It returns what to do next.
	Work job.Work[Action]
	// Failed says what to do after an error.
	Failed func(error) Action
	// Writes says that the app must not end before it does.
	Writes bool
}

type started struct {
	Task
	job       *job.Job[Action]
	cancelled bool
	after     Sequence
}

// Apply implements [Action].
func (a Task) Apply(s *Session) {
	s.tasks = append(s.tasks, &started{Task: a, job: job.Start(&s.Jobs, a.Work)})
}

// Complain is a [Task.Failed] that shows the error under a title.
func Complain(title string) func(error) Action {
	return func(err error) Action { return Ask{&dialog.Message{Title: title, Text: err.Error()}} }
}

func (s *Session) collectTasks() {
	for _, t := range slices.Clone(s.tasks) {
		next, state := t.job.Result()
		if !state.Done {
			continue
		}
		s.tasks = slices.DeleteFunc(s.tasks, func(other *started) bool { return other == t })
		switch {
		case state.Err == nil && (t.Writes || !t.cancelled): // a file that was written is reported, however late the Cancel
			s.Do(next, t.after)
		case !t.cancelled:
			s.Do(t.Failed(state.Err))
		}
	}
}

// Busy reports whether any task is under way.
func (s *Session) Busy() bool { return len(s.tasks) > 0 }

// Writing reports whether a file is being written.
func (s *Session) Writing() bool {
	return slices.ContainsFunc(s.tasks, func(t *started) bool { return t.Writes })
}

// SlowTask is the title and the progress of the oldest task that the user is waiting for.
func (s *Session) SlowTask() (title string, progress float64, ok bool) {
	if t := s.slowTask(); t != nil {
		_, state := t.job.Result()
		return t.Title, state.Progress, true
	}
	return "", 0, false
}

func (s *Session) slowTask() *started {
	for _, t := range s.tasks {
		if _, state := t.job.Result(); state.Slow && !t.cancelled {
			return t
		}
	}
	return nil
}

// CancelTask stops the task of [Session.SlowTask].
type CancelTask struct{}

// Apply implements [Action].
func (CancelTask) Apply(s *Session) {
	if t := s.slowTask(); t != nil {
		t.cancelled = true
		t.job.Cancel()
	}
}

// AfterWrites puts an action off until no file is being written. If one fails, its error is shown instead.
type AfterWrites struct{ Action }

// Apply implements [Action].
func (a AfterWrites) Apply(s *Session) {
	if i := slices.IndexFunc(s.tasks, func(t *started) bool { return t.Writes }); i >= 0 {
		s.tasks[i].after = append(s.tasks[i].after, a)
	} else {
		s.Do(a.Action)
	}
}
