package search_test

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/search"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// quarry is a search that must succeed, and the rule that it must find broken.
type quarry struct {
	name   string
	config search.Config
	rule   check.Rule
}

func quarries() []quarry {
	var all []quarry
	add := func(name string, o algo.Options, rule check.Rule) {
		all = append(all, quarry{name, search.Config{Options: o, Tries: 500, Seed: 1}, rule})
	}
	for w, rule := range map[trace.WhatIf]check.Rule{
		trace.NeighbourParents: check.Parents, trace.StaleWrapper: check.Wrappers, trace.DoubleMark: check.MarkedOnce,
		trace.EqualSlopes: check.Survival, trace.NeighboursOnly: check.Survival, trace.CutBoth: check.Probes,
	} {
		add(w.String()+"/paper", algo.Options{Algorithm: trace.Presorted, WhatIf: w}, rule)
		add(w.String()+"/small", algo.Options{Algorithm: trace.Presorted, WhatIf: w, Leaf: 3, Fanout: 3}, rule)
	}
	add("no-copies", algo.Options{WhatIf: trace.NoCopies}, check.Buckets)
	add("printed/paper", algo.Options{Algorithm: trace.MultiwayPrinted}, check.QuarterHulls)
	add("printed/small", algo.Options{Algorithm: trace.MultiwayPrinted, Sample: algo.StrideR, Pivot: algo.StrideR, Base: 8}, check.QuarterHulls)
	return all
}

func find(t testing.TB, c search.Config) search.Result {
	t.Helper()
	result, err := search.Find(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func violations(t *testing.T, points []geom.Point, c search.Config) []check.Violation {
	t.Helper()
	tr, err := algo.Trace(t.Context(), points, c.Options, algo.TraceOptions{})
	if err != nil {
		t.Fatal(err)
	}
	report, err := check.Run(t.Context(), tr)
	if err != nil {
		t.Fatal(err)
	}
	return report.Violations
}

func TestEachMistakeIsFoundAndShrunk(t *testing.T) {
	for _, q := range quarries() {
		t.Run(q.name, func(t *testing.T) {
			result := find(t, q.config)
			if !result.Found || result.Violation.Rule != q.rule {
				t.Fatalf("got %+v, want a violation of %s", result, q.rule)
			}
			if again := violations(t, result.Points, q.config); len(again) == 0 || !reflect.DeepEqual(again[0], result.Violation) {
				t.Errorf("the points give %v, not %v", again, result.Violation)
			}
			for i := range result.Points {
				if len(violations(t, slices.Delete(slices.Clone(result.Points), i, i+1), q.config)) > 0 {
					t.Errorf("point %d of %v can still be removed", i, result.Points)
				}
			}
		})
	}
}

func TestASoundRunUsesAllItsTries(t *testing.T) {
	var progress []float64
	result := find(t, search.Config{Options: algo.Options{Paper: true}, Tries: 50, Progress: func(f float64) { progress = append(progress, f) }})
	if result.Found || result.Tried != 50 || len(progress) != 50 || !slices.IsSorted(progress) || progress[49] != 1 {
		t.Errorf("got %+v, with progress %v", result, progress)
	}
}

func TestTheSeedDecidesTheResult(t *testing.T) {
	c := quarries()[0].config
	first, again := find(t, c), find(t, c)
	c.Seed++
	if other := find(t, c); !reflect.DeepEqual(first, again) || reflect.DeepEqual(first, other) {
		t.Errorf("one seed gave %v and %v, and the next %v", first.Points, again.Points, other.Points)
	}
}

func TestErrors(t *testing.T) {
	for name, c := range map[string]search.Config{
		"no tries":     {},
		"no such step": {Options: algo.Options{WhatIf: trace.CutBoth}, Tries: 1},
		"bad settings": {Options: algo.Options{Leaf: -1}, Tries: 1},
	} {
		if _, err := search.Find(t.Context(), c); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := search.Find(ctx, search.Config{Tries: 1 << 30, Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}

// BenchmarkFind searches and shrinks, with seeds from 1 up.
func BenchmarkFind(b *testing.B) {
	for _, q := range quarries() {
		b.Run(q.name, func(b *testing.B) {
			var points, tries int
			for c := q.config; b.Loop(); c.Seed++ {
				result := find(b, c)
				if !result.Found {
					b.Fatalf("nothing found with seed %d", c.Seed)
				}
				points, tries = points+len(result.Points), max(tries, result.Tried)
			}
			b.ReportMetric(float64(points)/float64(b.N), "points")
			b.ReportMetric(float64(tries), "most-tries")
		})
	}
}
