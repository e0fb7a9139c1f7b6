package points

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// Doc is a set under edit.
type Doc struct {
	Set
	// Revision changes whenever the points do.
	Revision int
	// origin is the set as it was opened or last saved, and saved is how many edits led to it.
	origin     Set
	saved      int
	undo, redo []edit
}

// edit replaces the points old, from index at, by new. Each is one point or none.
type edit struct {
	at       int
	old, new []geom.Point
}

// NewDoc starts editing a set.
func NewDoc(s Set) *Doc { return &Doc{Set: s, origin: s} }

// Origin is the set as it was opened or last saved.
func (d *Doc) Origin() Set { return d.origin }

// Unsaved reports whether there are edits that no file holds.
func (d *Doc) Unsaved() bool { return len(d.undo) != d.saved }

// Saved records that the points are now in a file.
func (d *Doc) Saved(name, path string) {
	d.origin = Set{Name: name, Args: []string{path}}
	d.saved = len(d.undo)
	d.describe()
}

// describe gives the points their origin's name and arguments only while they equal it.
func (d *Doc) describe() {
	points := d.Points
	d.Set = d.origin
	if d.Unsaved() {
		d.Set = Set{Name: "edited from " + d.origin.Name}
	}
	d.Points = points
}

func (d *Doc) replace(at int, old, with []geom.Point) {
	d.Points = slices.Concat(d.Points[:at], with, d.Points[at+len(old):])
	d.Revision++
	d.describe()
}

func (d *Doc) do(e edit) {
	if d.saved > len(d.undo) {
		d.saved = -1 // the saved state was undone, and can no longer be redone
	}
	d.undo, d.redo = append(d.undo, e), nil
	d.replace(e.at, e.old, e.new)
}

// Add appends a point and returns its index.
func (d *Doc) Add(p geom.Point) int {
	d.do(edit{at: len(d.Points), new: []geom.Point{p}})
	return len(d.Points) - 1
}

// Delete removes point i.
func (d *Doc) Delete(i int) { d.do(edit{at: i, old: []geom.Point{d.Points[i]}}) }

// Move puts point i at p. With more set, it joins the last edit, so that a whole drag is undone at once.
func (d *Doc) Move(i int, p geom.Point, more bool) {
	e := edit{i, []geom.Point{d.Points[i]}, []geom.Point{p}}
	if last := len(d.undo) - 1; more && last >= 0 && d.undo[last].at == i && len(d.undo[last].new) == 1 && d.Unsaved() {
		d.undo[last].new = e.new
		d.replace(i, e.old, e.new)
		return
	}
	d.do(e)
}

// CanUndo reports whether Undo would do anything.
func (d *Doc) CanUndo() bool { return len(d.undo) > 0 }

// CanRedo reports whether Redo would do anything.
func (d *Doc) CanRedo() bool { return len(d.redo) > 0 }

// Undo takes back the last edit.
func (d *Doc) Undo() {
	if last := len(d.undo) - 1; last >= 0 {
		e := d.undo[last]
		d.undo, d.redo = d.undo[:last], append(d.redo, e)
		d.replace(e.at, e.new, e.old)
	}
}

// Redo repeats the last edit undone.
func (d *Doc) Redo() {
	if last := len(d.redo) - 1; last >= 0 {
		e := d.redo[last]
		d.undo, d.redo = append(d.undo, e), d.redo[:last]
		d.replace(e.at, e.old, e.new)
	}
}
