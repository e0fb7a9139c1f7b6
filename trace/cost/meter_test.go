package cost_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

func TestWorkAndSpan(t *testing.T) {
	const fork, join = 1, 1
	for name, c := range map[string]struct {
		program    program
		work, span int64
	}{
		"nothing":      {seq(), 0, 0},
		"serial":       {seq(work(3), work(4)), 3 + 4, 3 + 4},
		"left longer":  {par(work(5), work(2)), fork + 5 + 2 + join, fork + 5 + join},
		"right longer": {par(work(2), work(5)), fork + 2 + 5 + join, fork + 5 + join},
		"two forks in a row": {
			seq(par(work(1), work(6)), work(10), par(work(4), work(3))),
			(fork + 1 + 6 + join) + 10 + (fork + 4 + 3 + join),
			(fork + 6 + join) + 10 + (fork + 4 + join),
		},
		"more work on the shorter path": {
			par(par(work(4), work(4)), work(7)),
			fork + (fork + 4 + 4 + join) + 7 + join,
			fork + 7 + join,
		},
		"loop of 8": {loop(8, work(2)), 8*2 + 7*(fork+join), 2 + 3*(fork+join)},
		"loop of 5": {loop(5, work(1)), 5*1 + 4*(fork+join), 1 + 3*(fork+join)},
	} {
		t.Run(name, func(t *testing.T) {
			if got, _ := record(t, c.program); got.Work != c.work || got.Span != c.span {
				t.Errorf("work %d and span %d, want %d and %d", got.Work, got.Span, c.work, c.span)
			}
		})
	}
}

func TestScanMisses(t *testing.T) {
	// The cache holds 512/64 = 8 blocks, and a block holds 8 elements.
	for name, c := range map[string]struct{ elements, touches, misses int64 }{
		"fits, so the second scan is free":            {64, 2 * 8, 8},
		"one block too many, so LRU misses every one": {65, 2 * 9, 2 * 9},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := record(t, func(m *cost.Meter) {
				a := m.Alloc("A", int(c.elements), 8)
				m.Write(a, 0, int(c.elements))
				m.Read(a, 0, int(c.elements))
			})
			if got.Touches != c.touches || got.Misses != c.misses {
				t.Errorf("%d touches and %d misses, want %d and %d", got.Touches, got.Misses, c.touches, c.misses)
			}
		})
	}
}

func TestMissesByArrayAndPhase(t *testing.T) {
	got, _ := record(t, func(m *cost.Meter) {
		a, d := m.Alloc("A", 32, 8), m.Alloc("D", 8, 8)
		m.Phase(trace.PhaseLeaf)
		m.Fork()
		m.Phase(trace.PhaseMarking)
		m.Write(a, 0, 24) // blocks 0 to 2 of A
		m.Switch()
		m.Read(a.From(16), 7, 9) // back in the leaf phase: block 2, a hit, and block 3
		m.Phase(trace.PhaseMarking)
		m.Join()
		m.Read(d, 0, 1) // the leaf phase again
	})
	want := cost.Traffic{
		Touches: 3 + 2 + 1, Misses: 3 + 1 + 1,
		ByArray: []cost.Share{{Name: "A", Touches: 3 + 2, Misses: 3 + 1}, {Name: "D", Touches: 1, Misses: 1}},
		ByPhase: []cost.Share{{Name: "marking", Touches: 3, Misses: 3}, {Name: "leaf", Touches: 2 + 1, Misses: 1 + 1}},
	}
	if diff := cmp.Diff(want, got.Traffic); diff != "" {
		t.Error(diff)
	}
}

func TestFreedSpaceIsReusedWarm(t *testing.T) {
	got, _ := record(t, loop(10, func(m *cost.Meter) {
		a := m.Alloc("temporary", 16, 8)
		m.Write(a, 0, 16)
		m.Free(a)
	}))
	if got.Touches != 10*2 || got.Misses != 2 {
		t.Errorf("%d touches and %d misses, want 20 and 2", got.Touches, got.Misses)
	}
}

func TestNonsenseIsReported(t *testing.T) {
	freed := func(m *cost.Meter) cost.Array {
		a := m.Alloc("A", 4, 8)
		m.Free(a)
		return a
	}
	for want, p := range map[string]program{
		"a switch has no fork":               (*cost.Meter).Switch,
		"a join has no switch":               seq((*cost.Meter).Fork, (*cost.Meter).Join),
		"bytes 24 to 40 are outside array A": func(m *cost.Meter) { m.Read(m.Alloc("A", 4, 8), 3, 5) },
		"array A is used after it was freed": func(m *cost.Meter) { m.Write(freed(m), 0, 1) },
		"array A is freed twice":             func(m *cost.Meter) { m.Free(freed(m)) },
		"array A cannot have -1 elements":    func(m *cost.Meter) { m.Alloc("A", -1, 8) },
	} {
		t.Run(want, func(t *testing.T) {
			m := measure(t, 512, 64, p)
			wantError(t, m.Err(), want)
			if touches := m.Totals().Touches; touches != 0 {
				t.Errorf("it counted %d touches", touches)
			}
		})
	}
}

func TestImpossibleSettingsAreRefused(t *testing.T) {
	_, run := record(t, work(1))
	for want, c := range map[string]cost.Config{
		"does not fit in a cache of 32": {Cache: 32, Block: 64},
		"block of 0 bytes is too small": {Cache: 32},
		"too large to simulate":         {Cache: 1 << 30, Block: 8},
	} {
		_, err := cost.NewMeter(c)
		wantError(t, err, want)
		_, err = schedule(t, run, 2, 1).Simulate(t.Context(), c.Cache, c.Block, nil)
		wantError(t, err, want)
	}
	for _, procs := range []int{-1, 0, cost.MaxProcs + 1} {
		_, err := run.Schedule(t.Context(), procs, 1)
		wantError(t, err, "the range is 1 to 1024")
	}
	_, err := measure(t, 512, 64, (*cost.Meter).Fork).Run()
	wantError(t, err, "1 forks still open")
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want one with %q", err, want)
	}
}

func TestNilMeterAllocatesNothing(t *testing.T) {
	p := par(work(1), func(m *cost.Meter) {
		a := m.Alloc("A", 4, 8)
		m.Phase(trace.PhaseLeaf)
		m.Step()
		m.Read(a, 0, 4)
		m.Write(a, 0, 4)
		m.Free(a)
	})
	if n := testing.AllocsPerRun(10, func() { p(nil) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
