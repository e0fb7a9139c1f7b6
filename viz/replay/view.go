package replay

import (
	"strconv"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// View draws one moment on a canvas, and remembers what it put where.
type View struct {
	*viz.Canvas
	*Moment
	Hits []Hit
	// Wordless leaves the labels out of the plane, for a picture too small to hold them.
	Wordless bool
}

// Hit is where an item was drawn.
type Hit struct {
	Rect viz.Rect
	Item Item
}

func (v *View) hit(r viz.Rect, item Item) { v.Hits = append(v.Hits, Hit{r, item}) }

// Pick is the item at p. Of several, it takes the smallest and nearest.
func (v *View) Pick(p viz.Vec) (item Item) {
	var best float64
	for _, h := range v.Hits {
		if !h.Rect.Has(p) {
			continue
		}
		if cost := h.Rect.W + h.Rect.H + h.Rect.Centre().Sub(p).Len(); item.Thing == Nothing || cost < best {
			item, best = h.Item, cost
		}
	}
	return item
}

// caption writes s in the middle of r if it fits whole.
func (v *View) caption(r viz.Rect, s string, f viz.Font, col viz.Color) {
	if f.Width(s) <= r.W && f.Size <= r.H {
		v.Text(r, viz.Centre, s, f, col)
	}
}

func (v *View) spotColour() viz.Color {
	if v.Spotlight.Broken {
		return v.Theme.Bad
	}
	return v.Theme.Good
}

func number[N ~int | ~int32](n N) string { return strconv.Itoa(int(n)) }

// HullName is what sentences and labels call the i-th hull of a merge.
func HullName[N ~int | ~int32](i N) string { return "H" + number(i+1) }

func listName[N ~int | ~int32](i N) string { return "L" + number(i+1) }

// Name writes a point or a slot, which may be none.
func Name[N trace.PointID | trace.Slot](id N) string {
	if id == trace.None {
		return "none"
	}
	return number(id)
}

// labels places text beside marks, first come first served, so that none covers another.
type labels struct {
	within viz.Rect
	taken  []viz.Rect
	wanted []label
}

type label struct {
	at     viz.Vec
	text   string
	colour viz.Color
	// strong labels have a ground, and try further out before they give up.
	strong bool
}

var labelSides = []viz.Vec{{X: 0, Y: -1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: 0, Y: 1}, {X: 1, Y: 0}, {X: -1, Y: 0}, {X: 1, Y: 1}, {X: -1, Y: 1}}

func (l *labels) free(box viz.Rect) bool {
	for _, r := range l.taken {
		if !r.Meet(box).Empty() {
			return false
		}
	}
	return l.within.Holds(box)
}

func (l *labels) draw(c *viz.Canvas) {
	for _, w := range l.wanted {
		font, pad, gaps := viz.Small, viz.V(1, 1), []float64{6}
		if w.strong {
			font, pad, gaps = viz.Strong, viz.V(5, 3), []float64{12, 24}
		}
		half := viz.V(font.Width(w.text)/2, font.Size/2).Add(pad)
	search:
		for _, gap := range gaps {
			for _, side := range labelSides {
				reach := gap / side.Len()
				middle := w.at.Add(viz.V(side.X*(half.X+reach), side.Y*(half.Y+reach)))
				if box := viz.Span(middle.Sub(half), middle.Add(half)); l.free(box) {
					l.taken = append(l.taken, box)
					if w.strong {
						c.Round(box, 5, c.Theme.Panel.Fade(0.88))
					}
					c.Text(box, viz.Centre, w.text, font, w.colour)
					break search
				}
			}
		}
	}
}
