package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// join draws the hulls of a merge, the tangents found so far, and the search at step s.
// Both algorithms use it.
func (p *plane) join(s trace.Step) {
	hulls := p.Hulls(s)
	hull := func(i int32) []trace.PointID {
		if int(i) < len(hulls) {
			return hulls[i]
		}
		return nil // a foreign trace may count its hulls differently
	}
	switch e := p.Event(s).(type) {
	case trace.Follow:
		p.path(e.Path, p.Ease, p.Theme.Focus)
		p.ring(e.Path.From, p.Theme.Muted, "midpoint "+number(e.Path.From))
		p.ring(e.Path.To, p.Theme.Focus.Fade(p.Ease), "lands on "+number(e.Path.To))
	case trace.Probe:
		p.look(hull(e.I), "p", e.P)
		p.look(hull(e.J), "q", e.Q)
		p.evidence(e, hull(e.I))
		a, b := p.at(e.P.At), p.at(e.Q.At)
		far := b.Sub(a).Unit().Mul(p.area.W + p.area.H)
		p.Line(a.Sub(far), b.Add(far), viz.Dashed(p.Theme.Focus, 1.2))
		p.Line(a, b, viz.Solid(p.Theme.Focus, 2.5))
	case trace.Tangent:
		p.Line(p.at(e.P), p.at(e.Q), viz.Solid(p.Theme.Focus, 2.5+1.5*p.Ease))
		p.ring(e.P, p.Theme.Focus, number(e.P))
		p.ring(e.Q, p.Theme.Focus, number(e.Q))
	case trace.Survive:
		p.survive(hull(e.Hull), e)
	}
	p.tangents(s)
	for k, h := range hulls {
		p.wear(h, k)
		p.chain(p.turn, h, viz.Solid(p.Theme.Series(k), 2.5))
		if len(hulls) <= 12 && len(p.Steps) <= 1 {
			middle := p.at(h[(len(h)-1)/2]).Lerp(p.at(h[len(h)/2]), 0.5)
			p.labels.wanted = append(p.labels.wanted, label{middle.Add(viz.V(0, 48)), HullName(k), p.Theme.Series(k), true})
		}
	}
}

// Tangents are the steps of the tangents found, up to s, for the hulls being joined at s.
func (r *Run) Tangents(s trace.Step) (found []trace.Step) {
	for _, own := range r.Node(r.Owner(s)).Steps {
		if own > s {
			break
		}
		switch r.Event(own).(type) {
		case trace.Chains:
			found = found[:0]
		case trace.Tangent:
			found = append(found, own)
		}
	}
	return found
}

func (p *plane) tangents(s trace.Step) {
	found := p.Tangents(s)
	if phase := p.Event(s).Kind().Phase(); phase != trace.PhaseTangents && phase != trace.PhaseSurvival {
		return
	}
	for _, step := range found[max(0, len(found)-mostAtOnce):] {
		if t, ok := p.Event(step).(trace.Tangent); ok {
			a, b := p.at(t.P), p.at(t.Q)
			p.Line(a, b, viz.Dashed(p.Theme.Muted, 1.3))
			p.hit(viz.Around(a.Lerp(b, 0.5), 14), Item{Thing: ATangent, Turn: p.turn, Step: step})
		}
	}
}

// halo draws a wide stroke under part of a hull.
func (p *plane) halo(part []trace.PointID, col viz.Color) {
	p.chain(p.turn, part, viz.Solid(col, 18))
	if len(part) == 1 {
		p.Disc(p.at(part[0]), 13, col)
	}
}

func (p *plane) look(hull []trace.PointID, name string, l trace.Look) {
	candidate, dropped := p.candidateColour(), p.ruledOutColour()
	p.halo(p.Between(p.turn, hull, l.Before), candidate.Mix(dropped, p.Ease))
	p.halo(p.Between(p.turn, hull, l.After), candidate)
	text := name + " = " + number(l.At)
	if p.Ease > 0 {
		text += "  " + string(l.Class)
	}
	p.ring(l.At, p.Theme.Focus, text)
}

// evidence draws the edges that gave p and q their classes. When both are IN it extends
// them, since where they cross, against the end of the left hull, decides the case.
func (p *plane) evidence(e trace.Probe, left []trace.PointID) {
	crossing := e.P.Class == trace.Inner && e.Q.Class == trace.Inner && len(left) > 0 && len(p.Steps) == 1
	for _, side := range []struct {
		trace.Look
		outer, inner trace.PointID
	}{{e.P, e.P.Prev, e.P.Next}, {e.Q, e.Q.Next, e.Q.Prev}} {
		to := map[trace.Class]trace.PointID{trace.Outer: side.outer, trace.Inner: side.inner, trace.Supporting: trace.None}[side.Class]
		if to == trace.None {
			continue
		}
		a, b := p.at(side.At), p.at(to)
		p.over = append(p.over, func() { p.arrow(a, b, viz.Solid(p.Theme.Ink.Fade(p.Ease), 2.5)) })
		if crossing {
			p.Line(b, b.Add(b.Sub(a).Unit().Mul(p.area.W+p.area.H)), viz.Dashed(p.Theme.Ink.Fade(0.7*p.Ease), 1))
		}
	}
	if crossing {
		x := p.at(left[len(left)-1]).X
		p.Line(viz.V(x, p.area.Y), viz.V(x, p.area.Bottom()), viz.Dashed(p.Theme.Ink.Fade(0.7*p.Ease), 1))
		p.note(viz.V(x, p.area.Bottom()-14), "end of "+HullName(e.I))
		if e.P.Next != trace.None && e.Q.Prev != trace.None {
			a, b := p.at(e.P.At), p.at(e.Q.At)
			d, f, gap := p.at(e.P.Next).Sub(a), p.at(e.Q.Prev).Sub(b), b.Sub(a)
			meet := a.Add(d.Mul((gap.X*f.Y - gap.Y*f.X) / (d.X*f.Y - d.Y*f.X)))
			p.Ring(meet, 5, 2, p.Theme.Ink.Fade(p.Ease))
			p.note(meet, "crossing")
		}
	}
}

// note labels a place that belongs to the step's outcome.
func (p *plane) note(at viz.Vec, text string) {
	if p.Ease > 0 && p.area.Has(at) {
		p.labels.wanted = append(p.labels.wanted, label{at, text, p.Theme.Muted, false})
	}
}

func (p *plane) survive(hull []trace.PointID, e trace.Survive) {
	neutral := p.Theme.Tint(p.Theme.Focus, 0.25)
	if e.Alive {
		p.halo(hull, neutral.Mix(p.ruledOutColour(), p.Ease))
		p.halo(p.Between(p.turn, hull, e.Kept), neutral.Mix(p.Theme.Tint(p.Theme.Good, 0.3), p.Ease))
	} else {
		p.halo(hull, neutral.Mix(p.Theme.Tint(p.Theme.Bad, 0.25), p.Ease))
	}
	for k, t := range []trace.Range{e.In, e.Out} {
		if t.First != trace.None {
			a, b := p.at(t.First), p.at(t.Last)
			p.over = append(p.over, func() { p.Arrow(a, b, viz.Solid(p.Theme.Focus, 3)) })
			if len(p.Steps) <= 3 {
				p.labels.wanted = append(p.labels.wanted, label{a.Lerp(b, 0.5), []string{"in", "out"}[k], p.Theme.Focus, true})
			}
		}
	}
}

// path draws the first part of the hops from a dead point to a live one.
func (p *plane) path(path trace.Path, part float64, col viz.Color) {
	from := path.From
	for _, to := range []trace.PointID{path.Leaf, path.To} {
		if to != trace.None && to != from && part > 0 {
			a, b := p.at(from), p.at(to)
			p.over = append(p.over, func() { p.Hop(a, b, min(30, b.Sub(a).Len()/3), part, viz.Solid(col, 2)) })
			from = to
		}
	}
}
