package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// MostHullNames is how many subhulls of a merge get their name on the plane.
const MostHullNames = 12

// Join draws the hulls of a merge, the tangents found so far, and the search at step s.
// Every family that joins hulls by tangents uses it.
func (p *Plane) Join(s trace.Step) {
	hulls := p.Hulls(s)
	hull := func(i int32) []trace.PointID {
		if int(i) < len(hulls) {
			return hulls[i]
		}
		return nil // a foreign trace may count its hulls differently
	}
	if p.Aside {
		p.otherTask(s, hull)
	} else {
		p.task(s, hull)
	}
	// The step in focus is drawn last, and its bands would hide hulls that were drawn before.
	start := p.joinStart(s)
	if p.Aside && (p.joins[start] || (!p.Overview && start == p.joinStart(p.Step))) {
		return
	}
	p.joins[start] = true
	p.tangents(s)
	for k, h := range hulls {
		series, done := p.HullSeries(s, k), p.madeBy(s, k, len(hulls))
		p.InPlay(h, series)
		p.DrawChain("", h, diagram.HullPen(p.Theme.Series(series)))
		if !p.Aside && len(hulls) <= MostHullNames && len(h) > 0 {
			p.nameHull(h, k, series)
		}
		done()
	}
}

// nameHull puts the name under the hull's middle edge, where no point's name stands.
func (p *Plane) nameHull(h []trace.PointID, k, series int) {
	at, ink := p.Spot(h[max(0, len(h)/2-1)]).Lerp(p.Spot(h[len(h)/2]), 0.5), p.Theme.Series(series)
	p.Label(diagram.Label{At: at, Text: HullName(k), Ink: ink, Strong: true, Under: true})
	p.Note(diagram.Mark{Key: diagram.KeyOf(diagram.AHull, k), Name: HullName(k), Ink: ink, Box: viz.Around(at, 12)})
}

// task draws the step in focus in full.
func (p *Plane) task(s trace.Step, hull func(int32) []trace.PointID) {
	switch e := p.Event(s).(type) {
	case trace.Follow:
		if p.Ease > 0 {
			p.Hops(e.Path, p.Ease, p.Explain(diagram.AsArrow, "hop past the dead", viz.Solid(p.Theme.Focus, 2)))
		}
		p.PointOut(e.Path.From, p.Theme.Muted, "midpoint "+p.PointName(e.Path.From))
		p.PointOut(e.Path.To, p.Theme.Focus.Fade(p.Ease), "lands on "+p.PointName(e.Path.To))
	case trace.Probe:
		p.look(hull(e.I), "p", e.P)
		p.look(hull(e.J), "q", e.Q)
		p.evidence(e, hull(e.I))
		a, b := p.Spot(e.P.At), p.Spot(e.Q.At)
		p.searchLine(e.I, e.J, func() {
			p.Line(a, b, p.Explain(diagram.AsLine, "the line pq", p.TangentPen()))
			p.Ruler(a, b, viz.Dashed(p.Theme.Focus, 1.2))
		})
	case trace.Tangent:
		pen := p.TangentPen()
		pen.Width += 1.5 * p.Ease
		p.searchLine(e.I, e.J, func() { p.Line(p.Spot(e.P), p.Spot(e.Q), p.Explain(diagram.AsLine, "this tangent", pen)) })
		p.PointOut(e.P, p.Theme.Focus, p.PointName(e.P))
		p.PointOut(e.Q, p.Theme.Focus, p.PointName(e.Q))
	case trace.Survive:
		p.survive(hull(e.Hull), e)
		p.turnAt(e)
	}
}

// searchLine draws the line of a search, so that it swings from one try to the next.
func (p *Plane) searchLine(i, j int32, draw func()) {
	defer p.Moving(diagram.Key{Kind: ATangent, Group: i, ID: j})()
	draw()
}

// otherTask draws a step that happens beside the one in focus, lightly. A click on it brings it into focus.
func (p *Plane) otherTask(s trace.Step, hull func(int32) []trace.PointID) {
	line := func(from, to trace.PointID) {
		a, b := p.Spot(from), p.Spot(to)
		text, pen := "another search", viz.Solid(p.Theme.Tint(p.Theme.Focus, 0.6), 1.5)
		if p.Overview {
			text, pen = "a line being tried", viz.Solid(p.Theme.Focus, 2)
		}
		p.Line(a, b, p.Explain(diagram.AsLine, text, pen))
		for _, along := range []float64{0.3, 0.5, 0.7} {
			p.Note(diagram.Mark{Key: diagram.KeyOf(ATask, s), Box: viz.Around(a.Lerp(b, along), 12)})
		}
	}
	switch e := p.Event(s).(type) {
	case trace.Follow:
		if e.Path.To != trace.None && !p.Overview {
			line(e.Path.From, e.Path.To)
		}
	case trace.Probe:
		line(e.P.At, e.Q.At)
	case trace.Tangent:
		line(e.P, e.Q)
	case trace.Survive:
		p.survive(hull(e.Hull), e)
	}
}

func (p *Plane) tangents(s trace.Step) {
	if phase := p.Event(s).Kind().Phase(); phase != trace.PhaseTangents && phase != trace.PhaseSurvival {
		return
	}
	found := p.Tangents(s)
	for _, step := range found[max(0, len(found)-MostAtOnce):] {
		if t, ok := p.Event(step).(trace.Tangent); ok && (step != p.Step || p.Overview) {
			a, b := p.Spot(t.P), p.Spot(t.Q)
			p.Line(a, b, p.FoundPen())
			p.Note(diagram.Mark{Key: diagram.KeyOf(ATangent, step), Box: viz.Around(a.Lerp(b, 0.5), 14)})
		}
	}
}

// CandidateInk lies under the points that a search has not ruled out.
func (p *Plane) CandidateInk() viz.Color { return p.Theme.Tint(p.Theme.Focus, 0.35) }

func (p *Plane) ruledOutInk() viz.Color { return p.Theme.Tint(p.Theme.Faint, 0.25) }

// halo draws a wide stroke under part of a hull.
func (p *Plane) halo(part []trace.PointID, col viz.Color) {
	p.DrawChain("", part, viz.Solid(col, 18))
	if len(part) == 1 {
		p.Disc(p.Spot(part[0]), 13, col)
	}
}

func (p *Plane) look(hull []trace.PointID, name string, l trace.Look) {
	candidate, dropped := p.ExplainFill(diagram.AsBand, "candidates", p.CandidateInk()), p.ruledOutInk()
	if l.After != l.Before && p.Ease > 0 {
		p.ExplainFill(diagram.AsBand, "ruled out", dropped)
	}
	p.halo(p.Between(p.Turn(), hull, l.Before), candidate.Mix(dropped, p.Ease))
	p.halo(p.Between(p.Turn(), hull, l.After), candidate)
	text := name + " = " + p.PointName(l.At)
	if p.Ease > 0 {
		text += "  " + string(l.Class)
	}
	p.PointOut(l.At, p.Theme.Focus, text)
}

// evidence draws the edges that gave p and q their classes. When both are IN it extends
// them, since where they cross, against the end of the left hull, decides the case.
func (p *Plane) evidence(e trace.Probe, left []trace.PointID) {
	if p.Ease == 0 {
		return
	}
	crossing := e.P.Class == trace.Inner && e.Q.Class == trace.Inner && len(left) > 0
	guide := viz.Dashed(p.Theme.Ink.Fade(0.7*p.Ease), 1)
	for _, side := range []struct {
		trace.Look
		outer, inner trace.PointID
	}{{e.P, e.P.Prev, e.P.Next}, {e.Q, e.Q.Next, e.Q.Prev}} {
		to := map[trace.Class]trace.PointID{trace.Outer: side.outer, trace.Inner: side.inner, trace.Supporting: trace.None}[side.Class]
		if to == trace.None {
			continue
		}
		a, b, pen := p.Spot(side.At), p.Spot(to), p.Explain(diagram.AsArrow, "edge that rises over pq", viz.Solid(p.Theme.Ink, 2.5))
		p.Later(func() { p.Edge(a, b, diagram.Faded(pen, p.Ease)) })
		if crossing {
			p.Line(b, b.Add(b.Sub(a).Unit().Mul(p.Area.W+p.Area.H)), guide)
		}
	}
	if !crossing {
		return
	}
	x := p.Spot(left[len(left)-1]).X
	p.Upright(x, 1, guide)
	p.LabelAt(viz.V(x, p.Area.Bottom()-14), p.Theme.Muted, "end of "+HullName(e.I))
	if e.P.Next != trace.None && e.Q.Prev != trace.None {
		a, b := p.Spot(e.P.At), p.Spot(e.Q.At)
		d, f, gap := p.Spot(e.P.Next).Sub(a), p.Spot(e.Q.Prev).Sub(b), b.Sub(a)
		meet := a.Add(d.Mul((gap.X*f.Y - gap.Y*f.X) / (d.X*f.Y - d.Y*f.X)))
		p.Ring(meet, 5, 2, p.Theme.Ink.Fade(p.Ease))
		p.LabelAt(meet, p.Theme.Muted, "crossing")
	}
}

// Hops draws the first part of the hops from a dead point to a live one.
func (p *Plane) Hops(path trace.Path, part float64, pen viz.Pen) {
	from := path.From
	for _, to := range []trace.PointID{path.Leaf, path.To} {
		if to != trace.None && to != from && part > 0 {
			a, b := p.Spot(from), p.Spot(to)
			p.Later(func() { p.Hop(a, b, min(30, b.Sub(a).Len()/3), part, pen) })
			from = to
		}
	}
}
