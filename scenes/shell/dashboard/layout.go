// Package dashboard holds what the scenes that measure have in common: a toolbar, cards with
// charts, and a status row that follows their background work. It is part of the app.
package dashboard

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// The least room for two rows of cards, or for three columns.
	roomyWidth, roomyHeight = 1200, 570
	// reach is how near the mouse must be to a point of a chart, and ringRadius how that point is marked.
	reach, ringRadius = 14.0, 9
)

// Roomy reports whether a scene's area can show several pages at once.
func Roomy(area viz.Rect) bool { return area.W >= roomyWidth && area.H >= roomyHeight }

// Row takes a row for controls from the top of area.
func Row(area *viz.Rect) viz.Rect {
	defer area.CutTop(ui.Corner)
	return area.CutTop(ui.Row)
}

// StatusRow takes the row for [Work.Status] from the bottom of area.
func StatusRow(area *viz.Rect) viz.Rect {
	defer area.CutBottom(ui.Tight)
	return area.CutBottom(ui.Row - ui.Tight)
}

// Tools is the room that a card keeps for its controls. A figure has none.
func Tools(f *session.Frame, width float64) float64 {
	if f.Still {
		return 0
	}
	return width
}

// Chart draws a chart whose points tell their values to the mouse.
func Chart(u *ui.Context, r viz.Rect, chart plot.Chart) {
	spots := chart.Draw(&u.Canvas, r)
	if i, ok := Nearest(u, r, spots, func(s plot.Spot) viz.Vec { return s.At }); ok {
		Point(u, spots[i].At, spots[i].Tip)
	}
}

// Nearest finds the spot in r that the mouse points at.
func Nearest[S any](u *ui.Context, r viz.Rect, spots []S, place func(S) viz.Vec) (index int, ok bool) {
	least := reach
	for i, spot := range spots {
		if d := place(spot).Sub(u.In.Mouse).Len(); d < least && u.Hover(r) {
			index, ok, least = i, true, d
		}
	}
	return index, ok
}

// Point rings a spot, and gives it a tip.
func Point(u *ui.Context, at viz.Vec, tip string) {
	u.Ring(at, ringRadius, 2, u.Theme.Focus)
	u.Tip(viz.Around(at, reach), tip)
}
