package algo

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/trace/cost"
)

func mustTrace(t *testing.T, p plan, points []geom.Point, o TraceOptions) *trace.Trace {
	t.Helper()
	recorded, err := p.trace(t.Context(), points, o)
	if err != nil {
		t.Fatalf("%+v, %+v on %d points: %v", p, o, len(points), err)
	}
	return recorded
}

func violations(t *testing.T, recorded *trace.Trace) []check.Violation {
	t.Helper()
	report, err := check.Run(t.Context(), recorded)
	if err != nil {
		t.Fatal(err)
	}
	return report.Violations
}

func events[E trace.Event](recorded *trace.Trace) (found []E) {
	for s := range recorded.Len() {
		if e, ok := recorded.Event(s + 1).(E); ok {
			found = append(found, e)
		}
	}
	return found
}

func tracedHull(recorded *trace.Trace) (hull []geom.Point) {
	for _, e := range events[trace.Hull](recorded) {
		for _, v := range e.Vertices {
			hull = append(hull, recorded.Points[v])
		}
	}
	return hull
}

func newMeter(t *testing.T) *cost.Meter {
	t.Helper()
	meter, err := cost.NewMeter(cost.Config{Cache: 16384, Block: 64})
	if err != nil {
		t.Fatal(err)
	}
	return meter
}

// The checker's rules include the five invariants, n <= 3r^6 and the bucket bound.
func TestSoundRunsBreakNoRule(t *testing.T) {
	for _, family := range oracle.Families() {
		t.Run(family.Name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(7, 8))
			for _, n := range []int{0, 1, 2, 3, 9, 30, 70, 200} {
				points := family.Points(n, 5)
				want := oracle.Hull(points)
				for _, a := range correct {
					p, o := randomPlan(r, a, n), TraceOptions{Fold: []int{0, 0, 0, 20}[r.IntN(4)]}
					recorded := mustTrace(t, p, points, o)
					if broken := violations(t, recorded); len(broken) > 0 {
						t.Fatalf("%+v, %+v on %d points: %v", p, o, n, broken[0])
					}
					if got := tracedHull(recorded); !slices.Equal(got, want) {
						t.Fatalf("%+v, %+v: got %v, want %v", p, o, got, want)
					}
				}
			}
		})
	}
}

func TestLongMergesBreakNoRule(t *testing.T) {
	for _, family := range oracle.Round() {
		for _, o := range constants[:3] {
			if broken := violations(t, mustTrace(t, o.plan(2000), family.Points(2000, 6), TraceOptions{})); len(broken) > 0 {
				t.Errorf("%s with %+v: %v", family.Name, o, broken[0])
			}
		}
	}
}

func TestATraceDependsOnNeitherWorkersNorMeter(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	for _, family := range slices.Concat(oracle.Round(), oracle.Degenerate()[:3]) {
		for _, a := range trace.Algorithms() {
			points := family.Points(300, 7)
			p := randomPlan(r, a, len(points))
			p.Workers = 1
			want := mustTrace(t, p, points, TraceOptions{})
			p.Workers = 2 + r.IntN(7)
			for _, meter := range []*cost.Meter{nil, newMeter(t)} {
				if got := mustTrace(t, p, points, TraceOptions{Meter: meter}); !reflect.DeepEqual(got, want) {
					t.Errorf("%s, %+v, metered %t: the trace differs from that of one worker", family.Name, p, meter != nil)
				}
			}
		}
	}
}

// bridge40 is the counterexample: two crossing concave chains.
func bridge40(t *testing.T) []geom.Point {
	t.Helper()
	file, err := os.Open("../assets/samples/bridge-40.csv")
	if err != nil {
		t.Fatal(err)
	}
	read, err := pointfile.Read(t.Context(), file, file.Name(), pointfile.Options{})
	if err := errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
	return read.Points
}

func TestThePrintedFormFailsWhereTheRepairDoesNot(t *testing.T) {
	points := bridge40(t)
	want := oracle.Hull(points)
	expectHull(t, Options{Paper: true}.plan(len(points)), points, want)
	printed, err := Hull(points, Options{Algorithm: MultiwayPrinted})
	extra := slices.DeleteFunc(slices.Clone(printed), func(p geom.Point) bool { return slices.Contains(want, p) })
	if err != nil || len(extra) != 7 || len(printed) != len(want)+7 {
		t.Errorf("want the hull and 7 points under the bridge; got %d vertices, with %v extra, and error %v", len(printed), extra, err)
	}
}

func TestThePrintedFormAlwaysEnds(t *testing.T) {
	r := rand.New(rand.NewPCG(13, 14))
	for _, family := range slices.Concat(oracle.Round(), oracle.Degenerate()) {
		for _, n := range []int{0, 1, 2, 20, 100, 500} {
			points := family.Points(n, 9)
			got := tracedHull(mustTrace(t, randomPlan(r, MultiwayPrinted, n), points, TraceOptions{}))
			if want := oracle.Hull(points); n <= 2 && !slices.Equal(got, want) {
				t.Errorf("%s: got %v, want %v", family.Name, got, want)
			}
		}
	}
}

func TestSortIsRecordedOnlyForUnsortedInput(t *testing.T) {
	points := oracle.Round()[0].Points(100, 10)
	for want := 1; want >= 0; want-- {
		recorded := mustTrace(t, Options{Algorithm: Presorted}.plan(len(points)), points, TraceOptions{})
		slices.SortFunc(points, geom.Compare)
		if got := len(events[trace.Sort](recorded)); got != want || !slices.Equal(recorded.Points, points) {
			t.Errorf("got %d sort events, want %d and the sorted points", got, want)
		}
	}
}

func TestLargeRunsFoldAndReportProgress(t *testing.T) {
	points := oracle.Round()[0].Points(budget.FoldPast+1, 11)
	for _, a := range correct {
		var shares []float64
		recorded, err := Trace(t.Context(), points, Options{Algorithm: a}, TraceOptions{Progress: func(s float64) { shares = append(shares, s) }})
		if err != nil {
			t.Fatal(err)
		}
		if recorded.Fold == 0 || int(recorded.Len()) > len(points) {
			t.Errorf("%s: fold %d, %d events", a, recorded.Fold, recorded.Len())
		}
		if len(shares) < 3 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%s: progress was %v", a, shares)
		}
	}
}

func TestCancellingStopsARunInTheMiddle(t *testing.T) {
	points := oracle.Round()[1].Points(16_000, 12)
	for _, a := range trace.Algorithms() {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		_, err := Trace(ctx, points, Options{Algorithm: a, Workers: 3}, TraceOptions{Progress: func(s float64) { last = s; cancel() }})
		if !errors.Is(err, context.Canceled) || last > 0.5 {
			t.Errorf("%s: got error %v after %.2f of the run", a, err, last)
		}
		if hull, err := HullContext(ctx, points, Options{Algorithm: a}); !errors.Is(err, context.Canceled) || hull != nil {
			t.Errorf("%s: HullContext gave %d vertices and error %v", a, len(hull), err)
		}
	}
}
