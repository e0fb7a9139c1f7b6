package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// pivotFigure cuts two quarter hulls at a pivot, and merges the two buckets with or without copies.
var pivotFigure = Figure{
	Name:    "pivot",
	handles: []handle{number("pivot", 1, 7, 4), choice("stage", "lists", "cut", "copies", "joined")},
	draw:    drawPivot,
}

// pivotPoints are numbered from left to right. The first list has a long edge over much of the second.
var (
	pivotPoints = pointsOf(0.5, 0, 1.5, 27, 2.5, 33, 3.5, 38, 4.5, 42, 5.5, 45, 6.5, 92, 7.5, 48, 8.5, 98)
	pivotLists  = [2][]trace.PointID{{1, 6, 8}, {0, 2, 3, 4, 5, 7}}
)

// partition is what the algorithm does with one pivot.
type partition struct {
	// left and right are each list's elements whose HOME is that bucket, and copies those that the left one also gets.
	left, right [2][]trace.PointID
	copies      []trace.PointID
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
	var taken [2]int32
	for bucket, fill := range own[trace.Fill](t, t.Node(lastPartition(t)))[:pivot+1] {
		for _, slice := range fill.Slices {
			taken[slice.List] = slice.Hi
			if bucket == pivot && slice.Copy {
				cut.copies = append(cut.copies, pivotLists[slice.List][slice.Hi])
			}
		}
	}
	for k, list := range pivotLists {
		cut.left[k], cut.right[k] = list[:taken[k]], list[taken[k]:]
	}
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

func listOf(i trace.PointID) int { return pick(slices.Contains(pivotLists[0], i), 0, 1) }

func drawPivot(s *sheet) {
	cut := partitionAt(s.get("pivot"))
	copies := pick(s.is("stage", "copies"), cut.copies, nil)
	home := slices.Sorted(slices.Values(slices.Concat(cut.left[:]...)))
	merged := quarterOf(home, copies)
	answer := quarterOf(pivotLists[:]...)

	s.heading("Two quarter hulls and a pivot", "Drag the pivot")
	s.verdict(pivotStory(s, cut, home, answer))
	s.tabs(s.controlRow(), "stage", "The lists", "Just cut", "Cut, with copies", "The answer")
	const rowNames = 74
	names := s.room.CutLeft(rowNames)
	memory := s.room.CutBottom(2 * (rowHeight + 26))
	p := plane{s, s.room.Inset(0, gap), viz.V(9, 100), pivotPoints}
	wallX := func(pivot int) float64 { return p.at(trace.PointID(pivot)).X }
	wall := wallX(s.get("pivot"))
	if s.is("stage", "cut", "copies") {
		s.Fill(viz.Span(s.room.At(0, 0), viz.V(wall, s.room.Bottom())), s.Theme.Focus.Fade(0.06))
	}
	s.Line(viz.V(wall, s.room.Y+2*haloRadius), viz.V(wall, s.room.Bottom()), viz.Dashed(s.Theme.Focus, 2))
	s.grip("pivot", func(pivot int) viz.Vec { return viz.V(wallX(pivot), s.room.Y+haloRadius) })
	s.Disc(viz.V(wall, s.room.Y+haloRadius), dotRadius, s.Theme.Focus)

	var dead []trace.PointID
	for k, list := range pivotLists {
		p.chain(list, viz.Solid(s.Theme.Series(k), pick(s.is("stage", "lists"), medium, thin)))
	}
	switch {
	case s.is("stage", "cut", "copies"):
		p.chain(merged, viz.Solid(s.Theme.Ink, thick-1))
		dead = without(home, merged)
	case s.is("stage", "joined"):
		p.chain(answer, viz.Solid(s.Theme.Good, thick))
		dead = without(span(0, 8), answer)
	}
	for _, i := range span(0, 8) {
		if slices.Contains(dead, i) {
			s.cross(p.at(i), s.Theme.Muted)
		} else {
			s.Marker(listOf(i), p.at(i), dotRadius, s.Theme.Series(listOf(i)))
		}
		p.number(i, pick(listOf(i) == 0, above, below), s.Theme.Ink)
	}
	for _, i := range copies {
		s.Ring(p.at(i), haloRadius-3, medium, s.Theme.Focus)
		p.name(p.at(i), viz.V(1, 1), "copied", s.Theme.Focus)
	}
	s.tag(s.room, viz.V(wall, s.room.Y+haloRadius), viz.V(-1, 0), "pivot", nameFont, s.Theme.Focus)
	if s.is("stage", "cut", "copies") {
		s.Text(viz.R(names.X, s.room.Y, rowNames, textFont.Line()), viz.Left, "left", nameFont, s.Theme.Focus)
		s.Text(viz.R(names.X, s.room.Y+textFont.Line(), rowNames, textFont.Line()), viz.Left, "bucket", nameFont, s.Theme.Focus)
	}
	for k, list := range pivotLists {
		row := memory.CutTop(rowHeight + 26)
		s.Text(viz.R(names.X, row.Y, rowNames, row.H), viz.Left, fmt.Sprint("list ", k+1), nameFont, s.Theme.Series(k))
		p.elements(row, list, dead, pick(s.is("stage", "joined"), answer, list), cut.copies)
	}
}

// elements draws a list as it is stored, each element under its point, with a bar for its active range.
func (p plane) elements(row viz.Rect, list, dead, chain, crossing []trace.PointID) {
	const width = 70
	for _, i := range list {
		box := viz.R(p.at(i).X-width/2, row.Y+gap+2, width, row.H-gap-6)
		if slices.Contains(dead, i) {
			p.deadCell(box, itoa(i), nameFont)
			continue
		}
		col, tail := p.Theme.Series(listOf(i)), tailIn(chain, i)
		p.cell(box, "", noteFont, col)
		if p.is("stage", "cut") { // TAILs are the cure, so the failure is shown without them
			p.write(box.Centre(), itoa(i), nameFont, p.Theme.Ink)
			continue
		}
		p.write(box.At(0.5, 0.28), itoa(i), nameFont, p.Theme.Ink)
		p.write(box.At(0.5, 0.72), pick(tail == trace.None, "no TAIL", "TAIL "+itoa(tail)), noteFont, p.Theme.Ink)
		if tail != trace.None {
			crosses := slices.Contains(crossing, i) && !p.is("stage", "joined")
			p.Round(viz.R(p.at(tail).X+2, row.Y+4, p.at(i).X-p.at(tail).X-4, 6), 3, pick(crosses, p.Theme.Focus, col))
		}
	}
}

func pivotStory(s *sheet, cut partition, home, answer []trace.PointID) (viz.Color, string) {
	alone := quarterOf(home)
	needless, pruned := without(alone, answer), without(alone, quarterOf(home, cut.copies))
	switch {
	case s.is("stage", "lists") && len(cut.copies) == 0:
		return s.Theme.Accent, "The bar over each cell is its active range, from its TAIL to itself. None crosses this pivot."
	case s.is("stage", "lists"):
		return s.Theme.Accent, fmt.Sprintf("The bar over each cell is its active range, from its TAIL to itself. A purple bar crosses the pivot: %s lies to its right, but has an edge that reaches back over it.",
			pick(len(cut.copies) == 1, "point ", "each of points ")+listed(cut.copies))
	case s.is("stage", "cut") && len(needless) > 0:
		return s.Theme.Bad, fmt.Sprintf("The left bucket merges what it has (the thick chain) and keeps %s, under an edge of list 1. It cannot see that edge, whose right end went to the other bucket.", pointsNamed(needless))
	case s.is("stage", "cut"):
		return s.Theme.Good, "The left bucket merges what it has (the thick chain). With this pivot it keeps no point that it should not. Try another."
	case s.is("stage", "joined"):
		return s.Theme.Good, fmt.Sprintf("The buckets' chains are joined into one quarter hull: %s. Each TAIL is then set to the point before, so point %d now has TAIL %d.", listed(answer), answer[1], answer[0])
	case len(cut.copies) == 0:
		return s.Theme.Accent, "No active range crosses this pivot, so nothing is copied."
	case len(pruned) == 0:
		return s.Theme.Accent, fmt.Sprintf("The left bucket also gets a copy of %s. Here that kills nothing more. After the merge the copies are dropped.", pointsNamed(cut.copies))
	}
	return s.Theme.Good, fmt.Sprintf("The left bucket also gets a copy of %s. Now it has both ends of the edge above, and kills %s. Then it drops the copies: the originals are in the right bucket.",
		pointsNamed(cut.copies), pointsNamed(pruned))
}
