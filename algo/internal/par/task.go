// Package par is the binary fork-join model that the algorithms are written in: forks,
// parallel loops, reductions, prefix sums and packing. Every one of them splits in two.
//
// The same calls serve three purposes. Plain, they run on goroutines down to a serial
// cut-off. With a recorder they also collect trace events. With a meter they run depth-first
// with a cut-off of only [SerialSteps], and report each fork, step and array access to it.
package par

import (
	"context"
	"math"

	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// DefaultGrain is some tens of microseconds of work, which repays waking another thread.
const DefaultGrain = 1 << 15

// SerialSteps is the cut-off of a metered run: a loop of so few constant-time steps is not worth
// a fork. It must be a constant, since one of log n at every level would lengthen the span.
const SerialSteps = 16

// Config sets up a run. The zero value is serial and unobserved.
type Config struct {
	Workers int
	// Grain is the serial cut-off: work of at most this many steps is not split.
	Grain int
	// Serial keeps even a metered run's loops whole, so that its span is its work.
	Serial   bool
	Recorder *trace.Recorder
	Meter    *cost.Meter
	Clock    *Clock
	Tally    *Tally
	// Progress is told of input points that have been dealt with, from any goroutine.
	Progress func(points int)
	// AfterStep is called after each event is recorded. It needs a serial run.
	AfterStep func(*Task)
	// Account pays for the events. The run stops when it is overdrawn.
	Account *budget.Account
}

// Task is one strand of a run. A function that forks must use the Tasks that its
// branches are given, and not its own, inside them.
type Task struct {
	rec   *trace.Recorder
	meter *cost.Meter
	clock *Clock
	tally *Tally
	pool  *workerPool
	grain int

	// phased says that something is counted by phase, and pinned that the phase may not change.
	phased, pinned bool
	phase          trace.Phase

	cancelled <-chan struct{}
	progress  func(points int)
	afterStep func(*Task)
	account   *budget.Account
}

// HaltError is the error of a run that called [Task.Halt].
type HaltError struct{ Reason string }

func (e *HaltError) Error() string { return e.Reason }

// stop unwinds a run as a panic, which spares every step of the algorithms an error
// result. It never leaves this package.
type stop struct{ halt *HaltError }

// Run runs root to its end, or until ctx is cancelled or a task halts.
func Run(ctx context.Context, c Config, root func(*Task)) error {
	t := &Task{
		rec: c.Recorder, meter: c.Meter, clock: c.Clock, tally: c.Tally, grain: math.MaxInt,
		phased: c.Meter != nil || c.Clock != nil, cancelled: ctx.Done(), progress: c.Progress, afterStep: c.AfterStep,
		account: c.Account,
	}
	switch {
	case c.Meter != nil && c.Serial:
	case c.Meter != nil:
		t.grain = SerialSteps
	case c.Workers > 1:
		t.pool, t.grain = &workerPool{idle: c.Workers - 1}, c.Grain
	case yield.OneThread:
		t.grain = DefaultGrain // loops are still cut up, to have places to pause
	}
	t.Phase(trace.PhaseInput)
	stopped := catch(t, root)
	t.clock.pause()
	if !c.Account.Spend(0) {
		return budget.Refusal(ctx, "fold more of the run, use fewer points")
	}
	if stopped != nil && stopped.halt != nil {
		return stopped.halt
	}
	return ctx.Err()
}

func catch(t *Task, f func(*Task)) (stopped *stop) {
	defer func() {
		if r := recover(); r != nil {
			var ours bool
			stopped, ours = r.(*stop)
			if !ours {
				panic(r)
			}
		}
	}()
	f(t)
	return nil
}

// Halt ends the run, which cannot go on. It does not return.
func (t *Task) Halt(reason string) { panic(&stop{&HaltError{reason}}) }

// Poll ends the run if it has been cancelled. Forks and loops call it themselves.
func (t *Task) Poll() {
	if t.cancelled != nil {
		yield.Often()
		select {
		case <-t.cancelled:
			panic(&stop{})
		default:
		}
	}
}

// Advance reports that so many input points have been dealt with.
func (t *Task) Advance(points int) {
	if t.progress != nil {
		t.progress(points)
	}
}

// Work charges constant-time steps to the meter. Loops charge one for each index themselves.
func (t *Task) Work(steps int) { t.meter.Work(steps) }

// Metered reports whether steps and accesses are being counted.
func (t *Task) Metered() bool { return t.meter != nil }

// Recording reports whether events are being kept.
func (t *Task) Recording() bool { return t.rec != nil }

// Record adds an event to the trace. It is generic so that e is boxed only if there is one.
func Record[E trace.Event](t *Task, e E) {
	if t.rec != nil {
		t.record(e)
	}
}

func (t *Task) record(e trace.Event) {
	if t.account != nil && !t.account.Spend(weight(e)) {
		panic(&stop{})
	}
	t.rec.Add(e)
	t.meter.Step()
	if t.afterStep != nil {
		t.afterStep(t)
	}
}

// Unrecorded returns a Task that is t but for recording nothing.
func (t *Task) Unrecorded() *Task {
	if t.rec == nil {
		return t
	}
	quiet := *t
	quiet.rec = nil
	return &quiet
}

// Phase names what the task does from now on. A fork or a loop restores it when it ends.
func (t *Task) Phase(p trace.Phase) {
	if t.phased {
		t.enter(p)
	}
}

func (t *Task) enter(p trace.Phase) {
	if !t.pinned && p != t.phase {
		t.phase = p
		t.meter.Phase(p)
		t.clock.enter(p)
	}
}

// Subroutine returns a Task for a helper algorithm, all of which counts as phase p and
// none of which is recorded, tallied or reported as progress.
func (t *Task) Subroutine(p trace.Phase) *Task {
	t.Phase(p)
	sub := *t
	sub.rec, sub.tally, sub.progress = nil, nil, nil
	sub.pinned = true
	return &sub
}
