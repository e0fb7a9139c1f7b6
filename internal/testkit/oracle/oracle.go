// Package oracle is the reference that tests compare with: convex hulls in rational
// arithmetic, and inputs that are hard on everything else. It shares only the Point type
// with the engine.
package oracle

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// Rat is x as a rational number.
func Rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// Diff is a - b.
func Diff(a, b float64) *big.Rat { return new(big.Rat).Sub(Rat(a), Rat(b)) }

// Cross is (b-a) × (d-c).
func Cross(a, b, c, d geom.Point) *big.Rat {
	l, r := Diff(b.X, a.X), Diff(b.Y, a.Y)
	return l.Sub(l.Mul(l, Diff(d.Y, c.Y)), r.Mul(r, Diff(d.X, c.X)))
}

// exact is a point with its coordinates as integers, over a denominator that all share.
type exact struct {
	geom.Point
	x, y *big.Int
}

// Hull returns the strict hull, counter-clockwise from the least point. It is Graham's scan
// in order of angle, which is none of the engine's algorithms.
func Hull(points []geom.Point) []geom.Point {
	all := distinct(points)
	if len(all) == 0 {
		return []geom.Point{}
	}
	var t turner
	// Points on one ray from the least point are already in order of distance.
	slices.SortStableFunc(all[1:], func(a, b exact) int { return t.turn(all[0], b, a) })
	stack := []exact{all[0]}
	for _, p := range all[1:] {
		for len(stack) >= 2 && t.turn(stack[len(stack)-2], stack[len(stack)-1], p) <= 0 {
			stack = stack[:len(stack)-1]
		}
		stack = append(stack, p)
	}
	hull := make([]geom.Point, len(stack))
	for i, p := range stack {
		hull[i] = p.Point
	}
	return hull
}

// distinct sorts the points by (x, y), drops repeats and makes them exact.
func distinct(points []geom.Point) []exact {
	points = slices.Clone(points)
	slices.SortFunc(points, func(a, b geom.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	points = slices.Compact(points)
	// Every denominator is a power of two, so the largest is common to all.
	places := 0
	for _, p := range points {
		places = max(places, Rat(p.X).Denom().BitLen(), Rat(p.Y).Denom().BitLen())
	}
	whole := func(x float64) *big.Int {
		r := Rat(x)
		return new(big.Int).Lsh(r.Num(), uint(places-r.Denom().BitLen()))
	}
	all := make([]exact, len(points))
	for i, p := range points {
		all[i] = exact{p, whole(p.X), whole(p.Y)}
	}
	return all
}

// turner holds the temporaries of an orientation test.
type turner struct{ u, v, l, r big.Int }

func (t *turner) turn(a, b, c exact) int {
	t.l.Mul(t.u.Sub(b.x, a.x), t.v.Sub(c.y, a.y))
	t.r.Mul(t.u.Sub(b.y, a.y), t.v.Sub(c.x, a.x))
	return t.l.Cmp(&t.r)
}
