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

// slotOn is the interval's left or right divider.
func (v interval) slotOn(left bool) trace.Slot {
	if left {
		return v.Left
	}
	return v.Right
}

// intervalOf returns the interval of a slot that the pass fills.
func (p *presorted) intervalOf(n node, slot trace.Slot) interval {
	d, _ := p.t.At(p.t.Len()).Divider(n.Turn, slot)
	made, _ := p.t.Event(d.Born).(trace.Dividers)
	return interval{made, d.Born}
}

// dividers judges a new interval by itself.
func (p *presorted) dividers(f fork, v interval) {
	p.slotsOwned(f, v)
	if claim := p.judge(f.node, Nesting, v.born); v.LeftLanding < f.Lo || v.RightLanding <= v.LeftLanding || v.RightLanding >= f.Hi {
		claim.about(v.landings()...).aboutSlots(v.slots()...).fail(
			say("a left Landing before the right one, both within the node"), say("they are %v and %v", v.LeftLanding, v.RightLanding))
		return
	}
	p.intervals = append(p.intervals, v)

	claim := p.judge(f.node, Bridges, v.born)
	after, _ := slices.BinarySearch(f.hull, v.LeftLanding+1)
	after = min(after, len(f.hull)-1)
	if left, right := item(f.hull, after-1), item(f.hull, after); left != v.LeftLanding || right != v.RightLanding {
		claim.about(v.LeftLanding, v.RightLanding, left, right).aboutSlots(v.slots()...).fail(
			say("the Landings to be the ends of an edge of the node's hull, which here runs from %v to %v", point(left), point(right)),
			say("they are points %v and %v", v.LeftLanding, v.RightLanding))
	}
}

// slotsOwned is invariant 1. No slot is filled twice, so dividers that keep to the node's slots
// also keep to its count.
func (p *presorted) slotsOwned(f fork, v interval) {
	claim, first, last := p.judge(f.node, DividerCount, v.born), f.firstLeaf, p.leaves-1
	for _, s := range v.slots() {
		boundary := int(s) / 2
		// A leaf larger than the header's may stand for several, whose boundaries own slots too.
		byHeader := p.oversized && int(f.Lo)/p.t.Leaf <= boundary && boundary < int(f.Hi-1)/p.t.Leaf
		if (boundary < first || boundary >= last) && !byHeader {
			claim.about(v.landings()...).aboutSlots(s).fail(
				say("leaves %d to %d to use only the %d slots from %v on", first, last, 2*(last-first), trace.Slot(2*first)),
				say("a divider is in slot %v", s))
		}
	}
}

// wrap holds a new Wrapper to the intervals made so far. Only one of this node's can change it.
func (p *presorted) wrap(f fork, step trace.Step, e trace.Wrap) {
	d, _ := p.t.At(p.work(f.node)-1).Divider(f.Turn, e.Slot)
	v := p.intervalOf(f.node, e.Slot)
	outer := v
	if d.Born != 0 {
		outer = p.intervalOf(f.node, d.Wrapper)
	}
	for _, other := range p.intervals[f.firstNew:] {
		if other.contains(v) {
			outer = other
		}
	}
	if claim := p.judge(f.node, Wrappers, step); e.Wrapper != outer.slotOn(e.Slot == v.Left) {
		wrongWrapper(claim, e, v, outer)
	}
}

func wrongWrapper(claim claim, got trace.Wrap, v, outer interval) {
	want, landing := outer.slotOn(got.Slot == v.Left), v.RightLanding
	if got.Slot == v.Left {
		landing = v.LeftLanding
	}
	claim.about(landing).aboutSlots(got.Slot, want, got.Wrapper).fail(
		say("divider %v to have Wrapper %v, of %v", got.Slot, want, outer.phrase()), say("it has Wrapper %v", got.Wrapper))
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
		if !p.t.WhatIf.Has(trace.NoWrappers) {
			p.wrapped(n, v, open[0])
		}
		if len(open) == 1 {
			p.outermost(n, v)
		}
	}
	for _, step := range n.Steps {
		if e, ok := p.t.Event(step).(trace.Order); ok {
			p.order(n, step, e, all)
		}
	}
}

func (p *presorted) crossing(n node, a, b interval) {
	if a.born < b.born {
		a, b = b, a
	}
	p.judge(n, Nesting, a.born).about(append(a.landings(), b.landings()...)...).aboutSlots(append(a.slots(), b.slots()...)...).fail(
		say("%v to nest with or avoid %v", a.phrase(), b.phrase()), say("they cross"))
}

// wrapped judges the Wrappers that an interval is left with when a node ends.
func (p *presorted) wrapped(n node, v, outer interval) {
	claim := p.judge(n, Wrappers, n.Close)
	for _, left := range [...]bool{true, false} {
		d, _ := p.t.At(n.Close).Divider(n.Turn, v.slotOn(left))
		restored := d.Wrapped
		if d.Wrapper != outer.slotOn(left) {
			restored = n.Close
			wrongWrapper(claim, trace.Wrap{Slot: v.slotOn(left), Wrapper: d.Wrapper}, v, outer)
		}
		if due := max(v.born, outer.born); due >= p.work(n) {
			p.pend(Wrappers, due, restored)
		}
	}
}

// outermost judges an interval that no other contains when its node ends.
func (p *presorted) outermost(n node, v interval) {
	for side, landing := range v.landings() {
		killed := p.t.At(n.Close).Point(n.Turn, landing).Killed
		if claim, slot := p.judge(n, LiveLandings, max(killed, v.born)), v.slotOn(side == 0); killed != 0 {
			claim.fail(say("outermost divider %v to land on a live point", slot), say("point %v died at step %d", landing, killed))
		}
	}
	if v.born < p.work(n) {
		return // the node that made it has seen to its points
	}
	claim := p.judge(n, Parents, n.Close)
	if i := slices.Index(p.marked[v.LeftLanding+1:v.RightLanding], 0); i >= 0 {
		orphan := v.LeftLanding + 1 + trace.PointID(i)
		p.pend(Parents, v.born, n.Close)
		claim.about(orphan).aboutSlots(v.slots()...).fail(say("point %v, inside %v, to have parents", orphan, v.phrase()), say("it has none"))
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

// order holds an Order event to the nesting of the node's intervals so far.
func (p *presorted) order(n node, step trace.Step, e trace.Order, all []interval) {
	made := slices.DeleteFunc(slices.Clone(all), func(v interval) bool { return v.born > step })
	claim, got, want, at := p.judge(n, Nesting, step), e.Slots, brackets(made), 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	if at < max(len(got), len(want)) {
		claim.fail(say("the order of %d dividers to have %v at place %d", len(want), divider(item(want, at)), at),
			say("it has %v there, and %d in all", divider(item(got, at)), len(got)))
	}
}
