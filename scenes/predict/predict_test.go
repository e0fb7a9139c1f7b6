package predict

import (
	"context"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// right judges an answer by the replayed state and the points, not by the event that the question was made from.
func right(r *replay.Run, s trace.Step, q Question) bool {
	id, chosen := r.Owner(s), q.Options[q.Answer]
	n := r.Node(id)
	var after trace.Step
	switch e := r.Event(s).(type) {
	case trace.Probe:
		for after = s; r.Event(after).Kind() != (trace.Tangent{}).Kind(); {
			after++
		}
		ends, _ := r.Event(after).(trace.Tangent)
		return !slices.ContainsFunc(chosen.Items, func(i replay.Item) bool { return i.Point == ends.P || i.Point == ends.Q })
	case trace.Survive:
		left := r.Chain(id)
		for after = s; r.Algorithm.MergesLists(); after++ {
			if splice, ok := r.Event(after).(trace.Splice); ok {
				left = splice.Kept
				break
			}
		}
		survives := slices.ContainsFunc(r.Hulls(s)[e.Hull], func(i trace.PointID) bool { return slices.Contains(left, i) })
		return survives == (chosen.Label == "It survives")
	case trace.Follow:
		nearest := e.Path.From
		for r.At(s).Dead(n.Turn, nearest) {
			nearest--
		}
		return chosen.Items[0].Point == nearest
	case trace.Fill:
		pivots, _, _ := replay.Latest[trace.Pivots](r.Trace, id, s)
		before := slices.DeleteFunc(slices.Clone(pivots.Points), func(i trace.PointID) bool { return r.Point(n.Turn, i).X >= r.Point(n.Turn, q.About).X })
		return int(chosen.Items[0].Bucket) == len(before)
	default:
		chain := r.Chain(id)
		return chosen.Items[0].Point == chain[slices.Index(chain, q.About)-1]
	}
}

func TestAnswers(t *testing.T) {
	asked := map[trace.Kind]int{}
	for _, algorithm := range []trace.Algorithm{trace.Presorted, trace.Multiway, trace.AtallahGoodrich} {
		for _, d := range sample.All() {
			points, err := sample.Generate(d, 150, 3)
			if err != nil {
				t.Fatal(err)
			}
			points = slices.Compact(slices.SortedFunc(slices.Values(points), geom.Compare))
			if algorithm == trace.Multiway && d != sample.Line {
				points, _ = sample.Generate(d, 150, 3)
			}
			run, err := algo.Trace(context.Background(), points, algo.Options{Algorithm: algorithm, Leaf: 4, Fanout: 4, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}, algo.TraceOptions{})
			if err != nil {
				t.Fatal(err)
			}
			r := replay.NewRun(run, replay.Names{}, viz.NewWorld(run.Points))
			for s := range r.Len() {
				q, ok := Ask(r, s)
				if !ok {
					continue
				}
				asked[r.Event(s).Kind()]++
				if !right(r, s, q) {
					t.Fatalf("%s on %s, step %d: %q is not answered by %q", algorithm, d, s, q.Text, q.Options[q.Answer].Label)
				}
				for _, item := range q.Options[q.Answer].Items {
					if q.Match(item) != q.Answer {
						t.Fatalf("%s on %s, step %d: a click on %+v is marked wrong", algorithm, d, s, item)
					}
				}
			}
		}
	}
	if len(asked) != 5 {
		t.Errorf("want five kinds of question, got %v", asked)
	}
}
