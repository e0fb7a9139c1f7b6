package array

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// whatIf words a step that the user's change, or one of the run's what-ifs, has made different. For any other it returns nothing.
func (n narrator) whatIf() string {
	w := n.WhatIf
	switch e := n.Event(n.Step).(type) {
	case trace.Set:
		return n.set(e)
	case trace.Subhulls:
		if k := len(e.Hulls); w.Has(trace.NeighboursOnly) && k > 2 {
			return fmt.Sprintf("Merging %d subhulls. Only neighbours get a common tangent: %d searches, where all the pairs would be %s.",
				k, k-1, viz.Count(k*(k-1)/2))
		}
	case trace.Order:
		if w.Has(trace.NoWrappers) {
			return n.order(e) + " No Wrapper is kept, so the covered ones are left as they are."
		}
	case trace.Follow:
		if w.Has(trace.NoWrappers) || (w.Has(trace.NoLeafLinks) && e.Path.Leaf != trace.None) {
			return n.slowPath(e.Path)
		}
	case trace.Mark:
		run, parent := n.Stretch(trace.Range{First: e.First, Last: e.Last}), e.LeftPar
		if w.Has(trace.DoubleMark) && n.Event(n.Step-1) == e {
			return fmt.Sprintf("Marking runs leftwards from %s too, and marks %s a second time.", replay.DividerWord(e.RightPar), run)
		}
		if d, _ := n.At(n.Step).Divider(n.Task.Turn, parent); w.Has(trace.NeighbourParents) && d.Partner != e.RightPar {
			return fmt.Sprintf("This merge marks %s, with the dividers on either side as parents: LeftPar %s and RightPar %s, of two other intervals.",
				run, replay.DividerWord(parent), replay.DividerWord(e.RightPar))
		}
	}
	return ""
}

func (n narrator) set(e trace.Set) string {
	before, turn := n.At(n.Step-1), n.Task.Turn
	d, _ := before.Divider(turn, trace.Slot(e.Item))
	item, was, now := replay.DividerWord(trace.Slot(e.Item)), replay.DividerWord(d.Wrapper), replay.DividerWord(trace.Slot(e.Value))
	switch cell := before.Point(turn, trace.PointID(e.Item)); e.Field {
	case trace.FieldLanding:
		was, now = n.Word(d.Landing), n.Word(trace.PointID(e.Value))
	case trace.FieldLeftPar:
		item, was = "point "+n.Word(trace.PointID(e.Item)), replay.DividerWord(cell.LeftPar)
	case trace.FieldRightPar:
		item, was = "point "+n.Word(trace.PointID(e.Item)), replay.DividerWord(cell.RightPar)
	}
	return fmt.Sprintf("The %s of %s is changed from %s to %s.", replay.FieldName(e.Field), item, was, now)
}

// slowPath words a path that walks or climbs.
func (n narrator) slowPath(p trace.Path) string {
	text := fmt.Sprintf("The search lands on %s, which is dead. ", n.Word(p.From))
	switch {
	case p.Leaf == trace.None:
	case n.WhatIf.Has(trace.NoLeafLinks):
		text += fmt.Sprintf("With no leaf link, it walks %s to %s. ", viz.Counted(max(p.Leaf-p.From, p.From-p.Leaf), "cell"), n.Word(p.Leaf))
	default:
		text += fmt.Sprintf("Its leaf link leads to %s. ", n.Word(p.Leaf))
	}
	switch parent := parentName(p) + " " + replay.DividerWord(p.Parent); {
	case p.Parent == trace.None:
		return strings.TrimSpace(text)
	case p.Climbs > 0:
		return text + fmt.Sprintf("%s lands on a dead point. With no Wrapper, it climbs out of %s, and %s lands on live point %s.",
			parent, viz.Counted(p.Climbs, "more interval"), replay.DividerWord(p.Wrapper), n.Word(p.To))
	case p.Wrapper != p.Parent:
		return text + fmt.Sprintf("%s has Wrapper %s, which lands on live point %s.", parent, replay.DividerWord(p.Wrapper), n.Word(p.To))
	}
	return text + fmt.Sprintf("%s lands on live point %s.", parentName(p)+" "+replay.DividerWord(p.Parent), n.Word(p.To))
}

// nested reports whether an interval lies inside another. With no Wrappers, only a dead Landing shows that.
func nested(m *replay.Moment, turn trace.Turn, slot trace.Slot) bool {
	d, _ := m.State.Divider(turn, slot)
	if !m.WhatIf.Has(trace.NoWrappers) {
		return d.Wrapper != slot
	}
	other, _ := m.State.Divider(turn, d.Partner)
	return m.State.Dead(turn, d.Landing) || m.State.Dead(turn, other.Landing)
}

// changed draws the pointer that a Set writes.
func (r rows) changed(e trace.Set, pen viz.Pen) {
	switch name := "new " + replay.FieldName(e.Field); e.Field {
	case trace.FieldLanding:
		r.landing(name, trace.Slot(e.Item), trace.PointID(e.Value), r.Ease, pen)
	case trace.FieldWrapper:
		r.wrapper(name, trace.Slot(e.Item), trace.Slot(e.Value), r.Ease, pen)
	default:
		r.parent(name, trace.PointID(e.Item), trace.Slot(e.Value), r.Ease, pen)
	}
}

// walk draws a step for each cell on the way, and names the last.
func (r rows) walk(name string, from, to trace.PointID, part float64, pen viz.Pen) {
	const mostSteps, dip = 32, 6
	by, steps := trace.PointID(1), to-from
	if steps < 0 {
		by, steps = -1, -steps
	}
	for k := max(0, steps-mostSteps); k < steps-1; k++ {
		if shown := min(part*float64(steps)-float64(k), 1); shown > 0 {
			r.Hop(r.foot(from+k*by), r.foot(from+(k+1)*by), -dip, shown, pen)
		}
	}
	r.leafLink(name, to-by, to, part*float64(steps)-float64(steps-1), pen)
}
