package array

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// divider says where a divider stands: in the row of the node that made it, by the cell that it lands on.
func (r rows) divider(slot trace.Slot) (diagram.Divider, bool) {
	d, made := r.State.Divider(r.Turn(), slot)
	if !made {
		return diagram.Divider{}, false
	}
	return diagram.Divider{
		Key: diagram.KeyOf(replay.ADivider, slot), Name: replay.DividerName(slot),
		X: diagram.DividerX(r.Box(d.Landing), d.Left), Row: r.levels.Row(r.Node(r.Owner(d.Born)).Level),
	}, true
}

// intervals draws those that a node has made.
func (r rows) intervals(id trace.NodeID) {
	for _, s := range r.Node(id).Steps {
		e, places := r.Event(s).(trace.Dividers)
		if !places || !r.State.Done(s) {
			continue
		}
		left, hasLeft := r.divider(e.Left)
		right, hasRight := r.divider(e.Right)
		if !hasLeft || !hasRight || (right.X-left.X < diagram.NarrowestCell && id != r.Here()) {
			continue
		}
		ink, _ := r.dividerInk(e.Left)
		if d, _ := r.State.Divider(r.Turn(), e.Left); d.Born != r.Step && !r.selected(e.Left, replay.AnInterval) {
			ink = r.DividerInk(nested(r.Moment, r.Turn(), e.Left))
		}
		bar := diagram.Interval{Key: diagram.KeyOf(replay.AnInterval, e.Left), Left: left.X, Row: left.Row, Ink: ink}
		bar.Right = viz.Lerp(left.X, right.X, r.Shown(s))
		r.Interval(bar)
		r.drawDivider(e.Left, left, r.Shown(s))
		r.drawDivider(e.Right, right, r.Shown(s))
	}
}

func (r rows) drawDivider(slot trace.Slot, d diagram.Divider, shown float64) {
	ink, named := r.dividerInk(slot)
	d.Ink = ink.Fade(shown)
	r.Divider(d)
	r.Reserve(d.Box())
	if named && r.Axis.Pitch >= diagram.NarrowestCell {
		r.Label(diagram.Label{At: d.Box().Centre(), Text: d.Name, Ink: d.Ink, Strong: true})
	}
}

func (r rows) selected(slot trace.Slot, thing replay.Thing) bool {
	return r.Selected.Thing == thing && r.Selected.Turn == r.Turn() && r.Selected.Slot == slot
}

// dividerInk is a divider's colour. Only those that the step, the user or a rule picks out are named.
func (r rows) dividerInk(slot trace.Slot) (ink viz.Color, named bool) {
	const mostNamed = 8
	d, _ := r.State.Divider(r.Turn(), slot)
	used := r.used()
	switch {
	case r.selected(slot, replay.ADivider), r.selected(slot, replay.AnInterval), r.selected(d.Partner, replay.AnInterval):
		return r.Theme.Accent, true
	case slices.Contains(r.Spotlight.Slots, slot):
		return r.SpotInk(r.Theme), len(r.Spotlight.Slots) <= mostNamed
	case slices.Contains(used, slot):
		return r.FocusInk(), len(used) <= mostNamed
	case d.Changed != 0:
		return r.Explain(diagram.AsLine, "changed", viz.Solid(r.Theme.Bad, 3)).Color, true
	}
	return r.DividerInk(nested(r.Moment, r.Turn(), slot)), false
}

// used are the dividers that the step in focus speaks of.
func (r rows) used() []trace.Slot {
	switch e := r.Event(r.Step).(type) {
	case trace.Dividers:
		return []trace.Slot{e.Left, e.Right}
	case trace.Order:
		return e.Slots
	case trace.Wrap:
		return []trace.Slot{e.Slot, e.Wrapper}
	case trace.Mark:
		return []trace.Slot{e.LeftPar, e.RightPar}
	case trace.Set:
		var slots []trace.Slot
		if e.Field.OfDivider() {
			slots = append(slots, trace.Slot(e.Item))
		}
		if e.Field != trace.FieldLanding {
			slots = append(slots, trace.Slot(e.Value))
		}
		return slots
	case trace.Follow:
		if r.Ease > 0 {
			return []trace.Slot{e.Path.Parent, e.Path.Wrapper}
		}
	}
	return nil
}

// pointers draws what the step in focus reads and writes, and then what is picked out.
func (r rows) pointers() {
	pen := viz.Solid(r.FocusInk(), 2)
	switch e := r.Event(r.Step).(type) {
	case trace.Follow:
		r.path(e.Path, r.Ease, pen, true)
	case trace.Set:
		r.changed(e, pen)
	case trace.Wrap:
		r.wrapper("Wrapper", e.Slot, e.Wrapper, r.Ease, pen)
	case trace.Mark:
		r.parent("LeftPar", e.First, e.LeftPar, r.Ease, pen)
		r.parent("RightPar", e.Last, e.RightPar, r.Ease, pen)
	}
	for _, i := range r.Spotlight.Points[:min(len(r.Spotlight.Points), replay.MostLit)] {
		if p := r.State.Point(r.Turn(), i); r.Spotlight.Parents && p.Marks > 0 {
			pen := r.Explain(diagram.AsArrow, "parents", viz.Solid(r.SpotInk(r.Theme), 1.5))
			r.parent("", i, p.LeftPar, 1, pen)
			r.parent("", i, p.RightPar, 1, pen)
		}
	}
	for slot := trace.Slot(0); r.Spotlight.Wrappers && slot < min(r.Slots(r.Turn()), replay.MostMarks); slot++ {
		if d, made := r.State.Divider(r.Turn(), slot); made {
			r.wrapper("", slot, d.Wrapper, 1, r.Explain(diagram.AsArrow, "Wrapper", viz.Solid(r.SpotInk(r.Theme), 1.5)))
		}
	}
	pen.Color = r.Theme.Accent
	if d, made := r.State.Divider(r.Turn(), r.Selected.Slot); made && r.selected(r.Selected.Slot, replay.ADivider) {
		r.wrapper("Wrapper", r.Selected.Slot, d.Wrapper, 1, pen)
	}
	for _, path := range selectedPaths(r.Moment) {
		r.path(path, 1, pen, false)
	}
}

func (r rows) foot(i trace.PointID) viz.Vec { return r.Box(i).At(0.5, 1).Add(viz.V(0, 2)) }

func (r rows) parent(name string, i trace.PointID, slot trace.Slot, part float64, pen viz.Pen) {
	if d, made := r.divider(slot); made {
		r.Pointer(name, r.foot(i), d.Box().At(0.5, 0), part, pen)
	}
}

func (r rows) wrapper(name string, slot, to trace.Slot, part float64, pen viz.Pen) {
	inner, hasInner := r.divider(slot)
	outer, hasOuter := r.divider(to)
	if hasInner && hasOuter && slot != to {
		r.Pointer(name, inner.Box().Nearest(outer.Box().Centre()), outer.Box().Nearest(inner.Box().Centre()), part, pen)
	}
}

func (r rows) landing(name string, slot trace.Slot, to trace.PointID, part float64, pen viz.Pen) {
	if d, made := r.divider(slot); made && to != trace.None {
		r.Pointer(name, d.Box().At(0.5, 0), r.foot(to), part, pen)
	}
}

// hop is one pointer of a path, and the way to draw a part of it.
type hop struct {
	field string
	draw  func(name string, part float64)
}

// path draws the hops from a dead point one after another, with their numbers.
func (r rows) path(p trace.Path, part float64, pen viz.Pen, numbered bool) {
	hops := r.hopsOf(p, pen)
	for k, h := range hops {
		name := h.field
		if numbered && len(hops) > 1 {
			name = fmt.Sprintf("%d %s", k+1, h.field)
		}
		h.draw(name, part*float64(len(hops))-float64(k))
	}
}

// hopsOf goes by leaf link, parent, Wrapper and Landing. A divider that is its own Wrapper makes no hop
// that could be drawn. A path that climbs takes a parent and a Landing for each interval that it leaves.
func (r rows) hopsOf(p trace.Path, pen viz.Pen) (hops []hop) {
	at := p.From
	if p.Leaf != trace.None {
		field, draw := "leaf link", r.leafLink
		if r.WhatIf.Has(trace.NoLeafLinks) {
			field, draw = "walk", r.walk
		}
		hops, at = append(hops, hop{field, func(name string, part float64) { draw(name, p.From, p.Leaf, part, pen) }}), p.Leaf
	}
	parent := p.Parent
	for climbs := min(p.Climbs, replay.MostAtOnce); climbs >= 0 && parent != trace.None; climbs-- {
		from, inner, outer, to := at, parent, p.Wrapper, p.To
		if climbs > 0 {
			d, _ := r.State.Divider(r.Turn(), inner)
			outer, to = inner, d.Landing
		}
		hops = append(hops, hop{parentName(p), func(name string, part float64) { r.parent(name, from, inner, part, pen) }})
		if outer != inner {
			hops = append(hops, hop{"Wrapper", func(name string, part float64) { r.wrapper(name, inner, outer, part, pen) }})
		}
		hops = append(hops, hop{"Landing", func(name string, part float64) { r.landing(name, outer, to, part, pen) }})
		at, parent = to, r.State.Path(r.Turn(), to, p.Right).Parent
	}
	return hops
}

func (r rows) leafLink(name string, from, to trace.PointID, part float64, pen viz.Pen) {
	const dip = 9
	if part > 0 {
		r.Hop(r.foot(from), r.foot(to), -dip, min(part, 1), pen)
		r.Label(diagram.Label{At: r.foot(from).Lerp(r.foot(to), 0.5).Add(viz.V(0, dip)), Text: name, Ink: pen.Color, Strong: true, Under: true})
	}
}

func parentName(p trace.Path) string {
	if p.Right {
		return "RightPar"
	}
	return "LeftPar"
}
