package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// A trace spells out only the first TAIL of a list. So the rule is checked by replay: each
// element starts with the TAIL that it came with, the Relink events are applied, and the
// outcome must be the predecessors in the list that the call builds.

// tails is the state of that replay.
type tails struct {
	// sources are the lists from which the call builds its own, from the step tailsFrom on.
	// That is 0 if it passes on another's list, or does not say.
	sources   []trace.List
	tailsFrom trace.Step
	// built is that list, once the replay has begun. The links of its elements are the pass's.
	built []trace.PointID
}

// link is the TAIL of one element, and the step that wrote it or 0.
type link struct {
	tail    trace.PointID
	written trace.Step
	seen    bool
}

func (g *merge) beginTails(step trace.Step, sources []trace.List) {
	if g.tailsFrom == 0 {
		g.sources, g.tailsFrom = sources, step
	}
}

// replay gives each element of the call's list the TAIL that it came with.
func (g *merge) replay() {
	if g.built != nil && len(g.links) == len(g.built) {
		return
	}
	g.built = g.trueHull()
	if g.printed && g.joined != nil {
		g.built = g.joined
	}
	g.links = g.links[:0]
	for range g.built {
		g.links = append(g.links, link{tail: trace.None})
	}
	for _, l := range g.sources {
		at := 0
		for i, head := range l.Heads {
			// Neighbours in a list are often neighbours still, which spares the search.
			found := item(g.built, at) == head
			if !found {
				at, found = slices.BinarySearchFunc(g.built, head, g.plane.order)
			}
			if !found {
				continue
			}
			// Of equal points any may be the one kept, so the one that needs no change is taken.
			if !g.links[at].seen || g.plane.same(l.TailOf(i), g.wantedTail(at)) {
				g.links[at] = link{tail: l.TailOf(i), seen: true}
			}
			at++
		}
	}
}

// wantedTail is an element's predecessor or, for the first, the TAIL that the call returns.
func (g *merge) wantedTail(place int) trace.PointID {
	if end, ok := g.t.Event(g.n.Close).(trace.Return); ok && place == 0 {
		return end.Out.Tail
	}
	return item(g.built, place-1)
}

// cameWith reports whether some lists hold an element with this HEAD and TAIL.
func (g *merge) cameWith(lists []trace.List, head, tail trace.PointID) bool {
	return slices.ContainsFunc(lists, func(l trace.List) bool {
		at, found := slices.BinarySearchFunc(l.Heads, head, g.plane.order)
		return found && g.plane.same(l.TailOf(at), tail)
	})
}

func (g *merge) relink(step trace.Step, e trace.Relink) {
	g.bucketsDone(step)
	if g.buckets != nil {
		g.beginTails(step, g.trimmed)
	}
	g.beginTails(step, g.lists)
	g.replay()
	claim := g.judge(g.n, Tails, step)
	g.pend(Tails, g.tailsFrom, step)
	for _, change := range e.Changes {
		at, found := slices.BinarySearchFunc(g.built, change.Head, g.plane.order)
		if !found {
			claim.fail(say("only elements of the merged list to be relinked"), say("point %v is not one", change.Head))
			continue
		}
		old := g.links[at]
		g.links[at] = link{tail: change.New, written: step}
		switch want := g.wantedTail(at); {
		case !g.plane.same(change.Old, old.tail) && (old.written != 0 || !g.cameWith(g.sources, change.Head, change.Old)):
			claim.fail(say("the old TAIL of point %v to be %v", change.Head, point(old.tail)), say("it is given as %v", point(change.Old)))
		case !g.plane.same(change.New, want) && (at > 0 || change.New != trace.None):
			wrongTail(claim, change.Head, change.New, want)
		}
	}
}

func wrongTail(claim claim, head, got, want trace.PointID) {
	claim.about(head, want, got).fail(say("the TAIL of point %v to be %v", head, point(want)), say("it is %v", point(got)))
}

// finishTails judges the list that a call returns.
func (g *merge) finishTails(step trace.Step, out trace.List) {
	if len(out.Heads) == 0 {
		if out.Tail != trace.None {
			sameTail(g.judge(g.n, Tails, step), say("an empty list"), out.Tail, trace.None)
		}
		return
	}
	claim, first, what := g.judge(g.n, Tails, step), out.Heads[0], say("the merged list")
	switch {
	case g.tailsFrom != 0:
		g.replayed(claim, out)
	case len(g.results) == 1:
		sameTail(claim, what, out.Tail, g.results[0].Tail)
	case len(g.lists) == 1:
		sameTail(claim, what, out.Tail, g.lists[0].Tail)
	case out.Tail != trace.None && !g.cameWith(g.lists, first, out.Tail):
		claim.fail(say("the first element, point %v, to have no TAIL or the one that it came with", first), say("its TAIL is point %v", out.Tail))
	}
}

func (g *merge) replayed(claim claim, out trace.List) {
	g.replay()
	if !slices.EqualFunc(out.Heads, g.built, g.plane.same) {
		return // that breaks another rule
	}
	for place, l := range g.links {
		if !g.plane.same(l.tail, out.TailOf(place)) {
			g.pend(Tails, g.tailsFrom, claim.step)
			wrongTail(claim, out.Heads[place], l.tail, out.TailOf(place))
			return
		}
	}
}
