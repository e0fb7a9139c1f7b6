package figures

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/plot"
)

// These figures draw recurrences, and measure nothing.
var (
	// forksFigure starts n tasks one by one, and by halving.
	forksFigure = Figure{Name: "forks", least: phone, draw: drawForks, handles: []handle{number("log", 1, 5, 3)}}
	// levelsFigure adds up the logarithms of the merges on one path, for halves and for the paper's split.
	levelsFigure = Figure{Name: "levels", least: phone, draw: drawLevels, handles: []handle{number("log", 12, 40, 36)}}
	// waitsFigure lays out the calls on the longest path of the sort, with a row for each depth.
	waitsFigure = Figure{Name: "waits", least: viz.V(500, phone.Y), draw: drawWaits, handles: []handle{number("roots", 1, 5, 4)}}
)

func drawForks(s *sheet) {
	n := 1 << s.get("log")
	s.heading("Starting n tasks", "Drag the slider")
	s.keepLegend()
	say := s.keepVerdict()
	s.slider(s.controlRow(), "log", fmt.Sprintf("n = %d tasks", n))
	var longest [2]int
	for side, title := range []string{"One by one", "By halving"} {
		r := s.room.Column(side, 2, margin)
		s.Text(r.CutTop(rowHeight), viz.Centre, title, viz.Strong, s.Theme.Ink)
		r = r.Inset(0, gap)
		at := func(lo, hi, depth int) viz.Vec { return r.At(float64(lo+hi)/float64(2*n), float64(depth)/float64(n-1)) }
		var start func(lo, hi, depth int)
		start = func(lo, hi, depth int) {
			ink := s.ExplainFill(diagram.AsDot, "a task, ready to work", s.Theme.Good)
			longest[side] = max(longest[side], depth)
			if middle := pick(side == 0, lo+1, (lo+hi)/2); hi-lo > 1 {
				ink = s.ExplainFill(diagram.AsDot, "a fork; time runs down", s.Theme.Muted)
				s.Path([]viz.Vec{at(lo, middle, depth+1), at(lo, hi, depth), at(middle, hi, depth+1)}, viz.Solid(s.Theme.Faint, thin))
				start(lo, middle, depth+1)
				start(middle, hi, depth+1)
			}
			s.Disc(at(lo, hi, depth), min(dotRadius, r.W/float64(3*n)), ink)
		}
		start(0, n, 0)
	}
	say(s.Theme.Accent, fmt.Sprintf("Both ways make %s. One by one, the last task waits for %d of them. By halving, it waits for %d, "+
		"which is log n.",
		viz.Counted(n-1, "fork"), longest[0], longest[1]))
}

func drawLevels(s *sheet) {
	logN := float64(s.get("log"))
	// Each merge is a bar of width 1, so a path's area is its sum. The paper's split comes first.
	var paths [2][]viz.Vec
	var sums [2]float64
	for k := range paths {
		for size := logN; size > math.Log2(logN); size = pick(k == 0, size*5/6, size-1) {
			paths[k], sums[k] = append(paths[k], viz.V(float64(len(paths[k])+1), size)), sums[k]+size
		}
	}
	s.heading("Adding up the longest path", "Drag the slider")
	s.keepLegend()
	s.verdict(s.Theme.Good, fmt.Sprintf("In pairs, %d bars add up to %.1f × log n, and that factor grows with n.\n"+
		"With the paper's split, %d bars add up to %.1f × log n, and the factor never reaches 6.",
		len(paths[1]), sums[1]/logN, len(paths[0]), sums[0]/logN))
	s.slider(s.controlRow(), "log", viz.Math(fmt.Sprintf("n = 2^{%d}", s.get("log"))))
	x, y := plot.Axis{Title: "merges, from the top down", Whole: true}, plot.Axis{Title: "log m, for m points", Upright: true}
	frame, ok := plot.NewFrame(s.Canvas, s.room, x, y, paths[1])
	if !ok {
		return
	}
	names := []string{viz.Typeset("$m^{1/6}$ parts: 5/6 of the last"), "pairs: 1 less than the last"}
	for k, path := range slices.Backward(paths[:]) {
		for _, merge := range path {
			s.Fill(viz.Span(frame.At(merge.X-0.9, merge.Y), frame.At(merge.X, 0)), s.ExplainFill(diagram.AsBand, names[k], s.InkOf(k)))
		}
	}
}

func drawWaits(s *sheet) {
	const mostRows, namesWidth = 6, 130
	roots := s.get("roots")
	logN := 1 << roots
	s.heading("The calls on the longest path", "Drag the slider")
	s.note("Each box is one call's own steps, and is log r wide. The path goes through every box.")
	s.verdict(s.Theme.Accent, fmt.Sprintf("Every row adds up to %d, which is log n. The top row is followed by log log n = %d more. "+
		"So the path has %d rows of %[1]d, or %[4]d in all.", logN, roots, roots+1, (roots+1)*logN))
	s.slider(s.controlRow(), "roots", "n = "+viz.Count(int64(1)<<logN))
	names := s.room.CutLeft(namesWidth)
	rows, height := s.Rows(s.room, names), s.room.H/mostRows
	for depth := range roots + 1 {
		row, logR := s.room.CutTop(height).Inset(0, gap/2), logN>>depth
		rows.Title(row, "r = "+viz.Count(int64(1)<<logR), s.Theme.Ink, false)
		for k := range 1 << depth {
			captions := []string{"log r = " + itoa(logR), itoa(logR)}
			s.DrawNode(row.Column(k, 1<<depth, 0), diagram.Node{Progress: diagram.AtWork, Captions: captions})
		}
	}
}
