package program

import (
	"context"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/search"
)

// shrinkTimeouts is how many time-outs' worth of time the shrinking may take.
const shrinkTimeouts = 6

// Config says what to run, and how often.
type Config struct {
	Command Command
	// Timeout bounds each run.
	Timeout time.Duration
	// AllowCollinear accepts a printed hull that keeps points inside its edges.
	AllowCollinear bool
	Tries          int
	Seed           uint64
	// Progress, if set, is told what fraction of the tries have been made.
	Progress func(float64)
}

// Result is the outcome of [Test].
type Result struct {
	// Tried counts the inputs drawn, and Family names the kind of the last.
	Tried  int
	Family string
	// Failure is nil if the program was always right.
	Failure *Failure
	// Minimal says that the shrinking finished: without any one point the program does not fail in that way.
	Minimal bool
}

// Test runs a program on seeded inputs, and shrinks the first on which it fails.
func Test(ctx context.Context, c Config) (Result, error) {
	var result Result
	for random := rand.New(rand.NewPCG(c.Seed, 0)); result.Tried < c.Tries; {
		var points []geom.Point
		result.Family, points = input(random, result.Tried, c.Tries)
		result.Tried++
		f, err := c.judge(ctx, points)
		if err != nil {
			return Result{}, err
		}
		if f.Kind != "" {
			result.Failure = &f
			result.Minimal, err = c.shrink(ctx, &f)
			return result, err
		}
		if c.Progress != nil {
			c.Progress(float64(result.Tried) / float64(c.Tries))
		}
	}
	return result, nil
}

// shrink keeps to the kind of failure, or a wrong hull would often end as a crash on one point.
func (c Config) shrink(ctx context.Context, f *Failure) (finished bool, err error) {
	deadline, passed := time.Now().Add(shrinkTimeouts*c.Timeout), map[string]bool{}
	fails := func(points []geom.Point) bool {
		key := fmt.Sprint(points)
		if len(points) == 0 || passed[key] {
			return false
		}
		var smaller Failure
		smaller, err = c.judge(ctx, points)
		if err != nil || smaller.Kind != f.Kind {
			passed[key] = true
			return false
		}
		*f = smaller
		return true
	}
	finished = true
	search.Shrink(f.Points, fails, func() bool {
		finished = err == nil && time.Now().Before(deadline)
		return !finished
	})
	return finished, err
}
