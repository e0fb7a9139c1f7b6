package trees

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

type narrator struct {
	replay.Narrator
	woods *woods
}

func (n narrator) sentence() string {
	switch e := n.Event(n.Step).(type) {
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
		return fmt.Sprintf("A new node joins two trees. Its key is %s, the last vertex on its left, which is linked to %s, the first on its right. No point moves.", n.Word(e.Key), n.Word(e.Next))
	case trace.Pack:
		return fmt.Sprintf("The last tree's leaves are copied out in order: the %s has %s%s.", n.PassName(), replay.CountVertices(len(e.Chain)), replay.Some(": ", e.Chain, n.Word))
	}
	return ""
}

func (n narrator) treeDone() string {
	f, chain := n.woods.of(n.Task.Turn), n.Chain(n.ID)
	own := n.Stretch(trace.Range{First: n.Task.Lo, Last: n.Task.Hi - 1})
	root, ok := f.roots[n.ID]
	if !ok {
		return "Nothing is left of " + own + ", so this task returns no tree."
	}
	text := fmt.Sprintf("The %s of %s is done, with %s%s. ", n.PassName(), own, replay.CountVertices(len(chain)), replay.Some(": ", chain, n.Word))
	top, isNode := n.At(n.Step).TreeNode(n.Task.Turn, root)
	switch {
	case len(n.Task.Children) == 0:
		return text + "The stack is copied into V, and is a tree of one leaf."
	case !isNode:
		return text + "Its tree is one leaf."
	}
	height := 0
	f.walk(n.At(n.Step), n.Task.Turn, root, func(_ trace.TreeID, depth int) bool {
		height = max(height, depth)
		return true
	})
	return text + fmt.Sprintf("It is one tree of height %d, with key %s at the root.", height, n.Word(top.Key))
}

func (n narrator) prune(e trace.Prune) string {
	name, lost := replay.HullWord(e.Hull), n.woods.lostTo(n.Step, e)
	if e.Root == trace.None {
		return fmt.Sprintf("%s's whole tree is dropped in one step, with its %s. Nothing in it is visited or marked.", name, replay.CountVertices(len(lost)))
	}
	f := n.woods.of(n.Task.Turn)
	text := fmt.Sprintf("%s's tree is trimmed to %s, and loses %s%s. ", name, n.Stretch(e.Kept), replay.CountVertices(len(lost)), replay.Some(": ", lost, n.Word))
	root, nodes := f.rootOf(n.Run, n.Step, e.Hull), 0
	if root.IsLeaf() {
		return text + "It is one leaf, which only shortens its range."
	}
	f.walk(n.At(n.Step-1), n.Task.Turn, root, func(id trace.TreeID, _ int) bool {
		if !id.IsLeaf() && f.parts[id].cut == n.Step {
			nodes++
		}
		return true
	})
	text += "The trim walks down only to the ends of what stays"
	if nodes == 0 {
		return text + ", and no node has to go."
	}
	return text + ", and cuts out " + viz.Counted(nodes, "node") + ". No point is marked."
}

func (n narrator) brief() string {
	switch e := n.Event(n.Step).(type) {
	case trace.Prune:
		if e.Root == trace.None {
			return replay.HullWord(e.Hull) + " dropped"
		}
		return replay.HullWord(e.Hull) + " to " + n.Edge(e.Kept)
	case trace.Graft:
		return "key " + n.Word(e.Key)
	}
	return ""
}
