package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// searchWeight is about the cost of one binary search, in loop steps.
const searchWeight = 32

// sample is an element of the sample S. Equal keys are ordered by list and then by place,
// so no two samples tie.
type sample struct {
	key         geom.Point
	list, place int32
}

var sampleStore par.Store[sample]

// follows reports whether an element of another list, j, comes after s.
func (s sample) follows(key geom.Point, j int) bool {
	return geom.Less(s.key, key) || (key == s.key && j > int(s.list))
}

// pivots takes every s-th element of each list, ranks those, and returns every t-th by RANK.
func (m *merger) pivots(t *par.Task, g group, r int) par.Array[sample] {
	t.Phase(trace.PhasePivots)
	s, pivotStride := m.strides(int64(r))
	stride, every := int(s), int(pivotStride)
	samples, starts := m.sample(t, g, stride)
	defer samples.Free(t)
	defer starts.Free(t)
	if m.Coarse {
		return m.pivotsBySorting(t, samples, starts, every)
	}
	ranks := rank(t, samples, starts)
	defer ranks.Free(t)

	pivots := par.Make[sample](t, "pivots", samples.Len()/every)
	t.Each(samples.Len(), 1, func(t *par.Task, i int) {
		if place := int(ranks.Get(t, i)) + 1; place%every == 0 {
			pivots.Set(t, place/every-1, samples.Get(t, i))
		}
	})
	m.recordPivots(t, g, samples, ranks, stride, every)
	return pivots
}

// sample returns S in list order, and where each list's part of it starts.
func (m *merger) sample(t *par.Task, g group, stride int) (par.Array[sample], par.Offsets) {
	starts := par.PrefixSum(t, g.count(), 1, func(t *par.Task, j int) int { return g.lists.Get(t, j).len() / stride })
	samples := sampleStore.Alloc(t, "sample", starts.Total(t))
	t.Each(g.count(), samples.Len()/g.count(), func(t *par.Task, j int) {
		l, start := g.lists.Get(t, j), starts.At(t, j)
		t.Each(l.len()/stride, 1, func(t *par.Task, i int) {
			place := (i+1)*stride - 1
			samples.Set(t, start+i, sample{m.form.key(t, g.heads, l, place), int32(j), int32(place)})
		})
	})
	return samples, starts
}

// rank finds each sample's RANK, from 0: how many samples come before it, summed over the lists.
//
// It searches one list for all the samples, and only then the next list. The other way round,
// the cache would have to hold a search path in every list at once, and at M = B^2 it cannot.
// The counts then lie by list and are summed by sample, so they are transposed in between.
func rank(t *par.Task, samples par.Array[sample], starts par.Offsets) par.Array[int32] {
	lists, m := starts.Len()-1, samples.Len()
	byList := par.Ints.Alloc(t, "sample", lists*m)
	defer byList.Free(t)
	t.Each(lists, searchWeight*m, func(t *par.Task, j int) {
		start, end := starts.At(t, j), starts.At(t, j+1)
		t.Each(m, searchWeight, func(t *par.Task, i int) {
			s, count := samples.Get(t, i), i-start
			if j != int(s.list) {
				count = samples.Search(t, start, end, func(other sample) bool { return s.follows(other.key, j) })
			}
			byList.Set(t, j*m+i, int32(count))
		})
	})

	bySample := par.Ints.Alloc(t, "sample", m*lists)
	defer bySample.Free(t)
	t.Grid(m, lists, 1, func(t *par.Task, i, j int) { bySample.Set(t, i*lists+j, byList.Get(t, j*m+i)) })

	ranks := par.Ints.Alloc(t, "sample", m)
	t.Each(m, lists, func(t *par.Task, i int) {
		ranks.Set(t, i, int32(par.Sum(t, lists, 1, func(t *par.Task, j int) int { return int(bySample.Get(t, i*lists+j)) })))
	})
	return ranks
}
