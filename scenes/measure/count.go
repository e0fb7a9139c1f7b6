package measure

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
)

// mostCounted is the most points that are counted without the user's leave.
const mostCounted = 100_000

// run names what is counted.
type run struct {
	source
	options algo.Options
}

// machine is a number of processors and the cache that each has.
type machine struct {
	procs int
	cache study.Cache
}

// simulation is a run on a machine.
type simulation struct {
	run
	machine
}

// counts are those of samples, and those of the latest points. A total with no work is of a run that would take too long.
type counts struct {
	opened   job.Memo[*points.Set, algo.Options]
	totals   job.Memo[simulation, cost.Totals]
	fits     job.Memo[run, int]
	scalings job.Memo[simulation, study.Scaling]
	trials   job.Memo[study.Trial, cost.Totals]
	atlases  job.Memo[simulation, *atlas]
	accesses job.Memo[simulation, *accessMap]
	picture  memoryView
}

func (c *counts) forgetOwn() { *c = counts{trials: c.trials} }

func (p *sheet) cache() study.Cache { return study.Cache{M: p.Cache, B: p.Block} }

// countedPoints are in order if the algorithm that the chart is about takes them so. The others get the same.
func (p *sheet) countedPoints() source { return p.picked(p.View.Method().Sorted) }

func (p *sheet) replaysFile() bool { return p.onOwn() && p.set.Replays(p.View.Setup) }

// options are the replay's for its own algorithm on its own points, and otherwise the paper's.
func (p *sheet) options(a algo.Algorithm) (algo.Options, bool) {
	switch set := p.set; {
	case a != p.View.Setup.Algorithm || !p.onOwn():
		return algo.Options{Algorithm: a, Paper: true, NoCull: true}, true
	case p.replaysFile():
		// Reading an opened trace's settings takes a pass over its events.
		o, state := p.opened.Need(&p.Session.Jobs, set, job.Prompt, func(context.Context, func(float64)) (algo.Options, error) {
			return diff.Settings(set.Trace), nil
		})
		return o, state.OK()
	}
	o := p.View.Setup.Options()
	o.WhatIf &^= o.WhatIf.Unsound()
	return o, true
}

// runs pairs each algorithm with the same points. It is empty until their settings are known.
func (p *sheet) runs(from source, field []algo.Algorithm) (all []run) {
	for _, a := range field {
		o, ok := p.options(a)
		if !ok {
			return nil
		}
		all = append(all, run{from, o})
	}
	return all
}

func (r run) phrase() string { return study.Phrase(r.options.Algorithm) }

func (p *sheet) count(r run) (cost.Totals, bool) {
	key := simulation{r, machine{1, p.cache()}}
	return need(p, &p.totals, key, r.source, "Counting "+r.phrase(), func(ctx context.Context, points []geom.Point) (cost.Totals, error) {
		return unlessTooSlow(study.Count(ctx, points, r.options, key.cache))
	})
}

func unlessTooSlow(t cost.Totals, err error) (cost.Totals, error) {
	if errors.Is(err, algo.ErrTooSlow) {
		return cost.Totals{}, nil
	}
	return t, err
}

// storable gives the field the most points on which every one of its runs can be stored. It is empty until that is known.
func (p *sheet) storable(field []algo.Algorithm) []run {
	from, known := p.countedPoints(), true
	from.n = min(from.n, mostCounted)
	for _, r := range p.runs(from, field) {
		n, ok := need(p, &p.fits, r, r.source, "Sizing up "+r.phrase(), func(ctx context.Context, points []geom.Point) (int, error) {
			return study.Fit(ctx, points, r.options, plan.maxWork)
		})
		from.n, known = min(from.n, n), known && ok
	}
	if !known {
		return nil
	}
	return p.runs(from, field)
}

// scaling plays a run on each power of two of processors, and on the chosen number. The run is not kept.
func (p *sheet) scaling(r run, cache study.Cache) (study.Scaling, bool) {
	key, counts := simulation{r, machine{cache: cache}}, study.Doublings(1, cost.MaxProcs)
	if at, found := slices.BinarySearch(counts, p.Procs); !found {
		key.procs, counts = p.Procs, slices.Insert(counts, at, p.Procs)
	}
	s, ok := need(p, &p.scalings, key, r.source, "Simulating "+r.phrase(), func(ctx context.Context, points []geom.Point) (study.Scaling, error) {
		return study.Scale(ctx, points, r.options, counts, cache)
	})
	s.Chosen = p.Procs
	return s, ok
}

func (p *sheet) countingMethod() string {
	if !p.has(subject) {
		return "Counted with the paper's constants and no cull. M and B are in points in the formulas, and logarithms are to base 2."
	}
	o, _ := p.options(p.View.Setup.Algorithm)
	settings := fmt.Sprintf("%s: %s.", p.View.Method().Name, o.Describe(p.countedPoints().n))
	switch {
	case p.replaysFile():
		return "A trace holds no costs, so this is hullscope's run with its settings. " + settings
	case p.onOwn() && (p.View.Setup.WhatIf.Unsound() != 0 || p.View.Setup.Changes != ""):
		return "Counted without the replay's mistake. " + settings
	case p.onOwn():
		return "The replay's settings for " + settings + " The others have the paper's."
	}
	return "A unit of work is a predicate, a step of a loop, a fork or a join. Paper's constants, no cull, and a cache of " +
		viz.Counted(p.Cache/p.Block, "block") + "."
}
