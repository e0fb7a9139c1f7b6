package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	sideWidth    = 312
	statusHeight = 22
	panelPadding = 14
)

// single lays out one run: the picture, its sentence and the transport. No size depends on the step.
func (s *Stage) single(p *pane, area viz.Rect) {
	defer s.footer(p, &area)()
	words := area.CutBottom(p.wordsHeight(area.W))
	area.CutBottom(ui.Gap)
	side := takeSide(p, &area)
	p.scoped("picture", s.pictures[0].draw, area)
	p.scoped("sentence", sentence, words)
	p.scoped(sideScope, s.side.draw, side)
}

// footer takes the transport and the status line from the foot of an area. They are drawn last, as they are read.
func (s *Stage) footer(p *pane, area *viz.Rect) (draw func()) {
	var statusRow, transportRow viz.Rect
	if p.Shows.Choices && p.Shows.Side {
		statusRow = area.CutBottom(statusHeight)
	}
	if p.Shows.Controls {
		transportRow = area.CutBottom(p.RowHeight()+ui.Gap).Inset(0, ui.Tight)
	}
	return func() {
		p.scoped("transport", transport, transportRow)
		p.scoped("status", s.status.draw, statusRow)
	}
}

// takeSide takes the side panel from an area, if it is open or something is selected.
func takeSide(p *pane, area *viz.Rect) (side viz.Rect) {
	if p.Shows.Side || (p.Paint.Selected.Thing != replay.Nothing && !p.Narrow) {
		side = area.CutRight(sideWidth)
		area.CutRight(ui.Gap)
	}
	return side
}

var (
	toggleDetails = session.Then(func(s *session.Session) {
		panels := s.View.Panels
		panels.Side = !panels.Side
		s.Do(session.Arrange(panels))
	})
	toggleRows = session.Change(func(v *view.View) { v.Panels.Rows = !v.Panels.Rows })
)

// showTab opens the side panel on a tab.
func (p *pane) showTab(tab view.Tab) {
	panels := p.View.Panels
	panels.Side, panels.Tab = true, tab
	p.Send(session.Arrange(panels))
}

// offer is an entry of a menu.
type offer struct {
	label  string
	action session.Action
}

// menuWidth is that of a menu's button.
func menuWidth(label string) float64 {
	const padding = 34
	return viz.Body.Width(label) + padding
}

// menu draws a button that names a choice, and offers the others.
func (p *pane) menu(r viz.Rect, id ui.ID, label, tip string, offers []offer) {
	labels := make([]string, len(offers))
	for i, o := range offers {
		labels[i] = o.label
	}
	p.Tip(r, tip)
	picked := label
	if ui.Choice(p.Context, id, r, &picked, labels...) && slices.Contains(labels, picked) {
		p.Send(offers[slices.Index(labels, picked)].action)
	}
}

// menuLeft takes a menu from the left of a row, and menuRight from its right, if there is room.
func (p *pane) menuLeft(row *viz.Rect, id ui.ID, label, tip string, offers []offer) {
	if menuWidth(label) <= row.W {
		p.menu(row.CutLeft(menuWidth(label)), id, label, tip, offers)
		row.CutLeft(ui.Tight)
	}
}

func (p *pane) menuRight(row *viz.Rect, id ui.ID, label, tip string, offers []offer) {
	if menuWidth(label) <= row.W {
		p.menu(row.CutRight(menuWidth(label)), id, label, tip, offers)
		row.CutRight(ui.Tight)
	}
}
