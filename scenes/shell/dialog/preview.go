package dialog

import (
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// mostPlotted is how many points, and how many vertices, a preview draws.
const mostPlotted = 1000

// drawPreview plots the points and their hull, each axis at its own scale.
func drawPreview(u *ui.Context, area viz.Rect, p Preview, state job.State) {
	const margin, dot, vertexDot = 14, 2, 3.5
	u.Outline(area, ui.Corner, 1, u.Theme.Border)
	area = area.Inset(ui.Gap, ui.Tight)
	caption := area.CutBottom(ui.Line)
	switch {
	case state.Slow && !state.Done:
		u.Progress(caption.Inset(0, ui.Tight), state.Progress)
		return
	case !state.OK():
		return
	}
	words, stride := viz.Counted(len(p.Points), "point")+", "+viz.Count(len(p.Hull))+" on the hull", 1+(len(p.Points)-1)/mostPlotted
	if stride > 1 {
		words += "; 1 in " + viz.Count(stride) + " drawn"
	}
	u.Text(caption, viz.Centre, words, viz.Body.Shrunk(words, caption.W), u.Theme.Ink)

	axes := plot.PlaneAxes{}
	axes.X, axes.Y = p.Axes()
	axes.Take(&area)
	lens := viz.Camera{View: viz.Home, Stretch: true}.Lens(viz.NewWorld(p.Hull), area.Inset(margin, margin))
	axes.Draw(&u.Canvas, &lens, 0, false)
	for i := 0; i < len(p.Points); i += stride {
		u.Disc(lens.Screen(p.Points[i]), dot, u.Theme.Muted)
	}
	var ring []viz.Vec
	for i := 0; i < len(p.Hull); i += 1 + len(p.Hull)/mostPlotted {
		ring = append(ring, lens.Screen(p.Hull[i]))
	}
	for i, at := range ring {
		u.Line(at, ring[(i+1)%len(ring)], viz.Solid(u.Theme.Good, dot))
		u.Disc(at, vertexDot, u.Theme.Good)
	}
}
