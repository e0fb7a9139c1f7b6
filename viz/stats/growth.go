package stats

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Growth is the plot of the means against n, with what they show written below it.
type Growth struct {
	Results    experiment.Results
	LogX, LogY bool
	// Chosen is the cell to point out. Its distribution's findings are the last to give up their room.
	Chosen experiment.Cell
}

// Spot is where a cell's mean was drawn.
type Spot struct {
	At   viz.Vec
	Cell experiment.Cell
}

// Tip gives the spot's exact values.
func (s Spot) Tip() string {
	return fmt.Sprintf("%s, n = %s. %s", s.Cell.Distribution, viz.Count(s.Cell.N), describe(s.Cell))
}

// curve is one distribution's part of the plot.
type curve struct {
	name  sample.Distribution
	cells []experiment.Cell
	law   experiment.Law
	fit   experiment.Fit
}

func (g Growth) curves() (all []curve) {
	for _, d := range g.Results.Spec.Distributions {
		c := curve{name: d, cells: g.Results.Of(d), law: experiment.Theory(g.Results.Spec.Measure, d)}
		if !c.law.Infinite {
			c.fit = experiment.FitGrowth(c.cells)
		}
		if len(c.cells) > 0 {
			all = append(all, c)
		}
	}
	return all
}

// Draw fills r, and returns the means' places.
func (g Growth) Draw(c *viz.Canvas, r viz.Rect) (spots []Spot) {
	curves := g.curves()
	keys := growthKeys(c.Theme, curves)
	if g.Chosen.N > 0 {
		keys = append(keys, plot.Swatch("chosen n", plot.CursorColour(c.Theme)))
	}
	plot.Legend(c, &r, keys)
	if g.LogY && slices.ContainsFunc(g.Results.Started(), func(cell experiment.Cell) bool { return cell.Mean <= 0 }) {
		r.CutTop(c.Paragraph(r, "Means of 0 are left out: a log axis has no place for them.", viz.Body, c.Theme.Muted))
	}
	g.findings(c, &r, curves)
	var reach []viz.Vec
	for _, cell := range g.Results.Started() {
		n, margin := float64(cell.N), experiment.BandErrors*cell.StdErr()
		reach = append(reach, viz.V(n, cell.Mean), viz.V(n, cell.Mean+margin), viz.V(n, cell.Theory))
	}
	for _, n := range g.Results.Spec.Sizes {
		reach = append(reach, viz.V(float64(n), math.NaN()))
	}
	x := plot.Axis{Title: "n, the number of points", Log: g.LogX, Whole: true}
	if sizes := g.Results.Spec.Sizes; len(sizes) == 1 {
		n := float64(sizes[0])
		x.Ticks, x.Format = []float64{n - 1, n, n + 1}, Figure
	}
	frame, ok := plot.NewFrame(c, r, x, plot.Axis{Log: g.LogY}, reach)
	if !ok {
		return nil
	}
	if g.Chosen.N > 0 {
		frame.Cursor(float64(g.Chosen.N))
	}
	restore := c.Clip(frame.Area)
	for _, curve := range curves {
		curve.drawLines(frame)
	}
	restore()
	for _, curve := range curves {
		spots = append(spots, curve.drawMarks(frame)...)
	}
	return spots
}

func limitPen(col viz.Color) viz.Pen { return viz.Pen{Color: col, Width: 1.5, Dash: 5} }

func growthKeys(theme *viz.Theme, curves []curve) (keys []plot.Key) {
	for _, curve := range curves {
		keys = append(keys, plot.Key{Name: string(curve.name), Mark: func(c *viz.Canvas, r viz.Rect) { StyleOf(curve.name).Mark(c, r.Centre()) }})
	}
	keys = append(keys, plot.Swatch(fmt.Sprintf("±%d standard errors", experiment.BandErrors), theme.Muted.Fade(1.5*bandOpacity)))
	some := func(has func(curve) bool) bool { return slices.ContainsFunc(curves, has) }
	if some(func(c curve) bool { return c.fit.Growth != experiment.NoFit }) {
		keys = append(keys, lineKey("fit", viz.Solid(theme.Muted, 2.5)))
	}
	if some(func(c curve) bool { return experiment.Compare(c.cells...).Verdict != experiment.NoTheory }) {
		keys = append(keys, plot.Key{Name: "theory", Mark: func(c *viz.Canvas, r viz.Rect) { theoryRing(c, r.Centre()) }})
	}
	if some(func(c curve) bool { return c.law.Limit != nil }) {
		keys = append(keys, lineKey("limit", limitPen(theme.Muted)))
	}
	return keys
}

func theoryRing(c *viz.Canvas, at viz.Vec) { c.Ring(at, ringSize, 1.2, c.Theme.Ink) }

// findings takes its room from the bottom of r. Where that is short, it says less of the curves that are not chosen.
func (g Growth) findings(c *viz.Canvas, r *viz.Rect, curves []curve) {
	const indent, share = 18, 0.42
	type note struct {
		name sample.Distribution
		text string
	}
	const everything, noSources, onlyChosen, bare = 0, 1, 2, 3
	for brevity := everything; brevity <= bare; brevity++ {
		var notes []note
		height := 0.0
		for _, curve := range curves {
			f, chosen := g.Results.Findings(curve.cells), curve.name == g.Chosen.Distribution
			if (brevity == noSources && !chosen) || brevity == bare {
				f.Source = ""
			}
			if len(g.Results.Spec.Sizes) == 1 && !curve.law.Infinite {
				// The marks of one size may hide one another, so the words give the figures.
				f.Theory = "mean " + meanAndTheory(curve.cells[0])
			}
			f.Source = strings.Replace(f.Source, curve.law.LimitText, strings.ReplaceAll(curve.law.LimitText, " ", "\u00a0"), 1)
			if brevity < onlyChosen || chosen {
				text := string(curve.name) + ": " + sentence(f.Growth, f.Theory, f.Source)
				notes, height = append(notes, note{curve.name, text}), height+textHeight(text, r.W-indent)
			}
		}
		if height > share*r.H {
			continue
		}
		area := r.CutBottom(height)
		r.CutBottom(gap)
		margin := area.CutLeft(indent)
		for _, note := range notes {
			StyleOf(note.name).Mark(c, viz.V(margin.X+gap, area.Y+viz.Body.Line()/2))
			area.CutTop(c.Paragraph(area, note.text, viz.Body, c.Theme.Ink))
		}
		return
	}
}

func (c curve) drawLines(f plot.Frame) {
	col := StyleOf(c.name).Color(f.Theme)
	for i := 1; i < len(c.cells); i++ {
		a, b := c.cells[i-1], c.cells[i]
		if f.Shows(float64(a.N), a.Mean) && f.Shows(float64(b.N), b.Mean) {
			f.Line(f.At(float64(a.N), a.Mean), f.At(float64(b.N), b.Mean), viz.Solid(col.Fade(0.6), 1))
		}
		aLow, aHigh, aKnown := band(f, a)
		bLow, bHigh, bKnown := band(f, b)
		if aKnown && bKnown && !c.law.Infinite {
			f.Convex(col.Fade(bandOpacity), aLow, aHigh, bHigh, bLow)
		}
	}
	if c.fit.Growth != experiment.NoFit {
		drawFunction(f, c.fit.At, c.fit.From, c.fit.To, viz.Solid(col, 2.5))
	}
	if c.law.Limit != nil {
		drawFunction(f, c.law.Limit, c.cells[0].N, c.cells[len(c.cells)-1].N, limitPen(col.Mix(f.Theme.Ink, 0.3)))
	}
}

// band is the two ends of a cell's confidence interval, cut off at the foot of the axis.
func band(f plot.Frame, c experiment.Cell) (low, high viz.Vec, known bool) {
	n, margin := float64(c.N), experiment.BandErrors*c.StdErr()
	return f.At(n, max(c.Mean-margin, f.Floor())), f.At(n, c.Mean+margin), f.Shows(n, c.Mean+margin)
}

// drawFunction takes steps long enough for dashes to show, which on a linear axis needs it to try many sizes.
func drawFunction(f plot.Frame, value func(n int) float64, from, to int, pen viz.Pen) {
	const samples, shortest = 200, 18
	var path []viz.Vec
	for i := 0.0; i <= samples; i++ {
		n := int(math.Round(float64(from) * math.Pow(float64(to)/float64(from), i/samples)))
		if y := value(n); f.Shows(float64(n), y) {
			if at := f.At(float64(n), y); len(path) == 0 || i == samples || at.Sub(path[len(path)-1]).Len() >= shortest {
				path = append(path, at)
			}
		}
	}
	f.Path(path, pen)
}

func (c curve) drawMarks(f plot.Frame) (spots []Spot) {
	style := StyleOf(c.name)
	for _, cell := range c.cells {
		n := float64(cell.N)
		if low, high, known := band(f, cell); known && !c.law.Infinite {
			f.Line(low, high, viz.Solid(style.Color(f.Theme).Fade(1.5*bandOpacity), 4))
		}
		if f.Shows(n, cell.Theory) {
			theoryRing(f.Canvas, f.At(n, cell.Theory))
		}
		if f.Shows(n, cell.Mean) {
			style.Mark(f.Canvas, f.At(n, cell.Mean))
			spots = append(spots, Spot{f.At(n, cell.Mean), cell})
		}
	}
	return spots
}
