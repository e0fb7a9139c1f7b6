package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// presorted draws a pass of Algorithm 1, or of the algorithms that share its events.
func (p *plane) presorted() {
	if n := p.Node(p.Here()); p.oneNode() && n.Depth > 1 && n.Size < len(p.Points) {
		p.band(p.at(n.Lo).X-10, p.at(n.Hi-1).X+10, p.keyed(AsBand, "this task's points", p.Theme.Accent.Fade(0.09)))
	}
	if !p.Overview {
		p.intervals()
	}
	p.finished(p.PassOf(p.Here()), func(id trace.NodeID) {
		if n := p.Node(id); p.Here() != p.PassOf(id) && !p.merging(n.Parent) && !p.happensNow(n.Close) && p.at(n.Hi-1).X-p.at(n.Lo).X >= 2 {
			p.waiting("waiting to be merged", id, viz.Solid(p.Theme.Faint, 1.5))
		}
	})
	p.eachStep(func(s trace.Step) {
		if len(p.Node(p.Owner(s)).Children) == 0 {
			p.leaf(s)
		} else {
			p.merge(s)
		}
	})
}

// merging reports whether a node has a step now, which then draws the children's hulls itself.
func (p *plane) merging(id trace.NodeID) bool {
	return slices.ContainsFunc(p.Steps[:min(len(p.Steps), mostAtOnce)], func(s trace.Step) bool { return p.Owner(s) == id })
}

// intervals shades what lies under each bridge. Nested ones add up to a darker shade.
func (p *plane) intervals() {
	for slot := range p.Slots(p.turn) {
		d, ok := p.State.Divider(p.turn, slot)
		if !ok || !d.Left {
			continue
		}
		other, _ := p.State.Divider(p.turn, d.Partner)
		a, b := p.at(d.Landing), p.at(other.Landing)
		if b.X-a.X >= 4 && b.X > p.area.X && a.X < p.area.Right() && other.Landing > d.Landing+1 && p.Node(p.Owner(d.Born)).Level+2 >= p.Node(p.Framed()).Level-1 {
			floor := max(p.area.Bottom(), a.Y, b.Y)
			shade := p.keyed(AsBand, "under an edge", p.Theme.Muted.Fade(0.1))
			p.Convex(shade.Fade(p.shown(d.Born)), a, b, viz.V(b.X, floor), viz.V(a.X, floor))
		}
	}
}

func (p *plane) styleNode(n trace.Node, series int) {
	if n.Size <= mostMarks {
		for i := n.Lo; i < n.Hi; i++ {
			p.styles[i] = pointStyle{series: series, dead: p.deadness(p.turn, i)}
		}
	}
}

// place is a node's number among its siblings, which gives it the colour it will have in their merge.
func (r *Run) place(id trace.NodeID) int {
	for k, sibling := range r.Node(r.Node(id).Parent).Children {
		if sibling == id {
			return k
		}
	}
	return 0
}

// scanned is the index up to which the leaf of step s has pushed its points.
func (r *Run) scanned(s trace.Step) trace.PointID {
	id := r.Owner(s)
	n := r.Node(id)
	if _, whole := r.Event(s).(trace.Scan); whole || s == n.Close {
		return n.Hi
	}
	if push, _, ok := Latest[trace.Push](r.Trace, id, s); ok {
		return push.Point + 1
	}
	return n.Lo
}

func (p *plane) leaf(s trace.Step) {
	id := p.Owner(s)
	n, series := p.Node(id), p.place(id)
	p.styleNode(n, plainSeries)
	stack, pen := live(p.State, p.turn, n.Lo, p.scanned(s)), viz.Solid(p.colour(series), 2.5)
	p.style(stack, series)
	switch e := p.Event(s).(type) {
	case trace.Push:
		if len(stack) > 1 {
			stack = stack[:len(stack)-1]
			top := p.at(stack[len(stack)-1])
			p.Line(top, top.Lerp(p.at(e.Point), p.Ease), pen)
		}
		p.ring(e.Point, p.Theme.Focus, "push "+p.name(e.Point))
	case trace.Pop:
		p.Path([]viz.Vec{p.at(e.Prev), p.at(e.Point), p.at(e.By)}, p.key(AsLine, "no right turn", viz.Dashed(p.Theme.Bad, 1.5)))
		p.Line(p.at(e.Prev), p.at(e.By), p.key(AsLine, "passes over it", viz.Solid(p.Theme.Focus, 2.5)))
		p.kill(e.Point)
		p.say(e.Point, p.Theme.Bad, "pop "+p.name(e.Point))
		p.ring(e.By, p.Theme.Focus, "next "+p.name(e.By))
	case trace.Ghost:
		p.kill(e.Point)
		p.say(e.Point, p.Theme.Bad, "repeat "+p.name(e.Point))
	}
	if p.aside {
		p.chain(p.turn, stack, pen)
	} else {
		p.keyedChain("the stack", p.turn, stack, pen)
	}
}

func (p *plane) merge(s trace.Step) {
	id := p.Owner(s)
	n := p.Node(id)
	switch s {
	case n.Open:
		for k, child := range n.Children {
			p.styleNode(p.Node(child), k)
			if k > 0 && len(n.Children) <= mostAtOnce {
				x := (p.at(p.Node(child).Lo-1).X + p.at(p.Node(child).Lo).X) / 2
				p.Line(viz.V(x, p.area.Y), viz.V(x, viz.Lerp(p.area.Y, p.area.Bottom(), p.Ease)), p.key(AsLine, "split between tasks", viz.Dashed(p.Theme.Muted, 1.5)))
			}
		}
		return
	case n.Close:
		p.styleNode(n, plainSeries)
		p.style(p.Chain(id), p.place(id))
		p.keyedChain("a merged hull", p.turn, p.Chain(id), viz.Solid(p.colour(p.place(id)), 3))
		return
	}
	if _, styled := p.styles[n.Lo]; !styled {
		p.styleNode(n, plainSeries)
	}
	p.join(s)
	for _, own := range n.Steps {
		if d, ok := p.Event(own).(trace.Dividers); ok && p.State.Done(own) {
			a, b := p.at(d.LeftLanding), p.at(d.RightLanding)
			p.Line(a, a.Lerp(b, p.shown(own)), p.key(AsLine, "new edge", viz.Solid(p.Theme.Ink, 2.5)))
		}
	}
	switch e := p.Event(s).(type) {
	case trace.Dividers:
		p.ring(e.LeftLanding, p.Theme.Focus, "Landing "+p.name(e.LeftLanding))
		p.ring(e.RightLanding, p.Theme.Focus, "Landing "+p.name(e.RightLanding))
	case trace.Wrap:
		inner, _ := p.State.Divider(p.turn, e.Slot)
		outer, _ := p.State.Divider(p.turn, e.Wrapper)
		p.ring(outer.Landing, p.Theme.Focus, DividerName(e.Wrapper)+" lands on "+p.name(outer.Landing))
		p.ring(inner.Landing, p.Theme.Muted, DividerName(e.Slot)+" lands on "+p.name(inner.Landing))
		if !p.aside && inner.Landing != outer.Landing {
			p.path(trace.Path{From: inner.Landing, Leaf: trace.None, To: outer.Landing}, p.Ease, p.key(AsArrow, "new Wrapper", viz.Solid(p.Theme.Focus, 2)))
		}
	case trace.Mark:
		p.band(p.at(e.First).X-8, p.at(e.Last).X+8, p.keyed(AsBand, "being marked", p.Theme.Bad.Fade(0.1)))
		for i := e.First; i <= e.Last && e.Last-e.First < mostMarks; i++ {
			p.kill(i)
		}
	case trace.Compact:
		for i := n.Lo; i < n.Hi && n.Size < mostMarks; i++ {
			if p.State.Point(p.turn, i).Killed == s {
				p.kill(i)
			}
		}
	}
}
