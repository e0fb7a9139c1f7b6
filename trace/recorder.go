package trace

import "github.com/hullscope/hullscope/internal/sys/yield"

// Recorder collects the events of one task. A task that forks gives each subtask a
// branch, so no two goroutines share a Recorder and the order of events does not
// depend on the schedule. A nil Recorder discards everything.
type Recorder struct {
	events   []Event
	branches []branch
}

// branch is a subtask whose events belong after the first `after` of its parent's.
type branch struct {
	after int
	task  *Recorder
}

// Add records e.
func (r *Recorder) Add(e Event) {
	if r != nil {
		r.events = append(r.events, e)
	}
}

// Branch returns the Recorder for a subtask, whose events take this place in r's order.
func (r *Recorder) Branch() *Recorder {
	if r == nil {
		return nil
	}
	task := new(Recorder)
	r.branches = append(r.branches, branch{len(r.events), task})
	return task
}

// Events returns all that r and its branches recorded, depth-first.
// Every subtask must have finished.
func (r *Recorder) Events() []Event {
	if r == nil {
		return nil
	}
	return r.appendTo(make([]Event, 0, r.count()))
}

func (r *Recorder) count() int {
	n := len(r.events)
	for _, b := range r.branches {
		n += b.task.count()
	}
	return n
}

func (r *Recorder) appendTo(all []Event) []Event {
	done := 0
	for _, b := range r.branches {
		yield.Often()
		all = b.task.appendTo(append(all, r.events[done:b.after]...))
		done = b.after
	}
	return append(all, r.events[done:]...)
}
