package session

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
)

// Desk is a lesson that is being written, and the stop of it that is being typed. The zero value is none.
// It is no part of the view, which is free to show anything that might become a stop.
type Desk struct {
	Lesson string
	Stop   int
}

// AtDesk reports whether the desk is in sight.
func (s *Session) AtDesk() bool {
	return s.Desk.Lesson != "" && s.View.Lesson.Name == "" && !s.View.Presenting && !s.View.Bare
}

// Previewing reports whether the view is at a stop of the desk's lesson.
func (s *Session) Previewing() bool {
	return s.Desk.Lesson != "" && s.Desk.Lesson == s.View.Lesson.Name
}

// Apply implements [Action]: it goes to the desk at a stop. A lesson that is not the user's own is copied first.
func (a Desk) Apply(s *Session) {
	l, state := s.Lesson(a.Lesson)
	if !state.OK() {
		return
	}
	if s.Draft(a.Lesson) == nil {
		a.Lesson = s.AddUnsavedLesson(l)
		s.SavedLesson(a.Lesson, l, points.Version{}) // nothing is lost until it is edited
	}
	a.Stop = max(0, min(a.Stop, len(l.Stops)-1))
	s.Desk = a
	switch {
	case len(l.Stops) > 0:
		s.Do(Show(s.StopView(l.Stops[a.Stop])))
	case s.View.Scene == view.Lessons && s.View.OnExample() && s.View.Step == view.End:
		s.Do(Show(view.Opening(s.View.Setup.Algorithm)))
	case s.View.Scene == view.Lessons:
		s.Do(Visit{Scene: view.Replay})
	}
	s.inside = view.View{}
}

// NewLesson opens the desk on a lesson with no stops.
type NewLesson struct{}

// Apply implements [Action].
func (NewLesson) Apply(s *Session) {
	s.Do(Desk{Lesson: s.AddUnsavedLesson(&lesson.Lesson{Title: lesson.Untitled})})
}

// CloseDesk goes back to the lessons, among which the draft stays.
type CloseDesk struct{}

// Apply implements [Action].
func (CloseDesk) Apply(s *Session) {
	s.Do(Visit{Scene: view.Lessons})
	s.Desk = Desk{}
}

// Reword changes the words of the desk's lesson, or of the stop that is being typed.
type Reword struct {
	Change func(*lesson.Lesson)
	// Typing names the text that is typed in, if any is.
	Typing string
}

// Apply implements [Action].
func (a Reword) Apply(s *Session) {
	d := s.Draft(s.Desk.Lesson)
	next := d.Lesson.Edited()
	a.Change(next)
	d.Revise(next, s.Desk.Stop, a.Typing)
}

// Picture is what a stop would keep of the screen. There is none of a menu, or of a run that is not ready.
func (s *Session) Picture() (p lesson.Picture, ok bool) {
	set, state := s.Points(s.View.Input)
	if !state.OK() || s.View.Scene == view.Lessons || s.Pending.Err != nil {
		return p, false
	}
	return lesson.Capture(s.View, set), true
}

// StopEdit is a change to the stops of the desk's lesson, made at the one that is being typed.
type StopEdit uint8

// The edits.
const (
	// AddStop adds the picture on screen after this stop, and UpdateStop puts it in place of this stop's.
	AddStop StopEdit = iota
	UpdateStop
	// PlayUntilHere ends this stop's range at the step on screen, and PlayNothing takes its range away.
	PlayUntilHere
	PlayNothing
	DuplicateStop
	DeleteStop
	MoveStopUp
	MoveStopDown
)

// Apply implements [Action].
func (a StopEdit) Apply(s *Session) {
	if s.View.Editing && (a == AddStop || a == UpdateStop) {
		s.Do(ToggleEditing{})
	}
	d, at := s.Draft(s.Desk.Lesson), s.Desk.Stop
	next := d.Lesson.Edited()
	picture, _ := s.Picture()
	if !s.Allows(a) {
		return
	}
	switch a {
	case AddStop:
		at = min(at+1, len(next.Stops))
		next.Stops = slices.Insert(next.Stops, at, lesson.Stop{Picture: picture})
	case UpdateStop:
		if stop := next.Stops[at]; sameRun(stop.Picture, picture) && s.before(s.View, stop.Until) {
			picture.Until = stop.Until
		}
		next.Stops[at].Picture = picture
	case PlayUntilHere:
		next.Stops[at].Until = s.View.Step
	case PlayNothing:
		next.Stops[at].Until = 0
	case DuplicateStop:
		next.Stops = slices.Insert(next.Stops, at, next.Stops[at])
		at++
	case DeleteStop:
		next.Stops = slices.Delete(next.Stops, at, at+1)
	case MoveStopUp:
		next.Stops[at], next.Stops[at-1] = next.Stops[at-1], next.Stops[at]
		at--
	case MoveStopDown:
		next.Stops[at], next.Stops[at+1] = next.Stops[at+1], next.Stops[at]
		at++
	}
	d.Revise(next, s.Desk.Stop, "")
	if a != PlayUntilHere { // the next stop is likely to go on from here
		s.Do(Desk{s.Desk.Lesson, at})
	}
}

// AddExercise adds one as a stop.
type AddExercise view.Hand

// Apply implements [Action].
func (a AddExercise) Apply(s *Session) {
	if s.View.Editing {
		s.Do(ToggleEditing{})
	}
	s.Do(Exercise(a), AddStop)
}

// Presses is how many a stop's range takes, or 0 unless its run is on screen.
func (s *Session) Presses(stop lesson.Stop) (all int) {
	if picture, ok := s.Picture(); ok && sameRun(stop.Picture, picture) {
		_, all = s.Played(&stop)
	}
	return all
}

// Allows reports whether an edit can be made now.
func (s *Session) Allows(edit StopEdit) bool {
	stops, at := s.Draft(s.Desk.Lesson).Lesson.Stops, s.Desk.Stop
	picture, ok := s.Picture()
	if edit == AddStop || len(stops) == 0 {
		return ok && edit == AddStop
	}
	switch stop := stops[at]; edit {
	case UpdateStop:
		return ok && !stop.Shows(picture)
	case PlayUntilHere:
		return ok && sameRun(stop.Picture, picture) && s.View.Step != stop.Until && s.before(stop.View, s.View.Step)
	case PlayNothing:
		return stop.Until != 0
	case MoveStopUp:
		return at > 0
	case MoveStopDown:
		return at < len(stops)-1
	}
	return true
}

// sameRun reports whether two pictures play the same steps in the same order.
func sameRun(a, b lesson.Picture) bool {
	x, y := a.View, b.View
	samePoints := x.Input == y.Input && (x.Input != view.Input{} || a.Set == b.Set)
	sameOrder := x.Parallel == y.Parallel && x.OnMachine() == y.OnMachine() && x.Against == y.Against
	return samePoints && sameOrder && x.Scene == y.Scene && x.Setup == y.Setup
}

// before reports whether a view of the run on screen comes before a step of it.
func (s *Session) before(v view.View, step trace.Step) bool {
	if !s.Ready() {
		return false
	}
	line := s.Shown.Timeline
	return line.Pos(v) < line.PosOf(view.View{Step: step}.StepIn(s.Shown.Run.Trace))
}

// UndoAtDesk takes back an edit of the lesson, or with Redo repeats one.
type UndoAtDesk struct{ Redo bool }

// Apply implements [Action].
func (a UndoAtDesk) Apply(s *Session) {
	d := s.Draft(s.Desk.Lesson)
	switch {
	case a.Redo && d.CanRedo():
		s.Do(Desk{s.Desk.Lesson, d.Redo(s.Desk.Stop)})
	case !a.Redo && d.CanUndo():
		s.Do(Desk{s.Desk.Lesson, d.Undo(s.Desk.Stop)})
	}
}

// Reload puts a file's new lesson in place of a draft's, and stays at the same stop. It can be undone at the desk.
type Reload struct {
	Name   string
	Lesson *lesson.Lesson
	File   points.Version
}

// Apply implements [Action].
func (a Reload) Apply(s *Session) {
	d := s.Draft(a.Name)
	old := d.Lesson
	d.Revise(a.Lesson, s.Desk.Stop, "")
	s.SavedLesson(a.Name, a.Lesson, a.File)
	if s.inside.Lesson.Name == a.Name {
		s.inside = view.Blank()
		s.inside.Lesson = view.Lesson{Name: a.Name, Stop: s.Progress(a.Name, old).Stop}
	}
	if s.Desk.Lesson == a.Name {
		s.Desk.Stop = sameStop(old, a.Lesson, s.Desk.Stop)
	}
	switch at := s.View.Lesson; {
	case at.Name == a.Name:
		s.Do(Teach{Name: a.Name, Stop: sameStop(old, a.Lesson, at.Stop)})
	case s.AtDesk() && s.Desk.Lesson == a.Name:
		s.Do(s.Desk)
	}
}

// sameStop finds a stop again by its title, since others may have come or gone. Failing that it keeps its number.
func sameStop(old, now *lesson.Lesson, at int) int {
	kept := min(at, len(now.Stops)-1)
	if at >= len(old.Stops) || now.Stops[kept].Title == old.Stops[at].Title {
		return kept
	}
	if found := slices.IndexFunc(now.Stops, func(s lesson.Stop) bool { return s.Title == old.Stops[at].Title }); found >= 0 {
		return found
	}
	return kept
}
