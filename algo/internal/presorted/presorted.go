// Package presorted is the paper's Algorithm 1: the upper chain of sorted points in O(n)
// work and O(log n) span. Points never move. A merge kills runs of them by placing dividers
// around the runs, and later searches jump over the dead through those dividers.
//
// The steps are numbered as in docs/algorithm-1.md.
package presorted

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Config holds the algorithm's settings.
type Config struct {
	// Leaf is the number of points in a full leaf.
	Leaf int
	// Fanout is the most children that a node has, or 0 for the sixth root of its size.
	Fanout int
	// Folded records each leaf as one step.
	Folded bool
	Fault  Fault
	// Room, if not empty, holds the parents during a pass.
	Room par.Array[geom.Point]
}

// pass is the state of one chain's computation.
type pass struct {
	Config
	// Points is the paper's A. With parents and stacked it gives each point its fields.
	monotone.Points
	parents par.Array[parents]
	// stacked has a bit for each point, set if it survived its leaf. A leaf starts a new word.
	stacked par.Array[uint64]
	d       par.Array[divider]
}

// node is a solved subproblem.
type node struct {
	// hull is its outermost live points, or Nothing if all were ghosts.
	hull     tangent.Span
	lastLeaf int
	// order lists its dividers from left to right.
	order par.Array[slot]
}

// UpperChain is a [monotone.UpperChain].
func (c Config) UpperChain(t *par.Task, points monotone.Points) par.Array[int32] {
	leaves := par.CeilDiv(points.Len(), c.Leaf)
	p := &pass{Config: c, Points: points}
	p.parents = parentStore.AllocIn(t, c.Room, "parents", points.Len())
	p.stacked = par.Words.Alloc(t, "leaf links", leaves*p.leafWords())
	p.d = par.Make[divider](t, "D", 2*(leaves-1))

	p.solve(t, 0, leaves).order.Free(t)
	chain := p.pack(t, leaves)

	p.parents.Free(t)
	p.stacked.Free(t)
	p.d.Free(t)
	return chain
}

// solve finds the upper chain of the leaves from a up to z.
func (p *pass) solve(t *par.Task, a, z int) (solved node) {
	lo, hi := a*p.Leaf, min(z*p.Leaf, p.Len())
	par.Record(t, trace.Fork{Lo: trace.PointID(lo), Hi: trace.PointID(hi)})
	if z-a == 1 {
		solved = p.leaf(t, a, lo, hi)
	} else {
		children := p.divide(t, a, z, hi-lo)
		solved = p.merge(t, children, hi-lo)
		children.Free(t)
	}
	solved.lastLeaf = z - 1
	par.Record(t, trace.Join{})
	return solved
}

// divide is step 1: it solves n^(1/6) children in parallel and returns those with live points.
func (p *pass) divide(t *par.Task, a, z, n int) par.Array[node] {
	t.Phase(trace.PhaseDivide)
	k := p.Fanout
	if k == 0 {
		k = max(2, par.CeilRoot(n, 6))
	}
	k = min(k, z-a)
	all := par.Make[node](t, "children", k)
	t.Each(k, 4*n/k, func(t *par.Task, c int) { all.Set(t, c, p.solve(t, a+c*(z-a)/k, a+(c+1)*(z-a)/k)) })
	children := par.Pack(t, "children", all, func(c node) bool { return c.hull != tangent.Nothing })
	all.Free(t)
	return children
}

// merge is steps 2 to 7, on children that hold n points in all.
func (p *pass) merge(t *par.Task, children par.Array[node], n int) node {
	t.Merged()
	kept := p.survivors(t, children)
	defer kept.Free(t)
	if children.Len() == 0 {
		return node{hull: tangent.Nothing}
	}
	fresh := p.newDividers(t, children, kept, n)
	order := p.mergeDividers(t, children, fresh)
	gaps := p.wrap(t, order, fresh, n)
	p.mark(t, gaps, n)
	gaps.Free(t)
	fresh.free(t)
	first, last := children.Get(t, 0), children.Get(t, children.Len()-1)
	return node{hull: tangent.Span{First: first.hull.First, Last: last.hull.Last}, order: order}
}

// survivors is steps 2 and 3: the tangent of each pair of children, and what each child keeps.
func (p *pass) survivors(t *par.Task, children par.Array[node]) par.Array[tangent.Span] {
	t.Phase(trace.PhaseTangents)
	hulls := par.Make[tangent.Span](t, "children", children.Len())
	defer hulls.Free(t)
	t.Each(hulls.Len(), 1, func(t *par.Task, c int) { hulls.Set(t, c, children.Get(t, c).hull) })
	joiner := tangent.Joiner{Points: p, EqualSlopes: p.Fault == EqualSlopes}
	joiner.RecordSubhulls(t, hulls)
	return joiner.Survivors(t, hulls)
}
