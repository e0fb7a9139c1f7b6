package sample

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
)

func generate(t *testing.T, d Distribution, n int, seed uint64) []geom.Point {
	t.Helper()
	points, err := Generate(d, n, seed)
	if err != nil || len(points) != n {
		t.Fatalf("%s: got %d of %d points, and error %v", d, len(points), n, err)
	}
	return points
}

// People pass on a distribution, a count and a seed in place of a file. A change to one of these
// digests breaks every such command: add a distribution instead.
var digests = map[Distribution]string{
	Square:   "6daf29e6323bba7e",
	Disk:     "27deacfc97385689",
	Circle:   "916aa5c444c76b66",
	Gaussian: "c1c089a115c44164",
	Kuzmin:   "c41da083be1e9d4a",
	Annulus:  "4b316e835e226565",
	Clusters: "942219c01e9af6ea",
	Grid:     "4acd4df28a423b24",
	Line:     "67126059f7c9c5a2",
	Parabola: "9cb5a5d75e13959c",
	Arcs:     "25255fcfa29b6e4e",

	Triangle:                    "6710df97f022322e",
	"polygon:7":                 "2cdfe55a778741da",
	"beta:-0.5":                 "88f2aa7db761b81c",
	"student:0.1":               "66c90d8604feeb59",
	comb:                        "d19844042b0f709c",
	"resample:0,0/1,2/3,1":      "cf23e8f0ef000f19",
	"mix:3*disk+grid+student:3": "d320fb83ac636bf7",
}

// comb has three teeth. Its area is 11 squares of the grid.
const comb Distribution = "inside:0,0/0,3/1,3/1,1/2,1/2,3/3,3/3,1/4,1/4,3/5,3/5,0"

func TestASeedAlwaysGivesTheSamePoints(t *testing.T) {
	for d := range digests {
		hash := sha256.New()
		for seed, n := range []int{1, 48, 5000} {
			if err := binary.Write(hash, binary.LittleEndian, generate(t, d, n, uint64(seed))); err != nil {
				t.Fatal(err)
			}
		}
		if got := fmt.Sprintf("%.8x", hash.Sum(nil)); got != digests[d] {
			t.Errorf("%s: the digest is %s, want %s", d, got, digests[d])
		}
	}
}

func TestEveryCountAndSeed(t *testing.T) {
	for d := range digests {
		for n := range 40 {
			if points := generate(t, d, n, math.MaxUint64); slices.ContainsFunc(points, func(p geom.Point) bool { return !p.Finite() }) {
				t.Errorf("%s: not all of %v are finite", d, points)
			}
		}
		if a, b := generate(t, d, 40, 1), generate(t, d, 40, 2); slices.Equal(a, b) || slices.IsSortedFunc(a, geom.Compare) {
			t.Errorf("%s: the points are sorted, or do not depend on the seed", d)
		}
	}
}

func radius(p geom.Point) float64 { return math.Hypot(p.X, p.Y) }

func onParabola(p geom.Point) bool {
	x, y := new(big.Rat).SetFloat64(p.X), new(big.Rat).SetFloat64(p.Y)
	return y.Add(y, x.Mul(x, x)).Cmp(big.NewRat(1, 1)) == 0
}

// Each case gives a region, and the share of the points that the distribution's definition puts in it.
func TestShapes(t *testing.T) {
	const n = 10_000
	for _, c := range []struct {
		d      Distribution
		region string
		share  float64
		in     func(geom.Point) bool
	}{
		{Square, "the unit square", 1, func(p geom.Point) bool { return min(p.X, p.Y) >= 0 && max(p.X, p.Y) < 1 }},
		{Square, "a corner", 0.25, func(p geom.Point) bool { return p.X < 0.5 && p.Y > 0.5 }},
		{Disk, "the unit disk", 1, func(p geom.Point) bool { return radius(p) <= 1 }},
		{Disk, "half the radius", 0.25, func(p geom.Point) bool { return radius(p) < 0.5 }},
		{Circle, "the circle", 1, func(p geom.Point) bool { return math.Abs(radius(p)-1) < 1e-15 }},
		{Circle, "a third of the way round", 1.0 / 3, func(p geom.Point) bool { return p.X > 0.5 }},
		{Gaussian, "one deviation", math.Erf(1 / math.Sqrt2), func(p geom.Point) bool { return math.Abs(p.Y) < 1 }},
		{Kuzmin, "radius 3", 1 - 1/math.Sqrt(10), func(p geom.Point) bool { return radius(p) < 3 }},
		{Annulus, "the ring", 1, func(p geom.Point) bool { return radius(p) >= 0.9 && radius(p) <= 1 }},
		{Clusters, "reach of the unit disk", 1, func(p geom.Point) bool { return radius(p) < 1.6 }},
		{Grid, "the integers", 1, func(p geom.Point) bool { return p.X == math.Trunc(p.X) && p.Y == math.Trunc(p.Y) }},
		{Line, "the line", 1, func(p geom.Point) bool { return p.X == 2*p.Y }},
		{Parabola, "the parabola", 1, onParabola},
		{Triangle, "the triangle", 1, func(p geom.Point) bool { return p.Y >= -0.5 && p.Y <= 1-math.Sqrt(3)*math.Abs(p.X) }},
		{"polygon:6", "the circle inside it", math.Pi / math.Sqrt(12), func(p geom.Point) bool { return radius(p) < math.Sqrt(0.75) }},
		{"beta:2", "half the radius", 1 - 0.75*0.75*0.75, func(p geom.Point) bool { return radius(p) < 0.5 }},
		{"student:3", "radius 2", 1 - math.Pow(5, -1.5), func(p geom.Point) bool { return radius(p) < 2 }},
		{"resample:0,0/1,2/3,1", "one of its points", 1.0 / 3, func(p geom.Point) bool { return p == geom.Point{X: 3, Y: 1} }},
		{"mix:3*circle+0.5*resample:9,9+1.5*disk", "the circle", 0.6, func(p geom.Point) bool { return math.Abs(radius(p)-1) < 1e-15 }},
		{Arcs, "the unmoved arc", 0.5, func(p geom.Point) bool { return math.Abs(radius(p)-1) < 1e-15 && p.X <= 0 && p.Y >= 0 }},
	} {
		inside := slices.DeleteFunc(generate(t, c.d, n, 1), func(p geom.Point) bool { return !c.in(p) })
		if got, deviation := float64(len(inside))/n, math.Sqrt(c.share*(1-c.share)/n); math.Abs(got-c.share) > 4*deviation {
			t.Errorf("%s: %.4f of the points are within %s, want %.4f", c.d, got, c.region, c.share)
		}
	}
}

func TestANonConvexPolygonIsFilledEvenly(t *testing.T) {
	// Each square of the comb is cut in 16. Chi-squared with 175 degrees of freedom passes 250 once in 5,000 times.
	const n, cuts, cells, tooUneven = 100_000, 4, 11 * 16, 250
	counts := map[[2]int]float64{}
	for _, p := range generate(t, comb, n, 1) {
		if p.X < 0 || p.X > 5 || p.Y < 0 || p.Y > 3 || (p.Y > 1 && int(p.X)%2 == 1) {
			t.Fatalf("%v is outside", p)
		}
		counts[[2]int{int(p.X * cuts), int(p.Y * cuts)}]++
	}
	const expected = float64(n) / cells
	chiSquared := 0.0
	for _, count := range counts {
		chiSquared += (count - expected) * (count - expected) / expected
	}
	if len(counts) != cells || chiSquared > tooUneven {
		t.Errorf("%d cells have points, with chi-squared %.0f", len(counts), chiSquared)
	}
}

func TestExpAndSineAgreeWithTheLibrary(t *testing.T) {
	for x := -700.0; x < 700; x += 0.37 {
		if got, want := exp(x), math.Exp(x); math.Abs(got/want-1) > 1e-13 {
			t.Fatalf("exp(%v) = %v, want %v", x, got, want)
		}
	}
	for x := -math.Pi; x <= math.Pi; x += 0.01 {
		if sin, cos := sincos(x); math.Abs(sin-math.Sin(x)) > 1e-15 || math.Abs(cos-math.Cos(x)) > 1e-15 {
			t.Fatalf("sincos(%v) = %v, %v", x, sin, cos)
		}
	}
}

func TestRepeats(t *testing.T) {
	for d, want := range map[Distribution]bool{Grid: false, Line: true} {
		points := generate(t, d, 1000, 1)
		slices.SortFunc(points, geom.Compare)
		if got := len(slices.Compact(points)) < 1000; got != want {
			t.Errorf("%s: some points repeat: %v, want %v", d, got, want)
		}
	}
}

func TestLnAgreesWithTheLibrary(t *testing.T) {
	for x := 1e-40; x < 1; x *= 1.01 {
		if got, want := ln(x), math.Log(x); math.Abs(got-want) > 1e-15*-want {
			t.Fatalf("ln(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestGenerateRefuses(t *testing.T) {
	for _, c := range []struct {
		d    Distribution
		n    int
		want string
	}{{Disk, -1, "the count must be"}, {Disk, MaxPoints + 1, "the count must be"}, {"blob", 1, "choose one of square, disk"}} {
		if _, err := Generate(c.d, c.n, 1); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d of %s: got %v, want %q", c.n, c.d, err, c.want)
		}
	}
}
