package stage

import (
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	chartsHeight = 78
	// planeShare is the most that a plane takes of the width, beside the threads of its points.
	planeShare = 0.45
	// mostDetailed is the most points on which a race draws the steps of a merge.
	mostDetailed = 256
)

// race lays out two runs on one clock: each with its plane, its points' journeys and its lanes, and under both their counts.
func (s *Stage) race(both pair, area viz.Rect) {
	p := both[0]
	var runners [2]machineview.Runner
	for side, own := range both {
		runners[side] = machineview.Runner{Name: runName(own), Moment: own.Now}
	}
	words := p.Panel(area.CutBottom(sentenceHeight(twoLines)))
	area.CutBottom(ui.Gap)
	p.fitted(words, machineview.Verdict(runners), p.Theme.Ink)

	charts := p.Panel(area.CutBottom(chartsHeight))
	area.CutBottom(ui.Gap)
	now, _ := p.Replay.Clock()
	measures := []machineview.Measure{machineview.Moved, machineview.Work, machineview.Misses}
	for i, measure := range measures {
		cell := charts.Column(i, len(measures), 3*ui.Gap)
		machineview.Race(&p.Canvas, cell, runners, now, measure)
		p.Tip(cell, measure.Meaning+" The curves run along model time.")
	}

	defer p.scoped(sideScope, s.side.draw, takeSide(p, &area))
	journeys := [2]machine.Journeys{both[0].Now.Machine.Journeys, both[1].Now.Machine.Journeys}
	compared := journeys[0].Every > 0 && journeys[1].Every > 0 && journeys[0].Packs != journeys[1].Packs
	both.halves(area, func(side int, p *pane, half viz.Rect) {
		inner := p.Panel(half)
		s.lanes[side].draw(p, inner.CutBottom(lanesHeight(p, false)))
		overview(p)
		if !compared {
			s.pictures[side].named(p, side, inner)
			return
		}
		heading, pic := headingRow(p, side, &inner), &s.pictures[side]
		pic.steer(p, pic.diagram(p, inner.CutLeft(min(inner.H, inner.W*planeShare))))
		inner.CutLeft(ui.Gap)
		machineview.Journeys(&p.Canvas, inner, p.Now)
		runHeading(p, side, heading, pic.distortion(p))
	})
}

// overview leaves out of a racing run's picture what goes by too fast to read.
func overview(p *pane) {
	m := p.Paint
	m.Overview, p.Rows = true, false
	if len(m.Points) <= mostDetailed || !m.Method.Sorted {
		return
	}
	m.Steps = slices.DeleteFunc(m.Steps, func(s trace.Step) bool {
		const topDepth = 2
		n := m.Node(m.Owner(s))
		return n.Depth > topDepth || (n.Depth == topDepth && n.Level > 0 && s != n.Close)
	})
}
