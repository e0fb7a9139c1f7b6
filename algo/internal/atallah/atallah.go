// Package atallah is Atallah and Goodrich's algorithm for sorted points, the predecessor of
// Algorithm 1. It splits sqrt(n) ways and packs the live points together after every merge.
// That needs no dividers, but its n/2 tangent searches make the work O(n log n).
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
	// Leaf is the number of points in a full leaf.
	Leaf int
	// Fanout is the most children that a node has, or 0 for the square root of its size.
	Fanout int
	// ByLeaves measures that size in leaves, which suits large ones, and not in points.
	ByLeaves bool
	// Folded records each leaf, and each tangent search, as one step.
	Folded bool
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
	// live holds each solved node's chain at the start of the node's range.
	live par.Array[vertex]
}

func (p *pass) At(t *par.Task, i int32) geom.Point { return p.live.Get(t, int(i)).Point }
func (p *pass) Name(i int32) trace.PointID         { return trace.PointID(p.live.Unmetered()[i].index) }

// UpperChain is a [monotone.UpperChain].
func (c Config) UpperChain(t *par.Task, points monotone.Points) par.Array[int32] {
	p := &pass{Config: c, points: points, live: vertexStore.Alloc(t, "packed", points.Len())}
	defer p.live.Free(t)
	size := int(p.solve(t, 0, par.CeilDiv(points.Len(), c.Leaf)).Last) + 1
	t.Phase(trace.PhaseOutput)
	chain := par.Ints.Alloc(t, "chain", size)
	t.Each(size, 1, func(t *par.Task, i int) { chain.Set(t, i, p.live.Get(t, i).index) })
	return chain
}

// solve packs the upper chain of the leaves from a up to z, and returns where it lies.
func (p *pass) solve(t *par.Task, a, z int) tangent.Span {
	lo, hi := a*p.Leaf, min(z*p.Leaf, p.points.Len())
	par.Record(t, trace.Fork{Lo: trace.PointID(lo), Hi: trace.PointID(hi)})
	var size int
	if z-a == 1 {
		size = p.leaf(t, lo, hi)
	} else {
		size = p.merge(t, p.divide(t, a, z, hi-lo), lo)
	}
	par.Record(t, trace.Join{})
	if size == 0 {
		return tangent.Nothing
	}
	return tangent.Span{First: int32(lo), Last: int32(lo + size - 1)}
}

func (p *pass) leaf(t *par.Task, lo, hi int) int {
	stack := monotone.Leaf(t, p.points, lo, hi, p.Folded)
	defer stack.Free(t)
	t.Work(stack.Len())
	for k, i := range stack.Read(t, 0, stack.Len()) {
		p.live.Set(t, lo+k, vertex{p.points.At(t, i), i})
	}
	return stack.Len()
}

// divide solves the children in parallel and returns the chains that are not empty.
func (p *pass) divide(t *par.Task, a, z, n int) par.Array[tangent.Span] {
	t.Phase(trace.PhaseDivide)
	k := p.Fanout
	switch {
	case k != 0:
	case p.ByLeaves:
		k = par.CeilRoot(z-a, 2)
	default:
		k = par.CeilRoot(n, 2)
	}
	k = min(k, z-a)
	all := par.Make[tangent.Span](t, "children", k)
	defer all.Free(t)
	t.Each(k, 8*n/k, func(t *par.Task, c int) { all.Set(t, c, p.solve(t, a+c*(z-a)/k, a+(c+1)*(z-a)/k)) })
	return par.Pack(t, "children", all, func(s tangent.Span) bool { return s != tangent.Nothing })
}

// merge joins the chains, which it frees, and packs what survives at lo.
func (p *pass) merge(t *par.Task, chains par.Array[tangent.Span], lo int) int {
	t.Merged()
	defer chains.Free(t)
	joiner := tangent.Joiner{Points: p, Brief: p.Folded}
	t.Phase(trace.PhaseTangents)
	joiner.RecordSubhulls(t, chains)
	kept := joiner.Survivors(t, chains)
	defer kept.Free(t)

	t.Phase(trace.PhasePacking)
	var compact trace.Compact
	if t.Recording() {
		compact.Kept = tangent.Ranges(p, kept)
	}
	places := tangent.Places(t, kept)
	defer places.Free(t)
	size := places.Total(t)
	packed := vertexStore.Alloc(t, "packed", size)
	defer packed.Free(t)
	tangent.Gather(t, packed, p.live, kept, places)
	par.Copy(t, p.live.Slice(lo, lo+size), packed)
	par.Record(t, compact)
	return size
}
