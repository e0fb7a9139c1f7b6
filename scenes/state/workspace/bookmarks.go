package workspace

import (
	"fmt"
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
	// Named says that the user chose the name, and Saved that a file holds the bookmark.
	Named, Saved bool
}

// In reports whether the bookmark is a step of the run that a view shows on a set.
func (b Bookmark) In(v view.View, set *points.Set) bool {
	return b.View.Setup == v.Setup && (b.Set == set || (v.Input.Doc == 0 && b.View.Input == v.Input))
}

// Bookmarks are in the order in which they were made.
func (w *Workspace) Bookmarks() []Bookmark { return slices.Clone(w.bookmarks) }

// AddBookmark adds one, and returns its name. A bookmark of the very same picture is not made twice:
// it keeps the name that the user gave it, and another such name makes another bookmark.
func (w *Workspace) AddBookmark(b Bookmark) string {
	for i, old := range w.bookmarks {
		if !old.shows(b) || (old.Named && b.Named && old.Name != b.Name) {
			continue
		}
		if !b.Named {
			b.Name, b.Named = old.Name, old.Named
		}
		b.Saved = old.Saved && old.Name == b.Name && old.View == b.View
		w.bookmarks[i] = b
		return b.Name
	}
	taken := func(old Bookmark) bool { return old.Name == b.Name }
	for plain, n := b.Name, 2; !b.Named && slices.ContainsFunc(w.bookmarks, taken); n++ {
		b.Name = fmt.Sprintf("%s (%d)", plain, n)
	}
	w.bookmarks = append(w.bookmarks, b)
	return b.Name
}

// shows reports whether recalling either bookmark gives the same view.
func (b Bookmark) shows(other Bookmark) bool {
	v := other.View
	v.Input, v.Panels = b.View.Input, b.View.Panels
	return b.In(other.View, other.Set) && b.View == v
}

// RemoveBookmark removes one of [Workspace.Bookmarks].
func (w *Workspace) RemoveBookmark(b Bookmark) {
	w.bookmarks = slices.DeleteFunc(w.bookmarks, func(old Bookmark) bool { return old == b })
}

// SavedBookmarks records that a file holds these.
func (w *Workspace) SavedBookmarks(marks []Bookmark) {
	for i, b := range w.bookmarks {
		w.bookmarks[i].Saved = b.Saved || slices.Contains(marks, b)
	}
}

// UnsavedBookmarks counts those that no file holds.
func (w *Workspace) UnsavedBookmarks() int {
	return len(slices.DeleteFunc(w.Bookmarks(), func(b Bookmark) bool { return b.Saved }))
}

// BookmarkView is the view that a bookmark was made in, on the points as they were then.
func (w *Workspace) BookmarkView(b Bookmark) view.View {
	v := b.View
	if v.Input.Doc != 0 {
		v.Input = w.Hold(b.Set, points.Origin{Name: b.About + ", as bookmarked"})
	}
	return v
}
