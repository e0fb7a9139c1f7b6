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
	Spec experiment.Spec
	Cell experiment.Cell
	// Shown is the value of the set on show, or NaN if that is not one of the cell's.
	Shown float64
	// Credit, if set, says who found the expected value.
	Credit string
	// Paper makes it a figure that stands alone, with no sentences.
	Paper bool
}

// Bar is where a bin was drawn. Its column is the whole height, so that a lone outlier is easy to click.
type Bar struct {
	Column viz.Rect
	Bin    experiment.Bin
	Tip    string
}

// Title says which sets these are.
func (h Histogram) Title() string {
	return fmt.Sprintf("%s, n = %s: %s", h.Spec.Name(h.Cell.Series), viz.Count(h.Cell.N), viz.Counted(h.Cell.Trials, "set"))
}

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
	if h.Spec.Measure.Whole() {
		lo -= 0.5
	}
	return lo, lo + h.Cell.Histogram.Width
}

// Draw fills r, and returns the bars' places.
func (h Histogram) Draw(c *viz.Canvas, r viz.Rect) (bars []Bar) {
	// A bar is never so low that it cannot be seen, nor so narrow.
	const least = 3
	words := "Mean " + meanAndTheory(h.Cell) + "."
	if h.Paper {
		words = fmt.Sprintf("%s, %s", h.Spec.Name(h.Cell.Series), size(h.Cell.N))
	}
	r.CutTop(c.Paragraph(r, words, viz.Body, c.Theme.Ink))
	if h.Credit != "" && !math.IsNaN(h.Cell.Theory) {
		r.CutTop(c.Paragraph(r, "Theory: "+h.Credit+".", viz.Body, c.Theme.Muted))
	}
	col := StyleOf(h.Spec, h.Cell.Series).Color(c.Theme)
	meanPen, theoryPen := viz.Solid(c.Theme.Ink, 1.5), viz.Pen{Color: c.Theme.Ink, Width: 3, Dash: 3}
	keys := []plot.Key{plot.Swatch(viz.Counted(h.Cell.Trials, "set"), c.Theme.Tint(col, 0.6)), lineKey("mean", meanPen)}
	if !math.IsNaN(h.Cell.Theory) {
		keys = append(keys, lineKey("expected", theoryPen))
	}
	normalPen := viz.Solid(col.Mix(c.Theme.Ink, 0.5), 2.5)
	if h.hasNormal() {
		keys = append(keys, lineKey("normal, "+formula("σ = ")+viz.Number(h.Cell.Deviation(), 3), normalPen))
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
	h.drawNormal(frame, normalPen)
	upright := func(x float64, pen viz.Pen) {
		if foot := frame.At(x, 0); !math.IsNaN(x) {
			c.Line(foot, viz.V(foot.X, frame.Area.Y), pen)
		}
	}
	upright(h.Cell.Mean, meanPen)
	upright(h.Cell.Theory, theoryPen)
	return bars
}

// hasNormal is false for a measure that is 0 or 1, and for values that have no finite spread to match.
func (h Histogram) hasNormal() bool {
	law := experiment.Theory(h.Spec.Measure, h.Cell.Distribution)
	return h.Spec.Measure != experiment.Convex && len(h.Cell.Histogram.Bins) > 2 && law.Settles(experiment.Variance)
}

// normal is how many sets a bin at x would hold, under the normal law with the trials' mean and variance.
func (h Histogram) normal(x float64) float64 {
	z := (x - h.Cell.Mean) / h.Cell.Deviation()
	return float64(h.Cell.Trials) * h.Cell.Histogram.Width / h.Cell.Deviation() * math.Exp(-z*z/2) / math.Sqrt(2*math.Pi)
}

func (h Histogram) drawNormal(f plot.Frame, pen viz.Pen) {
	const steps, deviations = 96, 4
	if !h.hasNormal() {
		return
	}
	defer f.Clip(f.Area)()
	path := make([]viz.Vec, steps+1)
	for i := range path {
		x := h.Cell.Mean + viz.Lerp(-deviations, deviations, float64(i)/steps)*h.Cell.Deviation()
		path[i] = f.At(x, h.normal(x))
	}
	f.Path(path, pen)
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
	if h.hasNormal() {
		reach = append(reach, viz.V(h.Cell.Mean, h.normal(h.Cell.Mean)))
	}
	if h.Cell.Min.Value == h.Cell.Max.Value {
		// One value alone has a bin too narrow to label.
		margin := max(1, h.Cell.Mean/100)
		reach = append(reach, viz.V(h.Cell.Mean-margin, 0), viz.V(h.Cell.Mean+margin, 0))
	}
	title := h.Spec.Measure.Title()
	if h.Paper {
		title = h.Spec.Gauge(h.Cell.Algorithm).Title()
	}
	x := plot.Axis{Title: title, Floating: true, Whole: h.Spec.Measure.Whole()}
	return plot.NewFrame(c, r, x, plot.Axis{Title: "Sets", Upright: true, Whole: true}, reach)
}

func (h Histogram) tip(b experiment.Bin) string {
	width := h.Cell.Histogram.Width
	values := toPrecision(b.Lo, width) + " to " + toPrecision(b.Lo+width, width)
	if h.Spec.Measure.Whole() {
		values = Figure(b.Lo)
		if width > 1 {
			values += " to " + Figure(b.Lo+width-1)
		}
	}
	return fmt.Sprintf("%s with %s. The first has seed %d.", viz.Counted(b.Count, "set"), values, b.Example.Seed)
}
