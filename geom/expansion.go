package geom

import (
	"cmp"
	"math"
)

// The exact stage, after Shewchuk's "Adaptive Precision Floating-Point Arithmetic and Fast
// Robust Geometric Predicates". It allocates nothing, so grids and lines stay fast.

// pair is the exact value hi + lo, where hi is that value rounded.
type pair struct{ hi, lo float64 }

func twoSum(a, b float64) pair {
	hi := a + b
	fromB := hi - a
	return pair{hi, (a - (hi - fromB)) + (b - fromB)}
}

// twoProduct is exact unless the product overflows or its low part underflows.
func twoProduct(a, b float64) pair {
	hi := float64(a * b) // the conversion forbids fusing this into a later sum
	return pair{hi, math.FMA(a, b, -hi)}
}

// moderate reports whether products of up to three such parts stay exact: their lowest
// bits are then above 2^-1074 and their sums below 2^1023. It is false after an overflow.
func (p pair) moderate() bool {
	const least, most = 0x1p-300, 0x1p300
	hi := math.Abs(p.hi)
	return (hi == 0 || (hi >= least && hi <= most)) && (p.lo == 0 || math.Abs(p.lo) >= least)
}

// expansion is a sum of non-zero floats whose bits do not overlap, smallest first.
type expansion []float64

// plus adds x in place. The result is at most one term longer.
func (e expansion) plus(x float64) expansion {
	if x == 0 {
		return e
	}
	kept := 0
	for _, term := range e {
		sum := twoSum(x, term)
		x = sum.hi
		if sum.lo != 0 {
			e[kept] = sum.lo
			kept++
		}
	}
	if x == 0 {
		return e[:kept]
	}
	e = e[:kept+1]
	e[kept] = x
	return e
}

// plusProduct adds k times the sum of the terms: at most four new terms for each.
func (e expansion) plusProduct(k pair, terms ...float64) expansion {
	for _, term := range terms {
		hi, lo := twoProduct(k.hi, term), twoProduct(k.lo, term)
		e = e.plus(lo.lo).plus(lo.hi).plus(hi.lo).plus(hi.hi)
	}
	return e
}

// plusCross adds u × v: at most crossTerms new terms.
func (e expansion) plusCross(u, v vector) expansion {
	return e.plusProduct(u.x, v.y.lo, v.y.hi).plusProduct(u.y, -v.x.lo, -v.x.hi)
}

const crossTerms = 16

func (e expansion) sign() int {
	if len(e) == 0 {
		return 0
	}
	return cmp.Compare(e[len(e)-1], 0)
}

// vector is the exact difference of two points.
type vector struct{ x, y pair }

func between(from, to Point) vector {
	return vector{twoSum(to.X, -from.X), twoSum(to.Y, -from.Y)}
}

func (v vector) moderate() bool { return v.x.moderate() && v.y.moderate() }

func crossExact(a, b, c, d Point) int {
	u, v := between(a, b), between(c, d)
	if !u.moderate() || !v.moderate() {
		return crossBig(a, b, c, d).Sign()
	}
	if u.x.lo == 0 && u.y.lo == 0 && v.x.lo == 0 && v.y.lo == 0 {
		// Rounding keeps order, so the low parts matter only if the high parts tie.
		l, r := twoProduct(u.x.hi, v.y.hi), twoProduct(u.y.hi, v.x.hi)
		if l.hi != r.hi {
			return cmp.Compare(l.hi, r.hi)
		}
		return cmp.Compare(l.lo, r.lo)
	}
	var room [crossTerms]float64
	return expansion(room[:0]).plusCross(u, v).sign()
}

func crossingExact(a, b, c, d, s Point) int {
	ab, cd, ac, sa := between(a, b), between(c, d), between(a, c), between(s, a)
	if !ab.moderate() || !cd.moderate() || !ac.moderate() || !sa.x.moderate() {
		return crossingBig(a, b, c, d, s).Sign()
	}
	var denRoom, numRoom [crossTerms]float64
	var room [2 * 4 * crossTerms]float64
	den, num := expansion(denRoom[:0]).plusCross(cd, ab), expansion(numRoom[:0]).plusCross(cd, ac)
	return expansion(room[:0]).plusProduct(sa.x, den...).plusProduct(ab.x, num...).sign()
}
