package verdict_test

import (
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/judge/verdict"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

func TestWitnessesAndRangesAreThoseOfTheInput(t *testing.T) {
	input, err := sample.Generate(sample.Arcs, 200, 1)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range input[:200] {
		input = append(input, p.Turn(2))
	}
	input = append(input, input[:20]...)
	for a, fault := range map[trace.Algorithm]algo.Fault{trace.Presorted: "double-mark", trace.MultiwayPrinted: ""} {
		run, err := algo.Trace(t.Context(), input, algo.Options{Algorithm: a}, algo.TraceOptions{Fault: fault})
		if err != nil {
			t.Fatal(err)
		}
		report, err := check.Run(t.Context(), run)
		if err != nil {
			t.Fatal(err)
		}
		turned := 0
		for _, v := range verdict.New(run, report, input).Violations {
			first, last := run.Point(v.Turn, v.Node.First.Index), run.Point(v.Turn, v.Node.Last.Index)
			if v.Node.Size != run.Node(v.Node.ID).Size {
				t.Errorf("%s: %+v has another size in the trace", a, v.Node)
			}
			for _, w := range append(v.Witnesses, *v.Node.First, *v.Node.Last) {
				p, seen := geom.Point{X: w.X, Y: w.Y}, run.Point(v.Turn, w.Index)
				if input[w.Place] != p || p.Turn(int(v.Turn)) != seen || geom.Less(seen, first) || geom.Less(last, seen) {
					t.Errorf("%s, step %d: %+v is %v in the pass, whose node runs from %v to %v", a, v.Step, w, seen, first, last)
				}
				turned += int(v.Turn)
			}
		}
		if turned == 0 {
			t.Errorf("%s broke no rule in a turned pass", a)
		}
	}
}
