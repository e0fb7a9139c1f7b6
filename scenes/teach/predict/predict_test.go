package predict

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/families"
)

// right judges an answer by the replayed state and the points, not by the event that the question was made from.
func right(r *replay.Run, s trace.Step, q Question) bool {
	id, chosen := r.Owner(s), q.Options[q.Answer]
	n := r.Node(id)
	var after trace.Step
	switch e := r.Event(s).(type) {
	case trace.Probe:
		if q.Topic == Class {
			above := func(item replay.Item) bool {
				return geom.Orient(r.Point(n.Turn, e.P.At), r.Point(n.Turn, e.Q.At), r.Point(n.Turn, item.Point)) > 0
			}
			return q.Answer == slices.IndexFunc(q.Options, func(o Option) bool { return len(o.Items) == 0 || above(o.Items[0]) })
		}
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
		if q.Topic == Copy {
			x := func(i trace.PointID) float64 { return r.Point(n.Turn, i).X }
			wall := x(pivots.Points[e.Bucket])
			return slices.ContainsFunc(r.Lists(id), func(l trace.List) bool {
				k := slices.Index(l.Heads, chosen.Items[0].Point)
				return k >= 0 && x(l.TailOf(k)) < wall && x(l.Heads[k]) > wall
			})
		}
		before := slices.DeleteFunc(slices.Clone(pivots.Points), func(i trace.PointID) bool { return r.Point(n.Turn, i).X >= r.Point(n.Turn, q.About).X })
		return int(chosen.Items[0].Bucket) == len(before)
	case trace.Base, trace.Splice:
		tail, head := r.Point(n.Turn, chosen.Items[0].Point), r.Point(n.Turn, q.About)
		return !slices.ContainsFunc(asker{r, s, n.Turn}.inHand(), func(i trace.PointID) bool {
			return r.Point(n.Turn, i).X <= head.X && geom.Orient(tail, head, r.Point(n.Turn, i)) > 0
		})
	default:
		chain := r.Chain(id)
		return chosen.Items[0].Point == chain[slices.Index(chain, q.About)-1]
	}
}

func rulerHolds(r *replay.Run, s trace.Step, e trace.Probe, reason replay.Reason) bool {
	if reason.Verdict == "" || reason.Verdict == "not known" {
		return true
	}
	turn, hulls := r.TurnAt(s), r.Hulls(s)
	left, right, other := reason.Ruler.First, reason.Ruler.Last, hulls[e.J]
	if slices.Contains(other, left) {
		left, right, other = right, left, hulls[e.I]
	}
	over := slices.ContainsFunc(other, func(i trace.PointID) bool {
		return geom.Orient(r.Point(turn, left), r.Point(turn, right), r.Point(turn, i)) >= 0
	})
	return over == (reason.Verdict == "too low")
}

func example(t *testing.T, link string) *replay.Run {
	t.Helper()
	v, err := view.Parse(link)
	if err != nil {
		t.Fatal(err)
	}
	set, err := points.Make(v.Input)
	if err != nil {
		t.Fatal(err)
	}
	r, err := set.Run(t.Context(), v.Setup, nil)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestQuestionsVary(t *testing.T) {
	for _, link := range []string{"algo=presorted", "algo=multiway", "gen=disk&n=200", "gen=arcs&n=60&algo=multiway"} {
		r, counts := example(t, link), map[Topic]int{}
		var recent Recent
		var asked []string
		for s := trace.Step(1); s < r.Len() && len(asked) < 10; s++ {
			if q, ok := Choose(r, s, recent); ok {
				recent, asked = recent.With(q), append(asked, fmt.Sprint(q.Topic, "@", s))
				counts[q.Topic]++
			}
		}
		if len(asked) < 7 || 2*slices.Max(slices.Collect(maps.Values(counts))) > len(asked)+1 {
			t.Errorf("%s asks %v", link, asked)
		}
	}
}

func TestWhatTheEyeCannotJudgeIsNotAsked(t *testing.T) {
	for lift, want := range map[float64]bool{0.01: false, 8: true} {
		// The first probe is from (10, 20) to (40, 20), and the points beside those two are just under that line.
		at := []geom.Point{{X: 0, Y: 20 - lift}, {X: 10, Y: 20}, {X: 20, Y: 20 - lift}, {X: 30, Y: 0}, {X: 40, Y: 20}, {X: 50, Y: 20 - lift}}
		r, err := points.New(at).Run(t.Context(), view.Setup{Algorithm: trace.Presorted, Leaf: 3}, nil)
		if err != nil {
			t.Fatal(err)
		}
		e, s, _ := replay.Latest[trace.Probe](r.Trace, r.Node(r.Node(0).Children[0]).Children[0], r.Len())
		q := asker{r, s, trace.Upper}.class(end{e.P, "p", e.I, e.P.Prev, e.P.Next}, end{Look: e.Q})
		if q.Fair != want {
			t.Errorf("with neighbours %v under the line, fair is %v", lift, q.Fair)
		}
	}
}

func TestAnswers(t *testing.T) {
	asked := map[Topic]int{}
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
			r := families.NewRun(run, replay.Names{}, viz.NewWorld(run.Points))
			for s := range r.Len() {
				q, ok := Ask(r, s)
				if !ok {
					continue
				}
				if q.Fair {
					asked[q.Topic]++
				}
				if e, ok := r.Event(s).(trace.Probe); ok && !rulerHolds(r, s, e, q.reason) {
					t.Fatalf("%s on %s, step %d: the ruler is not %s", algorithm, d, s, q.reason.Verdict)
				}
				if !right(r, s, q) {
					t.Fatalf("%s on %s, step %d: %q is not answered by %q", algorithm, d, s, q.Text, q.Options[q.Answer].Label)
				}
				for given, option := range q.Options {
					names := len(option.Items) > 0 && option.Items[0].Thing == replay.APoint
					if ringed := len(q.Reason(given).Mistaken) > 0; ringed != (names && given != q.Answer) {
						t.Fatalf("%s on %s, step %d: the answer %q is ringed as a mistake: %v", algorithm, d, s, option.Label, ringed)
					}
				}
				for _, item := range q.Options[q.Answer].Items {
					if q.Match(item) != q.Answer {
						t.Fatalf("%s on %s, step %d: a click on %+v is marked wrong", algorithm, d, s, item)
					}
				}
			}
		}
	}
	if len(asked) != 7 {
		t.Errorf("want fair questions on seven topics, got %v", asked)
	}
}

func TestTailQuestionsDifferAndTempt(t *testing.T) {
	var recent Recent
	r, texts, answers := example(t, "algo=multiway&step=end"), map[string]bool{}, map[int]bool{}
	for s := trace.Step(1); s < r.Len(); s++ {
		q, ok := Choose(r, s, recent)
		if !ok {
			continue
		}
		recent = recent.With(q)
		if q.Topic != Tail {
			continue
		}
		ids := asker{r, s, r.TurnAt(s)}.inHand()
		if nearest := ids[slices.Index(ids, q.About)-1]; texts[q.Text] || q.Match(replay.PointItem(r.TurnAt(s), nearest)) < 0 {
			t.Errorf("step %d asks %q again, or without point %d", s, q.Text, nearest)
		}
		texts[q.Text], answers[q.Answer] = true, true
	}
	if len(answers) < 2 {
		t.Errorf("%d questions have the answers %v", len(texts), answers)
	}
}
