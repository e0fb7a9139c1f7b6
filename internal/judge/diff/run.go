package diff

import (
	"github.com/hullscope/hullscope/trace"
)

// run is one of the two traces, with what it records.
type run struct {
	*trace.Trace
	kinds    map[trace.Kind]bool
	passes   [4]bool
	hasPaths bool
}

func (r *run) survey() {
	r.kinds = map[trace.Kind]bool{}
	for step := range r.Len() {
		event := r.Event(step + 1)
		r.kinds[event.Kind()] = true
		switch e := event.(type) {
		case trace.Pass:
			r.passes[e.Turn] = true
		case trace.Probe:
			r.hasPaths = r.hasPaths || len(e.Paths) > 0
		}
	}
}

func (r run) folded(n trace.Node) bool {
	call, _ := r.Event(n.Open).(trace.Call)
	return call.Folded
}

func (r run) isEmptyBucket(id trace.NodeID) bool {
	n := r.Node(id)
	return n.Size == 0 && r.Event(n.Open).Kind() == "bucket"
}

// last is the step that closes a node, or the halt that left it open.
func (r run) last(n trace.Node) trace.Step { return min(n.Close, r.Len()) }

// rank orders the siblings whose order in the file means nothing. A pass that the other run
// never reached comes last.
func (r run) rank(id trace.NodeID, other run) int {
	switch e := r.Event(r.Node(id).Open).(type) {
	case trace.Pass:
		if !other.passes[e.Turn] {
			return len(r.passes) + int(e.Turn)
		}
		return int(e.Turn)
	case trace.Bucket:
		return int(e.Index)
	}
	return 0
}

// stretch is some of a node's own steps, and the step that comes next.
type stretch struct {
	steps []trace.Step
	next  trace.Step
}

func (s stretch) start() trace.Step {
	if len(s.steps) > 0 {
		return s.steps[0]
	}
	return s.next
}

// stretches divides a node's work into that before its first child and the rest.
func (r run) stretches(n trace.Node) (before, after stretch) {
	before.next, after.next = r.last(n), r.last(n)
	if len(n.Children) > 0 {
		before.next = r.Node(n.Children[0]).Open
	}
	own := n.Steps
	if len(own) > 0 && own[0] == n.Open {
		own = own[1:]
	}
	if len(own) > 0 && own[len(own)-1] == after.next {
		own = own[:len(own)-1]
	}
	cut := 0
	for cut < len(own) && own[cut] < before.next {
		cut++
	}
	before.steps, after.steps = own[:cut], own[cut:]
	return before, after
}
