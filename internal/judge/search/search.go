// Package search looks for an input on which a run breaks a rule, and makes it small.
package search

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// Config says what to run, and how often. The same Config gives the same Result.
type Config struct {
	Options algo.Options
	// Rule, if set, is the one that an input must break to count as a failure.
	Rule check.Rule
	// Tries is the most inputs to draw.
	Tries int
	Seed  uint64
	// Progress, if set, is told what fraction of the tries have been made.
	Progress func(float64)
	// Checked, if set, is called for every input that is run, while shrinking too.
	Checked func()
}

// Result is the outcome of a search.
type Result struct {
	Found bool
	// Points break a rule, but no longer do if any one of them is removed.
	Points []geom.Point
	// Violation is the first in the trace of Points.
	Violation check.Violation
	// Trace is the run on Points, and Report its check.
	Trace  *trace.Trace
	Report *check.Report
	// Tried counts the inputs drawn, the failing one included.
	Tried int
}

// Find checks runs on seeded inputs from every distribution, and shrinks the first that fails.
func Find(ctx context.Context, c Config) (Result, error) {
	if c.Tries < 1 {
		return Result{}, fmt.Errorf("a search needs at least one try, not %d", c.Tries)
	}
	s := searcher{ctx: ctx, Config: c}
	random, distributions := rand.New(rand.NewPCG(c.Seed, 0)), sample.All()
	for s.result.Tried < c.Tries && !s.result.Found && s.err == nil {
		try := s.result.Tried
		points, err := sample.Generate(distributions[try%len(distributions)], s.size(random, try), random.Uint64())
		if err != nil {
			return Result{}, err
		}
		s.fails(points)
		s.result.Tried++
		if c.Progress != nil {
			c.Progress(float64(s.result.Tried) / float64(c.Tries))
		}
	}
	if s.result.Found {
		Shrink(s.result.Points, s.fails, func() bool { return s.err != nil })
	}
	if s.err != nil {
		return Result{}, s.err
	}
	return s.result, nil
}

// searcher holds the latest failing input. Its first error sticks.
type searcher struct {
	Config
	ctx    context.Context
	result Result
	err    error
}

// size draws the number of points for a try. Sizes rise over the first rounds, since
// small inputs are quick to check and shrink furthest.
func (s *searcher) size(random *rand.Rand, try int) int {
	const first, last, rampTries, ceiling = 24, 256, 44, 1 << 16
	// Nothing merges until there are several leaves, or several base cases.
	scale := max(1, float64(s.Options.Leaf)/8, float64(s.Options.Base)/32)
	most := scale * first * math.Pow(last/float64(first), min(1, float64(try)/rampTries))
	half := int(min(most, ceiling)) / 2
	return half + random.IntN(half+1)
}

// fails checks one input, which becomes the result if it breaks a rule.
func (s *searcher) fails(points []geom.Point) bool {
	if s.Checked != nil {
		s.Checked()
	}
	if s.err != nil || (s.Rule == check.Result && s.hullIsRight(points)) {
		return false
	}
	t, err := algo.Trace(s.ctx, points, s.Options, algo.TraceOptions{Fold: -1})
	var report *check.Report
	if err == nil {
		report, err = check.Run(s.ctx, t)
	}
	s.err = err
	if err != nil || len(report.Violations) == 0 || (s.Rule != "" && report.Status(s.Rule, t.Len()) != check.Broken) {
		return false
	}
	s.result.Found, s.result.Points, s.result.Violation = true, points, report.Violations[0]
	s.result.Trace, s.result.Report = t, report
	return true
}

// hullIsRight makes the same run with no trace and no checker, which cost many times as much.
func (s *searcher) hullIsRight(points []geom.Point) bool {
	o := s.Options
	o.Paper, o.NoCull, o.Workers = true, true, 1
	got, err := algo.HullContext(s.ctx, points, o)
	want, _ := algo.Hull(points, algo.Options{Algorithm: trace.Chain}) // the points are finite
	return err == nil && slices.Equal(got, want)
}
