package algo

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace/cost"
)

func totalsOf(t *testing.T, a Algorithm, points []geom.Point) cost.Totals {
	t.Helper()
	meter := newMeter(t)
	if err := Measure(t.Context(), points, Options{Algorithm: a}, meter); err != nil {
		t.Fatal(err)
	}
	return meter.Totals()
}

// A serial search or split would make the span grow as n does.
func TestQuickhullsStepsAreParallel(t *testing.T) {
	for _, d := range []sample.Distribution{sample.Circle, sample.Disk} {
		small, large := totalsOf(t, Quickhull, generate(t, d, 1<<10, false)), totalsOf(t, Quickhull, generate(t, d, 1<<14, false))
		if large.Span > 3*small.Span {
			t.Errorf("%s: 16 times the points take the span from %d to %d", d, small.Span, large.Span)
		}
	}
}

func TestTheSerialOnesNeverFork(t *testing.T) {
	for _, a := range []Algorithm{Serial, GiftWrapping} {
		if got := totalsOf(t, a, generate(t, sample.Disk, 500, false)); got.Span != got.Work {
			t.Errorf("%s has work %d and span %d", a, got.Work, got.Span)
		}
	}
}

func TestGiftWrappingTestsEveryPointForEachVertex(t *testing.T) {
	points := generate(t, sample.Disk, 500, false)
	tests := int64(len(points) * len(oracle.Hull(points)))
	if work := totalsOf(t, GiftWrapping, points).Work; work < tests || work > tests+8*int64(len(points)) {
		t.Errorf("the work is %d, for %d tests", work, tests)
	}
}

func TestGiftWrappingRefusesWhatWouldTakeTooLong(t *testing.T) {
	o := Options{Algorithm: GiftWrapping, NoCull: true}
	if _, err := Hull(generate(t, sample.Circle, 50_000, false), o); !errors.Is(err, ErrTooSlow) {
		t.Errorf("a large circle gave the error %v", err)
	}
	if _, err := Hull(generate(t, sample.Square, 50_000, false), o); err != nil {
		t.Errorf("as many points with few vertices gave the error %v", err)
	}
	if _, err := Trace(t.Context(), generate(t, sample.Circle, 4000, true), o, TraceOptions{Fold: -1}); !errors.Is(err, ErrTooSlow) {
		t.Errorf("millions of swings gave the error %v", err)
	}
}

func TestQuickhullsDeepestRecursionIsTraced(t *testing.T) {
	var points []geom.Point
	for i := range 300 {
		points = append(points, geom.Point{X: math.Ldexp(1, i), Y: math.Ldexp(1, 2*i)})
	}
	recorded := mustTrace(t, Options{Algorithm: Quickhull, Paper: true}.plan(len(points)), points, TraceOptions{})
	if broken := violations(t, recorded); len(broken) > 0 || recorded.Node(0).Level < 250 {
		t.Errorf("%d levels, with the violations %v", recorded.Node(0).Level, broken)
	}
}

// The tuned paths begin at some thousands of points.
func TestTunedRivalsOnHardInputs(t *testing.T) {
	for _, family := range oracle.Families() {
		points := slices.Repeat(family.Points(300, 5), 60)
		want := oracle.Hull(points[:len(points)/60])
		for _, a := range []Algorithm{Serial, Quickhull} {
			expectHull(t, Options{Algorithm: a, NoCull: true}.plan(len(points)), points, want)
		}
	}
}
