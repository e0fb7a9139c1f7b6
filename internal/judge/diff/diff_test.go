package diff_test

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

var (
	presorted = algo.Options{Algorithm: trace.Presorted, Leaf: 3, Fanout: 3}
	multiway  = algo.Options{Algorithm: trace.Multiway, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func record(t *testing.T, d sample.Distribution, o algo.Options, to algo.TraceOptions) *trace.Trace {
	return must(algo.Trace(t.Context(), must(sample.Generate(d, 90, 1)), o, to))
}

func events(tr *trace.Trace) (all []trace.Event) {
	for step := range tr.Len() {
		all = append(all, tr.Event(step+1))
	}
	return all
}

func TestDifferencesThatMeanNothing(t *testing.T) {
	ours := record(t, sample.Disk, presorted, algo.TraceOptions{})
	random := rand.New(rand.NewPCG(1, 2))
	for name, edit := range map[string]func(all []trace.Event) []trace.Event{
		"none": slices.Clone[[]trace.Event],
		"writes shuffled and marks cut up": func(all []trace.Event) (out []trace.Event) {
			var writes []trace.Event
			for _, event := range all {
				switch e := event.(type) {
				case trace.Wrap:
					writes = append(writes, e)
				case trace.Mark:
					for i := e.First; i <= e.Last; i++ {
						writes = append(writes, trace.Mark{First: i, Last: i, LeftPar: e.LeftPar, RightPar: e.RightPar})
					}
				default:
					random.Shuffle(len(writes), reflect.Swapper(writes))
					out, writes = append(append(out, writes...), e), nil
				}
			}
			return out
		},
		"no detail": func(all []trace.Event) []trace.Event {
			return slices.DeleteFunc(all, func(e trace.Event) bool { return e.Kind() == "push" || slices.Contains(diff.Optional(), e.Kind()) })
		},
		"passes swapped": func(all []trace.Event) []trace.Event {
			lower := slices.Index(all, trace.Event(trace.Pass{Turn: trace.Lower}))
			return slices.Concat(all[:1], all[lower:len(all)-1], all[1:lower], all[len(all)-1:])
		},
		"one pass": func(all []trace.Event) []trace.Event {
			return all[slices.Index(all, trace.Event(trace.Pass{Turn: trace.Lower})):]
		},
	} {
		theirs := must(trace.New(ours.Header, edit(events(ours))))
		for _, pair := range [][2]*trace.Trace{{ours, theirs}, {theirs, ours}} {
			if got := must(diff.Compare(t.Context(), pair[0], pair[1])); got.Parted {
				t.Errorf("%s: %+v", name, got)
			}
		}
	}
	whole, folded := record(t, sample.Arcs, multiway, algo.TraceOptions{}), record(t, sample.Arcs, multiway, algo.TraceOptions{Fold: 20})
	if got := must(diff.Compare(t.Context(), whole, folded)); got.Parted {
		t.Errorf("folded: %+v", got)
	}
}

// respelled is a run of Algorithm 2 as another program might write it.
func respelled(all []trace.Event) (out []trace.Event) {
	tails := map[trace.PointID]trace.PointID{}
	for _, event := range all {
		switch e := event.(type) {
		case trace.Trim:
			if len(e.Kept.Heads) > 0 {
				tails[e.Kept.Heads[0]] = e.Kept.Tail
			}
		case trace.Call:
			for ; e.Lo < e.Hi; e.Lo++ {
				e.Lists = append(e.Lists, trace.List{Tail: trace.None, Heads: []trace.PointID{e.Lo}})
			}
			e.Lo, e.Hi = 0, 0
			event = e
		case trace.Chains:
			e.Lists = slices.Clone(e.Lists)
			for i, list := range e.Lists {
				e.Lists[i].Tail = tails[list.Heads[0]]
			}
			event = e
		}
		out = append(out, event)
	}
	return out
}

func TestSpellingsThatTheCheckerAcceptsHideNoMistake(t *testing.T) {
	ours := record(t, sample.Arcs, multiway, algo.TraceOptions{})
	all := respelled(events(ours))
	var tailed int
	for step, event := range all {
		if _, isChains := event.(trace.Chains); isChains && !reflect.DeepEqual(event, ours.Event(trace.Step(step+1))) {
			tailed++
		}
	}
	theirs := must(trace.New(ours.Header, all))
	if report := must(check.Run(t.Context(), theirs)); len(report.Violations) > 0 {
		t.Fatalf("the checker finds %v", report.Violations[0])
	}
	if got := must(diff.Compare(t.Context(), theirs, ours)); got.Parted || tailed == 0 {
		t.Errorf("got %+v, with other TAILs in %d joins", got, tailed)
	}
	last := len(all) - 1
	for all[last].Kind() != "splice" {
		last--
	}
	all[last] = trace.Splice{Kept: all[last].(trace.Splice).Kept[1:]}
	if got := must(diff.Compare(t.Context(), must(trace.New(ours.Header, all)), ours)); got.A.Step != trace.Step(last+1) {
		t.Errorf("got %+v, want step %d", got, last+1)
	}
}

func TestAFaultPartsAtItsFirstOtherEvent(t *testing.T) {
	sound := record(t, sample.Disk, presorted, algo.TraceOptions{})
	for _, fault := range algo.Faults()[:3] {
		faulty := record(t, sample.Disk, presorted, algo.TraceOptions{Fault: fault})
		first := trace.Step(1)
		for reflect.DeepEqual(sound.Event(first), faulty.Event(first)) {
			first++
		}
		got := must(diff.Compare(t.Context(), sound, faulty))
		at, omits := got.A, got.B.Omits
		if fault == "double-mark" {
			at, omits = got.B, got.A.Omits
		}
		if !got.Parted || at.Step != first || omits != (fault != "neighbour-parents") || len(at.Slots) == 0 {
			t.Errorf("%s: got %+v, want step %d", fault, got, first)
		}
		if back := must(diff.Compare(t.Context(), faulty, sound)); !reflect.DeepEqual(back.A, got.B) || !reflect.DeepEqual(back.B, got.A) {
			t.Errorf("%s: the other way round gives %+v, not %+v", fault, back, got)
		}
	}
}

func TestWhatDiffersIsNamed(t *testing.T) {
	ours := record(t, sample.Arcs, multiway, algo.TraceOptions{})
	all := events(ours)
	at := slices.IndexFunc(all, func(e trace.Event) bool { base, _ := e.(trace.Base); return len(base.Kept) > 2 })
	kept := all[at].(trace.Base).Kept
	all[at] = trace.Base{Kept: slices.Delete(slices.Clone(kept), 1, 2)}
	got := must(diff.Compare(t.Context(), ours, must(trace.New(ours.Header, all))))
	if got.A.Step != trace.Step(at+1) || got.B.Step != got.A.Step || len(got.Fields) != 1 || got.Fields[0].Name != "kept[1]" ||
		!slices.Equal(got.A.Points, kept[1:2]) || len(got.B.Points) > 0 {
		t.Errorf("got %+v, want point %d at step %d", got, kept[1], at+1)
	}
}

func TestEveryCutPartsAtTheHalt(t *testing.T) {
	for _, o := range []algo.Options{presorted, multiway} {
		ours := must(algo.Trace(t.Context(), must(sample.Generate(sample.Arcs, 24, 1)), o, algo.TraceOptions{}))
		for cut := range ours.Len() {
			theirs := must(trace.New(ours.Header, append(events(ours)[:cut], trace.Halt{})))
			if got := must(diff.Compare(t.Context(), ours, theirs)); !got.Parted || got.B.Step != cut+1 || got.A.Step <= cut {
				t.Fatalf("%s cut after step %d: %+v", o.Algorithm, cut, got)
			}
			if got := must(diff.Compare(t.Context(), theirs, theirs)); got.Parted {
				t.Fatalf("%s cut after step %d differs from itself: %+v", o.Algorithm, cut, got)
			}
		}
	}
}

func TestOtherAlgorithmsAndPoints(t *testing.T) {
	ours := record(t, sample.Disk, presorted, algo.TraceOptions{})
	other := presorted
	other.Algorithm = trace.AtallahGoodrich
	for want, theirs := range map[[2]trace.Kind]*trace.Trace{
		{"fork", "call"}:        record(t, sample.Disk, multiway, algo.TraceOptions{}),
		{"dividers", "compact"}: record(t, sample.Circle, other, algo.TraceOptions{}),
	} {
		if want[0] == "dividers" {
			if _, err := diff.Compare(t.Context(), ours, theirs); !errors.Is(err, diff.ErrOtherPoints) {
				t.Errorf("other points gave %v", err)
			}
			theirs = record(t, sample.Disk, other, algo.TraceOptions{})
		}
		got := must(diff.Compare(t.Context(), ours, theirs, "follow", "probe"))
		if kinds := [2]trace.Kind{ours.Event(got.A.Step).Kind(), theirs.Event(got.B.Step).Kind()}; kinds != want {
			t.Errorf("they part at %v, want %v", kinds, want)
		}
	}
}
