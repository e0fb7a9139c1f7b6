package experiment

import (
	"math"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
)

func generate(t *testing.T, d Draw) []geom.Point {
	t.Helper()
	points, err := d.Points(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func TestLayersAreRepeatedHulls(t *testing.T) {
	for _, d := range sample.All() {
		for _, n := range []int{0, 1, 2, 16, 17, 70} {
			left := generate(t, Draw{d, n, 3})
			layers, err := Peel(t.Context(), left)
			for i, layer := range layers {
				if want := oracle.Hull(left); len(layer) == 0 || !slices.Equal(layer, want) {
					t.Fatalf("%d of %s: layer %d is %v, want %v", n, d, i, layer, want)
				}
				left = slices.DeleteFunc(left, func(p geom.Point) bool { return slices.Contains(layer, p) })
			}
			if err != nil || len(left) > 0 {
				t.Errorf("%d of %s: %d points are left, with error %v", n, d, len(left), err)
			}
		}
	}
}

// recount reaches the counts by another road: the final state, the nodes and the lists.
func recount(run *trace.Trace) map[Measure]int {
	counts, end := map[Measure]int{}, run.At(run.Len())
	for _, turn := range []trace.Turn{trace.Upper, trace.Lower} {
		// Nested intervals share the gap between two neighbouring indices.
		over := make([]int, len(run.Points))
		for slot := range run.Slots(turn) {
			if d, ok := end.Divider(turn, slot); ok {
				counts[Dividers]++
				other, _ := end.Divider(turn, d.Partner)
				for i := d.Landing; i < other.Landing; i++ {
					over[i]++
				}
			}
		}
		counts[Nesting] = max(counts[Nesting], slices.Max(over))
	}
	for id := range trace.NodeID(run.Nodes()) {
		node, inBuckets := run.Node(id), 0
		for _, child := range node.Children {
			if is[trace.Bucket](run.Event(run.Node(child).Open)) {
				inBuckets += run.Node(child).Size
			}
		}
		if inBuckets > 0 {
			counts[Partitions]++
			counts[Copies] += inBuckets - node.Size
		}
		for _, step := range node.Steps {
			switch e := run.Event(step).(type) {
			case trace.Probe:
				counts[Probes]++
				for _, look := range []trace.Look{e.P, e.Q} {
					counts[Hops] += oneIf(look.Prev != trace.None && look.Prev != look.At-1) + oneIf(look.Next != trace.None && look.Next != look.At+1)
				}
			case trace.Follow:
				counts[Hops]++
			case trace.Relink:
				counts[Rewrites] += len(e.Changes)
			}
		}
	}
	return counts
}

func TestCountsAreThoseOfTheTrace(t *testing.T) {
	for a, measures := range map[algo.Algorithm][]Measure{
		algo.Presorted: {Dividers, Nesting, Probes, Hops},
		algo.Multiway:  {Partitions, Copies, Rewrites, Probes},
	} {
		for seed := range uint64(4) {
			draw := Draw{sample.Arcs, 150 + 90*int(seed), seed}
			run, err := algo.Trace(t.Context(), generate(t, draw), algo.Options{Algorithm: a}, algo.TraceOptions{})
			if err != nil {
				t.Fatal(err)
			}
			want := recount(run)
			for _, m := range measures {
				if got, err := (Gauge{Measure: m, Algorithm: a}).Trial(t.Context(), draw); err != nil || got != float64(want[m]) || got == 0 {
					t.Errorf("%s of %s on %v: got %v, %v, want %d", m, a, draw, got, err, want[m])
				}
			}
		}
	}
}

func TestGrowsSaysWhichSetsExtend(t *testing.T) {
	for _, d := range append(sample.All(), "beta:2", "mix:disk+2*student:3", "mix:disk+grid") {
		if got := slices.Equal(generate(t, Draw{d, 20, 1}), generate(t, Draw{d, 50, 1})[:20]); got != Grows(d) {
			t.Errorf("%s extends its sets: %v", d, got)
		}
	}
}

func TestAnOutlineKeepsTheShape(t *testing.T) {
	for _, d := range []sample.Distribution{sample.Circle, sample.Parabola, sample.Arcs} {
		set, err := Draw{d, 20_000, 1}.Set(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if kept := geom.Area(set.Outline) / set.Area; len(set.Outline) > 2*outlineSteps || math.Abs(kept-1) > 0.005 {
			t.Errorf("%s: %d of %d vertices keep %v of the area", d, len(set.Outline), set.Vertices, kept)
		}
	}
}
