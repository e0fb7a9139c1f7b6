// Package filter is the first stage of geom's exact cross product. It stands apart because it
// is small enough to be inlined, so the hottest loops call geom only when it cannot decide.
//
// It counts roundings. With u = 2^-53, a term that passes through k of them is off by a
// factor within (1±u)^k. Fusing a multiply and an add only removes a rounding, so the counts
// are upper bounds on every processor. Differences never underflow, and a product that does
// is off by less than 2^-1074, which Tiny covers. Overflow makes the bound infinite or NaN,
// and then no comparison with it holds.
package filter

import "math"

// The terms of an error bound.
const (
	Roundoff = 0x1p-53
	Tiny     = 0x1p-1000
)

// Cross returns u × v, where each coordinate is one rounded difference. The exact product
// has the sign of det if det > bound or det < -bound.
func Cross(ux, uy, vx, vy float64) (det, bound float64) {
	// l and r have three roundings each, and the subtraction keeps the sign. A fourth u
	// covers the second-order terms and the bound's own roundings. Where l and r differ
	// in sign nothing cancels, so |l+r| can stand for |l|+|r|.
	l, r := ux*vy, uy*vx
	return l - r, 4*Roundoff*math.Abs(l+r) + Tiny
}
