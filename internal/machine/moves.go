package machine

import "github.com/hullscope/hullscope/trace"

// The meter counts the points that are moved, but knows only addresses. For the algorithms on
// a sorted array the trace says which points they were. Algorithm 1 and the scan move none.
// Atallah and Goodrich's copies a leaf's survivors once, and a merge's twice: out and back.

// KnowsMoves reports whether [Moves] can follow each point of a trace.
func KnowsMoves(t *trace.Trace) bool {
	return t.Algorithm == trace.Presorted || t.Algorithm == trace.Chain || t.Algorithm == trace.AtallahGoodrich
}

// Moves returns how often each point of A has been copied by the nodes that have ended, in either pass.
func Moves(t *trace.Trace, state trace.State) []uint8 {
	moves := make([]uint8, len(t.Points))
	if t.Algorithm != trace.AtallahGoodrich {
		return moves
	}
	for id := range trace.NodeID(t.Nodes()) {
		n := t.Node(id)
		if n.Depth < 2 || !state.Done(n.Close) {
			continue
		}
		copies, after := uint8(2), t.At(n.Close)
		if len(n.Children) == 0 {
			copies = 1
		}
		for i := n.Lo; i < n.Hi; i++ {
			if !after.Dead(n.Turn, i) {
				moves[t.Source(n.Turn, i)] += copies
			}
		}
	}
	return moves
}
