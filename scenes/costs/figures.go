package costs

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

func (s *Scene) figure(u *ui.Context, r viz.Rect, f study.Figure) {
	f.Sentence = cmp.Or(f.Sentence, s.worker.Waiting())
	body, _ := f.Draw(&u.Canvas, r)
	board.Chart(u, body, f.Chart)
}

// scaling plays the recording on each power of two of processors, and on the chosen number.
func (s *Scene) scaling(rec *study.Recording, cache study.Cache) study.Scaling {
	scaling := study.Scaling{Recording: rec, Chosen: s.procs}
	counts := append(study.Doublings(1, cost.MaxProcs), s.procs)
	slices.Sort(counts)
	for _, p := range slices.Compact(counts) {
		o, ok := s.outcomes.Need(&s.worker, machine{p, cache}, "Simulating "+viz.Counted(p, "processor"), func(ctx context.Context) (study.Outcome, error) {
			return rec.Play(ctx, p, cache)
		})
		// The others are compared with one processor, so they wait for it.
		if ok && (p == 1 || len(scaling.Outcomes) > 0) {
			scaling.Outcomes = append(scaling.Outcomes, o)
		}
	}
	return scaling
}

// bounds draws each cost over its bound: for both theorems if there is room, and else for the chosen algorithm's.
func (s *Scene) bounds(u *ui.Context, tools, cards viz.Rect, roomy bool) {
	largest := float64(s.sizes[len(s.sizes)-1])
	ui.Choice(u, "Distribution to count", tools.CutLeft(112), &s.distribution, sample.All()...)
	tools.CutLeft(4)

	theorems, rows := study.Theorems[:], []viz.Rect{cards, cards}
	switch {
	case roomy:
		rows[0], rows[1] = board.Halves(cards)
	case s.in.Options.Algorithm.MergesLists():
		theorems = theorems[1:]
	default:
		theorems = theorems[:1]
	}
	var sweeps []study.Sweep
	for _, t := range theorems {
		sweeps = append(sweeps, study.Sweep{Theorem: t, Distribution: s.distribution, Cache: s.cache})
	}
	for _, n := range s.sizes {
		for i := range sweeps {
			if s.sweepAt(sweeps[i], n) {
				sweeps[i].Sizes = append(sweeps[i].Sizes, n)
			}
		}
	}
	more := ui.Button{
		ID: "Larger sizes", Label: "Go on to " + plot.PowerOfTwo(largest),
		Tip: "Count the sizes up to " + viz.Number(largest, 3) + " points. This can take a minute.",
		Off: s.heavy || !slices.ContainsFunc(sweeps, func(w study.Sweep) bool { return len(w.Sizes) < len(s.sizes) }),
	}
	if u.Left(&tools, more) {
		s.heavy = true
		s.worker.Resume()
	}
	for i, sweep := range sweeps {
		for j, bound := range sweep.Bounds {
			s.figure(u, rows[i].Column(j, len(sweep.Bounds), board.Gap), sweep.Figure(bound, s.totals.Get))
		}
	}
}

// sweepAt asks for a sweep's trials at one size, if that is allowed, and reports whether the size belongs on the axis.
func (s *Scene) sweepAt(sweep study.Sweep, n int) bool {
	all := true
	for _, a := range sweep.Field {
		t := sweep.Trial(a, n)
		if n <= s.lightSize || s.heavy {
			s.totals.Need(&s.worker, t, fmt.Sprintf("Counting %s on %s points", board.Subject(a), viz.Count(n)), t.Measure)
		} else if _, ok := s.totals.Get(t); !ok {
			all = false
		}
	}
	return all
}
