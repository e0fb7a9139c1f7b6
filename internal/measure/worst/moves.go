package worst

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// box is where the points must stay.
type box struct{ low, high geom.Point }

// boxAround is the unit square if the points have no box with an area.
func boxAround(points []geom.Point) box {
	unit := box{high: geom.Point{X: 1, Y: 1}}
	if len(points) == 0 {
		return unit
	}
	b := box{points[0], points[0]}
	for _, p := range points {
		b.low = geom.Point{X: min(b.low.X, p.X), Y: min(b.low.Y, p.Y)}
		b.high = geom.Point{X: max(b.high.X, p.X), Y: max(b.high.Y, p.Y)}
	}
	if size := b.size(); size.X == 0 || size.Y == 0 || !size.Finite() {
		return unit
	}
	return b
}

func (b box) size() geom.Point { return geom.Point{X: b.high.X - b.low.X, Y: b.high.Y - b.low.Y} }

// at is the point at some fractions of the width and the height.
func (b box) at(x, y float64) geom.Point {
	return b.clamp(geom.Point{X: b.low.X + x*b.size().X, Y: b.low.Y + y*b.size().Y})
}

func (b box) clamp(p geom.Point) geom.Point {
	return geom.Point{X: max(b.low.X, min(b.high.X, p.X)), Y: max(b.low.Y, min(b.high.Y, p.Y))}
}

// fit stretches points to fill the box.
func (b box) fit(points []geom.Point) []geom.Point {
	from := boxAround(points)
	for i, p := range points {
		points[i] = b.at((p.X-from.low.X)/from.size().X, (p.Y-from.low.Y)/from.size().Y)
	}
	return points
}

// step is a distance of either sign. Every scale from the whole box down is as likely.
func (c *climber) step() float64 {
	const decades = 4
	return c.NormFloat64() / 2 * math.Pow(10, -decades*c.Float64())
}

// move changes a few points. Those that are near in the slice meet early in a run, sorted or not.
func (c *climber) move(points []geom.Point) {
	// Short runs are likelier than long ones.
	length := int(math.Pow(float64(len(points)), c.Float64())) + 1
	from := c.IntN(len(points) - length + 1)
	run, size := points[from:from+length], c.box.size()
	p, first, last := &run[c.IntN(length)], run[0], run[length-1]
	const kinds = 7
	switch c.IntN(kinds) {
	case 0: // nudge one
		p.X += c.step() * size.X
		p.Y += c.step() * size.Y
	case 1: // put one anywhere, or keep its place in the order of x
		anywhere := c.box.at(c.Float64(), c.Float64())
		if c.Sorts() {
			anywhere.X = p.X
		}
		*p = anywhere
	case 2: // put one just off the line between two others, where it may just be a vertex
		share := c.Float64()
		*p = geom.Point{X: first.X + share*(last.X-first.X), Y: first.Y + share*(last.Y-first.Y) + c.step()*size.Y}
	case 3: // lift, tilt or bend a run
		lift, power := c.step()*size.Y, float64(c.IntN(3))
		for i := range run {
			run[i].Y += lift * math.Pow(2*float64(i)/float64(length-1)-1, power)
		}
	case 4: // give a run the shape of another, so that what was found once serves again
		c.repeat(points, from, length)
	case 5: // mirror a run
		for i := range run {
			run[i].Y = c.box.low.Y + c.box.high.Y - run[i].Y
		}
	default: // change the order, or where that is fixed one height
		if c.Sorts() {
			p.Y += c.step() * size.Y
		} else {
			other := &points[c.IntN(len(points))]
			*p, *other = *other, *p
		}
	}
	for i, p := range run {
		run[i] = c.box.clamp(p)
	}
}

// repeat copies another run over the one at from. For sorted points it is fitted to that one's range of x.
func (c *climber) repeat(points []geom.Point, from, length int) {
	run := points[from : from+length]
	model := slices.Clone(points[c.IntN(len(points)-length+1):][:length])
	left, width := run[0].X, run[length-1].X-run[0].X
	for i, p := range model {
		if span := model[length-1].X - model[0].X; c.Sorts() && span > 0 {
			p.X = left + (p.X-model[0].X)/span*width
		}
		run[i] = geom.Point{X: p.X, Y: p.Y + c.step()*c.step()*c.box.size().Y}
	}
}
