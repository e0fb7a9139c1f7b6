package trace_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
)

func record(points []geom.Point, o algo.Options) *trace.Trace {
	return must(algo.Trace(context.Background(), points, o, algo.TraceOptions{}))
}

// small makes every algorithm recurse, and Algorithm 2 partition, on a few dozen points.
func small(a trace.Algorithm) algo.Options {
	if a.MergesLists() {
		return algo.Options{Algorithm: a, Paper: true, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}
	}
	return algo.Options{Algorithm: a, Paper: true, Leaf: 3, Fanout: 3}
}

// eachRun calls test on small runs of every algorithm.
func eachRun(t *testing.T, test func(t *testing.T, points []geom.Point, o algo.Options, tr *trace.Trace)) {
	for _, a := range trace.Algorithms() {
		for _, in := range []struct {
			d sample.Distribution
			n int
		}{{sample.Disk, 0}, {sample.Disk, 1}, {sample.Disk, 48}, {sample.Arcs, 50}, {sample.Line, 20}, {sample.Grid, 31}} {
			t.Run(fmt.Sprintf("%s/%s/%d", a, in.d, in.n), func(t *testing.T) {
				points := must(sample.Generate(in.d, in.n, 1))
				test(t, points, small(a), record(points, small(a)))
			})
		}
	}
}

func TestTheEndIsTheEnginesResult(t *testing.T) {
	eachRun(t, func(t *testing.T, points []geom.Point, o algo.Options, tr *trace.Trace) {
		want := must(algo.Hull(points, o))
		var got []geom.Point
		for _, id := range tr.Event(tr.Len()).(trace.Hull).Vertices {
			got = append(got, tr.Points[id])
		}
		if !slices.Equal(got, want) {
			t.Errorf("the last event has %v, want %v", got, want)
		}
		if !catalog.Of(o.Algorithm).Sorted {
			return
		}
		// The ring runs left to right along the lower chain, and back along the upper.
		var live []geom.Point
		for _, turn := range []trace.Turn{trace.Lower, trace.Upper} {
			for i := trace.PointID(len(points)) - 1; i >= 0; i-- {
				if !tr.At(tr.Len()).Dead(turn, i) {
					live = append(live, tr.Points[tr.Source(turn, i)])
				}
			}
		}
		live = slices.Compact(live)
		if len(live) > 1 {
			live = live[:len(live)-1]
		}
		if !slices.Equal(live, want) {
			t.Errorf("the live points are %v, want %v", live, want)
		}
	})
}

// model is A and D as plain arrays, changed by each event in turn.
type model struct {
	points   []trace.PointState
	dividers map[trace.Slot]trace.Divider
	// hulls are those of each merge, by the step that opens it.
	hulls map[trace.Step][]trace.Range
}

func newModel(n int) *model {
	live := trace.PointState{LeftPar: trace.None, RightPar: trace.None, LeafL: trace.None, LeafR: trace.None}
	return &model{slices.Repeat([]trace.PointState{live}, n), map[trace.Slot]trace.Divider{}, map[trace.Step][]trace.Range{}}
}

func (m *model) apply(e trace.Event, step trace.Step, n trace.Node) {
	kill := func(dies func(trace.PointID) bool) {
		for i := n.Lo; i < n.Hi; i++ {
			if dies(i) && m.points[i].Killed == 0 {
				m.points[i].Killed = step
			}
		}
	}
	switch e := e.(type) {
	case trace.Pop:
		kill(func(i trace.PointID) bool { return i == e.Point })
	case trace.Ghost:
		kill(func(i trace.PointID) bool { return i == e.Point })
	case trace.Scan:
		kill(func(i trace.PointID) bool { return !slices.Contains(e.Live, i) })
	case trace.Compact:
		kill(func(i trace.PointID) bool {
			return !slices.ContainsFunc(e.Kept, func(r trace.Range) bool { return r.First <= i && i <= r.Last })
		})
	case trace.Discard:
		for _, i := range e.Points {
			m.points[i].Killed = step
		}
	case trace.Subhulls:
		m.hulls[n.Open] = e.Hulls
	case trace.Prune:
		hull := m.hulls[n.Open][e.Hull]
		kill(func(i trace.PointID) bool {
			return hull.First <= i && i <= hull.Last && (i < e.Kept.First || i > e.Kept.Last)
		})
	case trace.Mark:
		kill(func(i trace.PointID) bool { return e.First <= i && i <= e.Last })
		for i := e.First; i <= e.Last; i++ {
			p := &m.points[i]
			p.Marked, p.Marks, p.LeftPar, p.RightPar = step, p.Marks+1, e.LeftPar, e.RightPar
		}
	case trace.Dividers:
		m.dividers[e.Left] = trace.Divider{Left: true, Landing: e.LeftLanding, Wrapper: e.Left, Partner: e.Right, Born: step}
		m.dividers[e.Right] = trace.Divider{Landing: e.RightLanding, Wrapper: e.Right, Partner: e.Left, Born: step}
	case trace.Wrap:
		d := m.dividers[e.Slot]
		d.Wrapper, d.Wrapped = e.Wrapper, step
		m.dividers[e.Slot] = d
	case trace.Join:
		for i := n.Lo; i < n.Hi && len(n.Children) == 0; i++ {
			if p := &m.points[i]; p.Killed != 0 {
				p.LeafL, p.LeafR = m.nearestLive(i, -1, n), m.nearestLive(i, 1, n)
			}
		}
	}
}

func (m *model) nearestLive(i, direction trace.PointID, n trace.Node) trace.PointID {
	for ; n.Lo <= i && i < n.Hi; i += direction {
		if m.points[i].Killed == 0 {
			return i
		}
	}
	return trace.None
}

func (m *model) compare(t *testing.T, s trace.State, turn trace.Turn, pos int) {
	t.Helper()
	for i, want := range m.points {
		if got := s.Point(turn, trace.PointID(i)); got != want {
			t.Fatalf("at position %d, point %d is %+v, want %+v", pos, i, got, want)
		}
	}
	for slot := range trace.Slot(2 * len(m.points)) {
		want, made := m.dividers[slot]
		if got, ok := s.Divider(turn, slot); got != want || ok != made {
			t.Fatalf("at position %d, slot %d is %+v, want %+v", pos, slot, got, want)
		}
	}
}

func TestStateIsTheEventsAppliedInTurn(t *testing.T) {
	eachRun(t, func(t *testing.T, points []geom.Point, _ algo.Options, tr *trace.Trace) {
		for _, p := range bothOrders(tr) {
			models := [4]*model{newModel(len(points)), newModel(len(points)), newModel(len(points)), newModel(len(points))}
			for pos := range p.Len() + 1 {
				p.Seek(pos)
				for _, step := range p.Steps() {
					n := tr.Node(tr.Owner(step))
					models[n.Turn].apply(tr.Event(step), step, n)
				}
				for turn, m := range models {
					m.compare(t, p.State(), trace.Turn(turn), pos)
				}
			}
		}
	})
}

func TestPathsAreThoseTheEngineFollowed(t *testing.T) {
	tr, throughWrappers := record(must(sample.Generate(sample.Disk, 500, 1)), small(trace.Presorted)), 0
	for step := range tr.Len() {
		var paths []trace.Path
		switch e := tr.Event(step).(type) {
		case trace.Follow:
			paths = []trace.Path{e.Path}
		case trace.Probe:
			paths = e.Paths
		}
		for _, want := range paths {
			if got := tr.At(step).Path(tr.Node(tr.Owner(step)).Turn, want.From, want.Right); got != want {
				t.Fatalf("step %d: got %+v, want %+v", step, got, want)
			}
			if want.Parent != want.Wrapper {
				throughWrappers++
			}
		}
	}
	if throughWrappers == 0 {
		t.Error("no path went through a Wrapper, so this tests too little")
	}
}

func TestTraceIsTheSameAtAnyWorkerCount(t *testing.T) {
	points := must(sample.Generate(sample.Disk, 12_000, 1)) // enough to pass the serial cut-off
	for _, a := range trace.Algorithms() {
		o := algo.Options{Algorithm: a, Paper: true, Workers: 1}
		want := written(t, record(points, o))
		for _, o.Workers = range []int{2, 7} {
			if written(t, record(points, o)) != want {
				t.Errorf("%s differs between 1 worker and %d", a, o.Workers)
			}
		}
	}
}

func TestEveryRunSurvivesAFile(t *testing.T) {
	eachRun(t, func(t *testing.T, _ []geom.Point, _ algo.Options, tr *trace.Trace) {
		got := must(read(written(t, tr)))
		for step := range tr.Len() + 1 {
			// Printing takes a nil slice and an empty one as equal.
			if a, b := got.Event(step), tr.Event(step); fmt.Sprintf("%T%+v", a, a) != fmt.Sprintf("%T%+v", b, b) {
				t.Fatalf("step %d came back as %+v, not %+v", step, a, b)
			}
		}
		if fmt.Sprint(got.Header) != fmt.Sprint(tr.Header) {
			t.Errorf("the header came back as %v, not %v", got.Header, tr.Header)
		}
	})
}
