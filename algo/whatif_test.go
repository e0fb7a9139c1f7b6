package algo

import (
	"bytes"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/trace/cost"
)

func countCost(t *testing.T, n int, o Options) cost.Totals {
	t.Helper()
	meter := newMeter(t)
	if err := Measure(t.Context(), generate(t, sample.Circle, n, true), o, meter); err != nil {
		t.Fatal(err)
	}
	return meter.Totals()
}

// assume is a small random plan with some changes.
func assume(r *rand.Rand, w trace.WhatIf, n int) plan {
	o := Options{Algorithm: Presorted, Paper: true, WhatIf: w, Leaf: 1 + r.IntN(5), Workers: 3}
	if q := r.IntN(13); q >= 2 && r.IntN(2) == 0 {
		o.Split = trace.Split{P: 1, Q: q}
	} else {
		o.Fanout = 2 + r.IntN(4)
	}
	if w == trace.NoCopies {
		o.Algorithm = Multiway
	}
	p := o.plan(n)
	p.grain = 1
	return p
}

func reread(t *testing.T, recorded *trace.Trace) *trace.Trace {
	t.Helper()
	var file bytes.Buffer
	if err := trace.Write(&file, recorded); err != nil {
		t.Fatal(err)
	}
	back, err := trace.Read(t.Context(), &file)
	if err != nil {
		t.Fatal(err)
	}
	return back
}

func TestSoundWhatIfsBreakNoRuleInAnyCombination(t *testing.T) {
	r, climbs := rand.New(rand.NewPCG(1, 2)), 0
	for _, family := range slices.Concat(oracle.Round(), oracle.Degenerate()) {
		points := family.Points(120, 3)
		for w := range trace.NoWrappers | trace.NoLeafLinks | trace.WithPacking + 1 {
			p := assume(r, w, len(points))
			recorded := mustTrace(t, p, points, TraceOptions{})
			if broken := violations(t, recorded); len(broken) > 0 || !slices.Equal(tracedHull(recorded), oracle.Hull(points)) {
				t.Fatalf("%s, %+v: broke %v", family.Name, p, broken)
			}
			if w.Has(trace.NoWrappers) && len(events[trace.Wrap](recorded)) > 0 {
				t.Fatalf("%s kept Wrappers", w)
			}
			for _, e := range events[trace.Follow](recorded) {
				climbs += int(e.Path.Climbs)
			}
		}
	}
	if climbs == 0 {
		t.Error("no search ever climbed")
	}
}

func TestPackingMakesTheSameSearchesAndDiffersOnlyInTheMerge(t *testing.T) {
	points := generate(t, sample.Disk, 3000, true)
	a := mustTrace(t, Options{Algorithm: Presorted, Paper: true}.plan(len(points)), points, TraceOptions{})
	b := mustTrace(t, Options{Algorithm: Packing, Paper: true}.plan(len(points)), points, TraceOptions{})
	same := slices.Equal(events[trace.Fork](a), events[trace.Fork](b)) &&
		slices.Equal(events[trace.Pop](a), events[trace.Pop](b)) &&
		slices.Equal(events[trace.Tangent](a), events[trace.Tangent](b)) &&
		slices.Equal(events[trace.Survive](a), events[trace.Survive](b))
	if !same || len(events[trace.Dividers](b)) > 0 || len(events[trace.Compact](b)) != len(events[trace.Order](a)) {
		t.Error("packing differs from Algorithm 1 in more than its merges")
	}
}

func TestEachUnsoundWhatIfBreaksItsRuleFirst(t *testing.T) {
	for w, rule := range map[trace.WhatIf]check.Rule{
		trace.NeighboursOnly: check.Survival, trace.CutBoth: check.Probes, trace.NoCopies: check.Buckets,
		trace.NeighbourParents: check.Parents, trace.StaleWrapper: check.Wrappers,
		trace.DoubleMark: check.MarkedOnce, trace.EqualSlopes: check.Survival,
	} {
		t.Run(w.String(), func(t *testing.T) {
			r, first := rand.New(rand.NewPCG(11, 12)), map[check.Rule]int{}
			for _, family := range slices.Concat(oracle.Round(), oracle.Degenerate()) {
				for n := 0; n < 200; n += 39 {
					if broken := violations(t, mustTrace(t, assume(r, w, n), family.Points(n, 8), TraceOptions{})); len(broken) > 0 {
						first[broken[0].Rule]++
					}
				}
			}
			if first[rule] == 0 || len(first) > 1 {
				t.Errorf("want %s alone to break first, but got %v", rule, first)
			}
		})
	}
}

func TestAFaultIsItsWhatIf(t *testing.T) {
	points := generate(t, sample.Disk, 60, true)
	o := Options{Algorithm: Presorted, Paper: true, Leaf: 2}
	planted := mustTrace(t, o.plan(60), points, TraceOptions{Fault: "stale-wrapper"})
	o.WhatIf = trace.StaleWrapper
	if assumed := mustTrace(t, o.plan(60), points, TraceOptions{}); !reflect.DeepEqual(planted, assumed) || assumed.Note != "stale-wrapper" {
		t.Errorf("the two runs differ, or the note is %q", assumed.Note)
	}
}

func TestWhatIfsAreMetered(t *testing.T) {
	const n = 1 << 12
	sound := countCost(t, n, Options{Algorithm: Presorted})
	for name, dearer := range map[string]Options{
		"walking":      {WhatIf: trace.NoLeafLinks},
		"climbing":     {WhatIf: trace.NoWrappers},
		"a wide split": {Split: trace.Split{P: 1, Q: 2}},
	} {
		dearer.Algorithm = Presorted
		if got := countCost(t, n, dearer); got.Work <= sound.Work {
			t.Errorf("%s takes %d units of work, and the sound run %d", name, got.Work, sound.Work)
		}
	}
	if sixth := countCost(t, n, Options{Algorithm: Presorted, Split: trace.Split{P: 2, Q: 12}}); !reflect.DeepEqual(sixth, sound) {
		t.Error("a split of 2/12 is not the paper's")
	}
}

func TestBookkeepingStaysWithinItsBudget(t *testing.T) {
	const n, pointsInBlock = 1 << 18, 4
	got := countCost(t, n, Options{Algorithm: Presorted})
	if work, misses := float64(got.Work)/n, float64(got.Misses)/(n/pointsInBlock); work > 28 || got.Span > 4500 || misses > 10.5 {
		t.Errorf("work %.1f a point, span %d, misses %.1f n/B", work, got.Span, misses)
	}
}

// randomChange names things that the run has by then, but gives them any value.
func randomChange(r *rand.Rand, run *trace.Trace, from trace.Step) (c trace.Change, ok bool) {
	c.After = from + trace.Step(r.IntN(int(run.Len()-from)))
	owner := run.Node(run.Owner(c.After))
	state, slots := run.At(c.After), int32(run.Slots(owner.Turn))+1
	made := func(slot int32) bool { _, ok := state.Divider(owner.Turn, trace.Slot(slot)); return ok }
	point := r.Int32N(int32(len(run.Points)))
	c.Set = trace.Set{Item: r.Int32N(slots), Value: r.Int32N(slots)}
	c.Set.Field = []trace.Field{trace.FieldLanding, trace.FieldWrapper, trace.FieldLeftPar, trace.FieldRightPar}[r.IntN(4)]
	switch c.Set.Field {
	case trace.FieldLanding:
		c.Set.Value, ok = point, made(c.Set.Item)
	case trace.FieldWrapper:
		ok = made(c.Set.Item) && made(c.Set.Value) && !run.WhatIf.Has(trace.NoWrappers)
	default:
		c.Set.Item, ok = point, made(c.Set.Value) && state.Point(owner.Turn, trace.PointID(point)).Marks > 0
	}
	return c, ok && owner.Depth > 1
}

func TestNoChangeHangsOrCrashesARunAndEveryHarmIsBlamedOnOne(t *testing.T) {
	r, families := rand.New(rand.NewPCG(3, 4)), slices.Concat(oracle.Round(), oracle.Degenerate())
	outcomes := map[string]int{}
	for try := range 400 {
		points := families[try%len(families)].Points(20+r.IntN(40), uint64(try))
		w := trace.WhatIf(r.UintN(uint(trace.NoCopies))) & trace.WhatIf(r.Uint32()) * trace.WhatIf(try%2)
		p := assume(r, w, len(points))
		run := mustTrace(t, p, points, TraceOptions{})
		violations(t, run)
		var changes []trace.Change
		for from, tries := trace.Step(1), 0; len(changes) <= try%3 && tries < 100 && p.Algorithm == Presorted; tries++ {
			if c, ok := randomChange(r, run, from); ok {
				changes, from = append(changes, c), c.After+1
				run = mustTrace(t, p, points, TraceOptions{Changes: changes})
			}
		}
		if back := reread(t, run); !slices.Equal(back.Changes(), changes) || back.WhatIf != p.WhatIf || back.Split != p.Split {
			t.Fatalf("%v with %+v came back as %v with %+v", changes, p, back.Changes(), back.Header)
		}
		broken := violations(t, run)
		if len(changes) == 0 || w.Unsound() != 0 {
			continue
		}
		switch right := slices.Equal(tracedHull(run), oracle.Hull(points)); {
		case len(broken) > 0 && run.Event(broken[0].Step).Kind() != (trace.Set{}).Kind():
			t.Fatalf("try %d, %v: the first violation is not at a change: %v", try, changes, broken[0])
		case len(events[trace.Halt](run)) > 0:
			outcomes["halt"]++
		case !right:
			outcomes["wrong hull"]++
		default:
			outcomes["no harm"]++
		}
	}
	if len(outcomes) < 3 {
		t.Errorf("the changes led only to %v", outcomes)
	}
}

func TestAChangeThatCannotBeMadeSaysWhy(t *testing.T) {
	points := generate(t, sample.Disk, 30, true)
	p := Options{Algorithm: Presorted, Paper: true, Leaf: 3}.plan(len(points))
	for text, want := range map[string]string{
		"1:D0.landing=1":     "no pass has a state",
		"3:D0.landing=1":     "no divider D0 by then",
		"60:D0.landing=30":   "numbered from 0 to 29",
		"60:D0.wrapper=D999": "no divider D999",
		"60:A29.leftpar=0":   "point 29 has no parents",
		"9999:D0.landing=1":  "does not get past step",
		"60:A3.landing=1":    "a divider, such as D4, has",
		"60:D0.wrapper=A1":   "a wrapper or a parent is a divider",
		"D0.landing=1":       "STEP:ITEM.FIELD=VALUE",
	} {
		var c trace.Change
		err := c.UnmarshalText([]byte(text))
		if err == nil {
			_, err = p.trace(t.Context(), points, TraceOptions{Changes: []trace.Change{c}})
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
