package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// mostHullNames is how many subhulls of a merge get their name on the plane.
const mostHullNames = 12

// join draws the hulls of a merge, the tangents found so far, and the search at step s.
// Every family that joins hulls by tangents uses it.
func (p *plane) join(s trace.Step) {
	hulls := p.Hulls(s)
	hull := func(i int32) []trace.PointID {
		if int(i) < len(hulls) {
			return hulls[i]
		}
		return nil // a foreign trace may count its hulls differently
	}
	if p.aside {
		p.otherTask(s, hull)
	} else {
		p.task(s, hull)
	}
	// The step in focus is drawn last, and its bands would hide hulls that were drawn before.
	start := p.joinStart(s)
	if p.aside && (p.joins[start] || (!p.Overview && start == p.joinStart(p.Step))) {
		return
	}
	p.joins[start] = true
	p.tangents(s)
	for k, h := range hulls {
		series, done := p.hullSeries(s, k), p.madeBy(s, k, len(hulls))
		p.style(h, series)
		p.chain(p.turn, h, viz.Solid(p.Theme.Series(series), 2.5))
		if !p.aside && len(hulls) <= mostHullNames && len(h) > 0 {
			p.nameHull(h, k, series)
		}
		done()
	}
}

// nameHull puts the name under the hull's middle edge, where no point's name stands.
func (p *plane) nameHull(h []trace.PointID, k, series int) {
	if at := p.at(h[max(0, len(h)/2-1)]).Lerp(p.at(h[len(h)/2]), 0.5); p.area.Has(at) {
		p.labels.wanted = append(p.labels.wanted, label{at: at, text: HullName(k), colour: p.Theme.Series(series), strong: true, under: true})
	}
}

// task draws the step in focus in full.
func (p *plane) task(s trace.Step, hull func(int32) []trace.PointID) {
	switch e := p.Event(s).(type) {
	case trace.Follow:
		if p.Ease > 0 {
			p.path(e.Path, p.Ease, p.key(AsArrow, "hop past the dead", viz.Solid(p.Theme.Focus, 2)))
		}
		p.ring(e.Path.From, p.Theme.Muted, "midpoint "+p.name(e.Path.From))
		p.ring(e.Path.To, p.Theme.Focus.Fade(p.Ease), "lands on "+p.name(e.Path.To))
	case trace.Probe:
		p.look(hull(e.I), "p", e.P)
		p.look(hull(e.J), "q", e.Q)
		p.evidence(e, hull(e.I))
		a, b := p.at(e.P.At), p.at(e.Q.At)
		far := b.Sub(a).Unit().Mul(p.area.W + p.area.H)
		p.Line(a.Sub(far), b.Add(far), viz.Dashed(p.Theme.Focus, 1.2))
		p.Line(a, b, p.key(AsLine, "the line pq", viz.Solid(p.Theme.Focus, 2.5)))
	case trace.Tangent:
		p.Line(p.at(e.P), p.at(e.Q), p.key(AsLine, "this tangent", viz.Solid(p.Theme.Focus, 2.5+1.5*p.Ease)))
		p.ring(e.P, p.Theme.Focus, p.name(e.P))
		p.ring(e.Q, p.Theme.Focus, p.name(e.Q))
	case trace.Survive:
		p.survive(hull(e.Hull), e)
		p.turnAt(e)
	}
}

// otherTask draws a step that happens beside the one in focus, lightly. A click on it brings it into focus.
func (p *plane) otherTask(s trace.Step, hull func(int32) []trace.PointID) {
	line := func(from, to trace.PointID) {
		a, b := p.at(from), p.at(to)
		text, pen := "another search", viz.Solid(p.Theme.Tint(p.Theme.Focus, 0.6), 1.5)
		if p.Overview {
			text, pen = "a line being tried", viz.Solid(p.Theme.Focus, 2)
		}
		p.Line(a, b, p.key(AsLine, text, pen))
		for _, along := range []float64{0.3, 0.5, 0.7} {
			p.hit(viz.Around(a.Lerp(b, along), 12), Item{Thing: ATask, Step: s})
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

// joinStart is the step that began the join that s belongs to.
func (r *Run) joinStart(s trace.Step) trace.Step {
	if _, start, ok := Latest[trace.Chains](r.Trace, r.Owner(s), s); ok {
		return start
	}
	return r.Node(r.Owner(s)).Open
}

// joinSteps are the node's own steps in the join that s belongs to, those still to come included.
func (r *Run) joinSteps(s trace.Step) (steps []trace.Step) {
	start := r.joinStart(s)
	for _, own := range r.Node(r.Owner(s)).Steps {
		if _, next := r.Event(own).(trace.Chains); next && own > start {
			break
		}
		if own > start {
			steps = append(steps, own)
		}
	}
	return steps
}

// PairOf gives the two hulls that an event of a tangent search is about.
func PairOf(e trace.Event) (i, j int32, ok bool) {
	switch e := e.(type) {
	case trace.Follow:
		return e.I, e.J, true
	case trace.Probe:
		return e.I, e.J, true
	case trace.Tangent:
		return e.I, e.J, true
	}
	return trace.None, trace.None, false
}

// search lists the steps of one pair's search, in the join that s belongs to.
func (r *Run) search(s trace.Step, i, j int32) (steps []trace.Step) {
	for _, own := range r.joinSteps(s) {
		if a, b, ok := PairOf(r.Event(own)); ok && a == i && b == j {
			steps = append(steps, own)
		}
	}
	return steps
}

// Tangents are the steps of the tangents found so far in the join that s belongs to.
func (m *Moment) Tangents(s trace.Step) (found []trace.Step) {
	for _, own := range m.joinSteps(s) {
		if _, ok := m.Event(own).(trace.Tangent); ok && m.State.Done(own) {
			found = append(found, own)
		}
	}
	return found
}

func (p *plane) tangents(s trace.Step) {
	if phase := p.Event(s).Kind().Phase(); phase != trace.PhaseTangents && phase != trace.PhaseSurvival {
		return
	}
	found := p.Tangents(s)
	for _, step := range found[max(0, len(found)-mostAtOnce):] {
		if t, ok := p.Event(step).(trace.Tangent); ok && (step != p.Step || p.Overview) {
			a, b := p.at(t.P), p.at(t.Q)
			p.Line(a, b, p.key(AsLine, "tangent found", viz.Dashed(p.Theme.Muted, 1.3)))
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
	candidate, dropped := p.keyed(AsBand, "candidates", p.candidateColour()), p.ruledOutColour()
	if l.After != l.Before && p.Ease > 0 {
		p.keyed(AsBand, "ruled out", dropped)
	}
	p.halo(p.Between(p.turn, hull, l.Before), candidate.Mix(dropped, p.Ease))
	p.halo(p.Between(p.turn, hull, l.After), candidate)
	text := name + " = " + p.name(l.At)
	if p.Ease > 0 {
		text += "  " + string(l.Class)
	}
	p.ring(l.At, p.Theme.Focus, text)
}

// evidence draws the edges that gave p and q their classes. When both are IN it extends
// them, since where they cross, against the end of the left hull, decides the case.
func (p *plane) evidence(e trace.Probe, left []trace.PointID) {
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
		a, b, pen := p.at(side.At), p.at(to), p.key(AsArrow, "edge that rises over pq", viz.Solid(p.Theme.Ink, 2.5))
		p.over = append(p.over, func() { p.arrow(a, b, faded(pen, p.Ease)) })
		if crossing {
			p.Line(b, b.Add(b.Sub(a).Unit().Mul(p.area.W+p.area.H)), guide)
		}
	}
	if !crossing {
		return
	}
	x := p.at(left[len(left)-1]).X
	p.Line(viz.V(x, p.area.Y), viz.V(x, p.area.Bottom()), guide)
	p.sayAt(viz.V(x, p.area.Bottom()-14), p.Theme.Muted, "end of "+HullName(e.I))
	if e.P.Next != trace.None && e.Q.Prev != trace.None {
		a, b := p.at(e.P.At), p.at(e.Q.At)
		d, f, gap := p.at(e.P.Next).Sub(a), p.at(e.Q.Prev).Sub(b), b.Sub(a)
		meet := a.Add(d.Mul((gap.X*f.Y - gap.Y*f.X) / (d.X*f.Y - d.Y*f.X)))
		p.Ring(meet, 5, 2, p.Theme.Ink.Fade(p.Ease))
		p.sayAt(meet, p.Theme.Muted, "crossing")
	}
}

func (p *plane) survive(hull []trace.PointID, e trace.Survive) {
	neutral := p.Theme.Tint(p.Theme.Focus, 0.25)
	band := func(text string, col viz.Color) viz.Color {
		if p.Ease == 0 {
			return p.keyed(AsBand, "being tested", neutral)
		}
		return neutral.Mix(p.keyed(AsBand, text, col), p.Ease)
	}
	kept := p.Between(p.turn, hull, e.Kept)
	switch {
	case !e.Alive:
		p.halo(hull, band("dies whole", p.Theme.Tint(p.Theme.Bad, 0.25)))
		return
	case len(kept) < len(hull):
		p.halo(hull, band("ruled out", p.ruledOutColour()))
	}
	p.halo(kept, band("survives", p.Theme.Tint(p.Theme.Good, 0.3)))
}

// turnAt draws the tangents that decide a subhull's fate. They need not meet, so the one that
// leaves is also drawn from where the other arrives: there the eye can see which way they turn.
func (p *plane) turnAt(e trace.Survive) {
	const arm = 70
	for k, t := range []trace.Range{e.In, e.Out} {
		if t.First != trace.None {
			a, b := p.at(t.First), p.at(t.Last)
			p.over = append(p.over, func() { p.Arrow(a, b, viz.Solid(p.Theme.Focus, 3)) })
			p.sayAt(a.Lerp(b, []float64{0.3, 0.7}[k]), p.Theme.Focus, []string{"arriving", "leaving"}[k])
			for _, end := range []trace.PointID{t.First, t.Last} {
				defer p.say(end, p.Theme.Muted, p.name(end))
			}
		}
	}
	if e.In.First == trace.None || e.Out.First == trace.None {
		return
	}
	corner := p.at(e.In.Last)
	ahead, leaving := corner.Sub(p.at(e.In.First)).Unit().Mul(arm), p.at(e.Out.Last).Sub(p.at(e.Out.First)).Unit().Mul(arm)
	p.Line(corner, corner.Add(ahead), p.key(AsLine, "straight on", viz.Dashed(p.Theme.Ink, 1.5)))
	if p.Ease == 0 {
		return
	}
	text, col := "no right turn", p.Theme.Bad
	if e.Alive {
		text, col = "turns right", p.Theme.Good
	}
	p.over = append(p.over, func() {
		p.Convex(col.Fade(0.3*p.Ease), corner, corner.Add(ahead), corner.Add(leaving))
		p.Arrow(corner, corner.Add(leaving), viz.Solid(col.Fade(p.Ease), 2))
	})
	p.sayAt(corner.Add(ahead.Lerp(leaving, 0.5)), col, text)
}

// path draws the first part of the hops from a dead point to a live one.
func (p *plane) path(path trace.Path, part float64, pen viz.Pen) {
	from := path.From
	for _, to := range []trace.PointID{path.Leaf, path.To} {
		if to != trace.None && to != from && part > 0 {
			a, b := p.at(from), p.at(to)
			p.over = append(p.over, func() { p.Hop(a, b, min(30, b.Sub(a).Len()/3), part, pen) })
			from = to
		}
	}
}
