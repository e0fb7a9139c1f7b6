package experiment

import (
	"cmp"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// Results is an experiment as far as it has run. Each cell holds its first so many seeds, with no gaps.
type Results struct {
	Spec Spec
	// Cells has one entry for each series and size, in the spec's order.
	Cells []Cell
}

// Series is what one curve against n is of. A measure of the geometry has no algorithm.
type Series struct {
	Distribution sample.Distribution
	Algorithm    algo.Algorithm
}

// Cell is the trials of one series at one size.
type Cell struct {
	Series
	N int
	Tally
	// Theory is the expected value, or NaN if there is no formula for it.
	Theory float64
	// TooSlow says that the algorithm refused one of the sets. The trials end before that one.
	TooSlow bool

	measure Measure
	// judged is how many of the experiment's cells have a theory, and so a chance to disagree with it.
	judged int
}

// Statistic is a way to sum up a cell's trials.
type Statistic string

// The statistics.
const (
	Mean     Statistic = "mean"
	Variance Statistic = "variance"
)

// Reading is a statistic's value, its standard error and its value in theory. Each is NaN if it is not known.
type Reading struct{ Value, StdErr, Theory float64 }

// Read gives one statistic of the cell.
func (c Cell) Read(s Statistic) Reading {
	if s == Variance {
		return Reading{c.Variance(), c.varianceError(), math.NaN()}
	}
	return Reading{c.Mean, c.StdErr(), c.Theory}
}

func newResults(s Spec) Results {
	r, judged := Results{Spec: s}, 0
	for _, series := range s.Series() {
		law := Theory(s.Measure, series.Distribution)
		for _, n := range s.Sizes {
			yield.Point()
			cell := Cell{Series: series, N: n, Tally: Tally{Histogram: newHistogram(s.Measure)}, Theory: law.At(n), measure: s.Measure}
			r.Cells = append(r.Cells, cell)
			judged += oneIf(!math.IsNaN(cell.Theory))
		}
	}
	for i := range r.Cells {
		r.Cells[i].judged = judged
	}
	return r
}

func (r Results) clone() Results {
	r.Cells = slices.Clone(r.Cells)
	for i := range r.Cells {
		r.Cells[i].Histogram.Bins = slices.Clone(r.Cells[i].Histogram.Bins)
	}
	return r
}

// Progress is the share of all the points that has been measured.
func (r Results) Progress() float64 {
	var done, all float64
	for _, c := range r.Cells {
		done += float64(max(c.Trials, oneIf(c.TooSlow)*r.Spec.Trials)) * float64(c.N)
		all += float64(r.Spec.Trials) * float64(c.N)
	}
	return done / max(all, 1)
}

// Started returns the cells that have at least one trial.
func (r Results) Started() []Cell {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(c Cell) bool { return c.Trials == 0 })
}

// Of returns one series' started cells, smallest size first.
func (r Results) Of(series Series) []Cell {
	cells := slices.DeleteFunc(r.Started(), func(c Cell) bool { return c.Series != series })
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Compare(a.N, b.N) })
	return cells
}
