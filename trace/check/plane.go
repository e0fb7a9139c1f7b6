package check

import (
	"slices"
	"sort"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
)

// plane is the points of one pass. Its methods are the checker's own, plain hull algorithms.
type plane []geom.Point

func planeOf(t *trace.Trace, turn trace.Turn) plane {
	p := make(plane, len(t.Points))
	for i := range p {
		yield.Every(i)
		p[i] = t.Point(turn, trace.PointID(i))
	}
	return p
}

func indices(lo, hi trace.PointID) []trace.PointID {
	ids := make([]trace.PointID, hi-lo)
	for i := range ids {
		ids[i] = lo + trace.PointID(i)
	}
	return ids
}

// side is positive if c is to the left of the line from a to b.
func (p plane) side(a, b, c trace.PointID) int { return geom.Orient(p[a], p[b], p[c]) }

func (p plane) order(a, b trace.PointID) int { return geom.Compare(p[a], p[b]) }

// ghost reports whether a point of a sorted array repeats the one before.
func (p plane) ghost(i trace.PointID) bool { return i > 0 && p[i] == p[i-1] }

// firsts lists the points of a sorted range that do not repeat the one before.
func (p plane) firsts(lo, hi trace.PointID) []trace.PointID {
	return slices.DeleteFunc(indices(lo, hi), p.ghost)
}

// upperHull reduces distinct, sorted points to those that make strict right turns, in place.
func (p plane) upperHull(ids []trace.PointID) []trace.PointID {
	hull := ids[:0]
	for i, id := range ids {
		yield.Every(i + 1)
		for len(hull) > 1 && p.side(hull[len(hull)-2], hull[len(hull)-1], id) >= 0 {
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, id)
	}
	return hull
}

// quarterHull reduces any points, in place, to the part of their hull on which x and y both rise.
func (p plane) quarterHull(ids []trace.PointID) []trace.PointID {
	if len(ids) == 0 {
		return nil
	}
	// Only what lies above the leftmost point and left of the highest can matter, which spares most of the sort.
	first, last := ids[0], ids[0]
	for i, id := range ids {
		yield.Every(i + 1)
		if q, f := p[id], p[first]; q.X < f.X || (q.X == f.X && q.Y > f.Y) {
			first = id
		}
		if q, l := p[id], p[last]; q.Y > l.Y || (q.Y == l.Y && q.X < l.X) {
			last = id
		}
	}
	ids = slices.DeleteFunc(ids, func(id trace.PointID) bool {
		q := p[id]
		return id != first && id != last && (q.Y <= p[first].Y || q.X >= p[last].X)
	})
	return p.upperHull(p.sorted(ids))
}

// sorted sorts in place, and keeps one index for each distinct point.
func (p plane) sorted(ids []trace.PointID) []trace.PointID {
	yield.SortFunc(ids, p.order)
	return slices.CompactFunc(ids, func(a, b trace.PointID) bool { return p[a] == p[b] })
}

// hull is the whole hull, counter-clockwise from the least point.
func (p plane) hull() []trace.PointID {
	rising := p.sorted(indices(0, trace.PointID(len(p))))
	if len(rising) < 2 {
		return rising
	}
	falling := slices.Clone(rising)
	slices.Reverse(falling)
	upper, lower := p.upperHull(rising), p.upperHull(falling)
	ring := slices.Concat(upper[1:], lower[1:])
	slices.Reverse(ring)
	return ring
}

// firstNotIn finds a point of one list that equals none of another, or gives None.
func (p plane) firstNotIn(ids, others []trace.PointID) trace.PointID {
	others = p.sorted(slices.Clone(others))
	return item(ids, slices.IndexFunc(ids, func(id trace.PointID) bool {
		_, found := slices.BinarySearchFunc(others, id, p.order)
		return !found
	}))
}

// convex reports whether a chain advances in (x, y) order and always turns strictly right.
func (p plane) convex(chain []trace.PointID) bool {
	for i := 1; i < len(chain); i++ {
		if p.order(chain[i-1], chain[i]) >= 0 || (i > 1 && p.side(chain[i-2], chain[i-1], chain[i]) >= 0) {
			return false
		}
	}
	return true
}

// bridge returns the places of the ends of the common tangent of two convex chains, x left
// of y: of several on one line, the two furthest apart. It nests two binary searches, which is
// slower than the algorithms' search and has none of its cases.
func (p plane) bridge(x, y []trace.PointID) (onX, onY int) {
	touch := func(from trace.PointID) int {
		return sort.Search(len(y)-1, func(i int) bool { return p.side(from, y[i], y[i+1]) < 0 })
	}
	onX = sort.Search(len(x)-1, func(i int) bool { return p.side(x[i], y[touch(x[i])], x[i+1]) <= 0 })
	return onX, touch(x[onX])
}

// steeper is positive if line b is steeper than line a.
func (p plane) steeper(a, b trace.Range) int {
	return geom.Cross(p[a.First], p[a.Last], p[b.First], p[b.Last])
}

func (p plane) rises(a, b trace.PointID) bool { return p[a].X < p[b].X && p[a].Y < p[b].Y }

// same reports whether two indices, which may be None, name equal points.
func (p plane) same(a, b trace.PointID) bool {
	return a == b || (a != trace.None && b != trace.None && p[a] == p[b])
}

// crossesBy reports whether the lines ab and cd cross at or before a point, in (x, y) order.
func (p plane) crossesBy(a, b, c, d, by trace.PointID) bool {
	return geom.CompareCrossing(p[a], p[b], p[c], p[d], p[by]) <= 0
}
