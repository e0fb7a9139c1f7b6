package replay

import (
	"fmt"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

func (p *Plane) survive(hull []trace.PointID, e trace.Survive) {
	neutral := p.Theme.Tint(p.Theme.Focus, 0.25)
	band := func(text string, col viz.Color) viz.Color {
		if p.Ease == 0 {
			return p.ExplainFill(diagram.AsBand, "being tested", neutral)
		}
		return neutral.Mix(p.ExplainFill(diagram.AsBand, text, col), p.Ease)
	}
	kept := p.Between(p.Turn(), hull, e.Kept)
	switch {
	case !e.Alive:
		p.halo(hull, band("dies whole", p.Theme.Tint(p.Theme.Bad, 0.25)))
		return
	case len(kept) < len(hull):
		p.halo(hull, band("ruled out", p.ruledOutInk()))
	}
	p.halo(kept, band("survives", p.Theme.Tint(p.Theme.Good, 0.3)))
}

// bend is the way that a subhull's two tangents turn, from the one that arrives to the one that leaves. It is measured and
// not taken from the verdict, since a faulty run may let a hull live that does not turn right.
type bend string

const (
	turnsRight bend = "turns right"
	straightOn bend = "goes straight on"
	turnsLeft  bend = "turns left"
)

func (r *Run) bendOf(turn trace.Turn, e trace.Survive) bend {
	at := func(i trace.PointID) geom.Point { return r.Point(turn, i) }
	switch cross := geom.Cross(at(e.In.First), at(e.In.Last), at(e.Out.First), at(e.Out.Last)); {
	case cross < 0:
		return turnsRight
	case cross > 0:
		return turnsLeft
	}
	return straightOn
}

// turnAt draws the tangents that decide a subhull's fate. They need not meet, so the one that
// leaves is also drawn from where the other arrives: there the eye can see which way they turn.
func (p *Plane) turnAt(e trace.Survive) {
	const arm = 70
	p.deciding(e.In, "arriving", 0.3)
	p.deciding(e.Out, "leaving", 0.7)
	for _, end := range []trace.PointID{e.In.First, e.In.Last, e.Out.First, e.Out.Last} {
		if end != trace.None {
			defer p.Mention(end, p.Theme.Focus, p.PointName(end))
		}
	}
	if e.In.First == trace.None || e.Out.First == trace.None {
		return
	}
	corner := p.Spot(e.In.Last)
	ahead := corner.Sub(p.Spot(e.In.First)).Unit().Mul(arm)
	leaving := p.Spot(e.Out.Last).Sub(p.Spot(e.Out.First)).Unit().Mul(arm)
	p.Line(corner, corner.Add(ahead), p.Explain(diagram.AsLine, "straight on", viz.Dashed(p.Theme.Ink, 1.5)))
	if p.Ease == 0 {
		return
	}
	way, ink := p.bendOf(p.Turn(), e), p.Theme.Bad
	if way == turnsRight {
		ink = p.Theme.Good
	}
	p.Later(func() {
		p.Convex(ink.Fade(0.3*p.Ease), corner, corner.Add(ahead), corner.Add(leaving))
		p.Arrow(corner, corner.Add(leaving), viz.Solid(ink.Fade(p.Ease), 2))
	})
	p.LabelAt(corner.Add(ahead.Lerp(leaving, 0.5)), ink, string(way))
}

func (p *Plane) deciding(t trace.Range, name string, along float64) {
	if t.First != trace.None {
		a, b := p.Spot(t.First), p.Spot(t.Last)
		p.Later(func() { p.Edge(a, b, viz.Solid(p.Theme.Focus, 3)) })
		p.LabelAt(a.Lerp(b, along), p.Theme.Focus, name)
	}
}

func (n Narrator) survive(e trace.Survive) string {
	name, first, last := HullWord(e.Hull), e.In.First == trace.None, e.Out.First == trace.None
	switch {
	case first && last && e.Alive:
		return name + " is the only hull here, so all of it stays."
	case first && e.Alive:
		return fmt.Sprintf("%s is leftmost, so part of it survives. The highest tangent leaving it is %s, so the hull keeps %s.",
			name, n.Edge(e.Out), n.Stretch(e.Kept))
	case last && e.Alive:
		return fmt.Sprintf("%s is rightmost, so part of it survives. The highest tangent arriving is %s, so the hull keeps %s.",
			name, n.Edge(e.In), n.Stretch(e.Kept))
	case first || last:
		return name + " dies whole, although it is at an end of the merge."
	}
	way := n.bendOf(n.Task.Turn, e)
	path := fmt.Sprintf("the way from the tangent arriving (%s) to the one leaving (%s) %s", n.Edge(e.In), n.Edge(e.Out), way)
	switch {
	case e.Alive && way == turnsRight:
		return fmt.Sprintf("%s survives: %s. It keeps %s.", name, path, n.Stretch(e.Kept))
	case e.Alive:
		return fmt.Sprintf("%s is kept, although %s. Only a right turn should let it live.", name, path)
	case way == turnsRight:
		return fmt.Sprintf("%s is dropped, although %s, which should let it live.", name, path)
	}
	return fmt.Sprintf("%s dies whole: %s, so the merged hull passes over it.", name, path)
}
