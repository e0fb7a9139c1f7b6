package monotone

import (
	"slices"
	"sort"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// Sort is the textbook algorithm's sort: the standard library's, on one worker. The caller
// frees the result.
func Sort(t *par.Task, input par.Array[geom.Point]) par.Array[geom.Point] {
	n := input.Len()
	sorted := par.Points.Alloc(t, "sorted", n)
	t.Work(n)
	copy(sorted.Write(t, 0, n), input.Read(t, 0, n))
	if t.Metered() {
		// The same pattern-defeating quicksort, in the form that tells which elements it touches.
		sort.Sort(meteredSort{t, sorted})
		return sorted
	}
	comparisons := 0
	slices.SortFunc(sorted.Unmetered(), func(a, b geom.Point) int {
		comparisons++
		if comparisons%pollEvery == 0 {
			t.Poll()
		}
		return geom.Compare(a, b)
	})
	return sorted
}

type meteredSort struct {
	t *par.Task
	par.Array[geom.Point]
}

func (s meteredSort) Less(i, j int) bool {
	s.t.Poll()
	s.t.Work(1)
	return geom.Less(s.Get(s.t, i), s.Get(s.t, j))
}

func (s meteredSort) Swap(i, j int) {
	s.t.Work(1)
	a, b := s.Get(s.t, i), s.Get(s.t, j)
	s.Set(s.t, i, b)
	s.Set(s.t, j, a)
}
