package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// scanFigure steps through the pushes and pops of the serial scan.
var scanFigure = Figure{
	Name: "scan", least: phone, draw: drawScan,
	handles: []handle{number("step", 1, scanSteps, 3)},
}

var scanPoints = pointsOf(4, 6, 14, 26, 24, 12, 34, 27, 44, 20, 54, 37, 65, 14, 76, 17)

const scanSteps = 12

func drawScan(s *sheet) {
	const nameWidth, cellWidth = 70, 52
	t := record(scanPoints, algo.Options{Algorithm: algo.Chain})
	step := top(t).Open + trace.Step(s.get("step"))
	state := t.At(step)
	var stack []trace.PointID
	for pushed, e := range within[trace.Push](t, top(t)) {
		if pushed <= step && !state.Dead(trace.Upper, e.Point) {
			stack = append(stack, e.Point)
		}
	}
	pop, popping := t.Event(step).(trace.Pop)

	s.heading("The scan", "Drag the slider")
	s.legend(s.dotKey("on the stack", s.Theme.Series(0)), s.crossKey("dead", s.Theme.Faint),
		key{"still to come", func(at viz.Vec) { s.Ring(at, dotRadius, 2, s.Theme.Muted) }})
	switch last := stack[len(stack)-1]; {
	case popping:
		s.verdict(s.Theme.Bad, fmt.Sprintf("Point %d is next. Point %d lies under the line from %d to %d, so it cannot be a corner: pop it.", pop.By, pop.Point, pop.Prev, pop.By))
	case s.get("step") == scanSteps:
		s.verdict(s.Theme.Good, fmt.Sprintf("Push point %d, the last. The stack is the upper chain: %s.", last, listed(stack)))
	default:
		s.verdict(s.Theme.Accent, fmt.Sprintf("Push point %d.%s", last, pick(len(stack) > 2, " The chain turns right at every point on the stack.", "")))
	}
	s.slider(s.controlRow(), "step", fmt.Sprintf("Step %d of %d", s.get("step"), scanSteps))
	row := s.controlRow()
	s.Text(row.CutLeft(nameWidth), viz.Left, "Stack", nameFont, s.Theme.Ink)
	for _, i := range stack {
		s.cell(row.CutLeft(cellWidth).Inset(2, 0), itoa(i), nameFont, s.Theme.Series(0))
	}

	p := plane{s, s.room, viz.V(80, 40), t.Points}
	if popping {
		corner := []trace.PointID{pop.Prev, pop.Point, pop.By}
		p.wash(corner, s.Theme.Bad)
		p.chain(corner, viz.Dashed(s.Theme.Bad, thin))
		s.Line(p.at(pop.Prev), p.at(pop.By), viz.Solid(s.Theme.Bad, medium))
	}
	p.chain(stack, viz.Solid(s.Theme.Series(0), thick))
	for _, i := range span(0, trace.PointID(len(t.Points)-1)) {
		switch {
		case slices.Contains(stack, i):
			s.Disc(p.at(i), dotRadius, s.Theme.Series(0))
		case state.Dead(trace.Upper, i):
			s.cross(p.at(i), pick(popping && i == pop.Point, s.Theme.Bad, s.Theme.Faint))
		default:
			s.Disc(p.at(i), dotRadius, s.Theme.Panel)
			s.Ring(p.at(i), dotRadius, 2, s.Theme.Muted)
		}
		p.number(i, above, s.Theme.Ink)
	}
}
