package viz

import (
	"cmp"
	"image"
	"image/draw"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"

	"github.com/hullscope/hullscope/viz/output/sysfont"
)

// Glyph is a character of the face. One that it lacks comes from the system's fonts, or else is a box.
func (f Face) Glyph(r rune) *sysfont.Glyph {
	face := &typefaces()[f]
	if known, ok := face.glyphs.Load(r); ok {
		return known.(*sysfont.Glyph)
	}
	glyph := ownGlyph(face.outlines, r)
	if index, _ := face.outlines.GlyphIndex(nil, r); index == 0 {
		glyph = cmp.Or(sysfont.Find(r), glyph)
	}
	face.glyphs.Store(r, glyph)
	return glyph
}

// ownGlyph is a character of a Go font, or its box if the font lacks it.
// The advance is unhinted, so that text measures the same at every scale.
func ownGlyph(f *sfnt.Font, char rune) *sysfont.Glyph {
	em := fixed.I(int(f.UnitsPerEm()))
	index, _ := f.GlyphIndex(nil, char) // glyph 0 is the box
	advance, _ := f.GlyphAdvance(nil, index, em, font.HintingNone)
	return &sysfont.Glyph{Advance: float64(advance) / float64(em), Mask: func(size, shift float64) *image.Alpha {
		face, err := opentype.NewFace(f, &opentype.FaceOptions{Size: size, DPI: 72})
		if err != nil {
			return new(image.Alpha)
		}
		// The last result is false for a missing character, whose box is still worth drawing.
		box, drawn, at, _, _ := face.Glyph(fixed.Point26_6{X: fixed.Int26_6(shift * 64)}, char)
		mask := image.NewAlpha(box)
		if drawn != nil {
			draw.Draw(mask, box, drawn, at, draw.Src)
		}
		return mask
	}}
}
