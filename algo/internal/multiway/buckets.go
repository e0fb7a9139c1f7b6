package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// slice is what one list gives to one bucket: the places from lo up to hi, whose HOME it is,
// and a copy of the next if that element's edge reaches back into the bucket.
//
//	            pivot           pivot
//	list   o--o---|--o----o--o----|---o--o
//	              |  lo           |   hi, copied
type slice struct {
	lo, hi int32
	copied bool
}

func (s slice) len() int { return int(s.hi-s.lo) + par.Count(s.copied) }

var (
	sliceStore par.Store[slice]
	listStore  par.Store[list]
)

// buckets holds a matrix of lists, with a row for each bucket and a column for each list.
type buckets struct {
	heads   heads
	lists   par.Array[list]
	columns int
}

func (b buckets) free(t *par.Task) {
	b.heads.Free(t)
	b.lists.Free(t)
}

// group returns the lists of bucket i that are not empty. The caller frees them.
func (b buckets) group(t *par.Task, i int) group {
	row := b.lists.Slice(i*b.columns, (i+1)*b.columns)
	return group{heads: b.heads, lists: par.Pack(t, "lists", row, func(l list) bool { return l.len() > 0 })}
}

// distribute moves every slice into its bucket. The slices lie by list and must come to lie
// by bucket, which is a transpose, so it goes in the order of a recursive one.
func (m *merger) distribute(t *par.Task, g group, pivots par.Array[sample]) buckets {
	t.Phase(trace.PhaseBuckets)
	rows, columns := pivots.Len()+1, g.count()
	slices := sliceStore.Alloc(t, "slices", rows*columns)
	defer slices.Free(t)
	t.Grid(rows, columns, 2*searchWeight, func(t *par.Task, i, j int) { slices.Set(t, i*columns+j, m.slice(t, g, pivots, i, j)) })
	recordFills(t, slices, columns)

	places := par.PrefixSum(t, slices.Len(), 1, func(t *par.Task, cell int) int { return slices.Get(t, cell).len() })
	defer places.Free(t)
	total := places.Total(t)
	b := buckets{par.Points.Alloc(t, "buckets", total), listStore.Alloc(t, "lists", slices.Len()), columns}
	t.Grid(rows, columns, total/slices.Len(), func(t *par.Task, i, j int) {
		cell := i*columns + j
		from, s, at := g.lists.Get(t, j), slices.Get(t, cell), places.At(t, cell)
		moved := list{lo: int32(at), hi: int32(at + s.len())}
		if s.len() > 0 {
			moved.tail, moved.tailed = from.tailOf(t, g.heads, int(s.lo))
			start := int(from.lo + s.lo)
			par.Copy(t, b.heads.Slice(at, at+s.len()), g.heads.Slice(start, start+s.len()))
		}
		b.lists.Set(t, cell, moved)
	})
	return b
}

// slice finds the part of list j between the pivots of bucket i.
func (m *merger) slice(t *par.Task, g group, pivots par.Array[sample], i, j int) slice {
	lo, hi, copied := 0, g.lists.Get(t, j).len(), false
	if i > 0 {
		lo, _ = m.form.split(t, g, j, pivots.Get(t, i-1))
	}
	if i < pivots.Len() {
		hi, copied = m.form.split(t, g, j, pivots.Get(t, i))
	}
	return slice{int32(lo), int32(hi), copied}
}
