package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// set judges a pointer that someone changed, at the step of the change. Later events are still
// held to the intervals as they were made, so each that the change leads astray is reported too.
func (p *presorted) set(n node, step trace.Step, e trace.Set) {
	made := slices.DeleteFunc(slices.Clone(p.intervals), func(v interval) bool { return v.born > step })
	switch e.Field {
	case trace.FieldLanding:
		p.setLanding(n, step, e, made)
	case trace.FieldWrapper:
		got := trace.Wrap{Slot: trace.Slot(e.Item), Wrapper: trace.Slot(e.Value)}
		v := p.intervalOf(n, got.Slot)
		outer := outermostAround(v, made)
		before, _ := p.t.At(step-1).Divider(n.Turn, got.Slot)
		if claim := p.judge(n, Wrappers, step); got.Wrapper != outer.slotOn(got.Slot == v.Left) && got.Wrapper != before.Wrapper {
			wrongWrapper(claim, got, v, outer)
		}
	default:
		i := trace.PointID(e.Item)
		cell := p.t.At(step).Point(n.Turn, i)
		p.parentsOf(p.judge(n, Parents, step), n, trace.Mark{First: i, Last: i, LeftPar: cell.LeftPar, RightPar: cell.RightPar})
	}
}

func (v interval) contains(w interval) bool {
	return v.LeftLanding <= w.LeftLanding && w.RightLanding <= v.RightLanding
}

func (v interval) holds(i trace.PointID) bool { return v.LeftLanding < i && i < v.RightLanding }

// outermostAround prefers the newer of two intervals with the same Landings.
func outermostAround(v interval, among []interval) interval {
	for _, other := range among {
		if other.contains(v) && (other.born > v.born || !v.contains(other)) {
			v = other
		}
	}
	return v
}

func (p *presorted) setLanding(n node, step trace.Step, e trace.Set, made []interval) {
	slot, landing, state := trace.Slot(e.Item), trace.PointID(e.Value), p.t.At(step)
	v := p.intervalOf(n, slot)
	moved := v
	if slot == v.Left {
		moved.LeftLanding = landing
	} else {
		moved.RightLanding = landing
	}
	if moved == v {
		return
	}
	about := func(rule Rule) claim { return p.judge(n, rule, step).about(landing).aboutSlots(slot) }

	crosses := func(w interval) bool {
		overlaps := w.LeftLanding < moved.RightLanding && moved.LeftLanding < w.RightLanding
		return w != v && overlaps && !w.contains(moved) && !moved.contains(w)
	}
	if moved.LeftLanding >= moved.RightLanding {
		about(Nesting).fail(say("a left Landing before the right one"), say("they are %v and %v", moved.LeftLanding, moved.RightLanding))
	} else if i := slices.IndexFunc(made, crosses); i >= 0 {
		about(Nesting).fail(say("%v to nest with or avoid %v", moved.phrase(), made[i].phrase()), say("they cross"))
	}

	for i := range trace.PointID(len(p.plane)) {
		cell := state.Point(n.Turn, i)
		switch {
		case cell.LeftPar == v.Left && v.holds(i) && !moved.holds(i):
			about(Parents).about(i).fail(say("the parents of point %v to bound one interval that contains it", i), say("they bound %v", moved.phrase()))
		case cell.Marks == 0 && moved.holds(i) && !v.holds(i):
			about(Parents).about(i).fail(say("point %v, inside %v, to have parents", i, moved.phrase()), say("it has none"))
		}
	}

	if outermostAround(v, made) != v {
		return
	}
	if killed := state.Point(n.Turn, landing).Killed; killed != 0 {
		about(LiveLandings).fail(say("outermost divider %v to land on a live point", slot), say("point %v died at step %d", landing, killed))
	}
	about(Bridges).fail(say("the Landings to stay the ends of the edge from point %v to point %v", v.LeftLanding, v.RightLanding),
		say("they are points %v and %v", moved.LeftLanding, moved.RightLanding))
}
