package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// leafScan replays the stack of one leaf.
type leafScan struct {
	*checker
	n     node
	stack []trace.PointID
	// next is the point to push, or the end of the leaf.
	next trace.PointID
	// pushes says that the leaf records them. Without, a pop is held to the geometry alone.
	pushes bool
}

// scan judges a leaf's push, pop and ghost events, up to the first that is false.
func (c *checker) scan(n node) {
	s := leafScan{checker: c, n: n}
	s.pushes = slices.ContainsFunc(n.Steps, func(step trace.Step) bool { return c.t.Event(step).Kind() == "push" })
	s.advance(n.Lo)
	for _, step := range n.Steps {
		if !s.see(step) {
			return
		}
	}
}

func (s *leafScan) advance(from trace.PointID) {
	s.next = from
	for s.next < s.n.Hi && s.plane.ghost(s.next) {
		s.next++
	}
}

// upcoming is the next point, or None after the last.
func (s *leafScan) upcoming() trace.PointID {
	if s.next == s.n.Hi {
		return trace.None
	}
	return s.next
}

func (s *leafScan) see(step trace.Step) bool {
	switch e := s.t.Event(step).(type) {
	case trace.Push:
		return s.push(s.judge(s.n, Scans, step), e.Point)
	case trace.Pop:
		return s.pop(s.judge(s.n, Scans, step), e)
	case trace.Ghost:
		if claim := s.judge(s.n, Scans, step); !s.plane.ghost(e.Point) {
			return claim.fail(say("ghost %v to repeat the point before it", e.Point), say("it does not"))
		}
	case trace.Join:
		if s.pushes && s.next < s.n.Hi {
			return s.judge(s.n, Scans, step).fail(say("point %v to be pushed", s.next), say("the leaf ends"))
		}
	}
	return true
}

func (s *leafScan) push(claim claim, pushed trace.PointID) bool {
	if pushed != s.next {
		return claim.fail(say("%v to be pushed next", point(s.upcoming())), say("point %v is", pushed))
	}
	if below, top := item(s.stack, len(s.stack)-2), item(s.stack, len(s.stack)-1); below != trace.None && s.plane.side(below, top, pushed) >= 0 {
		return claim.about(top, below, pushed).fail(
			say("point %v to be popped first, as it is not above the line from point %v to point %v", top, below, pushed), say("it stays"))
	}
	s.stack = append(s.stack, pushed)
	s.advance(pushed + 1)
	return true
}

func (s *leafScan) pop(claim claim, e trace.Pop) bool {
	want := trace.Pop{Point: item(s.stack, len(s.stack)-1), Prev: item(s.stack, len(s.stack)-2), By: s.upcoming()}
	if s.pushes && e != want {
		return claim.fail(say("a pop to test the top of the stack, %v, between %v and %v", point(want.Point), point(want.Prev), point(want.By)),
			say("it has point %v between points %v and %v", e.Point, e.Prev, e.By))
	}
	if e.Prev >= e.Point || e.Point >= e.By || s.plane.side(e.Prev, e.Point, e.By) < 0 {
		return claim.about(e.Point, e.Prev, e.By).fail(
			say("popped point %v to lie on or under the line from point %v to point %v", e.Point, e.Prev, e.By), say("it does not"))
	}
	s.stack = s.stack[:max(len(s.stack)-1, 0)]
	return true
}
