package algo

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
)

// constants are Algorithm 2's: the paper's, and smaller ones that partition far more often.
var constants = []Options{
	{Paper: true},
	{Sample: StrideR, Pivot: StrideR, Base: 8},
	{Sample: StrideHalfR, Pivot: StrideTwoR, Base: 6},
	{Sample: StrideHalfR, Pivot: StrideHalfR, Base: 3},
	{Sample: StrideTwoR, Pivot: StrideRSquared, Base: 70},
}

// randomPlan draws settings, with a cut-off so low that small inputs really run in parallel.
func randomPlan(r *rand.Rand, a Algorithm, n int) plan {
	o := constants[r.IntN(len(constants))]
	o.Algorithm, o.Workers = a, 1+r.IntN(4)
	o.Leaf, o.Fanout = []int{0, 1, 2, 3, 5, 64, 70, 130}[r.IntN(8)], []int{0, 0, 2, 3, 7, 64}[r.IntN(6)]
	p := o.plan(n)
	p.grain = 1 << r.IntN(12)
	return p
}

func expectHull(t *testing.T, p plan, points, want []geom.Point) {
	t.Helper()
	before := slices.Clone(points)
	got, err := p.run(t.Context(), par.Config{}, points)
	if err != nil || !slices.Equal(got.hull, want) {
		t.Fatalf("%+v on %d points: got %d vertices and error %v, want %d vertices\n%.2000s",
			p, len(points), len(got.hull), err, len(want), fmt.Sprint(points))
	}
	if !slices.Equal(points, before) {
		t.Fatalf("%+v changed its input", p)
	}
}

var correct = []Algorithm{Presorted, Multiway, AtallahGoodrich, Chain, HullTree, HullTreeSixth, Packing, Serial, Quickhull, GiftWrapping}

func TestHullsMatchTheOracle(t *testing.T) {
	for _, family := range oracle.Families() {
		t.Run(family.Name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			for n := 0; n < 400; n += 1 + n/6 {
				points := family.Points(n, 1)
				want := oracle.Hull(points)
				for _, a := range correct {
					expectHull(t, randomPlan(r, a, n), points, want)
				}
				slices.SortFunc(points, geom.Compare)
				expectHull(t, randomPlan(r, Presorted, n), points, want)
				expectHull(t, randomPlan(r, Multiway, n), points, want)
			}
		})
	}
}

func TestLongHullsUnderEveryConstant(t *testing.T) {
	for _, family := range oracle.Round() {
		t.Run(family.Name, func(t *testing.T) {
			for _, n := range []int{1000, 10_000} {
				points := family.Points(n, 2)
				want := oracle.Hull(points)
				for _, o := range append(constants[:3:3], Options{}, Options{Algorithm: Presorted}, Options{Algorithm: AtallahGoodrich}, Options{Algorithm: HullTree, Paper: true},
					Options{Algorithm: Serial}, Options{Algorithm: Quickhull}) {
					o.NoCull = true
					expectHull(t, o.plan(n), points, want)
				}
			}
		})
	}
}

// The tuned kernels run only with the tuned constants. A smaller base case takes them through
// several levels on few points.
func TestTunedKernelsMatchTheOracle(t *testing.T) {
	for _, family := range oracle.Families() {
		t.Run(family.Name, func(t *testing.T) {
			for _, n := range []int{1, 2, 3, 4, 5, 8, 13, 40, 192, 193, 1500} {
				points := family.Points(n, 4)
				want := oracle.Hull(points)
				for _, a := range []Algorithm{Multiway, Presorted, Quickhull} {
					p := Options{Algorithm: a, NoCull: true, Workers: 3}.plan(n)
					p.Base, p.grain = 192, 500
					expectHull(t, p, points, want)
				}
			}
		})
	}
}

// A long hull is left in the array that was worked in, which must not go back to the store.
func TestALongHullIsTheCallersOwn(t *testing.T) {
	points := generate(t, sample.Circle, 120_000, false)
	want, err := Hull(points, Options{Algorithm: Chain})
	if err != nil {
		t.Fatal(err)
	}
	var hulls [][]geom.Point
	for _, a := range []Algorithm{Multiway, Presorted, Multiway, Presorted} {
		hull, err := Hull(points, Options{Algorithm: a, Workers: 3})
		if err != nil || !slices.Equal(hull, want) || cap(hull) != len(hull) {
			t.Fatalf("%s: got %d vertices in room for %d, and error %v; want %d", a, len(hull), cap(hull), err, len(want))
		}
		clear(hull)
		hulls = append(hulls, hull)
	}
	for i, hull := range hulls {
		if slices.ContainsFunc(hull, func(p geom.Point) bool { return p != geom.Point{} }) {
			t.Errorf("a later call wrote to the hull of call %d", i)
		}
	}
}

func TestEverySubsetOfASmallGrid(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for subset := range 1 << 12 {
		var points []geom.Point
		for cell := range 12 {
			if subset>>cell&1 == 1 {
				points = append(points, geom.Point{X: float64(cell / 3), Y: float64(cell % 3)})
			}
		}
		want := oracle.Hull(points)
		expectHull(t, Options{Algorithm: Presorted, Leaf: 1 + r.IntN(3), Fanout: 2 + r.IntN(3)}.plan(len(points)), points, want)
		expectHull(t, constants[3].plan(len(points)), points, want)
		expectHull(t, Options{}.plan(len(points)), points, want)
		// Repeats carry the subset past the base case, to the corners.
		tuned := Options{}.plan(0)
		tuned.Base = 192
		if len(points) > 0 {
			expectHull(t, tuned, slices.Repeat(points, 1+tuned.Base/len(points)), want)
		}
	}
}

func TestTheCullNeverChangesTheHull(t *testing.T) {
	for _, family := range oracle.Families() {
		t.Run(family.Name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(5, 6))
			for _, n := range []int{1, 7, 64, 65, 300, 1500} {
				points := family.Points(n, 3)
				want := oracle.Hull(points)
				for _, sample := range []int{1, 3, 12, 100} {
					p := Options{Algorithm: correct[r.IntN(2)]}.plan(n)
					p.NoCull, p.sample, p.slabs = false, sample, 1+r.IntN(100)
					expectHull(t, p, points, want)
				}
			}
		})
	}
}

func TestAPointThatIsNotFiniteIsNamed(t *testing.T) {
	clean := oracle.Round()[0].Points(40_000, 4)
	for i, bad := range []geom.Point{{X: math.NaN()}, {Y: math.NaN()}, {X: math.Inf(1)}, {X: math.Inf(-1)}, {Y: math.Inf(1)}, {Y: math.Inf(-1)}} {
		points, at := slices.Clone(clean), i*(len(clean)-1)/5
		points[at] = bad
		for _, o := range []Options{{}, {NoCull: true}, {Algorithm: Presorted}, {Algorithm: Chain}} {
			if _, err := Hull(points, o); err == nil || !strings.Contains(err.Error(), fmt.Sprintf("point %d is", at)) {
				t.Errorf("%v at %d with %+v: got error %v", bad, at, o, err)
			}
		}
	}
}

func TestNegativeZeroIsReturnedAsZero(t *testing.T) {
	zero := math.Copysign(0, -1)
	for _, a := range correct {
		hull, err := Hull([]geom.Point{{X: zero, Y: zero}, {X: 1, Y: zero}, {X: zero, Y: 1}}, Options{Algorithm: a})
		if got := fmt.Sprint(hull); err != nil || got != "[{0 0} {1 0} {0 1}]" {
			t.Errorf("%s: got %s, %v", a, got, err)
		}
	}
}

func TestIndicesAreFirstOccurrences(t *testing.T) {
	points := []geom.Point{{X: 5, Y: 5}, {X: math.Copysign(0, -1)}, {X: 9}, {}, {X: 9}}
	got := Indices(points, []geom.Point{{}, {X: 9}, {X: 5, Y: 5}, {X: 7}, {X: 9}})
	if want := []int{1, 2, 0, -1, 2}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
