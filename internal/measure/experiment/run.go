package experiment

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"
	"time"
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
	cell, first, count int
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
	s := soFar.Spec
	if err := s.Validate(); err != nil {
		return Results{}, err
	}
	results, reported := soFar.clone(), time.Now()
	if len(results.Cells) == 0 {
		results = newResults(s)
	}
	for b := range s.measured(ctx, s.workers(workers), results.batches()) {
		cell := &results.Cells[b.cell]
		for _, value := range b.values {
			cell.add(Trial{s.Seed + uint64(cell.Trials), value})
		}
		if b.err != nil {
			return results, fmt.Errorf("%s, n = %d, seed %d: %w", cell.Distribution, cell.N, s.Seed+uint64(cell.Trials), b.err)
		}
		if report != nil && time.Since(reported) >= reportEvery {
			report(results.clone())
			reported = time.Now()
		}
	}
	return results, nil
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

// batches are the trials that are still to run.
func (r Results) batches() iter.Seq[*batch] {
	given := make([]int, len(r.Cells))
	for i, c := range r.Cells {
		given[i] = c.Trials
	}
	return func(yield func(*batch) bool) { r.Spec.share(given, yield) }
}

// share spreads the effort evenly among the cells, so all appear at once and small sizes finish first.
// given has the number of each one's trials that are already in a batch.
func (s Spec) share(given []int, yield func(*batch) bool) {
	size := func(cell int) int { return s.Sizes[cell%len(s.Sizes)] }
	effort := func(cell int) int64 { return int64(given[cell]+1) * int64(size(cell)) }
	for {
		next := -1
		for cell := range given {
			if given[cell] < s.Trials && (next < 0 || effort(cell) < effort(next)) {
				next = cell
			}
		}
		if next < 0 {
			return
		}
		// The first batches are small, so that even a slow measure shows something at once.
		count := min(s.Trials-given[next], max(1, batchPoints/size(next)), given[next]+1)
		if !yield(&batch{cell: next, first: given[next], count: count, done: make(chan struct{})}) {
			return
		}
		given[next] += count
	}
}

func (s Spec) measure(ctx context.Context, b *batch) {
	d, n := s.Distributions[b.cell/len(s.Sizes)], s.Sizes[b.cell%len(s.Sizes)]
	b.values = make([]float64, 0, b.count)
	for trial := b.first; trial < b.first+b.count; trial++ {
		value, err := s.Trial(ctx, Draw{d, n, s.Seed + uint64(trial)})
		if err != nil {
			b.err = err
			return
		}
		b.values = append(b.values, value)
	}
}
