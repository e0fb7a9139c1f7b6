package trace

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hullscope/hullscope/internal/sys/yield"
)

// schedule plays a trace a level at a time. A node's events between two forks are a
// stretch. Each stretch starts in the earliest stage after those it depends on, and
// the stretches of a stage advance together, as do the tasks within each. The passes go
// one after another, as they do in the code.
type schedule struct {
	ticks []int32 // by step-1
	steps []Step  // in order of tick
	first []int32 // tick t is steps[first[t]:first[t+1]]
	ends  []int   // the last tick of each round
}

// stage counts rounds of real work. Stretches that only divide take no round of their
// own, so that leaves at different depths still run together.
type stage struct{ round, divide int }

func (a stage) compare(b stage) int {
	return cmp.Or(cmp.Compare(a.round, b.round), cmp.Compare(a.divide, b.divide))
}

// plan files the stretches of a subtree that starts after the given stage, and returns its last.
func (t *Trace) plan(id NodeID, at stage, stretches map[stage][][]Step) stage {
	yield.Often()
	steps, children := t.nodes[id].Steps, t.nodes[id].Children
	if id == t.Owner(t.Len()) {
		steps = steps[:len(steps)-1] // the last event waits for everything, even in a halted run
	}
	for len(steps)+len(children) > 0 {
		own := 0
		for own < len(steps) && (len(children) == 0 || steps[own] < t.nodes[children[0]].Open) {
			own++
		}
		if own > 0 {
			at.divide++
			if slices.ContainsFunc(steps[:own], func(s Step) bool { return t.Event(s).Kind().Phase() != PhaseDivide }) {
				at = stage{round: at.round + 1}
			}
			stretches[at] = append(stretches[at], steps[:own])
			steps = steps[own:]
		}
		for fork := at; len(children) > 0 && (len(steps) == 0 || t.nodes[children[0]].Open < steps[0]); children = children[1:] {
			if id == 0 {
				fork = at
			}
			if end := t.plan(children[0], fork, stretches); end.compare(at) > 0 {
				at = end
			}
		}
	}
	return at
}

func (t *Trace) schedule() *schedule {
	stretches := map[stage][][]Step{}
	end := t.plan(0, stage{}, stretches)
	stretches[stage{round: end.round + 1}] = [][]Step{{t.Len()}}
	ticks, next := make([]int32, t.Len()), int32(1)
	var ends []int
	for _, at := range slices.SortedFunc(maps.Keys(stretches), stage.compare) {
		start := next
		for _, stretch := range stretches[at] {
			yield.Often()
			next = max(next, t.pace(stretch, start, ticks))
		}
		if at.divide == 0 {
			ends = append(ends, int(next-1))
		}
	}
	return newSchedule(ticks, ends)
}

// newSchedule sorts the steps by their ticks, of which the last step's is the greatest.
func newSchedule(ticks []int32, ends []int) *schedule {
	s := &schedule{ticks: ticks, ends: ends, steps: make([]Step, len(ticks)), first: make([]int32, ticks[len(ticks)-1]+2)}
	for _, tick := range ticks {
		s.first[tick+1]++
	}
	for tick := 1; tick < len(s.first); tick++ {
		s.first[tick] += s.first[tick-1]
	}
	place := slices.Clone(s.first)
	for i, tick := range ticks {
		s.steps[place[tick]] = Step(i + 1)
		place[tick]++
	}
	return s
}
