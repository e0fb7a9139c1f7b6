package recovery

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// Apply implements [session.Action]: it adds the work to what the session has, and shows it.
func (w *work) Apply(s *session.Session) {
	ids := map[view.DocID]view.DocID{}
	for _, d := range w.docs {
		ids[d.id] = s.Reopen(&d.Doc).Doc
	}
	for _, b := range w.bookmarks {
		b.View.Input.Doc = cmp.Or(ids[b.View.Input.Doc], b.View.Input.Doc) // a bookmark finds its points by their set
		b.View.Against.Doc = ids[b.View.Against.Doc]
		s.AddBookmark(b)
	}
	names := map[string]string{}
	for _, d := range w.drafts {
		if d.unsaved {
			names[d.name] = s.AddUnsavedLesson(d.lesson)
		} else {
			names[d.name] = s.AddLesson(d.name, d.lesson)
		}
		s.Draft(names[d.name]).File = d.file
	}
	if name := names[w.desk.Lesson]; name != "" {
		s.Desk = session.Desk{Lesson: name, Stop: max(0, min(w.desk.Stop, len(s.Draft(name).Lesson.Stops)-1))}
	}
	v := w.view
	v.Input.Doc, v.Against.Doc, v.Presenting = ids[v.Input.Doc], ids[v.Against.Doc], false
	if name := v.Lesson.Name; name != workspace.Baked && !slices.Contains(lesson.Names(), name) {
		v.Lesson.Name = names[name]
	}
	if v.Lesson.Name == "" {
		v.Lesson = view.Lesson{}
	}
	if v.Input != (view.Input{}) || v.Lesson.Name != "" {
		s.Do(session.Show(v))
	}
	if w.own.Draft != "" {
		s.Do(session.RestoreOwn(w.own))
	}
}
