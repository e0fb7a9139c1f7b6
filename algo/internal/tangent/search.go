// Package tangent joins upper hulls that lie side by side: it finds the common tangent of
// every pair by Overmars and van Leeuwen's search, and from those the part of each hull
// that survives. Both algorithms use it.
package tangent

import (
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Points is the array that the hulls lie in. It may have dead points between their vertices.
type Points interface {
	At(t *par.Task, i int32) geom.Point
	// Nearest finds the live point at i, or else the next to its right or its left.
	Nearest(t *par.Task, i int32, right bool) trace.Path
	// Name is what the trace calls point i.
	Name(i int32) trace.PointID
}

// Dense is embedded by Points that has no dead ones.
type Dense struct{}

// Nearest returns the path that stays at i.
func (Dense) Nearest(_ *par.Task, i int32, right bool) trace.Path { return Stay(i, right) }

// Stay is the path from a live point.
func Stay(i int32, right bool) trace.Path {
	at := trace.PointID(i)
	return trace.Path{From: at, Right: right, Leaf: trace.None, Parent: trace.None, Wrapper: trace.None, To: at}
}

// Span is two indices: the ends of a hull, of a search range or of a tangent.
type Span struct{ First, Last int32 }

const none = trace.None

// Nothing is the Span of no points.
var Nothing = Span{none, none}

// class says how the line through the two probed points meets one of the hulls.
//
//	   OUT            SUP            IN
//	o
//	 `-p------      --p-----      ---p--`o--     the other hull is to the right
//	    \            / \            /
type class uint8

const (
	supporting class = iota
	outer
	inner
)

// side is one hull's half of a search.
type side struct {
	hull Span
	// left holds the candidates that are left for this end of the tangent.
	left           Span
	at, prev, next int32
	point          geom.Point
	class          class
}

// search finds the tangent from hull X to hull Y on its right.
type search struct {
	Points
	t    *par.Task
	x, y side
	log  *log
}

// run returns the tangent's ends: of several on one line, the two furthest apart.
func (s *search) run() Span {
	x, y := &s.x, &s.y
	for {
		s.t.Work(1)
		s.probe(x)
		s.probe(y)
		x.class = s.classify(x.prev, x.next)
		y.class = s.classify(y.next, y.prev)
		beforeX, beforeY := x.left, y.left
		s.narrow()
		s.log.probe(s, beforeX, beforeY)
		if x.class == supporting && y.class == supporting {
			return Span{x.at, y.at}
		}
	}
}

// probe looks at the live point at or before the middle of the range. Dropping it with
// either side halves the range, whether or not the middle itself was dead.
func (s *search) probe(h *side) {
	path := s.Nearest(s.t, h.left.First+(h.left.Last-h.left.First)/2, false)
	s.log.follow(s.t, path)
	h.at = int32(path.To)
	if h.at < h.left.First || h.at > h.left.Last {
		s.t.Halt(fmt.Sprintf("a tangent search looked for a point from %d to %d and was led to %d", h.left.First, h.left.Last, h.at))
	}
	h.point, h.prev, h.next = s.At(s.t, h.at), none, none
	if h.at > h.hull.First {
		h.prev = s.neighbour(h.at-1, false)
	}
	if h.at < h.hull.Last {
		h.next = s.neighbour(h.at+1, true)
	}
}

func (s *search) neighbour(i int32, right bool) int32 {
	path := s.Nearest(s.t, i, right)
	s.log.path(path)
	return int32(path.To)
}

// classify takes a probed point's neighbours away from and toward the other hull.
func (s *search) classify(away, toward int32) class {
	switch {
	case away != none && s.height(away) >= 0:
		return outer
	case toward != none && s.height(toward) > 0:
		return inner
	}
	return supporting
}

// height is positive if point i is above the line through the two probed points.
func (s *search) height(i int32) int {
	s.t.Work(1)
	return geom.Orient(s.x.point, s.y.point, s.At(s.t, i))
}

// narrow applies the nine cases. With p and q the probed points:
//
//	         q SUP            q OUT            q IN
//	p SUP    done             X<=p, Y>q        X<=p, Y<q
//	p OUT    X<p, Y>=q        X<p,  Y>q        X<p
//	p IN     X>p, Y>=q        Y>q              X>p or Y<q
func (s *search) narrow() {
	x, y := &s.x, &s.y
	if x.class == supporting && y.class == supporting {
		x.left, y.left = Span{x.at, x.at}, Span{y.at, y.at}
		return
	}
	bothInner := x.class == inner && y.class == inner
	crossesLeft := bothInner && s.crossesLeft()
	switch {
	case x.class == supporting:
		x.left.Last = x.at
	case x.class == outer:
		x.left.Last = x.prev
	case y.class == supporting || crossesLeft:
		x.left.First = x.next
	}
	switch {
	case y.class == supporting:
		y.left.First = y.at
	case y.class == outer:
		y.left.First = y.next
	case x.class == supporting || (bothInner && !crossesLeft):
		y.left.Last = y.prev
	}
}

// crossesLeft reports whether the lines of the two inner edges meet by the end of X. If so
// all of Y is below X's edge, and the tangent starts after p. If not, the mirror image holds.
func (s *search) crossesLeft() bool {
	s.t.Work(1)
	afterP, beforeQ, end := s.At(s.t, s.x.next), s.At(s.t, s.y.prev), s.At(s.t, s.x.hull.Last)
	return geom.CompareCrossing(s.x.point, afterP, beforeQ, s.y.point, end) <= 0
}
