package stats

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
)

// Title says what the plot shows.
func (g Growth) Title() string { return g.Results.Spec.Title() + ": the mean against n" }

// Summary fills r with the plot of the means and, beside it, the histogram of the first distribution's largest sets.
func Summary(c *viz.Canvas, r viz.Rect, results experiment.Results) {
	const growthShare = 0.6
	started := results.Started()
	if len(started) == 0 {
		return
	}
	cells := results.Of(started[0].Distribution)
	histogram := Histogram{Measure: results.Spec.Measure, Cell: cells[len(cells)-1], Shown: math.NaN()}
	r = r.Inset(gap, gap)
	if sizes := results.Spec.Sizes; len(results.Cells) > 1 {
		growth := Growth{Results: results, LogX: slices.Max(sizes) >= 10*slices.Min(sizes), Chosen: histogram.Cell}
		body := c.Panel(r.CutLeft(r.W * growthShare))
		c.Heading(&body, growth.Title())
		growth.Draw(c, body)
		r.CutLeft(gap)
	}
	body := c.Panel(r)
	c.Heading(&body, histogram.Title())
	histogram.Draw(c, body)
}
