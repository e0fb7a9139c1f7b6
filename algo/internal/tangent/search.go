// Package tangent joins upper hulls that lie side by side: it finds the common tangent of
// every pair by Overmars and van Leeuwen's search, and from those the part of each hull
// that survives. Every parallel algorithm here uses it.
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
	Namer
}

// Trees is hulls that are kept in search trees, which then choose the probes.
type Trees interface {
	// Root is where the cursor of a hull starts.
	Root(t *par.Task, hull int) trace.TreeID
	// Descend moves a cursor toward the candidates, which lie under it, and picks one.
	Descend(t *par.Task, cursor trace.TreeID, candidates Span) (moved trace.TreeID, at int32)
	// Beside returns the next vertex to the right or the left.
	Beside(t *par.Task, vertex int32, right bool) int32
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

// Middle is the index halfway, rounded down.
func (s Span) Middle() int32 { return s.First + (s.Last-s.First)/2 }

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
	// candidates are those that remain for this end of the tangent.
	candidates     Span
	at, prev, next int32
	point          geom.Point
	class          class
	// cursor is the subtree that holds the candidates, if the hull is in a tree.
	cursor trace.TreeID
}

// search finds the tangent from hull X to hull Y on its right.
type search struct {
	Points
	trees  Trees
	t      *par.Task
	x, y   side
	log    *log
	rounds int
}

// mostRounds is more than a search takes over any two ranges of indices, if its pointers are sound.
const mostRounds = 64

// run returns the tangent's ends: of several on one line, the two furthest apart.
func (s search) run() Span {
	x, y := &s.x, &s.y
	for {
		s.look()
		beforeX, beforeY := x.candidates, y.candidates
		s.narrow()
		s.log.probe(&s, beforeX, beforeY)
		if s.both(supporting) {
			return Span{x.at, y.at}
		}
	}
}

// look begins a round: it probes each hull, and classes the two points.
func (s *search) look() {
	s.t.Work(1)
	s.rounds++
	if s.rounds > mostRounds {
		s.t.Halt(fmt.Sprintf("a tangent search is going round in a circle: it has not ended after %d probes", mostRounds))
	}
	x, y := &s.x, &s.y
	s.probe(x)
	s.probe(y)
	x.class = s.classify(x.prev, x.next)
	y.class = s.classify(y.next, y.prev)
}

func (s *search) both(c class) bool { return s.x.class == c && s.y.class == c }

// probe picks one of a side's candidates, and finds its neighbours on the hull.
func (s *search) probe(h *side) {
	if s.trees != nil {
		h.cursor, h.at = s.trees.Descend(s.t, h.cursor, h.candidates)
	} else {
		h.at = s.middle(h.candidates)
	}
	h.point, h.prev, h.next = s.At(s.t, h.at), none, none
	if h.at > h.hull.First {
		h.prev = s.neighbour(h.at, false)
	}
	if h.at < h.hull.Last {
		h.next = s.neighbour(h.at, true)
	}
}

// middle returns the live point at or before the middle of a range. Dropping it with
// either side halves the range, whether or not the middle itself was dead.
func (s *search) middle(candidates Span) int32 {
	path := s.Nearest(s.t, candidates.Middle(), false)
	s.log.follow(s.t, path)
	at := int32(path.To)
	if candidates.First > candidates.Last {
		s.t.Halt("a tangent search has ruled out every point of one hull, and found no tangent")
	} else if at < candidates.First || at > candidates.Last {
		s.t.Halt(fmt.Sprintf("a tangent search had only points %d to %d left, but the pointers led outside them, to point %d",
			candidates.First, candidates.Last, at))
	}
	return at
}

func (s *search) neighbour(at int32, right bool) int32 {
	if s.trees != nil {
		return s.trees.Beside(s.t, at, right)
	}
	beside := at - 1
	if right {
		beside = at + 1
	}
	path := s.Nearest(s.t, beside, right)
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
	if s.both(supporting) {
		x.candidates, y.candidates = Span{x.at, x.at}, Span{y.at, y.at}
		return
	}
	bothInner := s.both(inner)
	crossesLeft := bothInner && s.crossesLeft()
	switch {
	case x.class == supporting:
		x.candidates.Last = x.at
	case x.class == outer:
		x.candidates.Last = x.prev
	case y.class == supporting || crossesLeft:
		x.candidates.First = x.next
	}
	switch {
	case y.class == supporting:
		y.candidates.First = y.at
	case y.class == outer:
		y.candidates.First = y.next
	case x.class == supporting || (bothInner && !crossesLeft):
		y.candidates.Last = y.prev
	}
}

// crossesLeft reports whether the lines of the two inner edges meet by the end of X. If so
// all of Y is below X's edge, and the tangent starts after p. If not, the mirror image holds.
func (s *search) crossesLeft() bool {
	s.t.Work(1)
	afterP, beforeQ, end := s.At(s.t, s.x.next), s.At(s.t, s.y.prev), s.At(s.t, s.x.hull.Last)
	return geom.CompareCrossing(s.x.point, afterP, beforeQ, s.y.point, end) <= 0
}
