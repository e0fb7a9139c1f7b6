// Package atallah is Atallah and Goodrich's algorithm for sorted points, the predecessor of
// Algorithm 1. It packs the live points together after every merge, and so needs no dividers.
// With their split of sqrt(n) ways, its n/2 tangent searches make the work O(n log n).
// With Algorithm 1's split it is "packing", which differs from Algorithm 1 in nothing else.
package atallah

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
	// Brief records each tangent search as one step.
	Brief bool
}

// vertex is a live point, with the index that it started at.
type vertex struct {
	geom.Point
	index int32
}

var vertexStore par.Store[vertex]

// pass is the state of one chain's computation.
type pass struct {
	Config
	tangent.Dense
	points monotone.Points
	// live holds each solved node's chain at the start of the node's range. It has two halves, which
	// the levels of the recursion take in turn, so that a merge copies each survivor only once.
	live par.Array[vertex]
}

func (p *pass) At(t *par.Task, i int32) geom.Point { return p.live.Get(t, int(i)).Point }
func (p *pass) Name(i int32) trace.PointID         { return trace.PointID(p.live.Unmetered()[i].index) }

// UpperChain is a [monotone.UpperChain].
func (c Config) UpperChain(t *par.Task, points monotone.Points) par.Array[int32] {
	p := &pass{Config: c, points: points, live: vertexStore.Alloc(t, "packed", 2*points.Len())}
	defer p.live.Free(t)
	size := p.solve(t, 0, par.CeilDiv(points.Len(), c.Leaf), 0).Len()
	t.Phase(trace.PhaseOutput)
	chain := par.Ints.Alloc(t, "chain", size)
	t.Each(size, 1, func(t *par.Task, i int) { chain.Set(t, i, p.live.Get(t, i).index) })
	return chain
}

// solve packs the upper chain of the leaves from a up to z into the half that starts at half, and returns where it lies.
func (p *pass) solve(t *par.Task, a, z, half int) tangent.Span {
	lo, hi := a*p.Leaf, min(z*p.Leaf, p.points.Len())
	par.Record(t, trace.Fork{Lo: trace.PointID(lo), Hi: trace.PointID(hi)})
	var size int
	if z-a == 1 {
		size = p.leaf(t, lo, hi, half+lo)
	} else {
		child := func(t *par.Task, a, z int) tangent.Span { return p.solve(t, a, z, p.points.Len()-half) }
		size = p.merge(t, monotone.Divide(t, p.Recursion, a, z, hi-lo, child, hasPoints), half+lo)
	}
	par.Record(t, trace.Join{})
	if size == 0 {
		return tangent.Nothing
	}
	return tangent.Span{First: int32(half + lo), Last: int32(half + lo + size - 1)}
}

func (p *pass) leaf(t *par.Task, lo, hi, to int) int {
	stack := monotone.Leaf(t, p.points, lo, hi, p.Folded)
	defer stack.Free(t)
	t.Work(stack.Len())
	for k, i := range stack.Read(t, 0, stack.Len()) {
		p.live.Set(t, to+k, vertex{p.points.At(t, i), i})
	}
	return stack.Len()
}

func hasPoints(chain tangent.Span) bool { return chain != tangent.Nothing }

// merge joins the chains, which it frees, and packs what survives from place to on.
func (p *pass) merge(t *par.Task, chains par.Array[tangent.Span], to int) int {
	t.Merged()
	defer chains.Free(t)
	joiner := tangent.NewJoiner(p, p.WhatIf, chains, tangent.Itself)
	joiner.Brief = p.Brief
	joiner.RecordSubhulls(t)
	kept := joiner.Survivors(t)
	defer kept.Free(t)

	t.Phase(trace.PhasePacking)
	var compact trace.Compact
	if t.Recording() {
		compact.Kept = tangent.Ranges(p, kept)
	}
	places := tangent.Places(t, kept)
	defer places.Free(t)
	size := places.Total(t)
	tangent.Gather(t, p.live.Slice(to, to+size), p.live, kept, places)
	par.Record(t, compact)
	return size
}
