package cull

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// The boxes are proposed by plain floating point and then proved by the exact predicate, so
// no rounding is analysed here. A box that fails its proof is left empty.

// boxes maps x to a slab and each slab to an open range of y.
type boxes struct {
	origin, scale float64
	// ranges has an empty range at each end, which takes every x outside the slabs.
	ranges []yRange
}

// yRange is the y strictly between low and high. The zero yRange is empty.
type yRange struct{ low, high float64 }

// position is the slab of x, with a fraction. Each of its operations is monotone, and so it is.
func (b *boxes) position(x float64) float64 { return (x - b.origin) * b.scale }

// fit puts boxes inside a hull. It returns nil if there is no room for any.
func fit(hull []geom.Point, slabs int) *boxes {
	if len(hull) < 3 {
		return nil
	}
	lower, upper := chains(hull)
	left := lower[0].X
	width := (lower[len(lower)-1].X - left) / float64(slabs)
	b := &boxes{origin: left - width, scale: 1 / width, ranges: make([]yRange, slabs+2)}
	// A box is a little wider than its slab, so that rounding cannot put a point of the slab outside it.
	const overhang = 1.0 / 64
	for s := 2; s < slabs; s++ {
		from, to := b.origin+(float64(s)-overhang)*width, b.origin+(float64(s+1)+overhang)*width
		if b.position(from) < float64(s) && b.position(to) >= float64(s+1) {
			b.ranges[s] = yRange{
				low:  max(inside(lower, from, +1), inside(lower, to, +1)),
				high: min(inside(upper, from, -1), inside(upper, to, -1)),
			}
		}
	}
	return b
}

// chains splits a hull into its lower and upper chains, both from left to right.
func chains(hull []geom.Point) (lower, upper []geom.Point) {
	greatest := slices.Index(hull, slices.MaxFunc(hull, geom.Compare))
	upper = append(slices.Clone(hull[greatest:]), hull[0])
	slices.Reverse(upper)
	return hull[:greatest+1], upper
}

// inside returns a y just on the inner side of a chain at x: above it if side is +1 and below
// if -1. Where it can prove no such y, it returns the infinity that leaves the range empty.
// The hull is convex, so a box with its corners inside is inside.
func inside(chain []geom.Point, x float64, side int) float64 {
	next, _ := slices.BinarySearchFunc(chain, geom.Point{X: x, Y: math.Inf(1)}, geom.Compare)
	if next == 0 || next == len(chain) {
		return math.Inf(side)
	}
	a, b := chain[next-1], chain[next]
	margin := 0x1p-49 * (math.Abs(a.Y) + math.Abs(b.Y))
	p := geom.Point{X: x, Y: a.Y + (x-a.X)/(b.X-a.X)*(b.Y-a.Y) + float64(side)*margin}
	if !p.Finite() || geom.Orient(a, b, p) == -side {
		return math.Inf(side)
	}
	return p.Y
}
