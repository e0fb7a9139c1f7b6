package replay

import (
	"github.com/hullscope/hullscope/viz"
)

// Painter draws one moment on a canvas, and remembers what it put where.
type Painter struct {
	*viz.Canvas
	*Moment
	Hits []Hit
	// Keys are the marks drawn since the last legend.
	Keys []Key
	// Tags are the labels of the plane.
	Tags []Tag
	// NoNumbers leaves out the names of the points that the step is not about.
	NoNumbers bool
	// Overview draws every task alike and lightly, with none in focus.
	Overview bool
}

// Hit is where an item was drawn.
type Hit struct {
	Rect viz.Rect
	Item Item
}

func (v *Painter) hit(r viz.Rect, item Item) { v.Hits = append(v.Hits, Hit{r, item}) }

// Pick is the item at p. Of several, it takes the smallest and nearest.
func (v *Painter) Pick(p viz.Vec) (item Item) {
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

// caption writes s in the middle of r if it fits whole, a little smaller if need be.
func (v *Painter) caption(r viz.Rect, s string, f viz.Font, col viz.Color) {
	f = f.Shrunk(s, r.W-0.5)
	if f.Width(s) <= r.W && f.Size <= r.H {
		v.Text(r, viz.Centre, s, f, col)
	}
}

func (v *Painter) candidateColour() viz.Color { return v.Theme.Tint(v.Theme.Focus, 0.45) }
func (v *Painter) ruledOutColour() viz.Color  { return v.Theme.Tint(v.Theme.Focus, 0.14) }

func (v *Painter) spotColour() viz.Color {
	if v.Spotlight.Broken {
		return v.Theme.Bad
	}
	return v.Theme.Good
}
