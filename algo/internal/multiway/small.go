package multiway

import (
	"slices"

	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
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
	for _, p := range points {
		out[kept] = p
		inside := par.Count(monotone.SurelyRight(e.left, e.top, p)) & par.Count(monotone.SurelyRight(e.top, e.right, p)) &
			par.Count(monotone.SurelyRight(e.right, e.bottom, p)) & par.Count(monotone.SurelyRight(e.bottom, e.left, p))
		kept += 1 - inside
	}
	return kept
}
