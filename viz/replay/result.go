package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// OnlyResult reports whether the trace is just a hull, as is saved for a program that prints no steps.
func (r *Run) OnlyResult() bool {
	return r.Len() == 1 && r.Event(1).Kind() == "hull" && len(r.Points) > 0
}

// Title names the algorithm, unless the trace shows nothing of it.
func (r *Run) Title() string {
	if r.OnlyResult() {
		return "A program's hull"
	}
	return r.Method.Name
}

// Ended reports whether the step in focus is the one that gives the hull.
func (m *Moment) Ended() bool {
	_, ended := m.Event(m.Step).(trace.Hull)
	return ended
}

// ResultInk is the colour of a finished chain, or of the hull. A result that is known to be wrong is not green.
func (m *Moment) ResultInk(theme *viz.Theme) viz.Color {
	if m.Wrong && m.Here() == 0 {
		return theme.Ink
	}
	return theme.Good
}

// passes draws the chains of the passes that have ended, and at last the hull.
func (p *Plane) passes() {
	if p.Ended() {
		p.hull()
	}
	if n := p.Node(p.Here()); n.Depth == 1 && p.Step == n.Open {
		p.RangeInPlay(n, diagram.Plain)
	}
	for _, id := range p.Node(0).Children {
		n := p.Node(id)
		if !p.State.Done(n.Close) {
			continue
		}
		text, pen := "found in an earlier pass", viz.Solid(p.Theme.Tint(p.Theme.Good, 0.5), 2)
		if id == p.Here() || p.Here() == 0 {
			text, pen = p.resultPen()
		}
		p.drawChain(text, n.Turn, p.Chain(id), pen)
		if id == p.Here() {
			p.inPlay(p.Chain(id), diagram.Dot{Series: diagram.Plain, Ink: pen.Color})
		}
	}
}

func (p *Plane) resultPen() (text string, pen viz.Pen) {
	pen = viz.Solid(p.ResultInk(p.Theme), 3)
	switch {
	case p.Here() != 0:
		return "the " + p.Method.PassName(p.Turn()), pen
	case p.Wrong:
		return "the result, which is not the hull", pen
	}
	return "the hull", pen
}

func (p *Plane) hull() {
	const mostCorners = 128
	vertices := p.Vertices()
	text, pen := p.resultPen()
	p.trueHull()
	p.inPlay(vertices, diagram.Dot{Series: diagram.Plain, Ink: pen.Color})
	var ring []viz.Vec
	for k := 0; k < len(vertices); k += 1 + len(vertices)/mostCorners {
		ring = append(ring, p.Spot(vertices[k]))
	}
	if p.convex && !p.Wrong {
		p.Convex(p.Theme.Good.Fade(0.1*p.Ease), ring...)
	}
	// Quarters stop short of the hull's upright and level edges.
	p.drawRing(text, vertices, pen)
}

func (p *Plane) drawRing(text string, ring []trace.PointID, pen viz.Pen) {
	if len(ring) < 2 || len(ring) > MostMarks {
		return
	}
	pen = diagram.Faded(p.Explain(diagram.AsLine, text, pen), p.Ease)
	for k, i := range ring {
		p.Line(p.Spot(i), p.Spot(ring[(k+1)%len(ring)]), pen)
	}
}

// trueHull lies under a wrong result, and is wider, so that both show where they agree.
func (p *Plane) trueHull() {
	const width = 7
	drawn := len(p.Shapes)
	p.drawRing("the true hull", p.TrueHull, viz.Solid(p.Theme.Tint(p.Theme.Good, 0.45), width))
	p.Avoid(p.Shapes[drawn:])
	p.inPlay(p.TrueHull, diagram.Dot{Series: diagram.Plain, Ink: p.ResultInk(p.Theme)})
}
