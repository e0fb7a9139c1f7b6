package costs

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/viz"
)

// TestMain makes the sweep, and the largest run that is stored, small enough for a test.
func TestMain(m *testing.M) {
	plan.sizes, plan.lightSize, plan.maxWork = []int{64, 128, 256}, 128, 20_000
	os.Exit(m.Run())
}

func record(t *testing.T, a algo.Algorithm, n int) *study.Recording {
	t.Helper()
	points, err := sample.Generate(sample.Arcs, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	rec, err := study.Record(t.Context(), points, algo.Options{Algorithm: a}, math.MaxInt32)
	if err != nil {
		t.Fatal(err)
	}
	return rec
}

func schedule(t *testing.T, rec *study.Recording, procs int) *timeline {
	t.Helper()
	line, err := newTimeline(t.Context(), rec, procs)
	if err != nil {
		t.Fatal(err)
	}
	return line
}

func TestTheTimelineAccountsForWorkSpanAndSteals(t *testing.T) {
	rec := record(t, algo.Multiway, 200)
	line := schedule(t, rec, 4)
	var work, span, steals int64
	for lane, tasks := range line.lanes {
		for _, task := range tasks {
			work += int64(task.length)
		}
		steals += int64(len(line.thefts[lane]))
	}
	for _, l := range line.path {
		span += l.end - l.start
	}
	if work != rec.Work || span != rec.Span || steals != line.steals {
		t.Errorf("drawn: work %d, span %d, %d steals; counted: %d, %d, %d", work, span, steals, rec.Work, rec.Span, line.steals)
	}
}

func TestZoomKeepsItsPointAndPanStaysInTheRun(t *testing.T) {
	l, random := laneView{timeline: schedule(t, record(t, algo.Presorted, 500), 256), area: viz.R(50, 50, 800, 400)}, rand.New(rand.NewPCG(1, 1))
	for range 500 {
		at := l.area.At(random.Float64(), random.Float64())
		timeAt := func() float64 { return l.from + (at.X-l.area.X)/l.area.W*l.duration() }
		before := timeAt()
		l.magnify(random.Float64(), at)
		if math.Abs(timeAt()-before) > 1e-6 {
			t.Fatalf("time %v moved to %v", before, timeAt())
		}
		l.magnify(-random.Float64(), at)
		l.pan(viz.V(random.NormFloat64(), random.NormFloat64()).Mul(900))
		if l.from < 0 || l.from+l.duration() > float64(l.time)+1e-6 || l.top < 0 || int(l.top)+l.shownLanes() > 256 {
			t.Fatalf("%+v is outside the run", l.window)
		}
	}
}

func TestTheMemoryMapHoldsEveryMiss(t *testing.T) {
	at, err := newAtlas(t.Context(), record(t, algo.Multiway, 300), 1)
	if err != nil {
		t.Fatal(err)
	}
	m, err := at.simulate(t.Context(), study.Cache{M: 128, B: 128})
	drawn := int64(0)
	for _, grid := range m.bands {
		drawn += int64(reduce(grid, 1, 1)[0].misses)
	}
	if err != nil || drawn != m.Misses || drawn == 0 {
		t.Errorf("error %v, and the picture has %d of %d misses", err, drawn, m.Misses)
	}
}
