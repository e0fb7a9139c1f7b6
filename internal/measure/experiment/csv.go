package experiment

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/internal/distribution"
)

// csvVersion is the first column of every row, in both tables. It changes if a column changes its meaning.
const csvVersion = "1"

// table writes rows that begin with what was measured. With constants of the user's own, they end with those.
type table struct {
	*csv.Writer
	spec Spec
}

func newTable(w io.Writer, s Spec, columns ...string) table {
	header := slices.Concat([]string{"version", "distribution", "n", "measure", "algo"}, columns)
	if s.Constants.Text != "" {
		header = append(header, "constants")
	}
	t := table{csv.NewWriter(w), s}
	_ = t.Write(header) // a writer keeps its error, and gives it at the end
	return t
}

func (t table) row(c *Cell, name string, figures ...string) error {
	row := append([]string{csvVersion, name, strconv.Itoa(c.N), string(t.spec.Measure), string(c.Algorithm)}, figures...)
	if t.spec.Constants.Text != "" {
		row = append(row, t.spec.Constants.Text)
	}
	return t.Write(row)
}

func (t table) end(err error) error {
	t.Flush()
	if failed := t.Error(); failed != nil && !errors.Is(err, failed) {
		return errors.Join(err, failed)
	}
	return err
}

func seedText(seed uint64) string { return strconv.FormatUint(seed, 10) }

func figureText(v float64) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', -1, 64)
}

// WriteCSV writes a row for each started cell. A figure that is not known is left empty.
func (r Results) WriteCSV(w io.Writer) error {
	t := newTable(w, r.Spec, "first_seed", "trials", "mean", "stderr", "stddev", "min", "min_seed", "max", "max_seed", "theory")
	for _, c := range r.Started() {
		err := t.row(&c, distribution.Name(c.Distribution), seedText(r.Spec.Seed), strconv.Itoa(c.Trials),
			figureText(c.Mean), figureText(c.StdErr()), figureText(c.Deviation()),
			figureText(c.Min.Value), seedText(c.Min.Seed), figureText(c.Max.Value), seedText(c.Max.Seed), figureText(c.Theory))
		if err != nil {
			return err
		}
	}
	return t.end(nil)
}

// RunWriting is [Run] that also writes a row for each trial as it is tallied, and keeps none of them.
func RunWriting(ctx context.Context, w io.Writer, s Spec, workers int, report func(Results)) (Results, error) {
	return runner{workers: workers, report: report}.writing(ctx, w, s)
}

// WriteTrials writes the rows of [RunWriting] for the trials that r holds, by running them again.
func (r Results) WriteTrials(ctx context.Context, w io.Writer, progress func(float64)) error {
	again := runner{
		report: func(soFar Results) { progress(soFar.Progress() / r.Progress()) },
		goal:   func(cell int) int { return r.Cells[cell].Trials },
	}
	_, err := again.writing(ctx, w, r.Spec)
	return err
}

func (run runner) writing(ctx context.Context, w io.Writer, s Spec) (Results, error) {
	t, names := newTable(w, s, "seed", "value"), map[*Cell]string{}
	run.tallied = func(c *Cell, trial Trial) error {
		if names[c] == "" {
			names[c] = distribution.Name(c.Distribution)
		}
		return t.row(c, names[c], seedText(trial.Seed), figureText(trial.Value))
	}
	results, err := run.resume(ctx, Results{Spec: s})
	return results, t.end(err)
}
