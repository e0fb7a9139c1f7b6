package trace_test

import (
	"slices"
	"testing"

	"github.com/hullscope/hullscope/trace"
)

// cells is all that a State can tell.
type cells struct {
	Points   []trace.PointState
	Dividers []trace.Divider
	Paths    []trace.Path
}

func (c cells) equal(d cells) bool {
	return slices.Equal(c.Points, d.Points) && slices.Equal(c.Dividers, d.Dividers) && slices.Equal(c.Paths, d.Paths)
}

func snapshot(tr *trace.Trace, s trace.State) cells {
	var c cells
	for _, turn := range []trace.Turn{trace.Upper, trace.Lower} {
		for i := range trace.PointID(len(tr.Points)) {
			c.Points = append(c.Points, s.Point(turn, i))
			c.Paths = append(c.Paths, s.Path(turn, i, false), s.Path(turn, i, true))
		}
		for slot := range tr.Slots(turn) {
			d, _ := s.Divider(turn, slot)
			c.Dividers = append(c.Dividers, d)
		}
	}
	return c
}

// checkVisitsOnce plays from start to end. Every step must happen once, after its node's
// opening, and between its ancestors' steps on either side.
func checkVisitsOnce(t *testing.T, tr *trace.Trace, p trace.Player) {
	t.Helper()
	visits := make([]int, tr.Len()+1)
	for p.Seek(0); p.Pos() < p.Len(); {
		before, pos := p.State(), p.Pos()
		p.Move(trace.ByStep, true)
		if p.Pos() != pos+1 {
			t.Fatalf("a step from position %d went to %d", pos, p.Pos())
		}
		for _, s := range p.Steps() {
			visits[s]++
			if before.Done(s) || !p.State().Done(s) || p.PosOf(s) != p.Pos() {
				t.Fatalf("step %d is listed at position %d but happens at %d", s, p.Pos(), p.PosOf(s))
			}
		}
	}
	for s := trace.Step(1); s <= tr.Len(); s++ {
		if visits[s] != 1 {
			t.Fatalf("step %d was visited %d times", s, visits[s])
		}
		for id := tr.Owner(s); id != trace.None; id = tr.Node(id).Parent {
			steps := tr.Node(id).Steps
			i, own := slices.BinarySearch(steps, s)
			if own && i > 0 {
				i = 1
			}
			if (i > 0 && p.PosOf(steps[i-1]) >= p.PosOf(s)) || (!own && i < len(steps) && p.PosOf(steps[i]) <= p.PosOf(s)) {
				t.Fatalf("step %d is out of order with those of node %d", s, id)
			}
		}
	}
}

// checkMovesEnd sees that every unit always makes progress, from any position, until it meets an end.
func checkMovesEnd(t *testing.T, p trace.Player) {
	t.Helper()
	for pos := range p.Len() + 1 {
		for _, unit := range []trace.Unit{trace.ByStep, trace.ByPhase, trace.ByNode, trace.ByLevel} {
			p.Seek(pos)
			back := p
			p.Move(unit, true)
			back.Move(unit, false)
			if p.Pos() < min(pos+1, p.Len()) || back.Pos() > max(pos-1, 0) {
				t.Fatalf("unit %d goes from %d on to %d and back to %d (together: %v)", unit, pos, p.Pos(), back.Pos(), p.Together())
			}
		}
	}
}
