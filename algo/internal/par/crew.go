package par

import (
	"slices"
	"sync"
)

// A goroutine for every fork would leave the number of workers to GOMAXPROCS, and handing a
// branch over only when a worker happens to be idle gives away the smallest branches. So a
// fork offers its right branch, an idle worker takes the oldest offer, which is the largest,
// and an offer that nobody took is run by its owner.

// crew limits a run to a number of goroutines that are not waiting.
type crew struct {
	mu     sync.Mutex
	idle   int
	offers []*offer
}

type offer struct {
	task    *Task
	run     func(*Task)
	stopped *stop
	done    bool
	// wake is set if the owner had to wait. Closing it hands the owner a worker's place.
	wake chan struct{}
}

// fork runs two branches, perhaps at once.
func (c *crew) fork(t *Task, left, right func(*Task)) {
	l, r := t.branch(), t.branch()
	t.clock.pause()
	o := &offer{task: r, run: right}
	c.mu.Lock()
	c.offers = append(c.offers, o)
	c.hire()
	c.mu.Unlock()

	stopped := l.run(left)
	if c.withdrawOrAwait(o) {
		o.stopped = r.run(right)
	}
	t.clock.join(l.clock, r.clock, t.phase)
	if stopped == nil {
		stopped = o.stopped
	}
	if stopped != nil {
		panic(stopped)
	}
}

// withdrawOrAwait reports true if nobody took o, and otherwise returns once o is done.
func (c *crew) withdrawOrAwait(o *offer) bool {
	c.mu.Lock()
	if i := slices.Index(c.offers, o); i >= 0 {
		c.offers = slices.Delete(c.offers, i, i+1)
		c.mu.Unlock()
		return true
	}
	if !o.done {
		o.wake = make(chan struct{})
		c.idle++
		c.hire()
	}
	c.mu.Unlock()
	if o.wake != nil {
		<-o.wake
	}
	return false
}

// hire starts a worker if there is both a place and an offer for one. c.mu is held.
func (c *crew) hire() {
	if c.idle > 0 && len(c.offers) > 0 {
		c.idle--
		go c.work()
	}
}

func (c *crew) work() {
	c.mu.Lock()
	for len(c.offers) > 0 {
		o := c.offers[0]
		c.offers = slices.Delete(c.offers, 0, 1)
		c.mu.Unlock()
		o.stopped = o.task.run(o.run)
		c.mu.Lock()
		o.done = true
		if o.wake != nil {
			c.mu.Unlock()
			close(o.wake)
			return
		}
	}
	c.idle++
	c.mu.Unlock()
}

// branch returns the Task for one side of a parallel fork. Its events take their place in
// the trace now, so their order does not depend on who runs it or when.
func (t *Task) branch() *Task {
	if t.rec == nil && t.clock == nil {
		return t
	}
	b := *t
	b.rec = t.rec.Branch()
	if t.clock != nil {
		b.clock = new(Clock)
	}
	return &b
}

func (t *Task) run(f func(*Task)) *stop {
	t.clock.enter(t.phase)
	stopped := catch(t, f)
	t.clock.pause()
	return stopped
}
