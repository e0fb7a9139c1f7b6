package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// hullFigure has one loose point among fixed ones, and the two chains of their hull.
var hullFigure = Figure{
	Name: "hull", least: phone, draw: drawHull,
	handles: []handle{number("x", 1, 79, 47), number("y", 1, 39, 24)},
}

var hullPoints = pointsOf(10, 18, 17, 30, 21, 8, 26, 20, 34, 34, 36, 13, 44, 5, 55, 16, 58, 31, 63, 9, 70, 21)

func drawHull(s *sheet) {
	loose := geom.Point{X: float64(s.get("x")), Y: float64(s.get("y"))}
	t := record(append(slices.Clone(hullPoints), loose), algo.Options{Algorithm: algo.Chain})
	upper := firstChain(t)
	var lower []trace.PointID
	for _, i := range own[trace.Pack](t, t.Node(t.Node(0).Children[1]))[0].Chain {
		lower = append(lower, t.Source(trace.Lower, i))
	}
	corners := slices.Concat(upper, lower[1:len(lower)-1])
	isCorner := slices.ContainsFunc(corners, func(i trace.PointID) bool { return t.Points[i] == loose })

	s.heading("The convex hull", "Drag the ringed point")
	s.keepLegend()
	s.verdict(s.Theme.Accent, fmt.Sprintf("The ringed point is %s. The hull has %d corners.",
		pick(isCorner, "live: the hull turns at it", "dead: take it away and the hull is the same"), len(corners)))

	p := s.plane(s.room, viz.V(80, 40), t.Points)
	p.wash(corners, s.Theme.Faint)
	p.chain(upper, s.line("upper chain", viz.Solid(s.InkOf(0), thick)))
	p.chain(lower, s.line("lower chain", viz.Solid(s.InkOf(1), thick)))
	held, hover, focused := s.track("point", viz.Around(p.place(loose), reach))
	if held {
		s.moveTo("x", s.u.In.Mouse, func(x int) viz.Vec { return p.place(geom.Point{X: float64(x)}) })
		s.moveTo("y", s.u.In.Mouse, func(y int) viz.Vec { return p.place(geom.Point{Y: float64(y)}) })
	}
	if focused {
		s.nudge("x", ui.KeyLeft, ui.KeyRight)
		s.nudge("y", ui.KeyDown, ui.KeyUp)
	}
	s.halo(p.place(loose), held || hover)
	s.ExplainFill(diagram.AsDot, "live", s.Theme.Ink)
	p.dots(p.ids(), corners, diagram.Plain)
}
