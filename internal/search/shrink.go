package search

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// shrink makes the failing input as small and as plain as it can.
func (s *searcher) shrink() {
	s.fails(slices.SortedFunc(slices.Values(s.result.Points), geom.Compare))
	s.thin()
	if s.snap() {
		s.thin()
	}
}

// thin removes runs of points until none can go, not even a single point.
//
// Removing a point shifts every later one into another leaf or list, which often hides
// the failure. Removing a whole leaf's worth does not, so short runs are tried at every
// length and, once few points are left, at every place, where plain halving would skip most.
func (s *searcher) thin() {
	const short, few = 8, 100
	for before := math.MaxInt; len(s.result.Points) < before && s.err == nil; {
		before = len(s.result.Points)
		for length := before / 2; length > short; length /= 2 {
			s.remove(length, length)
		}
		for length := short; length > 0; length-- {
			s.remove(length, length)
		}
		for length := 2; length <= short && before <= few && len(s.result.Points) == before; length++ {
			s.remove(length, 1)
		}
	}
}

// remove tries the input without each run of a length, the runs starting stride apart.
func (s *searcher) remove(length, stride int) {
	for at := 0; at+length <= len(s.result.Points) && s.err == nil; {
		if points := s.result.Points; !s.fails(slices.Concat(points[:at], points[at+length:])) {
			at += stride
		}
	}
}

// snap moves the points to the coarsest integer grid on which they still fail, if there is one.
func (s *searcher) snap() bool {
	points := s.result.Points
	lo, hi := geom.Point{X: math.Inf(1), Y: math.Inf(1)}, geom.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, p := range points {
		lo, hi = geom.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}, geom.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
	}
	extent := max(hi.X-lo.X, hi.Y-lo.Y)
	for cells := 10.0; cells <= 1e6 && extent > 0; cells *= 10 {
		snapped := make([]geom.Point, len(points))
		for i, p := range points {
			snapped[i] = geom.Point{X: math.Round((p.X - lo.X) / extent * cells), Y: math.Round((p.Y - lo.Y) / extent * cells)}
		}
		if s.fails(snapped) {
			return true
		}
	}
	return false
}
