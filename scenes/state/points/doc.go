package points

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/replay"
)

// mostRemembered is how many points the sets that can be undone may have in all.
const mostRemembered = 20_000_000

// Doc is a set that no recipe gives, with its history.
type Doc struct {
	Set *Set
	// Origin is where the points can be had again, unless they are unsaved.
	Origin Origin
	// From is the recipe or the example that they were before any edit, if either.
	From view.Input
	// Written has each file that the points were saved to, as that left it.
	Written []Version
	// Linked says that the points were written out in a link.
	Linked bool

	saved      *Set
	undo, redo []*Set
}

// Origin is what a set is called, and the command-line arguments that give it, if any do.
type Origin struct {
	Name string   `json:"name"`
	Args []string `json:"args,omitempty"`
}

// Version is a file at one time.
type Version struct {
	Path  string     `json:"path"`
	Stamp load.Stamp `json:"stamp"`
}

// Versions are those that the points were read from or written to.
func (d *Doc) Versions() []Version {
	if f := d.Set.File; f != nil && f.Stamp != (load.Stamp{}) {
		return append(slices.Clip(d.Written), Version{f.Path, f.Stamp})
	}
	return d.Written
}

// NewDoc starts the history of a set.
func NewDoc(s *Set, origin Origin) *Doc { return &Doc{Set: s, Origin: origin, saved: s} }

// Unsaved reports whether there are edits that no file holds.
func (d *Doc) Unsaved() bool { return d.Set != d.saved }

// LastSaved is the set as it was opened or last saved.
func (d *Doc) LastSaved() *Set { return d.saved }

// Become makes several edits as one.
func (d *Doc) Become(next *Set) {
	if next != d.Set {
		d.become(next)
	}
}

// Saved records that a file holds a set, which may have been edited since.
func (d *Doc) Saved(s *Set, origin Origin) { d.saved, d.Origin = s, origin }

// Describe is the origin of the points as they now are.
func (d *Doc) Describe() Origin {
	if d.Unsaved() {
		return Origin{Name: EditedFrom(d.Origin.Name)}
	}
	return d.Origin
}

// EditedFrom names an edit of a set, which may be an edit itself.
func EditedFrom(name string) string {
	const prefix = "edited from "
	return prefix + strings.TrimPrefix(name, prefix)
}

// edited is a copy of the set, to change before anyone sees it.
func (s *Set) edited() *Set {
	next := &Set{Points: slices.Clone(s.Points), World: s.World, File: s.File, base: s.Base(), unused: s.unused}
	next.ids = make([]replay.ID, len(s.Points))
	for i := range next.ids {
		next.ids[i] = s.ID(i)
	}
	return next
}

func (d *Doc) become(next *Set) {
	if len(d.undo)*len(next.Points) > mostRemembered {
		d.undo = slices.Delete(d.undo, 0, 1)
	}
	d.Set, d.undo, d.redo = next, append(d.undo, d.Set), nil
}

// Add appends a point, with an ID that none has had.
func (d *Doc) Add(p geom.Point) {
	next := d.Set.edited()
	next.Points, next.ids = append(next.Points, p), append(next.ids, next.unused)
	next.unused++
	d.become(next)
}

// Delete removes a point, if there is one with that ID.
func (d *Doc) Delete(id replay.ID) {
	if i := d.Set.Index(id); i >= 0 {
		next := d.Set.edited()
		next.Points, next.ids = slices.Delete(next.Points, i, i+1), slices.Delete(next.ids, i, i+1)
		d.become(next)
	}
}

// Move puts a point at p. If it continues the last edit it joins that, so that a whole drag is undone at once.
func (d *Doc) Move(id replay.ID, p geom.Point, continues bool) {
	i := d.Set.Index(id)
	if i < 0 {
		return
	}
	next := d.Set.edited()
	next.Points[i] = p
	if continues && d.CanUndo() && d.Unsaved() {
		d.Set = next
		return
	}
	d.become(next)
}

// CanUndo reports whether Undo would do anything.
func (d *Doc) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether Redo would do anything.
func (d *Doc) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back the last edit.
func (d *Doc) Undo() { d.shift(&d.undo, &d.redo) }

// Redo repeats the last edit undone.
func (d *Doc) Redo() { d.shift(&d.redo, &d.undo) }

func (d *Doc) shift(from, to *[]*Set) {
	if last := len(*from) - 1; last >= 0 {
		d.Set, *from, *to = (*from)[last], (*from)[:last], append(*to, d.Set)
	}
}
