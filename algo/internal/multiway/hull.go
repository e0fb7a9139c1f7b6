package multiway

import (
	"slices"

	"github.com/hullscope/hullscope/algo/internal/lookup"
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Hull returns the hull of points in any order, from four quarter hulls. If asPrinted it
// runs the paper's form, whose result can be wrong.
func (c Config) Hull(t *par.Task, input par.Array[geom.Point], asPrinted bool) []geom.Point {
	if n := input.Len(); c.Coarse && n > 0 && n <= c.Base {
		return c.smallHull(t, input.Unmetered())
	}
	m := &merger{Config: c, input: input, baseFirst: asPrinted}
	m.form = (repaired{m})
	if asPrinted {
		m.form = printed{repaired{m}}
	}
	if c.WhatIf.Has(trace.NoCopies) {
		m.form = noCopies{m.form}
	}
	if c.Coarse && input.Len() > 0 {
		return m.hullByCorners(t, input)
	}
	if t.Recording() {
		m.names = lookup.New(input.Unmetered())
	}
	work := par.Points.Alloc(t, "heads", input.Len())
	var quarters [4]heads
	for turn := range quarters {
		m.turn = trace.Turn(turn)
		quarters[turn] = m.quarter(t, work)
	}
	work.Free(t)

	hull := assemble(t, quarters)
	for _, q := range quarters {
		q.Free(t)
	}
	m.turn = 0
	if t.Recording() {
		par.Record(t, trace.Hull{Vertices: m.nameAll(hull)})
	}
	return hull
}

// quarter is one pass: it merges the n turned points, each a list by itself.
func (m *merger) quarter(t *par.Task, work heads) heads {
	t.Phase(trace.PhaseDivide)
	par.Record(t, trace.Pass{Turn: m.turn})
	n := work.Len()
	out := m.merge(t, group{heads: work, hi: n}, n)
	t.Phase(trace.PhaseOutput)
	chain := par.Points.Alloc(t, "chain", out.len())
	par.Copy(t, chain, work.Slice(int(out.lo), int(out.hi)))
	if t.Recording() {
		par.Record(t, trace.Pack{Chain: m.nameAll(chain.Unmetered())})
	}
	return chain
}

// assemble turns the quarters back and strings them together. They run clockwise and the last
// ends at the least point, so the hull is all of them backwards, less the ends that they share.
func assemble(t *par.Task, quarters [4]heads) []geom.Point {
	if quarters[0].Len() == 0 {
		return []geom.Point{}
	}
	parts, size := unshared(t, quarters), 0
	for _, part := range parts {
		size += part.Len()
	}
	hull, start := par.Make[geom.Point](t, "hull", size), 0
	for q, part := range slices.Backward(parts[:]) {
		t.For(part.Len(), 2, func(t *par.Task, lo, hi int) {
			out := hull.Write(t, start+lo, start+hi)
			for i, p := range part.Read(t, part.Len()-hi, part.Len()-lo) {
				out[len(out)-1-i] = monotone.Unsigned(p.Turn(-q))
			}
		})
		start += part.Len()
	}
	return hull.Unmetered()
}

// unshared returns the part of each quarter that goes into the hull.
func unshared(t *par.Task, quarters [4]heads) (parts [4]heads) {
	first := func(q int) geom.Point { return quarters[q].Get(t, 0).Turn(-q) }
	last := func(q int) geom.Point { return quarters[q].Get(t, quarters[q].Len()-1).Turn(-q) }
	size := 0
	for q := range quarters {
		parts[q] = quarters[q].Slice(0, quarters[q].Len()-par.Count(q < 3 && last(q) == first(q+1)))
		size += parts[q].Len()
	}
	if size > 1 && first(0) == last(3) {
		q := slices.IndexFunc(parts[:], func(part heads) bool { return part.Len() > 0 })
		parts[q] = parts[q].Slice(1, parts[q].Len())
	}
	return parts
}
