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

// caption writes s in the middle of r if it fits whole, a little smaller if need be.
func (v *View) caption(r viz.Rect, s string, f viz.Font, col viz.Color) {
	f = f.Shrunk(s, r.W-0.5)
	if f.Width(s) <= r.W && f.Size <= r.H {
		v.Text(r, viz.Centre, s, f, col)
	}
}

func (v *View) candidateColour() viz.Color { return v.Theme.Tint(v.Theme.Focus, 0.36) }
func (v *View) ruledOutColour() viz.Color  { return v.Theme.Tint(v.Theme.Faint, 0.25) }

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
