package cli

import (
	"errors"
	"runtime"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/worst"
	"github.com/hullscope/hullscope/scenes/state/view"
)

type worstCmd struct {
	Measure experiment.Measure `required:"" placeholder:"NAME" help:"What to make large: one of ${measures}."`
	N       int                `short:"n" required:"" placeholder:"N" help:"Number of points."`
	Time    *time.Duration     `xor:"length" placeholder:"D" help:"How long to search (default: 5s)."`
	Tries   *int               `xor:"length" placeholder:"T" help:"Measure T sets on one core instead, which always gives the same result."`
	Seed    uint64             `default:"1" placeholder:"S" help:"Seed of the search (default: ${default})."`
	algoFlags
	JSON   bool   `help:"Print JSON, with the points, instead."`
	Output string `short:"o" placeholder:"FILE" help:"Write the points to a file, in the form of its extension."`
	Open   bool   `help:"Open the window on that file, with the same constants."`
}

// worstReport is the JSON form of a result.
type worstReport struct {
	Measure experiment.Measure `json:"measure"`
	N       int                `json:"n"`
	Value   float64            `json:"value"`
	Points  [][2]float64       `json:"points"`
}

func (c *worstCmd) search(e *env) (worst.Search, error) {
	spec := experiment.Spec{Measure: c.Measure}
	c.measure(e, &spec)
	s := worst.Search{Gauge: spec.Gauge(spec.Subjects()[0]), N: c.N, Seed: c.Seed, Time: worst.UsualTime}
	if c.Time != nil {
		s.Time = *c.Time
	}
	if c.Tries != nil {
		s.Time, s.Tries, s.Workers = 0, *c.Tries, 1
	}
	switch err := s.Validate(); {
	case err != nil:
		return s, usageError{err}
	case len(spec.Algorithms) > 1:
		return s, usagef("a search is of one algorithm, not of %s", c.Algo)
	case c.Open && (c.Output == "" || c.Output == standard):
		return s, usagef("--open needs -o FILE, to keep the points in")
	}
	return s, checkFolder(c.Output)
}

func (c *worstCmd) Run(e *env) error {
	s, err := c.search(e)
	if err != nil {
		return err
	}
	var found worst.Result
	ctx, stop := untilInterrupt(e)
	stopped := e.working("moving points", func(progress func(float64)) (err error) {
		found, err = s.Run(ctx, progress)
		return err
	})
	if ctx.Err() != nil {
		stopped = errInterrupted
	}
	stop()
	if found.Points == nil {
		return stopped
	}
	if err := errors.Join(c.report(e, s, found), stopped); err != nil || !c.Open {
		return err
	}
	var w windowCmd
	w.File, w.algoFlags, w.Algo = c.Output, c.algoFlags, s.Algorithm
	return w.Run(e)
}

func (c *worstCmd) report(e *env, s worst.Search, found worst.Result) error {
	e.note("%s: %s, after %s. The best before any point was moved had %s",
		s.Title(), tableFigure(found.Value, 6), counted(found.Tries, "set"), tableFigure(found.Random, 6))
	if c.Output != "" || !c.JSON {
		if err := e.savePoints(c.Output, found.Points); err != nil {
			return err
		}
	}
	if c.Output != "" && c.Output != standard && s.Algorithm != "" {
		flags := view.ConstantFlags(s.Constants.Text)
		if s.Algorithm != algo.Presorted {
			flags = append(flags, "--algo", string(s.Algorithm))
		}
		e.note("to watch it: %s", view.Quote(slices.Concat([]string{"hullscope", c.Output}, flags), runtime.GOOS))
	}
	if !c.JSON {
		return nil
	}
	report := worstReport{Measure: s.Measure, N: s.N, Value: found.Value}
	for _, p := range found.Points {
		report.Points = append(report.Points, [2]float64{p.X, p.Y})
	}
	return printJSON(e.stdout, report)
}
