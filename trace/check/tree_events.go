package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// probe checks that one side of a search took the probe that its tree gives.
func (m *treeMerge) probe(step trace.Step, hull int32, look trace.Look) {
	tree, state := m.trees[hull], m.t.At(step)
	candidates := within(tree.vertices, look.Before)
	if m.damaged || len(candidates) == 0 {
		return // false candidates are for the rule on searches
	}
	for id := tree.root; !id.IsLeaf(); {
		n, _ := state.TreeNode(m.n.Turn, id)
		switch {
		case n.Key < look.Before.First:
			id = n.Right
		case n.Key > look.Before.Last:
			id = n.Left
		default:
			if look.At != n.Key {
				m.fail(TreeProbes, step, say("the search of hull %v to probe point %v, the key of %v", hullNumber(hull), n.Key, treePart(id)),
					say("it probes point %v", look.At), look.At, n.Key)
			}
			return
		}
	}
	middle := candidates[(len(candidates)-1)/2]
	if look.At != middle && look.At != candidates[len(candidates)/2] {
		m.fail(TreeProbes, step, say("the search of hull %v to probe point %v, the middle candidate in %v", hullNumber(hull), middle, treePart(m.leafOf(middle))),
			say("it probes point %v", look.At), look.At, middle)
	}
}

// prune checks that a trim keeps the right vertices, in a true tree that is no taller.
func (m *treeMerge) prune(step trace.Step, e trace.Prune) {
	tree, name := &m.trees[e.Hull], hullNumber(e.Hull)
	kept := within(m.hull, ends(tree.vertices))
	switch want := ends(kept); {
	case tree.root == trace.None:
		m.fail(TreeOrder, step, say("the tree of hull %v to be trimmed before it is joined", name), say("it has been joined"))
	case e.Kept != want:
		m.fail(TreeOrder, step, say("the tree of hull %v to keep %v", name, stretchOf(want)), say("it keeps %v", stretchOf(e.Kept)),
			e.Kept.First, e.Kept.Last, want.First, want.Last)
	case len(kept) == 0 && e.Root != trace.None:
		m.fail(TreeOrder, step, say("the tree of hull %v to be dropped", name), say("its root is %v", treePart(e.Root)))
	}
	if m.damaged {
		return
	}
	w := treeWalk{treeMerge: m, step: step, state: m.t.At(step)}
	height := 0
	if len(kept) > 0 {
		height = w.spell(e.Root, kept)
	}
	switch {
	case m.damaged:
	case w.relinked != len(e.Links):
		m.fail(TreeOrder, step, say("one link for each of the %v nodes that stay and change", w.relinked), say("there are %v", len(e.Links)))
	case height > tree.height:
		m.fail(TreeHeight, step, say("the tree of hull %v to stay within its height of %v", name, tree.height), say("the trim makes it %v", height))
	}
	delete(m.places, tree.root)
	tree.root, tree.vertices, tree.height = e.Root, kept, height
	m.places[tree.root] = int(e.Hull)
}

// treeWalk reads a whole tree as a trim left it.
type treeWalk struct {
	*treeMerge
	step  trace.Step
	state trace.State
	// relinked counts the nodes whose children the trim changed.
	relinked int
}

// spell checks that a subtree holds these vertices, and returns its height. Each side of a
// node gets fewer of them, so the walk ends even if the links go round in a circle.
func (w *treeWalk) spell(id trace.TreeID, vertices []trace.PointID) (height int) {
	if w.damaged {
		return 0
	}
	r := ends(vertices)
	n, isNode := w.state.TreeNode(w.n.Turn, id)
	key, found := slices.BinarySearch(vertices, n.Key)
	switch {
	case !isNode && (id != w.leafOf(r.First) || id != w.leafOf(r.Last)):
		w.fail(TreeOrder, w.step, say("a subtree that holds %v", stretchOf(r)), say("%v stands there", treePart(id)), r.First, r.Last)
	case !isNode:
	case !found || n.Key == r.Last:
		w.fail(TreeKeys, w.step, say("the key of %v to divide %v", treePart(id), stretchOf(r)), say("it is point %v", n.Key), n.Key, r.First, r.Last)
	default:
		old, _ := w.t.At(w.step-1).TreeNode(w.n.Turn, id)
		if old.Left != n.Left || old.Right != n.Right {
			w.relinked++
		}
		return 1 + max(w.spell(n.Left, vertices[:key+1]), w.spell(n.Right, vertices[key+1:]))
	}
	return 0
}

// graft checks that a new node joins two trimmed trees that are neighbours on the hull.
func (m *treeMerge) graft(step trace.Step, e trace.Graft) {
	left, right := m.trimmed(step, e.Left), m.trimmed(step, e.Right)
	if m.damaged {
		return
	}
	x, y := ends(left.vertices), ends(right.vertices)
	joined := within(m.hull, trace.Range{First: x.First, Last: y.Last})
	height, owned := 1+max(left.height, right.height), trace.TreeID(2*left.lastLeaf+1)
	switch {
	case len(joined) != len(left.vertices)+len(right.vertices):
		m.fail(TreeOrder, step, say("the two sides of %v to be neighbours, in order", treePart(e.Node)),
			say("they hold %v and %v", stretchOf(x), stretchOf(y)), x.Last, y.First)
	case e.Node != owned:
		m.fail(TreeOrder, step, say("the join to use %v, which follows the left tree's range", treePart(owned)), say("it uses %v", treePart(e.Node)))
	case e.Key != x.Last:
		m.fail(TreeKeys, step, say("the key of %v to be point %v, the last vertex on its left", treePart(e.Node), x.Last), say("it is point %v", e.Key), e.Key, x.Last)
	case e.Next != y.First:
		m.fail(TreeKeys, step, say("point %v to be linked to point %v, the first vertex on its right", e.Key, y.First), say("it is linked to point %v", e.Next), e.Next, y.First)
	case height > m.tallest:
		m.fail(TreeHeight, step, say("the join of %v trees to have a height of at most %v", len(m.trees), m.tallest), say("it has %v", height))
	}
	m.places[e.Node] = m.places[e.Left]
	delete(m.places, e.Left)
	delete(m.places, e.Right)
	*left = hullTree{root: e.Node, vertices: joined, height: height, lastLeaf: right.lastLeaf}
	right.root = trace.None
}

// trimmed finds the tree with the given root, which must hold only vertices of the merge's hull.
func (m *treeMerge) trimmed(step trace.Step, root trace.TreeID) *hullTree {
	place, ok := m.places[root]
	if !ok {
		m.fail(TreeOrder, step, say("%v to be the root of one of this merge's trees", treePart(root)), say("it is not"))
		return nil
	}
	tree := &m.trees[place]
	holds := ends(tree.vertices)
	if kept := ends(within(m.hull, holds)); kept != holds {
		m.fail(TreeOrder, step, say("the tree under %v to be trimmed to %v before it is joined", treePart(root), stretchOf(kept)),
			say("it holds %v", stretchOf(holds)), holds.First, holds.Last)
	}
	return tree
}
