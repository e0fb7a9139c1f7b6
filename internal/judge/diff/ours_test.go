package diff_test

import (
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/trace"
)

func TestOursRepeatsARunFromItsTrace(t *testing.T) {
	points, err := sample.Generate(sample.Arcs, 150, 1)
	if err != nil {
		t.Fatal(err)
	}
	settings := []algo.Options{
		{Algorithm: trace.Presorted}, {Algorithm: trace.Presorted, Leaf: 2, Fanout: 5}, {Algorithm: trace.AtallahGoodrich},
		{Algorithm: trace.Chain}, {Algorithm: trace.HullTree, Leaf: 3}, {Algorithm: trace.MultiwayPrinted},
	}
	strides := []algo.Stride{algo.StrideHalfR, algo.StrideR, algo.StrideTwoR, algo.StrideRSquared}
	for _, s := range strides {
		for _, p := range strides {
			if s != algo.StrideRSquared || p != s {
				settings = append(settings, algo.Options{Algorithm: trace.Multiway, Sample: s, Pivot: p, Base: 25})
			}
		}
	}
	for i, o := range settings {
		theirs, err := algo.Trace(t.Context(), points, o, algo.TraceOptions{Fold: i % 2 * 9})
		if err != nil {
			t.Fatal(err)
		}
		ours, err := diff.Ours(t.Context(), theirs)
		if err != nil {
			t.Fatal(err)
		}
		if result, err := diff.Compare(t.Context(), theirs, ours); err != nil || result.Parted || ours.Fold != theirs.Fold {
			t.Errorf("%+v is taken for %+v: %+v, %v", o, diff.Settings(theirs), result, err)
		}
	}
}
