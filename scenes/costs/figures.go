package costs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

func (p *sheet) figure(r viz.Rect, f study.Figure) {
	f.Sentence = cmp.Or(f.Sentence, p.work.Waiting())
	dashboard.Figure(p.Context, r, f)
}

// scaling plays the recording on each power of two of processors, and on the chosen number.
func (p *sheet) scaling(rec *study.Recording, cache study.Cache) study.Scaling {
	scaling := study.Scaling{Recording: rec, Chosen: p.Procs}
	counts := append(study.Doublings(1, cost.MaxProcs), p.Procs)
	slices.Sort(counts)
	for _, procs := range slices.Compact(counts) {
		o, ok := dashboard.Need(&p.work, &p.outcomes, machine{procs, cache}, job.Long, "Simulating "+viz.Counted(procs, "processor"), func(ctx context.Context) (study.Outcome, error) {
			return rec.Play(ctx, procs, cache)
		})
		// The others are compared with one processor, so they wait for it.
		if ok && (procs == 1 || len(scaling.Outcomes) > 0) {
			scaling.Outcomes = append(scaling.Outcomes, o)
		}
	}
	return scaling
}

// bounds draws each cost over its bound: for both theorems if there is room, and else for the chosen algorithm's.
func (p *sheet) bounds(tools, cards viz.Rect, roomy bool) {
	theorems, rows := study.Theorems[:], []viz.Rect{cards, cards}
	switch {
	case roomy:
		rows[0], rows[1] = dashboard.Halves(cards)
	case !p.View.Method().Sorted:
		theorems = theorems[1:]
	default:
		theorems = theorems[:1]
	}
	var sweeps []study.Sweep
	for _, t := range theorems {
		sweeps = append(sweeps, study.Sweep{Theorem: t, Distribution: p.Distribution, Cache: p.cache})
	}
	for _, n := range plan.sizes {
		for i := range sweeps {
			if p.sweepAt(sweeps[i], n) {
				sweeps[i].Sizes = append(sweeps[i].Sizes, n)
			}
		}
	}
	if !p.Still {
		p.sweepControls(tools, sweeps)
	}
	for i, sweep := range sweeps {
		for j, bound := range sweep.Bounds {
			p.figure(rows[i].Column(j, len(sweep.Bounds), ui.Gap), sweep.Figure(bound, p.totals.Get))
		}
	}
}

// blocks sets Algorithm 1's misses beside those of the hull tree, which the paper says has poor locality.
func (p *sheet) blocks(tools, card viz.Rect) {
	sweep := study.BlockSweep{Distribution: p.Distribution, N: plan.lightSize, M: p.Cache}
	for _, cache := range sweep.Caches() {
		for _, a := range study.Rivals {
			t := sweep.Trial(a, cache)
			dashboard.Need(&p.work, &p.totals, t, job.Long, "Counting "+study.Phrase(a)+" with blocks of "+byteSize(cache.B), t.Measure)
		}
	}
	if !p.Still {
		p.distributionMenu(&tools)
	}
	p.figure(card, sweep.Figure(p.totals.Get))
}

func (p *sheet) distributionMenu(tools *viz.Rect) {
	if d, ok := dashboard.Menu(p.Context, "Distribution to count", tools, p.Distribution, sample.All(), dashboard.Word); ok {
		p.Change(func(v *view.View) { v.Cost.Distribution = d })
	}
}

func (p *sheet) sweepControls(tools viz.Rect, sweeps []study.Sweep) {
	p.distributionMenu(&tools)
	largest := float64(plan.sizes[len(plan.sizes)-1])
	more := ui.Button{
		ID: "Larger sizes", Label: "Go on to " + plot.PowerOfTwo(largest),
		Tip: "Count the sizes up to " + viz.Number(largest, 3) + " points. This can take a minute.",
		Off: p.work.Allowed || !slices.ContainsFunc(sweeps, func(w study.Sweep) bool { return len(w.Sizes) < len(plan.sizes) }),
	}
	if p.Left(&tools, more) {
		p.work.Allow()
	}
}

// sweepAt asks for a sweep's trials at one size, if that is allowed, and reports whether the size belongs on the axis.
func (p *sheet) sweepAt(sweep study.Sweep, n int) bool {
	all := true
	for _, a := range sweep.Field {
		t := sweep.Trial(a, n)
		if n <= plan.lightSize || p.work.Allowed {
			dashboard.Need(&p.work, &p.totals, t, job.Long, fmt.Sprintf("Counting %s on %s points", study.Phrase(a), viz.Count(n)), t.Measure)
		} else if _, ok := p.totals.Get(t); !ok {
			all = false
		}
	}
	return all
}
