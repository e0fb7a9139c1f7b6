// Package giftwrap is gift wrapping, or Jarvis's march. From each vertex it tests every point to
// find the next, so h vertices take nh steps. It is serial.
package giftwrap

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/filter"
	"github.com/hullscope/hullscope/trace"
)

// stretch is how many points are tested between looks at whether the run was cancelled.
const stretch = 1 << 14

// Config says how a run is recorded.
type Config struct {
	// Folded records only the edges.
	Folded bool
	// Vertices is the size of the hull, or 0 if that is not known. It serves only to report progress.
	Vertices int
}

// Hull returns the hull of points in any order.
func (c Config) Hull(t *par.Task, input par.Array[geom.Point]) []geom.Point {
	t.Phase(trace.PhaseDivide)
	par.Record(t, trace.Pass{})
	hull := []geom.Point{}
	if input.Len() > 0 {
		t.Phase(trace.PhaseWrapping)
		hull = c.wrap(t, input)
	}
	monotone.RecordRing(t, input, hull)
	return hull
}

func (c Config) wrap(t *par.Task, input par.Array[geom.Point]) (hull []geom.Point) {
	points, swings := input.Unmetered(), t
	if c.Folded {
		swings = t.Unrecorded()
	}
	start := least(t, input)
	par.Record(t, trace.Anchor{Point: trace.PointID(start)})
	for at := start; ; {
		hull = append(hull, monotone.Unsigned(points[at]))
		to := next(swings, input, at)
		if to == at {
			return hull // all the points are equal
		}
		par.Record(t, trace.Edge{From: trace.PointID(at), To: trace.PointID(to)})
		if c.Vertices > 0 {
			t.Advance(len(points) / c.Vertices)
		}
		if to == start {
			return hull
		}
		at = to
	}
}

func least(t *par.Task, input par.Array[geom.Point]) (best int) {
	t.Work(input.Len())
	points := input.Read(t, 0, input.Len())
	for i, p := range points {
		if geom.Less(p, points[best]) {
			best = i
		}
	}
	return best
}

// next finds the vertex after the one at a place. A line from there swings to each point on its right.
func next(t *par.Task, input par.Array[geom.Point], at int) int {
	points, best, charged := input.Unmetered(), at, 0
	charge := func(upTo int) {
		if upTo > charged {
			t.Work(upTo - charged)
			input.Read(t, charged, upTo)
			charged = upTo
		}
	}
	for lo := 0; lo < len(points); lo += stretch {
		t.Poll()
		part := points[:min(lo+stretch, len(points))]
		for i := firstBeyond(part, lo, points[at], points[best]); i < len(part); i = firstBeyond(part, i+1, points[at], points[i]) {
			best = i
			if t.Recording() || t.Metered() {
				charge(i + 1)
				par.Record(t, trace.Swing{From: trace.PointID(at), To: trace.PointID(i)})
			}
		}
	}
	charge(len(points))
	return best
}

// firstBeyond finds, from place i on, a point on the right of the line from a to b, or on it and farther than b.
// As a is a vertex, the points of that line are all on one side of it.
func firstBeyond(points []geom.Point, i int, a, b geom.Point) int {
	dx, dy := b.X-a.X, b.Y-a.Y
	for ; i < len(points); i++ {
		p := points[i]
		if det, bound := filter.Cross(dx, dy, p.X-a.X, p.Y-a.Y); det > bound || p == a {
			continue
		}
		turn := geom.Orient(a, b, p)
		if turn < 0 || (turn == 0 && (a == b || geom.Compare(a, b) == geom.Compare(b, p))) {
			break
		}
	}
	return i
}
