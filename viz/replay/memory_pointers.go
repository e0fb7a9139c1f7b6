package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

func (a *array) frame(r trace.Range, col viz.Color) {
	if r.First != trace.None {
		a.Outline(a.run(r).Inset(-1.5, -2), 4, 2, col)
	}
}

func single(i trace.PointID) trace.Range { return trace.Range{First: i, Last: i} }

func (v *Painter) touchedPen() viz.Pen {
	return v.key(AsSquare, "used now", viz.Solid(v.Theme.Focus, 2))
}

func (a *array) dyingColour() viz.Color {
	return a.key(AsSquare, "dies now", viz.Solid(a.Theme.Bad, 2)).Color
}

// pointers draws what the steps read and write, then the selection. Only the step in focus gets arrows.
func (a *array) pointers() {
	for _, s := range a.drawnSteps() {
		a.touched(a.Event(s))
	}
	a.arrows(a.Event(a.Step))
	for _, i := range a.Spotlight.Points[:min(len(a.Spotlight.Points), mostMarks)] {
		a.frame(single(i), a.spotPen().Color)
		if p := a.State.Point(a.turn, i); a.Spotlight.Parents && p.Marks > 0 {
			pen := a.key(AsArrow, "parents", viz.Solid(a.Theme.Focus, 1.5))
			a.link(a.foot(i), a.knob(p.LeftPar), 1, pen)
			a.link(a.foot(i), a.knob(p.RightPar), 1, pen)
		}
	}
	if i, ok := a.selectedPoint(); ok {
		a.frame(single(i), a.selectedPen().Color)
		for _, path := range a.pathsFrom(i) {
			a.path(path, 1, a.Theme.Accent)
		}
	}
}

func (a *array) touched(e trace.Event) {
	used := func(ids ...trace.PointID) {
		for _, i := range ids {
			a.frame(single(i), a.touchedPen().Color)
		}
	}
	switch e := e.(type) {
	case trace.Push:
		used(e.Point)
	case trace.Pop:
		a.frame(single(e.Point), a.dyingColour())
		used(e.By)
	case trace.Follow:
		used(e.Path.From)
	case trace.Probe:
		used(e.P.At, e.Q.At)
	case trace.Tangent:
		used(e.P, e.Q)
	case trace.Survive:
		if e.Alive && a.Ease > 0 {
			a.frame(e.Kept, a.key(AsSquare, "survives", viz.Solid(a.Theme.Good, 2)).Color.Fade(a.Ease))
		}
	case trace.Mark:
		a.frame(trace.Range{First: e.First, Last: e.Last}, a.dyingColour())
	}
}

func (a *array) arrows(e trace.Event) {
	switch e := e.(type) {
	case trace.Follow:
		a.path(e.Path, a.Ease, a.Theme.Focus)
	case trace.Probe:
		bar := a.key(AsLine, "candidates", viz.Solid(a.Theme.Focus, 4)).Color
		for _, l := range []trace.Look{e.P, e.Q} {
			before, after := a.run(l.Before), a.run(l.After)
			a.Round(viz.R(viz.Lerp(before.X, after.X, a.Ease), a.row.Y-9, viz.Lerp(before.W, after.W, a.Ease), 4), 2, bar)
		}
	case trace.Wrap:
		a.hop("Wrapper", a.knob(e.Slot), a.knob(e.Wrapper), a.Ease, viz.Solid(a.Theme.Focus, 2))
	case trace.Mark:
		pen := viz.Solid(a.Theme.Bad, 1.5)
		a.hop("LeftPar", a.foot(e.First), a.knob(e.LeftPar), a.Ease, pen)
		a.hop("RightPar", a.foot(e.Last), a.knob(e.RightPar), a.Ease, pen)
	}
}

func (a *array) foot(i trace.PointID) viz.Vec { return a.cell(i).At(0.5, 1) }

func (a *array) link(from, to viz.Vec, part float64, pen viz.Pen) {
	if part > 0 && from != to {
		a.Arrow(from, from.Lerp(to.Sub(to.Sub(from).Unit().Mul(3)), min(part, 1)), pen)
	}
}

// hop is a link with the pointer's name on it, or in the legend where the strip is too low for that.
func (a *array) hop(name string, from, to viz.Vec, part float64, pen viz.Pen) {
	a.link(from, to, part, pen)
	switch {
	case part <= 0 || from == to:
	case a.roomy:
		a.hops = append(a.hops, label{at: from.Lerp(to, 0.5), text: name, colour: pen.Color, strong: true})
	default:
		a.key(AsArrow, "pointer", pen)
	}
}

// path draws the pointers one after another: leaf link, parent, Wrapper, Landing.
func (a *array) path(p trace.Path, part float64, col viz.Color) {
	pen, from := viz.Solid(col, 2), p.From
	if p.Leaf != trace.None && part > 0 {
		a.Hop(a.cell(from).At(0.5, 0), a.cell(p.Leaf).At(0.5, 0), 10, min(1, 4*part), a.key(AsArrow, "over A: leaf link", pen))
		from = p.Leaf
	}
	if p.Parent != trace.None {
		a.hop(parentName(p), a.foot(from), a.knob(p.Parent), 4*part-1, pen)
		a.hop("Wrapper", a.knob(p.Parent), a.knob(p.Wrapper), 4*part-2, pen)
		a.hop("Landing", a.knob(p.Wrapper), a.foot(p.To), 4*part-3, pen)
	}
	a.frame(single(p.To), col.Fade(4*part-3))
}

func parentName(p trace.Path) string {
	if p.Right {
		return "RightPar"
	}
	return "LeftPar"
}
