package points

import (
	"context"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/replay/families"
)

// Replays reports whether a setup stands for the set's own trace, and not for a run of ours.
func (s *Set) Replays(setup view.Setup) bool { return s.Trace != nil && setup == s.Setup }

// Run traces an algorithm on the points, and prepares the trace for drawing. progress may be nil.
func (s *Set) Run(ctx context.Context, setup view.Setup, progress func(float64)) (*replay.Run, error) {
	if s.Replays(setup) {
		return s.Prepare(s.Trace), nil
	}
	t, err := algo.Trace(ctx, s.Points, setup.Options(), setup.Recording(progress))
	if err != nil {
		return nil, err
	}
	return s.Prepare(t), nil
}

// Prepare gives a trace of these points their names.
func (s *Set) Prepare(t *trace.Trace) *replay.Run {
	names := replay.Names{IDs: s.idsIn(t)}
	if s.File != nil && s.File.namesPoints() {
		names.Label = s.File.name
	}
	return families.NewRun(t, names, s.World)
}

// idsIn has the ID of each of a trace's points, which are the set's as they stand, or sorted.
func (s *Set) idsIn(t *trace.Trace) []replay.ID {
	if slices.Equal(t.Points, s.Points) {
		return s.ids
	}
	ids, repeats := make([]replay.ID, len(t.Points)), make([]int32, len(t.Points))
	for i, p := range s.Points {
		yield.Every(i)
		first, found := slices.BinarySearchFunc(t.Points, p, geom.Compare)
		if !found {
			continue
		}
		if at := first + int(repeats[first]); at < len(ids) && t.Points[at] == p {
			ids[at] = s.ID(i)
			repeats[first]++
		}
	}
	return ids
}
