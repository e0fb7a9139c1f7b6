// Package algo finds planar convex hulls, exactly and in parallel.
//
// [Hull] is the engine at full speed, and [Run] also says what it did. [Trace] and [Measure] run the same code while
// recording what it does or counting what it costs, and [Phases] says where its time goes.
// All are safe for concurrent use, and none changes the points that it is given.
package algo

import (
	"context"
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/atallah"
	"github.com/hullscope/hullscope/algo/internal/cull"
	"github.com/hullscope/hullscope/algo/internal/hulltree"
	"github.com/hullscope/hullscope/algo/internal/lookup"
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/presorted"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Hull returns the vertices of the convex hull, counter-clockwise from the least (x, y).
// No vertex is repeated or lies on an edge: no points give none, equal points give one and
// a line gives its two ends. -0 counts as 0 and is returned as 0. NaN and infinity are errors.
func Hull(points []geom.Point, o Options) ([]geom.Point, error) {
	return HullContext(context.Background(), points, o)
}

// HullContext is [Hull], but stops with the context's error soon after that is cancelled.
func HullContext(ctx context.Context, points []geom.Point, o Options) ([]geom.Point, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	result, err := o.plan(len(points)).run(ctx, par.Config{}, points)
	return result.hull, err
}

// Indices returns, for each vertex of a hull, the first index at which it occurs in points,
// or -1 if it does not.
func Indices(points, hull []geom.Point) []int {
	vertices, indices := lookup.New(hull), make([]int, len(hull))
	for v := range indices {
		indices[v] = -1
	}
	for i, p := range points {
		if v := vertices.Find(p); v >= 0 && indices[v] < 0 {
			indices[v] = i
		}
	}
	for v, p := range hull {
		if indices[v] < 0 && p.Finite() {
			indices[v] = indices[vertices.Find(p)]
		}
	}
	return indices
}

// The phases that come before the algorithms' own.
const (
	phaseCull trace.Phase = "cull"
	phaseSort trace.Phase = "sort"
)

// maxPoints keeps every index, and every count with Algorithm 2's copies, within an int32.
const maxPoints = 1 << 29

type result struct {
	hull []geom.Point
	// points is what the algorithm was given after any sort. It is set only while recording.
	points []geom.Point
	// given is how many points that was, and sorted says that they had to be sorted.
	given  int
	sorted bool
}

// run is the one path that every entry point takes. c says what watches it.
func (p plan) run(ctx context.Context, c par.Config, points []geom.Point) (r result, err error) {
	if len(points) > maxPoints {
		return r, fmt.Errorf("%d points are too many: the limit is %d", len(points), maxPoints)
	}
	c.Workers, c.Grain = p.Workers, p.grain
	c.Serial = p.Algorithm == Serial || p.Algorithm == GiftWrapping
	stopped := par.Run(ctx, c, func(t *par.Task) {
		input := p.culled(t, points)
		defer input.Free(t)
		r.given = input.Len()
		switch found := survey(t, input); {
		case !found.finite:
			err = notFinite(points)
		case p.Algorithm.MergesLists():
			r.keep(t, input)
			r.hull = p.multiway().Hull(t, input, p.Algorithm == MultiwayPrinted)
		case p.classic():
			r.keep(t, input)
			r.hull, err = p.classicHull(ctx, t, input)
		case found.sorted:
			r.keep(t, input)
			r.hull = p.hullOfSorted(t, input)
		case p.Algorithm == Serial && !p.Paper && !t.Recording():
			r.hull, r.sorted = tunedMultiway().SerialHull(t, input, phaseSort), true
		default:
			sorted := p.sort(t, input)
			defer sorted.Free(t)
			r.sorted = true
			r.keep(t, sorted)
			r.hull = p.hullOfSorted(t, sorted)
		}
	})
	if stopped != nil {
		return result{points: r.points}, stopped
	}
	return r, err
}

func (r *result) keep(t *par.Task, points par.Array[geom.Point]) {
	if t.Recording() {
		r.points = append([]geom.Point{}, points.Unmetered()...)
	}
}

// culled returns the points that the algorithm has to look at.
func (p plan) culled(t *par.Task, points []geom.Point) par.Array[geom.Point] {
	if !p.NoCull {
		tuned := tunedMultiway()
		hull := func(t *par.Task, sample par.Array[geom.Point]) []geom.Point { return tuned.Hull(t, sample, false) }
		kept, ok := cull.Config{Sample: p.sample, Slabs: p.slabs, Hull: hull}.Keep(t.Subroutine(phaseCull), points)
		t.Phase(trace.PhaseInput)
		if ok {
			return kept
		}
	}
	return par.Wrap(t, "A", points)
}

func (p plan) sort(t *par.Task, input par.Array[geom.Point]) par.Array[geom.Point] {
	phase := phaseSort
	if t.Metered() {
		// The meter's phases are those of the trace's events.
		phase = trace.Sort{}.Kind().Phase()
	}
	defer par.Record(t, trace.Sort{})
	if p.Algorithm == Chain {
		return monotone.Sort(t.Subroutine(phase), input)
	}
	config := p.multiway()
	switch {
	case p.tuneUnrecorded:
		config = tunedMultiway()
	case p.Algorithm == Serial:
		config.Base = input.Len() // the base case is a merge sort, which does not fork
	}
	return config.Sort(t.Subroutine(phase), input)
}

func (p plan) hullOfSorted(t *par.Task, sorted par.Array[geom.Point]) []geom.Point {
	var room par.Array[geom.Point]
	if p.Algorithm == Presorted && !t.Metered() {
		// The parents are dead by the time that the hull is written, so the two share their memory.
		room = par.Points.Alloc(t, "room", sorted.Len())
	}
	return monotone.Hull(t, sorted, room, p.upperChain(room))
}

func (p plan) upperChain(room par.Array[geom.Point]) monotone.UpperChain {
	folded := p.fold > 0
	_, fanout := p.fanout()
	recursion := monotone.Recursion{Leaf: p.Leaf, Fanout: fanout, Folded: folded}
	switch p.Algorithm {
	case Chain, Serial:
		return monotone.Chain(folded, p.Algorithm == Serial && !p.Paper)
	case AtallahGoodrich:
		return atallah.Config{Recursion: recursion, Brief: folded}.UpperChain
	case Packing:
		return atallah.Config{Recursion: recursion, WhatIf: p.WhatIf}.UpperChain
	case HullTree, HullTreeSixth:
		return hulltree.Config{Recursion: recursion}.UpperChain
	}
	return presorted.Config{Recursion: recursion, WhatIf: p.WhatIf, Changer: p.changer, Room: room}.UpperChain
}
