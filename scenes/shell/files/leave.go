package files

import (
	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
)

// Leave offers to save each thing that no file holds, and then does Go, unless the user cancels.
type Leave struct {
	Go session.Action
	// passed and passedLessons count the unsaved documents and lessons that the user has chosen to discard.
	passed, passedLessons int
}

// Apply implements [session.Action].
func (a Leave) Apply(s *session.Session) {
	offer := func(title, text string, save dialog.Product, discard session.Action) {
		s.Do(session.Ask{Dialog: &dialog.Message{Title: title, Text: text, Choices: []dialog.Choice{
			{Label: "Save…", Do: func() { ask(s, save) }},
			{Label: "Discard", Do: func() { s.Do(discard) }},
		}}})
	}
	depart := session.Sequence{session.Then(func(s *session.Session) { s.Leaving = true }), a.Go}
	next := a
	// Lessons come first, since saving one saves its points.
	switch lessons, docs, marks := s.UnsavedLessons(), s.UnsavedDocs(), s.UnsavedBookmarks(); {
	case a.passedLessons < len(lessons):
		name := lessons[a.passedLessons]
		l := s.Draft(name).Lesson
		next.passedLessons++
		offer("Save your lesson?", "This lesson is not saved: "+l.Title+".", draftProduct(s, name, l, a), next)
	case a.passed < len(docs):
		in := docs[a.passed]
		text := "These points are not saved: " + s.Describe(in).Name + "."
		next.passed++
		offer("Save your edits?", text, pointsProduct(s, in, s.Doc(in).Set, a), next)
	case marks > 0:
		offer("Save your bookmarks?", "No file holds "+viz.Counted(marks, "bookmark")+". They can be saved as a lesson.", lessonProduct(s, a), depart)
	default:
		s.Do(depart)
	}
}
