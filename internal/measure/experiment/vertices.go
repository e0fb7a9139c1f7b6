package experiment

import (
	"math"

	"gonum.org/v1/gonum/mathext"
)

// These are the expected numbers of vertices. The integrals count edges: a pair of points
// makes one if its line has all the rest on one side.

// longSum is the number of terms past which a sum's series is right to the last bit.
const longSum = 1000

func harmonic(n int) (sum float64) {
	if size := float64(n); n > longSum {
		return math.Log(size) + eulerGamma + 1/(2*size) - 1/(12*size*size) + 1/(120*math.Pow(size, 4))
	}
	for k := n; k > 0; k-- {
		sum += 1 / float64(k)
	}
	return sum
}

func squareVertices(n int) float64 {
	sum := harmonic(n) - math.Ldexp(1/float64(n), -n)
	for k := min(n, longSum); k > 0; k-- {
		sum -= math.Ldexp(1/float64(k), -k)
	}
	return 8.0 / 3 * sum
}

func orderedPairs(n int) float64 { return float64(n) * float64(n-1) }

// allMiss is the chance that so many points all miss a share of the distribution.
func allMiss(share float64, points int) float64 {
	return math.Exp(float64(points) * math.Log1p(-min(share, 1)))
}

func gaussianVertices(n int) float64 {
	const reach, panels = 9, 2048
	return 2 * math.SqrtPi * orderedPairs(n) * integrate(-reach, reach, panels, func(p float64) float64 {
		return allMiss(math.Erfc(p/math.Sqrt2)/2, n-2) * math.Exp(-p*p) / (2 * math.Pi)
	})
}

// round is a member of the beta or the student family. A signed distance p from the centre is mapped to an x
// from 0 to 1: (1 − p)/2 for beta, and (1 − p/√(1 + p²))/2 for student. One coordinate of a point then has the
// distribution Beta(point, point), and the line through two points has Beta(line, line).
type round struct{ point, line float64 }

// vertices integrates over ln(x/(1 − x)). The peak moves out as n grows, but on that scale it keeps its width.
func (r round) vertices(n int) float64 {
	const panels, negligibleLog = 2048, 64
	reach, logWhole := 2*math.Acosh(math.Exp(negligibleLog/(2*r.line))), mathext.Lbeta(r.line, r.line)
	return orderedPairs(n) * integrate(-reach, reach, panels, func(z float64) float64 {
		beyond := mathext.RegIncBeta(r.point, r.point, 1/(1+math.Exp(math.Abs(z))))
		if z > 0 {
			beyond = 1 - beyond
		}
		return allMiss(beyond, n-2) * math.Exp(-2*r.line*math.Log(2*math.Cosh(z/2))-logWhole)
	})
}

// limit is that integral with each density replaced by its leading term at x = 0.
func (r round) limit(n int) float64 {
	ratio, logTail := r.line/r.point, math.Log(r.point)+mathext.Lbeta(r.point, r.point)
	factor := math.Exp(logGamma(ratio)+ratio*logTail-mathext.Lbeta(r.line, r.line)) / r.point
	return factor * math.Pow(float64(n), 2-ratio)
}

func regularArea(sides float64) float64 { return sides / 2 * math.Sin(2*math.Pi/sides) }

// regularVertices sweeps a line through the polygon, at each tilt from one of its edges. From one corner to the next
// the chord widens at a steady rate, so its square is linear in the area passed, and the sweep has a closed form.
func regularVertices(sides float64, n int) float64 {
	const panels, leastLog, mostLog, negligible = 256, -40, 4, 1e-18
	half, area := math.Pi/sides, regularArea(sides)
	return 2 * sides / 3 * integrate(leastLog, mostLog, panels, func(u float64) float64 {
		// On this scale the tiny tilts that matter for large n have room, and both ends fade to nothing.
		tilt := -half * math.Expm1(-math.Exp(u))
		var sum, chord, passed float64
		// The line meets corners on its left and its right in turn.
		for corner, missed := 1.0, 1.0; corner < sides && missed > negligible; corner++ {
			older, newer, turn := (corner-1)*half+tilt, (corner+1)*half-tilt, tilt
			if int(corner)%2 == 0 {
				older, newer, turn = corner*half-tilt, corner*half+tilt, half-tilt
			}
			depth := 2 * math.Sin(corner*half) * math.Sin(turn)
			rate := 1/math.Tan(older) + 1/math.Tan(newer)
			strip := (chord + rate*depth/2) * depth / area
			// This is the chance that the first point met is in the strip, in a form that keeps a thin strip's digits.
			first := -missed * math.Expm1(float64(n)*math.Log1p(-min(1, strip/(1-passed))))
			sum += rate * first
			chord += rate * depth
			passed += strip
			missed = allMiss(passed, n)
		}
		return half * math.Exp(u-math.Exp(u)) * sum
	})
}

func logGamma(x float64) float64 {
	log, _ := math.Lgamma(x) // the sign is that of a positive x
	return log
}

// integrate is Simpson's rule.
func integrate(lo, hi, panels float64, f func(float64) float64) float64 {
	width, sum := (hi-lo)/panels, f(lo)-f(hi)
	for i := 1.0; i <= panels; i++ {
		sum += 4*f(lo+(i-0.5)*width) + 2*f(lo+i*width)
	}
	return sum * width / 6
}
