package replay

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// An interval hangs from its two Landings, deeper the later its merge, so nesting shows:
//
//	A  [0][1][2][3][4][5][6]
//	    |     |_____|     |
//	    |_________________|

// knob is where a divider is drawn: the corner of its interval's bracket.
func (a *array) knob(slot trace.Slot) viz.Vec {
	d, _ := a.State.Divider(a.turn, slot)
	side := 0.25
	if d.Left {
		side = 0.75
	}
	level := min(a.Node(a.Owner(d.Born)).Level, a.levels)
	return viz.V(a.cell(d.Landing).At(side, 0).X, a.below.Y+(a.below.H-8)*float64(level)/float64(a.levels))
}

func (a *array) wrapper(slot trace.Slot, part float64, pen viz.Pen) {
	if d, ok := a.State.Divider(a.turn, slot); ok {
		a.link(a.knob(slot), a.knob(d.Wrapper), part, pen)
	}
}

// dividerPen says how a divider stands out, if it does.
func (a *array) dividerPen(slot trace.Slot, d trace.Divider) viz.Pen {
	s := a.Selected
	order, ordering := a.Event(a.Step).(trace.Order)
	switch {
	case s.Turn == a.turn && ((s.Thing == ADivider && s.Slot == slot) || (s.Thing == AnInterval && (s.Slot == slot || s.Slot == d.Partner))):
		return viz.Solid(a.Theme.Accent, 3)
	case slices.Contains(a.Spotlight.Slots, slot):
		return viz.Solid(a.spotColour(), 3)
	case a.Owner(d.Born) == a.Here() && !a.State.Done(a.Node(a.Here()).Close), ordering && slices.Contains(order.Slots, slot):
		return faded(a.key(AsBracket, "of this merge", viz.Solid(a.Theme.Focus, 2)), a.shown(d.Born))
	case d.Wrapper != slot:
		return a.key(AsBracket, "covered", viz.Solid(a.Theme.Faint, 1.2))
	}
	return a.key(AsBracket, "pair of dividers", viz.Solid(a.Theme.Ink, 1.5))
}

func (a *array) dividers() {
	for slot := range a.Slots(a.turn) {
		d, ok := a.State.Divider(a.turn, slot)
		if !ok || d.Landing < a.lo || d.Landing >= a.hi {
			continue
		}
		corner, other := a.knob(slot), a.knob(d.Partner)
		if math.Abs(corner.X-other.X) < 3 {
			continue
		}
		pen := a.dividerPen(slot, d)
		// Each divider draws its half of the bracket, or on to the edge if its partner is out of sight.
		end := corner.Lerp(other, 0.5)
		if other.X < a.row.X || other.X > a.row.Right() {
			end.X = viz.Clamp(other.X, a.row.X, a.row.Right())
		}
		a.Path([]viz.Vec{viz.V(corner.X, a.row.Bottom()+2), corner, end}, pen)
		a.Disc(corner, pen.Width+1.5, pen.Color)
		a.hit(viz.Around(corner, 7), DividerItem(a.turn, slot))
		if d.Left {
			a.hit(viz.Span(corner, other).Inset(0, -5), Item{Thing: AnInterval, Turn: a.turn, Slot: slot})
		}
		if a.width >= narrowestCell {
			a.nameDivider(slot, d, pen)
		}
	}
}

// nameDivider asks for a divider's label, and draws its Wrapper arrow unless this step is setting it.
func (a *array) nameDivider(slot trace.Slot, d trace.Divider, pen viz.Pen) {
	text := DividerName(slot)
	// A name goes inside its bracket if both fit there, since outside is often a neighbour's.
	at, offset := a.knob(slot), viz.Small.Width(text)/2+7
	if roomy := math.Abs(a.knob(d.Partner).X-at.X) > 4*offset-6; roomy != d.Left {
		offset = -offset
	}
	at = at.Add(viz.V(offset, -1))
	wrap, wrapping := a.Event(a.Step).(trace.Wrap)
	follow, following := a.Event(a.Step).(trace.Follow)
	urgent := pen.Width >= 2 || (wrapping && wrap.Slot == slot) || (following && (follow.Path.Parent == slot || follow.Path.Wrapper == slot))
	if urgent {
		a.urgent = append(a.urgent, label{at: at, text: text, colour: a.Theme.Ink})
	} else {
		a.other = append(a.other, label{at: at, text: text, colour: a.Theme.Muted})
	}
	switch {
	case a.shown(d.Wrapped) < 1:
	case a.Spotlight.Wrappers:
		a.wrapper(slot, 1, a.key(AsArrow, "Wrapper", viz.Solid(a.Theme.Focus, 1.2)))
	case pen.Color == a.Theme.Accent:
		a.wrapper(slot, 1, a.key(AsArrow, "its Wrapper", viz.Solid(pen.Color, 2)))
	}
}
