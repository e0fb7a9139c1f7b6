package raster

import (
	"image"
	"image/draw"
	"iter"
	"math"

	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/hullscope/hullscope/viz"
)

// shifts is how many positions within a pixel a glyph is drawn at, to keep spacing even.
const shifts = 4

type glyphKey struct {
	font  viz.Font
	char  rune
	shift int
}

// glyphCache holds masks placed relative to the pen. It is filled before the bands are
// painted, so they can share it without a lock.
type glyphCache map[glyphKey]*image.Alpha

// glyphs yields each character of a label with the pixel that its pen starts at.
func glyphs(s *viz.Shape, scale float64) iter.Seq2[glyphKey, image.Point] {
	return func(yield func(glyphKey, image.Point) bool) {
		x, y := math.Round(s.A.X*scale), int(math.Round(s.A.Y*scale))
		for _, char := range s.Text {
			whole := math.Floor(x)
			if char != ' ' && !yield(glyphKey{s.Font, char, int((x - whole) * shifts)}, image.Pt(int(whole), y)) {
				return
			}
			x += s.Font.Advance(char) * scale
		}
	}
}

func (c glyphCache) load(s *viz.Shape, scale float64) {
	for key := range glyphs(s, scale) {
		if c[key] == nil {
			c[key] = render(key, scale)
		}
	}
}

func render(key glyphKey, scale float64) *image.Alpha {
	face, err := opentype.NewFace(key.font.Face.Outlines(), &opentype.FaceOptions{Size: key.font.Size * scale, DPI: 72})
	if err != nil {
		return new(image.Alpha)
	}
	// The last result is false for a missing character, whose box is still worth drawing.
	box, mask, at, _, _ := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(key.shift * 64 / shifts)}, key.char)
	glyph := image.NewAlpha(box)
	if mask != nil {
		draw.Draw(glyph, box, mask, at, draw.Src)
	}
	return glyph
}

func (c glyphCache) draw(b brush, s *viz.Shape, scale float64) {
	for key, pen := range glyphs(s, scale) {
		mask := c[key]
		area := mask.Rect.Add(pen).Intersect(b.area)
		for y := area.Min.Y; y < area.Max.Y; y++ {
			row := mask.Pix[mask.PixOffset(area.Min.X-pen.X, y-pen.Y):]
			for i, cover := range row[:area.Dx()] {
				if cover > 0 {
					blend(b.pixel(area.Min.X+i, y), b.color, uint32(cover)*uint32(b.color.A)/255)
				}
			}
		}
	}
}
