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

// pivotFigure cuts two quarter hulls at a pivot, and merges the two buckets with or without copies.
var pivotFigure = Figure{
	Name:    "pivot",
	handles: []handle{number("pivot", 1, lastPivot, 4), choice("stage", "lists", "cut", "copies", "trimmed", "again", "joined")},
	draw:    drawPivot,
}

const lastPivot, elementWidth, elementHeight = 7, 66, 40

// pivotPoints are numbered from left to right. The first list has a long edge over much of the second.
var (
	pivotPoints = pointsOf(0.5, 0, 1.5, 27, 2.5, 33, 3.5, 38, 4.5, 42, 5.5, 45, 6.5, 92, 7.5, 48, 8.5, 98)
	pivotLists  = [2][]trace.PointID{{1, 6, 8}, {0, 2, 3, 4, 5, 7}}
)

// partition is what the algorithm does with one pivot.
type partition struct {
	// home is the elements whose HOME is the left bucket, and copies those that it also gets.
	home, copies []trace.PointID
}

func pointsAt(points []geom.Point, ids []trace.PointID) (chosen []geom.Point) {
	for _, i := range ids {
		chosen = append(chosen, points[i])
	}
	return chosen
}

// partitionAt reads one cut from a real run with strides of 1, in which every point is a pivot.
func partitionAt(pivot int) (cut partition) {
	input := slices.Concat(padded(pointsAt(pivotPoints, pivotLists[0]), 8), padded(pointsAt(pivotPoints, pivotLists[1]), 8))
	t := record(input, algo.Options{Algorithm: algo.Multiway, Sample: algo.StrideHalfR, Pivot: algo.StrideHalfR, Base: 3})
	for bucket, fill := range own[trace.Fill](t, t.Node(lastPartition(t)))[:pivot+1] {
		for _, slice := range fill.Slices {
			cut.home = append(cut.home, pivotLists[slice.List][slice.Lo:slice.Hi]...)
			if bucket == pivot && slice.Copy {
				cut.copies = append(cut.copies, pivotLists[slice.List][slice.Hi])
			}
		}
	}
	slices.Sort(cut.home)
	slices.Sort(cut.copies)
	return cut
}

// quarterOf merges some of the figure's points.
func quarterOf(ids ...[]trace.PointID) []trace.PointID {
	t := record(pointsAt(pivotPoints, slices.Concat(ids...)), algo.Options{Algorithm: algo.Multiway})
	return renumber(t, pivotPoints, firstChain(t)...)
}

// tailIn is the point before i in a list, or None.
func tailIn(list []trace.PointID, i trace.PointID) trace.PointID {
	return trace.List{Tail: trace.None, Heads: list}.TailOf(slices.Index(list, i))
}

func drawPivot(s *sheet) {
	cut := partitionAt(s.get("pivot"))
	copies := pick(s.is("stage", "copies", "trimmed"), cut.copies, nil)
	home := cut.home
	merged := quarterOf(home, copies)
	if s.is("stage", "trimmed") {
		merged, copies = without(merged, copies), nil
	}
	answer := quarterOf(pivotLists[:]...)

	s.heading("Two quarter hulls and a pivot", "Drag the pivot")
	s.keepLegend()
	s.verdict(pivotStory(s, cut, home, answer))
	s.tabs(s.controlRow(), "stage", "The lists", "Just cut", "With copies", "Trimmed", "Cut again", "The answer")
	names := s.room.CutLeft(gutter)
	memory := s.room.CutBottom(2 * elementHeight)
	p := s.plane(s.room.Inset(0, gap), viz.V(9, 100), pivotPoints)
	head := func(pivot int) viz.Vec { return viz.V(p.at(trace.PointID(pivot)).X, s.room.Y+haloRadius) }
	wall := head(s.get("pivot"))
	p.Upright(wall.X, 1, s.PivotPen())
	s.grip("pivot", head, viz.V(wall.X, s.room.Bottom()))
	shown, crossing := p.ids(), cut.copies
	for k, list := range pivotLists {
		for _, i := range list[1:] {
			p.Edge(p.at(tailIn(list, i)), p.at(i), viz.Solid(s.InkOf(k), pick(s.is("stage", "lists", "again"), 2, thin)))
		}
	}
	live := shown
	switch {
	case s.is("stage", "cut", "copies", "trimmed"):
		p.Band(s.room.X, wall.X, s.ExplainFill(diagram.AsBand, "left bucket", s.Theme.Accent.Fade(0.1)))
		p.chain(merged, s.line("its chain", diagram.HullPen(s.Theme.Ink)))
		live = without(live, without(home, merged))
	case s.is("stage", "again"):
		second := min(s.get("pivot")+1, lastPivot)
		p.Band(wall.X, s.room.Right(), s.ExplainFill(diagram.AsBand, "right bucket", s.Theme.Accent.Fade(0.1)))
		p.Upright(head(second).X, 1, s.PivotPen())
		shown, crossing = without(shown, home), partitionAt(second).copies
	case s.is("stage", "joined"):
		p.chain(answer, s.line("the answer", viz.Solid(s.Theme.Good, thick)))
		live, crossing = answer, nil
	}
	rows := s.Rows(memory, names)
	for k, list := range pivotLists {
		row := memory.CutTop(elementHeight)
		rows.Title(row, fmt.Sprint("list ", k+1), s.InkOf(k), true)
		for _, i := range list {
			isLive, copied := slices.Contains(live, i), slices.Contains(copies, i)
			p.put(i, diagram.Dot{Series: k, Dead: pick(isLive, 0.0, 1), Dying: true, Copy: copied, Idle: !slices.Contains(shown, i)})
			if !slices.Contains(shown, i) {
				continue
			}
			tail := tailIn(pick(s.is("stage", "joined") && isLive, answer, list), i)
			hasTail := isLive && tail != trace.None && !s.is("stage", "cut", "copies", "trimmed")
			box := viz.R(p.at(i).X-elementWidth/2, row.Y+gap, elementWidth, row.H-gap-4)
			name := itoa(i) + pick(hasTail, ", TAIL "+itoa(tail), "")
			s.Cell(box, diagram.Cell{Name: name, Ink: s.InkOf(k), Dead: pick(isLive, 0.0, 1), Copy: copied})
			if hasTail {
				ink := s.InkOf(k)
				if slices.Contains(crossing, i) {
					ink = s.ExplainFill(diagram.AsBand, "reaches back over the pivot", s.Theme.Focus)
				}
				s.Round(viz.R(p.at(tail).X+2, row.Y+2, p.at(i).X-p.at(tail).X-4, 5), 2, ink)
			}
		}
	}
	p.number(false)
}

func pivotStory(s *sheet, cut partition, home, answer []trace.PointID) (viz.Color, string) {
	alone := quarterOf(home)
	needless, pruned := without(alone, answer), without(alone, quarterOf(home, cut.copies))
	switch {
	case s.is("stage", "lists") && len(cut.copies) == 0:
		return s.Theme.Accent, "The bar over each cell runs from its TAIL to its own point. None crosses this pivot."
	case s.is("stage", "lists"):
		return s.Theme.Accent, fmt.Sprintf("A purple bar crosses the pivot: %s lies to its right, but has a TAIL on its left, and so is copied.",
			pick(len(cut.copies) == 1, "point ", "each of points ")+listed(cut.copies))
	case s.is("stage", "again") && s.get("pivot") == lastPivot:
		return s.Theme.Accent, "The right bucket is too small to be cut again."
	case s.is("stage", "again"):
		story, needy := "The right bucket is cut again, at the next point. ", partitionAt(s.get("pivot")+1).copies
		if len(needy) == 0 {
			return s.Theme.Accent, story + "No edge reaches back over that pivot."
		}
		return s.Theme.Accent, story + fmt.Sprintf("The TAILs alone show that it must copy %s.", pointsNamed(needy))
	case s.is("stage", "cut") && len(needless) > 0:
		return s.Theme.Bad, fmt.Sprintf("The left bucket merges what it has and keeps %s, under an edge of list 1. It cannot see that edge, "+
			"whose right end went to the other bucket.", pointsNamed(needless))
	case s.is("stage", "cut"):
		return s.Theme.Good, "The left bucket merges what it has. With this pivot it keeps no point that it should not. Try another."
	case s.is("stage", "joined"):
		return s.Theme.Good, fmt.Sprintf("The buckets' chains are joined into one quarter hull: %s. "+
			"Each TAIL is then set to the point before, so point %d now has TAIL %d.", listed(answer), answer[1], answer[0])
	case len(cut.copies) == 0:
		return s.Theme.Accent, "No active range crosses this pivot, so nothing is copied."
	case s.is("stage", "trimmed"):
		return s.Theme.Good, fmt.Sprintf("The left bucket has dropped its copy of %s. Its chain no longer crosses the pivot.",
			pointsNamed(cut.copies))
	case len(pruned) == 0:
		return s.Theme.Accent, fmt.Sprintf("The left bucket also gets a copy of %s. Here that kills nothing more. "+
			"After the merge the copies are dropped.", pointsNamed(cut.copies))
	}
	return s.Theme.Good, fmt.Sprintf("The left bucket also gets a copy of %s. Now it has both ends of the edge above, and kills %s. "+
		"Then it drops the copies: the originals are in the right bucket.",
		pointsNamed(cut.copies), pointsNamed(pruned))
}
