package trace_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

func bothOrders(tr *trace.Trace) []trace.Player {
	depthFirst := trace.NewPlayer(tr)
	together := depthFirst
	together.SetTogether(true)
	return []trace.Player{depthFirst, together}
}

func TestPlayerLaws(t *testing.T) {
	eachRun(t, func(t *testing.T, _ []geom.Point, _ algo.Options, tr *trace.Trace) {
		for _, p := range bothOrders(tr) {
			checkVisitsOnce(t, tr, p)
			checkMovesEnd(t, p)
		}
	})
}

func TestSteppingBackRestoresEveryState(t *testing.T) {
	tr := record(must(sample.Generate(sample.Disk, 48, 1)), small(trace.Presorted))
	for _, p := range bothOrders(tr) {
		var seen []cells
		for range p.Len() {
			seen = append(seen, snapshot(tr, p.State()))
			p.Move(trace.ByStep, true)
		}
		if end := snapshot(tr, p.State()); end.equal(seen[0]) || !end.equal(snapshot(tr, tr.At(tr.Len()))) {
			t.Errorf("playing did not reach the final state (together: %v)", p.Together())
		}
		for pos, want := range slices.Backward(seen) {
			p.Move(trace.ByStep, false)
			if !snapshot(tr, p.State()).equal(want) {
				t.Fatalf("position %d differs on the way back (together: %v)", pos, p.Together())
			}
		}
	}
}

// The steps are those of the manual's example: leaves at 4, 6 and 11, the inner merge from
// 8 to 10, and the outer from 13 to 18.
func TestMove(t *testing.T) {
	for name, c := range map[string]struct {
		together, forwards bool
		unit               trace.Unit
		from               trace.Step
		stops              []trace.Step
	}{
		"by phase":                {false, true, trace.ByPhase, 11, []trace.Step{12, 13, 15, 17, 18, 19, 20}},
		"back by phase":           {false, false, trace.ByPhase, 18, []trace.Step{17, 15, 13, 12}},
		"by node":                 {false, true, trace.ByNode, 3, []trace.Step{5, 7, 10, 12, 18, 19, 20, 20}},
		"back by node":            {false, false, trace.ByNode, 16, []trace.Step{12, 10, 7, 5, 3, 2, 1, 0, 0}},
		"up the levels":           {false, true, trace.ByLevel, 0, []trace.Step{4, 8, 13, 19, 20}},
		"down the levels":         {false, false, trace.ByLevel, 20, []trace.Step{19, 13, 8, 6, 0}},
		"together, by level":      {true, true, trace.ByLevel, 0, []trace.Step{5, 10, 18, 19, 20}},
		"together, back by level": {true, false, trace.ByLevel, 16, []trace.Step{10, 5, 0}},
	} {
		t.Run(name, func(t *testing.T) {
			p := trace.NewPlayer(must(read(example())))
			p.SetTogether(c.together)
			p.SeekStep(c.from)
			var got []trace.Step
			for range c.stops {
				p.Move(c.unit, c.forwards)
				got = append(got, p.Step())
			}
			if !slices.Equal(got, c.stops) {
				t.Errorf("it stops at %v, want %v", got, c.stops)
			}
		})
	}
}

func TestLeavesAtDifferentDepthsPlayTogether(t *testing.T) {
	p := trace.NewPlayer(must(read(example())))
	p.SeekStep(7)
	p.SetTogether(true)
	if got := p.Steps(); p.Step() != 7 || !slices.Equal(got, []trace.Step{5, 7, 12}) {
		t.Errorf("step %d is in focus, among %v", p.Step(), got)
	}
}

func TestSeekStopsAtTheEnds(t *testing.T) {
	for _, p := range bothOrders(must(read(example()))) {
		p.Seek(1000)
		if p.Step() != 20 {
			t.Errorf("past the end is step %d", p.Step())
		}
		p.SeekStep(-5)
		if p.Pos() != 0 || p.Steps() != nil {
			t.Errorf("before the start is position %d, with steps %v", p.Pos(), p.Steps())
		}
	}
}

// BenchmarkSeek jumps to a random place in a trace of 10,000 points and reads all of A and D.
func BenchmarkSeek(b *testing.B) {
	tr := record(must(sample.Generate(sample.Disk, 10_000, 1)), algo.Options{Algorithm: trace.Presorted, Paper: true})
	for i, p := range bothOrders(tr) {
		b.Run([]string{"depth-first", "together"}[i], func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 0))
			for b.Loop() {
				p.Seek(r.IntN(p.Len()))
				state, turn := p.State(), tr.Node(tr.Owner(p.Step())).Turn
				for i := range trace.PointID(len(tr.Points)) {
					state.Point(turn, i)
				}
				for slot := range tr.Slots(turn) {
					state.Divider(turn, slot)
				}
			}
		})
	}
}
