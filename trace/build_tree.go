package trace

import "sort"

// inTreeMerge checks that the current node is a merge of the hull tree.
func (b *builder) inTreeMerge() bool {
	if !b.Algorithm.keepsTrees() {
		b.failf("%s has no such event", b.Algorithm)
	}
	return b.err == nil && b.inMerge()
}

// inTree checks that each id is a leaf, or a node that has been made.
func (b *builder) inTree(ids ...TreeID) bool {
	nodes := b.history().tree.nodes
	for _, id := range ids {
		if b.treeRange(id) && !id.IsLeaf() && (id.Number() >= len(nodes) || nodes[id.Number()] == nil) {
			b.failf("tree id %d is node %d, which no graft has made", id, id.Number())
		}
	}
	return b.err == nil
}

// treeRange checks an id against the most leaves that there can be: one for each point.
func (b *builder) treeRange(id TreeID) bool {
	if limit := 2*len(b.Points) - 1; id < 0 || int(id) >= limit {
		b.failf("tree id %d is out of range: %d points allow %d", id, len(b.Points), limit)
	}
	return b.err == nil
}

func (b *builder) link(l TreeLink) {
	versions := &b.history().tree.nodes[l.Node.Number()]
	if len(*versions) > maxWrites {
		b.failf("node %d has been rewritten over %d times", l.Node.Number(), maxWrites)
	}
	*versions = append(*versions, nodeVersion{b.step, l.Left, l.Right})
}

// childOf returns the child of the current node in which one of its hulls begins.
func (b *builder) childOf(hull int32) NodeID {
	n := b.node()
	for _, step := range n.Steps {
		if e, ok := b.Event(step).(Subhulls); ok && int(hull) < len(e.Hulls) {
			first := e.Hulls[hull].First
			return n.Children[sort.Search(len(n.Children)-1, func(i int) bool { return b.nodes[n.Children[i]].Hi > first })]
		}
	}
	return None
}

func (e Prune) index(b *builder) {
	if !b.inTreeMerge() {
		return
	}
	b.hull(e.Hull)
	if e.Kept != (Range{None, None}) {
		b.own(e.Kept.First, e.Kept.Last)
	}
	if e.Root != None {
		b.inTree(e.Root)
	}
	for _, l := range e.Links {
		if b.inTree(l.Node, l.Left, l.Right) && b.isNode(l.Node) {
			b.link(l)
		}
	}
	if b.err == nil {
		b.killOutside(b.childOf(e.Hull), e)
	}
}

func (b *builder) killOutside(child NodeID, e Prune) {
	tree := &b.history().tree
	if tree.pruned[child] {
		b.failf("the tree of hull %d has already been trimmed", e.Hull)
		return
	}
	if tree.pruned == nil {
		tree.pruned = map[NodeID]bool{}
	}
	tree.pruned[child] = true
	for i := b.nodes[child].Lo; i < b.nodes[child].Hi; i++ {
		if i < e.Kept.First || i > e.Kept.Last {
			b.kill(i)
		}
	}
}

func (b *builder) isNode(id TreeID) bool {
	if id.IsLeaf() {
		b.failf("tree id %d is leaf %d, but only a node has children", id, id.Number())
	}
	return b.err == nil
}

func (e Graft) index(b *builder) {
	if !b.inTreeMerge() || !b.own(e.Key, e.Next) || !b.inTree(e.Left, e.Right) || !b.treeRange(e.Node) || !b.isNode(e.Node) {
		return
	}
	tree, number := &b.history().tree, e.Node.Number()
	if short := number + 1 - len(tree.nodes); short > 0 {
		tree.nodes = append(tree.nodes, make([][]nodeVersion, short)...)
	}
	if made := tree.nodes[number]; made != nil {
		b.failf("node %d was already made at step %d", number, made[0].step)
		return
	}
	b.link(TreeLink{e.Node, e.Left, e.Right})
}
