package algo

import (
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

func TestAReportCountsWhatTheTraceShows(t *testing.T) {
	points := generate(t, sample.Circle, 1500, false)
	for _, a := range correct {
		o := Options{Algorithm: a, Paper: true, NoCull: true, Workers: 3}
		_, got, err := Run(t.Context(), points, o)
		if err != nil {
			t.Fatal(err)
		}
		recorded := mustTrace(t, o.plan(len(points)), points, TraceOptions{})
		want := Report{Points: len(points), Workers: o.plan(0).Workers, Sort: len(events[trace.Sort](recorded)) > 0}
		want.Partitions = len(events[trace.Pivots](recorded)) + len(events[trace.Farthest](recorded))
		for s := range recorded.Len() {
			// The call that merges the runs is a child too.
			if _, gathers := recorded.Event(s + 1).(trace.Gather); gathers && len(recorded.Node(recorded.Owner(s+1)).Children) > 2 {
				want.Merges++
			}
		}
		for id := range recorded.Nodes() {
			node := recorded.Node(trace.NodeID(id))
			if _, forked := recorded.Event(node.Open).(trace.Fork); forked && len(node.Children) > 0 {
				want.Merges++
			}
		}
		if got != want {
			t.Errorf("%s: got %+v, want %+v", a, got, want)
		}
	}
}

func TestAReportShowsARecursionThatDidNothing(t *testing.T) {
	for _, c := range []struct {
		name           string
		of             sample.Distribution
		n              int
		culled, merged bool
	}{
		{"one base case", sample.Circle, 4096, false, false},
		{"culled to one base case", sample.Gaussian, 50_000, true, false},
		{"nothing to cull", sample.Circle, 50_000, false, true},
	} {
		for _, a := range []Algorithm{Presorted, Multiway} {
			_, got, err := Run(t.Context(), generate(t, c.of, c.n, false), Options{Algorithm: a})
			if err != nil || !got.Cull || (got.Points < c.n) != c.culled || (got.Merges > 0) != c.merged {
				t.Errorf("%s, %s: got %+v, %v", c.name, a, got, err)
			}
		}
	}
}
