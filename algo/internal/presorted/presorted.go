// Package presorted is the paper's Algorithm 1: the upper chain of sorted points in O(n)
// work and O(log n) span. Points never move. A merge kills runs of them by placing dividers
// around the runs, and later searches jump over the dead through those dividers.
//
// The steps are numbered as in docs/algorithm-1.md. Nothing in the files whatif*.go and
// change.go is part of the algorithm.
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
	monotone.Recursion
	WhatIf trace.WhatIf
	// Changer, if set, is shown each pass, so that it can change its state.
	Changer *Changer
	// Room, if not empty, holds the parents during a pass.
	Room par.Array[geom.Point]
}

// pass is the state of one chain's computation.
type pass struct {
	Config
	// Points is the paper's A. With words and parents it gives each point its fields.
	monotone.Points
	words     par.Array[word]
	leafWords int
	// parents means nothing for a point until it is marked.
	parents par.Array[parents]
	d       par.Array[divider]
	steps   steps
}

// node is a solved subproblem.
type node struct {
	// hull is its outermost live points, or Nothing if all were ghosts.
	hull     tangent.Span
	lastLeaf int
	// order lists its dividers from left to right.
	order par.Array[slot]
}

func (n node) live() bool { return n.hull != tangent.Nothing }

// UpperChain is a [monotone.UpperChain].
func (c Config) UpperChain(t *par.Task, points monotone.Points) par.Array[int32] {
	leaves := par.CeilDiv(points.Len(), c.Leaf)
	p := &pass{Config: c, Points: points, leafWords: par.CeilDiv(c.Leaf, wordBits)}
	p.steps = p.chooseSteps()
	p.words = wordStore.Alloc(t, "leaf links", leaves*p.leafWords)
	p.parents = parentStore.AllocIn(t, c.Room, "parents", points.Len())
	p.d = par.Make[divider](t, "D", 2*(leaves-1))

	c.Changer.watch(p)
	p.solve(t, 0, leaves).order.Free(t)
	chain := p.pack(t, leaves)
	c.Changer.watch(nil)

	p.words.Free(t)
	p.parents.Free(t)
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
		children := monotone.Divide(t, p.Recursion, a, z, hi-lo, p.solve, node.live)
		solved = p.merge(t, children, lo, hi)
		children.Free(t)
	}
	solved.lastLeaf = z - 1
	par.Record(t, trace.Join{})
	return solved
}

// merge is steps 2 to 7, on children that hold the points from lo up to hi.
func (p *pass) merge(t *par.Task, children par.Array[node], lo, hi int) node {
	t.Merged()
	kept := p.survivors(t, children)
	defer kept.Free(t)
	if children.Len() == 0 {
		return node{hull: tangent.Nothing}
	}
	fresh := p.newDividers(t, children, kept)
	order := p.mergeDividers(t, children, fresh)
	p.wrap(t, order, fresh)
	p.mark(t, order, fresh, lo, hi)
	fresh.free(t)
	first, last := children.Get(t, 0), children.Get(t, children.Len()-1)
	return node{hull: tangent.Span{First: first.hull.First, Last: last.hull.Last}, order: order}
}

// survivors is steps 2 and 3: the tangent of each pair of children, and what each child keeps.
func (p *pass) survivors(t *par.Task, children par.Array[node]) par.Array[tangent.Span] {
	joiner := tangent.NewJoiner(p, p.WhatIf, children, func(c node) tangent.Span { return c.hull })
	joiner.RecordSubhulls(t)
	return joiner.Survivors(t)
}
