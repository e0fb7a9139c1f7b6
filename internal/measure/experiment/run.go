package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/distribution"
)

// Workers measure batches of trials in any order, but the values are tallied one at a time in the
// order of their seeds. So the sums round alike on any number of workers, and a run that is
// stopped holds exactly what a shorter run would. Only a few batches are ever in hand.

const (
	// batchPoints is about a millisecond of the quickest measure.
	batchPoints = 1 << 14
	// backlog is the number of batches for each worker that may be waiting to be tallied.
	backlog = 8
	// memoryBudget bounds, in bytes, the sets that are measured at once.
	memoryBudget = 2e9
	// reportEvery is the least time between two reports.
	reportEvery = 50 * time.Millisecond
)

// batch is some consecutive trials of one cell.
type batch struct {
	cell, count int
	// first is the set of the first trial.
	first     Draw
	algorithm algo.Algorithm
	// done is closed once values, or else err, is complete.
	done   chan struct{}
	values []float64
	err    error
}

// Run carries out an experiment on up to the given number of workers, or on every core if that is 0.
// If report is not nil, it is given its own copy of the results so far, several times a second.
// On an error, such as the context's, Run returns the results so far with it.
func Run(ctx context.Context, s Spec, workers int, report func(Results)) (Results, error) {
	return Resume(ctx, Results{Spec: s}, workers, report)
}

// Resume is [Run] from the results so far, which it leaves as they are. It ends where an unbroken run would.
func Resume(ctx context.Context, soFar Results, workers int, report func(Results)) (Results, error) {
	return runner{workers: workers, report: report}.resume(ctx, soFar)
}

// runner is how to run. Any of its functions may be nil.
type runner struct {
	workers int
	report  func(Results)
	// tallied is told of every trial, and stops the run if it fails.
	tallied func(*Cell, Trial) error
	// goal is the number of trials for a cell, in place of the spec's.
	goal func(cell int) int
}

func (run runner) resume(ctx context.Context, soFar Results) (Results, error) {
	s := soFar.Spec
	if err := s.Validate(); err != nil {
		return Results{}, err
	}
	results, reported := soFar.clone(), time.Now()
	if len(results.Cells) == 0 {
		results = newResults(s)
	}
	if run.goal == nil {
		run.goal = func(int) int { return s.Trials }
	}
	for b := range s.measured(ctx, s.workers(run.workers), results.batches(run.goal)) {
		if err := run.tally(&results.Cells[b.cell], b); err != nil {
			return results, err
		}
		if run.report != nil && time.Since(reported) >= reportEvery {
			run.report(results.clone())
			reported = time.Now()
		}
	}
	return results, nil
}

func (run runner) tally(cell *Cell, b *batch) error {
	if cell.TooSlow {
		return nil
	}
	seed := b.first.Seed
	for _, value := range b.values {
		cell.add(Trial{seed, value})
		if run.tallied != nil {
			if err := run.tallied(cell, Trial{seed, value}); err != nil {
				return err
			}
		}
		seed++
	}
	cell.TooSlow = errors.Is(b.err, algo.ErrTooSlow)
	if b.err != nil && !cell.TooSlow {
		return fmt.Errorf("%s, n = %d, seed %d: %w", distribution.Short(cell.Distribution), cell.N, seed, b.err)
	}
	return nil
}

// workers is as many as were asked for, or fewer if their sets would take too much memory.
func (s Spec) workers(asked int) int {
	fit := memoryBudget / float64(slices.Max(s.Sizes)) / float64(s.Measure.definition().bytesPerPoint)
	return max(1, min(cmp.Or(asked, runtime.GOMAXPROCS(0)), int(fit), maxWorkers))
}

// maxWorkers is more cores than a machine has.
const maxWorkers = 1024

// measured gives the batches in their order, each once it has been measured.
func (s Spec) measured(ctx context.Context, workers int, batches iter.Seq[*batch]) iter.Seq[*batch] {
	return func(yield func(*batch) bool) {
		var pool sync.WaitGroup
		todo := make(chan *batch, backlog*workers)
		defer pool.Wait()
		defer close(todo)
		for range workers {
			pool.Go(func() {
				for b := range todo {
					s.measure(ctx, b)
					close(b.done)
				}
			})
		}
		var pending []*batch
		// deliver passes on the oldest batches until only keep are left.
		deliver := func(keep int) bool {
			for ; len(pending) > keep; pending = pending[1:] {
				<-pending[0].done
				if !yield(pending[0]) {
					return false
				}
			}
			return true
		}
		for b := range batches {
			todo <- b
			pending = append(pending, b)
			if !deliver(cap(todo) - 1) {
				return
			}
		}
		deliver(0)
	}
}

// batches are the trials that are still to run. They spread the effort evenly among the cells,
// so all appear at once and small sizes finish first.
func (r Results) batches(goal func(cell int) int) iter.Seq[*batch] {
	// given has the number of each cell's trials that are already in a batch.
	given := make([]int, len(r.Cells))
	for i, c := range r.Cells {
		given[i] = c.Trials
	}
	effort := func(cell int) int64 { return int64(given[cell]+1) * int64(r.Cells[cell].N) }
	return func(yield func(*batch) bool) {
		for {
			next := -1
			for cell := range given {
				if given[cell] < goal(cell) && !r.Cells[cell].TooSlow && (next < 0 || effort(cell) < effort(next)) {
					next = cell
				}
			}
			if next < 0 {
				return
			}
			c := &r.Cells[next]
			first := Draw{c.Distribution, c.N, r.Spec.Seed + uint64(given[next])}
			// The first batches are small, so that even a slow measure shows something at once.
			count := min(goal(next)-given[next], max(1, batchPoints/c.N), given[next]+1)
			if !yield(&batch{cell: next, count: count, first: first, algorithm: c.Algorithm, done: make(chan struct{})}) {
				return
			}
			given[next] += count
		}
	}
}

func (s Spec) measure(ctx context.Context, b *batch) {
	b.values = make([]float64, 0, b.count)
	for draw := b.first; len(b.values) < b.count; draw.Seed++ {
		value, err := s.Gauge(b.algorithm).Trial(ctx, draw)
		if err != nil {
			b.err = err
			return
		}
		b.values = append(b.values, value)
	}
}
