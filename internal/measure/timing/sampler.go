package timing

import (
	"slices"
	"sync"
	"time"

	"github.com/hullscope/hullscope/internal/sys/yield"
)

// A clock moves in ticks: tens of nanoseconds on Linux, 100 µs in Chromium, and 1 ms or more in
// Firefox and Safari. So the tick is measured, and a quick run is repeated in a batch that lasts many.

const (
	// leastTicks is the length below which a reading is no measurement, whatever the budget.
	leastTicks = 20
	// steady is how long a batch lasts where the budget allows.
	steady = time.Millisecond
	// enough is the number of samples past which more would not move the median.
	enough = 101
	// leastSamples is how many it takes to have a spread.
	leastSamples = 3
	// manySamples is how many it takes to tell a stray one. The middle half of fewer is often narrow by luck.
	manySamples = 12
)

type clock struct {
	now  func() time.Time
	tick time.Duration
}

var systemClock = sync.OnceValue(func() clock { return clockOf(yield.Now) })

// clockOf takes the tick to be the least of a few of the clock's steps. On a busy machine most may span several.
func clockOf(now func() time.Time) clock {
	var steps []time.Duration
	for last := now(); len(steps) < 10; {
		next := now()
		if next.After(last) {
			steps = append(steps, next.Sub(last))
		}
		last = next
	}
	return clock{now, slices.Min(steps)}
}

// Tick is the least step of the clock that times the runs.
func Tick() time.Duration { return systemClock().tick }

// Times sums up the samples of a timing.
type Times struct {
	Best, Median, Worst time.Duration
	// Spread is the range of the samples, or of the middle half of many, and at least the error of the clock.
	Spread time.Duration
	// Runs is how many runs the samples hold.
	Runs    int
	samples int
}

// Repeated reports whether there were enough samples to have a spread.
func (t Times) Repeated() bool { return t.samples >= leastSamples }

// Beats reports whether t is faster than other by more than their two spreads together.
func (t Times) Beats(other Times) bool {
	return t.Repeated() && other.Repeated() && other.Median-t.Median > t.Spread+other.Spread
}

// SpeedUp is how many times as fast t is as other.
func (t Times) SpeedUp(other Times) float64 { return float64(other.Median) / float64(t.Median) }

// sampler times one function. A sample is the mean of a batch of its runs.
type sampler struct {
	clock
	between func()
	run     func() error
	// doublings is log2 of the size of a batch.
	doublings int
	taken     []time.Duration
}

// sample takes one sample, and then more while they fit in the budget.
func (s *sampler) sample(budget time.Duration) error {
	start := s.now()
	for {
		took, err := s.batch()
		if err != nil {
			return err
		}
		left := budget - s.now().Sub(start)
		switch {
		case took < 0:
			// A page's clock can be set back by another goroutine: see [yield.Now].
		case took < leastTicks*s.tick, took < steady && len(s.taken) < 2 && 2*took < left:
			// The second sample is judged too, because the first may have been slow only from the cold.
			s.taken, s.doublings = s.taken[:0], s.doublings+1
		default:
			s.taken = append(s.taken, max(1, took>>s.doublings))
			if took > left || len(s.taken) > enough {
				return nil
			}
		}
	}
}

func (s *sampler) batch() (time.Duration, error) {
	s.between()
	before := s.now()
	for range 1 << s.doublings {
		if err := s.run(); err != nil {
			return 0, err
		}
	}
	return s.now().Sub(before), nil
}

// times leaves out the first sample, which warmed the caches and the heap, if enough follow it.
func (s *sampler) times() Times {
	all := s.taken
	if len(all) > leastSamples {
		all = all[1:]
	}
	all = slices.Sorted(slices.Values(all))
	n, strays := len(all), 0
	if n >= manySamples {
		strays = n / 4
	}
	return Times{
		Best: all[0], Median: (all[(n-1)/2] + all[n/2]) / 2, Worst: all[n-1],
		Spread: max(all[n-1-strays]-all[strays], s.tick>>s.doublings),
		Runs:   n << s.doublings, samples: n,
	}
}
