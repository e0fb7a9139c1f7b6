package check_test

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

func generate(t testing.TB, d sample.Distribution, n int, seed uint64) []geom.Point {
	t.Helper()
	points, err := sample.Generate(d, n, seed)
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func record(t testing.TB, points []geom.Point, o algo.Options, to algo.TraceOptions) *trace.Trace {
	t.Helper()
	tr, err := algo.Trace(t.Context(), points, o, to)
	if err != nil {
		t.Fatal(err)
	}
	return tr
}

// inputs draws every distribution, and the degenerate and extreme sets, at one size.
func inputs(t *testing.T, n int, seed uint64) map[string][]geom.Point {
	all := map[string][]geom.Point{}
	for _, family := range oracle.Families() {
		all[family.Name] = family.Points(n, seed)
	}
	for _, d := range sample.All() {
		all["sample "+string(d)] = generate(t, d, n, seed)
	}
	return all
}

// soundSettings lists settings of every algorithm but the printed one.
func soundSettings() []algo.Options {
	var all []algo.Options
	for _, a := range []trace.Algorithm{trace.Presorted, trace.Multiway, trace.AtallahGoodrich, trace.Chain} {
		all = append(all, algo.Options{Algorithm: a}, algo.Options{Algorithm: a, Paper: true})
	}
	for _, s := range [][2]int{{1, 2}, {2, 2}, {3, 3}, {2, 9}, {70, 2}} {
		for _, a := range []trace.Algorithm{trace.Presorted, trace.AtallahGoodrich} {
			all = append(all, algo.Options{Algorithm: a, Paper: true, Leaf: s[0], Fanout: s[1]})
		}
	}
	strides := map[algo.Stride]int{algo.StrideHalfR: 1, algo.StrideR: 2, algo.StrideTwoR: 4, algo.StrideRSquared: 4} // at r = 2
	for sample, s := range strides {
		for pivot, t := range strides {
			all = append(all, algo.Options{Algorithm: trace.Multiway, Paper: true, Sample: sample, Pivot: pivot, Base: s * (t + 2)})
		}
	}
	return slices.DeleteFunc(all, func(o algo.Options) bool { return o.Validate() != nil })
}

func TestSoundRunsBreakNoRule(t *testing.T) {
	settings := soundSettings()
	if len(settings) < 20 {
		t.Fatalf("only %d settings are valid", len(settings))
	}
	for seed, n := range []int{0, 1, 2, 3, 20, 120} {
		for name, points := range inputs(t, n, uint64(seed)) {
			for i, o := range settings {
				if n > 20 && (i+len(name))%3 != 0 {
					continue // a third of the pairs keeps the test quick
				}
				wantSound(t, fmt.Sprintf("%d points, %s, %+v", n, name, o), record(t, points, o, algo.TraceOptions{}))
			}
		}
	}
}

func TestFoldedRunsBreakNoRule(t *testing.T) {
	for name, points := range inputs(t, 300, 1) {
		for _, a := range []trace.Algorithm{trace.Presorted, trace.Multiway, trace.AtallahGoodrich, trace.Chain} {
			wantSound(t, fmt.Sprintf("%s, %s", name, a), record(t, points, algo.Options{Algorithm: a, Paper: true}, algo.TraceOptions{Fold: 40}))
		}
	}
}

func wantSound(t *testing.T, what string, tr *trace.Trace) {
	t.Helper()
	report := run(t, tr)
	if len(report.Violations) > 0 {
		t.Fatalf("%s: %v", what, report.Violations[0])
	}
	for _, rule := range report.Rules {
		if status := report.Status(rule, tr.Len()); status != check.Holds {
			t.Fatalf("%s: %s is %v at the end", what, rule, status)
		}
	}
}

// bare keeps only the kinds of event that a foreign implementation has to write.
func bare(t *testing.T, tr *trace.Trace) *trace.Trace {
	t.Helper()
	var events []trace.Event
	for step := range tr.Len() + 1 {
		n := tr.Node(tr.Owner(step))
		if _, closes := tr.Event(step).(trace.Join); closes && len(n.Children) == 0 {
			var scan trace.Scan
			for i := n.Lo; i < n.Hi; i++ {
				if !tr.At(step).Dead(n.Turn, i) {
					scan.Live = append(scan.Live, i)
				}
			}
			events = append(events, scan)
		}
		switch e := tr.Event(step).(type) {
		case trace.Pass, trace.Fork, trace.Dividers, trace.Wrap, trace.Mark, trace.Join, trace.Pack, trace.Hull, trace.Halt:
			events = append(events, e)
		}
	}
	stripped, err := trace.New(tr.Header, events)
	if err != nil {
		t.Fatal(err)
	}
	return stripped
}

func TestTheStateChangingKindsAreEnough(t *testing.T) {
	o := algo.Options{Algorithm: trace.Presorted, Paper: true, Leaf: 3, Fanout: 3}
	for _, fault := range append(algo.Faults(), "") {
		caught := 0
		for name, points := range inputs(t, 100, 1) {
			tr := record(t, points, o, algo.TraceOptions{Fault: fault})
			full, got := run(t, tr).Violations, run(t, bare(t, tr)).Violations
			if len(full) == 0 && len(got) == 0 {
				continue
			}
			caught++
			if len(full) == 0 || len(got) == 0 || (got[0].Rule != full[0].Rule && full[0].Rule != check.Survival) || got[0].Node != full[0].Node {
				t.Errorf("%q on %s: the bare trace has %v, and the full one %v", fault, name, got, full)
			}
		}
		if (caught > 0) != (fault != "") {
			t.Errorf("fault %q was caught on %d inputs", fault, caught)
		}
	}
}

func TestEveryLostWriteIsCaught(t *testing.T) {
	for _, o := range []algo.Options{
		{Algorithm: trace.Presorted, Leaf: 3, Fanout: 3},
		{Algorithm: trace.Multiway, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8},
	} {
		tr, lost := record(t, generate(t, sample.Arcs, 60, 1), o, algo.TraceOptions{}), 0
		events := eventsOf(tr)
		for i, e := range events {
			if !slices.Contains([]trace.Kind{"pop", "wrap", "mark", "relink"}, e.Kind()) {
				continue
			}
			damaged, err := trace.New(tr.Header, slices.Concat(events[:i], events[i+1:]))
			if err != nil {
				t.Fatal(err)
			}
			if found := run(t, damaged).Violations; len(found) == 0 || found[0].Node != tr.Owner(trace.Step(i+1)) {
				t.Errorf("%s without step %d, %+v, of node %d gives %v", o.Algorithm, i+1, e, tr.Owner(trace.Step(i+1)), found)
			}
			lost++
		}
		if lost < 20 {
			t.Errorf("%s made only %d writes", o.Algorithm, lost)
		}
	}
}

// The printed form is wrong, but it does what it says: only the lists that it returns are false.
func TestThePrintedFormBreaksOnlyTheRulesOnItsResults(t *testing.T) {
	o := algo.Options{Algorithm: trace.MultiwayPrinted, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}
	for name, points := range inputs(t, 150, 1) {
		for _, v := range run(t, record(t, points, o, algo.TraceOptions{})).Violations {
			if !slices.Contains([]check.Rule{check.QuarterHulls, check.MergeHull, check.Result}, v.Rule) {
				t.Errorf("%s: %v", name, v)
			}
		}
	}
}

func TestTheReportOnAVeryBrokenRunStaysSmall(t *testing.T) {
	o := algo.Options{Algorithm: trace.Presorted, Paper: true, Leaf: 3, Fanout: 2}
	found := run(t, record(t, generate(t, sample.Disk, 5000, 1), o, algo.TraceOptions{Fault: "double-mark"})).Violations
	if len(found) != 100 || !slices.IsSortedFunc(found, func(a, b check.Violation) int { return int(a.Step - b.Step) }) {
		t.Errorf("%d violations, want 100 in order of step", len(found))
	}
}

// BenchmarkTraceAndCheck records every step, with the paper's constants, and checks every rule.
// Its peak-MB is the most that the process has yet taken from the system, so run one case at a time for that.
func BenchmarkTraceAndCheck(b *testing.B) {
	for _, a := range []trace.Algorithm{trace.Presorted, trace.Multiway} {
		for _, d := range []sample.Distribution{sample.Disk, sample.Circle} {
			for _, n := range []int{10_000, 100_000} {
				b.Run(fmt.Sprintf("%s/%s/n=%d", a, d, n), func(b *testing.B) {
					points := generate(b, d, n, 1)
					for b.Loop() {
						tr := record(b, points, algo.Options{Algorithm: a, Paper: true}, algo.TraceOptions{Fold: -1})
						if found := run(b, tr).Violations; len(found) > 0 {
							b.Fatal(found[0])
						}
						b.ReportMetric(float64(tr.Len()), "events")
					}
					var memory runtime.MemStats
					runtime.ReadMemStats(&memory)
					b.ReportMetric(float64(memory.Sys)/1e6, "peak-MB")
				})
			}
		}
	}
}
