package scenes

import (
	"image"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// A window under wideFrom points across gets the narrow layout, unless it is too low for that as well.
	wideFrom = 1000
	// The least room that a narrow layout is given, and a width between the widest of them and the narrowest other.
	narrowWidth, narrowHeight = 320, 540
	narrowBelow               = 950
)

// narrowScale is the scale of a window's narrow layout, if it has one.
func narrowScale(points image.Point) (scale float64, narrow bool) {
	w, h := float64(points.X), float64(points.Y)
	scale = min(ui.NarrowScale, w/narrowWidth, h/narrowHeight)
	return scale, w < wideFrom && w/scale < narrowBelow
}

// needsRoom stands in for a scene that has no narrow layout.
func needsRoom(f *session.Frame, area viz.Rect) {
	const words = "This screen needs more room. Widen the window, turn a tablet sideways, or open its link on a computer."
	area = f.Panel(area).Inset(ui.Gap, 0)
	area.CutTop(max(0, area.H-float64(len(viz.Body.Wrap(words, area.W)))*viz.Body.Line()) / 2)
	f.Paragraph(area, words, viz.Body, f.Theme.Ink)
}
