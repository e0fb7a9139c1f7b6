package check

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
)

// The rules of the hull tree.
const (
	TreeOrder  Rule = "tree-order"
	TreeKeys   Rule = "tree-keys"
	TreeHeight Rule = "tree-height"
	TreeProbes Rule = "tree-probes"
)

// treeFamily has no bound on probes: the rules on the trees' heights and probes take its place.
var treeFamily = family{
	[]Rule{Scans, Probes, Tangents, Survival, TreeOrder, TreeKeys, TreeHeight, TreeProbes, NodeHull, Result},
	func(c *checker, n node) {
		trees := hullTrees{checker: c}
		(&presorted{checker: c, afterNode: trees.grow}).pass(n)
	},
}

// hullTrees judges the trees of one pass. It is given each node after that node's children.
type hullTrees struct {
	*checker
	// leafStarts holds the first point of each leaf so far.
	leafStarts []trace.PointID
	// waiting holds the trees of the nodes whose parents are still to come.
	waiting []hullTree
}

// hullTree is a tree and what it should hold.
type hullTree struct {
	// root is None if the tree is empty.
	root trace.TreeID
	// vertices are the true hull of the points that it was made from.
	vertices []trace.PointID
	height   int
	// lastLeaf ends the range of those points.
	lastLeaf int
	// damaged says that a rule was broken in making it, so that nothing more is asked of it.
	damaged bool
}

// grow takes a node and its true hull.
func (h *hullTrees) grow(n node, hull []trace.PointID) {
	if h.ctx.Err() != nil {
		return
	}
	made := hullTree{root: trace.None}
	if len(n.Children) == 0 {
		if len(hull) > 0 {
			made.root = trace.TreeID(2 * len(h.leafStarts))
		}
		h.leafStarts = append(h.leafStarts, n.Lo)
	} else {
		first := len(h.waiting) - len(n.Children)
		made = h.merge(n, h.waiting[first:], hull)
		h.waiting = h.waiting[:first]
	}
	made.vertices, made.lastLeaf = hull, len(h.leafStarts)-1
	h.waiting = append(h.waiting, made)
}

// treeMerge judges the events of one merge, and stops at the first that is false.
type treeMerge struct {
	*hullTrees
	n    node
	hull []trace.PointID
	// trees are the children's, by the numbers of their hulls. A graft leaves its result
	// in the place of its left side, and empties the place of its right.
	trees []hullTree
	// places finds one of them by its root.
	places map[trace.TreeID]int
	// tallest is the most height that the result may have.
	tallest int
	damaged bool
}

func (h *hullTrees) merge(n node, children []hullTree, hull []trace.PointID) hullTree {
	m := treeMerge{hullTrees: h, n: n, hull: hull, places: map[trace.TreeID]int{}}
	for _, child := range children {
		m.damaged = m.damaged || child.damaged
		if len(child.vertices) > 0 {
			m.places[child.root] = len(m.trees)
			m.trees = append(m.trees, child)
			m.tallest = max(m.tallest, child.height)
		}
	}
	m.tallest += bits.Len(uint(max(len(m.trees), 1) - 1))
	h.pend(TreeOrder, h.work(n), n.Close)
	for i := 0; i < len(n.Steps) && !m.damaged; i++ {
		m.see(n.Steps[i])
	}
	return m.result()
}

func (m *treeMerge) see(step trace.Step) {
	if kind := m.t.Event(step).Kind(); kind == "prune" || kind == "graft" {
		for _, rule := range []Rule{TreeOrder, TreeKeys, TreeHeight} {
			m.report.noteJudged(rule, step)
		}
	}
	switch e := m.t.Event(step).(type) {
	case trace.Subhulls:
		// The rule on tangents reports a wrong count, after which hull numbers mean nothing.
		m.damaged = len(e.Hulls) != len(m.trees)
	case trace.Probe:
		m.report.noteJudged(TreeProbes, step)
		m.probe(step, e.I, e.P)
		m.probe(step, e.J, e.Q)
	case trace.Prune:
		m.prune(step, e)
	case trace.Graft:
		m.graft(step, e)
	}
}

func (m *treeMerge) fail(rule Rule, step trace.Step, expected, actual phrase, witnesses ...trace.PointID) {
	m.damaged = true
	m.judge(m.n, rule, step).about(witnesses...).fail(expected, actual)
}

// result is the one tree that a merge must leave.
func (m *treeMerge) result() hullTree {
	left := slices.DeleteFunc(m.trees, func(x hullTree) bool { return x.root == trace.None })
	switch {
	case m.damaged || !m.n.ended:
	case len(left) == 0:
		return hullTree{root: trace.None}
	case len(left) > 1:
		m.fail(TreeOrder, m.n.Close, say("the merge to end with one tree"), say("it leaves %v", len(left)))
	default:
		return left[0]
	}
	return hullTree{damaged: true}
}

// within returns the part of ascending points that lies in a range.
func within(points []trace.PointID, r trace.Range) []trace.PointID {
	from, _ := slices.BinarySearch(points, r.First)
	end, _ := slices.BinarySearch(points, r.Last+1)
	return points[from:max(from, end)]
}

func ends(points []trace.PointID) trace.Range {
	return trace.Range{First: item(points, 0), Last: item(points, len(points)-1)}
}

func (h *hullTrees) leafOf(i trace.PointID) trace.TreeID {
	after := sort.Search(len(h.leafStarts), func(b int) bool { return h.leafStarts[b] > i })
	return trace.TreeID(2 * (after - 1))
}

// treePart names a leaf or a node that may be None.
func treePart(id trace.TreeID) phrase {
	switch {
	case id == trace.None:
		return say("nothing")
	case id.IsLeaf():
		return say("leaf %v", id.Number())
	}
	return say("tree node %v", id.Number())
}

func stretchOf(r trace.Range) phrase {
	if r.First == trace.None {
		return say("nothing")
	}
	return say("points %v to %v", r.First, r.Last)
}
