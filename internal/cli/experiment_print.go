package cli

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz/stats"
)

// experimentRow is the JSON form of one series at one size.
type experimentRow struct {
	Distribution string             `json:"distribution"`
	N            int                `json:"n"`
	Trials       int                `json:"trials"`
	Measure      experiment.Measure `json:"measure"`
	Algo         algo.Algorithm     `json:"algo,omitempty"`
	Mean         float64            `json:"mean"`
	StdErr       *float64           `json:"stderr"`
	Min          float64            `json:"min"`
	Max          float64            `json:"max"`
	Theory       *float64           `json:"theory"`
	Variance     *float64           `json:"variance"`
}

func printExperimentJSON(w io.Writer, r experiment.Results) error {
	known := func(v float64) *float64 {
		if math.IsNaN(v) {
			return nil
		}
		return &v
	}
	var rows []experimentRow
	for _, c := range r.Started() {
		rows = append(rows, experimentRow{
			distribution.Name(c.Distribution), c.N, c.Trials, r.Spec.Measure, c.Algorithm,
			c.Mean, known(c.StdErr()), c.Min.Value, c.Max.Value, known(c.Theory), known(c.Variance()),
		})
	}
	return printJSON(w, rows)
}

func tableFigure(v float64, digits int) string {
	switch {
	case math.IsNaN(v):
		return "-"
	case v >= math.Pow10(digits-1) && v < 1e15:
		return strconv.FormatFloat(v, 'f', 0, 64)
	}
	return strconv.FormatFloat(v, 'g', digits, 64)
}

func (c *experimentCmd) print(w io.Writer, r experiment.Results) error {
	statistic := stats.Axes{Variance: c.Variance}.Statistic()
	fmt.Fprintf(w, "%s. %s\n\n", r.Spec.Title(), r.Spec.About())
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintf(table, "distribution\tn\ttrials\t%s\tstderr\ttheory\tmin\tits seed\tmax\tits seed\t\n", statistic)
	for _, cell := range r.Started() {
		read := cell.Read(statistic)
		fmt.Fprintf(table, "%s\t%d\t%d\t%s\t%s\t%s\t%s\t%d\t%s\t%d\t\n", r.Spec.Name(cell.Series), cell.N, cell.Trials,
			tableFigure(read.Value, 6), tableFigure(read.StdErr, 2), tableFigure(read.Theory, 6),
			tableFigure(cell.Min.Value, 6), cell.Min.Seed, tableFigure(cell.Max.Value, 6), cell.Max.Seed)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, series := range r.Spec.Series() {
		f := r.Findings(series, statistic, func(formula string) string { return formula })
		if lines := slices.DeleteFunc([]string{f.Growth, f.Theory, f.Source}, func(s string) bool { return s == "" }); len(lines) > 0 {
			fmt.Fprintf(w, "\n%s\n  %s\n", r.Spec.Name(series), strings.Join(lines, "\n  "))
		}
	}
	return nil
}
