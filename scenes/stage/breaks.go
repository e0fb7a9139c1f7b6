package stage

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// breaks lists the breakpoints.
func breaks(p *pane, area viz.Rect) {
	p.Stack("breaks", area, func(st *ui.Stack) {
		st.Control(func(r viz.Rect) {
			if p.Button(r.Column(0, 2, ui.Tight), ui.Button{Label: "Run back", Tip: "Run back to a breakpoint or bookmark (,)"}) {
				p.Send(session.RunTo(-1))
			}
			if p.Button(r.Column(1, 2, ui.Tight), ui.Button{Label: "Run on", Tip: "Run on to a breakpoint or bookmark (.)"}) {
				p.Send(session.RunTo(1))
			}
		})
		breakpoints(p, st)
	})
}

func (p *pane) removed(r *viz.Rect, what string, i int) bool {
	return p.Right(r, ui.Button{ID: ui.ID(fmt.Sprint("remove ", what, " ", i)), Icon: viz.IconCross, Tip: "Remove", Quiet: true})
}

func breakpoints(p *pane, st *ui.Stack) {
	const violation trace.Kind = "any violation"
	st.Row(ui.Gap, func(viz.Rect) {})
	st.Control(func(r viz.Rect) {
		kind := trace.Kind("Stop at…")
		switch picked := ui.Choice(p.Context, "break on", r, &kind, slices.Concat([]trace.Kind{violation}, p.Run.Kinds)...); {
		case picked && kind == violation:
			p.Send(session.ToggleBreakpoint{On: session.OnViolation})
		case picked:
			p.Send(session.ToggleBreakpoint{On: session.OnKind, Kind: kind})
		}
	})
	for i, b := range p.Session.Breakpoints {
		st.Row(ui.Line, func(r viz.Rect) {
			if p.removed(&r, "breakpoint", i) {
				p.Send(session.ToggleBreakpoint(b))
			}
			p.Text(r, viz.Left, describe(p.Run, b), viz.Body, p.Theme.Ink)
		})
	}
	st.Text("Or click a line of code, or watch a point or divider in the inspector.", p.Theme.Muted)
}

func describe(run *replay.Run, b session.Breakpoint) string {
	switch item := b.Watched.Item(run); {
	case b.On == session.OnKind:
		return "every " + string(b.Kind)
	case b.On == session.OnLine && b.Line < len(run.Code):
		return "line: " + run.Code[b.Line].Text
	case b.On == session.OnViolation:
		return "any violation"
	case item.Thing == replay.ADivider:
		return replay.DividerName(item.Slot) + " changes"
	case item.Thing == replay.APoint:
		return "point " + run.Name(item.Turn, item.Point) + " changes"
	}
	return "something not in this run"
}
