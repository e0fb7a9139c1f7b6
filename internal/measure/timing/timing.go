// Package timing times the untraced engine, for the command line and the window alike.
package timing

import (
	"context"
	"runtime"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

// Result is the hull, and the wall-clock time of one run that computes it.
type Result struct {
	Hull                []geom.Point
	Best, Median, Worst time.Duration
	// Runs is how many runs the three times come from.
	Runs int
}

const (
	// shortest is the least time that is measured in one piece. Quicker runs are timed in
	// batches, since some clocks tick only a few thousand times a second.
	shortest = time.Millisecond
	// enough is the number of measurements past which more would not move the median.
	enough = 101
	// large is the number of points from which one run's garbage is collected before the next,
	// so that it does not double the memory in use.
	large = 1_000_000
)

// Measure repeats a run for as long as one more is expected to fit in the budget. There is always
// one. The first warms the caches and the heap, and is left out if at least three follow.
func Measure(ctx context.Context, points []geom.Point, o algo.Options, budget time.Duration) (Result, error) {
	var hull []geom.Point
	between := func() {}
	if len(points) >= large {
		between = runtime.GC
	}
	result, err := repeat(yield.Now, budget, between, func() (err error) {
		hull, err = algo.HullContext(ctx, points, o)
		return err
	})
	result.Hull = hull
	return result, err
}

func repeat(now func() time.Time, budget time.Duration, between func(), run func() error) (Result, error) {
	var times []time.Duration
	start, batch := now(), 1
	for len(times) <= enough {
		between()
		before := now()
		for range batch {
			if err := run(); err != nil {
				return Result{}, err
			}
		}
		after := now()
		took := after.Sub(before)
		times = append(times, took/time.Duration(batch))
		if after.Sub(start)+took > budget {
			break
		}
		// The second measurement is judged too, because the first may have been slow only from the cold.
		if took < shortest && len(times) <= 2 && after.Sub(start)+2*took < budget {
			times, batch = times[:0], 2*batch
		}
	}
	if len(times) > 3 {
		times = times[1:]
	}
	slices.Sort(times)
	n := len(times)
	return Result{Best: times[0], Median: (times[(n-1)/2] + times[n/2]) / 2, Worst: times[n-1], Runs: n * batch}, nil
}
