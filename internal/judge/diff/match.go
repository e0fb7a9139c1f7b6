package diff

import (
	"reflect"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// sameEvents is the quick test, which spares nearly all events the making of facts.
func (c *comparison) sameEvents(a, b trace.Step) bool {
	return c.sameOrder && reflect.DeepEqual(c.runs[0].Event(a), c.runs[1].Event(b))
}

// stretches compares the work of two nodes, and reports whether it agrees.
func (c *comparison) stretches(nodes [2]trace.Node, work [2]stretch) bool {
	if slices.EqualFunc(work[0].steps, work[1].steps, c.sameEvents) {
		return true
	}
	stacks := c.runs[0].pushes(work[0].steps) && c.runs[1].pushes(work[1].steps)
	var facts [2][]fact
	for side := range facts {
		facts[side] = c.facts(side, nodes[side], work[side].steps, stacks)
	}
	odd, at := [2][]fact{}, [2]int{}
	for side := range facts {
		odd[side], at[side] = unmatched(facts[side], facts[1-side])
	}
	if len(odd[0])+len(odd[1]) == 0 {
		return true
	}
	// The run that gets less far before its first unmatched fact is the one that parts.
	side := 0
	if len(odd[0]) == 0 || (len(odd[1]) > 0 && at[1] < at[0]) {
		side = 1
	}
	var pair [2]fact
	pair[side] = odd[side][0]
	pair[1-side] = c.counterpart(1-side, pair[side], odd[1-side], work[1-side].next)
	c.part(pair)
	return false
}

func (r run) pushes(steps []trace.Step) bool {
	return slices.ContainsFunc(steps, func(s trace.Step) bool { return r.Event(s).Kind() == "push" })
}

// unmatched returns the facts that the others lack or contradict, and the place of the first.
func unmatched(facts, others []fact) (odd []fact, first int) {
	bySubject := make(map[subject]fact, len(others))
	for _, f := range others {
		bySubject[f.subject] = f
	}
	for i, f := range facts {
		if f.agrees(bySubject[f.subject]) {
			continue
		}
		if len(odd) == 0 {
			first = i
		}
		odd = append(odd, f)
	}
	return odd, first
}

// counterpart picks, from one run's unmatched facts, what it did in place of f.
func (c *comparison) counterpart(side int, f fact, odd []fact, next trace.Step) fact {
	if i := slices.IndexFunc(odd, func(g fact) bool { return g.subject == f.subject }); i >= 0 {
		return odd[i]
	}
	// A write to another point or divider is no stand-in for this one.
	isWrite := f.kind == "mark" || f.kind == "wrap" || f.kind == "scan" || f.kind == "relink"
	if i := slices.IndexFunc(odd, func(g fact) bool { return g.kind == f.kind }); i >= 0 && !isWrite {
		return odd[i]
	}
	if len(odd) > 0 && c.runs[0].Algorithm != c.runs[1].Algorithm && !c.runs[side].kinds[f.kind] {
		return odd[0] // another algorithm's way to do the job
	}
	return fact{step: next, kind: c.runs[side].Event(next).Kind(), omitted: true}
}

// part records the result.
func (c *comparison) part(pair [2]fact) {
	var lit [2][]value
	switch a, b := pair[0], pair[1]; {
	case a.omitted:
		lit = [2][]value{b.values, b.values}
	case b.omitted:
		lit = [2][]value{a.values, a.values}
	case a.kind != b.kind:
		lit = [2][]value{a.values, b.values}
	default:
		c.result.Fields, lit = differences(a.values, b.values)
	}
	c.result.Parted = true
	for side, s := range []*Side{&c.result.A, &c.result.B} {
		r, f := c.runs[side], pair[side]
		*s = Side{Step: f.step, Turn: r.Node(r.Owner(f.step)).Turn, Omits: f.omitted}
		if !f.omitted || c.sameOrder {
			s.Points, s.Slots = references(lit[side])
		}
	}
}
