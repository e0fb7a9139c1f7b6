package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// pivotsBySorting is the tuned way to take every t-th sample by RANK. The tuning samples
// densely, so searching every list for every sample would cost as much as the merge. It sorts
// the keys instead, by this same algorithm, and looks up only those that become pivots.
func (m *merger) pivotsBySorting(t *par.Task, samples par.Array[sample], starts par.Offsets, every int) par.Array[sample] {
	keys := par.Points.Alloc(t, "sample", samples.Len())
	defer keys.Free(t)
	t.For(keys.Len(), 2, func(t *par.Task, lo, hi int) {
		for i := lo; i < hi; i++ {
			keys.Set(t, i, samples.Get(t, i).key)
		}
	})
	sorted := m.Sort(t.Subroutine(trace.PhasePivots), keys)
	defer sorted.Free(t)

	pivots := par.Make[sample](t, "pivots", samples.Len()/every)
	t.Each(pivots.Len(), searchWeight*starts.Len(), func(t *par.Task, i int) {
		rank := (i+1)*every - 1
		key := sorted.Get(t, rank)
		notBefore := func(p geom.Point) bool { return !geom.Less(p, key) }
		// Samples with equal keys are ranked in the order that they lie in.
		skip := rank - sorted.Search(t, 0, rank, notBefore)
		for j := 0; ; j++ {
			start, end := starts.At(t, j), starts.At(t, j+1)
			first := start + keys.Search(t, start, end, notBefore)
			if first == end || keys.Get(t, first) != key {
				continue
			}
			equal := keys.Search(t, first, end, func(p geom.Point) bool { return p != key })
			if skip < equal {
				pivots.Set(t, i, samples.Get(t, first+skip))
				return
			}
			skip -= equal
		}
	})
	return pivots
}
