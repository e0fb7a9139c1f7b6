package raster

import (
	"image"
	"iter"
	"math"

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
			c[key] = key.font.Face.Glyph(key.char).Mask(key.font.Size*scale, float64(key.shift)/shifts)
		}
	}
}

func (c glyphCache) draw(b brush, s *viz.Shape, scale float64) {
	for key, pen := range glyphs(s, scale) {
		mask := c[key]
		if s.Turned {
			drawTurned(b, mask, pen.X, s.A.Mul(scale))
			continue
		}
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

// drawTurned draws a glyph whose pen would be at x in a level line, with that line turned about its start.
func drawTurned(b brush, mask *image.Alpha, x int, start viz.Vec) {
	left, foot := int(math.Round(start.X)), int(math.Round(start.Y))
	for down := mask.Rect.Min.Y; down < mask.Rect.Max.Y; down++ {
		for along := mask.Rect.Min.X; along < mask.Rect.Max.X; along++ {
			if at := image.Pt(left+down, foot-1-(x-left)-along); at.In(b.area) {
				blend(b.pixel(at.X, at.Y), b.color, uint32(mask.AlphaAt(along, down).A)*uint32(b.color.A)/255)
			}
		}
	}
}
