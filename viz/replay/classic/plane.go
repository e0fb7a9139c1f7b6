package classic

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

type plane struct {
	*replay.Plane
	run *run
}

func (r *run) drawPlane(over *replay.Plane) {
	p := plane{over, r}
	pass := p.PassOf(p.Here())
	if pass == 0 || p.State.Done(p.Node(pass).Close) {
		p.closed()
		return
	}
	p.RangeInPlay(p.Node(pass), diagram.Plain)
	p.outline()
	p.EachStep(p.step)
	if p.Here() == pass {
		p.step(p.Step)
	}
}

// outline joins the vertices that were found before now. Quickhull's make a polygon, which is pushed outwards.
func (p plane) outline() {
	var known []trace.PointID
	for _, v := range p.run.ring {
		if p.State.Done(v.found) && !p.HappensNow(v.found) {
			known = append(known, v.point)
		}
	}
	if len(known) == 0 {
		return
	}
	for _, i := range known[:min(len(known), replay.MostMarks)] {
		p.Looks[i] = diagram.Dot{Series: diagram.Plain, Ink: p.Theme.Good}
	}
	if !p.Method.Serial {
		known = append(known, known[0])
	}
	p.round("the hull so far", known, diagram.HullPen(p.Theme.Good))
}

// closed draws the result of a pass that has ended, which the core takes for an open chain.
func (p plane) closed() {
	for _, pass := range p.Node(0).Children {
		if ring := p.Chain(pass); len(ring) > 0 && p.State.Done(p.Node(pass).Close) {
			p.round("", slices.Concat(ring, ring[:1]), viz.Solid(p.ResultInk(p.Theme), 3))
		}
	}
}

// round draws a path from the least point as two chains, each of which runs one way in x.
func (p plane) round(text string, path []trace.PointID, pen viz.Pen) {
	turn := slices.Index(path, slices.MaxFunc(path, p.run.order))
	p.DrawChain(text, path[:turn+1], pen)
	p.DrawChain(text, path[turn:], pen)
}

func (p plane) step(s trace.Step) {
	id := p.Owner(s)
	c := p.run.call(id)
	switch e := p.Event(s).(type) {
	case trace.Anchor:
		p.PointOut(e.Point, p.Theme.Good.Fade(p.Ease), p.PointName(e.Point))
	case trace.Outside:
		p.given(c)
	case trace.Farthest:
		p.given(c)
		p.farthest(c, e.Point)
	case trace.Discard:
		p.discard(s, c, e.Points)
	case trace.Finish:
		p.ends(c)
	case trace.Swing:
		p.swing(e, p.run.candidate(s))
	case trace.Edge:
		from, to := p.Spot(e.From), p.Spot(e.To)
		p.Ruler(from, to, p.Explain(diagram.AsLine, "no point is beyond this line", viz.Dashed(p.Theme.Faint, 1.5)))
		p.Line(from, from.Lerp(to, p.Ease), p.Explain(diagram.AsLine, "the hull so far", diagram.HullPen(p.Theme.Good)))
		p.ends(trace.Outside{From: e.From, To: e.To})
	}
}

func (p plane) ends(c trace.Outside) {
	p.PointOut(c.From, p.Theme.Good, p.PointName(c.From))
	p.PointOut(c.To, p.Theme.Good, p.PointName(c.To))
}

// given draws a call's edge and its points.
func (p plane) given(c trace.Outside) {
	p.InPlay(c.Points, 0)
	if c.From != c.To {
		p.Line(p.Spot(c.From), p.Spot(c.To), p.Explain(diagram.AsLine, "this call's edge", viz.Solid(p.Theme.Focus, 3)))
	}
	p.ends(c)
}

// farthest slides a parallel to the edge out until it rests on the point.
func (p plane) farthest(c trace.Outside, vertex trace.PointID) {
	from, to, at := p.Spot(c.From), p.Spot(c.To), p.Spot(vertex)
	if c.From != c.To && !p.Aside {
		through := from.Lerp(at, p.Ease)
		p.Ruler(through, through.Add(to.Sub(from)), p.Explain(diagram.AsLine, "a parallel to it", viz.Dashed(p.Theme.Focus, 1.5)))
	}
	pen := diagram.Faded(p.Explain(diagram.AsLine, "the hull so far", diagram.HullPen(p.Theme.Good)), p.Ease)
	p.Line(from, at, pen)
	p.Line(at, to, pen)
	p.PointOut(vertex, p.Theme.Focus.Fade(p.Ease), p.PointName(vertex))
}

// discard shades the triangle, and gives the points of the two new calls a colour each.
func (p plane) discard(s trace.Step, c trace.Outside, dead []trace.PointID) {
	vertex := p.run.farthest(s)
	p.InPlay(c.Points, 0)
	if vertex != trace.None {
		if c.From != c.To {
			p.Convex(p.ExplainFill(diagram.AsBand, "inside the hull", p.Theme.Focus.Fade(0.12)), p.Spot(c.From), p.Spot(vertex), p.Spot(c.To))
		}
		for _, child := range p.Node(p.Owner(s)).Children {
			if next := p.run.call(child); next.From == vertex && p.Ease > 0 {
				p.InPlay(next.Points, 1)
			} else {
				p.InPlay(next.Points, 0)
			}
		}
		p.Looks[vertex] = diagram.Dot{Series: diagram.Plain, Ink: p.Theme.Good}
		p.PointOut(vertex, p.Theme.Good, p.PointName(vertex))
	}
	p.ends(c)
	p.Kill(dead...)
}

func (p plane) swing(e trace.Swing, old trace.PointID) {
	from, to := p.Spot(e.From), p.Spot(e.To)
	if old != trace.None {
		p.Line(from, p.Spot(old), p.Explain(diagram.AsLine, "the line before", viz.Dashed(p.Theme.Faint, 1.5)))
		p.PointOut(old, p.Theme.Muted, p.PointName(old))
		to = p.Spot(old).Lerp(to, p.Ease)
	}
	p.Edge(from, to, p.Explain(diagram.AsArrow, "the best line so far", viz.Solid(p.Theme.Focus, 3)))
	p.PointOut(e.From, p.Theme.Good, p.PointName(e.From))
	p.PointOut(e.To, p.Theme.Focus, p.PointName(e.To))
}
