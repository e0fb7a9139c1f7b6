package stage

import (
	"cmp"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// The panels' sizes until the user drags them, and the least that each may have.
const (
	treeWidth, leastTree     = 216, 150
	sideWidth                = 312
	memoryHeight, leastStrip = 132, 110
	leastPlaneWidth          = 400
	leastPlaneHeight         = 170
	// memoryShare is the memory's part of the height while a step is about it.
	memoryShare  = 0.56
	statusHeight = 22
	panelPadding = 14
)

// rooms is where each panel goes. One that is not shown has an empty rectangle.
type rooms struct{ plane, memory, tree, side viz.Rect }

func (s *Stage) panels(p *pane, area viz.Rect) {
	var statusRow, transportRow viz.Rect
	if !p.plain() && p.View.Panels.Side && !p.guided() {
		statusRow = area.CutBottom(statusHeight)
	}
	if !p.plain() {
		transportRow = area.CutBottom(ui.Row+ui.Gap).Inset(0, ui.Tight)
	}
	words := area.CutBottom(sentenceHeight(area.W))
	area.CutBottom(ui.Gap)
	r := share(p, area, p.View.Panels)

	p.scoped("transport", transport, transportRow)
	p.scoped("sentence", sentence, words)
	p.scoped(view.PlanePanel, s.plane.draw, r.plane)
	p.scoped(view.MemoryPanel, memory, r.memory)
	p.scoped(view.TreePanel, recursion, r.tree)
	p.scoped(view.SidePanel, s.side.draw, r.side)
	p.scoped("status", s.status.draw, statusRow)
}

// share divides an area among the panels, and lets the user drag the gaps between them.
func share(p *pane, area viz.Rect, panels view.Panels) (r rooms) {
	if large := map[view.Panel]*viz.Rect{view.PlanePanel: &r.plane, view.MemoryPanel: &r.memory, view.TreePanel: &r.tree, view.SidePanel: &r.side}[panels.Large]; large != nil {
		*large = area
		return r
	}
	if p.View.Presenting && !p.guided() {
		panels.Tree, panels.Side = panels.Tree && p.Now != nil, false
	}
	if panels.Side || p.Paint.Selected.Thing != replay.Nothing {
		r.side = area.CutRight(max(sideWidth, min(float64(panels.SideWidth), area.W-leastPlaneWidth)))
		p.splitter("side", area.CutRight(ui.Gap), r.side.Right()-p.In.Mouse.X, func(to *view.Panels) *int { return &to.SideWidth })
	}
	if panels.Memory {
		height := float64(cmp.Or(panels.MemoryHeight, p.Run.Method.MemoryHeight, memoryHeight))
		if panels.MemoryHeight == 0 && p.Paint.NeedsMemory() && !p.Session.Playhead.Playing {
			height = area.H * memoryShare
		}
		r.memory = area.CutBottom(viz.Clamp(height, leastStrip, area.H-leastPlaneHeight))
		p.splitter("memory", area.CutBottom(ui.Gap), r.memory.Bottom()-p.In.Mouse.Y, func(to *view.Panels) *int { return &to.MemoryHeight })
	}
	if panels.Tree && area.W > leastTree+leastPlaneWidth {
		r.tree = area.CutLeft(viz.Clamp(float64(cmp.Or(panels.TreeWidth, treeWidth)), leastTree, area.W-leastPlaneWidth))
		p.splitter("tree", area.CutLeft(ui.Gap), p.In.Mouse.X-r.tree.X, func(to *view.Panels) *int { return &to.TreeWidth })
	}
	r.plane = area
	return r
}

// splitter makes a gap draggable. size is what the panel's would be with the gap under the mouse.
func (p *pane) splitter(id ui.ID, gap viz.Rect, size float64, field func(*view.Panels) *int) {
	const grip, thickness, most = 18, 1.5, 4000
	if p.plain() {
		return
	}
	g, ink, reach := p.Area("gap of "+id, gap), p.Theme.Border, viz.V(grip, thickness)
	if g.Hover || g.Held {
		ink = p.Theme.Accent
	}
	if gap.H > gap.W {
		reach = viz.V(thickness, grip)
	}
	p.Round(viz.Span(gap.Centre().Sub(reach), gap.Centre().Add(reach)), thickness, ink)
	if g.Dragged && g.Move != (viz.Vec{}) {
		p.Change(func(v *view.View) { *field(&v.Panels) = int(viz.Clamp(size, 1, most)) })
	}
}

// corner draws the buttons that fold a panel away and enlarge it, at the right of its heading.
func (p *pane) corner(row *viz.Rect, name view.Panel) {
	if p.plain() {
		return
	}
	button := func(b ui.Button) bool {
		b.Quiet = true
		return p.Button(row.CutRight(ui.Line+2), b)
	}
	panels := p.View.Panels
	if shown := panels.Shown(name); shown != nil && button(ui.Button{ID: "fold", Icon: viz.IconCross, Tip: "Fold this panel away. Details brings it back"}) {
		*shown, panels.Large = false, ""
		p.Send(session.Arrange(panels))
	}
	if large := panels.Large == name; button(ui.Button{ID: "enlarge", Icon: viz.IconEnlarge, Tip: "Give this panel all the room, or share it again", On: large}) {
		panels.Large = name
		if large {
			panels.Large = ""
		}
		p.Send(session.Arrange(panels))
	}
	row.CutRight(ui.Tight)
}

func allShown(panels view.Panels) bool { return panels.Memory && panels.Tree && panels.Side }

// toggleDetails shows all the panels, or only the plane and the memory.
func (p *pane) toggleDetails() {
	panels, all := p.View.Panels, !allShown(p.View.Panels)
	panels.Memory, panels.Tree, panels.Side, panels.Large = true, all, all, ""
	p.Send(session.Arrange(panels))
}

// showTab opens the side panel on a tab.
func (p *pane) showTab(tab view.Tab) {
	panels := p.View.Panels
	panels.Side, panels.Tab = true, tab
	if panels.Large != view.SidePanel {
		panels.Large = ""
	}
	p.Send(session.Arrange(panels))
}
