package replay

import (
	"cmp"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// selection draws the chosen item and the spotlight.
func (p *plane) selection() {
	const mostNamed = 8
	light := p.Spotlight
	p.reason(light.Reason)
	for _, l := range light.Lines {
		p.Line(p.at(l.First), p.at(l.Last), p.key(AsLine, "what the rule is about", viz.Solid(p.spotColour(), 3)))
	}
	for _, i := range light.Points[:min(len(light.Points), mostMarks)] {
		box := viz.Around(p.at(i), p.radius+7)
		p.Outline(box, 4, 2.5, p.spotPen().Color)
		if len(p.labels.taken) < 2*mostAvoided {
			p.labels.taken = append(p.labels.taken, box)
		}
		if len(light.Points) <= mostNamed {
			p.say(i, p.spotColour(), p.name(i))
		}
	}
	if i, ok := p.selectedPoint(); ok {
		box := viz.Around(p.at(i), p.radius+9)
		p.Outline(box, 4, 2.5, p.selectedPen().Color)
		p.labels.taken = append(p.labels.taken, box)
		p.say(i, p.Theme.Accent, p.name(i))
		for _, path := range p.pathsFrom(i) {
			p.path(path, 1, p.key(AsArrow, "its way to a live point", viz.Solid(p.Theme.Accent, 2)))
		}
	}
	if ends, ok := p.selectedEnds(); ok {
		p.Line(p.at(ends.First), p.at(ends.Last), p.key(AsLine, "selected", viz.Solid(p.Theme.Accent, 4)))
		p.ring(ends.First, p.Theme.Accent, p.name(ends.First))
		p.ring(ends.Last, p.Theme.Accent, p.name(ends.Last))
	}
}

func (v *Painter) selectedPen() viz.Pen {
	return v.key(AsSquare, "selected", viz.Solid(v.Theme.Accent, 2.5))
}

func (v *Painter) spotPen() viz.Pen {
	if v.Spotlight.Broken {
		return v.key(AsSquare, cmp.Or(v.Spotlight.Name, "witness"), viz.Solid(v.spotColour(), 2.5))
	}
	return v.key(AsSquare, "in question", viz.Solid(v.spotColour(), 2.5))
}

// pathsFrom are a dead point's left and right paths.
func (m *Moment) pathsFrom(i trace.PointID) []trace.Path {
	if m.Here() == 0 || !m.Method.HasDividers || !m.State.Dead(m.Turn(), i) {
		return nil
	}
	return []trace.Path{m.State.Path(m.Turn(), i, false), m.State.Path(m.Turn(), i, true)}
}

// selectedEnds are the two points of a selected tangent or interval, or a divider's Landing twice.
func (m *Moment) selectedEnds() (trace.Range, bool) {
	s := m.Selected
	if t, ok := m.Event(s.Step).(trace.Tangent); ok && s.Thing == ATangent && m.TurnAt(s.Step) == m.Turn() {
		return trace.Range{First: t.P, Last: t.Q}, true
	}
	d, ok := m.State.Divider(m.Turn(), s.Slot)
	if !ok || s.Turn != m.Turn() || (s.Thing != ADivider && s.Thing != AnInterval) {
		return trace.Range{}, false
	}
	other := d
	if s.Thing == AnInterval {
		other, _ = m.State.Divider(m.Turn(), d.Partner)
	}
	return trace.Range{First: d.Landing, Last: other.Landing}, true
}
