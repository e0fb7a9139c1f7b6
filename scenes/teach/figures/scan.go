package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// scanFigure steps through the pushes and pops of the serial scan.
var scanFigure = Figure{
	Name: "scan", least: phone, draw: drawScan,
	handles: []handle{number("step", 1, scanSteps, 3)},
}

var scanPoints = pointsOf(4, 6, 14, 26, 24, 12, 34, 27, 44, 20, 54, 37, 65, 14, 76, 17)

const scanSteps = 12

func drawScan(s *sheet) {
	const cellWidth = 42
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
	s.keepLegend()
	switch last := stack[len(stack)-1]; {
	case popping:
		s.verdict(s.Theme.Bad, fmt.Sprintf("Point %d is next. Point %d lies under the line from %d to %d, so it cannot be a corner: pop it.",
			pop.By, pop.Point, pop.Prev, pop.By))
	case s.get("step") == scanSteps:
		s.verdict(s.Theme.Good, fmt.Sprintf("Push point %d, the last. The stack is the upper chain: %s.", last, listed(stack)))
	default:
		s.verdict(s.Theme.Accent, fmt.Sprintf("Push point %d.%s", last,
			pick(len(stack) > 2, " The chain turns right at every point on the stack.", "")))
	}
	s.slider(s.controlRow(), "step", fmt.Sprintf("Step %d of %d", s.get("step"), scanSteps))
	row := s.controlRow()
	s.Text(row.CutLeft(gutter), viz.Left, "Stack", viz.Strong, s.Theme.Ink)
	for _, i := range stack {
		s.cell(row.CutLeft(cellWidth), itoa(i), 0, true)
	}

	p := s.plane(s.room, viz.V(80, 40), t.Points)
	if popping {
		corner := []trace.PointID{pop.Prev, pop.Point, pop.By}
		p.wash(corner, s.Theme.Bad)
		p.chain(corner, viz.Dashed(s.Theme.Bad, thin))
		s.Line(p.at(pop.Prev), p.at(pop.By), viz.Solid(s.Theme.Bad, medium))
	}
	p.chain(stack, s.line("the stack", diagram.HullPen(s.InkOf(0))))
	for _, i := range p.ids() {
		p.put(i, diagram.Dot{
			Series: pick(slices.Contains(stack, i), 0, diagram.Plain),
			Dead:   pick(state.Dead(trace.Upper, i), 1.0, 0), Dying: popping && i == pop.Point,
		})
	}
	p.number(false)
}
