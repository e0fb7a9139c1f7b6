// Package job runs slow work off the frame. It is part of the app.
//
// A frame asks for every result that it would like to draw, and draws those that it gets. So there
// is no plan to keep in step with the controls: what is no longer asked for is cancelled, and
// what was finished before comes back at once. One queue sees all the asking, and so can keep
// everything else off the cores while something is timed.
package job

import (
	"slices"
	"time"
)

// Class says when work may start.
type Class uint8

// The classes.
const (
	// Prompt work starts at once, and the frame waits a moment for it, so that a small edit shows in one frame.
	Prompt Class = iota
	// Long work runs one piece at a time, in the order of asking.
	Long
	// Timing runs alone. Any other work cancels it, and it starts again afterwards.
	Timing
)

// patience is how long one frame may wait for prompt work in all.
const patience = 8 * time.Millisecond

// Queue decides what runs. The zero value is idle. It and its jobs belong to the frame's goroutine.
type Queue struct {
	// Shed, if set, is called to free memory before more is asked for.
	Shed func()

	frame            int
	waited           time.Duration
	running, waiting []*task
	// awaited says that this frame asked for something that it did not get.
	awaited bool
}

func (q *Queue) want(t *task) {
	t.wanted = q.frame
	switch {
	case t.begun():
	case t.class == Prompt:
		q.start(t)
		t.wait(patience - q.waited)
		q.waited += time.Since(t.started)
	default:
		q.waiting = append(q.waiting, t)
	}
	q.awaited = q.awaited || !t.finished()
}

func (q *Queue) start(t *task) {
	if t.class != Timing {
		q.cancel(func(other *task) bool { return other.class == Timing })
	}
	t.start()
	q.running = append(q.running, t)
}

func (q *Queue) cancel(unwanted func(*task) bool) {
	for _, t := range q.running {
		if unwanted(t) {
			t.Cancel()
		}
	}
}

// End finishes a frame: it cancels what was not asked for, and starts what may start.
// It reports whether a later frame will have more to show.
func (q *Queue) End() (busy bool) {
	q.running = slices.DeleteFunc(q.running, (*task).finished)
	q.cancel(func(t *task) bool { return t.wanted != q.frame && !t.pinned })
	long := func(t *task) bool { return t.class == Long }
	switch next := slices.IndexFunc(q.waiting, long); {
	case next >= 0 && !slices.ContainsFunc(q.running, long):
		q.start(q.waiting[next])
	case len(q.waiting) > 0 && len(q.running) == 0:
		q.start(q.waiting[0])
	}
	busy = q.awaited
	*q = Queue{Shed: q.Shed, frame: q.frame + 1, running: q.running, waiting: q.waiting[:0]}
	return busy
}

// Wait blocks until what is running has ended, for a caller with no window to keep alive.
func (q *Queue) Wait() {
	for _, t := range q.running {
		<-t.done
	}
}

// Stop cancels everything.
func (q *Queue) Stop() { q.cancel(func(*task) bool { return true }) }
