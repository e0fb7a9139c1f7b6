package trees

import (
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// A trace records only what the algorithm writes, and a trim writes nothing to what it cuts off.
// So a pass is indexed once, to find each tree's root and the step at which each part leaves it.
// Someone else's trace may link its nodes in any way, so no walk here trusts them to form a tree.

// forest is the hull trees of one pass.
type forest struct {
	// parts are indexed by trace.TreeID.
	parts []treePart
	// roots has the tree that each Fork ends with, if any, and edits its trims and joins.
	roots map[trace.NodeID]trace.TreeID
	edits map[trace.NodeID][]trace.Step
	// trimmed is the child whose tree a Prune trims.
	trimmed map[trace.Step]trace.NodeID
}

// treePart is a leaf or a node.
type treePart struct {
	// born is the step that makes it, and cut the one that takes it out of its tree, or 0.
	born, cut trace.Step
	// height is 0 for a leaf, and for a node one more than its taller child's when it is made.
	height int
	// lo and hi bound the places under it when it is made.
	lo, hi trace.PointID
	// chain is a leaf's part of V.
	chain []trace.PointID
}

func (f *forest) has(id trace.TreeID) bool { return id >= 0 && int(id) < len(f.parts) }

// woods is a run with the forests of its passes.
type woods struct {
	*replay.Run
	forests [4]forest
}

func (t *woods) of(turn trace.Turn) *forest { return &t.forests[turn&3] }

func index(r *replay.Run) *woods {
	t := &woods{Run: r}
	for _, pass := range r.Node(0).Children {
		f := t.of(r.Node(pass).Turn)
		*f = forest{roots: map[trace.NodeID]trace.TreeID{}, edits: map[trace.NodeID][]trace.Step{}, trimmed: map[trace.Step]trace.NodeID{}}
		for _, top := range r.Node(pass).Children {
			f.index(r, top)
		}
	}
	return t
}

func (f *forest) index(r *replay.Run, id trace.NodeID) {
	n := r.Node(id)
	if len(n.Children) == 0 {
		chain := replay.Live(r.At(n.Close), n.Turn, n.Lo, n.Hi)
		if len(chain) > 0 {
			f.roots[id] = trace.TreeID(len(f.parts))
		}
		f.parts = append(f.parts, treePart{born: n.Close, lo: n.Lo, hi: n.Hi, chain: chain}, treePart{})
		return
	}
	var hulls []trace.NodeID
	for _, child := range n.Children {
		f.index(r, child)
		if _, ok := f.roots[child]; ok {
			hulls = append(hulls, child)
		}
	}
	for _, s := range n.Steps {
		switch e := r.Event(s).(type) {
		case trace.Prune:
			if int(e.Hull) < len(hulls) {
				f.trimmed[s], f.edits[id] = hulls[e.Hull], append(f.edits[id], s)
				f.noteCut(r, s, e)
			}
		case trace.Graft:
			if f.has(e.Node) && f.has(e.Left) && f.has(e.Right) {
				left, right := f.parts[e.Left], f.parts[e.Right]
				f.parts[e.Node] = treePart{born: s, height: 1 + max(left.height, right.height), lo: left.lo, hi: right.hi}
				f.edits[id] = append(f.edits[id], s)
			}
		}
	}
	if roots := f.merging(r, r.At(n.Close), id); len(roots) > 0 {
		f.roots[id] = roots[0]
	}
}

func (f *forest) noteCut(r *replay.Run, s trace.Step, e trace.Prune) {
	turn, stays := r.TurnAt(s), map[trace.TreeID]bool{}
	f.walk(r.At(s), turn, e.Root, func(id trace.TreeID, _ int) bool {
		stays[id] = true
		return true
	})
	f.walk(r.At(s-1), turn, f.roots[f.trimmed[s]], func(id trace.TreeID, _ int) bool {
		if !stays[id] {
			f.parts[id].cut = s
		}
		return true
	})
}

// walk visits a tree from the top, and goes below a node if visit says so.
func (f *forest) walk(state trace.State, turn trace.Turn, root trace.TreeID, visit func(id trace.TreeID, depth int) bool) {
	// The ids of a subtree lie between those of its ancestors. Holding them to that ends any cycle.
	var down func(id, after, before trace.TreeID, depth int)
	down = func(id, after, before trace.TreeID, depth int) {
		if id <= after || id >= before || !visit(id, depth) {
			return
		}
		if n, ok := state.TreeNode(turn, id); ok {
			down(n.Left, after, id, depth+1)
			down(n.Right, id, before, depth+1)
		}
	}
	down(root, trace.None, trace.TreeID(len(f.parts)), 0)
}

// standing lists the roots of the trees in a pass or a Fork, from left to right.
func (f *forest) standing(r *replay.Run, state trace.State, id trace.NodeID) []trace.TreeID {
	n := r.Node(id)
	root, hasTree := f.roots[id]
	switch {
	case !state.Done(n.Open):
		return nil
	case hasTree && state.Done(n.Close):
		return []trace.TreeID{root}
	}
	return f.merging(r, state, id)
}

// merging is the children's trees, after those of a merge's trims and joins that have happened.
func (f *forest) merging(r *replay.Run, state trace.State, id trace.NodeID) (roots []trace.TreeID) {
	for _, child := range r.Node(id).Children {
		roots = append(roots, f.standing(r, state, child)...)
	}
	replace := func(old, with trace.TreeID) {
		if k := slices.Index(roots, old); k >= 0 {
			roots[k] = with
		}
	}
	for _, s := range f.edits[id] {
		if !state.Done(s) {
			continue
		}
		switch e := r.Event(s).(type) {
		case trace.Prune:
			replace(f.roots[f.trimmed[s]], e.Root)
		case trace.Graft:
			replace(e.Left, e.Node)
			replace(e.Right, trace.None)
		}
	}
	return slices.DeleteFunc(roots, func(root trace.TreeID) bool { return !f.has(root) })
}

// eachInForest visits every part of the trees that stand in a node now, each after its parent.
func (t *woods) eachInForest(m *replay.Moment, node trace.NodeID, visit func(id trace.TreeID, depth int)) {
	f := t.of(m.Turn())
	for _, root := range f.standing(m.Run, m.State, node) {
		f.walk(m.State, m.Turn(), root, func(id trace.TreeID, depth int) bool {
			visit(id, depth)
			return true
		})
	}
}

// rootOf is the tree of a hull, as the events of the merge at step s number them.
func (f *forest) rootOf(r *replay.Run, s trace.Step, hull int32) trace.TreeID {
	for _, child := range r.Node(r.Owner(s)).Children {
		if root, ok := f.roots[child]; ok {
			if hull == 0 {
				return root
			}
			hull--
		}
	}
	return trace.None
}

// descent is the way from a root down to the first key in a range of points or, failing one, to their leaf.
func (f *forest) descent(state trace.State, turn trace.Turn, root trace.TreeID, among trace.Range) (way []trace.TreeID) {
	next := root
	f.walk(state, turn, root, func(id trace.TreeID, _ int) bool {
		if id != next {
			return false
		}
		way = append(way, id)
		if n, ok := state.TreeNode(turn, id); ok && n.Key < among.First {
			next = n.Right
		} else if ok && n.Key > among.Last {
			next = n.Left
		}
		return next != id
	})
	return way
}

// locate finds a point's leaf, and its place in V or None if the leaf's scan kills it.
func (f *forest) locate(i trace.PointID) (leaf trace.TreeID, place trace.PointID) {
	leaf = trace.TreeID(2 * sort.Search(len(f.parts)/2, func(b int) bool { return f.parts[2*b].hi > i }))
	if !f.has(leaf) {
		return trace.None, trace.None
	}
	k, found := slices.BinarySearch(f.parts[leaf].chain, i)
	if !found {
		return leaf, trace.None
	}
	return leaf, f.parts[leaf].lo + trace.PointID(k)
}

// lostTo are the vertices that a trim cuts off.
func (t *woods) lostTo(s trace.Step, e trace.Prune) []trace.PointID {
	child, ok := t.of(t.TurnAt(s)).trimmed[s]
	if !ok {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(t.Chain(child)), func(i trace.PointID) bool { return e.Kept.First <= i && i <= e.Kept.Last })
}
