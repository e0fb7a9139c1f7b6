// Package monotone holds what the algorithms for sorted points share: the two passes and
// the ring made of their chains, and Andrew's monotone chain, which solves their leaves
// and is the serial baseline.
package monotone

import (
	"slices"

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
func (p *Points) Len() int { return p.input.Len() }

// At reads point i.
func (p *Points) At(t *par.Task, i int32) geom.Point {
	origin, step := p.layout()
	at := origin + step*int(i)
	if t.Metered() {
		p.input.Read(t, at, at+1)
	}
	q := p.input.Unmetered()[at]
	if p.lower {
		return geom.Point{X: -q.X, Y: -q.Y}
	}
	return q
}

// Name is what the trace calls point i.
func (*Points) Name(i int32) trace.PointID { return trace.PointID(i) }

// UpperChain returns the indices of the strict upper chain of one or more points, from the
// least point to the greatest. The caller frees the result.
type UpperChain func(t *par.Task, points Points) par.Array[int32]

// Hull returns the hull of sorted points, from two passes of an algorithm. room may be an
// array that the passes use as they like. Hull takes it over, for the result if that fills it.
func Hull(t *par.Task, sorted, room par.Array[geom.Point], chain UpperChain) []geom.Point {
	above, below := Points{sorted, false}, Points{sorted, true}
	upper, lower := pass(t, above, trace.Upper, chain), pass(t, below, trace.Lower, chain)
	defer upper.Free(t)
	defer lower.Free(t)

	// Both chains run clockwise and share their ends, so the ring takes them backwards.
	ends := min(1, upper.Len())
	arcs := [...]arc{
		{above, upper.Slice(0, ends)},
		{below, lower.Slice(ends, max(ends, lower.Len()-1))},
		{above, upper.Slice(ends, upper.Len())},
	}
	hull, at := room.Reuse(t, "hull", upper.Len()+arcs[1].indices.Len()), 0
	for _, a := range arcs {
		a.writeBackwards(t, hull.Slice(at, hull.Len()))
		at += a.indices.Len()
	}
	recordHull(t, arcs[:])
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

// arc is part of one pass's chain.
type arc struct {
	points  Points
	indices par.Array[int32]
}

func (a arc) writeBackwards(t *par.Task, ring par.Array[geom.Point]) {
	n, input := a.indices.Len(), a.points.input.Unmetered()
	origin, step := a.points.layout()
	t.For(n, 2, func(t *par.Task, lo, hi int) {
		out, indices := ring.Write(t, lo, hi), a.indices.Read(t, n-hi, n-lo)
		for k, i := range indices {
			out[len(out)-1-k] = Unsigned(input[origin+step*int(i)])
		}
		for k := 0; k < len(indices) && t.Metered(); k++ {
			a.points.At(t, indices[k])
		}
	})
}

func recordHull(t *par.Task, arcs []arc) {
	if !t.Recording() {
		return
	}
	vertices := []trace.PointID{}
	for _, a := range arcs {
		origin, step := a.points.layout()
		for _, i := range slices.Backward(a.indices.Unmetered()) {
			vertices = append(vertices, trace.PointID(origin+step*int(i)))
		}
	}
	par.Record(t, trace.Hull{Vertices: vertices})
}
