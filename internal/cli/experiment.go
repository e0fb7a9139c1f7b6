package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/sys/safefile"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
	"github.com/hullscope/hullscope/viz/stats"
)

type experimentCmd struct {
	Dist    []sample.Distribution `arg:"" help:"Any of ${distributions}. polygon:3,4,6 is three of them."`
	Sizes   []int                 `short:"n" required:"" placeholder:"N" help:"Numbers of points, with commas between them."`
	Trials  int                   `default:"1000" placeholder:"T" help:"Sets for each distribution and size (default: ${default})."`
	Measure experiment.Measure    `default:"vertices" placeholder:"NAME" help:"One of ${measures} (default: ${default})."`
	Seed    uint64                `default:"1" placeholder:"S" help:"Seed of the first set. The others count up (default: ${default})."`
	Workers *int                  `placeholder:"P" help:"Trials that may run at once (default: one for each core). The results are the same."`
	JSON    bool                  `help:"Print JSON instead of a table."`
	Output  string                `short:"o" placeholder:"FILE" help:"Also save the results as .csv, or a figure as .pdf, .svg or .png."`
	Raw     string                `placeholder:"FILE" help:"Also save a row of CSV for every trial. With - they replace the table."`
	algoFlags

	Variance    bool `group:"Figure" help:"Plot and fit the variance, in place of the mean."`
	ByParameter bool `group:"Figure" help:"Plot against a family's parameter, with a curve for each n (the default for one n)."`
	Histogram   bool `group:"Figure" help:"Draw the histogram of the first distribution's largest sets."`
	LinearN     bool `group:"Figure" help:"Space the sizes evenly."`
	LogMean     bool `group:"Figure" help:"Space the values by ratio."`
}

// Help is the command's longer description.
func (*experimentCmd) Help() string {
	return "--algo takes several algorithms with commas between them, and measures each on the same sets."
}

// measure gives a spec the algorithms and the constants of the flags.
func (f algoFlags) measure(e *env, s *experiment.Spec) {
	setup := view.SetupFrom(f.constants(""))
	setup.WhatIf = f.WhatIf &^ trace.WithPacking
	s.Constants = view.ConstantsOf(setup)
	if names := strings.Split(string(f.Algo), ","); len(names) > 1 {
		for _, name := range names {
			a, _ := f.WhatIf.Apply(algo.Algorithm(name))
			s.Algorithms = append(s.Algorithms, a)
		}
	} else if f.Algo != "" || len(s.Measure.Algorithms()) > 0 {
		s.Algorithms = []algo.Algorithm{f.choose(e, s.Subjects()[0])}
	}
}

func (c *experimentCmd) spec(e *env) (experiment.Spec, error) {
	spec := experiment.Spec{Sizes: c.Sizes, Measure: c.Measure, Trials: c.Trials, Seed: c.Seed}
	c.measure(e, &spec)
	for _, argument := range c.Dist {
		members, input := []sample.Distribution{argument}, inputFlags{Gen: argument}
		if err := cmp.Or(input.spare(c.Output), input.spare(c.Raw)); err != nil {
			return spec, err
		}
		if distribution.FamilyOf(argument) != nil {
			members = distribution.List[sample.Distribution](string(argument))
		}
		for _, d := range members {
			d, err := openDistribution(e, d)
			if err != nil {
				return spec, err
			}
			spec.Distributions = append(spec.Distributions, d)
		}
	}
	if err := spec.Validate(); err != nil {
		return spec, usageError{err}
	}
	if c.ByParameter && distribution.Swept(spec.Distributions) == nil {
		return spec, usagef("--by-parameter needs several members of one family, as in polygon:3,4,6")
	}
	return spec, nil
}

func (c *experimentCmd) Run(e *env) error {
	spec, err := c.spec(e)
	if err != nil {
		return err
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
	results, stopped := c.run(e, spec, workers)
	if len(results.Started()) == 0 {
		return cmp.Or(stopped, algo.ErrTooSlow)
	}
	switch {
	case c.Raw == standard:
	case c.JSON:
		err = printExperimentJSON(e.stdout, results)
	default:
		err = c.print(e.stdout, results)
	}
	if err != nil {
		return err
	}
	if write != nil {
		if err := e.save(c.Output, func(w io.Writer) error { return write(results, w) }); err != nil {
			return err
		}
	}
	return stopped
}

// checkFolder finds out, before any time is spent on what goes in a file, that it has nowhere to go.
func checkFolder(path string) error {
	if folder, err := os.Stat(filepath.Dir(path)); err != nil || !folder.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

// writer picks the form of the output file.
func (c *experimentCmd) writer() (func(experiment.Results, io.Writer) error, error) {
	switch ending, err := strings.ToLower(filepath.Ext(c.Output)), cmp.Or(checkFolder(c.Output), checkFolder(c.Raw)); {
	case c.Raw != "" && c.Raw != standard && !strings.EqualFold(filepath.Ext(c.Raw), ".csv"):
		return nil, usagef("--raw needs a name that ends in .csv, or -, not %q", c.Raw)
	case c.Raw != "" && filepath.Clean(c.Raw) == filepath.Clean(c.Output):
		return nil, usagef("-o and --raw cannot both be %s", c.Raw)
	case err != nil || c.Output == "":
		return nil, err
	case ending == ".csv":
		return experiment.Results.WriteCSV, nil
	case slices.Contains(export.Stills, ending):
		return c.figure, nil
	}
	return nil, usagef("-o needs a name that ends in .csv, .png or .svg, or in .pdf, not %q", c.Output)
}

func (c *experimentCmd) figure(r experiment.Results, w io.Writer) error {
	return stats.WriteFigure(w, c.Output, func(canvas *viz.Canvas, area viz.Rect) {
		if cells := r.Of(r.Started()[0].Series); c.Histogram || len(r.Cells) == 1 {
			stats.Histogram{Spec: r.Spec, Cell: cells[len(cells)-1], Shown: math.NaN(), Paper: true}.Draw(canvas, area)
			return
		}
		axes := stats.Axes{Variance: c.Variance, ByParameter: c.ByParameter, LinearN: c.LinearN, LogMean: c.LogMean}
		stats.Growth{Results: r, Axes: axes, Paper: true}.Draw(canvas, area)
	})
}

// untilInterrupt ends at the first interrupt. A second is not caught.
func untilInterrupt(e *env) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(e.ctx, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

// run returns the results so far if it is interrupted, and keeps their rows.
func (c *experimentCmd) run(e *env, spec experiment.Spec, workers int) (results experiment.Results, err error) {
	ctx, stop := untilInterrupt(e)
	defer stop()
	estimate, err := experiment.Estimate(ctx, spec, workers)
	if estimate > experiment.Long {
		e.note("this will take about %s; Ctrl-C stops it and gives the results so far", estimate)
	}
	if err == nil {
		err = e.working("running trials", func(progress func(float64)) (stopped error) {
			report := func(r experiment.Results) { progress(r.Progress()) }
			rows := func(w io.Writer) error {
				results, stopped = experiment.RunWriting(ctx, w, spec, workers, report)
				if errors.Is(stopped, context.Canceled) {
					return nil
				}
				return stopped
			}
			switch c.Raw {
			case "":
				results, stopped = experiment.Run(ctx, spec, workers, report)
			case standard:
				_ = rows(e.stdout) // stopped has the error
			default:
				if err := safefile.WriteContext(e.ctx, c.Raw, rows); err != nil {
					return err
				}
			}
			return stopped
		})
	}
	if err != nil && ctx.Err() != nil {
		err = fmt.Errorf("%w, with %.0f%% of the experiment done", errInterrupted, math.Floor(100*results.Progress()))
	}
	return results, err
}
