package monotone

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// Recursion is the shape of a run: its leaves, and how a node shares them among its children.
// Two algorithms that are given the same one differ only in their merges.
type Recursion struct {
	// Leaf is the number of points in a full leaf.
	Leaf int
	// Fanout gives the most children of a node with so many leaves and points.
	Fanout func(leaves, points int) int
	// Folded records each leaf as one step.
	Folded bool
}

// Divide is step 1 for the leaves from a up to z, which hold n points. It solves the children
// in parallel, and returns those that are live: not all ghosts. The caller frees the result.
func Divide[T any](t *par.Task, r Recursion, a, z, n int, solve func(t *par.Task, a, z int) T, live func(T) bool) par.Array[T] {
	t.Phase(trace.PhaseDivide)
	k := min(r.Fanout(z-a, n), z-a)
	all := par.Make[T](t, "children", k)
	defer all.Free(t)
	start := func(c int) int { return a + int(int64(c)*int64(z-a)/int64(k)) }
	t.Each(k, max(4*n/k, par.SerialSteps), func(t *par.Task, c int) { all.Set(t, c, solve(t, start(c), start(c+1))) })
	return par.Pack(t, "children", all, live)
}
