package experiment

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/hullscope/hullscope/geom/sample"
)

// Seconds is a time that may be too long for a [time.Duration].
type Seconds float64

// Long is the time past which an experiment should say so before it starts.
const Long Seconds = 60

// Estimate says roughly how long [Run] would take on this machine, from a few small trials.
func Estimate(ctx context.Context, s Spec, workers int) (Seconds, error) {
	if err := s.Validate(); err != nil {
		return 0, err
	}
	// overhead is about the time, in seconds, of the smallest trial.
	const overhead = 1e-6
	var total float64
	for _, series := range s.Series() {
		gauge, pilot := s.Gauge(series.Algorithm), min(slices.Max(s.Sizes), s.Measure.definition().pilotSize)
		took, err := gauge.time(ctx, series.Distribution, pilot)
		power := 1.0
		if err == nil {
			power, err = gauge.growth(ctx, series.Distribution, pilot)
		}
		if ctx.Err() != nil {
			return 0, ctx.Err()
		}
		if err != nil {
			continue // these are not the experiment's sets. If one of those fails, the run names it
		}
		for _, n := range s.Sizes {
			total += (overhead + took.Seconds()*math.Pow(float64(n)/float64(pilot), power)) * float64(s.Trials)
		}
	}
	return Seconds(total / float64(min(s.workers(workers), runtime.GOMAXPROCS(0)))), nil
}

// growth is the power of n that the time follows. It is about 1 but for a metered run, which may be gift wrapping a circle.
func (g Gauge) growth(ctx context.Context, d sample.Distribution, n int) (float64, error) {
	if !slices.Contains([]Measure{Work, Span, Misses}, g.Measure) {
		return 1, nil
	}
	g.Measure = Work
	half, err := g.Trial(ctx, Draw{d, (n + 1) / 2, 1})
	if err != nil {
		return 0, err
	}
	whole, err := g.Trial(ctx, Draw{d, n, 1})
	return max(1, min(2, math.Log2((whole+1)/(half+1)))), err
}

// time takes the better of two rounds, as the first may be cold or be interrupted.
// A round lasts long enough for a browser's coarse clock to see it.
func (g Gauge) time(ctx context.Context, d sample.Distribution, n int) (time.Duration, error) {
	const rounds, shortestRound = 2, 500 * time.Microsecond
	best := time.Duration(math.MaxInt64)
	for range rounds {
		start, trials := time.Now(), 0
		for ; trials == 0 || time.Since(start) < shortestRound; trials++ {
			if _, err := g.Trial(ctx, Draw{d, n, uint64(trials)}); err != nil {
				return 0, err
			}
		}
		best = min(best, time.Since(start)/time.Duration(trials))
	}
	return best, nil
}

// String words the time in the largest unit of which there are at least two.
func (s Seconds) String() string {
	const minute, hour, day, year = 60, 3600, 86400, 365 * 86400
	for _, unit := range []struct {
		name   string
		length Seconds
	}{{"years", year}, {"days", day}, {"hours", hour}, {"minutes", minute}} {
		if s >= 2*unit.length {
			return fmt.Sprintf("%.0f %s", float64(s/unit.length), unit.name)
		}
	}
	return fmt.Sprintf("%.0f seconds", float64(s))
}
