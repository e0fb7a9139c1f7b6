package race

import (
	"context"
	"fmt"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
)

// racers are the correct algorithms. The serial one is last.
var racers = []algo.Algorithm{algo.Presorted, algo.Multiway, algo.AtallahGoodrich, algo.Chain}

// source names a point set: a sample, or with no distribution the user's points at a revision.
type source struct {
	distribution sample.Distribution
	seed         uint64
	n, revision  int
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

func (s *Scene) own() source {
	return source{n: len(s.in.Points), revision: s.revision, sorted: s.sorted}
}

func (s *Scene) sample(n int) source {
	return source{distribution: s.distribution, seed: s.seed, n: n, sorted: s.sorted}
}

func (s *Scene) trial(from source, a algo.Algorithm) trial {
	t := trial{from, algo.Options{Algorithm: a, Workers: s.cores, NoCull: !s.cull, Paper: s.paper}}
	if a == algo.Chain {
		// The textbook algorithm has no settings, so one timing serves every plot.
		t.options = algo.Options{Algorithm: a, Workers: 1, NoCull: true}
	}
	return t
}

// culls reports whether the cull runs, which on small inputs it does not even when allowed.
func (t trial) culls() bool { return strings.HasSuffix(t.options.Describe(t.n), cullName(true)) }

func (t trial) label(doing string) string {
	return fmt.Sprintf("%s %s on %s, %s, %s", doing, board.Subject(t.options.Algorithm), t.source,
		cullName(t.culls()), viz.Counted(t.options.Workers, "worker"))
}

// tip gives a timing in full.
func (t trial) tip(r result) string {
	return fmt.Sprintf("%s on %s, %s (%s): %s.", board.Capital(board.Name(t.options.Algorithm)), t.source,
		viz.Counted(t.options.Workers, "worker"), t.options.Describe(t.n), r)
}

// need asks for a measurement on a trial's points.
func need[V any](s *Scene, memo *board.Memo[trial, V], t trial, label string, measure func(context.Context, []geom.Point) (V, error)) (V, bool) {
	own := s.in.Points
	return memo.Need(&s.worker, t, label, func(ctx context.Context) (none V, _ error) {
		points, err := s.stock.points(ctx, t.source, own)
		if err != nil {
			return none, err
		}
		return measure(ctx, points)
	})
}

func (s *Scene) time(t trial) (result, bool) {
	return need(s, &s.times, t, t.label("Timing"), func(ctx context.Context, points []geom.Point) (result, error) {
		results, err := timeInTurn(ctx, points, s.budget, t.options)
		if err != nil {
			return result{}, err
		}
		return results[0], nil
	})
}

func (s *Scene) phaseTimes(t trial) ([]algo.PhaseTime, bool) {
	return need(s, &s.phases, t, t.label("Timing the phases of"), func(ctx context.Context, points []geom.Point) ([]algo.PhaseTime, error) {
		return timePhases(ctx, points, s.budget, t.options)
	})
}

// crewTimes times a trial with each number of workers.
func (s *Scene) crewTimes(t trial) ([]result, bool) {
	label := fmt.Sprintf("Timing %s on %s with more and more workers", board.Subject(t.options.Algorithm), t.source)
	return need(s, &s.crews, t, label, func(ctx context.Context, points []geom.Point) ([]result, error) {
		var options []algo.Options
		for _, p := range crews(s.cores) {
			options = append(options, t.with(p).options)
		}
		return timeInTurn(ctx, points, s.budget, options...)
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

func (s *stock) points(ctx context.Context, from source, own []geom.Point) (points []geom.Point, err error) {
	if last := s.last.Load(); last != nil && last.source == from {
		return last.points, nil
	}
	s.release()
	points = own
	if from.distribution != "" {
		points, err = sample.Generate(from.distribution, from.n, from.seed)
	}
	if err == nil && from.sorted {
		points, err = board.Sorted(ctx, points)
	}
	if err == nil && ctx.Err() == nil {
		s.last.Store(&stocked{from, points})
	}
	return points, err
}
