package array

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

type facts struct{ *replay.Facts }

func describe(f *replay.Facts) {
	switch s := (facts{f}); f.Selected.Thing {
	case replay.APoint:
		s.cell(f.Subject)
	case replay.ADivider:
		s.aboutDivider(f.Selected.Slot)
	case replay.AnInterval:
		s.aboutInterval(f.Selected.Slot)
	}
}

// cell gives the fields of A[i].
func (s facts) cell(i trace.PointID) {
	s.AddText("Place", fmt.Sprintf("A[%d]", i))
	if !s.Method.HasDividers {
		return
	}
	cell := s.State.Point(s.Pass, i)
	s.AddPointer(trace.FieldLeftPar, int32(cell.LeftPar))
	s.AddPointer(trace.FieldRightPar, int32(cell.RightPar))
	s.AddStep("Changed", cell.Changed)
	if cell.Killed != 0 {
		s.AddPoint("Left path", s.State.Path(s.Pass, i, false).To)
		s.AddPoint("Right path", s.State.Path(s.Pass, i, true).To)
	}
	s.AddStep("Marked", cell.Marked)
}

func (s facts) made(slot trace.Slot) (trace.Divider, bool) {
	d, ok := s.State.Divider(s.Pass, slot)
	if !ok {
		later, _ := s.At(s.Len()).Divider(s.Pass, slot)
		s.AddStep("Made later", later.Born)
	}
	return d, ok
}

func (s facts) aboutDivider(slot trace.Slot) {
	d, ok := s.made(slot)
	if !ok {
		return
	}
	side, left := "right", d.Partner
	if d.Left {
		side, left = "left", slot
	}
	s.Add(replay.Fact{Name: "Side", Value: side + " end of its interval", Item: replay.Item{Thing: replay.AnInterval, Turn: s.Pass, Slot: left}})
	s.AddPointer(trace.FieldLanding, int32(d.Landing))
	if !s.WhatIf.Has(trace.NoWrappers) {
		s.AddPointer(trace.FieldWrapper, int32(d.Wrapper))
	}
	s.AddStep("Changed", d.Changed)
	s.AddText("Marked", yesOrNo(nested(s.Moment, s.Pass, slot)))
	s.AddDivider("Partner", d.Partner)
	s.AddStep("Made", d.Born)
	s.AddStep("Wrapped", d.Wrapped)
}

func (s facts) aboutInterval(slot trace.Slot) {
	d, ok := s.made(slot)
	if !ok {
		return
	}
	other, _ := s.State.Divider(s.Pass, d.Partner)
	s.AddDivider("Left", slot)
	s.AddDivider("Right", d.Partner)
	s.AddPoint("After", d.Landing)
	s.AddPoint("Before", other.Landing)
	s.AddText("Covers", viz.Counted(max(0, other.Landing-d.Landing-1), "point"))
	s.AddText("Outermost", yesOrNo(!nested(s.Moment, s.Pass, slot)))
	s.AddStep("Made", d.Born)
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
