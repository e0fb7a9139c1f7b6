package trace

// treeHistory is every write of one pass of the hull tree.
type treeHistory struct {
	// nodes holds the versions of each node, oldest first. The first is its Graft's.
	nodes [][]nodeVersion
	// pruned holds the Fork nodes whose tree has been trimmed.
	pruned map[NodeID]bool
}

type nodeVersion struct {
	step        Step
	left, right TreeID
}

// TreeNode is one node of a hull tree.
type TreeNode struct {
	Left, Right TreeID
	Key         PointID
	// Born is the step that made the node, and Linked the latest to set its children.
	Born, Linked Step
}

// TreeNode returns a node of a pass, if it has been made. One that has been cut from its tree
// stays as it was, since nothing visits it again.
func (s State) TreeNode(turn Turn, id TreeID) (TreeNode, bool) {
	nodes := s.trace.passes[turn&3].tree.nodes
	if id < 0 || id.IsLeaf() || id.Number() >= len(nodes) {
		return TreeNode{}, false
	}
	versions := nodes[id.Number()]
	for i := len(versions) - 1; i >= 0; i-- {
		if v := versions[i]; s.Done(v.step) {
			made, _ := s.trace.Event(versions[0].step).(Graft)
			return TreeNode{Left: v.left, Right: v.right, Key: made.Key, Born: versions[0].step, Linked: v.step}, true
		}
	}
	return TreeNode{}, false
}
