package explore

import (
	"context"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
)

const (
	// overlaid is how many other seeds' hulls are drawn.
	overlaid = 30
	// layerRoom is the least room that each drawn layer should have, in pixels of the picture's side.
	layerRoom = 12
)

// sets makes the one set, and what is drawn over it.
type sets struct {
	made job.Memo[experiment.Draw, *experiment.Set]
	// making is the set under way, if any.
	making experiment.Draw
	onions job.Memo[onionKey, experiment.Onion]
	others job.Memo[experiment.Draw, [][]geom.Point]
	values job.Memo[valueKey, float64]
	plane  stats.Plane
}

type onionKey struct {
	experiment.Draw
	most int
}

type valueKey struct {
	experiment.Draw
	measure   experiment.Measure
	algorithm trace.Algorithm
	constants string
}

func drawOf(r view.Recipe) experiment.Draw {
	return experiment.Draw{Distribution: r.Distribution, N: r.N, Seed: r.Seed}
}

// latest asks for a set, and returns the last one that was made, or nil. The set under way is
// finished first: a dragged slider wants a new one in every frame, and would otherwise get none.
func (s *sets) latest(jobs *job.Queue, want experiment.Draw) *experiment.Set {
	s.made.Keep, s.onions.Keep, s.others.Keep, s.values.Keep = 1, 1, 1, 1
	finish := func(d experiment.Draw) bool {
		set, state := s.made.Need(jobs, d, job.Prompt, func(ctx context.Context, _ func(float64)) (*experiment.Set, error) { return d.Set(ctx) })
		s.making = d
		if state.Done {
			s.making, s.plane.Set = experiment.Draw{}, set
		}
		return state.Done
	}
	if s.making == (experiment.Draw{}) || finish(s.making) {
		finish(want)
	}
	return s.plane.Set
}

// plain is the last set with nothing over it.
func (s *sets) plain(style stats.Style) *stats.Plane {
	s.plane.Onion, s.plane.Others = experiment.Onion{}, nil
	s.plane.Style, s.plane.Measured = style, ""
	return &s.plane
}

// setCard shows one set in true proportions, with its controls.
func (p *sheet) setCard(r viz.Rect) {
	s, jobs, body := &p.sets, &p.Session.Jobs, p.Panel(r)
	set := s.latest(jobs, drawOf(p.recipe))
	if set == nil {
		return
	}
	name := view.Recipe{Distribution: set.Distribution, N: set.N, Seed: set.Seed}.String()
	title := p.Heading(&body, viz.Strong.Fit(name, body.W))
	if !p.Still {
		p.setControls(&body)
	}
	s.plain(p.styleOf(set.Distribution))
	busy := false
	if p.Layers {
		key := onionKey{set.Draw, max(1, int(min(r.W, r.H)/layerRoom))}
		onion, state := s.onions.Need(jobs, key, job.Prompt, func(ctx context.Context, _ func(float64)) (experiment.Onion, error) {
			return key.Onion(ctx, key.most)
		})
		s.plane.Onion, busy = onion, state.Slow
	}
	if p.Overlay {
		others, state := s.others.Need(jobs, set.Draw, job.Prompt, func(ctx context.Context, _ func(float64)) ([][]geom.Point, error) {
			return set.Outlines(ctx, overlaid)
		})
		s.plane.Others, busy = others, busy || state.Slow
	}
	if busy {
		p.Text(title, viz.Right, "working…", viz.Body, p.Theme.Muted)
	}
	inFigures := slices.Contains([]experiment.Measure{experiment.Vertices, experiment.Area, experiment.Perimeter}, p.Measure)
	if !inFigures && set.Draw == drawOf(p.recipe) {
		if value, ok := p.value(); ok {
			s.plane.Measured = p.spec.Gauge(p.cell.Algorithm).Title() + ": " + stats.Figure(value)
		}
	}
	s.plane.Draw(&p.Canvas, body)
}

// value asks for the measure of the set on show, unless that would cost more than one of the experiment's trials.
func (p *sheet) value() (float64, bool) {
	if len(p.results.Cells) == 0 || p.recipe.Sorted || p.recipe.N > slices.Max(p.spec.Sizes) {
		return 0, false
	}
	key, gauge := valueKey{drawOf(p.recipe), p.Measure, p.cell.Algorithm, p.Constants}, p.spec.Gauge(p.cell.Algorithm)
	value, state := p.sets.values.Need(&p.Session.Jobs, key, job.Prompt, func(ctx context.Context, _ func(float64)) (float64, error) {
		return gauge.Trial(ctx, key.Draw)
	})
	return value, state.OK()
}
