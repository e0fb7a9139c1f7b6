package job

import (
	"context"
	"math"
	"sync/atomic"
	"time"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// Work is what a job does. It may report its progress, from 0 to 1, from any goroutine.
type Work[T any] func(ctx context.Context, progress func(done float64)) (T, error)

// State is how a job stands.
type State struct {
	// Done says that it has ended, well or with Err.
	Done bool
	Err  error
	// Running says that it has begun and not ended, and Slow that it deserves a progress bar by now.
	Running, Slow bool
	Progress      float64
}

// OK reports whether there is a result.
func (s State) OK() bool { return s.Done && s.Err == nil }

// slowAfter is how long work may take before the user needs to be told of it.
const slowAfter = 150 * time.Millisecond

// task is a job without the type of its result.
type task struct {
	class Class
	run   func(ctx context.Context, progress func(float64))
	// wanted is the last frame that asked for it. A pinned task runs on unasked.
	wanted            int
	pinned, cancelled bool

	stop     context.CancelFunc
	done     chan struct{}
	started  time.Time
	progress atomic.Uint64
}

func (t *task) start() {
	ctx, stop := context.WithCancel(budget.Guard(context.Background()))
	t.stop, t.done, t.started = stop, make(chan struct{}), time.Now()
	go func() {
		defer close(t.done)
		defer stop()
		if t.class == Timing {
			defer budget.Relax()()
		}
		t.run(yield.Context(ctx), func(done float64) {
			t.progress.Store(math.Float64bits(done))
			yield.Often()
		})
		t.run = nil // it may hold a large input
	}()
}

func (t *task) begun() bool { return t.done != nil }

func (t *task) finished() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

func (t *task) wait(limit time.Duration) {
	select {
	case <-t.done:
	case <-time.After(limit):
	}
}

// Cancel asks the work to stop, unless it has ended.
func (t *task) Cancel() {
	if t.begun() && !t.finished() {
		t.cancelled = true
		t.stop()
	}
}

// Job is one piece of work with a result of type T.
type Job[T any] struct {
	task
	value T
	err   error
}

func newJob[T any](class Class, work Work[T]) *Job[T] {
	j := &Job[T]{task: task{class: class}}
	j.run = func(ctx context.Context, progress func(float64)) { j.value, j.err = work(ctx, progress) }
	return j
}

// Start begins work that the user ordered, such as a save. It goes on whether or not anyone asks after it.
func Start[T any](q *Queue, work Work[T]) *Job[T] {
	j := newJob(Prompt, work)
	j.pinned = true
	q.want(&j.task)
	return j
}

// Result returns the value, if the state says that there is one.
func (j *Job[T]) Result() (value T, state State) {
	switch {
	case j.finished():
		return j.value, State{Done: true, Err: j.err}
	case j.begun():
		return value, State{Running: true, Slow: time.Since(j.started) > slowAfter, Progress: math.Float64frombits(j.progress.Load())}
	}
	return value, state
}
