package check

import (
	"math/bits"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// subhull is one of the hulls that a node's tangent events name.
type subhull struct {
	points []trace.PointID
	// places is the size of the range that a search starts with, dead points included.
	places int
	convex bool
}

func (c *checker) subhull(points []trace.PointID, places int) subhull {
	return subhull{points, places, c.plane.bend(points) == 0}
}

// searches judges the tangent searches of one node.
type searches struct {
	*checker
	n     node
	hulls []subhull
	// probes counts those of each search that is under way. A foreign trace may interleave them.
	probes map[[2]int32]int
}

func (s *searches) begin(hulls []subhull) { s.hulls, s.probes = hulls, nil }

func (s *searches) see(step trace.Step) {
	switch e := s.t.Event(step).(type) {
	case trace.Probe:
		s.probe(step, e)
	case trace.Tangent:
		delete(s.probes, [2]int32{e.I, e.J})
		s.touches(step, e, e.I, e.P)
		s.touches(step, e, e.J, e.Q)
	}
}

func log2(n int) int { return bits.Len(uint(max(n, 1))) - 1 }

func (s *searches) probe(step trace.Step, e trace.Probe) {
	if s.probes == nil {
		s.probes = map[[2]int32]int{}
	}
	pair, a, b := [2]int32{e.I, e.J}, s.hulls[e.I].places, s.hulls[e.J].places
	s.probes[pair]++
	if count, most := s.probes[pair], log2(a)+log2(b)+1; count > most && !keepsTrees(s.t.Algorithm) {
		s.add(s.n, finding{ProbeBound, step, []trace.PointID{e.P.At, e.Q.At}, nil, func() (phrase, phrase) {
			return say("the search of hulls %v and %v, with %v and %v places, to end by probe %v", hullNumber(e.I), hullNumber(e.J), a, b, most),
				say("this is probe %v", count)
		}})
	}
}

// touches checks one end of a tangent against its hull.
func (s *searches) touches(step trace.Step, e trace.Tangent, hull int32, end trace.PointID) {
	h := s.hulls[hull]
	suspects := h.points
	var on bool
	if h.convex {
		// If any point of a convex chain is above the line, a neighbour of the end is.
		var at int
		at, on = slices.BinarySearchFunc(h.points, end, s.plane.order)
		suspects = h.points[max(at-1, 0):min(at+2, len(h.points))]
	} else {
		on = slices.ContainsFunc(h.points, func(id trace.PointID) bool { return s.plane[id] == s.plane[end] })
	}
	if !on {
		s.add(s.n, finding{Tangents, step, []trace.PointID{end, e.P, e.Q}, nil, func() (phrase, phrase) {
			return say("the tangent from point %v to point %v to end on hull %v", e.P, e.Q, hullNumber(hull)),
				say("point %v is not a live point of that hull", end)
		}})
		return
	}
	if i := slices.IndexFunc(suspects, func(id trace.PointID) bool { return s.plane.side(e.P, e.Q, id) > 0 }); i >= 0 {
		s.add(s.n, finding{Tangents, step, []trace.PointID{suspects[i], e.P, e.Q}, nil, func() (phrase, phrase) {
			return say("no point of hull %v above the tangent from point %v to point %v", hullNumber(hull), e.P, e.Q),
				say("point %v is above it", suspects[i])
		}})
	}
}
