package stats

import (
	"math"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// mark is one cell on a curve.
type mark struct {
	x float64
	experiment.Reading
	cell experiment.Cell
}

// curve is some marks in order from the left.
type curve struct {
	name  string
	style Style
	marks []mark
	// level says that its one mark holds all across the plot, since it has no parameter.
	level bool
	// unsettled says that the true value is infinite, so the standard errors mean nothing.
	unsettled bool
	// These are for a curve against n.
	series experiment.Series
	fit    experiment.Fit
	limit  func(n int) float64
}

func limitPen(col viz.Color) viz.Pen { return viz.Pen{Color: col, Width: 1.5, Dash: 5} }

func theoryRing(c *viz.Canvas, at viz.Vec, col viz.Color) { c.Ring(at, ringSize, 1.5, col) }

func (c curve) drawLines(f plot.Frame) {
	col := c.style.Color(f.Theme)
	if m := c.marks[0]; c.level && f.Shows(m.x, m.Value) {
		at := f.At(m.x, m.Value)
		f.Line(viz.V(f.Area.X, at.Y), at, viz.Solid(col, 1.5))
	}
	for i := 1; i < len(c.marks); i++ {
		a, b := c.marks[i-1], c.marks[i]
		fitted := c.fit.Growth != experiment.NoFit && a.cell.N >= c.fit.From
		if !fitted && f.Shows(a.x, a.Value) && f.Shows(b.x, b.Value) {
			f.Line(f.At(a.x, a.Value), f.At(b.x, b.Value), viz.Solid(col, 1.2))
		}
		aLow, aHigh, aKnown := a.band(f)
		bLow, bHigh, bKnown := b.band(f)
		if aKnown && bKnown && !c.unsettled {
			f.Convex(col.Fade(bandOpacity), aLow, aHigh, bHigh, bLow)
		}
	}
	if c.fit.Growth != experiment.NoFit {
		drawFunction(f, c.fit.At, c.fit.From, c.fit.To, viz.Solid(col, 2.5))
	}
	if c.limit != nil {
		drawFunction(f, c.limit, c.marks[0].cell.N, c.marks[len(c.marks)-1].cell.N, limitPen(col.Mix(f.Theme.Ink, 0.3)))
	}
}

func (m mark) margin() float64 { return experiment.BandErrors * m.StdErr }

// band is the two ends of a mark's confidence interval, cut off at the foot of the axis.
func (m mark) band(f plot.Frame) (low, high viz.Vec, known bool) {
	top := m.Value + m.margin()
	return f.At(m.x, max(m.Value-m.margin(), f.Floor())), f.At(m.x, top), f.Shows(m.x, top)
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
	for _, m := range c.marks {
		if low, high, known := m.band(f); known && !c.unsettled {
			f.Line(low, high, viz.Solid(c.style.Color(f.Theme).Fade(1.5*bandOpacity), 4))
		}
		if f.Shows(m.x, m.Theory) && m.Theory >= f.Floor() {
			theoryRing(f.Canvas, f.At(m.x, m.Theory), c.style.Color(f.Theme))
		}
		if f.Shows(m.x, m.Value) {
			c.style.Mark(f.Canvas, f.At(m.x, m.Value))
			spots = append(spots, Spot{f.At(m.x, m.Value), m.cell})
		}
	}
	return spots
}
