package trace

// A node's own events are not all serial. The code forks its tangent searches, survival
// tests, dividers, wraps, marks, fills, boundary checks and joins, and each event names
// the task that it belongs to, so a file needs to say nothing more:
//
//	Subhulls | search 0-1: Probe Probe Tangent       | Survive 0 | Dividers | Order | ...
//	         | search 0-2: Follow Probe Probe Tangent | Survive 1 | Dividers |
//	         | search 1-2: Probe Tangent             | Survive 2 |

// task is one branch of a parallel loop. Its loop is named by a kind of event.
type task struct {
	loop Kind
	i, j int32
}

// taskOf returns the task of an event, or the zero task if the event is in no parallel loop.
func taskOf(e Event) task {
	switch e := e.(type) {
	case Follow:
		return task{Tangent{}.Kind(), e.I, e.J}
	case Probe:
		return task{Tangent{}.Kind(), e.I, e.J}
	case Tangent:
		return task{e.Kind(), e.I, e.J}
	case Survive:
		return task{loop: e.Kind(), i: e.Hull}
	case Dividers:
		return task{loop: e.Kind(), i: int32(e.Left)}
	case Wrap:
		return task{loop: e.Kind(), i: int32(e.Slot)}
	case Mark:
		return task{loop: e.Kind(), i: int32(e.First)}
	case Prune:
		return task{loop: e.Kind(), i: e.Hull}
	case Graft:
		return task{loop: e.Kind(), i: int32(e.Node)}
	case Fill:
		return task{loop: e.Kind(), i: e.Bucket}
	case Boundary:
		return task{loop: e.Kind(), i: int32(e.A)}
	case Relink:
		if len(e.Changes) == 1 {
			return task{loop: e.Kind(), i: int32(e.Changes[0].Head)}
		}
	}
	return task{}
}

// sameLoop reports whether two consecutive events of a node are in one parallel loop.
// A mark that does not lie beyond the last may write the same points, so it has to wait.
func sameLoop(before, after Event) bool {
	previous, wasMark := before.(Mark)
	next, isMark := after.(Mark)
	if wasMark && isMark {
		return next.First > previous.Last
	}
	loop := taskOf(after).loop
	return loop != "" && loop == taskOf(before).loop
}

// pace gives the steps of a stretch their ticks, from start, and returns the first tick after them.
func (t *Trace) pace(steps []Step, start int32, ticks []int32) (end int32) {
	end = start
	round := int32(None)
	for len(steps) > 0 {
		count := t.joinLength(steps)
		chains, isJoin := t.Event(steps[0]).(Chains)
		if !isJoin || chains.Round != round {
			start = end
		}
		round = None
		if isJoin {
			round = chains.Round
		}
		end = max(end, t.paceLoops(steps[:count], start, ticks))
		steps = steps[count:]
	}
	return end
}

// joinLength counts the steps of the join that steps begin with or, if none, those before the next join.
func (t *Trace) joinLength(steps []Step) int {
	for i, s := range steps {
		switch t.Event(s).(type) {
		case Chains:
			if i > 0 {
				return i
			}
		case Splice:
			return i + 1
		}
	}
	return len(steps)
}

// paceLoops is pace for steps that hold at most one join. Each loop waits for all before it.
func (t *Trace) paceLoops(steps []Step, start int32, ticks []int32) (end int32) {
	end = start
	var taken map[task]int32
	for i, s := range steps {
		e := t.Event(s)
		if i == 0 || !sameLoop(t.Event(steps[i-1]), e) {
			start, taken = end, nil
		}
		ticks[s-1] = start
		if own := taskOf(e); own.loop != "" {
			if taken == nil {
				taken = map[task]int32{}
			}
			if g, ok := e.(Graft); ok {
				// A graft waits for those of its two sides.
				taken[own] = max(taken[taskOf(Graft{Node: g.Left})], taken[taskOf(Graft{Node: g.Right})])
			}
			ticks[s-1] += taken[own]
			taken[own]++
		}
		end = max(end, ticks[s-1]+1)
	}
	return end
}
