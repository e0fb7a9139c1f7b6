package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/judge/whatif"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

type costCmd struct {
	inputFlags
	algoFlags
	Set   view.Changes `group:"Algorithm" placeholder:"STEP:ITEM.FIELD=VALUE" help:"Change Algorithm 1's state after a step, as in trace."`
	Cache int          `default:"16384" placeholder:"M" help:"Bytes in each processor's cache (default: ${default})."`
	Block int          `default:"64" placeholder:"B" help:"Bytes in a block (default: ${default})."`
	Procs int          `default:"1" placeholder:"P" help:"Simulated processors, which steal work at random from --seed (default: ${default})."`
	JSON  bool         `help:"Print JSON instead of a table."`
}

// costReport is a run's cost. Its exported fields are the JSON form.
type costReport struct {
	Algo        algo.Algorithm `json:"algo"`
	N           int            `json:"n"`
	Work        int64          `json:"work"`
	Span        int64          `json:"span"`
	Misses      int64          `json:"misses"`
	Steals      int64          `json:"steals"`
	FalseShares int64          `json:"false_shares"`
	// Sound is the same without --what-if, --split and --set, if one was given.
	Sound *costReport `json:"sound,omitempty"`

	time    int64
	traffic cost.Traffic
}

func (c *costCmd) Run(e *env) error {
	flags := traceFlags{algoFlags: c.algoFlags, Set: c.Set}
	o, err := flags.options(e, trace.Multiway)
	if err != nil {
		return err
	}
	if c.Procs < 1 || c.Procs > cost.MaxProcs {
		return usagef("--procs is %d, but there must be from 1 to %d processors", c.Procs, cost.MaxProcs)
	}
	if _, err := c.meter(); err != nil {
		return usageError{err}
	}
	points, err := c.points(e, "")
	if err != nil {
		return err
	}
	if catalog.Of(o.Algorithm).Sorted && !slices.IsSortedFunc(points, geom.Compare) {
		e.note("the points are not sorted, so the cost includes sorting them")
	}
	var report *costReport
	err = e.working("counting", func(func(float64)) error {
		report, err = c.count(e, points, o, c.Set.List())
		if err == nil && (c.WhatIf != 0 || c.Split != trace.Split{} || c.Set != "") {
			report.Sound, err = c.count(e, points, whatif.Sound(o), nil)
		}
		return err
	})
	switch {
	case errors.Is(err, cost.ErrTooLarge):
		return fmt.Errorf("%w, as more than one processor needs: use fewer points, or --procs 1", err)
	case err != nil:
		return err
	case c.JSON:
		return printJSON(e.stdout, *report)
	}
	return c.print(e.stdout, *report, o.Describe(len(points)))
}

func (c *costCmd) meter() (*cost.Meter, error) {
	return cost.NewMeter(cost.Config{Cache: c.Cache, Block: c.Block, Keep: c.Procs > 1})
}

func (c *costCmd) count(e *env, points []geom.Point, o algo.Options, changes []trace.Change) (*costReport, error) {
	meter, err := c.meter()
	if err != nil {
		return nil, err
	}
	if len(changes) == 0 {
		err = algo.Measure(e.ctx, points, o, meter)
	} else {
		err = countChanged(e, points, o, algo.TraceOptions{Meter: meter, Changes: changes, Fold: -1})
	}
	if err != nil {
		return nil, err
	}
	report := &costReport{Algo: o.Algorithm, N: len(points)}
	return report, c.fill(e, report, meter)
}

// countChanged has to record the run, since a change names a step.
func countChanged(e *env, points []geom.Point, o algo.Options, recording algo.TraceOptions) error {
	t, err := algo.Trace(e.ctx, points, o, recording)
	if err != nil {
		return err
	}
	if halt, ok := t.Event(t.Len()).(trace.Halt); ok {
		return fmt.Errorf("the run halts at step %d, and so has no cost: %s", t.Len(), halt.Reason)
	}
	return nil
}

// fill reads the meter, and for more than one processor plays the run under work stealing.
func (c *costCmd) fill(e *env, r *costReport, meter *cost.Meter) error {
	totals := meter.Totals()
	r.Work, r.Span, r.time, r.traffic = totals.Work, totals.Span, totals.Work, totals.Traffic
	if c.Procs > 1 {
		run, err := meter.Run()
		if err != nil {
			return err
		}
		schedule, err := run.Schedule(e.ctx, c.Procs, c.Seed)
		if err != nil {
			return err
		}
		r.time, r.Steals = schedule.Time, schedule.Steals
		r.traffic, err = schedule.Simulate(e.ctx, c.Cache, c.Block, nil)
		if err != nil {
			return err
		}
	}
	r.Misses, r.FalseShares = r.traffic.Misses, r.traffic.FalseShares
	return meter.Err()
}

func (c *costCmd) print(w io.Writer, r costReport, settings string) error {
	ratio := func(a, b int64) float64 { return float64(a) / float64(max(1, b)) }
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s on %s (%s)\n%s, M = %d and B = %d bytes\n\n",
		r.Algo, counted(r.N, "point"), settings, counted(c.Procs, "processor"), c.Cache, c.Block)
	fmt.Fprintf(table, "work\t%12d\t%.1f a point\n", r.Work, ratio(r.Work, int64(r.N)))
	fmt.Fprintf(table, "span\t%12d\tparallelism %.1f\n", r.Span, ratio(r.Work, r.Span))
	fmt.Fprintf(table, "time\t%12d\tspeed-up %.1f\n", r.time, ratio(r.Work, r.time))
	fmt.Fprintf(table, "misses\t%12d\t%.1f%% of the blocks touched\n", r.Misses, 100*ratio(r.Misses, r.traffic.Touches))
	fmt.Fprintf(table, "steals\t%12d\nfalse shares\t%12d\n", r.Steals, r.FalseShares)
	if s := r.Sound; s != nil {
		fmt.Fprintf(table, "\nthe sound run of %s\n", s.Algo)
		for _, row := range []struct {
			name           string
			changed, sound int64
		}{{"work", r.Work, s.Work}, {"span", r.Span, s.Span}, {"misses", r.Misses, s.Misses}} {
			fmt.Fprintf(table, "  %s\t%12d\tthe changed run has %.2f times that\n", row.name, row.sound, ratio(row.changed, row.sound))
		}
	}
	shares := func(title string, parts []cost.Share) {
		fmt.Fprintf(table, "\nmisses by %s\n", title)
		for _, part := range parts {
			fmt.Fprintf(table, "  %s\t%12d\t%5.1f%%\n", part.Name, part.Misses, 100*ratio(part.Misses, r.Misses))
		}
	}
	shares("phase", r.traffic.ByPhase)
	shares("array", r.traffic.ByArray)
	return table.Flush()
}
