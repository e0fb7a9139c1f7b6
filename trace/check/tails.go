package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// A trace spells out only the first TAIL of a list. So the rule is checked by replay: each
// element starts with the TAIL that it came with, the Relink events are applied, and the
// outcome must be the predecessors in the list that the call returns.

// link is the TAIL of one element, and the step that wrote it or 0.
type link struct {
	tail    trace.PointID
	written trace.Step
	seen    bool
}

// tails judges the list that a call returns.
func (c *checker) tails(n node, out trace.List) {
	if len(out.Heads) == 0 {
		return
	}
	if first := out.Heads[0]; out.Tail != trace.None && !c.plane.rises(out.Tail, first) {
		c.add(n, finding{Tails, n.Close, []trace.PointID{first, out.Tail}, nil, func() (phrase, phrase) {
			return say("the first element, point %v, to have no TAIL or one below and left of it", first), say("its TAIL is point %v", out.Tail)
		}})
	}
	sources, from := c.sources(n)
	// A list that is out of order cannot be searched, and breaks another rule.
	if from == 0 || !slices.IsSortedFunc(out.Heads, c.plane.order) {
		return
	}
	for place, l := range c.replay(n, sources, out) {
		head, want, step := out.Heads[place], out.TailOf(place), l.written
		if c.plane.same(l.tail, want) {
			c.pend(Tails, from, step)
			continue
		}
		if step == 0 {
			step = n.Close
		}
		c.pend(Tails, from, step)
		c.add(n, finding{Tails, step, []trace.PointID{head, want, l.tail}, nil, func() (phrase, phrase) {
			return say("the TAIL of point %v to be %v", head, point(want)), say("it is %v", point(l.tail))
		}})
	}
}

// sources returns the lists from which a call built a list of its own, and the step at which
// it began to. The step is 0 if it passed on another's list, or does not say.
func (c *checker) sources(n node) (lists []trace.List, from trace.Step) {
	for _, step := range n.Steps {
		switch c.t.Event(step).(type) {
		case trace.Base:
			return c.t.Lists(n.id), step
		case trace.Splice, trace.Cut, trace.Relink:
			for _, child := range n.Children {
				if trim, ok := c.t.Event(c.t.Node(child).Close).(trace.Trim); ok {
					lists = append(lists, trim.Kept)
				}
			}
			return lists, step
		}
	}
	return nil, 0
}

// replay works out the TAIL that each element of out is left with.
func (c *checker) replay(n node, sources []trace.List, out trace.List) []link {
	c.links = c.links[:0]
	for range out.Heads {
		c.links = append(c.links, link{tail: trace.None})
	}
	for _, l := range sources {
		for i, head := range l.Heads {
			// Of equal points any may be the one kept, so the one that needs no change is taken.
			at, ok := slices.BinarySearchFunc(out.Heads, head, c.plane.order)
			if ok && (!c.links[at].seen || c.plane.same(l.TailOf(i), out.TailOf(at))) {
				c.links[at] = link{tail: l.TailOf(i), seen: true}
			}
		}
	}
	for _, step := range n.Steps {
		relink, _ := c.t.Event(step).(trace.Relink)
		for _, change := range relink.Changes {
			if at, ok := slices.BinarySearchFunc(out.Heads, change.Head, c.plane.order); ok {
				c.links[at] = link{tail: change.New, written: step}
			}
		}
	}
	return c.links
}

// same reports whether two indices, which may be None, name equal points.
func (p plane) same(a, b trace.PointID) bool {
	return a == b || (a != trace.None && b != trace.None && p[a] == p[b])
}
