package stage

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// selectNext moves the selection along the points, for those without a mouse.
func (s *Stage) selectNext(by trace.PointID) {
	n, here := trace.PointID(len(s.run.Points)), s.run.Node(s.run.Owner(s.Step()))
	switch {
	case n == 0:
	case s.selected.Thing == replay.APoint:
		s.selected.Point = (s.selected.Point + by + n) % n
	default:
		s.selected = replay.PointItem(here.Turn, here.Lo)
	}
}

// sheet writes the fields of the selected item.
type sheet struct {
	*Stage
	u    *ui.Context
	rows *ui.Stack
	turn trace.Turn
}

func (s *Stage) inspector(u *ui.Context, area viz.Rect) {
	item, heading := s.selected, area.CutTop(ui.Row)
	if item.Thing == replay.APoint && s.view.Here() != 0 {
		// The same point has another index, and another fate, in each pass.
		item = replay.PointItem(s.view.Turn(), s.run.Source(s.view.Turn(), s.run.Source(item.Turn, item.Point)))
		s.selected = item
	}
	if u.Right(&heading, ui.Button{ID: "close inspector", Icon: viz.IconCross, Tip: "Close (Esc)", Quiet: true}) {
		s.selected = replay.Item{}
	}
	if watch := (breakpoint{on: onChange, item: item}); item.Thing == replay.APoint || item.Thing == replay.ADivider {
		if u.Right(&heading, ui.Button{Label: "Watch", Tip: "Stop whenever this changes", On: slices.Contains(s.debugger.breakpoints, watch)}) {
			s.toggleBreakpoint(watch)
		}
	}
	var title string
	u.Stack("inspector", area, func(rows *ui.Stack) {
		switch sh := (sheet{s, u, rows, item.Turn}); item.Thing {
		case replay.APoint:
			title = "Point " + replay.Name(item.Point)
			sh.point(item)
		case replay.ADivider:
			title = "Divider D" + replay.Name(item.Slot)
			sh.divider(item.Slot)
		case replay.AnInterval:
			title = "Interval"
			sh.interval(item.Slot)
		default:
			title = "Tangent"
			sh.tangent(item.Step)
		}
	})
	u.Text(heading, viz.Left, title, viz.Strong, u.Theme.Ink)
}

// field is a name and a value. With follow, the value is a link.
func (sh sheet) field(name, value string, follow func()) {
	sh.rows.Row(22, func(r viz.Rect) {
		r = sh.u.Labelled(r, 84, name)
		if follow == nil {
			sh.u.Text(r, viz.Left, value, viz.Body, sh.u.Theme.Ink)
		} else if sh.u.Link(ui.ID("field "+name), r, value) {
			follow()
		}
	})
}

func (sh sheet) pointField(name string, i trace.PointID) {
	if i == trace.None {
		sh.field(name, "none", nil)
		return
	}
	sh.field(name, "point "+replay.Name(i), func() { sh.selected = replay.PointItem(sh.turn, i) })
}

func (sh sheet) slotField(name string, slot trace.Slot) {
	if slot == trace.None {
		sh.field(name, "none", nil)
		return
	}
	sh.field(name, "D"+replay.Name(slot), func() { sh.selected = replay.DividerItem(sh.turn, slot) })
}

func (sh sheet) stepField(name string, step trace.Step) {
	if step != 0 {
		sh.field(name, "at step "+viz.Count(step), func() { sh.Go(step) })
	}
}

func (sh sheet) point(item replay.Item) {
	i, killer := item.Point, sh.killer(item)
	p, name := sh.run.Points[sh.run.Source(sh.turn, i)], "x, y"
	if sh.run.Algorithm.MergesLists() {
		name = "HEAD"
	}
	sh.rows.Row(22, func(r viz.Rect) {
		sh.u.Tip(r, fmt.Sprintf("%v, %v", p.X, p.Y))
		sh.u.Text(sh.u.Labelled(r, 84, name), viz.Left, fmt.Sprintf("%.6g, %.6g", p.X, p.Y), viz.Body, sh.u.Theme.Ink)
	})
	if sh.view.State.Done(killer) {
		sh.field("Dead", "Why is this point dead?", func() { sh.Go(killer) })
	} else {
		sh.field("State", "live", nil)
	}
	if sh.run.Algorithm.MergesLists() {
		sh.element(i)
		return
	}
	cell := sh.view.State.Point(sh.turn, i)
	sh.slotField("LeftPar", cell.LeftPar)
	sh.slotField("RightPar", cell.RightPar)
	if cell.Killed != 0 {
		sh.pointField("Left path", sh.view.State.Path(sh.turn, i, false).To)
		sh.pointField("Right path", sh.view.State.Path(sh.turn, i, true).To)
	}
	sh.stepField("Marked", cell.Marked)
}

func (sh sheet) element(i trace.PointID) {
	here, step := sh.view.Here(), sh.view.Step
	lists := sh.run.InHand(step)
	switch sh.run.Event(step).(type) {
	case trace.Relink, trace.Cut:
		lists = []replay.List{{List: trace.List{Tail: trace.None, Heads: sh.run.Chain(here)}}}
	}
	if k := slices.IndexFunc(lists, func(l replay.List) bool { return slices.Contains(l.Heads, i) }); k >= 0 {
		place := slices.Index(lists[k].Heads, i)
		where := fmt.Sprintf("%d of %d in list %d", place+1, len(lists[k].Heads), k+1)
		if lists[k].Copy && place == len(lists[k].Heads)-1 {
			where += ", a copy"
		}
		sh.field("Place", where, nil)
		sh.pointField("TAIL", lists[k].TailOf(place))
	} else {
		sh.field("Place", "in no list of this node", nil)
	}
	partition, ok := sh.run.Partition(here)
	if !ok {
		return
	}
	if rank, _, ok := replay.Latest[trace.Rank](sh.run.Trace, partition, step); ok {
		value := "not in the sample"
		if k := slices.Index(rank.Points, i); k >= 0 {
			value = fmt.Sprint(k + 1)
		}
		sh.field("RANK", value, nil)
	}
	if _, _, ok := replay.Latest[trace.Pivots](sh.run.Trace, partition, step); ok && sh.run.Home(partition, i) >= 0 {
		sh.field("HOME", fmt.Sprint("bucket ", sh.run.Home(partition, i)+1), nil)
	}
}

func (sh sheet) made(slot trace.Slot) (trace.Divider, bool) {
	d, ok := sh.view.State.Divider(sh.turn, slot)
	if !ok {
		later, _ := sh.run.At(sh.run.Len()).Divider(sh.turn, slot)
		sh.stepField("Not yet", later.Born)
	}
	return d, ok
}

func (sh sheet) divider(slot trace.Slot) {
	d, ok := sh.made(slot)
	if !ok {
		return
	}
	side, left := "right", d.Partner
	if d.Left {
		side, left = "left", slot
	}
	sh.field("Side", side+" end of its interval", func() { sh.selected = replay.Item{Thing: replay.AnInterval, Turn: sh.turn, Slot: left} })
	sh.pointField("Landing", d.Landing)
	sh.slotField("Wrapper", d.Wrapper)
	sh.field("Marked", fmt.Sprint(d.Wrapper != slot), nil)
	sh.slotField("Partner", d.Partner)
	sh.stepField("Made", d.Born)
	sh.stepField("Wrapped", d.Wrapped)
}

func (sh sheet) interval(slot trace.Slot) {
	d, ok := sh.made(slot)
	if !ok {
		return
	}
	other, _ := sh.view.State.Divider(sh.turn, d.Partner)
	sh.slotField("Left", slot)
	sh.slotField("Right", d.Partner)
	sh.pointField("After", d.Landing)
	sh.pointField("Before", other.Landing)
	sh.field("Covers", viz.Counted(max(0, other.Landing-d.Landing-1), "point"), nil)
	sh.field("Outermost", fmt.Sprint(d.Wrapper == slot), nil)
	sh.stepField("Made", d.Born)
}

func (sh sheet) tangent(step trace.Step) {
	t, _ := sh.run.Event(step).(trace.Tangent)
	sh.field("Hulls", replay.HullName(t.I)+" and "+replay.HullName(t.J), nil)
	sh.pointField("Left end", t.P)
	sh.pointField("Right end", t.Q)
	p, q := sh.run.Point(sh.turn, t.P), sh.run.Point(sh.turn, t.Q)
	sh.field("Slope", viz.Number((q.Y-p.Y)/(q.X-p.X), 5), nil)
	start, probes := step, 0
	for ; start > 1; start-- {
		if e := sh.run.Event(start - 1); e.Kind() == (trace.Probe{}).Kind() {
			probes++
		} else if e.Kind() != (trace.Follow{}).Kind() {
			break
		}
	}
	sh.field("Search", viz.Counted(probes, "probe"), func() { sh.Go(start) })
	sh.stepField("Found", step)
}
