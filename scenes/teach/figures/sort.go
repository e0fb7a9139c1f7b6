package figures

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// sortFigure merges four sorted lists of numbers by sample, pivots and buckets.
var sortFigure = Figure{
	Name: "sort", least: viz.V(540, phone.Y), draw: drawSort,
	handles: []handle{choice("stage", "lists", "sample", "pivots", "buckets", "merged")},
}

var sortKeys = []float64{12, 25, 58, 83, 7, 31, 44, 70, 19, 49, 64, 91, 36, 77, 95}

// sortRun is Algorithm 2 on points of a rising arc. None of them can die, so it sorts them by x.
func sortRun() *trace.Trace {
	return record(onArc(sortKeys), algo.Options{Algorithm: algo.Multiway, Sample: algo.StrideHalfR, Pivot: algo.StrideHalfR, Base: 4})
}

// onArc lifts numbers below 100 onto a curve that rises and turns right.
func onArc(xs []float64) []geom.Point {
	points := make([]geom.Point, len(xs))
	for i, x := range xs {
		points[i] = geom.Point{X: x, Y: x * (200 - x)}
	}
	return points
}

func drawSort(s *sheet) {
	t := sortRun()
	id := lastPartition(t)
	call, lists, stage := t.Node(id), t.Lists(id), s.get("stage")
	ranked, pivots := own[trace.Rank](t, call)[0].Points, own[trace.Pivots](t, call)[0].Points
	var buckets [][]trace.PointID
	largest := 0
	for _, child := range call.Children {
		heads := own[trace.Trim](t, t.Node(child))[0].Kept.Heads
		buckets, largest = append(buckets, heads), max(largest, len(heads))
	}

	s.heading("Merging sorted lists in parallel", "Press the stages in turn")
	s.verdict(s.Theme.Accent, []string{
		fmt.Sprintf("%d sorted lists hold %d numbers. Taking the least number again and again is %[2]d steps, "+
			"and each waits for the one before.", len(lists), len(sortKeys)),
		fmt.Sprintf("Every second number of each list goes into the sample. It has only %d numbers, so it is cheap to put in order.",
			len(ranked)),
		fmt.Sprintf("Every second number of the ordered sample is a pivot. The %d pivots cut every list at the same values.", len(pivots)),
		fmt.Sprintf("The slices between two pivots make a bucket. The largest has %d numbers.", largest),
		fmt.Sprintf("The %d buckets are merged at the same time. Each holds smaller numbers than the next, "+
			"so laid end to end they are the answer.", len(buckets)),
	}[stage])
	s.tabs(s.controlRow(), "stage", "Lists", "Sample", "Pivots", "Buckets", "Merged")

	const rowNames, rows = 68, 7
	names := s.room.CutLeft(rowNames)
	row := func(r viz.Rect, k float64) viz.Rect { return viz.R(r.X, r.Y+gap+k*r.H/rows, r.W, rowHeight+2) }
	sorted := firstChain(t)
	box := func(k float64, i trace.PointID) viz.Rect {
		return row(s.room, k).Column(slices.Index(sorted, i), len(sorted), gap/2)
	}
	series := map[trace.PointID]int{}
	cell := func(k float64, i trace.PointID) {
		s.cell(box(k, i), fmt.Sprint(t.Points[i].X), series[i], true)
	}
	for b, heads := range pick(stage >= 3, buckets, nil) {
		ground := box(0, heads[0]).Union(box(rows-1.2, heads[len(heads)-1]))
		s.Round(ground.Inset(-1, -gap/2), 6, s.Theme.Page)
		s.Text(row(s.room, rows-1.9).Meet(ground), viz.Centre, fmt.Sprint("bucket ", b+1), viz.Strong, s.Theme.Muted)
	}
	for k, list := range lists {
		y := 0.92 * float64(k)
		s.Text(row(names, y), viz.Left, fmt.Sprint("list ", k+1), viz.Body, s.InkOf(k))
		for place, i := range list.Heads {
			series[i] = k
			cell(y, i)
			if place > 0 {
				s.Line(box(y, list.Heads[place-1]).At(1, 0.5), box(y, i).At(0, 0.5), viz.Solid(s.InkOf(k), thin))
			}
			if stage >= 1 && slices.Contains(ranked, i) {
				s.Frame(box(y, i), s.Theme.Ink)
			}
		}
	}
	if stage >= 1 {
		s.Text(row(names, 4.1), viz.Left, "sample", viz.Body, s.Theme.Ink)
		for _, i := range ranked {
			cell(4.1, i)
			s.Frame(box(4.1, i), pick(stage >= 2 && slices.Contains(pivots, i), s.Theme.Focus, s.Theme.Ink))
		}
	}
	for _, i := range pick(stage >= 2, pivots, nil) {
		x := box(0, i).Right() + gap/4
		s.Line(viz.V(x, s.room.Y), viz.V(x, s.room.Bottom()-gap), s.PivotPen())
		if stage == 2 {
			s.Text(box(4.85, i).Inset(-2, 0), viz.Centre, "pivot", viz.Small, s.Theme.Focus)
		}
	}
	if stage == 4 {
		s.Text(row(names, rows-1.2), viz.Left, "merged", viz.Body, s.Theme.Ink)
		for _, i := range slices.Concat(buckets...) {
			cell(rows-1.2, i)
		}
	}
}
