package workspace

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Bookmark is a named view. It keeps the very points that it was made on, so no later
// edit or change of algorithm can move it onto another event.
type Bookmark struct {
	Name string
	View view.View
	Set  *points.Set
	// About is what the points were called.
	About string

	saved bool
}

// In reports whether the bookmark is a step of the run that a view shows on a set.
func (b Bookmark) In(v view.View, set *points.Set) bool {
	return b.View.Setup == v.Setup && (b.Set == set || (v.Input.Doc == 0 && b.View.Input == v.Input))
}

// Bookmarks are in the order in which they were made.
func (w *Workspace) Bookmarks() []Bookmark { return slices.Clone(w.bookmarks) }

// AddBookmark adds one, in place of any at the same step of the same run.
func (w *Workspace) AddBookmark(b Bookmark) {
	w.bookmarks = slices.DeleteFunc(w.bookmarks, func(old Bookmark) bool { return old.In(b.View, b.Set) && old.View.Step == b.View.Step })
	w.bookmarks = append(w.bookmarks, b)
}

// RemoveBookmark removes one of [Workspace.Bookmarks].
func (w *Workspace) RemoveBookmark(b Bookmark) {
	w.bookmarks = slices.DeleteFunc(w.bookmarks, func(old Bookmark) bool { return old == b })
}

// SavedBookmarks records that a file holds these.
func (w *Workspace) SavedBookmarks(marks []Bookmark) {
	for i, b := range w.bookmarks {
		w.bookmarks[i].saved = b.saved || slices.Contains(marks, b)
	}
}

// UnsavedBookmarks counts those that no file holds.
func (w *Workspace) UnsavedBookmarks() int {
	return len(slices.DeleteFunc(w.Bookmarks(), func(b Bookmark) bool { return b.saved }))
}

// BookmarkView is the view that a bookmark was made in, on the points as they were then.
func (w *Workspace) BookmarkView(b Bookmark) view.View {
	v := b.View
	if v.Input.Doc != 0 {
		v.Input = w.Hold(b.Set, points.Origin{Name: b.About + ", as bookmarked"})
	}
	return v
}
