package array

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

type plane struct{ *replay.Plane }

func drawPlane(above *replay.Plane) {
	if above.Here() == 0 {
		return
	}
	p := plane{above}
	p.EachFinished(p.PassOf(p.Here()), func(id trace.NodeID) {
		n := p.Node(id)
		drawnElsewhere := p.Here() == p.PassOf(id) || p.merging(n.Parent) || p.HappensNow(n.Close)
		if !drawnElsewhere && math.Abs(p.Spot(n.Hi-1).X-p.Spot(n.Lo).X) >= 2 {
			p.Waiting("waiting to be merged", id, viz.Solid(p.Theme.Faint, 1.5))
		}
	})
	p.EachStep(func(s trace.Step) {
		if len(p.Node(p.Owner(s)).Children) == 0 {
			p.leaf(s)
		} else {
			p.merge(s)
		}
	})
	p.selection()
}

// merging reports whether a node has a step now, which then draws the children's hulls itself.
func (p plane) merging(id trace.NodeID) bool {
	return slices.ContainsFunc(p.DrawnSteps(), func(s trace.Step) bool { return p.Owner(s) == id })
}

// scanned is the index up to which the leaf of step s has pushed its points.
func scanned(r *replay.Run, s trace.Step) trace.PointID {
	id := r.Owner(s)
	n := r.Node(id)
	if _, whole := r.Event(s).(trace.Scan); whole || s == n.Close {
		return n.Hi
	}
	if push, _, ok := replay.Latest[trace.Push](r.Trace, id, s); ok {
		return push.Point + 1
	}
	return n.Lo
}

func (p plane) leaf(s trace.Step) {
	id := p.Owner(s)
	n, series := p.Node(id), p.Place(id)
	p.RangeInPlay(n, diagram.Plain)
	stack, pen := replay.Live(p.State, n.Turn, n.Lo, scanned(p.Run, s)), diagram.HullPen(p.InkOf(series))
	p.InPlay(stack, series)
	switch e := p.Event(s).(type) {
	case trace.Push:
		if len(stack) > 1 {
			stack = stack[:len(stack)-1]
			top := p.Spot(stack[len(stack)-1])
			p.Line(top, top.Lerp(p.Spot(e.Point), p.Ease), pen)
		}
		p.PointOut(e.Point, p.Theme.Focus, "push "+p.PointName(e.Point))
	case trace.Pop:
		corner := []viz.Vec{p.Spot(e.Prev), p.Spot(e.Point), p.Spot(e.By)}
		p.Path(corner, p.Explain(diagram.AsLine, "no right turn", viz.Dashed(p.Theme.Bad, 1.5)))
		p.Line(corner[0], corner[2], p.Explain(diagram.AsLine, "passes over it", p.TangentPen()))
		p.Kill(e.Point)
		p.Mention(e.Point, p.Theme.Bad, "pop "+p.PointName(e.Point))
		p.PointOut(e.By, p.Theme.Focus, "next "+p.PointName(e.By))
	case trace.Ghost:
		p.Kill(e.Point)
		p.Mention(e.Point, p.Theme.Bad, "repeat "+p.PointName(e.Point))
	}
	text := "the stack"
	if p.Aside {
		text = ""
	}
	p.DrawChain(text, stack, pen)
}

func (p plane) merge(s trace.Step) {
	id := p.Owner(s)
	n := p.Node(id)
	switch s {
	case n.Open:
		p.split(n)
		return
	case n.Close:
		p.RangeInPlay(n, diagram.Plain)
		p.InPlay(p.Chain(id), p.Place(id))
		p.DrawChain("the merged hull", p.Chain(id), diagram.HullPen(p.InkOf(p.Place(id))))
		return
	}
	if _, inPlay := p.Looks[n.Lo]; !inPlay {
		p.RangeInPlay(n, diagram.Plain)
	}
	p.Join(s)
	for _, own := range n.Steps {
		if d, ok := p.Event(own).(trace.Dividers); ok && p.State.Done(own) {
			NewEdge(p.Plane, d.LeftLanding, d.RightLanding, own)
		}
	}
	p.bookkeeping(s)
}

// NewEdge draws an edge that a step adds to a merged hull.
func NewEdge(p *replay.Plane, from, to trace.PointID, s trace.Step) {
	a, b := p.Spot(from), p.Spot(to)
	p.Line(a, a.Lerp(b, p.Shown(s)), p.Explain(diagram.AsLine, "new edge", diagram.HullPen(p.Theme.Ink)))
}

func (p plane) split(n trace.Node) {
	for k, id := range n.Children {
		child := p.Node(id)
		p.RangeInPlay(child, k)
		if k > 0 && len(n.Children) <= replay.MostAtOnce {
			pen := p.Explain(diagram.AsLine, "split between tasks", viz.Dashed(p.Theme.Muted, 1.5))
			p.Upright((p.Spot(child.Lo-1).X+p.Spot(child.Lo).X)/2, p.Ease, pen)
		}
	}
}

// bookkeeping draws the steps that follow the tangents. Their pointers are in the rows.
func (p plane) bookkeeping(s trace.Step) {
	switch e := p.Event(s).(type) {
	case trace.Dividers:
		p.PointOut(e.LeftLanding, p.Theme.Focus, "Landing "+p.PointName(e.LeftLanding))
		p.PointOut(e.RightLanding, p.Theme.Focus, "Landing "+p.PointName(e.RightLanding))
	case trace.Wrap:
		if outer, made := p.State.Divider(p.Turn(), e.Wrapper); made {
			p.PointOut(outer.Landing, p.Theme.Focus, replay.DividerName(e.Wrapper)+" lands on "+p.PointName(outer.Landing))
		}
	case trace.Mark:
		for i := e.First; i <= e.Last && e.Last-e.First < replay.MostMarks; i++ {
			if p.State.Point(p.Turn(), i).Killed == s { // one that died in its leaf only gets its parents
				p.Kill(i)
			}
		}
	case trace.Compact:
		n := p.Node(p.Owner(s))
		for i := n.Lo; i < n.Hi && n.Size < replay.MostMarks; i++ {
			if p.State.Point(n.Turn, i).Killed == s {
				p.Kill(i)
			}
		}
	}
}

// selection draws a selected dead point's ways to live ones, or the Landings of a selected divider or interval.
func (p plane) selection() {
	for _, path := range selectedPaths(p.Moment) {
		p.Hops(path, 1, p.Explain(diagram.AsArrow, "its way to a live point", viz.Solid(p.Theme.Accent, 2)))
	}
	item := p.Selected
	d, made := p.State.Divider(p.Turn(), item.Slot)
	if !made || item.Turn != p.Turn() {
		return
	}
	switch item.Thing {
	case replay.ADivider:
		p.PointOut(d.Landing, p.Theme.Accent, p.PointName(d.Landing))
	case replay.AnInterval:
		other, _ := p.State.Divider(p.Turn(), d.Partner)
		p.SelectEdge(d.Landing, other.Landing)
	}
}

// selectedPaths are the left and the right path of the selected point, if it is dead.
func selectedPaths(m *replay.Moment) []trace.Path {
	i, selected := m.SelectedPoint()
	if !selected || m.Here() == 0 || !m.Method.HasDividers || !m.State.Dead(m.Turn(), i) {
		return nil
	}
	return []trace.Path{m.State.Path(m.Turn(), i, false), m.State.Path(m.Turn(), i, true)}
}
