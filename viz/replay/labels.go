package replay

import (
	"slices"

	"github.com/hullscope/hullscope/viz"
)

// mostAvoided is how many lines the labels try to keep off. Among more, no place would be clear.
const mostAvoided = 400

// labels places text beside marks, first come first served, so that none covers another.
type labels struct {
	within viz.Rect
	taken  []viz.Rect
	lines  []viz.Shape
	wanted []label
}

type label struct {
	at     viz.Vec
	text   string
	colour viz.Color
	// strong labels have a ground, and in a crowd stand further out, on a line.
	strong bool
}

var labelSides = []viz.Vec{{X: 0, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 0, Y: 1}, {X: 1, Y: 0}, {X: -1, Y: 0}, {X: 1, Y: 1}, {X: -1, Y: 1}}

// avoid notes the thin lines among some shapes.
func (l *labels) avoid(shapes []viz.Shape) {
	for _, s := range shapes {
		if s.Form == viz.Segment && s.Width < 5 && s.Color.A > 0 && len(l.lines) < mostAvoided {
			l.lines = append(l.lines, s)
		}
	}
}

func (l *labels) free(box viz.Rect) bool {
	return l.within.Holds(box) && !slices.ContainsFunc(l.taken, func(r viz.Rect) bool { return !r.Meet(box).Empty() })
}

// place finds the first free box around a mark that is clear of lines, or else the first free one.
func (l *labels) place(at, half viz.Vec, gaps ...float64) (best viz.Rect, found bool) {
	for _, gap := range gaps {
		for _, side := range labelSides {
			reach := gap / side.Len()
			middle := at.Add(viz.V(side.X*(half.X+reach), side.Y*(half.Y+reach)))
			box := viz.Span(middle.Sub(half), middle.Add(half))
			switch {
			case !l.free(box):
			case !slices.ContainsFunc(l.lines, func(s viz.Shape) bool { return box.Crosses(s.A, s.B) }):
				return box, true
			case !found:
				best, found = box, true
			}
		}
	}
	return best, found
}

func (l *labels) draw(c *viz.Canvas) {
	for _, w := range l.wanted {
		font, pad, gaps := viz.Small, viz.V(1, 1), []float64{6, 12}
		if w.strong {
			font, pad, gaps = viz.Strong, viz.V(5, 3), []float64{12, 24}
		}
		half := viz.V(font.Width(w.text)/2, font.Size/2).Add(pad)
		box, ok := l.place(w.at, half, gaps...)
		if !ok && w.strong {
			box, ok = l.place(w.at, half, 40, 60, 80)
			if ok {
				end := viz.V(viz.Clamp(w.at.X, box.X, box.Right()), viz.Clamp(w.at.Y, box.Y, box.Bottom()))
				c.Line(w.at.Add(end.Sub(w.at).Unit().Mul(11)), end, viz.Solid(w.colour, 1))
			}
		}
		if ok {
			l.taken = append(l.taken, box)
			if w.strong {
				c.Round(box, 5, c.Theme.Panel.Fade(0.88))
			}
			c.Text(box, viz.Centre, w.text, font, w.colour)
		}
	}
}

// beside writes each label exactly where it was asked for, or not at all.
func (l *labels) beside(c *viz.Canvas) {
	for _, w := range l.wanted {
		half := viz.V(viz.Small.Width(w.text)/2+1, viz.Small.Size/2)
		if box := viz.Span(w.at.Sub(half), w.at.Add(half)); l.free(box) {
			l.taken = append(l.taken, box)
			c.Round(box, 3, c.Theme.Panel)
			c.Text(box, viz.Centre, w.text, viz.Small, w.colour)
		}
	}
}
