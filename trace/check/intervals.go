package check

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// interval is a pair of dividers and the step that made it.
type interval struct {
	trace.Dividers
	born trace.Step
}

func (v interval) phrase() phrase {
	return say("the interval between points %v and %v", v.LeftLanding, v.RightLanding)
}

func (v interval) slots() []trace.Slot       { return []trace.Slot{v.Left, v.Right} }
func (v interval) landings() []trace.PointID { return []trace.PointID{v.LeftLanding, v.RightLanding} }

// dividers judges a new interval by itself. No slot is filled twice, so dividers that
// keep to the node's slots also keep to its count.
func (p *presorted) dividers(n node, v interval) {
	firstLeaf, lastLeaf := int(n.Lo)/p.t.Leaf, int(n.Hi-1)/p.t.Leaf
	for _, s := range v.slots() {
		if int(s) < 2*firstLeaf || int(s) >= 2*lastLeaf {
			p.add(n, finding{DividerCount, v.born, v.landings(), []trace.Slot{s}, func() (phrase, phrase) {
				return say("leaves %v to %v to use only the %v slots from %v on", firstLeaf, lastLeaf, 2*(lastLeaf-firstLeaf), 2*firstLeaf),
					say("a divider is in slot %v", s)
			}})
		}
	}
	if v.LeftLanding < n.Lo || v.RightLanding <= v.LeftLanding || v.RightLanding >= n.Hi {
		p.add(n, finding{Nesting, v.born, v.landings(), v.slots(), func() (phrase, phrase) {
			return say("a left Landing before the right one, both among points %v to %v", n.Lo, n.Hi-1),
				say("they are %v and %v", v.LeftLanding, v.RightLanding)
		}})
		return
	}
	p.intervals = append(p.intervals, v)
}

// structure sweeps a node's intervals from left to right, outer before inner.
func (p *presorted) structure(n node, all []interval) {
	slices.SortFunc(all, func(a, b interval) int {
		return cmp.Or(cmp.Compare(a.LeftLanding, b.LeftLanding), cmp.Compare(b.RightLanding, a.RightLanding), cmp.Compare(b.born, a.born))
	})
	var open []interval
	for _, v := range all {
		for len(open) > 0 && open[len(open)-1].RightLanding < v.RightLanding {
			if last := open[len(open)-1]; v.LeftLanding < last.RightLanding {
				p.crossing(n, last, v)
			}
			open = open[:len(open)-1]
		}
		open = append(open, v)
		if !n.ended {
			continue
		}
		p.wrapper(n, v.Left, open[0].Left, v, open[0])
		p.wrapper(n, v.Right, open[0].Right, v, open[0])
		if len(open) == 1 {
			p.outermost(n, v)
		}
	}
	p.order(n, all)
}

func (p *presorted) crossing(n node, a, b interval) {
	if a.born < b.born {
		a, b = b, a
	}
	p.add(n, finding{Nesting, a.born, append(a.landings(), b.landings()...), append(a.slots(), b.slots()...), func() (phrase, phrase) {
		return say("%v to nest with or avoid %v", a.phrase(), b.phrase()), say("they cross")
	}})
}

// wrapper judges one divider of v when its node ends.
func (p *presorted) wrapper(n node, slot, want trace.Slot, v, outer interval) {
	d, _ := p.t.At(n.Close).Divider(n.Turn, slot)
	due := max(v.born, outer.born)
	step := d.Wrapped
	if d.Wrapper != want && step < due {
		step = n.Close
	}
	if due >= p.work(n) {
		p.pend(Wrappers, due, step)
	}
	if d.Wrapper != want {
		p.add(n, finding{Wrappers, step, []trace.PointID{d.Landing}, []trace.Slot{slot, want, d.Wrapper}, func() (phrase, phrase) {
			return say("divider %v to have Wrapper %v, of %v", slot, want, outer.phrase()), say("it has Wrapper %v", d.Wrapper)
		}})
	}
}

// outermost judges an interval that no other contains when its node ends.
func (p *presorted) outermost(n node, v interval) {
	state := p.t.At(n.Close)
	for side, landing := range v.landings() {
		if killed := state.Point(n.Turn, landing).Killed; killed != 0 {
			slot := v.slots()[side]
			p.add(n, finding{LiveLandings, max(killed, v.born), []trace.PointID{landing}, []trace.Slot{slot}, func() (phrase, phrase) {
				return say("outermost divider %v to land on a live point", slot), say("point %v died at step %v", landing, killed)
			}})
		}
	}
	if v.born < p.work(n) {
		return // the node that made it has seen to its points
	}
	if i := slices.Index(p.marked[v.LeftLanding+1:v.RightLanding], 0); i >= 0 {
		orphan := v.LeftLanding + 1 + trace.PointID(i)
		p.pend(Parents, v.born, n.Close)
		p.add(n, finding{Parents, n.Close, []trace.PointID{orphan}, v.slots(), func() (phrase, phrase) {
			return say("point %v, inside %v, to have parents", orphan, v.phrase()), say("it has none")
		}})
	}
}

// brackets lists the dividers of sorted, nested intervals from left to right.
func brackets(all []interval) []trace.Slot {
	slots := make([]trace.Slot, 0, 2*len(all))
	var open []interval
	closeUpTo := func(at trace.PointID) {
		for ; len(open) > 0 && open[len(open)-1].RightLanding <= at; open = open[:len(open)-1] {
			slots = append(slots, open[len(open)-1].Right)
		}
	}
	for _, v := range all {
		closeUpTo(v.LeftLanding)
		slots, open = append(slots, v.Left), append(open, v)
	}
	for _, v := range slices.Backward(open) {
		slots = append(slots, v.Right)
	}
	return slots
}

// order holds a node's last Order event, if it has one, to the nesting of its intervals.
func (p *presorted) order(n node, all []interval) {
	for _, step := range slices.Backward(n.Steps) {
		e, ok := p.t.Event(step).(trace.Order)
		if !ok {
			continue
		}
		got, want, at := e.Slots, brackets(all), 0
		for at < min(len(got), len(want)) && got[at] == want[at] {
			at++
		}
		if at < max(len(got), len(want)) {
			has, needs := item(got, at), item(want, at)
			p.add(n, finding{Nesting, step, nil, []trace.Slot{has, needs}, func() (phrase, phrase) {
				return say("the order of %v dividers to have %v at place %v", len(want), divider(needs), at),
					say("it has %v there, and %v in all", divider(has), len(got))
			}})
		}
		return
	}
}
