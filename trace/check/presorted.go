package check

import (
	"slices"

	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/trace"
)

// presorted judges one pass over a sorted array.
type presorted struct {
	*checker
	// marked is the step that first gave each point its parents, or 0.
	marked []trace.Step
	// intervals are those made so far. A node's own are the last, since the walk is depth-first.
	intervals []interval
	// leaves counts those met so far, and oversized says that one was larger than the header's.
	leaves    int
	oversized bool
	// afterNode, if set, judges a family's own events, given each node's true hull.
	afterNode func(n node, hull []trace.PointID)
}

// fork is a node of a sorted array whose children have been judged.
type fork struct {
	node
	// hull is the true hull of its range.
	hull []trace.PointID
	// firstLeaf counts the leaves before it, and firstNew the intervals made before its own.
	firstLeaf, firstNew int
}

func sortedPass(c *checker, n node) { (&presorted{checker: c}).pass(n) }

func (p *presorted) pass(n node) {
	c := p.checker
	p.marked = make([]trace.Step, len(c.plane))
	for _, child := range n.Children {
		p.fork(c.node(child))
	}
	for _, step := range n.Steps {
		if e, ok := c.t.Event(step).(trace.Set); ok {
			p.set(n, step, e)
		}
	}
	if pack, ok := c.t.Event(n.Close).(trace.Pack); ok {
		hull := c.plane.upperHull(c.plane.firsts(n.Lo, n.Hi))
		p.survivors(n, n.Close, hull) // in case the forks left some points out
		c.judge(n, Result, n.Close).sameIndices(say("the chain"), pack.Chain, hull)
	}
}

// fork judges a subtree and returns its true hull.
func (p *presorted) fork(n node) []trace.PointID {
	if p.ctx.Err() != nil {
		return nil
	}
	f, before := fork{node: n, firstLeaf: p.leaves}, len(p.intervals)
	for _, child := range n.Children {
		f.hull = append(f.hull, p.fork(p.node(child))...)
	}
	if len(n.Children) == 0 {
		f.hull = p.plane.firsts(n.Lo, n.Hi)
		p.leaves++
		p.oversized = p.oversized || n.Size > p.t.Leaf
		p.scan(n)
	}
	f.hull, f.firstNew = p.plane.upperHull(f.hull), len(p.intervals)
	p.events(f)
	if p.afterNode != nil {
		p.afterNode(n, f.hull)
	}
	p.structure(n, p.intervals[before:])
	p.pend(NodeHull, p.work(n), n.Close)
	if n.ended {
		p.survivors(n, n.Close, f.hull)
	}
	return f.hull
}

// events judges what is right or wrong as soon as it happens.
func (p *presorted) events(f fork) {
	s := searches{checker: p.checker, n: f.node}
	for _, step := range f.Steps {
		switch e := p.t.Event(step).(type) {
		case trace.Scan, trace.Compact:
			p.survivors(f.node, step, f.hull)
		case trace.Subhulls:
			s.begin(p.subhulls(f.node, step, e))
		case trace.Dividers:
			p.dividers(f, interval{e, step})
		case trace.Wrap:
			p.wrap(f, step, e)
		case trace.Mark:
			p.mark(f.node, step, e)
		case trace.Set:
			p.set(f.node, step, e)
		default:
			s.see(step)
		}
	}
}

// subhulls gives the tangent events the live points that the children ended with, or nothing
// if the event miscounts them.
func (p *presorted) subhulls(n node, step trace.Step, e trace.Subhulls) []subhull {
	state, claim := p.t.At(p.work(n)-1), p.judge(n, Tangents, step)
	var hulls []subhull
	for _, id := range n.Children {
		child := p.t.Node(id)
		live := slices.DeleteFunc(indices(child.Lo, child.Hi), func(i trace.PointID) bool { return state.Dead(n.Turn, i) })
		if len(live) > 0 {
			hulls = append(hulls, subhull{points: live, array: trace.Range{First: child.Lo, Last: child.Hi - 1}})
		}
	}
	if len(hulls) != len(e.Hulls) {
		claim.fail(say("a subhull for each of the %d children with live points", len(hulls)), say("there are %d", len(e.Hulls)))
		return nil
	}
	for i, got := range e.Hulls {
		if want := hulls[i].ends(); got != want {
			claim.fail(say("hull %v to run between its outermost live points, %v and %v", hullNumber(i), want.First, want.Last),
				say("it runs from %v to %v", got.First, got.Last))
		}
	}
	return hulls
}

func (p *presorted) mark(n node, step trace.Step, e trace.Mark) {
	once := p.judge(n, MarkedOnce, step)
	for i := e.First; i <= e.Last; i++ {
		if p.marked[i] == 0 {
			p.marked[i] = step
			continue
		}
		once.about(i).aboutSlots(e.LeftPar, e.RightPar).fail(say("point %v to be marked once", i), say("step %d had already marked it", p.marked[i]))
	}
	p.pend(Parents, max(p.intervalOf(n, e.LeftPar).born, p.work(n)), step)
	p.parentsOf(p.judge(n, Parents, step), n, e)
}

// parentsOf holds the parents of a run of points to invariant 4.
func (p *presorted) parentsOf(claim claim, n node, e trace.Mark) {
	v := p.intervalOf(n, e.LeftPar)
	wrong := func(witness trace.PointID, actual phrase) {
		claim.about(witness).aboutSlots(e.LeftPar, e.RightPar).fail(say("the parents of point %v to bound one interval that contains it", witness), actual)
	}
	switch {
	case v.Left != e.LeftPar || v.Right != e.RightPar:
		wrong(e.First, say("its LeftPar %v and RightPar %v are not the left and right of one interval", e.LeftPar, e.RightPar))
	case e.Last >= v.RightLanding:
		wrong(e.Last, say("they bound %v", v.phrase()))
	case e.First <= v.LeftLanding:
		wrong(e.First, say("they bound %v", v.phrase()))
	}
}

// survivors compares the live points of a node with its true hull, after a step that should leave no others.
func (p *presorted) survivors(n node, step trace.Step, hull []trace.PointID) {
	state, claim, next := p.t.At(step), p.judge(n, NodeHull, step), 0
	for i := n.Lo; i < n.Hi; i++ {
		yield.Every(i)
		vertex, left := item(hull, next) == i, item(hull, next-1)
		if vertex {
			next++
		}
		switch dead := state.Dead(n.Turn, i); {
		case vertex && dead:
			p.judge(n, NodeHull, state.Point(n.Turn, i).Killed).about(i, left, item(hull, next)).fail(
				say("point %v to be live, as it is a vertex of the node's hull", i), say("it is dead"))
		case !vertex && !dead:
			claim.about(i, left, item(hull, next)).fail(say("point %v to be dead, as it is no vertex of the node's hull", i), say("it is live"))
		}
	}
}
