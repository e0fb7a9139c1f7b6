package cli

import (
	"context"
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/stats"
)

type experimentCmd struct {
	Dist    []sample.Distribution `arg:"" help:"Any of ${distributions}."`
	Sizes   []int                 `short:"n" required:"" placeholder:"N" help:"Numbers of points, with commas between them."`
	Trials  int                   `default:"1000" placeholder:"T" help:"Sets for each distribution and size (default: ${default})."`
	Measure experiment.Measure    `default:"vertices" placeholder:"NAME" help:"One of ${measures} (default: ${default})."`
	Algo    algo.Algorithm        `placeholder:"A" help:"The algorithm whose probes, work, span or misses are counted."`
	Seed    uint64                `default:"1" placeholder:"S" help:"Seed of the first set. The others count up from it (default: ${default})."`
	Workers *int                  `placeholder:"P" help:"Trials that may run at once (default: one for each core). The results are the same."`
	JSON    bool                  `help:"Print JSON instead of a table."`
	Output  string                `short:"o" placeholder:"FILE" help:"Also save the results as .csv, or their plots as .png or .svg."`
}

// experimentRow is the JSON form of one distribution at one size.
type experimentRow struct {
	Distribution sample.Distribution `json:"distribution"`
	N            int                 `json:"n"`
	Trials       int                 `json:"trials"`
	Measure      experiment.Measure  `json:"measure"`
	Mean         float64             `json:"mean"`
	StdErr       *float64            `json:"stderr"`
	Min          float64             `json:"min"`
	Max          float64             `json:"max"`
	Theory       *float64            `json:"theory"`
}

func (c *experimentCmd) Run(e *env) error {
	spec := experiment.Spec{Distributions: c.Dist, Sizes: c.Sizes, Measure: c.Measure, Algorithm: c.Algo, Trials: c.Trials, Seed: c.Seed}
	if err := spec.Validate(); err != nil {
		return usageError{err}
	}
	workers := 0
	if c.Workers != nil {
		workers = *c.Workers
		if workers < 1 {
			return usagef("--workers is %d, but must be at least 1", workers)
		}
	}
	write, err := c.writer()
	if err != nil {
		return err
	}
	results, stopped := runExperiment(e, spec, workers)
	if len(results.Started()) == 0 {
		return stopped
	}
	show := printExperiment
	if c.JSON {
		show = printExperimentJSON
	}
	if err := show(e.stdout, results); err != nil {
		return err
	}
	if write != nil {
		if err := e.save(c.Output, func(w io.Writer) error { return write(results, w) }); err != nil {
			return err
		}
	}
	return stopped
}

// writer picks the form of the output file, before any time is spent on what goes in it.
func (c *experimentCmd) writer() (func(experiment.Results, io.Writer) error, error) {
	figure := func(encode func(io.Writer, export.Figure) error) func(experiment.Results, io.Writer) error {
		return func(r experiment.Results, w io.Writer) error {
			const width, height, scale = 1280, 600, 1.5
			var canvas viz.Canvas
			canvas.Reset(viz.V(width, height), viz.Light)
			stats.Summary(&canvas, viz.R(0, 0, width, height), r)
			return encode(w, export.Figure{Shapes: canvas.Shapes, Size: image.Pt(width*scale, height*scale), Scale: scale})
		}
	}
	if c.Output == "" {
		return nil, nil
	}
	if folder, err := os.Stat(filepath.Dir(c.Output)); err != nil || !folder.IsDir() {
		return nil, fmt.Errorf("cannot write %s: there is no folder %s", c.Output, filepath.Dir(c.Output))
	}
	switch strings.ToLower(filepath.Ext(c.Output)) {
	case ".csv":
		return experiment.Results.WriteCSV, nil
	case ".png":
		return figure(export.PNG), nil
	case ".svg":
		return figure(export.SVG), nil
	}
	return nil, usagef("-o needs a name that ends in .csv, .png or .svg, not %q", c.Output)
}

// runExperiment returns the results so far if it is interrupted.
func runExperiment(e *env, spec experiment.Spec, workers int) (results experiment.Results, err error) {
	ctx, stop := signal.NotifyContext(e.ctx, os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second interrupt is not caught
	estimate, err := experiment.Estimate(ctx, spec, workers)
	if err == nil {
		if estimate > experiment.Long {
			e.note("this will take about %s; Ctrl-C stops it and gives the results so far", estimate)
		}
		err = e.working("running trials", func(progress func(float64)) error {
			results, err = experiment.Run(ctx, spec, workers, func(r experiment.Results) { progress(r.Progress()) })
			return err
		})
	}
	if err != nil && ctx.Err() != nil {
		err = fmt.Errorf("%w, with %.0f%% of the experiment done", errInterrupted, math.Floor(100*results.Progress()))
	}
	return results, err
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
			c.Distribution, c.N, c.Trials, r.Spec.Measure, c.Mean, known(c.StdErr()), c.Min.Value, c.Max.Value, known(c.Theory),
		})
	}
	return printJSON(w, rows)
}

func printExperiment(w io.Writer, r experiment.Results) error {
	figure := func(v float64, digits int) string {
		switch {
		case math.IsNaN(v):
			return "-"
		case v >= math.Pow10(digits-1) && v < 1e15:
			return strconv.FormatFloat(v, 'f', 0, 64)
		}
		return strconv.FormatFloat(v, 'g', digits, 64)
	}
	fmt.Fprintf(w, "%s. %s\n\n", r.Spec.Title(), r.Spec.Measure.About())
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "distribution\tn\ttrials\tmean\tstderr\ttheory\tmin\tits seed\tmax\tits seed\t")
	for _, c := range r.Started() {
		fmt.Fprintf(table, "%s\t%d\t%d\t%s\t%s\t%s\t%s\t%d\t%s\t%d\t\n", c.Distribution, c.N, c.Trials,
			figure(c.Mean, 6), figure(c.StdErr(), 2), figure(c.Theory, 6), figure(c.Min.Value, 6), c.Min.Seed, figure(c.Max.Value, 6), c.Max.Seed)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, d := range r.Spec.Distributions {
		f := r.Findings(r.Of(d))
		if lines := slices.DeleteFunc([]string{f.Growth, f.Theory, f.Source}, func(s string) bool { return s == "" }); len(lines) > 0 {
			fmt.Fprintf(w, "\n%s\n  %s\n", d, strings.Join(lines, "\n  "))
		}
	}
	return nil
}
