package sample

import (
	"math"
	"slices"
	"sort"
	"sync"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/distribution"
)

// These keep to the arithmetic that shapes.go allows. Each family uses the same random numbers
// whatever its parameter, so a seed's points move smoothly as that changes.

// exp is e to the power x, for x up to 700, from the series for what is left after the powers of 2.
func exp(x float64) float64 {
	const underflow = -745
	if x < underflow {
		return 0
	}
	doublings := math.Round(x / math.Ln2)
	rest, sum := x-mul(doublings, math.Ln2), 1.0
	for _, reciprocal := range expTerms {
		sum = 1 + mul(sum, mul(rest, reciprocal))
	}
	return math.Ldexp(sum, int(doublings))
}

var expTerms = [...]float64{1. / 13, 1. / 12, 1. / 11, 1. / 10, 1. / 9, 1. / 8, 1. / 7, 1. / 6, 1. / 5, 1. / 4, 1. / 3, 1. / 2, 1}

// sincos is the sine and the cosine of an angle from -π to π, from their series.
func sincos(x float64) (sin, cos float64) {
	sin, cos = 1, 1
	for k := 30.0; k > 0; k -= 2 {
		sin = 1 - mul(sin, mul(x, x))/mul(k, k+1)
		cos = 1 - mul(cos, mul(x, x))/mul(k, k-1)
	}
	return mul(sin, x), cos
}

// between is the point a share of the way from p to q.
func between(p, q geom.Point, share float64) geom.Point {
	return add(p, scale(geom.Point{X: q.X - p.X, Y: q.Y - p.Y}, share))
}

// polygons keeps each polygon's corners, which may be more than a trial's points.
var polygons = struct {
	sync.Mutex
	corners map[int][]geom.Point
}{corners: map[int][]geom.Point{}}

// cornersOf ends with the first corner again. The bottom edge is level.
func cornersOf(sides int) []geom.Point {
	const mostKept = 64
	polygons.Lock()
	defer polygons.Unlock()
	if polygons.corners[sides] == nil {
		if len(polygons.corners) == mostKept {
			clear(polygons.corners)
		}
		corners := make([]geom.Point, sides+1)
		for i := range corners {
			corners[i].X, corners[i].Y = sincos(mul(math.Pi, float64(2*(i%sides)+1-sides)/float64(sides)))
		}
		polygons.corners[sides] = corners
	}
	return polygons.corners[sides]
}

// regular picks a place on the boundary, and goes part of the way there from the centre.
func regular(sides int) func(source) geom.Point {
	corners := cornersOf(sides)
	return func(s source) geom.Point {
		along := mul(s.unit(), float64(sides))
		side := int(along)
		return scale(between(corners[side], corners[side+1], along-float64(side)), math.Sqrt(s.unit()))
	}
}

// beta inverts the share of points beyond radius r, which is (1 - r^2)^(b + 1).
func beta(b float64) func(source) geom.Point {
	return func(s source) geom.Point {
		r := math.Sqrt(1 - exp(ln(1-s.unit())/(b+1)))
		return scale(s.circle(), r)
	}
}

// student inverts the share of points beyond radius r, which is (1 + r^2)^(-nu/2). It never forms r^2, which may overflow.
func student(nu float64) func(source) geom.Point {
	return func(s source) geom.Point {
		slant := exp(-ln(1-s.unit()) / nu)
		return scale(s.circle(), mul(math.Sqrt(slant-1), math.Sqrt(slant+1)))
	}
}

// inside picks a tile by its area, and then a point in it.
func inside(tiles []distribution.Triangle) func(source) geom.Point {
	return func(s source) geom.Point {
		last := len(tiles) - 1
		area := mul(s.unit(), tiles[last].Through)
		tile := tiles[sort.Search(last, func(i int) bool { return tiles[i].Through > area })]
		return between(tile.A, between(tile.B, tile.C, s.unit()), math.Sqrt(s.unit()))
	}
}

// mixture gives each part a generator of its own, so that a larger set begins with a smaller one if its parts' sets do.
func mixture(parts []distribution.Part) (filler, error) {
	var fills []filler
	var through []float64
	whole := 0.0
	for _, part := range parts {
		fill, err := Distribution(part.Spelling).filler()
		if err != nil {
			return nil, err
		}
		whole += part.Weight
		fills, through = append(fills, fill), append(through, whole)
	}
	return func(s source, points []geom.Point) {
		sources := make([]source, len(parts))
		for i := range sources {
			sources[i] = newSource(s.Uint64())
		}
		partOf, counts := make([]uint8, len(points)), make([]int, len(parts))
		for i := range points {
			part, _ := slices.BinarySearch(through, mul(s.unit(), whole))
			partOf[i] = uint8(part)
			counts[part]++
		}
		drawn := make([][]geom.Point, len(parts))
		for part, fill := range fills {
			drawn[part] = make([]geom.Point, counts[part])
			fill(sources[part], drawn[part])
		}
		for i, part := range partOf {
			points[i], drawn[part] = drawn[part][0], drawn[part][1:]
		}
	}, nil
}
