package stats

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Axes say what a [Growth] plots. The zero value is the mean against n.
type Axes struct {
	Variance bool
	// ByParameter puts a family's parameter across. With only one size, that needs no asking.
	ByParameter bool
	// LinearN spaces the sizes evenly. Those within a factor of ten always are.
	LinearN, LogMean bool
}

// Growth is the plot of a statistic against n or against a family's parameter, with what it shows written below it.
type Growth struct {
	Results experiment.Results
	Axes
	// Chosen, if set, is the cell to point out. Its findings are the last to give up their room.
	Chosen experiment.Cell
	// Paper makes it a figure that stands alone. The fits go in the legend, and the words are left to a caption.
	Paper bool
}

// Spot is where a cell was drawn.
type Spot struct {
	At   viz.Vec
	Cell experiment.Cell
}

// Tip gives a spot's exact values.
func (g Growth) Tip(s Spot) string {
	return fmt.Sprintf("%s, %s: %s.", g.Results.Spec.Name(s.Cell.Series), size(s.Cell.N), g.figures(s.Cell))
}

func size(n int) string { return formula("n = ") + viz.Count(n) }

// Statistic is the one that is plotted.
func (a Axes) Statistic() experiment.Statistic {
	if a.Variance {
		return experiment.Variance
	}
	return experiment.Mean
}

// Family is the one whose parameter is across, or nil if n is.
func (g Growth) Family() *distribution.Family {
	if g.ByParameter || len(g.Results.Spec.Sizes) == 1 {
		return distribution.Swept(g.Results.Spec.Distributions)
	}
	return nil
}

// SpansDecade reports whether the sizes are far enough apart for a logarithmic axis.
func (g Growth) SpansDecade() bool {
	return slices.Max(g.Results.Spec.Sizes) >= 10*slices.Min(g.Results.Spec.Sizes)
}

// Title says what the plot shows.
func (g Growth) Title() string {
	across := "n"
	if family := g.Family(); family != nil {
		across = family.Letter
	}
	return fmt.Sprintf("%s: the %s against %s", g.Results.Spec.Title(), g.Statistic(), across)
}

// x is a cell's place across. Against a parameter, a distribution of another kind stands at the right end.
func (g Growth) x(c experiment.Cell) float64 {
	switch family := g.Family(); family {
	case nil:
		return float64(c.N)
	case distribution.FamilyOf(c.Distribution):
		return distribution.ParameterOf(c.Distribution)
	}
	return math.Inf(1)
}

// curves gathers the cells under their names.
func (g Growth) curves() (all []curve) {
	spec, family, s := g.Results.Spec, g.Family(), g.Statistic()
	for _, cell := range g.Results.Cells {
		name := spec.Name(cell.Series)
		if family != nil {
			name = g.nameAcross(family, cell)
		}
		i := slices.IndexFunc(all, func(c curve) bool { return c.name == name && (family != nil || c.series == cell.Series) })
		if i < 0 {
			i = len(all)
			all = append(all, curve{name: name, style: Style(i), series: cell.Series, level: math.IsInf(g.x(cell), 1)})
		}
		if cell.Trials > 0 {
			all[i].marks = append(all[i].marks, mark{g.x(cell), cell.Read(s), cell})
			all[i].unsettled = all[i].unsettled || !experiment.Theory(spec.Measure, cell.Distribution).Settles(s)
		}
	}
	all = slices.DeleteFunc(all, func(c curve) bool { return len(c.marks) == 0 })
	for i := range all {
		c := &all[i]
		if g.Paper {
			c.style = c.style.inGrey()
		}
		slices.SortFunc(c.marks, func(a, b mark) int { return cmp.Compare(a.x, b.x) })
		if family == nil && !c.unsettled {
			c.fit = experiment.FitGrowth(g.Results.Of(c.series), s)
		}
		if family == nil && s == experiment.Mean {
			c.limit = experiment.Theory(spec.Measure, c.series.Distribution).Limit
		}
	}
	return all
}

func (g Growth) nameAcross(family *distribution.Family, cell experiment.Cell) string {
	name := distribution.Short(cell.Distribution)
	if distribution.FamilyOf(cell.Distribution) == family {
		name = string(family.Kind)
	}
	if len(g.Results.Spec.Algorithms) > 1 {
		name = catalog.Of(cell.Algorithm).Name + ", " + name
	}
	return name + ", " + size(cell.N)
}

// Draw fills r, and returns the cells' places.
func (g Growth) Draw(c *viz.Canvas, r viz.Rect) (spots []Spot) {
	curves := g.curves()
	plot.Legend(c, &r, g.keys(c.Theme, curves, r))
	if g.LogMean && some(curves, func(m mark) bool { return m.Value <= 0 }) {
		r.CutTop(c.Paragraph(r, "Values of 0 have no place on a log axis.", viz.Body, c.Theme.Muted))
	}
	if !g.Paper {
		g.findings(c, &r, curves)
	}
	frame, ok := plot.NewFrame(c, r, g.xAxis(), g.yAxis(), g.reach(curves))
	if !ok {
		return nil
	}
	if x := g.x(g.Chosen); g.Chosen.N > 0 && !math.IsInf(x, 0) {
		frame.Cursor(x)
	}
	restore := c.Clip(frame.Area)
	for _, curve := range curves {
		if curve.level {
			curve.marks[0].x = frame.Right()
		}
		curve.drawLines(frame)
	}
	restore()
	for _, curve := range curves {
		spots = append(spots, curve.drawMarks(frame)...)
	}
	return spots
}

func some(curves []curve, has func(mark) bool) bool {
	return slices.ContainsFunc(curves, func(c curve) bool { return slices.ContainsFunc(c.marks, has) })
}

// reach is what the axes must cover. Across, that includes the cells that have not started.
func (g Growth) reach(curves []curve) (values []viz.Vec) {
	// A chance so far below any that the trials could show would squash the rest of the plot.
	const farBelow = 1e-4
	for _, cell := range g.Results.Cells {
		values = append(values, viz.V(g.x(cell), math.NaN()))
	}
	for _, curve := range curves {
		for _, m := range curve.marks {
			values = append(values, viz.V(m.x, m.Value), viz.V(m.x, m.Value+m.margin()))
			if m.Value > 0 || m.Theory*float64(g.Results.Spec.Trials) > farBelow {
				values = append(values, viz.V(m.x, m.Theory))
			}
		}
	}
	return values
}

func (g Growth) xAxis() plot.Axis {
	if family := g.Family(); family != nil {
		return plot.Axis{Title: formula(family.Letter) + ", " + family.Meaning, Log: family.Log, Format: plot.Scientific}
	}
	x := plot.Axis{Title: formula("n") + ", the number of points", Whole: true, Format: g.format()}
	x.Log, x.Floating = g.SpansDecade() && !g.LinearN, !g.SpansDecade()
	if sizes := g.Results.Spec.Sizes; len(sizes) == 1 {
		n := float64(sizes[0])
		x.Ticks, x.Format = []float64{n - 1, n, n + 1}, Figure
	}
	return x
}

func (g Growth) yAxis() plot.Axis {
	measure := g.Results.Spec.Measure
	title := measure.Title() + ", " + string(g.Statistic())
	if measure == experiment.Convex && !g.Variance {
		title = "Probability"
	}
	return plot.Axis{Title: title, Upright: true, Log: g.LogMean, Format: plot.Scientific}
}

func (g Growth) format() func(float64) string {
	if g.Paper || !g.SpansDecade() {
		return plot.Scientific
	}
	return plot.Short
}

func (g Growth) keys(theme *viz.Theme, curves []curve, room viz.Rect) (keys []plot.Key) {
	// The fits of more curves than this would leave the plot no room.
	const mostFormulas = 6
	spec := g.Results.Spec
	if g.Paper && spec.Title() != spec.Measure.Title() {
		keys = append(keys, plot.Key{Name: viz.Body.Fit(spec.Title()+":", room.W)})
	}
	for _, curve := range curves {
		name := curve.name
		if g.Paper && curve.fit.Growth != experiment.NoFit && len(curves) <= mostFormulas {
			name += " (" + formula(curve.fit.String()) + ")"
		}
		keys = append(keys, plot.Key{Name: name, Mark: func(c *viz.Canvas, r viz.Rect) { curve.style.Mark(c, r.Centre()) }})
	}
	if slices.ContainsFunc(curves, func(c curve) bool { return c.fit.Growth != experiment.NoFit }) {
		keys = append(keys, lineKey("fit", viz.Solid(theme.Muted, 2.5)))
	}
	if some(curves, func(m mark) bool { return !math.IsNaN(m.Theory) }) {
		keys = append(keys, plot.Key{Name: "theory", Mark: func(c *viz.Canvas, r viz.Rect) { theoryRing(c, r.Centre(), theme.Muted) }})
	}
	if slices.ContainsFunc(curves, func(c curve) bool { return c.limit != nil }) {
		keys = append(keys, lineKey("limit", limitPen(theme.Muted)))
	}
	if slices.ContainsFunc(curves, func(c curve) bool { return !c.unsettled }) {
		keys = append(keys, plot.Swatch(fmt.Sprintf("±%d standard errors", experiment.BandErrors), theme.Muted.Fade(1.5*bandOpacity)))
	}
	if g.Chosen.N > 0 {
		keys = append(keys, plot.Swatch("the set on show", plot.CursorColour(theme)))
	}
	return keys
}
