package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// presorted draws a pass of Algorithm 1, or of the algorithms that share its events.
func (p *plane) presorted() {
	steps := p.drawnSteps()
	if n := p.Node(p.Here()); len(steps) == 1 && n.Depth > 1 && n.Size < len(p.Points) {
		p.band(p.at(n.Lo).X-10, p.at(n.Hi-1).X+10, p.Theme.Accent.Fade(0.07))
	}
	p.intervals()
	p.finished(p.PassOf(p.Here()), func(id trace.NodeID) {
		if n := p.Node(id); p.Here() != p.PassOf(id) && p.at(n.Hi-1).X-p.at(n.Lo).X >= 2 {
			p.chain(p.turn, p.Chain(id), viz.Solid(p.Theme.Faint, 1.5))
		}
	})
	for _, s := range steps {
		switch id := p.Owner(s); {
		case p.Node(id).Depth < 2:
		case len(p.Node(id).Children) == 0:
			p.leaf(s)
		default:
			p.merge(s)
		}
	}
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
		if b.X-a.X >= 4 && other.Landing > d.Landing+1 && p.Node(p.Owner(d.Born)).Level+2 >= p.Node(p.Framed()).Level-1 {
			floor := max(p.area.Bottom(), a.Y, b.Y)
			p.Convex(p.Theme.Muted.Fade(0.1*p.shown(d.Born)), a, b, viz.V(b.X, floor), viz.V(a.X, floor))
		}
	}
}

func (p *plane) wearNode(n trace.Node, series int) {
	if n.Size <= mostMarks {
		for i := n.Lo; i < n.Hi; i++ {
			p.dress[i] = dress{series: series, dead: p.deadness(p.turn, i)}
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
	p.wearNode(n, -1)
	stack, pen := live(p.State, p.turn, n.Lo, p.scanned(s)), viz.Solid(p.colour(series), 2.5)
	p.wear(stack, series)
	switch e := p.Event(s).(type) {
	case trace.Push:
		if len(stack) > 1 {
			stack = stack[:len(stack)-1]
			top := p.at(stack[len(stack)-1])
			p.Line(top, top.Lerp(p.at(e.Point), p.Ease), pen)
		}
		p.ring(e.Point, p.Theme.Focus, "push "+number(e.Point))
	case trace.Pop:
		p.Path([]viz.Vec{p.at(e.Prev), p.at(e.Point), p.at(e.By)}, viz.Dashed(p.Theme.Bad, 1.5))
		p.Line(p.at(e.Prev), p.at(e.By), viz.Solid(p.Theme.Focus, 2.5))
		p.kill(e.Point)
		p.say(e.Point, p.Theme.Bad, "pop "+number(e.Point))
		p.ring(e.By, p.Theme.Focus, "next "+number(e.By))
	case trace.Ghost:
		p.kill(e.Point)
		p.say(e.Point, p.Theme.Bad, "repeat "+number(e.Point))
	}
	p.chain(p.turn, stack, pen)
}

func (p *plane) merge(s trace.Step) {
	id := p.Owner(s)
	n := p.Node(id)
	switch s {
	case n.Open:
		for k, child := range n.Children {
			p.wearNode(p.Node(child), k)
			if k > 0 && len(n.Children) <= mostAtOnce {
				x := (p.at(p.Node(child).Lo-1).X + p.at(p.Node(child).Lo).X) / 2
				p.Line(viz.V(x, p.area.Y), viz.V(x, viz.Lerp(p.area.Y, p.area.Bottom(), p.Ease)), viz.Dashed(p.Theme.Muted, 1.5))
			}
		}
		return
	case n.Close:
		p.wearNode(n, -1)
		p.wear(p.Chain(id), p.place(id))
		p.chain(p.turn, p.Chain(id), viz.Solid(p.colour(p.place(id)), 3))
		return
	}
	p.wearNode(n, -1)
	p.join(s)
	for _, own := range n.Steps {
		if d, ok := p.Event(own).(trace.Dividers); ok && own <= s {
			a, b := p.at(d.LeftLanding), p.at(d.RightLanding)
			p.Line(a, a.Lerp(b, p.shown(own)), viz.Solid(p.Theme.Ink, 2.5))
		}
	}
	switch e := p.Event(s).(type) {
	case trace.Dividers:
		p.ring(e.LeftLanding, p.Theme.Focus, "Landing "+number(e.LeftLanding))
		p.ring(e.RightLanding, p.Theme.Focus, "Landing "+number(e.RightLanding))
	case trace.Wrap:
		inner, _ := p.State.Divider(p.turn, e.Slot)
		outer, _ := p.State.Divider(p.turn, e.Wrapper)
		p.ring(outer.Landing, p.Theme.Focus, "D"+number(e.Wrapper)+" lands on "+number(outer.Landing))
		p.ring(inner.Landing, p.Theme.Muted, "D"+number(e.Slot)+" lands on "+number(inner.Landing))
		p.path(trace.Path{From: inner.Landing, Leaf: trace.None, To: outer.Landing}, p.Ease, p.Theme.Focus)
	case trace.Mark:
		p.band(p.at(e.First).X-8, p.at(e.Last).X+8, p.Theme.Bad.Fade(0.08))
		for i := e.First; i <= e.Last && e.Last-e.First < mostMarks; i++ {
			p.kill(i)
		}
	}
}
