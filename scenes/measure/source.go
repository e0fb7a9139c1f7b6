package measure

import (
	"cmp"
	"context"
	"sync/atomic"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
)

// source names some points: n of the user's set, evenly spaced, or else a sample.
type source struct {
	set          *points.Set
	name         string
	distribution sample.Distribution
	seed         uint64
	n            int
	sorted       bool
}

func (s source) String() string {
	kind := ""
	if s.sorted {
		kind = "sorted "
	}
	switch {
	case s.set == nil:
		return viz.Counted(s.n, kind+distribution.Short(s.distribution)+" point")
	case s.n < len(s.set.Points):
		return viz.Count(s.n) + " of these " + kind + "points"
	case s.n == 1:
		return "this point"
	}
	return "these " + viz.Counted(s.n, kind+"point")
}

// distribution is the samples'. On a circle every point is a vertex, so no recursion runs out of points.
func (p *sheet) distribution() sample.Distribution {
	return cmp.Or(p.Distribution, p.View.Input.Recipe.Distribution, sample.Circle)
}

func (p *sheet) onOwn() bool {
	return p.has(anyPoints) && (p.On == view.OnOwn || (p.On == view.OnEnough && len(p.set.Points) >= p.scope().enough))
}

func (p *sheet) sample(n int, sorted bool) source {
	return source{distribution: p.distribution(), seed: cmp.Or(p.View.Input.Recipe.Seed, study.Seed), n: n, sorted: sorted}
}

// picked is the user's points, or the sample that stands in for them.
func (p *sheet) picked(sorted bool) source {
	if p.onOwn() {
		return source{set: p.set, name: p.Session.Describe(p.View.Input).Name, n: len(p.set.Points), sorted: sorted}
	}
	if p.page.timed && p.N > 0 {
		return p.sample(p.N, sorted)
	}
	return p.sample(p.scope().sample, sorted)
}

// need asks for a measurement on some points.
func need[K comparable, V any](
	p *sheet, memo *job.Memo[K, V], key K, from source, label string, measure func(context.Context, []geom.Point) (V, error),
) (V, bool) {
	class, stock := job.Long, &p.stock
	if p.page.timed {
		class = job.Timing
	}
	return dashboard.Need(&p.jobs, memo, key, class, label, func(ctx context.Context) (none V, _ error) {
		points, err := stock.points(ctx, from)
		if err != nil {
			return none, err
		}
		value, err := measure(ctx, points)
		if err != nil {
			stock.release() // the user may have left the scene, and no later frame would
		}
		return value, err
	})
}

// stock keeps the last point set made, which the next few measurements usually want too.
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
		points = study.Thin(from.set.Points, from.n)
	} else if err = budget.Holds(ctx, from.n); err == nil {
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
