package cost_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

func TestOneSteal(t *testing.T) {
	step := (*cost.Meter).Step
	_, run := record(t, seq(step, work(2), par(seq(step, work(10)), seq(step, work(20))), step, work(3)))
	const phase = trace.PhaseInput
	want := []cost.Strand{
		{Proc: 0, Start: 0, End: 2 + 1, Phase: phase, Step: 1, Critical: true}, // the fork is one unit
		{Proc: 0, Start: 3, End: 3 + 10, Phase: phase, Step: 2},
		{Proc: 1, Start: 3 + 1, End: 4 + 20, Phase: phase, Step: 3, Stolen: true, Critical: true}, // so is the steal
		{Proc: 1, Start: 24, End: 24 + 1 + 3, Phase: phase, Step: 4, Critical: true},              // and the join, for the last to arrive
	}
	s := schedule(t, run, 2, 1)
	if diff := cmp.Diff(want, slices.Collect(s.Strands())); diff != "" || s.Time != 28 || s.Steals != 1 {
		t.Errorf("time %d with %d steals, want 28 with 1\n%s", s.Time, s.Steals, diff)
	}
}

func TestSchedulerLaws(t *testing.T) {
	for seed := range uint64(30) {
		totals, run := record(t, random(seed))
		if s := schedule(t, run, 1, seed); s.Time != totals.Work || s.Steals != 0 {
			t.Errorf("seed %d: one processor took %d with %d steals, for work %d", seed, s.Time, s.Steals, totals.Work)
		}
		for _, procs := range []int{1, 2, 3, 16, cost.MaxProcs} {
			s := schedule(t, run, procs, seed)
			if s.Time*int64(procs) < totals.Work || s.Time < totals.Span {
				t.Errorf("seed %d: %d processors took %d, for work %d and span %d", seed, procs, s.Time, totals.Work, totals.Span)
			}
			checkStrands(t, s, totals)
		}
	}
}

// checkStrands sees that the timeline accounts for the work, the span, the steals and the time.
func checkStrands(t *testing.T, s *cost.Schedule, totals cost.Totals) {
	t.Helper()
	var done, critical, steals int64
	free := make([]int64, s.Procs)
	for strand := range s.Strands() {
		if strand.Start < free[strand.Proc] {
			t.Fatalf("%+v starts while its processor is busy until %d", strand, free[strand.Proc])
		}
		free[strand.Proc] = strand.End
		done += strand.End - strand.Start
		if strand.Critical {
			critical += strand.End - strand.Start
		}
		if strand.Stolen {
			steals++
		}
	}
	got, want := [4]int64{done, critical, steals, slices.Max(free)}, [4]int64{totals.Work, totals.Span, s.Steals, s.Time}
	if got != want {
		t.Errorf("on %d processors the strands give work, span, steals and time %v, want %v", s.Procs, got, want)
	}
}

func TestWideLoopMeetsTheStealingBounds(t *testing.T) {
	totals, run := record(t, loop(4096, work(20)))
	for _, procs := range []int64{2, 8, 64} {
		s := schedule(t, run, int(procs), 1)
		if s.Time > totals.Work/procs+4*totals.Span || s.Steals < procs-1 || s.Steals > procs*totals.Span {
			t.Errorf("%d processors took %d with %d steals, for work %d and span %d", procs, s.Time, s.Steals, totals.Work, totals.Span)
		}
	}
}

func TestSeedDecidesTheSchedule(t *testing.T) {
	_, run := record(t, random(1))
	strands := func(seed uint64) []cost.Strand { return slices.Collect(schedule(t, run, 8, seed).Strands()) }
	first := strands(1)
	if !slices.Equal(first, strands(1)) {
		t.Error("one seed gave two schedules")
	}
	if slices.Equal(first, strands(2)) {
		t.Error("two seeds gave one schedule")
	}
}

func TestCancel(t *testing.T) {
	_, run := record(t, random(1))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := run.Schedule(ctx, 2, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("Schedule returned %v", err)
	}
	if _, err := schedule(t, run, 2, 1).Simulate(ctx, 512, 64, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("Simulate returned %v", err)
	}
}
