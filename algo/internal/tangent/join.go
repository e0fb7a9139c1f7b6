package tangent

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// searchWeight is about the cost of one search, in loop steps.
const searchWeight = 500

// Joiner joins hulls that lie in one array.
type Joiner struct {
	Points Points
	// Trees is set if the hulls are kept in search trees.
	Trees Trees
	// Brief leaves the searches' probes out of the trace.
	Brief bool
	// EqualSlopes is a fault: it lets a hull survive that only touches a longer tangent.
	EqualSlopes bool
}

// Survivors takes hulls from left to right, none of them empty. It returns the part of each
// that is on the upper hull of them all, or [Nothing]. The caller frees the result.
func (j Joiner) Survivors(t *par.Task, hulls par.Array[Span]) par.Array[Span] {
	k := hulls.Len()
	tangents := j.tangents(t, hulls)
	t.Phase(trace.PhaseSurvival)
	kept := par.Make[Span](t, "survivors", k)
	t.Each(k, 20*k, func(t *par.Task, i int) { kept.Set(t, i, j.survive(t, tangents, i, hulls.Get(t, i))) })
	tangents.Free(t)
	return kept
}

// table is the paper's T: the upper triangle of a k by k matrix, by rows.
type table struct {
	par.Array[Span]
	k int
}

func (m table) index(left, right int) int { return left*(2*m.k-left-1)/2 + right - left - 1 }

func (j Joiner) tangents(t *par.Task, hulls par.Array[Span]) table {
	t.Phase(trace.PhaseTangents)
	k := hulls.Len()
	tangents := table{par.Make[Span](t, "T", k*(k-1)/2), k}
	t.Each(k-1, searchWeight*k/2, func(t *par.Task, left int) {
		t.Each(k-1-left, searchWeight, func(t *par.Task, after int) {
			right := left + 1 + after
			s := search{Points: j.Points, trees: j.Trees, t: t, log: j.newLog(t, left, right)}
			j.begin(t, &s.x, hulls, left)
			j.begin(t, &s.y, hulls, right)
			found := s.run()
			tangents.Set(t, tangents.index(left, right), found)
			j.recordTangent(t, left, right, found)
		})
	})
	return tangents
}

// begin makes all of hull i the candidates of one side.
func (j Joiner) begin(t *par.Task, h *side, hulls par.Array[Span], i int) {
	h.hull = hulls.Get(t, i)
	h.candidates = h.hull
	if j.Trees != nil {
		h.cursor = j.Trees.Root(t, i)
	}
}

// survive decides the fate of hull i. It stays if the least steep tangent that comes in is
// steeper than the steepest that goes out, and then keeps what lies between the two.
//
//	   in __ o--o __ out            in        out
//	__--    /    \   --__        --__   o-o   __--
//	                                 --/   \--
//	      survives                      dies
func (j Joiner) survive(t *par.Task, tangents table, i int, hull Span) Span {
	in := j.extreme(t, i, -1, func(t *par.Task, left int) Span { return tangents.Get(t, tangents.index(left, i)) })
	out := j.extreme(t, tangents.k-1-i, +1, func(t *par.Task, after int) Span { return tangents.Get(t, tangents.index(i, i+1+after)) })
	kept := hull
	if in.Span != Nothing {
		kept.First = in.Last
	}
	if out.Span != Nothing {
		kept.Last = out.First
	}
	if in.Span != Nothing && out.Span != Nothing {
		t.Work(1)
		if turn := in.turnTo(out); turn > 0 || (turn == 0 && !j.EqualSlopes) {
			kept = Nothing
		}
	}
	j.recordSurvive(t, i, in.Span, out.Span, kept)
	return kept
}

// line is a tangent with its coordinates.
type line struct {
	Span
	from, to geom.Point
}

// turnTo is positive if m is steeper than l. That holds for vertical lines too.
func (l line) turnTo(m line) int { return geom.Cross(l.from, l.to, m.from, m.to) }

// extreme returns the steepest of n tangents if sign is +1, and the least steep if it is -1.
// Ties go to the first, so the choice does not depend on how the reduction splits.
func (j Joiner) extreme(t *par.Task, n, sign int, tangent func(t *par.Task, i int) Span) line {
	better := func(a, b line) line {
		if a.Span == Nothing || a.turnTo(b) == sign {
			return b
		}
		return a
	}
	return par.Reduce(t, n, 20, func(t *par.Task, lo, hi int) line {
		best := line{Span: Nothing}
		for i := lo; i < hi; i++ {
			ends := tangent(t, i)
			best = better(best, line{ends, j.Points.At(t, ends.First), j.Points.At(t, ends.Last)})
		}
		return best
	}, better)
}
