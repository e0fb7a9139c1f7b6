package experiment

import (
	"cmp"
	"encoding/csv"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/geom/sample"
)

// Results is an experiment as far as it has run. Each cell holds its first so many seeds, with no gaps.
type Results struct {
	Spec Spec
	// Cells has one entry for each distribution and size, in the spec's order.
	Cells []Cell
}

// Cell is the trials of one distribution at one size.
type Cell struct {
	Distribution sample.Distribution
	N            int
	Tally
	// Theory is the expected value, or NaN if there is no formula for it.
	Theory float64
}

func newResults(s Spec) Results {
	r := Results{Spec: s}
	for _, d := range s.Distributions {
		for _, n := range s.Sizes {
			r.Cells = append(r.Cells, Cell{d, n, Tally{Histogram: newHistogram(s.Measure)}, Theory(s.Measure, d).At(n)})
		}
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
		done += float64(c.Trials) * float64(c.N)
		all += float64(r.Spec.Trials) * float64(c.N)
	}
	return done / max(all, 1)
}

// Started returns the cells that have at least one trial.
func (r Results) Started() []Cell {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(c Cell) bool { return c.Trials == 0 })
}

// Of returns one distribution's started cells, smallest size first.
func (r Results) Of(d sample.Distribution) []Cell {
	cells := slices.DeleteFunc(r.Started(), func(c Cell) bool { return c.Distribution != d })
	slices.SortFunc(cells, func(a, b Cell) int { return cmp.Compare(a.N, b.N) })
	return cells
}

// csvVersion is the first column of every row. It changes if a column changes its meaning.
const csvVersion = "1"

// WriteCSV writes a row for each started cell. A figure that is not known is left empty.
func (r Results) WriteCSV(w io.Writer) error {
	rows := [][]string{{
		"version", "distribution", "n", "measure", "algo", "first_seed", "trials",
		"mean", "stderr", "stddev", "min", "min_seed", "max", "max_seed", "theory",
	}}
	seed := func(s uint64) string { return strconv.FormatUint(s, 10) }
	figure := func(v float64) string {
		if math.IsNaN(v) {
			return ""
		}
		return strconv.FormatFloat(v, 'f', -1, 64)
	}
	for _, c := range r.Started() {
		rows = append(rows, []string{
			csvVersion, string(c.Distribution), strconv.Itoa(c.N), string(r.Spec.Measure), string(r.Spec.Subject()),
			seed(r.Spec.Seed), strconv.Itoa(c.Trials), figure(c.Mean), figure(c.StdErr()), figure(c.Deviation()),
			figure(c.Min.Value), seed(c.Min.Seed), figure(c.Max.Value), seed(c.Max.Seed), figure(c.Theory),
		})
	}
	return csv.NewWriter(w).WriteAll(rows)
}
