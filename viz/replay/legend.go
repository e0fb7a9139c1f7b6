package replay

import (
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// key is one entry of the legend: its words, and how to draw its mark from a to b.
type key struct {
	text string
	draw func(v *View, a, b viz.Vec)
}

func middle(a, b viz.Vec) viz.Vec { return a.Lerp(b, 0.5) }

var (
	keyHull = key{"subhull", func(v *View, a, b viz.Vec) {
		v.Line(a, b, viz.Solid(v.Theme.Series(0), 2.5))
		v.mark(middle(a, b), 5, dress{})
	}}
	keyList = key{"TAIL to HEAD", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Solid(v.Theme.Series(0), 2)) }}
	keyDead = key{"dead point", func(v *View, a, b viz.Vec) { v.mark(middle(a, b), 5, dress{dead: 1}) }}
	keyDies = key{"deleted now", func(v *View, a, b viz.Vec) { v.Cross(middle(a, b), 5, viz.Solid(v.Theme.Bad, 2.5)) }}
	keyIdle = key{"not in play", func(v *View, a, b viz.Vec) { v.Disc(middle(a, b), 3.5, v.Theme.Faint) }}
	keyLook = key{"looked at now", func(v *View, a, b viz.Vec) { v.Ring(middle(a, b), 8, 2.5, v.Theme.Focus) }}
	keyDone = key{"earlier result", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.Theme.Faint, 1.5)) }}
	keyPass = key{"finished chain", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.Theme.Good, 3)) }}
	keyLeft = key{"candidates", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.candidateColour(), 12)) }}
	keyGone = key{"ruled out", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.ruledOutColour(), 12)) }}
	keyKept = key{"survives", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.Theme.Tint(v.Theme.Good, 0.3), 12)) }}
	keyLost = key{"dies whole", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.Theme.Tint(v.Theme.Bad, 0.25), 12)) }}
	keyOpen = key{"in this node", func(v *View, a, b viz.Vec) { v.mark(middle(a, b), 5, dress{series: -1}) }}
	keyRule = key{"in question", func(v *View, a, b viz.Vec) { v.Outline(viz.Around(middle(a, b), 8), 4, 2.5, v.spotColour()) }}
	keyLine = key{"tangent", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Dashed(v.Theme.Muted, 1.3)) }}
	keyEdge = key{"new edge", func(v *View, a, b viz.Vec) { v.Line(a, b, viz.Solid(v.Theme.Ink, 2.5)) }}
	keyWhy  = key{"deciding edge", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Solid(v.Theme.Ink, 2.5)) }}
	keyPath = key{"pointer taken", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Solid(v.Theme.Focus, 2)) }}
	keyWrap = key{"Wrapper", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Dashed(v.Theme.Faint, 1)) }}
	keySpan = key{"dead interval", func(v *View, a, b viz.Vec) { v.Fill(viz.Span(a, b).Inset(0, -7), v.Theme.Faint.Fade(0.25)) }}
	keyPair = key{"dividers", func(v *View, a, b viz.Vec) {
		v.Path([]viz.Vec{a.Add(viz.V(0, -6)), a.Add(viz.V(0, 4)), b.Add(viz.V(0, 4)), b.Add(viz.V(0, -6))}, viz.Solid(v.Theme.Ink, 1.5))
	}}
	keyCopy  = key{"copy", func(v *View, a, b viz.Vec) { v.mark(middle(a, b), 6, dress{copy: true}) }}
	keyRange = key{"active range", func(v *View, a, b viz.Vec) { v.Fill(viz.Span(a, b).Inset(0, -2), v.Theme.Series(0)) }}
	keyPivot = key{"pivot line", func(v *View, a, b viz.Vec) {
		v.Line(middle(a, b).Add(viz.V(0, -8)), middle(a, b).Add(viz.V(0, 8)), viz.Dashed(v.Theme.Muted, 1.5))
	}}
	keyHere  = key{"at work", func(v *View, a, b viz.Vec) { v.Fill(viz.Span(a, b).Inset(0, -7), v.Theme.Accent.Fade(0.15)) }}
	keySplit = key{"partition (tree)", func(v *View, a, b viz.Vec) { v.Outline(viz.Span(a, b).Inset(0, -7), 3, 2, v.Theme.Focus) }}
	keyOld   = key{"old TAIL", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Dashed(v.Theme.Bad, 2)) }}
	keyNew   = key{"new TAIL", func(v *View, a, b viz.Vec) { v.Arrow(a, b, viz.Solid(v.Theme.Focus, 3)) }}
	keyWrong = key{"wrongly kept", func(v *View, a, b viz.Vec) { v.Ring(middle(a, b), 8, 2.5, v.Theme.Bad) }}
)

// keys changes with the stage of the work, not with every step, so that the legend stays still.
func (m *Moment) keys() []key {
	var phase trace.Phase
	if e := m.Event(m.Step); e != nil {
		phase = e.Kind().Phase()
	}
	_, parted := m.Partition(m.Here())
	lists := m.Algorithm.MergesLists()
	switch {
	case m.Algorithm == trace.Chain:
		return []key{{"the stack", keyHull.draw}, {"still to come", keyOpen.draw}, keyLook, keyDies, keyDead, keyPass}
	case m.Algorithm == trace.MultiwayPrinted:
		return []key{keyList, keyRange, keyCopy, keyPivot, keyLook, keyDies, keyOld, keyNew, keyWrong, keyPass}
	case phase == trace.PhaseSurvival:
		return []key{keyHull, keyDead, keyKept, keyLost, keyGone, {"in and out", keyPath.draw}, keyLine, keyIdle}
	case lists && phase == trace.PhaseTangents:
		return []key{keyHull, keyLook, keyLeft, keyGone, keyWhy, keyLine, keyPivot, keyIdle, keyDone, keySplit}
	case lists && parted:
		return []key{keyList, keyRange, keyCopy, keyPivot, keyLook, keyDies, keyOld, keyNew, keyHere, keySplit}
	case lists:
		return []key{keyList, keyRange, keyIdle, keyDies, keyOld, keyNew, keyEdge, keyDone, keyPass, keySplit}
	case phase == trace.PhaseTangents:
		return []key{keyHull, keyDead, keyLeft, keyGone, keyLook, keyWhy, keyPath, keyLine, keySpan, keyPair}
	case phase == trace.PhaseDividers || phase == trace.PhaseWrappers || phase == trace.PhaseMarking:
		return []key{keyHull, keyDead, keyEdge, keyDies, keyLook, keyPath, keyWrap, keyHere, keySpan, keyPair}
	}
	return []key{keyHull, keyDead, keyOpen, keyIdle, keyLook, keyDies, keyDone, keyPass, keySpan, keyPair}
}

// LegendHeight is the room that [View.Legend] needs.
const LegendHeight = 5 * 22

// Legend explains the marks that are on screen at this stage, in two columns.
func (v *View) Legend(area viz.Rect) {
	keys := v.keys()
	if len(v.Spotlight.Points) > 0 {
		keys = append(keys[:min(len(keys), 9)], keyRule)
	}
	for k, entry := range keys {
		r := viz.R(area.X, area.Y+22*float64(k/2), area.W, 22).Column(k%2, 2, 4)
		mark := r.CutLeft(32)
		entry.draw(v, mark.At(0.15, 0.5), mark.At(0.75, 0.5))
		v.Text(r, viz.Left, entry.text, viz.Body, v.Theme.Muted)
	}
}
