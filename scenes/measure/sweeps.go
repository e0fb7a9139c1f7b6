package measure

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
)

// The charts that count samples of many sizes, or with many blocks.

func boundCharts() (charts []chart) {
	for i, theorem := range study.Theorems {
		for j, bound := range theorem.Bounds {
			c := chart{view.BoundCharts[i][j], theorem.Name + ": " + strings.ToLower(bound.Cost), field | larger, (*sheet).bound}
			if bound.Cost == theorem.Misses().Cost {
				c.controls |= cacheSize | blockSize
			}
			charts = append(charts, c)
		}
	}
	return charts
}

func boundOf(c view.Chart) (theorem study.Theorem, bound study.Bound, ok bool) {
	for i, charts := range view.BoundCharts {
		if j := slices.Index(charts[:], c); j >= 0 {
			return study.Theorems[i], study.Theorems[i].Bounds[j], true
		}
	}
	return theorem, bound, false
}

func (p *sheet) try(t study.Trial) {
	label := fmt.Sprintf("Counting %s on %s points", study.Phrase(t.Algorithm), viz.Count(t.N))
	dashboard.Need(&p.jobs, &p.trials, t, job.Long, label, func(ctx context.Context) (cost.Totals, error) {
		return unlessTooSlow(t.Measure(ctx))
	})
}

func (p *sheet) tried(t study.Trial) (cost.Totals, bool) {
	totals, ok := p.trials.Get(t)
	return totals, ok && totals.Work > 0
}

// bound draws one cost over its formula.
func (p *sheet) bound(r viz.Rect) {
	theorem, bound, _ := boundOf(p.Chart)
	theorem.Field = p.field()
	sweep := study.Sweep{Theorem: theorem, Distribution: p.distribution(), Cache: p.cache()}
	for _, n := range plan.counted.sizes {
		allowed := n <= plan.counted.light || p.jobs.Allowed
		if _, known := p.tried(sweep.Trial(theorem.Field[0], n)); allowed || known {
			sweep.Sizes = append(sweep.Sizes, n)
		}
		for _, t := range sweep.Trials(n) {
			if allowed {
				p.try(t)
			}
		}
	}
	f := sweep.Figure(bound, p.tried)
	// The field's costs lie far apart.
	f.Note, f.Chart.Y.Log = "", true
	p.figure(r, fmt.Sprintf("Does %s keep to its bound on %s?", theorem.Name, strings.ToLower(bound.Cost)), f)
}

// blocks sets Algorithm 1's misses beside those of the hull tree, which the paper says has poor locality.
func (p *sheet) blocks(r viz.Rect) {
	sweep := study.BlockSweep{Distribution: p.distribution(), N: plan.counted.light, M: p.Cache}
	for _, cache := range sweep.Caches() {
		for _, a := range study.Rivals {
			p.try(sweep.Trial(a, cache))
		}
	}
	p.figure(r, "Do hull trees use large blocks as well?", sweep.Figure(p.tried))
}
