package hulltree

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// output is step 6: it spells out the last tree, by one sweep up and one down.
func (p *pass) output(t *par.Task, root trace.TreeID) par.Array[int32] {
	t.Phase(trace.PhaseOutput)
	chain := par.Ints.Alloc(t, "chain", p.count(t, root, p.leaves.Len()))
	p.spell(t, root, chain)
	return chain
}

// count returns the number of vertices in a subtree of about so many leaves, and sets each size.
func (p *pass) count(t *par.Task, id trace.TreeID, leaves int) int {
	if id.IsLeaf() {
		return p.leaves.Get(t, id.Number()).Len()
	}
	n := p.nodes.Get(t, id.Number())
	var sizes [2]int
	sides := [2]trace.TreeID{n.left, n.right}
	// A deep subtree may hold more leaves than the estimate, so the weight never falls to a constant's.
	t.Each(2, max(4*leaves, par.SerialSteps), func(t *par.Task, side int) { sizes[side] = p.count(t, sides[side], leaves/2) })
	n.size = int32(sizes[0])
	p.nodes.Set(t, id.Number(), n)
	return sizes[0] + sizes[1]
}

// spell fills out with the points of a subtree's vertices.
func (p *pass) spell(t *par.Task, id trace.TreeID, out par.Array[int32]) {
	if id.IsLeaf() {
		l := p.leaves.Get(t, id.Number())
		t.Work(out.Len())
		copy(out.Write(t, 0, out.Len()), p.v.Read(t, int(l.First), int(l.Last)+1))
		return
	}
	n := p.nodes.Get(t, id.Number())
	sides := [2]trace.TreeID{n.left, n.right}
	parts := [2]par.Array[int32]{out.Slice(0, int(n.size)), out.Slice(int(n.size), out.Len())}
	t.Each(2, out.Len()/2, func(t *par.Task, side int) { p.spell(t, sides[side], parts[side]) })
}
