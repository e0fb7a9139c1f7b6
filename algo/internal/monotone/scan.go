package monotone

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/filter"
	"github.com/hullscope/hullscope/trace"
)

// Leaf returns the strict upper chain of the points from lo up to hi. It leaves out every
// ghost, a point that repeats the one before it, so it may be empty. A folded leaf is
// recorded as one step. The caller frees the result.
func Leaf(t *par.Task, points Points, lo, hi int, folded bool) par.Array[int32] {
	return solve(t, points, lo, hi, folded, hi-lo >= minSifted && (folded || !t.Recording()))
}

// Chain returns one serial scan: the textbook's, of every point, or if sifted that of a large leaf.
func Chain(folded, sifted bool) UpperChain {
	return func(t *par.Task, points Points) par.Array[int32] {
		par.Record(t, trace.Fork{Hi: trace.PointID(points.Len())})
		chain := solve(t, points, 0, points.Len(), folded, sifted && !t.Recording())
		par.Record(t, trace.Join{})
		return chain
	}
}

func solve(t *par.Task, points Points, lo, hi int, folded, sifted bool) par.Array[int32] {
	t.Phase(trace.PhaseLeaf)
	s := scanner{t: t, points: points, stack: par.Ints.Alloc(t, "stack", hi-lo)}
	if folded {
		s.t = t.Unrecorded()
	}
	var size int
	if sifted {
		size = s.scan(0, sift(t, points, lo, hi, s.stack), true)
	} else {
		size = s.scan(lo, hi, false)
	}
	chain := s.stack.Slice(0, size)
	if folded && t.Recording() {
		par.Record(t, trace.Scan{Live: names(chain.Unmetered())})
	}
	t.Advance(hi - lo)
	return chain
}

type scanner struct {
	t      *par.Task
	points Points
	stack  par.Array[int32]
}

// scan is the monotone chain. It visits the indices from lo up to hi or, if listed, those
// held at these places of the stack's own array, and returns the height of the stack.
//
// Negation changes no orientation and no equality, so the loop reads the input as it is and
// leaves the meter and the trace to the watch methods.
func (s *scanner) scan(lo, hi int, listed bool) (size int) {
	input, stack := s.points.input.Unmetered(), s.stack.Unmetered()
	origin, step := s.points.layout()
	watched := s.t.Metered() || s.t.Recording()
	for k := lo; k < hi; k++ {
		i := k
		if listed {
			i = int(stack[k])
		}
		if k%pollEvery == 0 {
			s.t.Poll()
		}
		p := input[origin+step*i]
		ghost := i > 0 && p == input[origin+step*(i-1)]
		for !ghost && size >= 2 {
			a, b := input[origin+step*int(stack[size-2])], input[origin+step*int(stack[size-1])]
			pop := !SurelyRight(a, b, p) && geom.Orient(a, b, p) >= 0
			if watched {
				s.watchTest(size, int32(i), pop)
			}
			if !pop {
				break
			}
			size--
		}
		if watched {
			s.watchPush(size, int32(i), ghost)
		}
		if !ghost {
			stack[size] = int32(i)
			size++
		}
		if listed && !watched && size >= 2 {
			pushed := pushTurning(input, origin, step, stack[size-2:], stack[k+1:hi])
			k, size = k+pushed, size+pushed
		}
	}
	return size
}

// SurelyRight reports whether floating point alone proves that a, b, c turn right. Unlike
// [geom.Orient] it is inlined, and on a long hull it decides nearly every test.
func SurelyRight(a, b, c geom.Point) bool {
	det, bound := filter.Cross(b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y)
	return det < -bound
}

const pollEvery = 1 << 12

// layout says that point i of the pass is at origin + step*i in the input.
func (p *Points) layout() (origin, step int) {
	if p.lower {
		return p.Len() - 1, -1
	}
	return 0, 1
}

func (s *scanner) watchTest(size int, i int32, pop bool) {
	s.t.Work(1)
	top := s.stack.Read(s.t, size-2, size)
	s.points.At(s.t, top[0])
	s.points.At(s.t, top[1])
	if pop {
		par.Record(s.t, trace.Pop{Point: trace.PointID(top[1]), Prev: trace.PointID(top[0]), By: trace.PointID(i)})
	}
}

func (s *scanner) watchPush(size int, i int32, ghost bool) {
	s.t.Work(1)
	s.points.At(s.t, max(i-1, 0))
	s.points.At(s.t, i)
	if ghost {
		par.Record(s.t, trace.Ghost{Point: trace.PointID(i)})
		return
	}
	s.stack.Write(s.t, size, size+1)
	par.Record(s.t, trace.Push{Point: trace.PointID(i)})
}
