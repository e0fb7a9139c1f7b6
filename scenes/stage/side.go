package stage

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

type tab string

const (
	tabCode   tab = "Code"
	tabRules  tab = "Rules"
	tabEvents tab = "Events"
	tabBreaks tab = "Breaks"
	tabSetup  tab = "Setup"
)

// side draws the right-hand column: the tabs above, and the legend or the inspector below.
func (s *Stage) side(u *ui.Context, area viz.Rect, l Layout) {
	switch {
	case s.selected.Thing != replay.Nothing:
		s.inspector(u, u.Panel(area.CutBottom(min(250, area.H*0.55))))
		area.CutBottom(gap)
	case area.H > 420 && (s.tab == tabCode || l.Aside != nil):
		s.view.Legend(u.Panel(area.CutBottom(replay.LegendHeight + 12)))
		area.CutBottom(gap)
	}
	inner := u.Panel(area)
	switch {
	case l.Aside != nil:
		l.Aside(inner)
		return
	case l.still:
		u.Heading(&inner, "Pseudocode")
	default:
		if ui.Tabs(u, inner.CutTop(ui.Row).Inset(-4, 0), &s.tab, tabCode, tabRules, tabEvents, tabBreaks, tabSetup) {
			s.debugger.rule = "" // its picture would stay with nothing to explain it
		}
		inner.CutTop(6)
	}
	switch s.tab {
	case tabCode:
		s.code(u, inner)
	case tabRules:
		s.rules(u, inner, true)
	case tabEvents:
		s.events(u, inner)
	case tabBreaks:
		s.breaks(u, inner)
	case tabSetup:
		s.setup(u, inner)
	}
}

// code shows the pseudocode. A click on a line sets a breakpoint there.
func (s *Stage) code(u *ui.Context, area viz.Rect) {
	lit := s.run.LineAt(s.view.Step)
	height := viz.Clamp(area.H/float64(len(s.run.Code))-0.01, 19, 26)
	u.List("code", area.Inset(-4, 0), len(s.run.Code), height, lit, func(i int, r viz.Rect) {
		line, ink := s.run.Code[i], u.Theme.Muted
		stop := breakpoint{on: onLine, line: i}
		if u.Item(ui.ID(fmt.Sprint("line ", i)), r, i == lit) {
			s.toggleBreakpoint(stop)
		}
		if i == lit {
			ink = u.Theme.Ink
			u.Round(viz.R(r.X, r.Y, 3, r.H), 1.5, u.Theme.Accent)
		}
		if gutter := r.CutLeft(14); slices.Contains(s.debugger.breakpoints, stop) {
			u.Disc(gutter.At(0.55, 0.5), 4, u.Theme.Bad)
		} else if u.Tip(gutter, "Click a line to stop whenever it runs"); u.Hover(r.Union(gutter)) {
			u.Ring(gutter.At(0.55, 0.5), 4, 1.5, u.Theme.Bad)
		}
		r.CutLeft(11 * float64(line.Indent))
		u.Text(r, viz.Left, line.Text, viz.Body, ink)
	})
}
