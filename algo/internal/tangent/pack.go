package tangent

import "github.com/hullscope/hullscope/algo/internal/par"

// Len is the number of indices from First to Last.
func (s Span) Len() int {
	if s == Nothing {
		return 0
	}
	return max(int(s.Last-s.First)+1, 0)
}

// Places returns where each span starts once all are laid end to end. The caller frees it.
func Places(t *par.Task, spans par.Array[Span]) par.Offsets {
	return par.PrefixSum(t, spans.Len(), 1, func(t *par.Task, i int) int { return spans.Get(t, i).Len() })
}

// Gather copies spans of src to their places in dst, which must not overlap them.
func Gather[T any](t *par.Task, dst, src par.Array[T], spans par.Array[Span], places par.Offsets) {
	t.Each(spans.Len(), places.Total(t)/max(spans.Len(), 1), func(t *par.Task, i int) {
		if s := spans.Get(t, i); s.Len() > 0 {
			at := places.At(t, i)
			par.Copy(t, dst.Slice(at, at+s.Len()), src.Slice(int(s.First), int(s.Last)+1))
		}
	})
}
