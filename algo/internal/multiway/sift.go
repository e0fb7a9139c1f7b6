package multiway

import (
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// minSifted is above the paper's base case, which is therefore a plain sort and scan.
const minSifted = 64

// sift is the kernel that spares a large base case most of its sorting. A point below and to
// the right of another is on no quarter hull. So it picks three points, the leftmost, the
// highest and one far up and to the left, and drops what they hide. That takes comparisons
// alone, and any three points would be safe. It returns how many are left at the front.
func sift(t *par.Task, a heads) int {
	if a.Len() < minSifted {
		return a.Len()
	}
	points := a.Read(t, 0, a.Len())
	left, top, corner := points[0], points[0], points[0]
	reach := corner.Y - corner.X
	for _, p := range points {
		if p.X < left.X {
			left = p
		}
		if p.Y > top.Y {
			top = p
		}
		if p.Y-p.X > reach {
			corner, reach = p, p.Y-p.X
		}
	}
	points = a.Write(t, 0, a.Len())
	kept := 0
	for _, p := range points {
		points[kept] = p
		// Each of the three hides its own copies too.
		shows := par.Count(p.X < corner.X) | par.Count(p.Y > corner.Y)
		shows &= par.Count(p.Y > left.Y) & par.Count(p.X < top.X)
		kept += shows
	}
	t.Work(2 * len(points))
	three := [...]geom.Point{left, corner, top}
	for i, p := range three {
		if !slices.Contains(three[:i], p) {
			points[kept] = p
			kept++
		}
	}
	return kept
}
