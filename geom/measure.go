package geom

import (
	"math"
	"math/big"
	"slices"

	"github.com/hullscope/hullscope/internal/filter"
)

// Area returns the area inside a ring, positive if the ring is counter-clockwise. It is
// right to a few units in the last place however thin or far from the origin the ring is,
// and NaN if a point is not finite.
func Area(ring []Point) float64 {
	if len(ring) < 3 {
		return 0
	}
	// The shoelace sum in double-double arithmetic. A step is off by under 4u^2 times
	// the sizes that it handles, and mass adds those up.
	var sum pair
	mass, prev := 0.0, ring[len(ring)-1]
	for _, p := range ring {
		for _, term := range [...]pair{twoProduct(prev.X, p.Y), twoProduct(-prev.Y, p.X)} {
			mass += math.Abs(sum.hi) + math.Abs(term.hi) + 0x1p-900
			high := twoSum(sum.hi, term.hi)
			sum = twoSum(high.hi, high.lo+(sum.lo+term.lo))
		}
		prev = p
	}
	if math.Abs(sum.hi) > 4*filter.Roundoff*mass {
		return sum.hi / 2
	}
	return areaBig(ring)
}

func areaBig(ring []Point) float64 {
	if slices.ContainsFunc(ring, func(p Point) bool { return !p.Finite() }) {
		return math.NaN()
	}
	sum := newBig()
	for i := 2; i < len(ring); i++ {
		sum.Add(sum, crossBig(ring[0], ring[i-1], ring[0], ring[i]))
	}
	area, _ := bigMul(sum, big.NewFloat(0.5)).Float64()
	return area
}

// Perimeter returns the length of a closed ring, so two points give twice their distance.
func Perimeter(ring []Point) float64 {
	var sum, lost float64
	for i, p := range ring {
		next := ring[(i+1)%len(ring)]
		step := twoSum(sum, math.Hypot(next.X-p.X, next.Y-p.Y))
		sum, lost = step.hi, lost+step.lo
	}
	if math.IsInf(sum, 0) {
		return sum
	}
	return sum + lost
}
