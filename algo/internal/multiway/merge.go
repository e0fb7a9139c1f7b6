// Package multiway is the paper's Algorithm 2: Cole and Ramachandran's multiway merge, made
// to merge quarter hulls. A quarter hull runs from the leftmost point to the highest, with
// x and y strictly rising and every turn to the right.
//
// One skeleton has three forms: the repaired algorithm (join.go), the algorithm as printed,
// which can keep points that it should not (printed.go), and the sort itself (sort.go).
package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/lookup"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// mergeWeight is about the cost of merging one point, in loop steps.
const mergeWeight = 16

// coarseLists is the most lists that the tuning cuts straight into base cases. With more, the
// slices would be too short to repay the searches that find them.
const coarseLists = 48

// Config holds the algorithm's constants.
type Config struct {
	// Sample and Pivot give the strides s and t for r lists. The paper's are r^2 and 2r.
	Sample, Pivot func(r int64) int64
	// Base is the size up to which a merge is serial. It must be at least Bound(2).
	Base int
	// Coarse is the tuning for a large Base. It fills base cases with input points, cuts a few
	// lists into buckets that are base cases too, and uses the kernels of small.go,
	// corners.go, spread.go and sortsample.go. It must be neither recorded nor metered.
	Coarse bool
	// Fold is the size up to which a call is recorded as one step.
	Fold int
	// SerialFolds solves each folded call as a base case, which gives the same list sooner.
	SerialFolds bool
	WhatIf      trace.WhatIf
}

// Bound is s(t+r), the most points that a bucket of r lists can get: 3r^3 in the paper.
// It stops at 2^53, which is beyond any input and still exact in JSON.
func (c Config) Bound(r int) int64 {
	s, t := c.strides(int64(r))
	return int64(min(float64(s)*float64(t+int64(r)), 1<<53))
}

func (c Config) strides(r int64) (s, t int64) {
	s, t = c.Sample(r), c.Pivot(r)
	if c.Coarse && r > 0 && r <= coarseLists {
		s, t = int64(c.Base)/(4*r), 3*r
	}
	return s, t
}

// heads is an array that lists lie in.
type heads = par.Array[geom.Point]

// list is the HEADs from lo up to hi. Each TAIL is the HEAD before, so only the first is
// stored: a list has one if it was cut from the middle of another.
type list struct {
	lo, hi int32
	tail   geom.Point
	tailed bool
}

func (l list) len() int { return int(l.hi - l.lo) }

func (l list) head(t *par.Task, in heads, place int) geom.Point { return in.Get(t, int(l.lo)+place) }

func (l list) tailOf(t *par.Task, in heads, place int) (geom.Point, bool) {
	if place == 0 {
		return l.tail, l.tailed
	}
	return l.head(t, in, place-1), true
}

// group is what one call merges: lists that are not empty, in the order that they lie in
// heads. With no lists, it is the input points from lo up to hi, each a list by itself.
// A merge works in place: its result lies where its lists did.
type group struct {
	heads  heads
	lists  par.Array[list]
	lo, hi int
}

func (g group) singles() bool { return g.lists.Len() == 0 }

func (g group) count() int { return g.lists.Len() + g.hi - g.lo }

// run returns the group's lists from a up to z.
func (g group) run(a, z int) group {
	if g.singles() {
		return group{heads: g.heads, lo: g.lo + a, hi: g.lo + z}
	}
	return group{heads: g.heads, lists: g.lists.Slice(a, z)}
}

func (g group) size(t *par.Task) int {
	if g.singles() {
		return g.hi - g.lo
	}
	return par.Sum(t, g.lists.Len(), 1, func(t *par.Task, i int) int { return g.lists.Get(t, i).len() })
}

// start is where the group's part of heads begins.
func (g group) start(t *par.Task) int {
	if g.singles() {
		return g.lo
	}
	return int(g.lists.Get(t, 0).lo)
}

// form is what differs between the three uses of the skeleton.
type form interface {
	// serial is the base case, on n points.
	serial(t *par.Task, g group, n int) list
	// key is what a sampled element is ranked by.
	key(t *par.Task, in heads, l list, place int) geom.Point
	// split counts the elements of list j that go in the buckets up to a pivot, and says
	// whether the last of those buckets also gets a copy of the next.
	split(t *par.Task, g group, j int, pivot sample) (count int, copied bool)
	// trim cuts a bucket's merged list back to the pivot on its right.
	trim(t *par.Task, in heads, merged list, pivot sample) list
	// combine makes one list of the buckets' chains, at the start of out. It may overwrite in.
	combine(t *par.Task, in heads, chains par.Array[list], out heads) list
}

// merger is the state of one pass.
type merger struct {
	Config
	form  form
	input heads
	turn  trace.Turn
	// baseFirst takes the base case even for one list.
	baseFirst bool
	// names is set only while recording.
	names *lookup.Table
}

// merge is the paper's MultiwayMerge. The caller's r bounds the number of lists. Counting
// them afresh would break the promise that there are at most 3r^6 points.
func (m *merger) merge(t *par.Task, g group, r int) (out list) {
	t.Phase(trace.PhaseDivide)
	n := g.size(t)
	given, inner := m.recordCall(t, g, r, n)
	switch {
	case n == 0:
	case g.count() == 1 && (!m.baseFirst || n > m.Base):
		out = m.only(inner, g)
	case n <= m.Base || (inner != t && m.SerialFolds):
		t.Phase(trace.PhaseLeaf)
		out = m.form.serial(inner, g, n)
		m.recordBase(inner, g.heads, given, out)
	case int64(n) <= m.Bound(r):
		out = m.twoLevel(inner, g, r, n)
	default:
		out = m.partition(inner, g, r, n)
	}
	m.recordReturn(t, g.heads, out)
	return out
}

// only returns a group's one list.
func (m *merger) only(t *par.Task, g group) list {
	if !g.singles() {
		return g.lists.Get(t, 0)
	}
	m.load(t, g, g.heads.Slice(g.lo, g.hi))
	return list{lo: int32(g.lo), hi: int32(g.hi)}
}

// twoLevel merges runs of sqrt(r) lists in parallel, and then merges their results.
func (m *merger) twoLevel(t *par.Task, g group, r, n int) list {
	width := par.CeilRoot(r, 2)
	next := width
	if m.Coarse && g.singles() {
		width, next = m.Base, par.CeilDiv(n, m.Base)
	}
	runs := par.CeilDiv(g.count(), width)
	par.Record(t, trace.Runs{G: int32(width)})
	results := par.Make[list](t, "lists", runs)
	defer results.Free(t)
	t.Each(runs, mergeWeight*n/runs, func(t *par.Task, i int) {
		results.Set(t, i, m.merge(t, g.run(i*width, min((i+1)*width, g.count())), width))
	})
	par.Record(t, trace.Gather{})
	if runs > 1 {
		t.Merged()
	}
	return m.merge(t, group{heads: g.heads, lists: results}, next)
}

// partition cuts a large merge into buckets, each small enough for twoLevel.
func (m *merger) partition(t *par.Task, g group, r, n int) list {
	t.Partitioned()
	pivots := m.pivots(t, g, r)
	defer pivots.Free(t)
	b := m.distribute(t, g, pivots)
	defer b.free(t)

	t.Phase(trace.PhaseDivide)
	chains := par.Make[list](t, "lists", pivots.Len()+1)
	defer chains.Free(t)
	t.Each(chains.Len(), mergeWeight*n/chains.Len(), func(t *par.Task, i int) { chains.Set(t, i, m.bucket(t, b, pivots, i, r)) })

	start := g.start(t)
	old := m.nameLists(t, b.heads, chains)
	out := m.form.combine(t, b.heads, chains, g.heads.Slice(start, start+n))
	out.lo, out.hi = out.lo+int32(start), out.hi+int32(start)
	m.recordRelinks(t, g.heads, old, out)
	return out
}

// bucket merges bucket i and keeps the points whose HOME it is. HOME is read off this
// call's pivots: a stored one would be overwritten by the calls inside.
func (m *merger) bucket(t *par.Task, b buckets, pivots par.Array[sample], i, r int) list {
	g := b.group(t, i)
	defer g.lists.Free(t)
	if g.count() == 0 {
		return list{}
	}
	par.Record(t, trace.Bucket{Index: int32(i)})
	var merged list
	if n := g.size(t); m.Coarse && n <= m.Base {
		merged = m.merge(t, g, r)
	} else {
		merged = m.twoLevel(t, g, r, n)
	}
	t.Phase(trace.PhaseTrim)
	kept := merged
	if i < pivots.Len() {
		kept = m.form.trim(t, b.heads, merged, pivots.Get(t, i))
	}
	m.recordTrim(t, b.heads, merged, kept)
	return kept
}
