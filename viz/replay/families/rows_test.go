package families

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// boxOf is where a thing was first drawn in the rows.
func (s sketch) boxOf(key diagram.Key) viz.Rect {
	s.t.Helper()
	for _, m := range s.inRows(key.Kind) {
		if m.Key == key {
			return m.Box
		}
	}
	s.t.Errorf("%s: %+v is not drawn", s.name, key)
	return viz.Rect{}
}

func (s sketch) cell(i trace.PointID) viz.Rect { return s.boxOf(s.PointKey(i)) }

func (s sketch) divider(slot trace.Slot) viz.Rect {
	return s.boxOf(diagram.KeyOf(diagram.ADivider, slot))
}

func (s sketch) textIn(box viz.Rect) (text string) {
	for _, shape := range s.Shapes {
		if shape.Form == viz.Label && box.Has(shape.Rect.Centre()) {
			text += shape.Text
		}
	}
	return text
}

// wantPointer expects an arrow from one mark to another, with its name near it.
func (s sketch) wantPointer(name string, from, to viz.Rect) {
	s.t.Helper()
	const gap, head, near = 4, 12, 130
	drawn := slices.ContainsFunc(s.Shapes, func(l viz.Shape) bool {
		return l.Form == viz.Segment && l.Dash == 0 && from.Inset(-gap, -gap).Has(l.A) && to.Inset(-head, -head).Has(l.B)
	})
	if from != to && (!drawn || !strings.Contains(s.textIn(from.Union(to).Inset(-near, -near)), name)) {
		s.t.Errorf("%s: no arrow called %s leads from %v to %v", s.name, name, from, to)
	}
}

func (s sketch) wantFrame(ink viz.Color, first, last trace.PointID) {
	s.t.Helper()
	cells := s.cell(first).Union(s.cell(last))
	if !slices.ContainsFunc(s.Shapes, func(f viz.Shape) bool {
		return f.Color == ink && f.Width > 0 && f.Rect.Holds(cells) && f.Rect.W < cells.W+8
	}) {
		s.t.Errorf("%s: cells %d to %d are not framed in %v", s.name, first, last, ink)
	}
}

func TestPointersInTheRowsLeadWhereTheTraceSays(t *testing.T) {
	eachSketch(t, func(s sketch) {
		if !s.Method.HasDividers {
			return
		}
		switch e := s.Event(s.Step).(type) {
		case trace.Pop:
			s.wantFrame(s.Theme.Bad, e.Point, e.Point)
			s.wantFrame(s.Theme.Focus, e.By, e.By)
		case trace.Probe:
			s.wantFrame(s.Theme.Focus, e.P.At, e.P.At)
			s.wantFrame(s.Theme.Focus, e.Q.At, e.Q.At)
		case trace.Follow:
			if p := e.Path; p.Parent != trace.None {
				if p.Leaf != trace.None {
					p.From = p.Leaf
				}
				s.wantPointer(either(p.Right, "RightPar", "LeftPar"), s.cell(p.From), s.divider(p.Parent))
				s.wantPointer("Wrapper", s.divider(p.Parent), s.divider(p.Wrapper))
				s.wantPointer("Landing", s.divider(p.Wrapper), s.cell(p.To))
			}
		case trace.Wrap:
			s.wantPointer("Wrapper", s.divider(e.Slot), s.divider(e.Wrapper))
			if s.divider(e.Wrapper).Y <= s.divider(e.Slot).Y {
				t.Errorf("%s: the Wrapper does not point downwards", s.name)
			}
		case trace.Mark:
			s.wantFrame(s.Theme.Bad, e.First, e.Last)
			s.wantPointer("LeftPar", s.cell(e.First), s.divider(e.LeftPar))
			s.wantPointer("RightPar", s.cell(e.Last), s.divider(e.RightPar))
		}
	})
}

func TestEachCellAndDividerIsDrawnWhereItIs(t *testing.T) {
	dividers := 0
	eachSketch(t, func(s sketch) {
		if _, packing := s.Event(s.Step).(trace.Pack); !s.Method.HasDividers || s.Here() == 0 || packing || s.Step%3 != 0 {
			return
		}
		for i := range trace.PointID(len(s.Points)) {
			box := s.cell(i)
			ground := s.Shapes[slices.IndexFunc(s.Shapes, func(g viz.Shape) bool { return g.Form == viz.Box && box.Holds(g.Rect) })]
			if empty := ground.Color == s.Theme.Panel; empty != s.State.Dead(s.Turn(), i) || !strings.HasPrefix(s.textIn(box), s.phrase("%v", i)) {
				t.Errorf("%s: cell %d says %q, and is empty: %v", s.name, i, s.textIn(box), empty)
			}
		}
		for slot := range s.Slots(s.Turn()) {
			if d, made := s.State.Divider(s.Turn(), slot); made {
				dividers++
				at, landing := s.divider(slot).Centre(), s.cell(d.Landing)
				if node := s.boxOf(diagram.KeyOf(diagram.ANode, s.Owner(d.Born))); !node.Has(at) || at.X < landing.X || at.X > landing.Right() {
					t.Errorf("%s: D%d is not in its node and under its Landing, %d", s.name, slot, d.Landing)
				}
			}
		}
	})
	if dividers < 1000 {
		t.Errorf("only %d dividers were seen", dividers)
	}
}

func TestEachNodeSpansItsCellsInTheRowOfItsLevel(t *testing.T) {
	eachSketch(t, func(s sketch) {
		if !s.Method.Sorted || s.Node(s.Here()).Depth < 2 || s.Step%7 != 0 {
			return
		}
		rowOf := map[int]float64{}
		for _, m := range s.inRows(diagram.ANode) {
			id := trace.NodeID(m.Key.ID)
			n, cells := s.Node(id), s.cell(s.Node(id).Lo).Union(s.cell(s.Node(id).Hi-1))
			if y, seen := rowOf[n.Level]; (seen && y != m.Box.Y) || math.Abs(cells.X-m.Box.X)+math.Abs(cells.W-m.Box.W) > 3.01 {
				t.Errorf("%s: node %d is at %v, and its cells at %v", s.name, id, m.Box, cells)
			}
			rowOf[n.Level] = m.Box.Y
			lit := slices.ContainsFunc(s.Shapes, func(e viz.Shape) bool { return e.Color == s.Theme.Accent && e.Width > 0 && m.Box.Holds(e.Rect) })
			if lit != (id == s.Here()) {
				t.Errorf("%s: node %d looks at work: %v", s.name, id, lit)
			}
		}
		if len(rowOf) != s.Node(s.PassOf(s.Here())).Level || rowOf[0] >= rowOf[1] {
			t.Errorf("%s: the rows are at %v", s.name, rowOf)
		}
	})
}

func TestAPartitionsListsAreRowsUnderTheirPointsWithThePivotsThroughThem(t *testing.T) {
	fills := 0
	eachSketch(t, func(s sketch) {
		e, ok := s.Event(s.Step).(trace.Fill)
		if !ok || s.Algorithm != trace.Multiway {
			return
		}
		fills++
		lastRow := 0.0
		for k, l := range s.Lists(s.Here()) {
			for _, i := range l.Heads {
				if cell := s.cell(i); math.Abs(cell.Centre().X-s.at(i).X) > 0.01 || cell.Y != s.cell(l.Heads[0]).Y || cell.Y <= lastRow {
					t.Errorf("%s: point %d of list %d has its cell at %v", s.name, i, k, cell)
				}
			}
			lastRow = s.cell(l.Heads[0]).Y
		}
		pivots, _, _ := replay.Latest[trace.Pivots](s.Trace, s.Here(), s.Step)
		if int(e.Bucket) < len(pivots.Points) {
			x := s.at(pivots.Points[e.Bucket]).X
			if !slices.ContainsFunc(s.Shapes, func(l viz.Shape) bool { return l.Dash > 0 && math.Abs(l.A.X-x) < 0.01 && l.B.Y > lastRow }) {
				t.Errorf("%s: the pivot does not cross the rows", s.name)
			}
		}
		call := s.boxOf(diagram.KeyOf(diagram.ANode, s.Here()))
		if got, want := s.textIn(call), fmt.Sprintf("r = %d lists, n = %d", len(s.Lists(s.Here())), s.Node(s.Here()).Size); got != want {
			t.Errorf("%s: the trail ends in %q, not %q", s.name, got, want)
		}
	})
	if fills == 0 {
		t.Error("no bucket was filled")
	}
}
