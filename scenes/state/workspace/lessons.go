package workspace

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// mostRevisions is how many edits of a lesson can be undone.
const mostRevisions = 200

// Draft is a lesson of the user's own, with its history.
type Draft struct {
	Lesson *lesson.Lesson
	// File is where it was last read or saved. It has no path if that was not on a disk.
	File points.Version

	saved      *lesson.Lesson
	undo, redo []revision
	// typing names the text that the last edit typed in, if it did.
	typing string
}

// revision is a lesson as it was, and the stop that was being written.
type revision struct {
	lesson *lesson.Lesson
	stop   int
}

// Unsaved reports whether there are stops that no file holds.
func (d *Draft) Unsaved() bool { return d.Lesson != d.saved && len(d.Lesson.Stops) > 0 }

// Revise replaces the lesson, by an edit made at a stop. Edits that go on typing in one text are undone together.
func (d *Draft) Revise(next *lesson.Lesson, stop int, typing string) {
	if typing == "" || typing != d.typing {
		d.undo = append(d.undo[max(0, len(d.undo)-mostRevisions):], revision{d.Lesson, stop})
	}
	d.Lesson, d.redo, d.typing = next, nil, typing
}

// CanUndo reports whether Undo would do anything.
func (d *Draft) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether Redo would do anything.
func (d *Draft) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back an edit. It is given the stop that is being written, and returns the one to show.
func (d *Draft) Undo(stop int) int { return d.shift(&d.undo, &d.redo, stop) }

// Redo is the inverse of Undo.
func (d *Draft) Redo(stop int) int { return d.shift(&d.redo, &d.undo, stop) }

func (d *Draft) shift(from, to *[]revision, stop int) int {
	if len(*from) == 0 {
		return stop
	}
	last := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, revision{d.Lesson, stop})
	d.Lesson, d.typing = last.lesson, ""
	return last.stop
}

// Draft is the user's lesson of that name, or nil.
func (w *Workspace) Draft(name string) *Draft { return w.drafts[name] }

// Drafts names them all.
func (w *Workspace) Drafts() []string { return slices.Sorted(maps.Keys(w.drafts)) }

// UnsavedLessons names the drafts that no file holds.
func (w *Workspace) UnsavedLessons() []string {
	return slices.DeleteFunc(w.Drafts(), func(name string) bool { return !w.drafts[name].Unsaved() })
}

// SavedLesson records that a file holds a draft's lesson, and so all its points.
func (w *Workspace) SavedLesson(name string, l *lesson.Lesson, file points.Version) {
	d := w.drafts[name]
	d.saved, d.File, d.typing = l, file, ""
	for _, in := range w.UnsavedDocs() {
		doc := w.Doc(in)
		if slices.ContainsFunc(l.Stops, func(s lesson.Stop) bool { return s.Set == doc.Set }) {
			doc.Saved(doc.Set, lessonPoints)
		}
	}
}

// Lesson asks for a lesson of the user's own, or else for the built-in one.
func (w *Workspace) Lesson(name string) (*lesson.Lesson, job.State) {
	if d := w.drafts[name]; d != nil {
		return d.Lesson, job.State{Done: true}
	}
	if name == Baked && w.HasBaked() {
		return w.bakedLesson()
	}
	return w.builtIn.Need(&w.Jobs, name, job.Prompt, func(ctx context.Context, _ func(float64)) (*lesson.Lesson, error) {
		return lesson.BuiltIn(ctx, name)
	})
}

// AddLesson keeps a lesson that a file holds, and returns the name that a view knows it by.
func (w *Workspace) AddLesson(file string, l *lesson.Lesson) string {
	name := file
	for n := 2; name == Baked || slices.Contains(lesson.Names(), name) || slices.Contains(w.UnsavedLessons(), name); n++ {
		name = fmt.Sprintf("%s (%d)", file, n)
	}
	w.drafts[name] = &Draft{Lesson: l, saved: l}
	return name
}

// AddUnsavedLesson is [Workspace.AddLesson] for one that no file holds.
func (w *Workspace) AddUnsavedLesson(l *lesson.Lesson) (name string) {
	for n := 1; name == "" || w.drafts[name] != nil; n++ {
		name = fmt.Sprint("new lesson ", n)
	}
	w.drafts[name] = &Draft{Lesson: l}
	return name
}

var lessonPoints = points.Origin{Name: "a lesson's points"}

// StopView is the view of a lesson's stop.
func (w *Workspace) StopView(stop lesson.Stop) view.View {
	v := stop.View
	if v.Input == (view.Input{}) {
		v.Input = w.Hold(stop.Set, lessonPoints)
	}
	return v
}
