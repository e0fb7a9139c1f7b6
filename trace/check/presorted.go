package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// presorted judges one pass over a sorted array.
type presorted struct {
	*checker
	// marked is the step that first gave each point its parents, or 0.
	marked []trace.Step
	// intervals are those made so far. A node's own are the last, since the walk is depth-first.
	intervals []interval
	trees     hullTrees
}

// fork judges a subtree and returns its true hull.
func (p *presorted) fork(n node) []trace.PointID {
	if p.ctx.Err() != nil {
		return nil
	}
	before := len(p.intervals)
	var hull []trace.PointID
	for _, child := range n.Children {
		hull = append(hull, p.fork(p.node(child))...)
	}
	if len(n.Children) == 0 {
		hull = p.plane.firsts(n.Lo, n.Hi)
	}
	hull = p.plane.upperHull(hull)
	p.events(n)
	p.trees.judge(n, hull)
	p.structure(n, p.intervals[before:])
	p.pend(NodeHull, p.work(n), n.Close)
	if n.ended {
		p.survivors(n, hull)
	}
	return hull
}

// events judges what is right or wrong as soon as it happens.
func (p *presorted) events(n node) {
	s := searches{checker: p.checker, n: n}
	for _, step := range n.Steps {
		switch e := p.t.Event(step).(type) {
		case trace.Subhulls:
			s.begin(p.subhulls(n, step, e))
		case trace.Dividers:
			p.dividers(n, interval{e, step})
		case trace.Mark:
			p.mark(n, step, e)
		default:
			s.see(step)
		}
	}
}

// subhulls gives the tangent events the children's live points, whatever the event claims that they are.
func (p *presorted) subhulls(n node, step trace.Step, e trace.Subhulls) []subhull {
	state := p.t.At(step)
	var hulls []subhull
	for _, id := range n.Children {
		child := p.t.Node(id)
		live := slices.DeleteFunc(indices(child.Lo, child.Hi), func(i trace.PointID) bool { return state.Dead(n.Turn, i) })
		if len(live) > 0 {
			hulls = append(hulls, p.subhull(live, int(live[len(live)-1]-live[0])+1))
		}
	}
	if count := len(hulls); count != len(e.Hulls) {
		p.add(n, finding{rule: Tangents, step: step, words: func() (phrase, phrase) {
			return say("a subhull for each of the %v children with live points", count), say("there are %v", len(e.Hulls))
		}})
		return append(hulls, make([]subhull, len(e.Hulls))...)
	}
	for i, got := range e.Hulls {
		if first, last := hulls[i].points[0], hulls[i].points[len(hulls[i].points)-1]; got.First != first || got.Last != last {
			p.add(n, finding{Tangents, step, []trace.PointID{got.First, got.Last, first, last}, nil, func() (phrase, phrase) {
				return say("hull %v to run between its outermost live points, %v and %v", hullNumber(i), first, last),
					say("it runs from %v to %v", got.First, got.Last)
			}})
		}
	}
	return hulls
}

func (p *presorted) mark(n node, step trace.Step, e trace.Mark) {
	slots := []trace.Slot{e.LeftPar, e.RightPar}
	for i := e.First; i <= e.Last; i++ {
		if first := p.marked[i]; first == 0 {
			p.marked[i] = step
		} else {
			p.add(n, finding{MarkedOnce, step, []trace.PointID{i}, slots, func() (phrase, phrase) {
				return say("point %v to be marked once", i), say("step %v had already marked it", first)
			}})
		}
	}
	left, _ := p.t.At(step).Divider(n.Turn, e.LeftPar)
	made, _ := p.t.Event(left.Born).(trace.Dividers)
	p.pend(Parents, max(left.Born, p.work(n)), step)
	witness, actual := e.First, phrase{}
	switch {
	case made.Left != e.LeftPar || made.Right != e.RightPar:
		actual = say("its LeftPar %v and RightPar %v are not the left and right of one interval", e.LeftPar, e.RightPar)
	case e.Last >= made.RightLanding:
		witness = e.Last
		fallthrough
	case e.First <= made.LeftLanding:
		actual = say("they bound %v", interval{Dividers: made}.phrase())
	default:
		return
	}
	p.add(n, finding{Parents, step, []trace.PointID{witness}, slots, func() (phrase, phrase) {
		return say("the parents of point %v to bound one interval that contains it", witness), actual
	}})
}

// survivors compares the live points of a finished node with its true hull.
func (p *presorted) survivors(n node, hull []trace.PointID) {
	state, next := p.t.At(n.Close), 0
	for i := n.Lo; i < n.Hi; i++ {
		vertex, left := item(hull, next) == i, item(hull, next-1)
		if vertex {
			next++
		}
		if vertex != state.Dead(n.Turn, i) {
			continue
		}
		f := finding{NodeHull, n.Close, []trace.PointID{i, left, item(hull, next)}, nil, func() (phrase, phrase) {
			return say("point %v to be dead, as it is no vertex of the hull of points %v to %v", i, n.Lo, n.Hi-1), say("it is live")
		}}
		if vertex {
			f.step, f.words = state.Point(n.Turn, i).Killed, func() (phrase, phrase) {
				return say("point %v to be live, as it is a vertex of the hull of points %v to %v", i, n.Lo, n.Hi-1), say("it is dead")
			}
		}
		p.add(n, f)
	}
}
