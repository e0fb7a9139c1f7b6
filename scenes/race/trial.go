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
	"github.com/hullscope/hullscope/internal/timing"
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

func (s *Scene) time(t trial) (result, bool) {
	own, budget := s.in.Points, s.budget
	return s.times.Need(&s.worker, t, t.label("Timing"), func(ctx context.Context) (result, error) {
		points, err := s.stock.points(ctx, t.source, own)
		if err != nil {
			return result{}, err
		}
		// Large inputs get longer, so that they too are run several times.
		r, err := timing.Measure(ctx, points, t.options, budget*time.Duration(1+t.n/200_000))
		return result{r.Best, r.Median, r.Worst, r.Runs, len(r.Hull)}, err
	})
}

// phaseTimes keeps the fastest of several runs, since the first pays for cold caches.
func (s *Scene) phaseTimes(t trial) ([]algo.PhaseTime, bool) {
	own, budget := s.in.Points, s.budget
	return s.phases.Need(&s.worker, t, t.label("Timing the phases of"), func(ctx context.Context) (best []algo.PhaseTime, err error) {
		points, err := s.stock.points(ctx, t.source, own)
		for start := time.Now(); err == nil; {
			var phases []algo.PhaseTime
			if phases, err = algo.Phases(ctx, points, t.options); best == nil || total(phases) < total(best) {
				best = phases
			}
			if time.Since(start) >= budget {
				break
			}
		}
		return best, err
	})
}

func total(phases []algo.PhaseTime) (sum time.Duration) {
	for _, p := range phases {
		sum += p.Time
	}
	return sum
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
	if points = own; from.distribution != "" {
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
