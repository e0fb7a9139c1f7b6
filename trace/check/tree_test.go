package check_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// treeRun returns a sound run with trees several nodes high, and its events.
func treeRun(t *testing.T, d sample.Distribution, fanout int) (*trace.Trace, []trace.Event) {
	t.Helper()
	points, err := sample.Generate(d, 60, 3)
	if err != nil {
		t.Fatal(err)
	}
	run, err := algo.Trace(t.Context(), points, algo.Options{Algorithm: algo.HullTree, Leaf: 3, Fanout: fanout}, algo.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	events := make([]trace.Event, run.Len())
	for i := range events {
		events[i] = run.Event(trace.Step(i + 1))
	}
	return run, events
}

// falseTreeEvents returns each way to change one field of a trim or a join.
func falseTreeEvents(event trace.Event) (wrong []trace.Event) {
	for _, by := range []int32{-2, -1, 1, 2} {
		id, point := trace.TreeID(by), trace.PointID(by)
		switch e := event.(type) {
		case trace.Graft:
			changed := []trace.Graft{e, e, e, e, e}
			changed[0].Node += id
			changed[1].Left += id
			changed[2].Right += id
			changed[3].Key += point
			changed[4].Next += point
			for _, g := range changed {
				wrong = append(wrong, g)
			}
		case trace.Prune:
			changed := []trace.Prune{e, e, e, e}
			changed[0].Hull += by
			changed[1].Kept.First += point
			changed[2].Kept.Last += point
			changed[3].Root += id
			for i, l := range e.Links {
				for _, link := range [][]trace.TreeLink{nil, {l, l}, {{Node: l.Node + id, Left: l.Left, Right: l.Right}},
					{{Node: l.Node, Left: l.Left + id, Right: l.Right}}, {{Node: l.Node, Left: l.Left, Right: l.Right + id}}} {
					p := e
					p.Links = slices.Concat(e.Links[:i], link, e.Links[i+1:])
					changed = append(changed, p)
				}
			}
			for _, p := range changed {
				wrong = append(wrong, p)
			}
		}
	}
	return wrong
}

// judgeHalted checks a run that ends with a halt after the given events.
func judgeHalted(t *testing.T, h trace.Header, events ...trace.Event) (found []check.Violation, malformed bool) {
	t.Helper()
	run, err := trace.New(h, append(slices.Clip(events), trace.Halt{}))
	if err != nil {
		return nil, true
	}
	report, err := check.Run(t.Context(), run)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(report.Violations, func(v check.Violation) bool { return v.Rule == check.Result }), false
}

func TestEveryFalseTrimOrJoinIsCaughtAtItsStep(t *testing.T) {
	links := 0
	for _, d := range []sample.Distribution{sample.Disk, sample.Arcs} {
		run, events := treeRun(t, d, 3)
		for i, event := range events[:len(events)/2] {
			if e, ok := event.(trace.Prune); ok {
				links += len(e.Links)
			}
			for _, wrong := range falseTreeEvents(event) {
				found, malformed := judgeHalted(t, run.Header, append(events[:i:i], wrong)...)
				if e, ok := wrong.(trace.Prune); ok && e.Root == trace.None && event.(trace.Prune).Hull != e.Hull && len(found) == 0 {
					continue // the other hull dies too, so this is true and only early
				}
				if !malformed && (len(found) == 0 || found[0].Step != trace.Step(i+1)) {
					t.Fatalf("%s, step %d: %+v in place of %+v gives %v", d, i+1, wrong, event, found)
				}
			}
		}
	}
	if links == 0 {
		t.Error("no trim changed a link, so this tests too little")
	}
}

func TestATrimOrJoinLeftOutIsCaught(t *testing.T) {
	run, events := treeRun(t, sample.Disk, 3)
	for i, event := range events {
		if falseTreeEvents(event) == nil {
			continue
		}
		rest := events[i+1 : run.Node(run.Owner(trace.Step(i+1))).Close]
		found, malformed := judgeHalted(t, run.Header, slices.Concat(events[:i], rest)...)
		if !malformed && !slices.ContainsFunc(found, func(v check.Violation) bool { return v.Rule == check.TreeOrder }) {
			t.Fatalf("without step %d, %+v: %v", i+1, event, found)
		}
	}
}

func TestAProbeThatIgnoresItsTreeIsCaught(t *testing.T) {
	run, events := treeRun(t, sample.Circle, 2)
	tried := 0
	for i, event := range events {
		e, ok := event.(trace.Probe)
		if !ok {
			continue
		}
		for _, look := range []*trace.Look{&e.P, &e.Q} {
			// The first candidate is a middle one only if there are at most two.
			sound := *look
			if look.At == look.Before.First || look.Prev == look.Before.First {
				continue
			}
			look.At = look.Before.First
			found, _ := judgeHalted(t, run.Header, append(events[:i:i], e)...)
			if !slices.ContainsFunc(found, func(v check.Violation) bool { return v.Rule == check.TreeProbes && v.Step == trace.Step(i+1) }) {
				t.Fatalf("step %d: %+v gives %v", i+1, e, found)
			}
			*look = sound
			tried++
		}
	}
	if tried == 0 {
		t.Error("no probe could be moved")
	}
}

func TestJoiningTreesOneAtATimeMakesThemTooTall(t *testing.T) {
	header := trace.Header{Algorithm: trace.HullTree, Leaf: 1}
	events := []trace.Event{trace.Pass{}, trace.Fork{Hi: 4}}
	for i := range trace.PointID(4) {
		header.Points = append(header.Points, struct{ X, Y float64 }{float64(i), -float64(i * i)})
		events = append(events, trace.Fork{Lo: i, Hi: i + 1}, trace.Join{})
	}
	found, _ := judgeHalted(t, header, append(events,
		trace.Graft{Node: 1, Left: 0, Right: 2, Key: 0, Next: 1},
		trace.Graft{Node: 3, Left: 1, Right: 4, Key: 1, Next: 2},
		trace.Graft{Node: 5, Left: 3, Right: 6, Key: 2, Next: 3})...)
	if len(found) != 1 || fmt.Sprintf("%s %d %s", found[0].Rule, found[0].Step, found[0].Actual) != "tree-height 13 it has 3" {
		t.Errorf("got %v", found)
	}
}
