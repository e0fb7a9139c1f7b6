package replay

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// MostLit keeps a rule's picture cheap on a large node.
const MostLit = 400

// selection draws the chosen item and the spotlight.
func (p *Plane) selection() {
	const mostNamed = 8
	light, ink := p.Spotlight, p.SpotInk(p.Theme)
	p.reason(light.Reason)
	for _, l := range light.Lines {
		p.Line(p.Spot(l.First), p.Spot(l.Last), p.Explain(diagram.AsLine, "what the rule is about", viz.Solid(ink, 3)))
	}
	about := "in question"
	if light.Broken {
		about = cmp.Or(light.Name, "witness")
	}
	for _, i := range light.Points[:min(len(light.Points), MostMarks)] {
		p.pickOut(i, about, ink, len(light.Points) <= mostNamed)
	}
	if i, ok := p.SelectedPoint(); ok {
		p.pickOut(i, "selected", p.Theme.Accent, true)
	}
	if t, ok := p.Event(p.Selected.Step).(trace.Tangent); ok && p.Selected.Thing == ATangent && p.TurnAt(p.Selected.Step) == p.Turn() {
		p.SelectEdge(t.P, t.Q)
	}
}

func (p *Plane) pickOut(i trace.PointID, about string, ink viz.Color, named bool) {
	p.Box(p.Spot(i), p.Explain(diagram.AsSquare, about, viz.Solid(ink, 2.5)).Color)
	name := ""
	if named {
		name = p.PointName(i)
	}
	p.Mention(i, ink, name)
}

// SelectEdge draws two points, and the line between them, as selected.
func (p *Plane) SelectEdge(from, to trace.PointID) {
	p.Later(func() {
		p.Line(p.Spot(from), p.Spot(to), p.Explain(diagram.AsLine, "selected", viz.Solid(p.Theme.Accent, 4)))
	})
	p.PointOut(from, p.Theme.Accent, p.PointName(from))
	p.PointOut(to, p.Theme.Accent, p.PointName(to))
}

// Illustrate picks out what a rule is about at this moment.
func (m *Moment) Illustrate(rule check.Rule) (light Spotlight) {
	id := m.Here()
	switch rule {
	case check.Tangents:
		for _, step := range m.Tangents(m.Step) {
			if t, ok := m.Event(step).(trace.Tangent); ok {
				light.Lines = append(light.Lines, trace.Range{First: t.P, Last: t.Q})
			}
		}
	case check.ProbeBound, check.TreeProbes:
		light.Points = m.probed()
	case check.NodeHull, check.MergeHull, check.TreeOrder:
		light.Points, light.Lines = m.Chain(id), Edges(m.Chain(id))
	case check.Result:
		light.Lines = Edges(m.Chain(m.PassOf(id)))
	default:
		if m.Method.Illustrate != nil {
			light = m.Method.Illustrate(m, rule)
		}
	}
	light.Points, light.Slots, light.Lines = firstLit(light.Points), firstLit(light.Slots), firstLit(light.Lines)
	return light
}

func firstLit[T any](all []T) []T { return all[:min(len(all), MostLit)] }

// probed are the points that the latest tangent search has looked at.
func (m *Moment) probed() (ids []trace.PointID) {
	last, at, _ := Latest[trace.Probe](m.Trace, m.Here(), m.Step)
	for _, step := range slices.Backward(m.Node(m.Here()).Steps) {
		if p, ok := m.Event(step).(trace.Probe); ok && step <= at {
			if p.I != last.I || p.J != last.J {
				break
			}
			ids = append(ids, p.P.At, p.Q.At)
		}
	}
	return ids
}

// Edges are the first edges of a chain.
func Edges(chain []trace.PointID) (lines []trace.Range) {
	for k := 1; k < min(len(chain), MostLit); k++ {
		lines = append(lines, trace.Range{First: chain[k-1], Last: chain[k]})
	}
	return lines
}
