package timing

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
)

const ms = time.Millisecond

// scripted samples runs of the given lengths, of which the last repeats, on a clock with the given tick.
func scripted(t *testing.T, tick, budget time.Duration, takes ...time.Duration) Times {
	t.Helper()
	var now time.Time
	calls := 0
	s := sampler{clock: clock{func() time.Time { return now.Truncate(tick) }, tick}, between: func() {}, run: func() error {
		now = now.Add(takes[min(calls, len(takes)-1)])
		calls++
		return nil
	}}
	if err := s.sample(budget); err != nil {
		t.Fatal(err)
	}
	return s.times()
}

func TestSamplingOnAScriptedClock(t *testing.T) {
	for name, c := range map[string]struct {
		got                 Times
		best, median, worst time.Duration
		runs                int
	}{
		"a run over budget is the only one": {scripted(t, 1, 50*ms, 90*ms), 90 * ms, 90 * ms, 90 * ms, 1},
		"no budget":                         {scripted(t, 1, 0, 50), 50, 50, 50, 1},
		"few runs all count":                {scripted(t, 1, 60*ms, 30*ms, 20*ms), 20 * ms, 25 * ms, 30 * ms, 2},
		"the cold run is left out":          {scripted(t, 1, 100*ms, 40*ms, 12*ms, 10*ms, 30*ms), 10 * ms, 12 * ms, 30 * ms, 3},
		"a large budget is not used up":     {scripted(t, 1, time.Hour, 2*ms), 2 * ms, 2 * ms, 2 * ms, enough},
		"quicker than the clock, no budget": {scripted(t, ms, 0, ms/64), ms / 64, ms / 64, ms / 64, 2048},
		"a clock that is set back":          {scripted(t, 1, 0, -ms, 3*ms), 3 * ms, 3 * ms, 3 * ms, 1},
	} {
		if got := c.got; got.Best != c.best || got.Median != c.median || got.Worst != c.worst || got.Runs != c.runs {
			t.Errorf("%s: got %+v, want %v, %v and %v of %d runs", name, got, c.best, c.median, c.worst, c.runs)
		}
	}
}

func TestTheTickIsMeasured(t *testing.T) {
	for _, tick := range []time.Duration{100 * time.Microsecond, ms, 16 * ms} {
		var now time.Time
		got := clockOf(func() time.Time {
			now = now.Add(3 * time.Microsecond)
			return now.Truncate(tick)
		})
		if got.tick != tick {
			t.Errorf("got %v, want %v", got.tick, tick)
		}
	}
}

func TestOnlyAGapWiderThanTheSpreadWins(t *testing.T) {
	noisy := scripted(t, 1, 55*ms, 10*ms, 10*ms, 12*ms, 16*ms)
	near, far, once := scripted(t, 1, 100*ms, 15*ms), scripted(t, 1, 100*ms, 20*ms), scripted(t, 1, 0, 90*ms)
	lucky := scripted(t, 1, 55*ms, 10*ms, 8*ms, 10*ms, 10*ms, 18*ms)
	for name, c := range map[string]struct {
		fast, slow Times
		want       bool
	}{
		"within": {noisy, near, false}, "beyond": {noisy, far, true}, "itself": {far, far, false}, "one sample": {far, once, false},
		"a few that overlap": {lucky, near, false},
	} {
		if c.fast.Beats(c.slow) != c.want || c.slow.Beats(c.fast) {
			t.Errorf("%s: %+v against %+v should give %t, and false when swapped", name, c.fast, c.slow, c.want)
		}
	}
}

func TestPhasesOnACoarseClock(t *testing.T) {
	calls := 0
	got, err := meanPhases(3*ms, func() ([]algo.PhaseTime, error) {
		calls++
		phases := []algo.PhaseTime{{Name: "sort"}, {Name: "leaf"}, {Name: "output"}}
		switch calls {
		case 2:
			phases[0].Time = -9 * ms
		case 3, 5:
			phases[0].Time = ms
		case 11:
			phases[1].Time = ms
		}
		return phases, nil
	})
	if want := []algo.PhaseTime{{Name: "sort", Time: ms / 5}, {Name: "leaf", Time: ms / 10}}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

var square = []geom.Point{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 2, Y: 2}, {X: 0, Y: 2}, {X: 1, Y: 1}}

func TestMeasureGivesTheHull(t *testing.T) {
	got, err := Measure(t.Context(), square, algo.Options{}, 5*ms)
	if err != nil || !slices.Equal(got.Hull, square[:4]) || got.Best <= 0 || got.Best > got.Median || got.Median > got.Worst {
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

func TestAnAlgorithmIsCreditedOnlyIfItRan(t *testing.T) {
	for _, c := range []struct {
		of        sample.Distribution
		n         int
		options   algo.Options
		name, ran string
	}{
		{sample.Circle, 1000, algo.Options{Algorithm: algo.Presorted}, "Base case only", "no cull, a sort, no merge"},
		{sample.Gaussian, 30_000, algo.Options{}, "Cull and base case", "culled to "},
		{sample.Circle, 8192, algo.Options{Algorithm: algo.Presorted}, "Algorithm 1", "none culled, a sort, 2 merges"},
		{sample.Circle, 1000, algo.Options{Algorithm: algo.Chain}, "Textbook scan", "no cull, a sort"},
	} {
		points, err := sample.Generate(c.of, c.n, 1)
		if err != nil {
			t.Fatal(err)
		}
		results, err := InTurn(t.Context(), points, 0, c.options)
		if err != nil {
			t.Fatal(err)
		}
		got := Word(results[0])
		if got.Name != c.name || !strings.HasPrefix(got.Ran, c.ran) || got.Credited == strings.Contains(got.Detail, "nothing for") {
			t.Errorf("%d %s points: got %+v, want %q and %q", c.n, c.of, got, c.name, c.ran)
		}
	}
}

func TestSwappingTheSidesOnlySwapsTheVerdict(t *testing.T) {
	const ms = time.Millisecond
	run := func(a algo.Algorithm, median time.Duration, merges int) Result {
		ran := algo.Report{Points: 100, Merges: merges}
		return Result{Options: algo.Options{Algorithm: a}, N: 100, Ran: ran, Times: Times{Median: median, Spread: ms, samples: 5}}
	}
	culled := run(algo.Multiway, ms, 0)
	culled.N = 1000
	for want, pair := range map[string][]Result{
		"Algorithm 1 is fastest, in 10 ms.": {run(algo.Presorted, 10*ms, 1), run(algo.Multiway, 20*ms, 1)},
		"Algorithm 2 is fastest, in 10 ms.": {run(algo.Presorted, 20*ms, 1), run(algo.Multiway, 10*ms, 1)},
		"There is no winner. Algorithm 1 takes 10 ms, and Algorithm 2 is within the spread.": {
			run(algo.Presorted, 10*ms, 1), run(algo.Multiway, 12*ms, 1)},
		"Algorithm 2 is fastest, in 10 ms. That is 3.00× the speed of the best serial hull.": {
			run(algo.Serial, 30*ms, 0), run(algo.Multiway, 10*ms, 1)},
		"The best serial hull is fastest, in 10 ms. Next is Algorithm 2, at 0.50× its speed.": {
			run(algo.Serial, 10*ms, 0), run(algo.Multiway, 20*ms, 1)},
		"The cull left 100 points, too few for Algorithm 2 to merge or split.": {culled, run(algo.Serial, 20*ms, 0)},
	} {
		if got, swapped := Verdict(pair), Verdict([]Result{pair[1], pair[0]}); got != want || swapped != want {
			t.Errorf("got %q and %q, want %q", got, swapped, want)
		}
	}
}

func TestPercentsAddUpTo100(t *testing.T) {
	for parts := 1; parts < 300; parts += 1 + parts/3 {
		sum := 0
		for _, percent := range Percents(slices.Repeat([]algo.PhaseTime{{Time: 7}}, parts)) {
			sum += percent
			if math.Abs(float64(percent)-100/float64(parts)) >= 1 {
				t.Fatalf("one of %d equal parts is %d%%", parts, percent)
			}
		}
		if sum != 100 {
			t.Errorf("%d parts add up to %d%%", parts, sum)
		}
	}
}
