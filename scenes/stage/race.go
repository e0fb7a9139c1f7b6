package stage

import (
	"slices"

	"github.com/hullscope/hullscope/internal/machine"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const chartsHeight, movesHeight = 82, 52

// race lays out two runs on one clock: each with its plane, its moves and its lanes, and under both their counts.
func (s *Stage) race(both pair, area viz.Rect) {
	p, roomy := both[0], area.H >= roomyHeight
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

	withMoves := machine.KnowsMoves(both[0].Run.Trace) && machine.KnowsMoves(both[1].Run.Trace)
	most := max(both[0].Now.Machine.MostMoves, both[1].Now.Machine.MostMoves)
	both.halves(area, func(side int, p *pane, half viz.Rect) {
		inner := p.Panel(half)
		s.lanes[side].draw(p, inner.CutBottom(lanesHeight(p, false)))
		inner.CutBottom(ui.Tight)
		if withMoves && most > 0 && (roomy || inner.H > leastPlaneHeight+movesHeight+2*replay.LegendRow) {
			moves := machine.Moves(p.Run.Trace, p.Paint.State)
			if p.Paint.Turn() != 0 {
				slices.Reverse(moves) // the plane above is turned round
			}
			machineview.MovesStrip(&p.Canvas, inner.CutBottom(movesHeight), moves, most, machineview.RunnerPen(p.Theme, side).Color)
		}
		s.planeOf(side).named(p, side, inner)
	})
}
