// Package quickhull is Quickhull, in the fork-join model. Of the points outside an edge, the
// farthest is a vertex. It makes two new edges, and the points in the triangle are discarded:
//
//	from ------------- to
//	    \   discarded /
//	first \         / second
//	        \     /
//	       farthest
//
// The search, the split and the two calls are all parallel. The work is O(n log n) if the
// splits are even, and O(nh) at worst.
package quickhull

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Config holds the algorithm's settings.
type Config struct {
	// Tuned gives each task thousands of points. Without it a task has a small constant number.
	Tuned bool
	// Fold is the size up to which a call is recorded as one step.
	Fold int
}

// run is the state of one computation. Each call owns a range of places in all of its arrays.
type run struct {
	Config
	// block is how many points one task of a loop takes.
	block int
	// A call's points move from one of the buffers to the other. A vertex stays at its place in the first.
	buffers [2]par.Array[geom.Point]
	// sides says where each point is going. Once a place is no call's, it says whether that holds a vertex.
	sides par.Array[side]
}

// call is the points strictly to the right of an edge, which is outside a counter-clockwise hull.
type call struct {
	from, to geom.Point
	points   par.Array[geom.Point]
	// start is the first of the call's places, and into the buffer that its points go to.
	start, into int
	// names is set only while recording.
	names *names
}

var sideStore par.Store[side]

// Hull returns the hull of points in any order.
func (c Config) Hull(t *par.Task, input par.Array[geom.Point]) []geom.Point {
	t.Phase(trace.PhaseDivide)
	par.Record(t, trace.Pass{})
	hull := []geom.Point{}
	if n := input.Len(); n > 0 {
		r := &run{Config: c, block: 16, sides: sideStore.Alloc(t, "sides", n)}
		if c.Tuned {
			r.block = 8192
		}
		r.buffers[0], r.buffers[1] = par.Points.Alloc(t, "outside", n), par.Points.Alloc(t, "outside", n)
		hull = r.hull(t, input)
		r.buffers[0].Free(t)
		r.buffers[1].Free(t)
		r.sides.Free(t)
	}
	monotone.RecordRing(t, input, hull)
	return hull
}

// hull begins with an edge from the least point to itself, and takes the greatest for its farthest.
func (r *run) hull(t *par.Task, input par.Array[geom.Point]) []geom.Point {
	t.Phase(trace.PhaseFarthest)
	least, greatest := r.ends(t, input)
	par.Record(t, trace.Anchor{Point: trace.PointID(least.place)})
	if least.Point == greatest.Point {
		return []geom.Point{monotone.Unsigned(least.Point)}
	}
	whole := call{from: least.Point, to: least.Point, points: input, names: nameAll(t, input.Len(), least.place)}
	found := r.divide(t, &whole, greatest)
	t.PartitionedTimes(found)

	// The vertices lie in order, so one more split packs them.
	t.Phase(trace.PhaseOutput)
	hull := par.Make[geom.Point](t, "hull", 1+found)
	hull.Set(t, 0, monotone.Unsigned(least.Point))
	r.split(t, r.buffers[0], r.sides, hull.Slice(1, hull.Len()), nil)
	return hull.Unmetered()
}

// solve finds the vertices outside an edge, and returns their number.
func (r *run) solve(t *par.Task, c *call) (found int) {
	if c.points.Len() == 0 {
		return 0
	}
	t.Phase(trace.PhaseDivide)
	inner := r.recordCall(t, c)
	t.Phase(trace.PhaseFarthest)
	found = r.divide(inner, c, r.farthest(t, c))
	r.recordReturn(t, c, inner != t)
	return found
}

// divide splits a call's points at a new vertex and solves both parts.
func (r *run) divide(t *par.Task, c *call, vertex candidate) int {
	c.names.recordFarthest(t, vertex.place)
	t.Phase(trace.PhaseSplit)
	n := c.points.Len()
	sides, out := r.sides.Slice(c.start, c.start+n), r.buffers[c.into].Slice(c.start, c.start+n)
	count := r.split(t, c.points, sides, out, &triangle{c.from, vertex.Point, c.to})
	t.Advance(n - count[first] - count[second])

	gap, end := count[first], count[first]+1+count[second]
	before := call{from: c.from, to: vertex.Point, points: out.Slice(0, gap), start: c.start, into: 1 - c.into}
	after := call{from: vertex.Point, to: c.to, points: out.Slice(gap+1, end), start: c.start + gap + 1, into: 1 - c.into}
	before.names, after.names = c.names.recordSplit(t, sides.Unmetered(), vertex.place)
	r.buffers[0].Set(t, c.start+gap, monotone.Unsigned(vertex.Point))
	sides.Set(t, gap, first)
	r.vacate(t, sides.Slice(end, n))

	if count[first] == 0 || count[second] == 0 || (r.Tuned && end <= r.block) {
		return r.solve(t, &before) + 1 + r.solve(t, &after)
	}
	return 1 + r.solveBoth(t, before, after)
}

func (r *run) solveBoth(t *par.Task, before, after call) int {
	var left, right int
	t.Fork(func(t *par.Task) { left = r.solve(t, &before) }, func(t *par.Task) { right = r.solve(t, &after) })
	return left + right
}
