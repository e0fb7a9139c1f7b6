package geom_test

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
)

// scales move inputs to each edge of the range that the exact stage takes, and past it.
var scales = []int{0, -1074, -1000, -530, -350, -300, -250, 295, 345, 510, 1000}

// eachTuple calls f with five points at a time from every family at every scale.
func eachTuple(t *testing.T, f func(t *testing.T, p [5]geom.Point)) {
	for _, family := range oracle.Families() {
		t.Run(family.Name, func(t *testing.T) {
			r, points := rand.New(rand.NewPCG(1, 2)), family.Points(30, 1)
			for _, scale := range scales {
				for range 20 {
					var tuple [5]geom.Point
					for i := range tuple {
						p := points[r.IntN(len(points))]
						tuple[i] = (geom.Point{X: math.Ldexp(p.X, scale), Y: math.Ldexp(p.Y, scale)})
						if !tuple[i].Finite() {
							tuple[i] = p
						}
					}
					f(t, tuple)
				}
			}
		})
	}
}

func TestCrossAndOrientAreExact(t *testing.T) {
	eachTuple(t, func(t *testing.T, p [5]geom.Point) {
		a, b, c, d := p[0], p[1], p[2], p[3]
		if got, want := geom.Cross(a, b, c, d), oracle.Cross(a, b, c, d).Sign(); got != want {
			t.Fatalf("Cross%v = %d, want %d", p[:4], got, want)
		}
		want := oracle.Cross(a, b, a, c).Sign()
		if geom.Orient(a, b, c) != want || geom.Orient(b, c, a) != want || geom.Orient(b, a, c) != -want {
			t.Fatalf("Orient%v is not %d under every rotation and %d when swapped", p[:3], want, -want)
		}
	})
}

// Plain floating point gets much of this square wrong (Kettner et al., "Classroom Examples
// of Robustness Problems in Geometric Computations").
func TestOrientBesideADiagonal(t *testing.T) {
	for i := range 256 {
		for j := range 256 {
			p := geom.Point{X: 0.5 + float64(i)*0x1p-53, Y: 0.5 + float64(j)*0x1p-53}
			if got := geom.Orient(p, geom.Point{X: 12, Y: 12}, geom.Point{X: 24, Y: 24}); got != cmp.Compare(j, i) {
				t.Fatalf("at step (%d, %d): got %d", i, j, got)
			}
		}
	}
}

func crossing(a, b, c, d geom.Point) (x, y *big.Rat, ok bool) {
	den := oracle.Cross(c, d, a, b)
	if den.Sign() == 0 {
		return nil, nil, false
	}
	along := new(big.Rat).Quo(oracle.Cross(c, d, a, c), den)
	x, y = oracle.Diff(b.X, a.X), oracle.Diff(b.Y, a.Y)
	return x.Add(x.Mul(x, along), oracle.Rat(a.X)), y.Add(y.Mul(y, along), oracle.Rat(a.Y)), true
}

func TestCompareCrossingIsExact(t *testing.T) {
	eachTuple(t, func(t *testing.T, p [5]geom.Point) {
		x, y, ok := crossing(p[0], p[1], p[2], p[3])
		if !ok {
			if got := geom.CompareCrossing(p[0], p[1], p[2], p[3], p[4]); got != 0 {
				t.Fatalf("%v do not cross, but got %d", p[:4], got)
			}
			return
		}
		// The crossing itself, rounded, is the hardest point to compare it with.
		var nearest geom.Point
		nearest.X, _ = x.Float64()
		nearest.Y, _ = y.Float64()
		for _, s := range []geom.Point{p[4], nearest, {X: nearest.X, Y: p[4].Y}} {
			if !s.Finite() {
				continue
			}
			want := cmp.Or(x.Cmp(oracle.Rat(s.X)), y.Cmp(oracle.Rat(s.Y)))
			if got := geom.CompareCrossing(p[0], p[1], p[2], p[3], s); got != want {
				t.Fatalf("CompareCrossing%v against %v = %d, want %d", p[:4], s, got, want)
			}
		}
	})
}

func TestTiesAllocateNothing(t *testing.T) {
	a, b, c := geom.Point{X: 0.1, Y: 0.1}, geom.Point{X: 1e9, Y: 1e9}, geom.Point{X: -3e-7, Y: -3e-7}
	across := geom.Point{X: 0.3, Y: -5}
	signs := 0
	allocations := testing.AllocsPerRun(10, func() {
		signs |= geom.Orient(a, b, c) | geom.CompareCrossing(a, b, across, c, c)
	})
	if allocations != 0 || signs != 0 {
		t.Errorf("%v allocations and signs %d, want none and 0", allocations, signs)
	}
}

func TestAreaIsRightToTheLastBits(t *testing.T) {
	eachTuple(t, func(t *testing.T, p [5]geom.Point) {
		twice := new(big.Rat)
		for i := 2; i < len(p); i++ {
			twice.Add(twice, oracle.Cross(p[0], p[i-1], p[0], p[i]))
		}
		want, _ := twice.Mul(twice, big.NewRat(1, 2)).Float64()
		if got := geom.Area(p[:]); got != want && !(math.Abs(got-want) <= 0x1p-51*math.Abs(want)) {
			t.Fatalf("Area%v = %g, want %g", p, got, want)
		}
	})
}

func TestAreaAndPerimeter(t *testing.T) {
	const far = 1 << 50
	for name, c := range map[string]struct {
		ring            []geom.Point
		area, perimeter float64
	}{
		"no points":    {nil, 0, 0},
		"segment":      {[]geom.Point{{}, {X: 3, Y: 4}}, 0, 10},
		"clockwise":    {[]geom.Point{{}, {Y: 4}, {X: 3}}, -6, 12},
		"far triangle": {[]geom.Point{{X: far, Y: far}, {X: far + 3, Y: far}, {X: far, Y: far + 4}}, 6, 12},
		"overflow":     {[]geom.Point{{X: -1e308}, {X: 1e308}, {Y: 1e308}}, math.Inf(1), math.Inf(1)},
	} {
		if area, perimeter := geom.Area(c.ring), geom.Perimeter(c.ring); area != c.area || perimeter != c.perimeter {
			t.Errorf("%s: got %g and %g, want %g and %g", name, area, perimeter, c.area, c.perimeter)
		}
	}
	if area := geom.Area([]geom.Point{{}, {X: 1}, {Y: math.Inf(1)}}); !math.IsNaN(area) {
		t.Errorf("an infinite point gave area %g, want NaN", area)
	}
}
