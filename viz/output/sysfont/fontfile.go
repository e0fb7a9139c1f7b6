//go:build !js

package sysfont

import (
	"image"
	"math"
	"os"

	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"
	"golang.org/x/image/vector"
)

// fontFile is read in two stages, since there may be thousands and few are drawn from. The parser is
// not that of the Go fonts, which refuses some that systems ship, such as WenQuanYi Micro Hei.
type fontFile struct {
	path       string
	rank       int
	characters font.Cmap
	face       *font.Face
	unreadable bool
}

// read gives parse the file's first font.
func (f *fontFile) read(parse func(*opentype.Loader) error) {
	f.unreadable = true
	file, err := os.Open(f.path)
	if err != nil {
		return
	}
	defer file.Close() //nolint:errcheck // nothing was written
	fonts, err := opentype.NewLoaders(file)
	f.unreadable = err != nil || len(fonts) == 0 || parse(fonts[0]) != nil
}

func (f *fontFile) parseCharacters(loader *opentype.Loader) error {
	raw, err := loader.RawTable(opentype.MustNewTag("cmap"))
	if err != nil {
		return err
	}
	table, _, err := tables.ParseCmap(raw)
	if err == nil {
		f.characters, _, err = font.ProcessCmap(table, tables.FPNone)
	}
	return err
}

func (f *fontFile) parseFace(loader *opentype.Loader) error {
	parsed, err := font.NewFont(loader)
	if err == nil {
		f.face = font.NewFace(parsed)
	}
	return err
}

// glyph is nil if the font has no outline for the character. Colour emoji have none.
func (f *fontFile) glyph(char rune) *Glyph {
	if f.characters == nil && !f.unreadable {
		f.read(f.parseCharacters)
	}
	if f.unreadable {
		return nil
	}
	index, found := f.characters.Lookup(char)
	if !found || index == 0 {
		return nil
	}
	if f.face == nil {
		f.read(f.parseFace)
	}
	if f.unreadable {
		return nil
	}
	outline, found := f.face.GlyphData(index).(font.GlyphOutline)
	if !found {
		return nil
	}
	em := float64(f.face.Upem())
	return &Glyph{
		Advance: float64(f.face.HorizontalAdvance(index)) / em,
		Mask:    func(size, shift float64) *image.Alpha { return fill(outline, size/em, shift) },
	}
}

func fill(outline font.GlyphOutline, scale, shift float64) *image.Alpha {
	place := func(p font.SegmentPoint) (x, y float64) { return float64(p.X)*scale + shift, -float64(p.Y) * scale }
	var box image.Rectangle
	for _, segment := range outline.Segments {
		for _, p := range segment.ArgsSlice() {
			x, y := place(p)
			corner := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
			box = box.Union(image.Rectangle{Min: corner, Max: corner.Add(image.Pt(1, 1))})
		}
	}
	pen := vector.NewRasterizer(box.Dx(), box.Dy())
	for _, segment := range outline.Segments {
		var x, y [3]float32
		for i, p := range segment.ArgsSlice() {
			px, py := place(p)
			x[i], y[i] = float32(px-float64(box.Min.X)), float32(py-float64(box.Min.Y))
		}
		switch segment.Op {
		case opentype.SegmentOpMoveTo:
			pen.ClosePath()
			pen.MoveTo(x[0], y[0])
		case opentype.SegmentOpLineTo:
			pen.LineTo(x[0], y[0])
		case opentype.SegmentOpQuadTo:
			pen.QuadTo(x[0], y[0], x[1], y[1])
		case opentype.SegmentOpCubeTo:
			pen.CubeTo(x[0], y[0], x[1], y[1], x[2], y[2])
		}
	}
	pen.ClosePath()
	mask := image.NewAlpha(box)
	pen.Draw(mask, box, image.Opaque, image.Point{})
	return mask
}
