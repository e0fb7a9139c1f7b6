package timing

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
)

const ms = time.Millisecond

func TestRepeatOnAScriptedClock(t *testing.T) {
	for _, c := range []struct {
		name   string
		takes  []time.Duration // the last one repeats
		tick   time.Duration
		budget time.Duration
		want   Result
	}{
		{"a run over budget is the only one", []time.Duration{90 * ms}, 1, 50 * ms, Result{Best: 90 * ms, Median: 90 * ms, Worst: 90 * ms, Runs: 1}},
		{"no budget", []time.Duration{5}, 1, 0, Result{Best: 5, Median: 5, Worst: 5, Runs: 1}},
		{"few runs all count", []time.Duration{30 * ms, 20 * ms}, 1, 60 * ms, Result{Best: 20 * ms, Median: 25 * ms, Worst: 30 * ms, Runs: 2}},
		{"the cold run is left out", []time.Duration{40 * ms, 12 * ms, 10 * ms, 30 * ms}, 1, 100 * ms, Result{Best: 10 * ms, Median: 12 * ms, Worst: 30 * ms, Runs: 3}},
		{"a large budget is not used up", []time.Duration{2 * ms}, 1, time.Hour, Result{Best: 2 * ms, Median: 2 * ms, Worst: 2 * ms, Runs: enough}},
		{"runs quicker than the clock", []time.Duration{5 * ms, ms / 64}, ms, time.Hour, Result{Best: ms / 64, Median: ms / 64, Worst: ms / 64, Runs: 64 * enough}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var clock time.Time
			calls := 0
			got, err := repeat(func() time.Time { return clock.Truncate(c.tick) }, c.budget, func() {}, func() error {
				clock = clock.Add(c.takes[min(calls, len(c.takes)-1)])
				calls++
				return nil
			})
			if err != nil || got.Best != c.want.Best || got.Median != c.want.Median || got.Worst != c.want.Worst || got.Runs != c.want.Runs {
				t.Errorf("got %+v, %v, want %+v", got, err, c.want)
			}
		})
	}
}

var square = []geom.Point{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 2, Y: 2}, {X: 0, Y: 2}, {X: 1, Y: 1}}

func TestMeasureGivesTheHull(t *testing.T) {
	got, err := Measure(t.Context(), square, algo.Options{}, 5*ms)
	if err != nil || !slices.Equal(got.Hull, square[:4]) || got.Runs < 1 || got.Best > got.Median || got.Median > got.Worst {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestMeasureFails(t *testing.T) {
	if _, err := Measure(t.Context(), []geom.Point{{X: math.NaN()}}, algo.Options{}, ms); err == nil {
		t.Error("NaN gave no error")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Measure(ctx, square, algo.Options{}, time.Hour); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelling gave %v", err)
	}
}
