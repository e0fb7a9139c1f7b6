package search

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// Shrink makes a failing input as small and as plain as it can. The result is the last input for
// which fails was true, or else points. Once stop is true it gives up, and returns that.
func Shrink(points []geom.Point, fails func([]geom.Point) bool, stop func() bool) []geom.Point {
	s := shrinker{points, fails, stop}
	s.try(slices.SortedFunc(slices.Values(points), geom.Compare))
	s.thin()
	if s.snap() {
		s.thin()
	}
	return s.points
}

type shrinker struct {
	points []geom.Point
	fails  func([]geom.Point) bool
	stop   func() bool
}

// try takes other points if they fail too.
func (s *shrinker) try(points []geom.Point) bool {
	if !slices.Equal(points, s.points) && (s.stop() || !s.fails(points)) {
		return false
	}
	s.points = points
	return true
}

// thin removes runs of points until none can go, not even a single point.
//
// Removing a point shifts every later one into another leaf or list, which often hides
// the failure. Removing a whole leaf's worth does not, so short runs are tried at every
// length and, once few points are left, at every place, where plain halving would skip most.
func (s *shrinker) thin() {
	const short, few = 8, 100
	for before := math.MaxInt; len(s.points) < before && !s.stop(); {
		before = len(s.points)
		for length := before / 2; length > short; length /= 2 {
			s.remove(length, length)
		}
		for length := short; length > 0; length-- {
			s.remove(length, length)
		}
		for length := 2; length <= short && before <= few && len(s.points) == before; length++ {
			s.remove(length, 1)
		}
	}
}

// remove tries the input without each run of a length, the runs starting stride apart.
func (s *shrinker) remove(length, stride int) {
	for at := 0; at+length <= len(s.points) && !s.stop(); {
		if points := s.points; !s.try(slices.Concat(points[:at], points[at+length:])) {
			at += stride
		}
	}
}

// snap moves the points to the coarsest integer grid on which they still fail, if there is one.
func (s *shrinker) snap() bool {
	points := s.points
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
		if s.try(snapped) {
			return true
		}
	}
	return false
}
