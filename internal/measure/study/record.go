package study

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace/cost"
)

// Recording is a stored run.
type Recording struct {
	Run        *cost.Run
	Work, Span int64
	// N is the number of points that it ran on.
	N int
}

// anyCache serves where only the run is wanted, and not its misses.
var anyCache = Cache{64, 64}

// Sorted returns a copy of the points in (x, y) order. Ten million take seconds, so it can be cancelled.
func Sorted(ctx context.Context, points []geom.Point) ([]geom.Point, error) {
	sorted, calls, cancelled := slices.Clone(points), 0, false
	slices.SortFunc(sorted, func(a, b geom.Point) int {
		calls++
		if calls%(1<<16) == 0 {
			cancelled = ctx.Err() != nil
		}
		if cancelled {
			return 0 // a sort of equal elements ends in linear time
		}
		return geom.Compare(a, b)
	})
	return sorted, ctx.Err()
}

// Fit is how many of the points, evenly spaced, an algorithm can be run on within maxWork.
func Fit(ctx context.Context, points []geom.Point, o algo.Options, maxWork int64) (int, error) {
	for n := len(points); ; {
		totals, err := Count(ctx, Thin(points, n), o, anyCache)
		switch {
		case errors.Is(err, algo.ErrTooSlow):
			n = leadingDigit(n / 4)
		case err != nil || totals.Work <= maxWork:
			return n, err
		default:
			// The work of gift wrapping can grow as n squared, so no step goes further than that would need.
			share := float64(maxWork) / float64(totals.Work)
			n = leadingDigit(int(float64(n) * min(math.Sqrt(share), 0.8)))
		}
	}
}

// leadingDigit rounds down to a count that is easy to read.
func leadingDigit(n int) int {
	if n < 10 {
		return n
	}
	return 10 * leadingDigit(n/10)
}

// Record stores a run.
func Record(ctx context.Context, points []geom.Point, o algo.Options) (*Recording, error) {
	meter, err := cost.NewMeter(cost.Config{Cache: anyCache.M, Block: anyCache.B, Keep: true})
	if err != nil {
		return nil, err
	}
	if err := algo.Measure(ctx, points, o, meter); err != nil {
		return nil, err
	}
	totals := meter.Totals()
	run, err := meter.Run()
	err = errors.Join(err, meter.Err())
	if err != nil {
		return nil, err
	}
	return &Recording{run, totals.Work, totals.Span, len(points)}, nil
}

// Thin takes n of the points, evenly spaced.
func Thin(points []geom.Point, n int) []geom.Point {
	if n == len(points) {
		return points
	}
	part := make([]geom.Point, n)
	for i := range part {
		part[i] = points[int64(i)*int64(len(points))/int64(n)]
	}
	return part
}

// Outcome is what a recording costs on some processors.
type Outcome struct {
	Procs        int
	Time, Steals int64
	// Misses and FalseShares are 0 if no cache was simulated.
	Misses, FalseShares int64
}

// Play schedules the recording, and passes it through private caches unless c is zero.
func (r *Recording) Play(ctx context.Context, procs int, c Cache) (Outcome, error) {
	s, err := r.Run.Schedule(ctx, procs, Seed)
	if err != nil {
		return Outcome{}, err
	}
	var traffic cost.Traffic
	if c != (Cache{}) {
		traffic, err = s.Simulate(ctx, c.M, c.B, nil)
	}
	return Outcome{procs, s.Time, s.Steals, traffic.Misses, traffic.FalseShares}, err
}

// Scale records a run and plays it on each number of processors. The result does not hold the run.
func Scale(ctx context.Context, points []geom.Point, o algo.Options, counts []int, c Cache) (Scaling, error) {
	r, err := Record(ctx, points, o)
	if err != nil {
		return Scaling{}, err
	}
	s := Scaling{Algorithm: o.Algorithm, Work: r.Work, Span: r.Span}
	for _, procs := range counts {
		outcome, err := r.Play(ctx, procs, c)
		if err != nil {
			return s, err
		}
		s.Outcomes = append(s.Outcomes, outcome)
	}
	return s, nil
}

// Doublings lists from, twice that, and so on up to limit.
func Doublings(from, limit int) (values []int) {
	for v := from; v <= limit; v *= 2 {
		values = append(values, v)
	}
	return values
}
