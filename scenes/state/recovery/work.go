package recovery

import (
	"slices"

	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
)

// work is what a session holds at one moment. It never changes, so another goroutine may write it out.
type work struct {
	view      view.View
	docs      []numberedDoc
	bookmarks []workspace.Bookmark
	drafts    []draft
	desk      session.Desk
	own       view.ExploreSettings
	// partial says that a file was too large for the copy, and cannot be opened again by its path.
	partial  bool
	replaces []*claimed
}

type numberedDoc struct {
	id view.DocID
	points.Doc
}

// draft is a lesson of the user's own.
type draft struct {
	name    string
	lesson  *lesson.Lesson
	file    points.Version
	unsaved bool
}

// workOf is empty unless the session has something that would be missed.
func workOf(s *session.Session) *work {
	w, worthKeeping := &work{view: s.View, desk: s.Desk, bookmarks: s.Bookmarks()}, s.Unsaved()
	for _, in := range s.Docs() {
		d := s.Doc(in)
		f := d.Set.File
		opened := f != nil && f.Options.KeepRows // and not a lesson's
		handedOver := opened && (d.Origin.Args == nil || s.Host.Disk() == nil)
		tooLarge := opened && f.Content == nil
		w.partial = w.partial || (tooLarge && handedOver)
		if !tooLarge || d.Unsaved() {
			w.docs = append(w.docs, numberedDoc{in.Doc, *d})
			worthKeeping = worthKeeping || handedOver
		}
	}
	for _, name := range s.Drafts() {
		if d := s.Draft(name); len(d.Lesson.Stops) > 0 {
			w.drafts = append(w.drafts, draft{name, d.Lesson, d.File, d.Unsaved()})
			worthKeeping = worthKeeping || s.Host.Disk() == nil
		}
	}
	if own := s.Own(); own.Draft != "" && distribution.Travels(own.Draft) {
		w.own, worthKeeping = own, true
	}
	if !worthKeeping {
		return &work{partial: w.partial}
	}
	return w
}

func (w *work) empty() bool { return len(w.docs)+len(w.bookmarks)+len(w.drafts)+len(w.own.Draft) == 0 }

// same reports whether two differ at most in their views.
func (w *work) same(other *work) bool {
	sameDoc := func(a, b numberedDoc) bool {
		return a.Set == b.Set && a.LastSaved() == b.LastSaved() && len(a.Written) == len(b.Written)
	}
	return w.own == other.own && slices.Equal(w.bookmarks, other.bookmarks) && slices.Equal(w.drafts, other.drafts) &&
		slices.EqualFunc(w.docs, other.docs, sameDoc)
}

// hasLinkedOutOfSight reports whether some points came in a link that the address no longer shows.
func hasLinkedOutOfSight(s *session.Session) bool {
	return slices.ContainsFunc(s.Docs(), func(in view.Input) bool { return s.Doc(in).Linked && in != s.View.Input })
}
