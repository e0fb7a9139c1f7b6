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
	// fewest and most are its sizes.
	fewest, most float64
	draw         func(r *rand.Rand, n int) []geom.Point
}

var families = []family{
	{"general position", 4, 200, general},
	{"convex position", 4, 200, shuffled(convex)},
	{"a tiny set", 1, 3, general},
	{"repeated points", 4, 200, repeats},
	{"equal x", 4, 200, equalX},
	{"a grid", 4, 200, grid},
	{"collinear points", 4, 200, shuffled(collinear)},
	{"points on edges", 70, 400, shuffled(onEdges)},
	{"crossing arcs", 100, 600, crossingArcs},
	{"nested bays", 70, 1000, shuffled(nestedBays)},
	{"fractions", 4, 200, fractions},
	{"nearly collinear points", 4, 200, nearLine},
	{"points a few bits apart", 4, 200, shuffled(lastBits)},
}

// turnOf says which of some families gives a try, and how far from its least size to its greatest.
// Each gives one input a round, so that every difficulty comes early, and the sizes rise over the rounds.
func turnOf(r *rand.Rand, try, tries, kinds int) (at int, rise float64) {
	const longestRise = 20
	rounds := min(max(tries/kinds, 1), longestRise)
	return try % kinds, (float64(try/kinds%rounds) + r.Float64()) / float64(rounds)
}

func (f family) sized(r *rand.Rand, rise float64) []geom.Point {
	return f.draw(r, int(f.fewest*math.Pow(f.most/f.fewest, min(rise, 0.999))))
}

// suits reports whether a contract admits a fair share of the family's largest inputs.
func (f family) suits(c Contract) bool {
	const draws, enough = 16, 3
	admitted, r := 0, rand.New(rand.NewPCG(0, 0))
	for i := 0; i < draws && admitted < enough && (c.Integers || c.MinCorners > 1); i++ {
		if c.admits(f.sized(r, 1)) {
			admitted++
		}
	}
	return admitted == enough || (!c.Integers && c.MinCorners <= 1)
}

// within draws larger and larger inputs until the contract, which the family suits, admits one.
func (f family) within(c Contract, r *rand.Rand, rise float64) []geom.Point {
	for ; ; rise += 0.02 {
		if points := f.sized(r, rise); c.admits(points) {
			return points
		}
	}
}

func shuffled(draw func(*rand.Rand, int) []geom.Point) func(*rand.Rand, int) []geom.Point {
	return func(r *rand.Rand, n int) []geom.Point {
		points := draw(r, n)
		r.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
		return points
	}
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

// onEdges is a long parallelogram, with a few points inside its long edges and the rest within. Three
// stretches of the sorted points then often touch one line, each at a single point.
func onEdges(r *rand.Rand, n int) (points []geom.Point) {
	slope, touching := r.IntN(3)-1, 2+r.IntN(5)
	for x := range n {
		height := 1 + r.IntN(n-1)
		if x < 2 || x >= n-2 || r.IntN(n) < 2*touching {
			height = n * (x % 2)
		}
		points = append(points, whole(x, height+slope*x))
	}
	return points
}

// radius keeps a cross product of two differences within 32 bits.
const radius = 12_000

// crossingArcs is a few quarter circles that cross, each in its own stretch of the input. The hulls of those stretches
// stay long and overlap, so a merge of them is cut into buckets, and has a bridge over several.
func crossingArcs(r *rand.Rand, n int) (points []geom.Point) {
	arcs, turns := 2+r.IntN(2), r.IntN(4)
	for arc := range arcs {
		shift := (arc*radius + r.IntN(radius)) / 8
		for range n / arcs {
			t := r.Float64()
			p := whole(shift-int(radius*(1-t*t)/(1+t*t)), shift+int(radius*2*t/(1+t*t)))
			for range turns {
				p = geom.Point{X: 0 - p.Y, Y: p.X}
			}
			points = append(points, p)
		}
	}
	return points
}

// nestedBays is a coast with bays and capes at every scale. So the merges of sorted points
// bury one interval inside another, and many a hull is hidden by one that is not its neighbour.
func nestedBays(r *rand.Rand, n int) []geom.Point {
	heights := make([]int, n)
	var bend func(lo, hi int)
	bend = func(lo, hi int) {
		if hi-lo < 2 {
			return
		}
		middle := lo + 1 + r.IntN(hi-lo-1)
		level := heights[lo] + (heights[hi]-heights[lo])*(middle-lo)/(hi-lo)
		heights[middle] = level + r.IntN(1+12*(hi-lo)) - 6*(hi-lo)
		bend(lo, middle)
		bend(middle, hi)
	}
	bend(0, n-1)
	points := make([]geom.Point, n)
	for x, y := range heights {
		points[x] = whole(x, y)
	}
	return points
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
