package sample

import (
	"math"
	"math/rand/v2"

	"github.com/hullscope/hullscope/geom"
)

// Go may fuse a product into a following sum, and its sine and logarithm differ in the last
// bit between processors. So these shapes use only operations that IEEE 754 rounds one way
// (+, -, *, / and the square root), and every product that feeds a sum goes through mul.

type source struct{ *rand.Rand }

// mul is a product that is never fused: an explicit conversion forces the rounding.
func mul(a, b float64) float64 { return float64(a * b) }

func scale(p geom.Point, k float64) geom.Point { return geom.Point{X: mul(p.X, k), Y: mul(p.Y, k)} }

func add(p, q geom.Point) geom.Point { return geom.Point{X: p.X + q.X, Y: p.Y + q.Y} }

func norm2(p geom.Point) float64 { return mul(p.X, p.X) + mul(p.Y, p.Y) }

// ln is the natural logarithm of a positive x, from the series for 2 atanh((m-1)/(m+1)).
func ln(x float64) float64 {
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = m+m, e-1
	}
	z := (m - 1) / (m + 1)
	sum := 0.0
	for k := 21.0; k > 0; k -= 2 {
		sum = mul(sum, mul(z, z)) + 2/k
	}
	return mul(sum, z) + mul(float64(e), math.Ln2)
}

// unit is uniform in [0, 1).
func (s source) unit() float64 { return mul(float64(s.Uint64()>>11), 0x1p-53) }

// signed is uniform in [-1, 1).
func (s source) signed() float64 { return mul(s.unit(), 2) - 1 }

func (s source) square() geom.Point { return geom.Point{X: s.unit(), Y: s.unit()} }

// disk never gives the origin, which has no direction.
func (s source) disk() geom.Point {
	for {
		p := geom.Point{X: s.signed(), Y: s.signed()}
		if r2 := norm2(p); r2 > 0 && r2 < 1 {
			return p
		}
	}
}

func (s source) circle() geom.Point {
	p := s.disk()
	r := math.Sqrt(norm2(p))
	return geom.Point{X: p.X / r, Y: p.Y / r}
}

// gaussian is Marsaglia's polar method.
func (s source) gaussian() geom.Point {
	p := s.disk()
	r2 := norm2(p)
	return scale(p, math.Sqrt(mul(-2, ln(r2))/r2))
}

// kuzmin inverts the share of points within radius r, which is 1 - 1/sqrt(1 + r^2).
func (s source) kuzmin() geom.Point {
	outside := 1 - s.unit()
	return scale(s.circle(), math.Sqrt(1/mul(outside, outside)-1))
}

func (s source) annulus() geom.Point {
	const inner2 = 0.9 * 0.9
	r := math.Sqrt(inner2 + mul(1-inner2, s.unit()))
	return scale(s.circle(), r)
}

func (s source) clusters(points []geom.Point) {
	var clumps [6]struct {
		centre geom.Point
		spread float64
	}
	for i := range clumps {
		clumps[i].centre = s.disk()
		clumps[i].spread = 0.04 + mul(0.06, s.unit())
	}
	for i := range points {
		c := clumps[s.IntN(len(clumps))]
		points[i] = add(c.centre, scale(s.gaussian(), c.spread))
	}
}

// grid leaves about a fifth of the cells empty, so that the seed changes the shape.
func (s source) grid(points []geom.Point) {
	n := len(points)
	side := int(math.Ceil(math.Sqrt(float64(n + n/4))))
	for cell, taken := 0, 0; taken < n; cell++ {
		if s.IntN(side*side-cell) < n-taken {
			points[taken] = geom.Point{X: float64(cell / side), Y: float64(cell % side)}
			taken++
		}
	}
	s.Shuffle(n, func(i, j int) { points[i], points[j] = points[j], points[i] })
}

func (s source) line(points []geom.Point) {
	for i := range points {
		t := s.IntN(4 * len(points))
		points[i] = geom.Point{X: float64(2 * t), Y: float64(t)}
	}
}

// parabola takes x with 26 bits after the point, so that y needs no rounding.
func (s source) parabola() geom.Point {
	x := mul(float64(s.IntN(1<<27)-1<<26), 0x1p-26)
	return geom.Point{X: x, Y: 1 - mul(x, x)}
}

// arcs keeps each arc in its own half of the input. The lists that Algorithm 2 builds from
// either half then stay long, and overlap in x when they meet.
func (s source) arcs(points []geom.Point) {
	for i := range points {
		p := s.circle()
		points[i] = geom.Point{X: -math.Abs(p.X), Y: math.Abs(p.Y)}
		if i >= len(points)/2 {
			points[i] = add(points[i], geom.Point{X: 0.25, Y: 0.25})
		}
	}
}
