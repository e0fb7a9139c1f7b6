package stage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const inspectorHeight, inspectorShare = 250, 0.55

const sideScope ui.ID = "side"

// side is the right-hand column: the tabs, and under them the inspector.
type side struct {
	events    events
	bookmarks bookmarks
	answer    answer
}

func (s *side) draw(p *pane, area viz.Rect) {
	if p.Paint.Selected.Thing != replay.Nothing {
		if !p.Shows.Side {
			inspector(p, area)
			return
		}
		defer inspector(p, area.CutBottom(min(inspectorHeight, area.H*inspectorShare)))
		area.CutBottom(ui.Gap)
	}
	inner := p.Panel(area)
	tab := p.View.Panels.Tab
	heading := p.Heading(&inner, map[view.Tab]string{
		view.CodeTab: "Pseudocode", view.RulesTab: "Rules", view.EventsTab: "Events", view.BreaksTab: "Breakpoints", view.SetupTab: "Setup",
		view.RowsTab: "Rows on the hull", view.BookmarksTab: "Bookmarks", view.WhatIfTab: "What if…",
	}[tab])
	if p.Shows.Controls && p.Right(&heading, ui.Button{ID: "close", Icon: viz.IconCross, Tip: "Close (Z)", Quiet: true}) {
		p.Send(toggleDetails)
	}
	if p.Shows.Choices && !hasOwnButton(tab) {
		tabRow(p, inner.CutTop(ui.Row-2))
	}
	inner.CutTop(ui.Tight)
	map[view.Tab]func(*pane, viz.Rect){
		view.CodeTab: code, view.RulesTab: rules, view.EventsTab: s.events.draw, view.BreaksTab: breaks, view.SetupTab: setup,
		view.RowsTab: hullRows, view.BookmarksTab: s.bookmarks.draw, view.WhatIfTab: s.answer.draw,
	}[tab](p, inner)
}

// hasOwnButton reports whether a page of the side panel is reached by a button of its own, and not through Details.
func hasOwnButton(tab view.Tab) bool { return tab == view.BookmarksTab || tab == view.WhatIfTab }

func tabRow(p *pane, row viz.Rect) {
	for i, tab := range view.Tabs() {
		b := ui.Button{Label: strings.ToUpper(string(tab[:1])) + string(tab[1:]), On: tab == p.View.Panels.Tab, Quiet: true}
		if p.Button(row.Inset(-ui.Tight, 0).Column(i, len(view.Tabs()), 2), b) {
			p.showTab(tab)
		}
	}
}

// code shows the pseudocode. A click on a line sets a breakpoint there.
func code(p *pane, area viz.Rect) {
	const leastLine, gutterWidth, indent, dot, bar = 19, 14, 11, 4, 3
	if p.Run.OnlyResult() {
		p.Paragraph(area, "This trace holds only a result, and does not say how it was found.", viz.Body, p.Theme.Muted)
		return
	}
	lit, lines := p.Run.LineAt(p.Paint.Step), p.Run.Code
	height := viz.Clamp(area.H/float64(len(lines))-0.01, leastLine, ui.Line+2)
	p.List("code", area.Inset(-ui.Tight, 0), len(lines), height, lit, func(i int, r viz.Rect) {
		ink, stop := p.Theme.Muted, session.Breakpoint{On: session.OnLine, Line: i}
		if p.Item(ui.ID(fmt.Sprint("line ", i)), r, i == lit) {
			p.Send(session.ToggleBreakpoint(stop))
		}
		if i == lit {
			ink = p.Theme.Ink
			p.Round(viz.R(r.X, r.Y, bar, r.H), bar/2.0, p.Theme.Accent)
		}
		if lines[i].Replaced {
			ink = p.Theme.Accent
		}
		hover, gutter := p.Hover(r), r.CutLeft(gutterWidth)
		p.Tip(gutter, "Click a line to stop whenever it runs")
		if slices.Contains(p.Session.Breakpoints, stop) {
			p.Disc(gutter.At(0.55, 0.5), dot, p.Theme.Bad)
		} else if hover {
			p.Ring(gutter.At(0.55, 0.5), dot, 1.5, p.Theme.Bad)
		}
		r.CutLeft(indent * float64(lines[i].Indent))
		p.Text(r, viz.Left, lines[i].Text, viz.Body, ink)
	})
}
