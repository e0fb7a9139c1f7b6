package replay

import "github.com/hullscope/hullscope/trace"

// joinStart is the step that began the join that s belongs to.
func (r *Run) joinStart(s trace.Step) trace.Step {
	if _, start, ok := Latest[trace.Chains](r.Trace, r.Owner(s), s); ok {
		return start
	}
	return r.Node(r.Owner(s)).Open
}

// joinSteps are the node's own steps in the join that s belongs to, those still to come included.
func (r *Run) joinSteps(s trace.Step) (steps []trace.Step) {
	start := r.joinStart(s)
	for _, own := range r.Node(r.Owner(s)).Steps {
		if _, next := r.Event(own).(trace.Chains); next && own > start {
			break
		}
		if own > start {
			steps = append(steps, own)
		}
	}
	return steps
}

// PairOf gives the two hulls that an event of a tangent search is about.
func PairOf(e trace.Event) (i, j int32, ok bool) {
	switch e := e.(type) {
	case trace.Follow:
		return e.I, e.J, true
	case trace.Probe:
		return e.I, e.J, true
	case trace.Tangent:
		return e.I, e.J, true
	}
	return trace.None, trace.None, false
}

// search lists the steps of one pair's search, in the join that s belongs to.
func (r *Run) search(s trace.Step, i, j int32) (steps []trace.Step) {
	for _, own := range r.joinSteps(s) {
		if a, b, ok := PairOf(r.Event(own)); ok && a == i && b == j {
			steps = append(steps, own)
		}
	}
	return steps
}

// Tangents are the steps of the tangents found so far in the join that s belongs to.
func (m *Moment) Tangents(s trace.Step) (found []trace.Step) {
	for _, own := range m.joinSteps(s) {
		if _, ok := m.Event(own).(trace.Tangent); ok && m.State.Done(own) {
			found = append(found, own)
		}
	}
	return found
}
