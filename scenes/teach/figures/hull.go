package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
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
	s.legend(s.dotKey("live: a corner of the hull", s.Theme.Ink), s.crossKey("dead: not a corner", s.Theme.Faint))
	s.verdict(s.Theme.Accent, fmt.Sprintf("The ringed point is %s. The hull has %d corners.",
		pick(isCorner, "live: the hull turns at it", "dead: take it away and the hull is the same"), len(corners)))

	p := plane{s, s.room, viz.V(80, 40), t.Points}
	p.wash(corners, s.Theme.Faint)
	for series, ids := range [][]trace.PointID{upper, lower} {
		col, middle := s.Theme.Series(series), len(ids)/2
		p.chain(ids, viz.Solid(col, thick))
		p.name(p.at(ids[middle-1]).Lerp(p.at(ids[middle]), 0.5), pick(series == 0, above, below), pick(series == 0, "upper chain", "lower chain"), col)
	}
	held, hover, focused := s.track("point", viz.Around(p.place(loose), reach))
	if held {
		s.set("x", s.nearest("x", func(x int) viz.Vec { return p.place(geom.Point{X: float64(x)}) }))
		s.set("y", s.nearest("y", func(y int) viz.Vec { return p.place(geom.Point{Y: float64(y)}) }))
	}
	if focused {
		s.nudge("x", ui.KeyLeft, ui.KeyRight)
		s.nudge("y", ui.KeyDown, ui.KeyUp)
	}
	s.halo(p.place(loose), held || hover)
	for _, i := range without(span(0, trace.PointID(len(t.Points)-1)), corners) {
		s.cross(p.at(i), s.Theme.Faint)
	}
	for _, i := range corners {
		s.Disc(p.at(i), dotRadius, s.Theme.Ink)
	}
}
