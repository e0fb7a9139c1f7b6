package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const factName, factHeight = 96, 22

// inspector lists the fields of the selected item.
func inspector(p *pane, area viz.Rect) {
	defer p.Scope("inspector")()
	inner := p.Panel(area)
	heading, thing := inner.CutTop(ui.Row), p.Paint.Selected.Thing
	title, facts := p.Paint.Facts()
	if p.Shows.Live && p.Right(&heading, ui.Button{ID: "close", Icon: viz.IconCross, Tip: "Close (Esc)", Quiet: true}) {
		p.inspect(view.Selection{})
	}
	if p.Shows.Live && (thing == replay.APoint || thing == replay.ADivider) {
		watch := session.Breakpoint{On: session.OnChange, Watched: p.View.Selected}
		if p.Right(&heading, ui.Button{Label: "Watch", Tip: "Stop whenever this changes", On: slices.Contains(p.Session.Breakpoints, watch)}) {
			p.Send(session.ToggleBreakpoint(watch))
		}
	}
	p.Text(heading, viz.Left, title, viz.Strong, p.Theme.Ink)
	p.Stack("facts", inner, func(rows *ui.Stack) {
		for _, f := range withRow(p, facts) {
			rows.Row(factHeight, func(r viz.Rect) { fact(p, r, f) })
		}
	})
}

func fact(p *pane, row viz.Rect, f replay.Fact) {
	p.Tip(row, f.Tip)
	row = p.Labelled(row, factName, f.Name)
	switch {
	case f.Field != "" && p.changesState():
		pointerField(p, row, f)
	case f.Step == 0 && f.Item.Thing == replay.Nothing:
		p.Text(row, viz.Left, f.Value, viz.Body, p.Theme.Ink)
	case !p.Link(ui.ID(f.Name), row, f.Value):
	case f.Step != 0:
		p.Send(session.Go(f.Step))
	default:
		p.inspect(view.Select(p.Run, f.Item))
	}
}
