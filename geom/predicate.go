package geom

import (
	"math"

	"github.com/hullscope/hullscope/internal/filter"
)

// Each predicate is the sign of a polynomial, found in up to three stages: a float
// filter, error-free float arithmetic (expansion.go), and math/big where a product
// could overflow or underflow (big.go).
// The package filter explains how the filters count roundings.

// Orient returns +1 if a, b, c turn counter-clockwise, -1 if they turn clockwise and 0 if
// they are collinear. The points must be finite.
func Orient(a, b, c Point) int { return Cross(a, b, a, c) }

// Cross returns the sign of the cross product (b-a) × (d-c): +1 if the second direction
// is counter-clockwise from the first. The points must be finite.
func Cross(a, b, c, d Point) int {
	det, bound := filter.Cross(b.X-a.X, b.Y-a.Y, d.X-c.X, d.Y-c.Y)
	if det > bound {
		return 1
	}
	if det < -bound {
		return -1
	}
	return crossExact(a, b, c, d)
}

// CompareCrossing places the point where the lines ab and cd cross against s, as [Compare]
// would if that point could be stored exactly. It returns 0 if there is no single such
// point. The points must be finite.
func CompareCrossing(a, b, c, d, s Point) int {
	// The crossing is a + (b-a)*num/den, with den = (d-c)×(b-a) and num = (d-c)×(c-a).
	den := Cross(c, d, a, b)
	if x := crossingSide(a, b, c, d, s); x != 0 || den == 0 {
		return x * den
	}
	// A clockwise quarter turn brings y into the place of x and keeps cross products.
	return crossingSide(a.Turn(3), b.Turn(3), c.Turn(3), d.Turn(3), s.Turn(3)) * den
}

// crossingSide is the sign of (a.X-s.X)*den + (b.X-a.X)*num.
func crossingSide(a, b, c, d, s Point) int {
	ex, ey, dx, sx := d.X-c.X, d.Y-c.Y, b.X-a.X, a.X-s.X
	denL, denR := ex*(b.Y-a.Y), ey*dx
	numL, numR := ex*(c.Y-a.Y), ey*(c.X-a.X)
	// Each of the four terms has six roundings before the last sum. An underflow in den or
	// num is scaled by the factor that follows it, so Tiny goes in at both places.
	size := math.Abs(sx)*(math.Abs(denL)+math.Abs(denR)+filter.Tiny) + math.Abs(dx)*(math.Abs(numL)+math.Abs(numR)+filter.Tiny)
	value, bound := sx*(denL-denR)+dx*(numL-numR), 8*filter.Roundoff*size+filter.Tiny
	if value > bound {
		return 1
	}
	if value < -bound {
		return -1
	}
	return crossingExact(a, b, c, d, s)
}
