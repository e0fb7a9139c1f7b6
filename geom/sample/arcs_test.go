package sample_test

import (
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
)

// partitioned counts the seeds, of 100, on which Algorithm 2 picks pivots under the paper's constants.
func partitioned(t *testing.T, d sample.Distribution, n int) (seeds int) {
	for seed := range uint64(100) {
		points, err := sample.Generate(d, n, seed)
		if err != nil {
			t.Fatal(err)
		}
		run, err := algo.Trace(t.Context(), points, algo.Options{Algorithm: algo.Multiway, Paper: true}, algo.TraceOptions{})
		if err != nil {
			t.Fatal(err)
		}
		for step := range run.Len() {
			if _, ok := run.Event(step + 1).(trace.Pivots); ok {
				seeds++
				break
			}
		}
	}
	return seeds
}

func TestArcsUsuallyReachAPartition(t *testing.T) {
	for _, n := range []int{48, 60, 100, 256} {
		arcs, square := partitioned(t, sample.Arcs, n), partitioned(t, sample.Square, n)
		t.Logf("%d points: arcs on %d seeds, the square on %d", n, arcs, square)
		if arcs < 75 || square > 5 {
			t.Error("want most seeds for arcs, and hardly any for the square")
		}
	}
}
