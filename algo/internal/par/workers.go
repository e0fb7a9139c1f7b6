package par

import (
	"slices"
	"sync"
)

// A goroutine for every fork would leave the number of workers to GOMAXPROCS, and handing a
// branch over only when a worker happens to be idle gives away the smallest branches. So a
// fork offers its right branch, an idle worker takes the oldest offer, which is the largest,
// and an offer that nobody took is run by its owner.

// workerPool limits a run to a number of goroutines that are not waiting.
type workerPool struct {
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
func (p *workerPool) fork(t *Task, left, right func(*Task)) {
	l, r := t.branch(), t.branch()
	t.clock.pause()
	o := &offer{task: r, run: right}
	p.mu.Lock()
	p.offers = append(p.offers, o)
	p.startWorker()
	p.mu.Unlock()

	stopped := l.run(left)
	if p.withdrawOrAwait(o) {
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
func (p *workerPool) withdrawOrAwait(o *offer) bool {
	p.mu.Lock()
	if i := slices.Index(p.offers, o); i >= 0 {
		p.offers = slices.Delete(p.offers, i, i+1)
		p.mu.Unlock()
		return true
	}
	if !o.done {
		o.wake = make(chan struct{})
		p.idle++
		p.startWorker()
	}
	p.mu.Unlock()
	if o.wake != nil {
		<-o.wake
	}
	return false
}

// startWorker starts a worker if there is both a place and an offer for one. p.mu is held.
func (p *workerPool) startWorker() {
	if p.idle > 0 && len(p.offers) > 0 {
		p.idle--
		go p.work()
	}
}

func (p *workerPool) work() {
	p.mu.Lock()
	for len(p.offers) > 0 {
		o := p.offers[0]
		p.offers = slices.Delete(p.offers, 0, 1)
		p.mu.Unlock()
		o.stopped = o.task.run(o.run)
		p.mu.Lock()
		o.done = true
		if o.wake != nil {
			p.mu.Unlock()
			close(o.wake)
			return
		}
	}
	p.idle++
	p.mu.Unlock()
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
