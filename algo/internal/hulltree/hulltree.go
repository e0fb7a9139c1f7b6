// Package hulltree finds the upper chain of sorted points with hulls kept in search trees,
// which are trimmed and joined without moving a point. That takes O(n) work and O(log n) span.
//
// It is a reconstruction of the idea of Goodrich's 1987 algorithm, which the paper sets
// Algorithm 1 against, and has not been compared with his text. The steps are numbered as in
// docs/hull-tree.md.
package hulltree

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Config holds the algorithm's settings.
type Config struct{ monotone.Recursion }

// pass is the state of one chain's computation.
type pass struct {
	Config
	points monotone.Points
	// v holds the indices of each leaf's chain, from the leaf's first place on. A vertex is a
	// place in v, and never moves.
	v      par.Array[int32]
	leaves par.Array[leaf]
	nodes  par.Array[node]
}

// At reads the point of a vertex.
func (p *pass) At(t *par.Task, vertex int32) geom.Point {
	return p.points.At(t, p.v.Get(t, int(vertex)))
}

// Name is what the trace calls a vertex.
func (p *pass) Name(vertex int32) trace.PointID { return trace.PointID(p.v.Unmetered()[vertex]) }

// tree is a solved subproblem.
type tree struct {
	root trace.TreeID
	// hull is its first and last vertex, or Nothing.
	hull tangent.Span
	// lastLeaf ends the range that it was made from, whether or not that leaf is still in it.
	lastLeaf int32
}

var noTree = tree{root: trace.None, hull: tangent.Nothing}

func hasVertices(x tree) bool { return x.hull != tangent.Nothing }

// UpperChain is a [monotone.UpperChain].
func (c Config) UpperChain(t *par.Task, points monotone.Points) par.Array[int32] {
	leaves := par.CeilDiv(points.Len(), c.Leaf)
	p := &pass{Config: c, points: points}
	p.v = par.Ints.Alloc(t, "V", points.Len())
	p.leaves = par.Make[leaf](t, "tree leaves", leaves)
	p.nodes = par.Make[node](t, "tree nodes", leaves-1)

	chain := p.output(t, p.solve(t, 0, leaves).root)

	p.v.Free(t)
	p.leaves.Free(t)
	p.nodes.Free(t)
	return chain
}

// solve returns the tree of the upper chain of the leaves from a up to z.
func (p *pass) solve(t *par.Task, a, z int) (solved tree) {
	lo, hi := a*p.Leaf, min(z*p.Leaf, p.points.Len())
	par.Record(t, trace.Fork{Lo: trace.PointID(lo), Hi: trace.PointID(hi)})
	if z-a == 1 {
		solved = p.scan(t, a, lo, hi)
	} else {
		children := monotone.Divide(t, p.Recursion, a, z, hi-lo, p.solve, hasVertices)
		solved = p.merge(t, children)
		children.Free(t)
	}
	solved.lastLeaf = int32(z - 1)
	par.Record(t, trace.Join{})
	return solved
}

// scan is the base case: the chain of the points from lo up to hi becomes a tree of one leaf.
func (p *pass) scan(t *par.Task, number, lo, hi int) tree {
	stack := monotone.Leaf(t, p.points, lo, hi, p.Folded)
	defer stack.Free(t)
	size := stack.Len()
	if size == 0 {
		return noTree
	}
	t.Work(size)
	copy(p.v.Write(t, lo, lo+size), stack.Read(t, 0, size))
	hull := tangent.Span{First: int32(lo), Last: int32(lo + size - 1)}
	p.leaves.Set(t, number, leaf{Span: hull})
	return tree{root: leafID(number), hull: hull}
}

// merge is steps 2 to 5.
func (p *pass) merge(t *par.Task, children par.Array[tree]) tree {
	t.Merged()
	kept := p.survivors(t, children)
	defer kept.Free(t)
	if children.Len() == 0 {
		return noTree
	}
	t.Phase(trace.PhaseTrim)
	t.Each(children.Len(), pathWeight, func(t *par.Task, c int) {
		children.Set(t, c, p.trim(t, c, children.Get(t, c), kept.Get(t, c)))
	})
	t.Phase(trace.PhaseGraft)
	trimmed := par.Pack(t, "survivors", children, hasVertices)
	defer trimmed.Free(t)
	return p.build(t, trimmed)
}

// survivors is steps 2 and 3: the tangent of each pair of children, and what each child keeps.
func (p *pass) survivors(t *par.Task, children par.Array[tree]) par.Array[tangent.Span] {
	f := &forest{pass: p, trees: children}
	joiner := tangent.NewJoiner(f, 0, children, func(x tree) tangent.Span { return x.hull })
	joiner.Trees = f
	joiner.RecordSubhulls(t)
	return joiner.Survivors(t)
}
