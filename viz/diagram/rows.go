package diagram

import (
	"cmp"

	"github.com/hullscope/hullscope/viz"
)

// GutterWidth is the width of the names at the left of the rows.
const GutterWidth = 68

// Rows is the part of a diagram under the plane: cells, and the nodes of the recursion with their dividers.
type Rows struct {
	*Sheet
	// Area is what lies under the plane, and Gutter the room for names at its left, which may be empty.
	Area, Gutter viz.Rect
	labels       labels
	first        int
}

// Rows starts the rows.
func (s *Sheet) Rows(area, names viz.Rect) *Rows {
	const labelGap = 5
	return &Rows{Sheet: s, Area: area, Gutter: names, first: len(s.Shapes), labels: labels{within: area, gap: labelGap}}
}

// Title names a row in the gutter. The row in focus is strong.
func (r *Rows) Title(row viz.Rect, text string, ink viz.Color, strong bool) {
	font := viz.Body
	if strong {
		font = viz.Strong
	}
	font = r.Shrunk(font, text, r.Gutter.W)
	if font.Width(text) <= r.Gutter.W+0.01 && font.Size <= row.H+2 {
		r.Text(viz.R(r.Gutter.X, row.Y, r.Gutter.W, row.H), viz.Left, text, font, ink)
	}
}

// Label asks for a label.
func (r *Rows) Label(l Label) {
	if l.Ink.A > 0 && r.Area.Has(l.At) {
		r.labels.wanted = append(r.labels.wanted, l)
	}
}

// Reserve keeps labels out of a box.
func (r *Rows) Reserve(box viz.Rect) {
	if len(r.labels.taken) < 2*mostAvoided {
		r.labels.taken = append(r.labels.taken, box)
	}
}

// Free reports whether a box is within the rows, and clear of all that is reserved.
func (r *Rows) Free(box viz.Rect) bool { return r.labels.free(box) }

// Finish draws the labels, clear of all that is written in the rows.
func (r *Rows) Finish() []Placed {
	for _, s := range r.Shapes[r.first:] {
		if s.Form == viz.Label {
			r.labels.taken = append(r.labels.taken, s.Rect)
		}
	}
	r.labels.avoid(r.Shapes[r.first:])
	return r.labels.draw(r.Canvas)
}

// Cell is the look of a cell of an array or a list.
type Cell struct {
	Key  Key
	Name string
	// Ink is the colour of its point in the plane. It is unset for a point that is not in play.
	Ink viz.Color
	// Dead is how far it has emptied.
	Dead float64
	// Copy draws it hollow, and Unnamed leaves out its name.
	Copy, Unnamed bool
}

// Cell draws a cell.
func (s *Sheet) Cell(box viz.Rect, c Cell) {
	const corner, wash, unnamedWash = 4, 0.3, 0.8
	defer s.Tagged(c.Key.tag(inRows))()
	ground := s.Theme.Control
	switch {
	case c.Ink.A > 0 && box.W < viz.Small.Size: // there is no name to keep legible
		ground = s.Theme.Tint(c.Ink, unnamedWash)
	case c.Ink.A > 0:
		ground = s.Theme.Tint(c.Ink, wash)
	}
	box = box.Inset(min(1, box.W/10), 0)
	if c.Copy {
		s.Round(box, corner, s.Theme.Panel)
		s.Outline(box, corner, 2, cmp.Or(c.Ink, s.Theme.Muted).Mix(s.Theme.Border, c.Dead))
	} else {
		s.Round(box, corner, ground.Mix(s.Theme.Panel, c.Dead))
		s.Outline(box, corner, 1, s.Theme.Border.Fade(c.Dead))
	}
	font := viz.Strong
	if c.Dead == 1 {
		font = viz.Body
	}
	if font.Width(c.Name) > box.W-2 || font.Size > box.H-2 {
		font = viz.Small
	}
	if !c.Unnamed {
		s.Caption(box, c.Name, font, s.Theme.Ink.Mix(s.Theme.Faint, c.Dead))
	}
	s.Note(Mark{Key: c.Key, Name: c.Name, Box: box})
}

// Frame outlines cells that the step uses.
func (s *Sheet) Frame(box viz.Rect, ink viz.Color) { s.Outline(box.Inset(-1, -2), 5, 2.5, ink) }

// Drop joins a point to its cell with a thin line. It falls straight to the foot of the plane, and then slants.
func (s *Sheet) Drop(point viz.Vec, foot float64, cell viz.Vec, ink viz.Color) {
	pen := viz.Pen{Color: ink.Fade(0.7), Width: 1.2, Dash: 3}
	bend := viz.V(point.X, max(foot, point.Y))
	s.Line(point, bend, pen)
	s.Line(bend, cell, pen)
}
