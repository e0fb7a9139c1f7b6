package measure

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/measure/timing"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
)

// race is some algorithms taking turns on the same points, with the same settings.
type race struct {
	source
	field       view.Field
	cull, paper bool
	// byWorkers runs each parallel one with every one of [workerCounts].
	byWorkers bool
}

// phased is a run, and where its time went.
type phased struct {
	timing.Result
	phases []algo.PhaseTime
}

// timings are all those of samples, and those of the latest points.
type timings struct {
	races  job.Memo[race, []timing.Result]
	splits job.Memo[race, []phased]
}

func (t *timings) forget(stale func(race) bool) {
	t.races.Forget(stale)
	t.splits.Forget(stale)
}

func (p *sheet) race(from source) race {
	return race{source: from, field: p.Field, cull: p.Cull, paper: p.Paper}
}

// workerCounts are those to try. A small machine goes past its cores, to show the curve level off.
func workerCounts() (counts []int) {
	most := max(plan.cores, 4)
	for p := 1; p < most; p += max(1, p/2) {
		counts = append(counts, p)
	}
	return append(counts, most)
}

// mostTests is the most points times vertices that gift wrapping may take here, where it is run again and again.
const mostTests = 200_000_000

// entrants leaves out gift wrapping where it would take too long.
func (r race) entrants(ctx context.Context, points []geom.Point) (all []algo.Options, err error) {
	for _, a := range r.field.Algorithms() {
		o := algo.Options{Algorithm: a, Workers: plan.cores, NoCull: !r.cull, Paper: r.paper}
		if a == algo.GiftWrapping {
			hull, ran, err := algo.Run(ctx, points, algo.Options{NoCull: o.NoCull})
			if err != nil {
				return nil, err
			}
			if int64(ran.Points)*int64(len(hull)) > mostTests {
				continue
			}
		}
		counts := []int{plan.cores}
		if r.byWorkers && !catalog.Of(a).Serial {
			counts = workerCounts()
		}
		for _, o.Workers = range counts {
			all = append(all, o)
		}
	}
	return all, nil
}

func (p *sheet) time(r race) ([]timing.Result, bool) {
	return need(p, &p.races, r, r.source, "Timing on "+r.String(), func(ctx context.Context, points []geom.Point) ([]timing.Result, error) {
		options, err := r.entrants(ctx, points)
		if err != nil {
			return nil, err
		}
		return timing.InTurn(ctx, points, plan.budget, options...)
	})
}

func (p *sheet) timePhases(r race) ([]phased, bool) {
	return need(p, &p.splits, r, r.source, "Timing the phases", func(ctx context.Context, points []geom.Point) (all []phased, _ error) {
		options, err := r.entrants(ctx, points)
		for _, o := range options {
			run := phased{Result: timing.Result{Options: o, N: len(points)}}
			// This run says what there is to credit, and warms the heap for the next.
			if _, run.Ran, err = algo.Run(ctx, points, o); err != nil {
				return nil, err
			}
			if run.phases, err = timing.Phases(ctx, points, o, 4*plan.budget); err != nil {
				return nil, err
			}
			all = append(all, run)
		}
		return all, err
	})
}

// of picks out an algorithm's results.
func of(results []timing.Result, a algo.Algorithm) []timing.Result {
	return slices.DeleteFunc(slices.Clone(results), func(r timing.Result) bool { return r.Options.Algorithm != a })
}

// tooSlow is the sentence for an algorithm that was left out.
func tooSlow(a algo.Algorithm, from source) string {
	return fmt.Sprintf("%s would take too long on %s: it tests every point for each vertex.", study.Name(a), from)
}

func timingMethod() string {
	threads := viz.Counted(plan.cores, "core")
	if plan.inBrowser {
		threads = "one thread in a browser"
	}
	return fmt.Sprintf("The median of runs that take turns, on %s. The clock ticks every %s. "+
		"A whisker is the spread: the range of the times, or of the middle half of many.",
		threads, viz.Duration(timing.Tick()))
}
