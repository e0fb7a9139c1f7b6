package experiment

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/catalog"
)

// Gauge is one measure of one algorithm's run, or with no algorithm one of the geometry.
type Gauge struct {
	Measure   Measure
	Algorithm algo.Algorithm
	Constants Constants
}

// Title names the measure, the algorithm if there is a choice of them, and any constants.
func (g Gauge) Title() string {
	title := g.Measure.Title()
	if len(g.Measure.Algorithms()) > 1 && g.Algorithm != "" {
		title += " of " + catalog.Of(g.Algorithm).Phrase
	}
	if g.Constants.Text != "" {
		title += " with " + g.Constants.Text
	}
	return title
}

// Validate reports what keeps the measure from being taken.
func (g Gauge) Validate() error {
	switch m, all := g.Measure, g.Measure.Algorithms(); {
	case m.Title() == "":
		return fmt.Errorf("unknown measure %q: choose one of %s", m, join(Measures()))
	case len(all) == 0 && g.Algorithm != "":
		return fmt.Errorf("the measure %s belongs to the points, and not to an algorithm such as %s", m, g.Algorithm)
	case len(all) == 0 && g.Constants.Text != "":
		return fmt.Errorf("the measure %s belongs to the points, so %s would change nothing", m, g.Constants.Text)
	case len(all) > 0 && !slices.Contains(all, g.Algorithm):
		return fmt.Errorf("the measure %s is counted in %s, not in %s", m, join(all), g.Algorithm)
	}
	return g.options().Validate()
}

func (g Gauge) options() algo.Options {
	o := g.Constants.Options
	o.Algorithm, o.Workers = g.Algorithm, 1
	o.WhatIf = o.WhatIf.Of(g.Algorithm) // the others on the same plot run unchanged
	return o
}

// Sorts reports whether the algorithm expects sorted points. It gets them, and the sort is not counted.
func (g Gauge) Sorts() bool { return g.Algorithm != "" && catalog.Of(g.Algorithm).Sorted }

// mostValue leaves room in a float64 for the sum of every trial's square.
const mostValue = 1e145

// Take measures some points, which it may reorder.
func (g Gauge) Take(ctx context.Context, points []geom.Point) (float64, error) {
	if g.Sorts() {
		sortPoints(ctx, points)
	}
	value, err := g.Measure.definition().take(ctx, points, g.options())
	if err == nil && !(value <= mostValue) {
		err = fmt.Errorf("the %s is over %g, which is too large to add up", g.Measure, mostValue)
	}
	return value, err
}

// Trial measures one random set.
func (g Gauge) Trial(ctx context.Context, d Draw) (float64, error) {
	points, err := d.Points(ctx)
	if err != nil {
		return 0, err
	}
	return g.Take(ctx, points)
}

// sortPoints gives way now and then, as [Draw.Points] does. If the context ends, so does the sorting.
func sortPoints(ctx context.Context, points []geom.Point) {
	const pollEvery = 1 << 14
	compared, stopped := 0, false
	slices.SortFunc(points, func(a, b geom.Point) int {
		compared++
		stopped = stopped || (compared%pollEvery == 0 && ctx.Err() != nil)
		if stopped {
			return 0
		}
		return geom.Compare(a, b)
	})
}
