package oracle

import (
	"math"
	"math/rand/v2"

	"github.com/hullscope/hullscope/geom"
)

// Family is a kind of test input.
type Family struct {
	Name string
	// point draws point i of n.
	point func(r *rand.Rand, i, n int) geom.Point
}

// Points draws n points.
func (f Family) Points(n int, seed uint64) []geom.Point {
	r := rand.New(rand.NewPCG(seed, uint64(n)))
	points := make([]geom.Point, n)
	for i := range points {
		points[i] = f.point(r, i, n)
	}
	return points
}

// Families lists them all: the ordinary and round, then the degenerate, then the extreme.
func Families() []Family { return append(append(Round(), Degenerate()...), Extreme()...) }

// Round lists inputs with long hulls, which reach Algorithm 2's partitions and long bridges.
func Round() []Family {
	return []Family{
		{"disk", func(r *rand.Rand, _, _ int) geom.Point { return polar(r, math.Sqrt(r.Float64())) }},
		{"circle", func(r *rand.Rand, _, _ int) geom.Point { return polar(r, 1) }},
		{"thin annulus", func(r *rand.Rand, _, _ int) geom.Point { return polar(r, 1-r.Float64()/1000) }},
		{"circle with outliers", func(r *rand.Rand, _, n int) geom.Point {
			if r.IntN(n) < 4 {
				return polar(r, 1+r.Float64()/4)
			}
			return polar(r, 1)
		}},
		{"crossing arcs", func(r *rand.Rand, i, n int) geom.Point {
			p, shift := polar(r, 1), float64(3*i/n)/8
			return xy(shift-math.Abs(p.X), shift+math.Abs(p.Y))
		}},
		{"integer parabolas", func(r *rand.Rand, i, n int) geom.Point {
			x, which := float64(r.IntN(n)), float64(4*i/n)
			return xy(x, which*x*float64(n)/8-(x-float64(n))*(x-float64(n))-which*float64(n*n)/16)
		}},
	}
}

// Degenerate lists inputs full of ties.
func Degenerate() []Family {
	return []Family{
		{"identical", func(*rand.Rand, int, int) geom.Point { return xy(3, -7) }},
		{"few distinct", func(r *rand.Rand, _, _ int) geom.Point { return xy(whole(r, 3), whole(r, 3)) }},
		{"grid", func(r *rand.Rand, _, _ int) geom.Point { return xy(whole(r, 12), whole(r, 12)) }},
		{"equal x", func(r *rand.Rand, _, _ int) geom.Point { return xy(whole(r, 4), r.Float64()) }},
		{"vertical", func(r *rand.Rand, _, n int) geom.Point { return xy(1, whole(r, n)) }},
		{"horizontal", func(r *rand.Rand, _, n int) geom.Point { return xy(whole(r, n), 1) }},
		{"collinear", func(r *rand.Rand, _, n int) geom.Point { t := whole(r, n); return xy(3*t, -2*t) }},
		{"nearly collinear", func(r *rand.Rand, _, _ int) geom.Point { t := r.Float64(); return xy(t, 0.1+t/3) }},
		{"diamond", func(r *rand.Rand, _, n int) geom.Point {
			t := whole(r, n)
			return xy(t, float64(n)-t).Turn(r.IntN(4))
		}},
		{"rounded circle", func(r *rand.Rand, _, n int) geom.Point {
			p := polar(r, float64(n))
			return xy(math.Round(p.X), math.Round(p.Y))
		}},
		{"signed zeros", func(r *rand.Rand, _, _ int) geom.Point { return xy(whole(r, 2), 0).Turn(r.IntN(4)) }},
	}
}

// Extreme lists inputs on which plain floating point overflows, underflows or has no bits left.
func Extreme() []Family {
	return []Family{
		{"huge", func(r *rand.Rand, _, _ int) geom.Point { return polar(r, 1.7e308*math.Sqrt(r.Float64())) }},
		{"subnormal", func(r *rand.Rand, _, _ int) geom.Point { return polar(r, 200*math.SmallestNonzeroFloat64) }},
		{"mixed scales", func(r *rand.Rand, _, _ int) geom.Point {
			return xy(math.Ldexp(r.Float64()-0.5, r.IntN(2098)-1074), math.Ldexp(r.Float64()-0.5, r.IntN(2098)-1074))
		}},
		{"last bits", func(r *rand.Rand, _, _ int) geom.Point {
			return xy(0.5+whole(r, 64)*0x1p-53, 0.5+whole(r, 64)*0x1p-53)
		}},
	}
}

func xy(x, y float64) geom.Point { return geom.Point{X: x, Y: y} }

func whole(r *rand.Rand, below int) float64 { return float64(r.IntN(below)) }

func polar(r *rand.Rand, radius float64) geom.Point {
	sin, cos := math.Sincos(2 * math.Pi * r.Float64())
	return xy(radius*cos, radius*sin)
}
