package program

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hullscope/hullscope/geom"
)

// family is a kind of input. Each adds one difficulty to those before it.
type family struct {
	name string
	draw func(r *rand.Rand, n int) []geom.Point
}

var families = []family{
	{"general position", general},
	{"convex position", convex},
	{"a tiny set", func(r *rand.Rand, _ int) []geom.Point { return general(r, 1+r.IntN(2)) }},
	{"repeated points", repeats},
	{"equal x", equalX},
	{"a grid", grid},
	{"collinear points", collinear},
	{"fractions", fractions},
	{"nearly collinear points", nearLine},
	{"points a few bits apart", lastBits},
}

const (
	fewestPoints, mostPoints = 4, 200
	// longestTurn is the most inputs that a family gives before the next has its turn.
	longestTurn = 20
)

// input draws one of a search's inputs. The families take turns, short enough for all to have
// one, and within a turn the sizes rise.
func input(r *rand.Rand, try, tries int) (name string, points []geom.Point) {
	turn := min(max(tries/len(families), 1), longestTurn)
	f, rise := families[try/turn%len(families)], (float64(try%turn)+r.Float64())/float64(turn)
	points = f.draw(r, int(fewestPoints*math.Pow(mostPoints/fewestPoints, rise)))
	r.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return f.name, points
}

func whole(x, y int) geom.Point { return geom.Point{X: float64(x), Y: float64(y)} }

func each(n int, point func() geom.Point) []geom.Point {
	points := make([]geom.Point, n)
	for i := range points {
		points[i] = point()
	}
	return points
}

// general gives small whole numbers, with no x or y twice and no three points on a line.
func general(r *rand.Rand, n int) (points []geom.Point) {
	for len(points) < n {
		p := whole(r.IntN(10*n)-5*n, r.IntN(10*n)-5*n)
		if !ties(points, p) {
			points = append(points, p)
		}
	}
	return points
}

func ties(points []geom.Point, p geom.Point) bool {
	for i, a := range points {
		if a.X == p.X || a.Y == p.Y || slices.ContainsFunc(points[:i], func(b geom.Point) bool { return geom.Orient(a, b, p) == 0 }) {
			return true
		}
	}
	return false
}

// convex puts every point on the hull, along two parabolas that face each other.
func convex(r *rand.Rand, n int) (points []geom.Point) {
	half := n/2 + 1
	for _, x := range r.Perm(2*half - 1)[:n] {
		x -= half - 1
		points = append(points, whole(x, (half*half-x*x)*(1-2*r.IntN(2))))
	}
	return points
}

func repeats(r *rand.Rand, n int) []geom.Point {
	distinct := general(r, 1+r.IntN(n-1))
	return each(n, func() geom.Point { return distinct[r.IntN(len(distinct))] })
}

func equalX(r *rand.Rand, n int) (points []geom.Point) {
	columns := 2 + r.IntN(n/2)
	for _, y := range r.Perm(10 * n)[:n] {
		points = append(points, whole(r.IntN(columns), y))
	}
	return points
}

func grid(r *rand.Rand, n int) (points []geom.Point) {
	side := int(math.Sqrt(float64(n))) + 1
	for _, cell := range r.Perm(side * side)[:n] {
		points = append(points, whole(cell/side, cell%side))
	}
	return points
}

// collinear is a level, upright or slanting line, at times with a point or two off it.
func collinear(r *rand.Rand, n int) (points []geom.Point) {
	step := [][2]int{{1, 0}, {0, 1}, {1, 1}, {3, -2}}[r.IntN(4)]
	for _, t := range r.Perm(2 * n)[:n] {
		points = append(points, whole(t*step[0], t*step[1]))
	}
	return append(points, general(r, r.IntN(3))...)
}

// fractions need all the digits of a float64.
func fractions(r *rand.Rand, n int) []geom.Point {
	return each(n, func() geom.Point { return geom.Point{X: r.NormFloat64(), Y: r.NormFloat64()} })
}

// nearLine is a line up to rounding, where a determinant in floating point often has the wrong sign.
func nearLine(r *rand.Rand, n int) []geom.Point {
	return each(n, func() geom.Point {
		x := r.Float64()
		return geom.Point{X: x, Y: 0.1 + x/3}
	})
}

// lastBits is a cluster of neighbouring float64s, nearly in line with two far points.
func lastBits(r *rand.Rand, n int) []geom.Point {
	near := func() float64 { return 0.5 + float64(r.IntN(64))*0x1p-53 }
	return append(each(n-2, func() geom.Point { return geom.Point{X: near(), Y: near()} }), whole(12, 12), whole(24, 24))
}
