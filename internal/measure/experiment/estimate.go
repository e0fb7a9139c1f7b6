package experiment

import (
	"context"
	"fmt"
	"math"
	"runtime"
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
	var total float64
	for _, d := range s.Distributions {
		timed := map[int]time.Duration{}
		for _, n := range s.Sizes {
			pilot := min(n, s.Measure.definition().pilotSize)
			if _, ok := timed[pilot]; !ok {
				took, err := s.timeTrial(ctx, d, pilot)
				if err != nil {
					return 0, err
				}
				timed[pilot] = took
			}
			total += timed[pilot].Seconds() * float64(n) / float64(pilot) * float64(s.Trials)
		}
	}
	return Seconds(total / float64(min(s.workers(workers), runtime.GOMAXPROCS(0)))), nil
}

// timeTrial takes the better of two rounds, as the first may be cold or be interrupted.
// A round lasts long enough for a browser's coarse clock to see it.
func (s Spec) timeTrial(ctx context.Context, d sample.Distribution, n int) (time.Duration, error) {
	const rounds, shortestRound = 2, 500 * time.Microsecond
	best := time.Duration(math.MaxInt64)
	for range rounds {
		start, trials := time.Now(), 0
		for ; trials == 0 || time.Since(start) < shortestRound; trials++ {
			if _, err := s.Trial(ctx, Draw{d, n, uint64(trials)}); err != nil {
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
