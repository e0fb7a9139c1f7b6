// Package monotone holds what the algorithms for sorted points share: the two passes and
// the ring made of their chains, and Andrew's monotone chain, which solves their leaves
// and is the serial baseline.
package monotone

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Points is the sorted input as one pass sees it. The lower pass sees it reversed and
// negated, which leaves it sorted and turns the lower chain into the upper.
type Points struct {
	input par.Array[geom.Point]
	lower bool
}

// Len is the number of points.
func (p Points) Len() int { return p.input.Len() }

// At reads point i.
func (p Points) At(t *par.Task, i int32) geom.Point {
	if p.lower {
		q := p.input.Get(t, p.Len()-1-int(i))
		return geom.Point{X: -q.X, Y: -q.Y}
	}
	return p.input.Get(t, int(i))
}

// Name is what the trace calls point i.
func (Points) Name(i int32) trace.PointID { return trace.PointID(i) }

// UpperChain returns the indices of the strict upper chain of one or more points, from the
// least point to the greatest. The caller frees the result.
type UpperChain func(t *par.Task, points Points) par.Array[int32]

// Hull returns the hull of sorted points, from two passes of an algorithm.
func Hull(t *par.Task, sorted par.Array[geom.Point], chain UpperChain) []geom.Point {
	r := ring{n: sorted.Len()}
	r.upper = pass(t, Points{sorted, false}, trace.Upper, chain)
	r.lower = pass(t, Points{sorted, true}, trace.Lower, chain)
	hull := par.Make[geom.Point](t, "hull", r.len())
	t.For(r.len(), 4, func(t *par.Task, lo, hi int) {
		out := hull.Write(t, lo, hi)
		for k := range out {
			out[k] = Unsigned(sorted.Get(t, r.vertex(t, lo+k)))
		}
	})
	r.record(t)
	r.upper.Free(t)
	r.lower.Free(t)
	return hull.Unmetered()
}

// Unsigned turns -0 into 0, so that a hull does not depend on which of two equal points it took.
func Unsigned(p geom.Point) geom.Point { return geom.Point{X: p.X + 0, Y: p.Y + 0} }

func pass(t *par.Task, points Points, turn trace.Turn, chain UpperChain) (found par.Array[int32]) {
	t.Phase(trace.PhaseDivide)
	par.Record(t, trace.Pass{Turn: turn})
	if points.Len() > 0 {
		found = chain(t, points)
	}
	t.Phase(trace.PhaseOutput)
	if t.Recording() {
		par.Record(t, trace.Pack{Chain: names(found.Unmetered())})
	}
	return found
}

func names(indices []int32) []trace.PointID {
	ids := make([]trace.PointID, len(indices))
	for k, i := range indices {
		ids[k] = trace.PointID(i)
	}
	return ids
}

// ring is the least point, the lower chain backwards without its ends, and the rest of the
// upper chain backwards.
type ring struct {
	n            int
	upper, lower par.Array[int32]
}

func (r *ring) below() int { return max(0, r.lower.Len()-2) }
func (r *ring) len() int   { return r.upper.Len() + r.below() }

// vertex returns the index in the input of vertex k.
func (r *ring) vertex(t *par.Task, k int) int {
	switch below := r.below(); {
	case k == 0:
		return int(r.upper.Get(t, 0))
	case k <= below:
		return r.n - 1 - int(r.lower.Get(t, below+1-k))
	}
	return int(r.upper.Get(t, r.len()-k))
}

func (r *ring) record(t *par.Task) {
	if !t.Recording() {
		return
	}
	vertices, unmetered := make([]trace.PointID, r.len()), new(par.Task)
	for k := range vertices {
		vertices[k] = trace.PointID(r.vertex(unmetered, k))
	}
	par.Record(t, trace.Hull{Vertices: vertices})
}
