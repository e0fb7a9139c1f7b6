package figures

import (
	"math"

	"github.com/hullscope/hullscope/viz"
)

// tag is a label that finds its own place, once all the marks that it must avoid are drawn.
type tag struct {
	at, toward viz.Vec
	text       string
	font       viz.Font
	col        viz.Color
	within     viz.Rect
}

var (
	above = viz.V(0, -1)
	below = viz.V(0, 1)
)

// tag labels a place in a picture, on the side given if that is free.
func (s *sheet) tag(within viz.Rect, at, toward viz.Vec, text string, font viz.Font, col viz.Color) {
	s.tags = append(s.tags, tag{at, toward, text, font, col, within})
}

func (s *sheet) placeTags() {
	for _, t := range s.tags {
		s.write(s.freePlace(t), t.text, t.font, t.col)
	}
}

// freePlace searches outwards, and at each distance from the preferred side round to the other.
func (s *sheet) freePlace(t tag) viz.Vec {
	const directions, nearest, furthest, stride, clearance = 24, 10, 150, 6, 3
	half := viz.V(t.font.Width(t.text)/2+clearance, t.font.Size/2+clearance)
	preferred := math.Atan2(t.toward.Y, t.toward.X)
	best, least := t.at, math.Inf(1)
	for distance := float64(nearest); distance <= furthest && distance < least; distance += stride {
		for k := -directions / 2; k < directions/2; k++ {
			price := distance + 2*math.Abs(float64(k))
			sin, cos := math.Sincos(preferred + 2*math.Pi*float64(k)/directions)
			edge := min(half.X/math.Abs(cos), half.Y/math.Abs(sin))
			centre := t.at.Add(viz.V(cos, sin).Mul(distance + edge))
			box := viz.Span(centre.Sub(half), centre.Add(half))
			if price < least && t.within.Holds(box) && !s.taken(box) {
				best, least = centre, price
			}
		}
	}
	return best
}

// taken reports whether a line, a label or a small mark is in the box. Washes of colour do not count.
func (s *sheet) taken(box viz.Rect) bool {
	const largestMark = 48
	for i := range s.Shapes {
		shape := &s.Shapes[i]
		if box.Meet(shape.Rect).Empty() {
			continue
		}
		switch shape.Form {
		case viz.Label:
			return true
		case viz.Segment:
			if box.Inset(-shape.Width/2, -shape.Width/2).Crosses(shape.A, shape.B) {
				return true
			}
		default:
			if max(shape.Rect.W, shape.Rect.H) <= largestMark {
				return true
			}
		}
	}
	return false
}
