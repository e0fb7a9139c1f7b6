package multiway

import (
	"slices"

	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/filter"
	"github.com/hullscope/hullscope/trace"
)

// smallHull is the tuned base case for a whole input. Four passes would be mostly overhead,
// so it sorts once and makes Andrew's two scans.
func (c Config) smallHull(t *par.Task, points []geom.Point) []geom.Point {
	t.Phase(trace.PhaseLeaf)
	s := newScratch(t, len(points))
	defer s.free(t)
	sorted := c.sortSingles(t, &s, keepOuter(points, s.a.Unmetered())).Unmetered()
	if sorted[0] == sorted[len(sorted)-1] {
		return []geom.Point{monotone.Unsigned(sorted[0])}
	}

	stack := par.Points.Alloc(t, "stack", 2*len(sorted))
	defer stack.Free(t)
	ring := stack.Unmetered()
	// The chains run clockwise, and the second starts on the first one's last point.
	upper := leftChain(sorted, ring)
	slices.Reverse(sorted)
	lower := leftChain(sorted, ring[upper-1:])
	hull := make([]geom.Point, upper+lower-2)
	for i := range hull {
		hull[i] = monotone.Unsigned(ring[len(hull)-i])
	}
	return hull
}

// leftChain writes the part of the hull that is left of the line from the first of the sorted
// points to the last, with its ends, and returns its length.
func leftChain(sorted, out []geom.Point) (size int) {
	first, last, count := sorted[0], sorted[len(sorted)-1], 0
	for _, p := range sorted {
		out[count] = p
		count += 1 - par.Count(monotone.SurelyRight(first, last, p))
	}
	for _, p := range out[:count] {
		size = pushRightTurn(out, size, p)
	}
	return size
}

// keepOuter copies the points to out, less those that are surely inside the quadrilateral of
// the four extremes, and returns their number. This is Akl and Toussaint's heuristic.
func keepOuter(points, out []geom.Point) (kept int) {
	e := extremesOf(points)
	// No difference of two points exceeds the extremes' box, and rounding keeps that order,
	// so the error bound for the box serves every test.
	width, height := e.right.X-e.left.X, e.top.Y-e.bottom.Y
	_, bound := filter.Cross(width, height, width, height)
	for _, p := range points {
		out[kept] = p
		lx, ly, tx, ty := e.left.X-p.X, e.left.Y-p.Y, e.top.X-p.X, e.top.Y-p.Y
		rx, ry, bx, by := e.right.X-p.X, e.right.Y-p.Y, e.bottom.X-p.X, e.bottom.Y-p.Y
		kept += 1 - clockwise(lx, ly, tx, ty, bound)&clockwise(tx, ty, rx, ry, bound)&clockwise(rx, ry, bx, by, bound)&clockwise(bx, by, lx, ly, bound)
	}
	return kept
}

// clockwise is 1 if u × v is negative by more than bound, and otherwise 0.
func clockwise(ux, uy, vx, vy, bound float64) int {
	det, _ := filter.Cross(ux, uy, vx, vy)
	return par.Count(det < -bound)
}
