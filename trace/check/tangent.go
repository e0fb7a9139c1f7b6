package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

var noRange = trace.Range{First: trace.None, Last: trace.None}

// subhull is one of the hulls that a node's tangent events name.
type subhull struct {
	// points are the live ones, from left to right.
	points []trace.PointID
	// array is the part of a sorted array that it lies in, dead points included, or noRange for a list.
	array trace.Range
}

func (h subhull) ends() trace.Range { return ends(h.points) }

// searches judges the tangent events of one node.
type searches struct {
	*checker
	n node
	// hulls is nil if the events cannot be judged, since the hulls already break a rule.
	hulls []subhull
	// pairs holds each search that has begun. A trace may interleave them.
	pairs map[[2]int32]*search
	// failuresBefore is the checker's count when the searches began.
	failuresBefore int
}

// clean reports whether every event of these searches has been true so far. Only then can a
// later one show an earlier one to be false.
func (s *searches) clean() bool { return s.failures == s.failuresBefore }

func (s *searches) begin(hulls []subhull) {
	s.hulls, s.pairs, s.failuresBefore = hulls, map[[2]int32]*search{}, s.failures
	for i, h := range hulls {
		if !s.plane.convex(h.points) || (i > 0 && s.plane.order(hulls[i-1].ends().Last, h.points[0]) >= 0) {
			s.hulls = nil
		}
	}
}

func (s *searches) see(step trace.Step) {
	if s.hulls == nil {
		return
	}
	switch e := s.t.Event(step).(type) {
	case trace.Follow:
		s.follow(step, e)
	case trace.Probe:
		s.probe(step, e)
	case trace.Tangent:
		s.tangent(step, e)
	case trace.Survive:
		s.survive(s.judge(s.n, Survival, step), e)
	}
}

// place finds a point on a hull, or where it would stand. In a list any equal point will do.
func (s *searches) place(h subhull, id trace.PointID) (at int, found bool) {
	if h.array == noRange {
		return slices.BinarySearchFunc(h.points, id, s.plane.order)
	}
	return slices.BinarySearch(h.points, id)
}

// is reports whether an index, which may be None, names a given point of a hull.
func (s *searches) is(h subhull, id, vertex trace.PointID) bool {
	return id == vertex || (h.array == noRange && s.plane.same(id, vertex))
}

// line is the true tangent of two hulls.
func (s *searches) line(i, j int32) trace.Range {
	x, y := s.hulls[i].points, s.hulls[j].points
	if known := s.pairs[[2]int32{i, j}]; known != nil {
		return trace.Range{First: x[known.sides[0].end], Last: y[known.sides[1].end]}
	}
	onX, onY := s.plane.bridge(x, y)
	return trace.Range{First: x[onX], Last: y[onY]}
}

func (s *searches) tangent(step trace.Step, e trace.Tangent) {
	claim, pair := s.judge(s.n, Tangents, step), s.search(e.I, e.J)
	if !s.touches(claim, e, e.I, e.P) || !s.touches(claim, e, e.J, e.Q) {
		return
	}
	want := s.line(e.I, e.J)
	if pair.found && (!s.is(s.hulls[e.I], e.P, want.First) || !s.is(s.hulls[e.J], e.Q, want.Last)) {
		claim.fail(say("the tangent that the last probe found, %v", fromTo(want)), say("it runs %v", fromTo(trace.Range{First: e.P, Last: e.Q})))
	}
	s.arrive(&pair.sides[0], e.P)
	s.arrive(&pair.sides[1], e.Q)
}

// touches checks one end of a tangent against its hull.
func (s *searches) touches(claim claim, e trace.Tangent, hull int32, end trace.PointID) bool {
	h := s.hulls[hull]
	at, on := s.place(h, end)
	if !on {
		return claim.fail(say("the tangent from point %v to point %v to end on hull %v", e.P, e.Q, hullNumber(hull)),
			say("point %v is not a live point of that hull", end))
	}
	// If any point of a convex chain is above the line, a neighbour of the end is.
	for _, id := range h.points[max(at-1, 0):min(at+2, len(h.points))] {
		if s.plane.side(e.P, e.Q, id) > 0 {
			return claim.fail(say("no point of hull %v above the tangent from point %v to point %v", hullNumber(hull), e.P, e.Q),
				say("point %v is above it", id))
		}
	}
	return true
}

func (s *searches) survive(claim claim, e trace.Survive) bool {
	h, name := s.hulls[e.Hull], hullNumber(e.Hull)
	in, out, kept := noRange, noRange, h.ends()
	for i := range e.Hull {
		if line := s.line(i, e.Hull); in == noRange || s.plane.steeper(in, line) < 0 {
			in, kept.First = line, line.Last
		}
	}
	for j := e.Hull + 1; int(j) < len(s.hulls) && s.ctx.Err() == nil; j++ {
		if line := s.line(e.Hull, j); out == noRange || s.plane.steeper(out, line) > 0 {
			out, kept.Last = line, line.First
		}
	}
	alive := in == noRange || out == noRange || s.plane.steeper(in, out) < 0
	if !alive {
		kept = noRange
	}
	own := s.hulls[e.Hull : e.Hull+1]
	switch {
	case !s.ties(e.In, in, s.hulls[:e.Hull], own):
		return claim.fail(say("the least steep tangent into hull %v to be %v", name, fromTo(in)), say("it is given as %v", fromTo(e.In)))
	case !s.ties(e.Out, out, own, s.hulls[e.Hull+1:]):
		return claim.fail(say("the steepest tangent out of hull %v to be %v", name, fromTo(out)), say("it is given as %v", fromTo(e.Out)))
	case e.Alive && !alive:
		return claim.fail(say("hull %v to die, as its tangent in, %v, is no steeper than its tangent out, %v", name, fromTo(in), fromTo(out)), say("it survives"))
	case !e.Alive && alive:
		return claim.fail(say("hull %v to survive, with its points %v", name, fromTo(kept)), say("it dies"))
	case !s.is(h, e.Kept.First, kept.First) || !s.is(h, e.Kept.Last, kept.Last):
		return claim.fail(say("the points that hull %v keeps to be %v", name, fromTo(kept)), say("they are given as %v", fromTo(e.Kept)))
	}
	return true
}

// ties reports whether got lies on the line want, from a point of one of some hulls to a point of one of others.
func (s *searches) ties(got, want trace.Range, from, to []subhull) bool {
	if got == want || got == noRange || want == noRange {
		return got == want
	}
	on := func(hulls []subhull, id trace.PointID) bool {
		holds := func(h subhull) bool { _, found := s.place(h, id); return found }
		return s.plane.side(want.First, want.Last, id) == 0 && slices.ContainsFunc(hulls, holds)
	}
	return on(from, got.First) && on(to, got.Last)
}
