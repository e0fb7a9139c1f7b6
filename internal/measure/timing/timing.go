// Package timing times the untraced engine, and words the result from its report of what ran,
// for the command line and the window alike.
package timing

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
)

// Result is the wall-clock time of one run, and what that run did. Every time is positive.
type Result struct {
	Options algo.Options
	// N is the number of input points, and Vertices that of their hull.
	N, Vertices int
	Ran         algo.Report
	Times
	// Hull is set by [Measure] alone.
	Hull []geom.Point
}

const (
	// large is the number of points from which one run's garbage is collected before the next,
	// so that it does not double the memory in use.
	large = 1_000_000
	// InTurn makes from leastSamples to mostRounds rounds, and begins no spare one after patience budgets.
	mostRounds = 5
	patience   = 20
)

// entrant is a run that is being timed.
type entrant struct {
	Result
	sampler
}

func enter(ctx context.Context, points []geom.Point, o algo.Options) *entrant {
	e := &entrant{Result: Result{Options: o, N: len(points)}}
	e.sampler = sampler{clock: systemClock(), between: func() {}, run: func() (err error) {
		e.Hull, e.Ran, err = algo.Run(ctx, points, o)
		e.Vertices = len(e.Hull)
		return err
	}}
	if len(points) >= large {
		e.between = runtime.GC
	}
	return e
}

func (e *entrant) result() Result {
	e.Times = e.times()
	return e.Result
}

// Measure repeats a run for as long as one more is expected to fit in the budget. There is always one,
// and as many more as the clock needs to see them.
func Measure(ctx context.Context, points []geom.Point, o algo.Options, budget time.Duration) (Result, error) {
	e := enter(ctx, points, o)
	if err := e.sample(budget); err != nil {
		return Result{}, err
	}
	return e.result(), nil
}

// InTurn times several runs on the same points, and fails if their hulls differ. They take turns
// of one budget each, so that a change in the machine's load falls on all alike.
func InTurn(ctx context.Context, points []geom.Point, budget time.Duration, options ...algo.Options) ([]Result, error) {
	field := make([]*entrant, len(options))
	for i, o := range options {
		field[i] = enter(ctx, points, o)
	}
	var agreed []geom.Point
	deadline := time.Now().Add(patience * budget * time.Duration(len(field)))
	for round := 0; round < leastSamples || (round < mostRounds && time.Now().Before(deadline)); round++ {
		for i, e := range field {
			if err := e.sample(budget); err != nil {
				return nil, err
			}
			if i == 0 {
				agreed = e.Hull
			} else if err := Agree(options[0].Algorithm, agreed, e.Result); err != nil {
				return nil, err
			}
			e.Hull = nil // it may be millions of points
		}
	}
	results := make([]Result, len(field))
	for i, e := range field {
		results[i] = e.result()
	}
	return results, nil
}

// Agree is an error unless r found the hull that the algorithm first did.
func Agree(first algo.Algorithm, hull []geom.Point, r Result) error {
	if slices.Equal(hull, r.Hull) {
		return nil
	}
	return fmt.Errorf("%s and %s give different hulls, of %d and %d vertices: this is a bug in hullscope",
		first, r.Options.Algorithm, len(hull), len(r.Hull))
}
