package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// quartersFigure turns the points, so that each quarter of the hull in turn is the one that rises.
var quartersFigure = Figure{
	Name: "quarters", least: phone, draw: drawQuarters,
	handles: []handle{number("turns", 0, 3, 0)},
}

var quarterPoints = pointsOf(12, 20, -45, -6, 33, -30, 4, 45, -38, 20, -12, -14, 45, 6, -30, -34, -20, 38, 32, 33, 20, -8, 6, -45, -16, 12)

func drawQuarters(s *sheet) {
	t := record(quarterPoints, algo.Options{Algorithm: algo.Multiway})
	turns := s.get("turns")
	var quarters [][]trace.PointID
	for _, pass := range t.Node(0).Children {
		quarters = append(quarters, own[trace.Pack](t, t.Node(pass))[0].Chain)
	}
	s.heading("A hull is four quarters", "Turn the points")
	s.verdict(s.InkOf(turns), fmt.Sprintf("From the leftmost point to the highest: %s. Along a quarter both x and y rise, "+
		"so it is a sorted list, whichever of the two you sort by.", listed(quarters[turns])))
	s.tabs(s.controlRow(), "turns", "Not turned", "One quarter turn", "Two", "Three")

	const half = 52
	p := s.plane(s.room, viz.V(2*half, 2*half), nil)
	p.box = viz.Around(s.room.Centre(), min(s.room.W, s.room.H)/2-gap)
	for _, point := range t.Points {
		turned := point.Turn(turns)
		p.points = append(p.points, geom.Point{X: turned.X + half, Y: turned.Y + half})
	}
	rising := quarters[turns]
	first, last := p.at(rising[0]), p.at(rising[len(rising)-1])
	s.Fill(viz.Span(first, last), s.InkOf(turns).Fade(0.1))
	for k, ids := range quarters {
		p.chain(ids, viz.Solid(s.InkOf(k), pick(k == turns, thick, thin)))
	}
	p.dots(p.ids(), slices.Concat(quarters...), diagram.Plain)
	p.name(first, "leftmost", s.InkOf(turns))
	p.name(last, "highest", s.InkOf(turns))
	p.number(true)
}
