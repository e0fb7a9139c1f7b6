// Package export writes shapes as PNG, SVG, PDF and GIF files, with no display. It is part of the app.
package export

import (
	"fmt"
	"image"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
)

// The limits on each side of a picture, in pixels.
const (
	MinSide = 64
	MaxSide = 16384
)

// Figure is one picture: its shapes, its size in pixels, and the pixels to a layout pixel.
type Figure struct {
	Shapes []viz.Shape
	Size   image.Point
	Scale  float64
}

// CheckSize refuses a size that cannot be drawn.
func CheckSize(size image.Point) error {
	if min(size.X, size.Y) < MinSide || max(size.X, size.Y) > MaxSide {
		return fmt.Errorf("a picture of %dx%d is not possible: each side must be from %d to %d pixels", size.X, size.Y, MinSide, MaxSide)
	}
	return nil
}

// Stills are the extensions that [Encode] knows.
var Stills = []string{".png", ".svg", ".pdf"}

// Encode writes f as the kind of file that a name stands for, or else as a PNG.
func Encode(w io.Writer, name string, f Figure) error {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".svg":
		return SVG(w, f)
	case ".pdf":
		return PDF(w, f)
	}
	return PNG(w, f)
}

// PNG writes f as pixels.
func PNG(w io.Writer, f Figure) error {
	var p raster.Painter
	p.Paint(f.Shapes, f.Size, f.Scale)
	return png.Encode(w, p.Image())
}
