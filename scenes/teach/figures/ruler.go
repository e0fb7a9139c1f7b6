package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// rulerFigure rolls a line over H1, through each of its edges and the tangent.
var rulerFigure = Figure{
	Name: "ruler", least: phone, draw: drawRuler,
	handles: []handle{number("roll", 0, 5, 1)},
}

func drawRuler(s *sheet) {
	t := record(twoHulls, algo.Options{Algorithm: algo.Presorted, Leaf: len(leftHull)})
	tangent := own[trace.Tangent](t, top(t))[0]
	var rests []trace.Range
	for _, i := range hullIDs[0][1:] {
		rests = append(rests, trace.Range{First: i - 1, Last: i})
	}
	rests = slices.Insert(rests, int(tangent.P), trace.Range{First: tangent.P, Last: tangent.Q})
	rest := rests[s.get("roll")]
	over := slices.DeleteFunc(slices.Clone(hullIDs[1]), func(i trace.PointID) bool {
		return geom.Orient(twoHulls[rest.First], twoHulls[rest.Last], twoHulls[i]) <= 0
	})

	col, remark, story := s.Theme.Bad, "too high", "It clears all of H2 and touches none of it. Further out, it points higher still."
	switch {
	case rest.Last == tangent.Q:
		col, remark, story = s.Theme.Good, "the tangent", "It just touches H2, with no point above it."
	case len(over) > 0:
		remark, story = "too low", fmt.Sprintf("H2 has %s above it. Further in, it points lower still.", viz.Counted(len(over), "point"))
	}
	s.heading("A ruler rolling over H1", "Drag the ruler")
	s.keepLegend()
	s.verdict(col, fmt.Sprintf("The ruler is %s. %s", remark, story))
	s.slider(s.controlRow(), "roll", "Outwards ↔ inwards")
	p := s.plane(s.room, hullsSize, twoHulls)
	for series, ids := range hullIDs {
		p.hill(ids, series)
		p.dots(ids, ids, series)
	}
	for _, other := range rests {
		p.ray(p.at(other.First), p.at(other.Last), s.line("its other positions", viz.Dashed(s.Theme.Faint, 1)))
	}
	far := p.ray(p.at(rest.First), p.at(rest.Last), s.line("the ruler", viz.Dashed(col, thick)))
	s.grip("roll", func(roll int) viz.Vec {
		from, to := p.at(rests[roll].First), p.at(rests[roll].Last)
		return from.Add(to.Sub(from).Unit().Mul(min(to.Sub(from).Len(), p.box.H/3)))
	}, p.at(rest.First), far)
	p.name(p.at(rest.Last).Lerp(far, 0.6), remark, col)
	p.hullNames()
}
