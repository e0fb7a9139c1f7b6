// Package whatif answers the questions about a changed algorithm that no one run can: on what
// small input it goes wrong, and what it costs as n grows.
package whatif

import (
	"context"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/judge/search"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/trace/cost"
)

// Tries is how many inputs must pass before a search gives up.
const Tries = 200

// Sound is the run that o is compared with: the same constants, with no change and no split.
func Sound(o algo.Options) algo.Options {
	o.WhatIf, o.Split = 0, trace.Split{}
	if o.Algorithm == trace.Packing {
		o.Algorithm = trace.Presorted
	}
	return o
}

// Failures are the smallest inputs found on which a rule breaks, and on which the hull is wrong or never comes.
type Failures struct{ Rule, Hull search.Result }

// Fail searches for both. It calls checked, unless that is nil, for each input that it runs.
func Fail(ctx context.Context, o algo.Options, checked func()) (f Failures, err error) {
	f.Rule, err = smallest(ctx, search.Config{Options: o, Checked: checked})
	if err == nil && f.Rule.Found {
		f.Hull, err = smallest(ctx, search.Config{Options: o, Checked: checked, Rule: check.Result})
	}
	return f, err
}

// smallest shrinks the failures of several seeds, since shrinking one can stop well short of the least.
func smallest(ctx context.Context, c search.Config) (best search.Result, err error) {
	const seeds, few = 4, 24
	for seed := range uint64(seeds) {
		c.Tries, c.Seed = Tries, seed+1
		found, err := search.Find(ctx, c)
		if err != nil || !found.Found {
			return best, err
		}
		if !best.Found || len(found.Points) < len(best.Points) {
			best = found
		}
		if len(best.Points) > few {
			break // one that needs so many is slow to shrink, and other seeds end much the same
		}
	}
	return best, nil
}

// Row is the cost of the changed run and of the sound one, at one size.
type Row struct {
	N              int
	Changed, Sound cost.Totals
	// Halts says that the changed run could not go on, and so has no cost.
	Halts bool
}

// The cache is the one that `hullscope cost` has by default.
const cacheBytes, blockBytes = 16384, 64

// Growth counts both runs on rising sizes of a distribution. It uses the paper's constants, which the bounds are about.
func Growth(ctx context.Context, o algo.Options, d sample.Distribution) (rows []Row, err error) {
	o = algo.Options{Algorithm: o.Algorithm, WhatIf: o.WhatIf, Split: o.Split}
	sorted, sizes := catalog.Of(o.Algorithm).Sorted, []int{1 << 8, 1 << 12, 1 << 16}
	if !sorted {
		sizes = []int{1 << 8, 1 << 11, 1 << 14} // Algorithm 2 does ten times the work
	}
	for _, n := range sizes {
		points, err := sample.Generate(d, n, 1)
		if err != nil {
			return nil, err
		}
		if sorted {
			slices.SortFunc(points, geom.Compare)
		}
		row := Row{N: n}
		row.Sound, err = count(ctx, points, Sound(o))
		if err != nil {
			return nil, err
		}
		// The same points have just been counted, so only the change or the context can stop this run.
		row.Changed, err = count(ctx, points, o)
		row.Halts = err != nil
		rows = append(rows, row)
	}
	return rows, ctx.Err()
}

func count(ctx context.Context, points []geom.Point, o algo.Options) (cost.Totals, error) {
	meter, err := cost.NewMeter(cost.Config{Cache: cacheBytes, Block: blockBytes})
	if err != nil {
		return cost.Totals{}, err
	}
	err = algo.Measure(ctx, points, o, meter)
	return meter.Totals(), err
}

// MostHops is the longest path that a search takes when intervals are nested to a depth.
// The points are a valley, merged in pairs, so that each merge keeps only its two ends.
func MostHops(ctx context.Context, w trace.WhatIf, depth int) (most int, err error) {
	points := make([]geom.Point, 4<<depth)
	for i := range points {
		points[i] = geom.Point{X: float64(i), Y: float64(i * i)}
	}
	t, err := algo.Trace(ctx, points, algo.Options{Algorithm: trace.Presorted, WhatIf: w, Leaf: 2, Fanout: 2}, algo.TraceOptions{Fold: -1})
	if err != nil {
		return 0, err
	}
	for step := range t.Len() {
		probe, _ := t.Event(step + 1).(trace.Probe)
		if follow, ok := t.Event(step + 1).(trace.Follow); ok {
			probe.Paths = []trace.Path{follow.Path}
		}
		for _, path := range probe.Paths {
			hops := 2 * (1 + int(path.Climbs)) // a parent and a Landing for each interval
			if path.Climbs == 0 && path.Wrapper != path.Parent {
				hops++
			}
			most = max(most, hops)
		}
	}
	return most, nil
}
