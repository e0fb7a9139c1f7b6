package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/monotone"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// The serial kernels of the base case: loading, and a merge sort that can start from lists.

// insertionSize is the size up to which insertion beats merging.
const insertionSize = 6

// load copies a group's input points to dst, turned for this pass.
func (m *merger) load(t *par.Task, g group, dst heads) {
	src := m.input.Read(t, g.lo, g.hi)
	out := dst.Write(t, 0, len(src))[:len(src)]
	for i, p := range src {
		out[i] = p.Turn(int(m.turn))
	}
	t.Work(len(src))
	t.Advance(len(src))
}

// scratch is two arrays that a merge sort goes back and forth between.
type scratch struct{ a, b heads }

func newScratch(t *par.Task, n int) scratch {
	both := par.Points.Alloc(t, "scratch", 2*n)
	return scratch{both.Slice(0, n), both.Slice(n, 2*n)}
}

func (s *scratch) free(t *par.Task) { s.a.Free(t) }

// sortSingles sorts the first n points of s.a.
func (c Config) sortSingles(t *par.Task, s *scratch, n int) heads {
	if c.Coarse && n >= minSpread && spread(t, s.a.Unmetered(), []list{{hi: int32(n)}}, s.b.Unmetered()[:n]) {
		return s.b.Slice(0, n)
	}
	s.sortInto(t, &s.a, &s.b, 0, n)
	return s.a.Slice(0, n)
}

// sortInto leaves the points of s.a from lo up to hi sorted at the same places of dst.
func (s *scratch) sortInto(t *par.Task, dst, spare *heads, lo, hi int) {
	if hi-lo <= insertionSize {
		t.Work(insertionSort(s.a.Read(t, lo, hi), dst.Write(t, lo, hi)))
		return
	}
	if hi-lo > cornerBlock {
		t.Poll()
	}
	mid := (lo + hi) / 2
	s.sortInto(t, spare, dst, lo, mid)
	s.sortInto(t, spare, dst, mid, hi)
	t.Work(hi - lo)
	mergeTwo(spare.Read(t, lo, mid), spare.Read(t, mid, hi), dst.Write(t, lo, hi))
}

// insertionSort sorts src into dst, which may be the same slice, and returns its steps.
func insertionSort(src, dst []geom.Point) (steps int) {
	for i, p := range src {
		at := i
		for ; at > 0 && geom.Less(p, dst[at-1]); at-- {
			dst[at] = dst[at-1]
		}
		dst[at] = p
		steps += 1 + i - at
	}
	return steps
}

// mergeLists returns all of a group's points in order, in the scratch arrays.
func (c Config) mergeLists(t *par.Task, s *scratch, g group) heads {
	lists := g.lists.Read(t, 0, g.lists.Len())
	if c.Coarse && len(lists) >= minSpread && spread(t, g.heads.Unmetered(), lists, s.a.Unmetered()) {
		return s.a
	}
	merged := mergeInto(t, &g.heads, lists, &s.a, &s.b, 0)
	if len(lists) == 1 {
		t.Work(len(merged))
		copy(s.a.Write(t, 0, len(merged)), merged)
	}
	return s.a
}

// mergeInto merges lists into dst from place at. One list is left where it is.
func mergeInto(t *par.Task, in *heads, lists []list, dst, spare *heads, at int) []geom.Point {
	if len(lists) == 1 {
		return in.Read(t, int(lists[0].lo), int(lists[0].hi))
	}
	left := mergeInto(t, in, lists[:len(lists)/2], spare, dst, at)
	right := mergeInto(t, in, lists[len(lists)/2:], spare, dst, at+len(left))
	end := at + len(left) + len(right)
	t.Work(end - at)
	if len(lists) > 2 {
		spare.Read(t, at, end)
	}
	out := dst.Write(t, at, end)
	mergeTwo(left, right, out)
	return out
}

// mergeTwo merges two sorted slices into out. Which side comes next is a coin toss, so it
// selects by arithmetic and not by branching. Each step then waits for the loads of the last,
// so it works from both ends at once, on two chains of steps that the processor overlaps.
func mergeTwo(a, b, out []geom.Point) {
	i, j, lastA, lastB := 0, 0, len(a)-1, len(b)-1
	for i < lastA && j < lastB {
		front := [2]*geom.Point{&a[i], &b[j]}
		fromB := before(front[1], front[0])
		out[i+j] = *front[fromB&1]
		i, j = i+1-fromB, j+fromB

		back := [2]*geom.Point{&b[lastB], &a[lastA]}
		fromA := before(back[0], back[1])
		out[lastA+lastB+1] = *back[fromA&1]
		lastA, lastB = lastA-fromA, lastB-1+fromA
	}
	for i <= lastA && j <= lastB {
		if geom.Less(b[j], a[i]) {
			out[i+j] = b[j]
			j++
		} else {
			out[i+j] = a[i]
			i++
		}
	}
	rest := out[i+j:]
	copy(rest[copy(rest, a[i:lastA+1]):], b[j:lastB+1])
}

// before is geom.Less as 0 or 1. Its one branch is rarely taken.
func before(p, q *geom.Point) int {
	if p.X == q.X {
		return par.Count(p.Y < q.Y)
	}
	return par.Count(p.X < q.X)
}

// pushRising is the scan's fast path on a long chain. It pushes points after the first two of
// the stack while each rises and surely turns right, and returns their number. It calls
// nothing, so the top of the stack stays in registers.
func pushRising(stack, points []geom.Point) int {
	a, b := stack[0], stack[1]
	for i, p := range points {
		if p.Y <= b.Y || !monotone.SurelyRight(a, b, p) {
			return i
		}
		stack[2+i], a, b = p, b, p
	}
	return len(points)
}
