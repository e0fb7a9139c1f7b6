package replay

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
)

// arrayFamily is Algorithm 1 and its relatives, which delete points from one sorted array.
var arrayFamily = &Family{
	passes: [4][2]string{trace.Upper: {"upper chain", "Upper"}, trace.Lower: {"lower chain", "Lower"}},
	whole:  "two chains",

	plane: (*plane).presorted, memory: (*Painter).array, sentence: narrator.presorted,
	needsMemory: usesDividers,
	hulls:       childHulls,
	// By points, so that the tree lines up with A.
	weight: func(n trace.Node) float64 { return float64(n.Size) },

	killer: func(r *Run, turn trace.Turn, i trace.PointID) trace.Step { return r.At(r.Len()).Point(turn, i).Killed },
	writes: func(r *Run, s trace.Step, i trace.PointID) bool {
		turn := r.TurnAt(s)
		return r.At(s-1).Point(turn, i) != r.At(s).Point(turn, i)
	},
	facts: (*sheet).cell,
}

func usesDividers(e trace.Event) bool {
	switch e := e.(type) {
	case trace.Dividers, trace.Order, trace.Wrap, trace.Mark:
		return true
	case trace.Follow:
		return e.Path.Parent != trace.None
	}
	return false
}

func childHulls(r *Run, step trace.Step) (hulls [][]trace.PointID) {
	for _, child := range r.Node(r.Owner(step)).Children {
		if chain := r.Chain(child); len(chain) > 0 {
			hulls = append(hulls, chain)
		}
	}
	return hulls
}

// cell gives the fields of A[i].
func (s *sheet) cell(i trace.PointID) {
	s.text("Place", fmt.Sprintf("A[%d]", i))
	if !s.Method.HasDividers {
		return
	}
	cell := s.State.Point(s.turn, i)
	s.divider("LeftPar", cell.LeftPar)
	s.divider("RightPar", cell.RightPar)
	if cell.Killed != 0 {
		s.point("Left path", s.State.Path(s.turn, i, false).To)
		s.point("Right path", s.State.Path(s.turn, i, true).To)
	}
	s.step("Marked", cell.Marked)
}
