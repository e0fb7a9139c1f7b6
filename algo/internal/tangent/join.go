package tangent

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// About the cost of one search, and of weighing one tangent against another, in loop steps.
const (
	searchWeight = 500
	slopeWeight  = 2
)

// Joiner joins hulls that lie in one array.
type Joiner struct {
	Points Points
	// Trees is set if the hulls are kept in search trees.
	Trees Trees
	// Brief leaves the searches' probes out of the trace.
	Brief bool

	k     int
	hull  func(t *par.Task, i int) Span
	peek  func(i int) Span
	steps steps
}

// NewJoiner takes things that each have a hull, from left to right. No hull may be empty.
func NewJoiner[T any](points Points, w trace.WhatIf, owners par.Array[T], hull func(T) Span) *Joiner {
	return &Joiner{
		Points: points, k: owners.Len(), steps: chooseSteps(w),
		hull: func(t *par.Task, i int) Span { return hull(owners.Get(t, i)) },
		peek: func(i int) Span { return hull(owners.Unmetered()[i]) },
	}
}

// Itself is the hull of a Span, for [NewJoiner].
func Itself(s Span) Span { return s }

// Survivors returns the part of each hull that is on the upper hull of them all, or [Nothing].
// The caller frees the result.
func (j *Joiner) Survivors(t *par.Task) par.Array[Span] {
	tangents := j.tangents(t)
	t.Phase(trace.PhaseSurvival)
	kept := par.Make[Span](t, "survivors", j.k)
	t.Each(j.k, slopeWeight*j.k, func(t *par.Task, i int) { kept.Set(t, i, j.survive(t, tangents, i)) })
	tangents.Free(t)
	return kept
}

// allOf says how many of the hulls on one side of a hull it is compared with.
func allOf(hulls int) int { return hulls }

// table is the paper's T: the upper triangle of a k by k matrix, by rows.
type table struct {
	par.Array[Span]
	k int
}

func (m table) index(left, right int) int { return left*(2*m.k-left-1)/2 + right - left - 1 }

func (j *Joiner) tangents(t *par.Task) table {
	t.Phase(trace.PhaseTangents)
	k := j.k
	tangents := table{par.Make[Span](t, "T", k*(k-1)/2), k}
	t.Each(max(k-1, 0), searchWeight*k/2, func(t *par.Task, left int) {
		t.Each(j.steps.rivals(k-1-left), searchWeight, func(t *par.Task, after int) {
			right := left + 1 + after
			found := j.steps.search(search{
				Points: j.Points, trees: j.Trees, t: t, log: j.newLog(t, left, right),
				x: j.begin(t, left), y: j.begin(t, right),
			})
			tangents.Set(t, tangents.index(left, right), found)
			j.recordTangent(t, left, right, found)
		})
	})
	return tangents
}

// begin makes all of hull i the candidates of one side.
func (j *Joiner) begin(t *par.Task, i int) (h side) {
	h.hull = j.hull(t, i)
	h.candidates = h.hull
	if j.Trees != nil {
		h.cursor = j.Trees.Root(t, i)
	}
	return h
}

// survive decides the fate of hull i. It stays if the least steep tangent that comes in is
// steeper than the steepest that goes out, and then keeps what lies between the two.
//
//	   in __ o--o __ out            in        out
//	__--    /    \   --__        --__   o-o   __--
//	                                 --/   \--
//	      survives                      dies
func (j *Joiner) survive(t *par.Task, tangents table, i int) Span {
	before, after := j.steps.rivals(i), j.steps.rivals(j.k-1-i)
	in := j.extreme(t, before, -1, func(t *par.Task, r int) Span { return tangents.Get(t, tangents.index(i-before+r, i)) })
	out := j.extreme(t, after, +1, func(t *par.Task, r int) Span { return tangents.Get(t, tangents.index(i, i+1+r)) })
	kept := j.hull(t, i)
	if in.Span != Nothing {
		kept.First = in.Last
	}
	if out.Span != Nothing {
		kept.Last = out.First
	}
	if in.Span != Nothing && out.Span != Nothing {
		t.Work(1)
		if !j.steps.survives(in, out) {
			kept = Nothing
		}
	}
	j.recordSurvive(t, i, in.Span, out.Span, kept)
	return kept
}

func turnsRight(in, out line) bool { return in.turnTo(out) < 0 }

// line is a tangent with its coordinates.
type line struct {
	Span
	from, to geom.Point
}

// turnTo is positive if m is steeper than l. That holds for vertical lines too.
func (l line) turnTo(m line) int { return geom.Cross(l.from, l.to, m.from, m.to) }

// extreme returns the steepest of n tangents if sign is +1, and the least steep if it is -1.
// Ties go to the first, so the choice does not depend on how the reduction splits.
func (j *Joiner) extreme(t *par.Task, n, sign int, tangent func(t *par.Task, i int) Span) line {
	better := func(a, b line) line {
		if a.Span == Nothing || a.turnTo(b) == sign {
			return b
		}
		return a
	}
	return par.Reduce(t, n, slopeWeight, func(t *par.Task, lo, hi int) line {
		best := line{Span: Nothing}
		for i := lo; i < hi; i++ {
			ends := tangent(t, i)
			best = better(best, line{ends, j.Points.At(t, ends.First), j.Points.At(t, ends.Last)})
		}
		return best
	}, better)
}
