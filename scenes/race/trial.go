package race

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/viz"
)

// parallel are the correct algorithms but the serial one.
func parallel() []algo.Algorithm {
	return slices.DeleteFunc(study.Correct(), func(a algo.Algorithm) bool { return a == algo.Chain })
}

// racers has the serial one last.
func racers() []algo.Algorithm { return append(parallel(), algo.Chain) }

// source names some points: the user's set, or else a sample.
type source struct {
	set          *points.Set
	name         string
	distribution sample.Distribution
	seed         uint64
	n            int
	sorted       bool
}

func (s source) String() string {
	order := ""
	if s.sorted {
		order = "sorted "
	}
	if s.distribution != "" {
		order += string(s.distribution) + " "
	}
	return viz.Counted(s.n, order+"point")
}

// trial is one thing to time.
type trial struct {
	source
	options algo.Options
}

// result is a timing without its hull, which may be millions of points.
type result struct {
	best, median, worst time.Duration
	runs, vertices      int
}

func (r result) String() string {
	return fmt.Sprintf("best %s, median %s, worst %s, of %s",
		viz.Duration(r.best), viz.Duration(r.median), viz.Duration(r.worst), viz.Counted(r.runs, "run"))
}

// ratio is how many times as long r took as other. A coarse clock may read 0.
func (r result) ratio(other result) float64 {
	return float64(max(r.best, 1)) / float64(max(other.best, 1))
}

func (p *sheet) own() source {
	return source{set: p.set, name: p.Session.Describe(p.View.Input).Name, n: len(p.set.Points), sorted: p.Presort}
}

func (p *sheet) sample(n int) source {
	recipe := p.View.Input.Recipe
	return source{distribution: cmp.Or(p.Distribution, recipe.Distribution, sample.Disk), seed: cmp.Or(recipe.Seed, 1), n: n, sorted: p.Presort}
}

// trial leaves the cull off where it would not run, so that one timing serves with the switch either way.
func (p *sheet) trial(from source, a algo.Algorithm, cull bool) trial {
	t := trial{from, algo.Options{Algorithm: a, Workers: plan.cores, NoCull: !cull, Paper: p.Paper}}
	if a == algo.Chain {
		t.options = algo.Options{Algorithm: a, Workers: 1} // the textbook algorithm has no settings
	}
	t.options.NoCull = !t.culls()
	return t
}

// culls reports whether the cull runs, which on small inputs it does not even when allowed.
func (t trial) culls() bool { return strings.HasSuffix(t.options.Describe(t.n), cullName(true)) }

func (t trial) phrase() string { return study.Phrase(t.options.Algorithm) }

func (t trial) label(doing string) string {
	return fmt.Sprintf("%s %s on %s, %s, %s", doing, t.phrase(), t.source, cullName(t.culls()), viz.Counted(t.options.Workers, "worker"))
}

// tip gives a timing in full.
func (t trial) tip(r result) string {
	return fmt.Sprintf("%s on %s, %s (%s): %s.", study.Capital(t.phrase()), t.source,
		viz.Counted(t.options.Workers, "worker"), t.options.Describe(t.n), r)
}

// need asks for a measurement on a trial's points, which is made while nothing else runs.
func need[V any](s *Scene, memo *job.Memo[trial, V], t trial, label string, measure func(context.Context, []geom.Point) (V, error)) (V, bool) {
	return dashboard.Need(&s.work, memo, t, job.Timing, label, func(ctx context.Context) (none V, _ error) {
		points, err := s.stock.points(ctx, t.source)
		if err != nil {
			return none, err
		}
		value, err := measure(ctx, points)
		if err != nil {
			s.stock.release() // the user may have left the scene, and no later frame would
		}
		return value, err
	})
}

func (s *Scene) time(t trial) (finish, bool) {
	budget := plan.budget
	got, ok := need(s, &s.times, t, t.label("Timing"), func(ctx context.Context, points []geom.Point) (result, error) {
		results, err := timeInTurn(ctx, points, budget, t.options)
		if err != nil {
			return result{}, err
		}
		return results[0], nil
	})
	return finish{t, got}, ok
}

func (s *Scene) phaseTimes(t trial) ([]algo.PhaseTime, bool) {
	budget := plan.budget
	return need(s, &s.phases, t, t.label("Timing the phases of"), func(ctx context.Context, points []geom.Point) ([]algo.PhaseTime, error) {
		return timePhases(ctx, points, budget, t.options)
	})
}

// scalingTimes times a trial with each of [workerCounts].
func (s *Scene) scalingTimes(t trial) ([]result, bool) {
	label, budget := fmt.Sprintf("Timing %s on %s with more and more workers", t.phrase(), t.source), plan.budget
	var options []algo.Options
	for _, workers := range workerCounts() {
		options = append(options, t.with(workers).options)
	}
	return need(s, &s.scaling, t, label, func(ctx context.Context, points []geom.Point) ([]result, error) {
		return timeInTurn(ctx, points, budget, options...)
	})
}

func (t trial) with(workers int) trial {
	t.options.Workers = workers
	return t
}

// stock keeps the last point set made, which the next few trials usually want too.
type stock struct{ last atomic.Pointer[stocked] }

type stocked struct {
	source
	points []geom.Point
}

func (s *stock) release() { s.last.Store(nil) }

func (s *stock) points(ctx context.Context, from source) (points []geom.Point, err error) {
	if last := s.last.Load(); last != nil && last.source == from {
		return last.points, nil
	}
	s.release()
	if from.set != nil {
		points = from.set.Points
	} else {
		points, err = sample.Generate(from.distribution, from.n, from.seed)
	}
	if err == nil && from.sorted {
		points, err = study.Sorted(ctx, points)
	}
	if err == nil && ctx.Err() == nil {
		s.last.Store(&stocked{from, points})
	}
	return points, err
}
