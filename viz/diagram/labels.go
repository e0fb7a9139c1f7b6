package diagram

import (
	"slices"

	"github.com/hullscope/hullscope/viz"
)

// mostAvoided is how many lines, and how many points, the labels keep off. Among more, no place would be clear.
const mostAvoided = 400

// labels places text beside marks, first come first served. A label covers no other, is crossed
// by no line, and is nearer its own mark than any other point, or else is tied to it by a leader.
type labels struct {
	within viz.Rect
	// gap is the least that a strong label keeps from its place.
	gap    float64
	taken  []viz.Rect
	lines  []viz.Shape
	points []viz.Vec
	wanted []Label
}

// Label is a few words that belong beside a place.
type Label struct {
	At   viz.Vec
	Text string
	Ink  viz.Color
	// Strong labels are what the step is about. They have a ground, and are never dropped for want of a clear place.
	Strong bool
	// Under prefers the side below the mark.
	Under bool
}

// Placed is a label as it was placed.
type Placed struct {
	Text string
	Box  viz.Rect
	// Of is the place that it names, and Led says that a line joins the two.
	Of  viz.Vec
	Led bool
}

var labelSides = []viz.Vec{
	{X: 0, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 0, Y: 1},
	{X: 1, Y: 0}, {X: -1, Y: 0}, {X: 1, Y: 1}, {X: -1, Y: 1},
}

// avoid notes the thin lines and the arrowheads among some shapes.
func (l *labels) avoid(shapes []viz.Shape) {
	const widestLine, largestHead = 5, 16
	for _, s := range shapes {
		switch {
		case len(l.lines) >= mostAvoided || len(l.taken) >= 2*mostAvoided:
		case s.Form == viz.Segment && s.Width < widestLine:
			l.lines = append(l.lines, s)
		case s.Form == viz.Polygon && max(s.Rect.W, s.Rect.H) < largestHead:
			l.taken = append(l.taken, s.Rect)
		}
	}
}

func (l *labels) free(box viz.Rect) bool {
	return l.within.Holds(box) && !slices.ContainsFunc(l.taken, func(r viz.Rect) bool { return !r.Meet(box).Empty() })
}

func (l *labels) crossed(box viz.Rect) bool {
	return slices.ContainsFunc(l.lines, func(s viz.Shape) bool { return !s.Rect.Meet(box).Empty() && box.Crosses(s.A, s.B) })
}

// misleads reports whether a box is nearer to some other point than to the one that it names.
func (l *labels) misleads(box viz.Rect, own viz.Vec) bool {
	reach := box.Nearest(own).Sub(own).Len()
	return slices.ContainsFunc(l.points, func(p viz.Vec) bool { return p != own && box.Nearest(p).Sub(p).Len() < reach })
}

// place finds the first box around a label's mark, at one of the gaps from it, that is free and passes a test.
func (l *labels) place(w Label, half viz.Vec, fits func(viz.Rect) bool, gaps ...float64) (viz.Rect, bool) {
	for _, gap := range gaps {
		for _, side := range labelSides {
			if w.Under {
				side.Y = -side.Y
			}
			reach := gap / side.Len()
			middle := w.At.Add(viz.V(side.X*(half.X+reach), side.Y*(half.Y+reach)))
			if box := viz.Span(middle.Sub(half), middle.Add(half)); l.free(box) && fits(box) {
				return box, true
			}
		}
	}
	return viz.Rect{}, false
}

// find gives a label its place, trying the plainest ways first.
func (l *labels) find(w Label, half viz.Vec) (box viz.Rect, led, ok bool) {
	uncrossed := func(box viz.Rect) bool { return !l.crossed(box) }
	honest := func(box viz.Rect) bool { return !l.misleads(box, w.At) && uncrossed(box) }
	if !w.Strong {
		box, ok = l.place(w, half, honest, 6, 9, 12)
		return box, false, ok
	}
	box, ok = l.place(w, half, honest, l.gap, 12, 18, 24)
	if ok {
		return box, false, true
	}
	box, ok = l.place(w, half, uncrossed, 26, 40, 56, 76)
	if !ok {
		box, ok = l.place(w, half, func(viz.Rect) bool { return true }, 26, 40, 60, 80, 110)
	}
	return box, true, ok
}

func (l *labels) draw(c *viz.Canvas) (placed []Placed) {
	type boxed struct {
		Label
		box  viz.Rect
		font viz.Font
	}
	var all []boxed
	for _, w := range l.wanted {
		font, pad := viz.Small, viz.V(1, 1)
		if w.Strong {
			font, pad = viz.Strong, viz.V(4, 2)
		}
		box, led, ok := l.find(w, viz.V(font.Width(w.Text)/2, font.Size/2).Add(pad))
		if !ok {
			continue
		}
		if led {
			end, drawn := box.Nearest(w.At), len(c.Shapes)
			c.Line(w.At.Add(end.Sub(w.At).Unit().Mul(7)), end, viz.Solid(w.Ink, 1))
			l.lines = append(l.lines, c.Shapes[drawn:]...)
		}
		l.taken = append(l.taken, box)
		all = append(all, boxed{w, box, font})
		placed = append(placed, Placed{w.Text, box, w.At, led})
	}
	for _, p := range all {
		if p.Strong || l.crossed(p.box) {
			c.Round(p.box, 5, c.Theme.Panel)
		}
		c.Text(p.box, viz.Centre, p.Text, p.font, p.Ink)
	}
	return placed
}
