package costs

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/scenes/board/boardtest"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// visit is the scene with its host.
type visit struct {
	boardtest.Driver
	*Scene
	input Input
	steps []trace.Step
}

func open(t *testing.T, a algo.Algorithm, n int) *visit {
	t.Helper()
	points, err := sample.Generate(sample.Arcs, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	v := &visit{Scene: New()}
	v.sizes, v.lightSize = []int{64, 128, 256}, 128
	v.input = Input{Points: points, Options: algo.Options{Algorithm: a}, Show: func(s trace.Step) { v.steps = append(v.steps, s) }}
	v.input.Choose = func(a algo.Algorithm) { v.input.Options.Algorithm = a; v.input.Revision++ }
	v.Driver = boardtest.Driver{T: t, Size: boardtest.Sizes[0], Scene: func(u *ui.Context, r viz.Rect) { v.Scene.Frame(u, r, v.input) }}
	t.Cleanup(v.Stop)
	v.Settle()
	return v
}

func (v *visit) everyPageIsLegible(name string) {
	v.T.Helper()
	for _, p := range []page{schedulePage, memoryPage, boundsPage, stealingPage} {
		v.Press("page " + ui.ID(p))
		for _, v.Size = range boardtest.Sizes {
			v.Legible(fmt.Sprint(p, " of ", name))
		}
	}
}

func TestEveryPageIsLegible(t *testing.T) {
	for _, a := range trace.Algorithms() {
		for _, n := range []int{0, 1, 2, 48} {
			open(t, a, n).everyPageIsLegible(fmt.Sprint(a, " on ", n))
		}
	}
	for _, procs := range []int{1, 24, 1024} {
		v := open(t, algo.Presorted, 500)
		v.procs, v.memoryProcs, v.cache = procs, procs, study.Cache{M: 64, B: 8}
		v.everyPageIsLegible(fmt.Sprint(procs, " processors"))
	}
}

func TestTasksLeadToTheirOwnSteps(t *testing.T) {
	for _, a := range []algo.Algorithm{algo.Presorted, algo.Multiway} {
		v := open(t, a, 200)
		replay, err := algo.Trace(t.Context(), v.input.Points, v.input.Options, algo.TraceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		// A leaf's task may begin with the event that opens its node.
		leaf := func(s trace.Step) bool { return replay.Event(s).Kind().Phase() == trace.PhaseLeaf }
		for lane, tasks := range v.lanes.lanes {
			for i, task := range tasks {
				if v.lanes.phases[task.phase] != trace.PhaseLeaf || v.lanes.box(place{lane, i}).W < 2 {
					continue
				}
				v.Click(v.lanes.box(place{lane, i}).Centre())
				if got := v.steps[len(v.steps)-1]; got != task.step || (!leaf(got) && !leaf(got+1)) {
					t.Fatalf("%s: a click on %+v went to step %d, %+v", a, task, got, replay.Event(got))
				}
			}
		}
		if len(v.steps) == 0 {
			t.Errorf("%s: no leaf was clicked", a)
		}
	}
}

func TestTheKeyboardReachesATask(t *testing.T) {
	v := open(t, algo.Presorted, 48)
	v.Keys("Timeline", ui.KeyDown, '+', '+', ui.KeyEnd, ui.KeyLeft, ui.KeyEnter)
	want := place{1, len(v.lanes.lanes[1]) - 2}
	if !slices.Equal(v.steps, []trace.Step{v.lanes.task(want).step}) || v.lanes.box(want).Meet(v.lanes.area).Empty() {
		t.Errorf("went to %v with the cursor at %v, want %v in view", v.steps, v.lanes.cursor, want)
	}
}

func TestTheTimelineAccountsForWorkSpanAndSteals(t *testing.T) {
	v := open(t, algo.Multiway, 200)
	rec, _ := v.recordings.Get(v.revision)
	var work, span, steals int64
	for lane, tasks := range v.lanes.lanes {
		for _, task := range tasks {
			work += int64(task.length)
		}
		steals += int64(len(v.lanes.thefts[lane]))
	}
	for _, l := range v.lanes.path {
		span += l.end - l.start
	}
	if work != rec.Work || span != rec.Span || steals != v.lanes.steals {
		t.Errorf("drawn: work %d, span %d, %d steals; counted: %d, %d, %d", work, span, steals, rec.Work, rec.Span, v.lanes.steals)
	}
}

func TestZoomKeepsItsPointAndPanStaysInTheRun(t *testing.T) {
	v := open(t, algo.Presorted, 500)
	v.procs = 256
	v.Settle()
	l, random := &v.lanes, rand.New(rand.NewPCG(1, 1))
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

func TestTheSlidersReplayOneRun(t *testing.T) {
	v := open(t, algo.Multiway, 300)
	rec, _ := v.recordings.Get(v.revision)
	v.Press("page Memory")
	v.Keys("Block B", ui.KeyRight, ui.KeyRight)
	v.Keys("Cache M", slices.Repeat([]ui.Key{ui.KeyLeft}, 7)...)
	v.Settle()
	want, err := study.Count(t.Context(), v.input.Points, v.input.Options, study.Cache{M: 128, B: 128})
	if err != nil {
		t.Fatal(err)
	}
	v.Says(fmt.Sprintf("128 B in blocks of 128 B misses %s of %s", viz.Count(want.Misses), viz.Count(want.Touches)))
	drawn := int64(0)
	for _, grid := range v.memory.bands {
		drawn += int64(reduce(grid, 1, 1)[0].misses)
	}
	if again, _ := v.recordings.Get(v.revision); again != rec || drawn != want.Misses {
		t.Errorf("recorded again: %v; the picture has %d of %d misses", again != rec, drawn, want.Misses)
	}
}

func TestARunTooLargeToStoreIsThinnedAndStillCounted(t *testing.T) {
	v := open(t, algo.Presorted, 900)
	whole, _ := v.recordings.Get(v.revision)
	v.maxWork = whole.Work / 2
	v.input.Revision++
	v.Settle()
	v.Says("plots use 400 points")
	v.Keys("Timeline", ui.KeyEnter)
	if len(v.steps) > 0 {
		t.Errorf("a task of another run led to step %v", v.steps)
	}
	v.Press("Count all")
	v.Settle()
	v.Says("span " + viz.Count(whole.Span))
	v.everyPageIsLegible("a part")
}

func TestChoosingTheOtherAlgorithm(t *testing.T) {
	v := open(t, algo.Presorted, 48)
	v.Press("Cost of multiway")
	v.Settle()
	want, err := study.Count(t.Context(), v.input.Points, algo.Options{Algorithm: algo.Multiway}, v.cache)
	if err != nil {
		t.Fatal(err)
	}
	v.Says(fmt.Sprintf("Multiway on 48 points: work %s, span %s", viz.Count(want.Work), viz.Count(want.Span)))
}

func TestLargeSizesNeedTheirButton(t *testing.T) {
	v := open(t, algo.Presorted, 48)
	v.Press("page Bounds")
	v.Settle()
	v.Says("at 2⁷.")
	v.Press("Larger sizes")
	v.Settle()
	v.Says("at 2⁸.")
}
