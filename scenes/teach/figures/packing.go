package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// packingFigure merges the same points level by level: leaving holes, packing, or packing beside dividers.
var packingFigure = Figure{
	Name: "packing", draw: drawPacking,
	handles: []handle{number("level", 0, 3, 3), choice("show", "holes", "packing", "both")},
}

// Most of packingPoints stay on the hull.
var packingPoints = evenlySpaced([]float64{6, 32, 12, 67, 80, 90, 97, 46, 52, 100, 95, 86, 73, 22, 34, 6})

func drawPacking(s *sheet) {
	level := s.get("level")
	packed, divided := record(packingPoints, pairwise(algo.Packing, 2)), record(packingPoints, pairwise(algo.Presorted, 2))
	copies, dead := 0, len(packingPoints)
	for _, n := range slices.Concat(levels(packed)[1 : level+1]...) {
		copies += len(survivors(packed, n))
	}
	for _, n := range levels(divided)[level] {
		dead -= len(survivors(divided, n))
	}

	s.heading("The array, level by level", "Drag the slider")
	s.keepLegend()
	switch {
	case level == 0:
		s.verdict(s.Theme.Accent, "Nothing has been merged yet, so every point is live and in its own cell.")
	case s.is("show", "holes"):
		s.verdict(s.Theme.Bad, fmt.Sprintf("After level %d the array has %s. A binary search goes to the middle cell of a subhull, "+
			"and may land in one.",
			level, viz.Counted(dead, "hole")))
	case s.is("show", "packing"):
		s.verdict(s.Theme.Bad, fmt.Sprintf("Packing has made %d copies of %d points in %s. "+
			"A point that stays on the hull is copied at every level.",
			copies, len(packingPoints), viz.Counted(level, "level")))
	default:
		s.verdict(s.Theme.Good, fmt.Sprintf("Packing pays for the live points, again at every level: %d copies so far.\n"+
			"Dividers pay for the dead points, once each: %s marked.", copies, viz.Counted(dead, "point")))
	}
	s.slider(s.controlRow(), "level", pick(level == 0, "The leaves", fmt.Sprint("After level ", level)))

	names := s.room.CutLeft(gutter)
	s.subhulls(divided, levels(divided)[level]).number(true)
	rows := s.Rows(s.room, names)
	for row := range level + 1 {
		rows.Title(arrayCell(s.room, row, 0), pick(row == 0, "leaves", fmt.Sprint("level ", row)), s.Theme.Muted, false)
	}
	switch {
	case s.is("show", "holes"):
		s.unmovedRows(s.room, divided, false)
	case s.is("show", "packing"):
		s.packedRows(s.room, packed)
	default:
		s.packedRows(s.room.Column(0, 2, margin), packed)
		s.unmovedRows(s.room.Column(1, 2, margin), divided, true)
	}
}

// arrayCell is the place of a cell after a level, in a column with a title and four rows.
func arrayCell(r viz.Rect, level int, i trace.PointID) viz.Rect {
	const height = 22
	r.CutTop(rowHeight)
	return viz.R(r.X, r.Y+float64(level)*r.H/4, r.W, height).Column(int(i), len(packingPoints), 0)
}

func (s *sheet) packedRows(r viz.Rect, t *trace.Trace) {
	s.Text(viz.R(r.X, r.Y, r.W, rowHeight), viz.Left, "Packing", viz.Strong, s.Theme.Ink)
	was := map[trace.PointID]viz.Rect{}
	for level, nodes := range levels(t)[:s.get("level")+1] {
		for k, n := range nodes {
			for place, i := range survivors(t, n) {
				box := arrayCell(r, level, n.Lo+trace.PointID(place))
				s.cell(box, itoa(i), k, true)
				if level > 0 {
					s.Arrow(was[i].At(0.5, 1), box.At(0.5, 0), s.Explain(diagram.AsArrow, "a copy", viz.Solid(s.Theme.Bad, thin)))
				}
				was[i] = box
			}
		}
	}
}

func (s *sheet) unmovedRows(r viz.Rect, t *trace.Trace, dividers bool) {
	s.Text(viz.R(r.X, r.Y, r.W, rowHeight), viz.Left, pick(dividers, "Dividers", "Dead points left where they are"), viz.Strong, s.Theme.Ink)
	for level, nodes := range levels(t)[:s.get("level")+1] {
		for k, n := range nodes {
			for _, i := range span(n.Lo, n.Hi-1) {
				s.cell(arrayCell(r, level, i), itoa(i), k, slices.Contains(survivors(t, n), i))
			}
			divider := func(landing trace.PointID, left bool) diagram.Divider {
				cell := arrayCell(r, level, landing)
				return diagram.Divider{X: diagram.DividerX(cell, left), Row: viz.R(r.X, cell.Bottom(), r.W, cell.H), Ink: s.DividerInk(false)}
			}
			for _, e := range pick(dividers, own[trace.Dividers](t, n), nil) {
				drawInterval(s.Sheet, divider(e.LeftLanding, true), divider(e.RightLanding, false))
			}
		}
	}
}
