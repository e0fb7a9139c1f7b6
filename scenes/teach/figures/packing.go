package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// packingFigure merges the same points level by level: leaving holes, packing, or packing beside dividers.
var packingFigure = Figure{Name: "packing", handles: []handle{number("level", 0, 3, 3), choice("show", "holes", "packing", "both")}, draw: drawPacking}

// packingHeights are the y of sixteen evenly spaced points, most of which stay on the hull.
var packingHeights = []float64{12, 38, 18, 73, 86, 96, 103, 52, 58, 106, 101, 92, 79, 28, 40, 12}

func evenlySpaced(heights []float64) (xy []float64) {
	for i, y := range heights {
		xy = append(xy, float64(i)+0.5, y)
	}
	return xy
}

// pairwise records a run that merges two subhulls at a time.
func pairwise(a algo.Algorithm, heights []float64, leaf int) *trace.Trace {
	return record(pointsOf(evenlySpaced(heights)...), algo.Options{Algorithm: a, Leaf: leaf, Fanout: 2})
}

// subhulls draws the chains of one level over their dead points.
func (p plane) subhulls(t *trace.Trace, nodes []trace.Node) {
	for k, n := range nodes {
		live := survivors(t, n)
		p.hill(live, k)
		for _, i := range without(span(n.Lo, n.Hi-1), live) {
			p.cross(p.at(i), p.Theme.Faint)
		}
	}
}

func drawPacking(s *sheet) {
	level := s.get("level")
	packed, divided := pairwise(algo.Packing, packingHeights, 2), pairwise(algo.Presorted, packingHeights, 2)
	var copies, intervals, marks int
	for _, n := range slices.Concat(levels(packed)[1 : level+1]...) {
		copies += len(survivors(packed, n))
	}
	for _, n := range slices.Concat(levels(divided)[1 : level+1]...) {
		intervals += len(own[trace.Dividers](divided, n))
		for _, mark := range own[trace.Mark](divided, n) {
			marks += int(mark.Last-mark.First) + 1
		}
	}

	s.heading("The array, level by level", "Drag the slider")
	switch {
	case s.is("show", "holes"):
		s.verdict(s.Theme.Bad, fmt.Sprintf("After %s of merges the array has %s. A binary search goes to the middle cell of a subhull, and may land in one.",
			viz.Counted(level, "level"), viz.Counted(marks, "hole")))
	case s.is("show", "packing"):
		s.verdict(s.Theme.Bad, fmt.Sprintf("Packing has made %d copies of %d points in %s. A point that stays on the hull is copied again at every level.",
			copies, len(packed.Points), viz.Counted(level, "level")))
	default:
		s.verdict(s.Theme.Good, fmt.Sprintf("Packing pays for the living, again at every level: %d copies so far.\nDividers pay for the dead, once each: %s marked, and %s of dividers, one for each merge. A pair with nothing between it is not drawn.",
			copies, viz.Counted(marks, "point"), viz.Counted(intervals, "pair")))
	}
	s.slider(s.controlRow(), "level", pick(level == 0, "The leaves", fmt.Sprint("After level ", level)))

	const rowNames = 66
	picture := s.room.CutTop(s.room.H * 0.33)
	picture.CutLeft(rowNames)
	p := plane{s, viz.R(picture.X, picture.Y+gap, picture.W, picture.H-3*gap), viz.V(16, 108), divided.Points}
	p.subhulls(divided, levels(divided)[level])
	for _, i := range span(0, 15) {
		p.number(i, below, s.Theme.Muted)
	}
	names := s.room.CutLeft(rowNames)
	for row := range level + 1 {
		s.Text(arrayRow(names, row), viz.Left, pick(row == 0, "leaves", fmt.Sprint("level ", row)), noteFont, s.Theme.Muted)
	}
	switch {
	case s.is("show", "holes"):
		s.arrayTitle(s.room, "Dead points left where they are")
		s.unmovedRows(s.room, divided, level, false)
	case s.is("show", "packing"):
		s.packedRows(s.room, packed, level)
	default:
		s.packedRows(s.room.Column(0, 2, margin), packed, level)
		s.arrayTitle(s.room.Column(1, 2, margin), "Dividers [ ]: nothing moves")
		s.unmovedRows(s.room.Column(1, 2, margin), divided, level, true)
	}
}

func (s *sheet) arrayTitle(r viz.Rect, title string) {
	s.Text(r.CutTop(rowHeight), viz.Left, title, nameFont, s.Theme.Ink)
}

// arrayRow is the place of the array after a level, in a column with a title and four rows.
func arrayRow(r viz.Rect, level int) viz.Rect {
	const height = 30
	r.CutTop(rowHeight)
	return viz.R(r.X, r.Y+float64(level)*(r.H-height-gap)/3, r.W, height)
}

func arrayCell(r viz.Rect, level int, i trace.PointID) viz.Rect {
	return arrayRow(r, level).Column(int(i), len(packingHeights), 2)
}

func (s *sheet) packedRows(r viz.Rect, t *trace.Trace, last int) {
	s.arrayTitle(r, "Packing: an arrow is a copy")
	was := map[trace.PointID]viz.Rect{}
	for level, nodes := range levels(t)[:last+1] {
		for k, n := range nodes {
			live := survivors(t, n)
			for place := range n.Hi - n.Lo {
				box := arrayCell(r, level, n.Lo+place)
				if int(place) >= len(live) {
					s.deadCell(box, "", noteFont)
					continue
				}
				i := live[place]
				s.cell(box, itoa(i), noteFont, s.Theme.Series(k))
				if level > 0 {
					s.Arrow(was[i].At(0.5, 1), box.At(0.5, 0), viz.Solid(s.Theme.Bad, thin))
				}
				was[i] = box
			}
		}
	}
}

func (s *sheet) unmovedRows(r viz.Rect, t *trace.Trace, last int, dividers bool) {
	for level, nodes := range levels(t)[:last+1] {
		for k, n := range nodes {
			live := survivors(t, n)
			for _, i := range span(n.Lo, n.Hi-1) {
				if slices.Contains(live, i) {
					s.cell(arrayCell(r, level, i), itoa(i), noteFont, s.Theme.Series(k))
				} else {
					s.deadCell(arrayCell(r, level, i), "", noteFont)
					s.cross(arrayCell(r, level, i).Centre(), s.Theme.Faint)
				}
			}
			for step, e := range within[trace.Dividers](t, n) {
				if dividers && e.RightLanding > e.LeftLanding+1 {
					col := pick(t.Node(t.Owner(step)).Level == level, s.Theme.Ink, s.Theme.Faint)
					s.bracket(arrayCell(r, level, e.LeftLanding).Inset(0, -5), 1, col)
					s.bracket(arrayCell(r, level, e.RightLanding).Inset(0, -5), 0, col)
				}
			}
		}
	}
}

// bracket draws a divider on one side of the cell that it lands on, 0 for the left and 1 for the right, opening away from it.
func (s *sheet) bracket(cell viz.Rect, side float64, col viz.Color) {
	lip := viz.V(12*side-6, 0)
	head, foot := cell.At(side, 0), cell.At(side, 1)
	s.Path([]viz.Vec{head.Add(lip), head, foot, foot.Add(lip)}, viz.Solid(col, 2.5))
}
