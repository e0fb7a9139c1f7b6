package stage

import (
	"math"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// pointerDrag turns a drag from a divider or a marked point into a new value for one of its pointers.
type pointerDrag struct {
	held replay.Item
	from viz.Vec
}

// drag reports whether it used the gesture. A click, and a drag from anything else, are left to the picture.
func (d *pointerDrag) drag(p *pane, rows viz.Rect, g ui.Gesture) bool {
	if g.Began {
		d.held, d.from = p.Paint.ItemAt(p.In.Mouse), p.In.Mouse
	}
	marked := d.held.Thing == replay.APoint && p.Paint.State.Point(d.held.Turn, d.held.Point).Marks > 0
	if !g.Dragged || (d.held.Thing != replay.ADivider && !marked) {
		return false
	}
	e, target, ok := d.proposal(p, rows)
	if !p.In.Down {
		if ok {
			p.Send(session.SetPointer(e))
		}
		return true
	}
	pen, words := viz.Solid(p.Theme.Accent, 2), "Drop it on a divider"
	p.Overlay()
	p.Arrow(d.from, p.In.Mouse, pen)
	if ok {
		p.Outline(target.Inset(-2, -2), 2, pen.Width, pen.Color)
		words = p.Run.WordChange(p.Paint.Turn(), e)
	}
	width := viz.Strong.Width(words) + 2*ui.Gap
	label := viz.R(viz.Clamp(p.In.Mouse.X-width/2, rows.X, max(rows.X, rows.Right()-width)), rows.Y-ui.Row-ui.Gap, width, ui.Row)
	p.Round(label, ui.Corner, p.Theme.Accent)
	p.Text(label, viz.Centre, words, viz.Strong, p.Theme.Panel)
	return true
}

// proposal is what letting go would set, and the mark that it would point to.
func (d *pointerDrag) proposal(p *pane, rows viz.Rect) (e trace.Set, target viz.Rect, ok bool) {
	under, mark := p.Paint.ItemAt(p.In.Mouse), p.Paint.Pick(p.In.Mouse)
	switch {
	case under == d.held:
		return e, target, false
	case d.held.Thing == replay.APoint:
		e = trace.Set{Item: int32(d.held.Point), Field: trace.FieldRightPar, Value: int32(under.Slot)}
		if parent, _ := p.Paint.State.Divider(under.Turn, under.Slot); parent.Left {
			e.Field = trace.FieldLeftPar
		}
		return e, mark.Box, under.Thing == replay.ADivider
	case under.Thing == replay.ADivider:
		return trace.Set{Item: int32(d.held.Slot), Field: trace.FieldWrapper, Value: int32(under.Slot)}, mark.Box, true
	case under.Thing != replay.APoint:
		mark = cellAbove(p, rows)
		under = p.Paint.ItemAt(mark.Box.Centre())
	}
	return trace.Set{Item: int32(d.held.Slot), Field: trace.FieldLanding, Value: int32(under.Point)}, mark.Box, under.Thing == replay.APoint
}

// cellAbove is the cell of the array in whose column the mouse is, if it is in the rows.
func cellAbove(p *pane, rows viz.Rect) (cell diagram.Mark) {
	least := math.Inf(1)
	for _, m := range p.Paint.Marks {
		apart := math.Abs(m.Box.Centre().X - p.In.Mouse.X)
		if m.Key.Kind == replay.APoint && rows.Has(m.Box.Centre()) && rows.Has(p.In.Mouse) && apart < least {
			cell, least = m, apart
		}
	}
	return cell
}
