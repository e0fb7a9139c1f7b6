package trace

// Seeking has to be cheap in both directions and in two orders of play. Undo logs and
// keyframes both make the state a mutable thing that one reader owns. But Algorithm 1
// writes each field about once, so the trace instead keeps, for every point and
// divider, the steps that wrote to it. The state at any moment is then a lookup of the
// latest write that has happened: a seek costs nothing, and states are plain values.

// history is every write of one pass of Algorithm 1.
type history struct {
	points   []pointHistory
	dividers []dividerHistory
	writes   []write
	sets     []Step
	tree     treeHistory
}

// write is a link in a list of steps, newest first. Links count from 1, so 0 ends a list.
type write struct {
	step Step
	prev int32
}

type pointHistory struct {
	killed       Step
	marks        int32
	leaf         NodeID
	leafL, leafR PointID
}

type dividerHistory struct {
	born  Step
	wraps int32
}

func (h *history) push(list *int32, s Step) {
	h.writes = append(h.writes, write{s, *list})
	*list = int32(len(h.writes))
}

// State is the arrays A and D at one moment. Algorithm 2 needs no such view: its lists
// never change, so its events carry them, and [State.Done] says which have happened.
type State struct {
	trace *Trace
	// ticks gives each step its moment, when the order is not depth-first.
	ticks []int32
	now   int32
}

// At returns the state after a step, depth-first.
func (t *Trace) At(s Step) State { return State{trace: t, now: int32(min(s, t.Len()))} }

// AtTick returns the state when the steps happen in an order of the caller's: step s at
// ticks[s-1], and those up to now are done. The order must respect the forks and joins.
// A step beyond the end of ticks never happens. The State keeps the slice.
func (t *Trace) AtTick(ticks []int32, now int32) State {
	if len(ticks) == 0 {
		return t.At(0)
	}
	return State{trace: t, ticks: ticks, now: now}
}

// Done reports whether a step has happened.
func (s State) Done(step Step) bool {
	switch {
	case step < 1 || step > s.trace.Len():
		return false
	case s.ticks != nil:
		return int(step) <= len(s.ticks) && s.ticks[step-1] <= s.now
	}
	return int32(step) <= s.now
}

// latest returns the newest step of a list that has happened, and how many have.
func (s State) latest(h *history, list int32) (newest Step, count int) {
	for ; list != 0; list = h.writes[list-1].prev {
		if step := h.writes[list-1].step; s.Done(step) {
			newest = max(newest, step)
			count++
		}
	}
	return newest, count
}

// PointState is one cell of A.
type PointState struct {
	// Killed is the step that killed the point, or 0 while it lives.
	Killed Step
	// Marked is the latest step that set the parents, and Marks counts such steps.
	Marked            Step
	Marks             int
	LeftPar, RightPar Slot
	// LeafL and LeafR are the survivors of its leaf around a point that died there.
	// They are set when the leaf ends, and are None where there is no such survivor.
	LeafL, LeafR PointID
	// Changed is the step of a [Set] that one of the parents still holds, or 0.
	Changed Step
}

// Dead reports whether point i of a pass has been killed.
func (s State) Dead(turn Turn, i PointID) bool {
	points := s.trace.passes[turn&3].points
	return i >= 0 && int(i) < len(points) && s.Done(points[i].killed)
}

// Point returns cell i of a pass. An index that the pass lacks reads as a live point.
func (s State) Point(turn Turn, i PointID) PointState {
	state := PointState{LeftPar: None, RightPar: None, LeafL: None, LeafR: None}
	if !s.Dead(turn, i) {
		return state
	}
	h := &s.trace.passes[turn&3]
	p := h.points[i]
	state.Killed = p.killed
	if p.leaf != 0 && s.Done(s.trace.nodes[p.leaf].Close) {
		state.LeafL, state.LeafR = p.leafL, p.leafR
	}
	state.Marked, state.Marks = s.latest(h, p.marks)
	if mark, ok := s.trace.Event(state.Marked).(Mark); ok {
		state.LeftPar, state.RightPar = mark.LeftPar, mark.RightPar
		left := override(s, h, int32(i), FieldLeftPar, state.Marked, &state.LeftPar)
		state.Changed = max(left, override(s, h, int32(i), FieldRightPar, state.Marked, &state.RightPar))
	}
	return state
}

// Divider is one cell of D.
type Divider struct {
	Left    bool
	Landing PointID
	Wrapper Slot
	// Partner is the other divider of the same interval.
	Partner Slot
	// Born is the step that made the divider, and Wrapped the latest to set its Wrapper, or 0.
	Born, Wrapped Step
	// Changed is the step of a [Set] that one of its fields still holds, or 0.
	Changed Step
}

// Slots is the length of a pass's D: one more than the highest slot that it ever uses.
func (t *Trace) Slots(turn Turn) Slot { return Slot(len(t.passes[turn&3].dividers)) }

// Divider returns the divider in a slot of a pass, if there is one yet.
func (s State) Divider(turn Turn, slot Slot) (Divider, bool) {
	h := &s.trace.passes[turn&3]
	if slot < 0 || int(slot) >= len(h.dividers) || !s.Done(h.dividers[slot].born) {
		return Divider{}, false
	}
	d := Divider{Born: h.dividers[slot].born, Wrapper: slot}
	pair, _ := s.trace.Event(d.Born).(Dividers)
	d.Left = pair.Left == slot
	if d.Left {
		d.Landing, d.Partner = pair.LeftLanding, pair.Right
	} else {
		d.Landing, d.Partner = pair.RightLanding, pair.Left
	}
	d.Wrapped, _ = s.latest(h, h.dividers[slot].wraps)
	if wrap, ok := s.trace.Event(d.Wrapped).(Wrap); ok {
		d.Wrapper = wrap.Wrapper
	}
	landed := override(s, h, int32(slot), FieldLanding, d.Born, &d.Landing)
	d.Changed = max(landed, override(s, h, int32(slot), FieldWrapper, d.Wrapped, &d.Wrapper))
	return d, true
}

// Path follows the pointers from point i, to the left or the right, as a search would
// at this moment. Its To is None where they lead nowhere.
func (s State) Path(turn Turn, i PointID, right bool) Path {
	path := Path{From: i, Right: right, Leaf: None, Parent: None, Wrapper: None, To: i}
	p := s.Point(turn, i)
	if p.Killed != 0 && p.Marks == 0 {
		path.Leaf = p.LeafL
		if right {
			path.Leaf = p.LeafR
		}
		path.To = path.Leaf
		p = s.Point(turn, path.Leaf)
	}
	if p.Marks > 0 {
		path.Parent = p.parent(right)
		parent, _ := s.Divider(turn, path.Parent)
		wrapper, _ := s.Divider(turn, parent.Wrapper)
		path.Wrapper, path.To = parent.Wrapper, wrapper.Landing
	}
	for s.trace.WhatIf.Has(NoWrappers) && path.Climbs < maxDepth {
		landing := s.Point(turn, path.To)
		if landing.Marks == 0 {
			break
		}
		outer, _ := s.Divider(turn, landing.parent(right))
		path.Wrapper, path.To = landing.parent(right), outer.Landing
		path.Climbs++
	}
	return path
}

func (p PointState) parent(right bool) Slot {
	if right {
		return p.RightPar
	}
	return p.LeftPar
}
