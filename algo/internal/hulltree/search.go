package hulltree

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// forest presents the trees of one merge to the tangent search.
type forest struct {
	*pass
	tangent.Dense
	trees par.Array[tree]
}

// Root is where the search of one hull starts.
func (f *forest) Root(t *par.Task, hull int) trace.TreeID { return f.trees.Get(t, hull).root }

// Descend moves the cursor down to the first node whose key is a candidate, and probes that.
// Failing one it reaches the leaf that holds them all, and probes their middle.
func (f *forest) Descend(t *par.Task, cursor trace.TreeID, candidates tangent.Span) (trace.TreeID, int32) {
	for !cursor.IsLeaf() {
		t.Work(1)
		switch n := f.nodes.Get(t, cursor.Number()); {
		case n.key < candidates.First:
			cursor = n.right
		case n.key > candidates.Last:
			cursor = n.left
		default:
			return cursor, n.key
		}
	}
	t.Work(1)
	return cursor, candidates.Middle()
}

// Beside returns the next vertex of the hull to the right or the left. There must be one.
func (f *forest) Beside(t *par.Task, vertex int32, right bool) int32 {
	t.Work(1)
	switch l := f.leaves.Get(t, int(vertex)/f.Leaf); {
	case right && vertex == l.Last:
		return l.after
	case right:
		return vertex + 1
	case vertex == l.First:
		return l.before
	}
	return vertex - 1
}
