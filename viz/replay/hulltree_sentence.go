package replay

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

func (n narrator) hullTree() string {
	switch e := n.Event(n.step).(type) {
	case trace.Join:
		return n.treeDone()
	case trace.Subhulls:
		if len(e.Hulls) < 2 {
			return fmt.Sprintf("Merging %s, so there is no tangent to search for.", viz.Counted(len(e.Hulls), "tree"))
		}
		return fmt.Sprintf("Merging %d trees, with a tangent search for each pair. A search goes down both trees, and probes the highest key that is still a candidate or, in a leaf, the middle one.", len(e.Hulls))
	case trace.Prune:
		return n.prune(e)
	case trace.Graft:
		return fmt.Sprintf("A new node joins two trees. Its key is %s, the last vertex on its left, which is linked to %s, the first on its right. No point moves.", n.name(e.Key), n.name(e.Next))
	case trace.Pack:
		return fmt.Sprintf("The last tree's leaves are copied out in order: the %s has %s%s.", n.passName(), vertices(len(e.Chain)), some(": ", e.Chain, n.name))
	}
	return n.presorted()
}

func (n narrator) treeDone() string {
	f, chain := &n.forests[n.node.Turn&3], n.Chain(n.id)
	own := n.stretch(trace.Range{First: n.node.Lo, Last: n.node.Hi - 1})
	root, ok := f.roots[n.id]
	if !ok {
		return "Nothing is left of " + own + ", so this task returns no tree."
	}
	text := fmt.Sprintf("The upper hull of %s is done, with %s%s. ", own, vertices(len(chain)), some(": ", chain, n.name))
	top, isNode := n.At(n.step).TreeNode(n.node.Turn, root)
	switch {
	case len(n.node.Children) == 0:
		return text + "The stack is copied into V, and is a tree of one leaf."
	case !isNode:
		return text + "Its tree is one leaf."
	}
	height := 0
	f.walk(n.At(n.step), n.node.Turn, root, func(_ trace.TreeID, depth int) bool {
		height = max(height, depth)
		return true
	})
	return text + fmt.Sprintf("It is one tree of height %d, with key %s at the root.", height, n.name(top.Key))
}

func (n narrator) prune(e trace.Prune) string {
	name, lost := HullName(e.Hull), n.lostTo(n.step, e)
	if e.Root == trace.None {
		return fmt.Sprintf("%s's whole tree is dropped in one step, with its %s. Nothing in it is visited or marked.", name, vertices(len(lost)))
	}
	f := &n.forests[n.node.Turn&3]
	text := fmt.Sprintf("%s's tree is trimmed to %s, and loses %s%s. ", name, n.stretch(e.Kept), vertices(len(lost)), some(": ", lost, n.name))
	root, nodes := f.rootOf(n.Run, n.step, e.Hull), 0
	if root.IsLeaf() {
		return text + "It is one leaf, which only shortens its range."
	}
	f.walk(n.At(n.step-1), n.node.Turn, root, func(id trace.TreeID, _ int) bool {
		nodes += ones(!id.IsLeaf() && f.parts[id].cut == n.step)
		return true
	})
	text += "The trim walks down only to the ends of what stays"
	if nodes == 0 {
		return text + ", and no node has to go."
	}
	return text + ", and cuts out " + viz.Counted(nodes, "node") + ". No point is marked."
}

func (n narrator) treeBrief() string {
	switch e := n.Event(n.step).(type) {
	case trace.Prune:
		if e.Root == trace.None {
			return HullName(e.Hull) + " dropped"
		}
		return HullName(e.Hull) + " to " + n.edge(e.Kept)
	case trace.Graft:
		return "key " + n.name(e.Key)
	}
	return ""
}
