package exercise

import (
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/families"
)

type id = trace.PointID

func ids(points []int) (all []id) {
	for _, i := range points {
		all = append(all, id(i))
	}
	return all
}

func run(t *testing.T, points []geom.Point, o algo.Options) *replay.Run {
	t.Helper()
	traced, err := algo.Trace(t.Context(), points, o, algo.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return families.NewRun(traced, replay.Names{}, viz.NewWorld(traced.Points))
}

// leadUps are the events of the real run that come before each task's own.
var leadUps = map[*Task][]trace.Event{}

func leadUp(t *testing.T, task *Task) []trace.Event {
	if leadUps[task] == nil {
		r := run(t, task.Points, algo.Options{Algorithm: trace.Presorted, Leaf: leaf, Fanout: len(task.Hulls)})
		top := r.Node(r.Node(r.Node(0).Children[0]).Children[0])
		for s := trace.Step(1); s <= top.Steps[1]; s++ {
			leadUps[task] = append(leadUps[task], r.Event(s))
		}
		taken, _ := TakeOver(r, top.Steps[1])
		if task.Topic == Dividers {
			taken = taker{r, top.Close - 1, top}.dividers()
		}
		if !reflect.DeepEqual(taken.Old, task.Old) || !reflect.DeepEqual(taken.Hulls, task.Hulls) {
			t.Errorf("the real run has %v and %v, and the task %v and %v", taken.Old, taken.Hulls, task.Old, task.Hulls)
		}
	}
	return leadUps[task]
}

// checked writes an attempt's moves as a trace, and returns the rules that the checker finds broken.
func checked(t *testing.T, a *Attempt) (broken []string) {
	t.Helper()
	h := trace.Header{Algorithm: trace.Presorted, Points: a.Points, Leaf: leaf}
	var events []trace.Event
	switch a.Topic {
	case Scan:
		h.Leaf, events = len(a.Points), scanEvents(a)
	case Tangent:
		events = slices.Concat(leadUp(t, a.Task), searchEvents(a))
	case Dividers:
		events = slices.Concat(leadUp(t, a.Task), mergeEvents(a))
	case Buckets:
		h.Algorithm, h.Leaf, events = trace.Multiway, 0, partitionEvents(a)
	}
	traced, err := trace.New(h, append(events, trace.Halt{Reason: "the exercise ends"}))
	if err != nil {
		return []string{err.Error()}
	}
	report, _ := check.Run(t.Context(), traced)
	for _, v := range report.Violations {
		// The trace begins with the exercise's call, and stops with it.
		if !slices.Contains([]check.Rule{check.Result, check.Calls, check.MarkedOnce, check.ProbeBound}, v.Rule) {
			broken = append(broken, v.String())
		}
	}
	return broken
}

func scanEvents(a *Attempt) []trace.Event {
	events, stack := []trace.Event{trace.Pass{}, trace.Fork{Hi: id(len(a.Points))}}, []id{}
	for k, m := range a.Moves {
		if m.Verb == Push {
			events, stack = append(events, trace.Push{Point: id(m.A)}), append(stack, id(m.A))
			continue
		}
		stack = stack[:len(stack)-1]
		by := a.Moves[k+slices.IndexFunc(a.Moves[k:], isVerb(Push))].A
		events = append(events, trace.Pop{Point: id(m.A), Prev: stack[len(stack)-1], By: id(by)})
	}
	return append(events, trace.Join{})
}

func searchEvents(a *Attempt) (events []trace.Event) {
	again := a.Begin()
	s := again.board.(*search)
	before := s.candidates
	for _, m := range a.Moves {
		if m.Verb == Again || m.Verb == Found {
			var looks [2]trace.Look
			for h, at := range s.at {
				class, _ := s.class(h)
				after := s.candidates[h]
				if after.Has(at) && (m.Verb == Found || s.line() == s.bridge(s.Hulls[0], s.Hulls[1])) {
					after = Span{at, at}
				}
				looks[h] = trace.Look{
					At: id(at), Prev: id(s.beside(h, at, false)), Next: id(s.beside(h, at, true)), Class: class,
					Before: trace.Range{First: id(before[h].First), Last: id(before[h].Last)},
					After:  trace.Range{First: id(after.First), Last: id(after.Last)},
				}
			}
			events, before = append(events, trace.Probe{J: 1, P: looks[0], Q: looks[1]}), s.candidates
			if looks[0].Class == trace.Supporting && looks[1].Class == trace.Supporting {
				break // to search on is only wasteful, but a trace cannot say it
			}
		}
		again.play(m)
	}
	end := a.Picture().Trials[0]
	return append(events, trace.Tangent{J: 1, P: id(end.First), Q: id(end.Last)})
}

func mergeEvents(a *Attempt) (events []trace.Event) {
	fresh := merge{a}.fresh()
	for _, v := range fresh {
		events = append(events, trace.Dividers{
			Left: trace.Slot(v.Slots[0]), Right: trace.Slot(v.Slots[1]), LeftLanding: id(v.Landings[0]), RightLanding: id(v.Landings[1]),
		})
	}
	for _, m := range a.Moves {
		switch m.Verb {
		case Wrap:
			events = append(events, trace.Wrap{Slot: trace.Slot(m.A), Wrapper: trace.Slot(m.B)})
		case Mark:
			slots := append(around(fresh, m.A), fresh[0])[0].Slots
			events = append(events, trace.Mark{First: id(m.A), Last: id(m.A), LeftPar: trace.Slot(slots[0]), RightPar: trace.Slot(slots[1])})
		}
	}
	return append(events, trace.Join{})
}

func partitionEvents(a *Attempt) []trace.Event {
	g, call := partition{a}, trace.Call{R: 2, Bound: 8}
	for _, list := range a.Hulls {
		call.Lists = append(call.Lists, trace.List{Tail: none, Heads: ids(list)})
	}
	events := []trace.Event{
		trace.Pass{}, call, trace.Sample{Every: 2, Points: ids(g.chosen(Sample))}, trace.Pivots{Every: 2, Points: ids(g.chosen(Pivot))},
	}
	buckets, tails := g.buckets(), g.tails()
	var opened []trace.Event
	for b, bucket := range buckets {
		fill := trace.Fill{Bucket: int32(b)}
		for k, list := range a.Hulls {
			for place, i := range list {
				if !slices.Contains(bucket.Sent, i) {
					continue
				}
				if last := len(fill.Slices) - 1; last < 0 || fill.Slices[last].List != int32(k) || fill.Slices[last].Hi != int32(place) {
					fill.Slices = append(fill.Slices, trace.Slice{List: int32(k), Lo: int32(place), Hi: int32(place)})
				}
				if slice := &fill.Slices[len(fill.Slices)-1]; i > bucket.Range.Last {
					slice.Copy = true
				} else {
					slice.Hi++
				}
			}
		}
		dropped := slices.DeleteFunc(a.hull(bucket.Sent), bucket.Range.Has)
		events = append(events, fill)
		opened = append(opened, trace.Bucket{Index: int32(b)}, trace.Trim{Kept: trace.List{Tail: none, Heads: ids(g.chains()[b])}, Dropped: ids(dropped)})
	}
	// Each TAIL must be one of the merged list's, which is read back from its last point.
	var heads []int
	for i := slices.Max(append(slices.Concat(g.chains()...), 0)); i != none && !slices.Contains(heads, i); i = tails[i] {
		heads = slices.Insert(heads, 0, i)
	}
	var changes []trace.TailChange
	for _, m := range a.Moves {
		if m.Verb == Tail {
			old := partition{&Attempt{Task: a.Task, made: slices.DeleteFunc(slices.Clone(a.made), isVerb(Tail))}}.tails()[m.A]
			changes = append(changes, trace.TailChange{Head: id(m.A), Old: id(old), New: id(m.B)})
		}
	}
	end := []trace.Event{trace.Relink{Changes: changes}, trace.Return{Out: trace.List{Tail: none, Heads: ids(heads)}}}
	return slices.Concat(events, opened, end)
}

// Taking over at a step, the algorithm's next moves must be those that the run goes on to make.
func TestTakingOverAtAnyStep(t *testing.T) {
	seen := map[Topic]int{}
	for _, algorithm := range trace.Algorithms() {
		for _, d := range []sample.Distribution{sample.Disk, sample.Arcs, sample.Grid} {
			points, _ := sample.Generate(d, 30, 1)
			o := algo.Options{Algorithm: algorithm}
			if algorithm == trace.Presorted {
				o.Leaf, o.Fanout = 3, 3
			} else if algorithm.MergesLists() {
				o.Sample, o.Pivot, o.Base = algo.StrideR, algo.StrideR, 8
			}
			r := run(t, points, o)
			for s := trace.Step(1); s < min(r.Len(), 400); s += trace.Step(1 + 8/students()) {
				k := taker{r, s, r.Node(r.Owner(s))}
				if task := k.task(); task != nil {
					seen[task.Topic]++
					if a := task.Solved(); !follows(k, a) || len(a.Mistakes) > 0 {
						t.Fatalf("%s on %s: step %d is %+v, and the moves are %s", algorithm, d, s, r.Event(s), Spell(a.Moves))
					}
				}
			}
		}
	}
	if len(seen) != len(Topics()) {
		t.Errorf("only these were taken over: %v", seen)
	}
}

func follows(k taker, a *Attempt) bool {
	at := func(i id) int { return slices.Index(a.IDs, int32(k.Source(k.node.Turn, i))) }
	has := func(m Move) bool { return slices.Contains(a.Moves, m) }
	switch e := k.Event(k.step).(type) {
	case trace.Push:
		return a.Moves[0] == Move{Verb: Push, A: at(e.Point)}
	case trace.Pop:
		return a.Moves[0] == Move{Verb: Pop, A: at(e.Point)}
	case trace.Probe:
		first := a.Begin()
		for len(first.Picture().Trials) == 0 {
			first.play(first.Next())
		}
		return !k.hasDividers() || first.Picture().Trials[0] == Span{at(e.P.At), at(e.Q.At)}
	case trace.Survive:
		return has(Move{Verb: Drop, A: int(e.Hull)}) != e.Alive
	case trace.Dividers:
		return slices.Contains(a.Picture().Trials, Span{at(e.LeftLanding), at(e.RightLanding)})
	case trace.Wrap:
		return has(Move{Wrap, int(e.Slot), int(e.Wrapper)})
	case trace.Mark:
		return has(Move{Verb: Mark, A: at(e.First)}) && has(Move{Verb: Mark, A: at(e.Last)})
	case trace.Pivots:
		return !slices.ContainsFunc(e.Points, func(i id) bool { return !has(Move{Verb: Pivot, A: at(i)}) })
	case trace.Fill:
		return !slices.ContainsFunc(e.Slices, func(s trace.Slice) bool {
			return s.Copy && !has(Move{Send, a.Hulls[s.List][s.Hi], int(e.Bucket)})
		})
	}
	return true
}
