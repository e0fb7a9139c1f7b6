package trace_test

import (
	"context"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

func inParallel(tr *trace.Trace) trace.Player { return bothOrders(tr)[1] }

func pairOf(e trace.Event) (pair [2]int32, searching bool) {
	switch e := e.(type) {
	case trace.Follow:
		return [2]int32{e.I, e.J}, true
	case trace.Probe:
		return [2]int32{e.I, e.J}, true
	case trace.Tangent:
		return [2]int32{e.I, e.J}, true
	}
	return pair, false
}

// independent says, from the algorithms' definitions, whether two steps of one node may run at once.
func independent(tr *trace.Trace, a, b trace.Step) bool {
	joinOf := func(s trace.Step) (begin trace.Step, round int32) {
		for at := s; tr.Owner(at) == tr.Owner(s) && at > 0; at-- {
			if chains, ok := tr.Event(at).(trace.Chains); ok {
				return at, chains.Round
			}
			if at < s && tr.Event(at).Kind() == "splice" {
				break
			}
		}
		return 0, trace.None
	}
	joinA, roundA := joinOf(a)
	joinB, roundB := joinOf(b)
	if joinA != joinB {
		return roundA == roundB
	}
	pairA, searchingA := pairOf(tr.Event(a))
	pairB, searchingB := pairOf(tr.Event(b))
	if searchingA && searchingB {
		return pairA != pairB
	}
	if tr.Event(a).Kind() != tr.Event(b).Kind() {
		return false
	}
	switch e := tr.Event(a).(type) {
	case trace.Mark:
		return e.Last < tr.Event(b).(trace.Mark).First
	case trace.Graft:
		above := tr.Event(b).(trace.Graft)
		return above.Left != e.Node && above.Right != e.Node
	case trace.Prune, trace.Survive, trace.Dividers, trace.Wrap, trace.Fill, trace.Boundary, trace.Relink:
		return true
	}
	return false
}

func checkDependence(t *testing.T, tr *trace.Trace) {
	t.Helper()
	p := inParallel(tr)
	for id := range trace.NodeID(tr.Nodes()) {
		steps := tr.Node(id).Steps
		for i, b := range steps {
			for _, a := range steps[:i] {
				if p.PosOf(a) >= p.PosOf(b) && !independent(tr, a, b) {
					t.Fatalf("step %d (%s) needs step %d (%s), but they are at ticks %d and %d",
						b, tr.Event(b).Kind(), a, tr.Event(a).Kind(), p.PosOf(b), p.PosOf(a))
				}
			}
		}
	}
}

func TestNoTickHoldsAStepAndOneThatNeedsIt(t *testing.T) {
	eachRun(t, func(t *testing.T, _ []geom.Point, _ algo.Options, tr *trace.Trace) { checkDependence(t, tr) })
	twice := algo.TraceOptions{Fault: "double-mark"}
	checkDependence(t, must(algo.Trace(context.Background(), must(sample.Generate(sample.Disk, 100, 1)), small(trace.Presorted), twice)))
}

func fiveWayMerge() *trace.Trace {
	return record(must(sample.Generate(sample.Disk, 60, 1)), algo.Options{Algorithm: trace.Presorted, Leaf: 12, Fanout: 5})
}

func TestAllTenSearchesOfAFiveWayMergeShareTicks(t *testing.T) {
	tr := must(read(written(t, fiveWayMerge())))
	p := inParallel(tr)
	for tr.Event(p.Step()) == nil || tr.Event(p.Step()).Kind() != "subhulls" {
		p.Move(trace.ByStep, true)
	}
	for tick := range 2 {
		p.Move(trace.ByStep, true)
		pairs := map[[2]int32]bool{}
		for _, s := range p.Steps() {
			pair, _ := pairOf(tr.Event(s))
			pairs[pair] = true
		}
		if len(pairs) != 10 || len(p.Steps()) != 10 {
			t.Errorf("tick %d of the merge has %d steps, for the pairs %v", tick+1, len(p.Steps()), pairs)
		}
	}
}

func TestEveryForkedLoopSharesATick(t *testing.T) {
	shared := map[trace.Kind]bool{}
	for _, a := range []trace.Algorithm{trace.Presorted, trace.Multiway, trace.MultiwayPrinted} {
		tr := record(must(sample.Generate(sample.Circle, 400, 1)), small(a))
		for p := inParallel(tr); p.Pos() < p.Len(); p.Move(trace.ByStep, true) {
			steps := p.Steps()
			for i := 1; i < len(steps); i++ {
				if kind := tr.Event(steps[i]).Kind(); tr.Owner(steps[i]) == tr.Owner(steps[i-1]) && kind == tr.Event(steps[i-1]).Kind() {
					shared[kind] = true
				}
			}
		}
	}
	for _, kind := range []trace.Kind{"probe", "survive", "dividers", "wrap", "mark", "fill", "chains", "boundary", "relink"} {
		if !shared[kind] {
			t.Errorf("no node ever plays two %s events at once", kind)
		}
	}
}

func TestFollowStaysWithASearch(t *testing.T) {
	tr := fiveWayMerge()
	p, chosen := inParallel(tr), [2]int32{1, 3}
	for s := tr.Len(); s > 0; s-- {
		if pair, _ := pairOf(tr.Event(s)); pair == chosen {
			p.SeekStep(s)
		}
	}
	for tr.Event(p.Step()).Kind() != "tangent" {
		before := p.Step()
		p.Move(trace.ByStep, true)
		p.Follow(before)
		if p.Step() != before+1 {
			t.Fatalf("the focus went from step %d to %d", before, p.Step())
		}
	}
}
