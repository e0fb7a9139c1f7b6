package multiway

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// printed is the algorithm as the paper gives it, whose result can be wrong. Where the text
// leaves a choice, this takes the one that favours the paper.
type printed struct{ repaired }

// serial lets the first point keep its old TAIL.
func (f printed) serial(t *par.Task, g group, n int) list {
	var first list
	var head geom.Point
	for j, l := range g.lists.Read(t, 0, g.lists.Len()) {
		if p := l.head(t, g.heads, 0); j == 0 || highestFirst(p, head) < 0 {
			first, head = l, p
		}
	}
	t.Work(g.lists.Len())
	out := f.repaired.serial(t, g, n)
	out.tail, out.tailed = first.tail, first.tailed
	return out
}

func highestFirst(a, b geom.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(b.Y, a.Y)) }

// key is the TAIL's x, or the HEAD's if there is no TAIL.
func (f printed) key(t *par.Task, in heads, l list, place int) geom.Point {
	if tail, ok := l.tailOf(t, in, place); ok {
		return geom.Point{X: tail.X}
	}
	return f.repaired.key(t, in, l, place)
}

// trim keeps every point whose active range overlaps the bucket.
func (printed) trim(t *par.Task, in heads, merged list, pivot sample) list {
	count, overlaps := splitAt(t, in, merged, pivot.key.X)
	merged.hi = merged.lo + int32(count+par.Count(overlaps))
	return merged
}

// combine checks each boundary once, on the old values, and concatenates what is left.
func (f printed) combine(t *par.Task, in heads, lists par.Array[list], out heads) list {
	t.Phase(trace.PhaseBoundaries)
	chains := par.Pack(t, "lists", lists, func(l list) bool { return l.len() > 0 })
	defer chains.Free(t)
	if t.Recording() {
		par.Record(t, trace.Chains{Lists: f.nameLists(t, in, chains)})
	}
	left := par.Make[list](t, "lists", chains.Len())
	defer left.Free(t)
	t.Each(chains.Len(), 8, func(t *par.Task, i int) {
		l := chains.Get(t, i)
		if i+1 < chains.Len() && f.boundary(t, in, l, chains.Get(t, i+1)) {
			l.hi--
		}
		left.Set(t, i, l)
	})

	t.Phase(trace.PhasePacking)
	joined := par.Points.Alloc(t, "buckets", in.Len())
	defer joined.Free(t)
	size := tidy(t, joined.Slice(0, concatenate(t, in, left, joined)))
	par.Copy(t, out, joined.Slice(0, size))
	if t.Recording() {
		par.Record(t, trace.Splice{Kept: f.nameAll(out.Unmetered()[:size])})
	}
	first := chains.Get(t, 0)
	return list{hi: int32(size), tail: first.tail, tailed: first.tailed && first.head(t, in, 0) == out.Get(t, 0)}
}

// boundary reports whether the first point of the right chain deletes the last of the left.
func (f printed) boundary(t *par.Task, in heads, left, right list) bool {
	a, b := left.head(t, in, left.len()-1), right.head(t, in, 0)
	prev, ok := left.tailOf(t, in, left.len()-1)
	deleted := b.X <= a.X || (ok && geom.Orient(prev, a, b) >= 0)
	if t.Recording() {
		par.Record(t, trace.Boundary{Prev: f.nameTail(prev, ok), A: f.name(a), B: f.name(b), Deleted: deleted})
	}
	return deleted
}

// tidy restores rising x, which a surviving copy can upset, and returns the new length.
// The paper has no such step. The test is parallel, and the mending is serial and counted so.
func tidy(t *par.Task, a heads) int {
	falls := func(t *par.Task, i int) int { return par.Count(a.Get(t, i).X >= a.Get(t, i+1).X) }
	if par.Sum(t, max(a.Len()-1, 0), 1, falls) == 0 {
		return a.Len()
	}
	sort.Sort(countedSort{t, a})
	t.Work(a.Len())
	return len(slices.CompactFunc(a.Write(t, 0, a.Len()), func(a, b geom.Point) bool { return a.X == b.X }))
}

// countedSort shows the meter each comparison and each swap of a serial sort.
type countedSort struct {
	t *par.Task
	heads
}

func (s countedSort) Less(i, j int) bool {
	s.t.Work(1)
	return highestFirst(s.Get(s.t, i), s.Get(s.t, j)) < 0
}

func (s countedSort) Swap(i, j int) {
	s.t.Work(1)
	p, q := s.Get(s.t, i), s.Get(s.t, j)
	s.Set(s.t, i, q)
	s.Set(s.t, j, p)
}
