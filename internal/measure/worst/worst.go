// Package worst moves points about to make a measure as large as it can. It proves no maximum.
//
// Each worker climbs from the best of many random sets. It keeps any move that loses nothing, since the counts are
// whole numbers with wide plateaus, and now and then one that loses a little, less often as the search goes on.
package worst

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"sync"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

const (
	// MaxSize is the most points. Past it a search has too few tries to get anywhere.
	MaxSize = 10_000
	// UsualTime is how long a search takes unless the user says otherwise.
	UsualTime = 5 * time.Second
	// sampling is the share of a search that goes on random sets, before any is changed.
	sampling = 0.05
)

// Search says what to look for, and for how long.
type Search struct {
	experiment.Gauge
	N int
	// Start, if set, has N points to begin with. The result is no worse, and stays in their bounding box.
	// Otherwise it is in the unit square.
	Start []geom.Point
	Seed  uint64
	// Each worker stops after Time or after Tries. One of them may be 0. With no Time, a seed always gives the same result.
	Time  time.Duration
	Tries int
	// Workers is 0 for one on each core.
	Workers int
}

// Result is the worst set that was found.
type Result struct {
	Points []geom.Point
	Value  float64
	// Random is the greatest value among the unchanged sets, and Tries the number of sets that were measured.
	Random float64
	Tries  int
}

// Validate reports the first thing that makes the search impossible.
func (s Search) Validate() error {
	if s.N < experiment.MinSize || s.N > MaxSize {
		return fmt.Errorf("the search needs n from %d to %d, not %d", experiment.MinSize, MaxSize, s.N)
	}
	if s.Time <= 0 && s.Tries <= 0 {
		return errors.New("the search needs a time or a number of tries above 0")
	}
	return s.Gauge.Validate()
}

// Run searches. If the context ends, it returns the worst set so far with the error.
func (s Search) Run(ctx context.Context, progress func(float64)) (best Result, err error) {
	if err := s.Validate(); err != nil {
		return best, err
	}
	climbers := make([]climber, cmp.Or(s.Workers, runtime.GOMAXPROCS(0)))
	var pool sync.WaitGroup
	for i := range climbers {
		c := &climbers[i]
		*c = climber{Search: s, Rand: rand.New(rand.NewPCG(s.Seed, uint64(i))), box: boxAround(s.Start), began: yield.Now()}
		if i == 0 {
			c.progress = progress
		}
		pool.Go(func() { c.climb(ctx) })
	}
	pool.Wait()
	for _, c := range climbers {
		if best.Points == nil || c.best.Value > best.Value {
			best.Points, best.Value = c.best.Points, c.best.Value
		}
		best.Random = max(best.Random, c.best.Random)
		best.Tries += c.best.Tries
		err = cmp.Or(err, c.failure)
	}
	if best.Points != nil {
		err = ctx.Err()
	}
	return best, err
}

// climber is one worker's search.
type climber struct {
	Search
	*rand.Rand
	box      box
	began    time.Time
	progress func(float64)

	best Result
	// failure is why the last set that could not be measured could not. A broken algorithm may give up on some.
	failure error
}

// done is the share of the search that has passed.
func (c *climber) done() (done float64) {
	if c.Tries > 0 {
		done = float64(c.best.Tries) / float64(c.Tries)
	}
	if c.Time > 0 {
		done = max(done, float64(yield.Now().Sub(c.began))/float64(c.Time))
	}
	if c.progress != nil {
		c.progress(min(done, 1))
	}
	return done
}

// try measures a set, and keeps it if it is the worst so far.
func (c *climber) try(ctx context.Context, points []geom.Point) float64 {
	c.best.Tries++
	value, err := c.Take(ctx, points)
	if err != nil {
		c.failure = err
		return math.Inf(-1)
	}
	if c.best.Points == nil || value > c.best.Value {
		c.best.Points, c.best.Value = slices.Clone(points), value
	}
	return value
}

func (c *climber) climb(ctx context.Context) {
	if c.Start != nil {
		c.try(ctx, slices.Clone(c.Start))
	}
	for all := sample.All(); c.best.Tries < len(all) || (c.done() < sampling && ctx.Err() == nil); {
		points, _ := sample.Generate(all[c.best.Tries%len(all)], c.N, c.Uint64()) // the count has been checked
		c.try(ctx, c.box.fit(points))
	}
	c.best.Random = c.best.Value
	if c.best.Points == nil {
		return
	}
	// A loss of this much is kept about one time in e, at first. It is in units of the least gain seen.
	const warmth = 0.5
	now, next, value := slices.Clone(c.best.Points), make([]geom.Point, c.N), c.best.Value
	unit := math.Inf(1)
	for done := c.done(); done < 1 && ctx.Err() == nil; done = c.done() {
		copy(next, now)
		c.move(next)
		gain := c.try(ctx, next) - value
		if gain > 0 {
			unit = min(unit, gain)
		}
		if gain >= 0 || (!math.IsInf(unit, 0) && -gain < warmth*(1-done)*unit*c.ExpFloat64()) {
			now, next = next, now
			value += gain
		}
	}
}
