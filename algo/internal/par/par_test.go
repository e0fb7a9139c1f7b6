package par

import (
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/hullscope/hullscope/trace/cost"
)

func newMeter(t *testing.T) *cost.Meter {
	t.Helper()
	meter, err := cost.NewMeter(cost.Config{Cache: 4096, Block: 64})
	if err != nil {
		t.Fatal(err)
	}
	return meter
}

func run(t *testing.T, c Config, root func(*Task)) {
	t.Helper()
	if err := Run(t.Context(), c, root); err != nil {
		t.Fatal(err)
	}
	if c.Meter != nil && c.Meter.Err() != nil {
		t.Fatal(c.Meter.Err())
	}
}

func TestPrimitivesAgreeWithPlainLoops(t *testing.T) {
	for name, c := range map[string]Config{
		"serial": {}, "every fork": {Workers: 4, Grain: 1}, "cut off": {Workers: 3, Grain: 10}, "metered": {Meter: newMeter(t)},
	} {
		t.Run(name, func(t *testing.T) {
			for _, n := range []int{0, 1, 2, 3, 64, 333} {
				run(t, c, func(task *Task) { checkPrimitives(t, task, n) })
			}
		})
	}
}

func checkPrimitives(t *testing.T, task *Task, n int) {
	values, sums, odd := make([]int, n), []int32{0}, []int{}
	for i := range values {
		values[i] = i * i % 7
		sums = append(sums, sums[i]+int32(values[i]))
		if values[i]%2 == 1 {
			odd = append(odd, values[i])
		}
	}
	a := Wrap(task, "values", values)
	term := a.Get
	if got := PrefixSum(task, n, 1, term).Unmetered(); !slices.Equal(got, sums) {
		t.Errorf("prefix sums of %d: got %v, want %v", n, got, sums)
	}
	if got := Sum(task, n, 1, term); got != int(sums[n]) {
		t.Errorf("sum of %d: got %d, want %d", n, got, sums[n])
	}
	if got := Pack(task, "odd", a, func(v int) bool { return v%2 == 1 }).Unmetered(); !slices.Equal(got, odd) {
		t.Errorf("pack of %d: got %v, want %v", n, got, odd)
	}
	if got := Reduce(task, n, 1, a.Read, func(l, r []int) []int { return slices.Concat(l, r) }); !slices.Equal(got, values) {
		t.Errorf("a reduction of %d did not keep their order: %v", n, got)
	}
	cells := Make[int](task, "cells", 5*n)
	Fill(task, cells, 1)
	task.Grid(n, 5, 1, func(task *Task, i, j int) { cells.Set(task, 5*i+j, cells.Get(task, 5*i+j)+1) })
	if got := cells.Unmetered(); !slices.Equal(got, slices.Repeat([]int{2}, 5*n)) {
		t.Errorf("a fill and a grid of %d rows did not each visit every cell once: %v", n, got)
	}
}

func TestAMeteredLoopIsABinaryTree(t *testing.T) {
	meter := newMeter(t)
	run(t, Config{Meter: meter}, func(task *Task) { task.Each(1024, 1, func(*Task, int) {}) })
	// 64 runs of 16 steps under 63 forks and joins, six deep.
	if got := meter.Totals(); got.Work != 1024+2*63 || got.Span != 16+2*6 {
		t.Errorf("work %d and span %d", got.Work, got.Span)
	}
}

func TestBranchesReallyRunAtOnce(t *testing.T) {
	meeting, met := make(chan bool), false
	run(t, Config{Workers: 2}, func(task *Task) {
		task.Fork(func(*Task) { met = <-meeting }, func(*Task) { meeting <- true })
	})
	if !met {
		t.Error("the branches did not meet")
	}
}

func TestNoMoreThanWorkersRunAtOnce(t *testing.T) {
	for _, workers := range []int{1, 2, 5} {
		var running, excess atomic.Int32
		run(t, Config{Workers: workers, Grain: 1}, func(task *Task) {
			task.Each(2000, 1, func(*Task, int) {
				excess.Add(int32(Count(int(running.Add(1)) > workers)))
				runtime.Gosched()
				running.Add(-1)
			})
		})
		if excess.Load() > 0 {
			t.Errorf("more than %d ran at once, %d times", workers, excess.Load())
		}
	}
}

func TestAHaltInAnyBranchEndsTheRun(t *testing.T) {
	for _, at := range []int{0, 57, 99} {
		wentOn := false
		err := Run(t.Context(), Config{Workers: 4, Grain: 1}, func(task *Task) {
			task.Each(100, 1, func(task *Task, i int) {
				if i == at {
					task.Halt("stuck")
				}
			})
			wentOn = true
		})
		if halt, ok := errors.AsType[*HaltError](err); !ok || halt.Reason != "stuck" || wentOn {
			t.Errorf("halt at %d: error %v, went on %t", at, err, wentOn)
		}
	}
}

func TestCeilRoot(t *testing.T) {
	for _, c := range [][3]int{{0, 2, 1}, {1, 6, 1}, {3, 2, 2}, {4, 2, 2}, {5, 2, 3}, {64, 6, 2}, {65, 6, 3}, {1_000_000, 6, 10}, {1_000_001, 6, 11}} {
		if got := CeilRoot(c[0], c[1]); got != c[2] {
			t.Errorf("CeilRoot(%d, %d) = %d, want %d", c[0], c[1], got, c[2])
		}
	}
}
