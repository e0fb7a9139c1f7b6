package stats

import (
	"image"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
)

// Drawing fills a rectangle.
type Drawing func(*viz.Canvas, viz.Rect)

// WriteFigure writes a drawing on white, as the kind of file that name stands for.
// It is as wide as a column of a paper, 3.4 inches, and its text is then 8 points.
func WriteFigure(w io.Writer, name string, draw Drawing) error {
	const width, height, columnPixels, finer = 460, 368, 326, 4
	var c viz.Canvas
	c.Reset(viz.V(width, height), viz.Light)
	page := viz.R(0, 0, width, height)
	c.Fill(page, c.Theme.Panel)
	draw(&c, page.Inset(gap/2, gap/2))
	scale := float64(columnPixels) / width
	if strings.EqualFold(filepath.Ext(name), ".png") {
		scale *= finer
	}
	return export.Encode(w, name, export.Figure{Shapes: c.Shapes, Size: image.Pt(int(width*scale+0.5), int(height*scale)), Scale: scale})
}
