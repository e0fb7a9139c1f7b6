package board

import (
	"context"
	"math"
	"sync/atomic"
	"time"
)

// Job is at most one piece of background work with a result of type T.
// The zero value is idle. Its methods belong to the frame's goroutine.
type Job[T any] struct{ current *attempt[T] }

type attempt[T any] struct {
	cancel   context.CancelFunc
	done     chan struct{}
	started  time.Time
	progress atomic.Uint64
	value    T
	err      error
}

// Work is what a job does. It may report its progress, from 0 to 1, from any goroutine.
type Work[T any] func(ctx context.Context, progress func(done float64)) (T, error)

// Start cancels whatever is running and begins work.
func (j *Job[T]) Start(work Work[T]) {
	j.Cancel()
	ctx, cancel := context.WithCancel(context.Background())
	a := &attempt[T]{cancel: cancel, done: make(chan struct{}), started: time.Now()}
	j.current = a
	go func() {
		defer close(a.done)
		a.value, a.err = work(ctx, func(done float64) { a.progress.Store(math.Float64bits(done)) })
	}()
}

// Cancel stops the work and forgets it.
func (j *Job[T]) Cancel() {
	if j.current != nil {
		j.current.cancel()
		j.current = nil
	}
}

// Running reports whether there is work whose result has not been collected.
func (j *Job[T]) Running() bool { return j.current != nil }

// Slow reports whether the work has gone on long enough to deserve a progress bar.
func (j *Job[T]) Slow() bool {
	return j.current != nil && time.Since(j.current.started) > 150*time.Millisecond
}

// Progress is the fraction last reported.
func (j *Job[T]) Progress() float64 {
	if j.current == nil {
		return 0
	}
	return math.Float64frombits(j.current.progress.Load())
}

// Wait gives the work up to limit to finish.
func (j *Job[T]) Wait(limit time.Duration) {
	if j.current != nil {
		select {
		case <-j.current.done:
		case <-time.After(limit):
		}
	}
}

// Collect passes the result to use, once, if the work has finished.
func (j *Job[T]) Collect(use func(T, error)) {
	a := j.current
	if a == nil {
		return
	}
	select {
	case <-a.done:
		j.Cancel()
		use(a.value, a.err)
	default:
	}
}
