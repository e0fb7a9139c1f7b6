package hulltree

import (
	"math"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// The boundary after leaf b owns node b. Each boundary separates the children of exactly one
// call, so no node is used twice, nothing is allocated, and the nodes lie from left to right.
//
//	             node 1
//	           /        \
//	     node 0          node 2
//	     /    \          /    \
//	leaf 0   leaf 1  leaf 2   leaf 3
//
// Nothing is rebalanced: a trim never makes a tree taller, and joining k trees adds log k.

// leaf is the part of one serial scan's chain that is still on its tree's hull.
type leaf struct {
	tangent.Span
	// before and after are the vertices just outside it. At an end of the hull they mean nothing.
	before, after int32
}

// node is a fork in a tree.
type node struct {
	left, right trace.TreeID
	// key is the last vertex under left.
	key int32
	// size counts the vertices under left. Only the output sets it.
	size int32
}

// pathWeight is about the cost of a walk down a tree, in loop steps.
const pathWeight = 40

func leafID(number int) trace.TreeID { return trace.TreeID(2 * number) }

func nodeAfter(leaf int32) trace.TreeID { return trace.TreeID(2*leaf + 1) }

// leafOf returns the leaf that holds a vertex, for writing.
func (p *pass) leafOf(t *par.Task, vertex int32) *leaf {
	number := int(vertex) / p.Leaf
	return &p.leaves.Write(t, number, number+1)[0]
}

// everything is the range that cuts neither end of a tree.
var everything = tangent.Span{First: math.MinInt32, Last: math.MaxInt32}

// trim is step 4: it cuts child c down to the vertices that it keeps.
func (p *pass) trim(t *par.Task, c int, child tree, kept tangent.Span) tree {
	if kept == child.hull {
		return child
	}
	cut := trimmer{pass: p, t: t}
	child.hull = kept
	if kept == tangent.Nothing {
		child.root = trace.None
	} else {
		child.root = cut.keep(child.root, kept)
	}
	if t.Recording() {
		par.Record(t, trace.Prune{Hull: int32(c), Kept: tangent.Range(p, kept), Root: child.root, Links: cut.links})
	}
	return child
}

// trimmer is one serial trim. It walks at most two paths, to the two ends of what is kept.
type trimmer struct {
	*pass
	t *par.Task
	// links are the nodes whose children changed, for the trace.
	links []trace.TreeLink
}

// keep returns what is left of a subtree. A node goes only together with one whole side, so
// every other key stays true. What is cut off is never visited.
func (c *trimmer) keep(id trace.TreeID, kept tangent.Span) trace.TreeID {
	c.t.Work(1)
	if id.IsLeaf() {
		l := &c.leaves.Write(c.t, id.Number(), id.Number()+1)[0]
		l.First, l.Last = max(l.First, kept.First), min(l.Last, kept.Last)
		return id
	}
	old := c.nodes.Get(c.t, id.Number())
	switch {
	case kept.Last <= old.key:
		return c.keep(old.left, kept)
	case kept.First > old.key:
		return c.keep(old.right, kept)
	}
	n := old
	if kept.First != everything.First {
		n.left = c.keep(n.left, tangent.Span{First: kept.First, Last: everything.Last})
	}
	if kept.Last != everything.Last {
		n.right = c.keep(n.right, tangent.Span{First: everything.First, Last: kept.Last})
	}
	if n != old {
		c.nodes.Set(c.t, id.Number(), n)
		if c.t.Recording() {
			c.links = append(c.links, trace.TreeLink{Node: id, Left: n.left, Right: n.right})
		}
	}
	return id
}

// build is step 5: it joins trees under a balanced top, one new node between each two.
func (p *pass) build(t *par.Task, trees par.Array[tree]) tree {
	k := trees.Len()
	if k == 1 {
		return trees.Get(t, 0)
	}
	var halves [2]tree
	parts := [2]par.Array[tree]{trees.Slice(0, k/2), trees.Slice(k/2, k)}
	t.Each(2, k, func(t *par.Task, side int) { halves[side] = p.build(t, parts[side]) })
	return p.graft(t, halves[0], halves[1])
}

func (p *pass) graft(t *par.Task, x, y tree) tree {
	t.Work(1)
	id, key, next := nodeAfter(x.lastLeaf), x.hull.Last, y.hull.First
	p.nodes.Set(t, id.Number(), node{left: x.root, right: y.root, key: key})
	p.leafOf(t, key).after = next
	p.leafOf(t, next).before = key
	if t.Recording() {
		par.Record(t, trace.Graft{Node: id, Left: x.root, Right: y.root, Key: p.Name(key), Next: p.Name(next)})
	}
	return tree{root: id, hull: tangent.Span{First: x.hull.First, Last: y.hull.Last}, lastLeaf: y.lastLeaf}
}
