package stats

import (
	"fmt"
	"math"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Histogram is the spread of one cell's trials.
type Histogram struct {
	Measure experiment.Measure
	Cell    experiment.Cell
	// Shown is the value of the set on show, or NaN if that is not one of the cell's.
	Shown float64
	// Credit, if set, says who found the expected value.
	Credit string
}

// Bar is where a bin was drawn. Its column is the whole height, so that a lone outlier is easy to click.
type Bar struct {
	Column viz.Rect
	Bin    experiment.Bin
	Tip    string
}

// Title says which sets these are.
func (h Histogram) Title() string {
	return fmt.Sprintf("%s, n = %s: %s", h.Cell.Distribution, viz.Count(h.Cell.N), viz.Counted(h.Cell.Trials, "set"))
}

// describe is a sentence on a cell's mean.
func describe(c experiment.Cell) string { return "Mean " + meanAndTheory(c) + "." }

func meanAndTheory(c experiment.Cell) string {
	mean, verdict := withError(c.Mean, c.StdErr()), experiment.Compare(c)
	if math.IsNaN(c.Theory) {
		return fmt.Sprintf("%s; %s", mean, verdict)
	}
	return fmt.Sprintf("%s, expected %s: %s", mean, toPrecision(c.Theory, c.StdErr()), verdict)
}

// span is the part of the axis that a bin covers. A bar of whole numbers is centred on them.
func (h Histogram) span(b experiment.Bin) (lo, hi float64) {
	lo = b.Lo
	if h.Measure.Whole() {
		lo -= 0.5
	}
	return lo, lo + h.Cell.Histogram.Width
}

// Draw fills r, and returns the bars' places.
func (h Histogram) Draw(c *viz.Canvas, r viz.Rect) (bars []Bar) {
	// A bar is never so low that it cannot be seen, nor so narrow.
	const least = 3
	r.CutTop(c.Paragraph(r, describe(h.Cell), viz.Body, c.Theme.Ink))
	if h.Credit != "" && !math.IsNaN(h.Cell.Theory) {
		r.CutTop(c.Paragraph(r, "Theory: "+h.Credit+".", viz.Body, c.Theme.Muted))
	}
	col := StyleOf(h.Cell.Distribution).Color(c.Theme)
	meanPen, theoryPen := viz.Solid(c.Theme.Ink, 1.5), viz.Pen{Color: c.Theme.Ink, Width: 3, Dash: 3}
	keys := []plot.Key{plot.Swatch("sets", c.Theme.Tint(col, 0.6)), lineKey("mean", meanPen)}
	if !math.IsNaN(h.Cell.Theory) {
		keys = append(keys, lineKey("expected", theoryPen))
	}
	if !math.IsNaN(h.Shown) {
		keys = append(keys, plot.Key{Name: "the set on show", Mark: func(c *viz.Canvas, r viz.Rect) { pointer(c, r.At(0.5, 0.8)) }})
	}
	plot.Legend(c, &r, keys)
	frame, ok := h.frame(c, r)
	if !ok {
		return nil
	}
	for _, bin := range h.Cell.Histogram.Bins {
		lo, hi := h.span(bin)
		bar := viz.Span(frame.At(lo, 0), frame.At(hi, float64(bin.Count)))
		bar.W, bar.H = max(bar.W, least), max(bar.H, least)
		bar.Y = frame.Area.Bottom() - bar.H
		c.Fill(bar.Inset(0.5, 0), c.Theme.Tint(col, 0.6))
		bars = append(bars, Bar{viz.R(bar.X, frame.Area.Y, bar.W, frame.Area.H), bin, h.tip(bin)})
		if h.Shown >= bin.Lo && h.Shown < bin.Lo+h.Cell.Histogram.Width {
			c.Outline(bar, 0, 2, c.Theme.Focus)
			pointer(c, bar.At(0.5, 0))
		}
	}
	upright := func(x float64, pen viz.Pen) {
		if foot := frame.At(x, 0); !math.IsNaN(x) {
			c.Line(foot, viz.V(foot.X, frame.Area.Y), pen)
		}
	}
	upright(h.Cell.Mean, meanPen)
	upright(h.Cell.Theory, theoryPen)
	return bars
}

func pointer(c *viz.Canvas, tip viz.Vec) {
	c.Convex(c.Theme.Focus, tip.Add(viz.V(0, -1)), tip.Add(viz.V(-6, -10)), tip.Add(viz.V(6, -10)))
}

func (h Histogram) frame(c *viz.Canvas, r viz.Rect) (plot.Frame, bool) {
	reach := []viz.Vec{viz.V(h.Cell.Theory, 0)}
	for _, bin := range h.Cell.Histogram.Bins {
		lo, hi := h.span(bin)
		reach = append(reach, viz.V(lo, 0), viz.V(hi, float64(bin.Count)))
	}
	if h.Cell.Min.Value == h.Cell.Max.Value {
		// One value alone has a bin too narrow to label.
		margin := max(1, h.Cell.Mean/100)
		reach = append(reach, viz.V(h.Cell.Mean-margin, 0), viz.V(h.Cell.Mean+margin, 0))
	}
	x := plot.Axis{Title: h.Measure.Title(), Floating: true, Whole: h.Measure.Whole()}
	return plot.NewFrame(c, r, x, plot.Axis{Whole: true}, reach)
}

func (h Histogram) tip(b experiment.Bin) string {
	width := h.Cell.Histogram.Width
	values := toPrecision(b.Lo, width) + " to " + toPrecision(b.Lo+width, width)
	if h.Measure.Whole() {
		values = Figure(b.Lo)
		if width > 1 {
			values += " to " + Figure(b.Lo+width-1)
		}
	}
	return fmt.Sprintf("%s with %s. The first has seed %d.", viz.Counted(b.Count, "set"), values, b.Example.Seed)
}
