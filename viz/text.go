package viz

import (
	"strings"
	"sync"

	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/goitalic"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/sfnt"
)

// Face is one of the Go fonts.
type Face uint8

// The faces.
const (
	Regular Face = iota
	Bold
	Mono
	// Italic is for the letters of a formula.
	Italic
)

// Font is a face at a size in layout pixels.
type Font struct {
	Face Face
	Size float64
}

// The fonts of the app. Small is for labels on marks and axes, never for sentences.
var (
	Small     = Font{Regular, 13}
	SmallBold = Font{Bold, 13}
	Body      = Font{Regular, 15}
	Strong    = Font{Bold, 15}
	Code      = Font{Mono, 14}
	Large     = Font{Regular, 18}
	Title     = Font{Bold, 20}
)

type typeface struct {
	outlines *sfnt.Font
	ascii    [128]float64
	glyphs   sync.Map // from rune to *sysfont.Glyph
}

var typefaces = sync.OnceValue(func() *[4]typeface {
	all := new([4]typeface)
	for face := range all {
		f, err := sfnt.Parse(Face(face).TTF())
		if err != nil {
			panic(err) // the fonts are compiled in
		}
		all[face].outlines = f
		for r := range all[face].ascii {
			all[face].ascii[r] = ownGlyph(f, rune(r)).Advance
		}
	}
	return all
})

// TTF is the face's font file.
func (f Face) TTF() []byte {
	return [...][]byte{goregular.TTF, gobold.TTF, gomono.TTF, goitalic.TTF}[f]
}

// Outlines is the parsed face.
func (f Face) Outlines() *sfnt.Font { return typefaces()[f].outlines }

// Advance is the width of one character.
func (f Font) Advance(r rune) float64 {
	face := &typefaces()[f.Face]
	if r >= 0 && r < 128 {
		return face.ascii[r] * f.Size
	}
	if plain, s := unstyled(r); s != (style{}) {
		f, _ = s.in(f)
		return f.Advance(plain)
	}
	return f.Face.Glyph(r).Advance * f.Size
}

// Width is the width of a line of text.
func (f Font) Width(s string) (w float64) {
	for _, r := range s {
		w += f.Advance(r)
	}
	return w
}

// Line is the distance between the baselines of wrapped text.
func (f Font) Line() float64 { return f.Size * 4 / 3 }

// Fit shortens s, with an ellipsis, to at most the given width.
func (f Font) Fit(s string, width float64) string {
	if f.Width(s) <= width+0.01 {
		return s
	}
	width -= f.Advance('…')
	if width < 0 {
		return ""
	}
	return s[:f.prefix(s, width)] + "…"
}

// Shrunk is f made smaller, though still legible, if s would not fit in the given width.
func (f Font) Shrunk(s string, width float64) Font {
	const smallest = 11
	f.Size = Clamp(f.Size*width/f.Width(s), smallest, f.Size)
	return f
}

// Shrunk is [Font.Shrunk], but on a narrow screen it stops at [Small].
func (c *Canvas) Shrunk(f Font, s string, width float64) Font {
	shrunk := f.Shrunk(s, width)
	if c.Narrow {
		shrunk.Size = max(shrunk.Size, min(f.Size, Small.Size))
	}
	return shrunk
}

// prefix is the length in bytes of as much of s as fits.
func (f Font) prefix(s string, width float64) int {
	for i, r := range s {
		width -= f.Advance(r)
		if width < 0 {
			return i
		}
	}
	return len(s)
}

// Wrap breaks s into lines at spaces and newlines, and inside a word that is too wide.
func (f Font) Wrap(s string, width float64) []string {
	var lines []string
	for rest := range strings.SplitSeq(s, "\n") {
		for n := f.prefix(rest, width); n > 0 && n < len(rest); n = f.prefix(rest, width) {
			if space := strings.LastIndexByte(rest[:n+1], ' '); space > 0 {
				n = space
			}
			lines, rest = append(lines, rest[:n]), strings.TrimLeft(rest[n:], " ")
		}
		lines = append(lines, rest)
	}
	return lines
}

// Align places text across a rectangle.
type Align float64

// The alignments.
const (
	Left   Align = 0
	Centre Align = 0.5
	Right  Align = 1
)

// Text writes one line in the middle of r's height, shortened if r is too narrow, and returns its box.
func (c *Canvas) Text(r Rect, align Align, s string, f Font, col Color) Rect {
	whole := s
	s = f.Fit(s, r.W)
	w := f.Width(s)
	box := Rect{r.X + (r.W-w)*float64(align), r.Y + (r.H-f.Size)/2, w, f.Size}
	if c.Listener != nil {
		c.Listener(box, whole, f)
	}
	label := Shape{Form: Label, Rect: box, A: V(box.X, box.Y+0.85*f.Size), Text: s, Shortened: s != whole, Font: f, Color: col}
	if isTypeset(s) {
		c.addPieces(label)
	} else {
		c.add(label)
	}
	return box
}

// addPieces adds a label that holds a formula, as a label for each stretch of one style.
func (c *Canvas) addPieces(whole Shape) {
	x := whole.A.X
	for _, p := range pieces(whole.Text) {
		label := whole
		font, rise := p.in(whole.Font)
		label.Text, label.Font, label.A = p.text, font, V(x, whole.A.Y-rise)
		label.Rect.X, label.Rect.W = x, font.Width(p.text)
		c.add(label)
		x += label.Rect.W
	}
}

// Paragraph writes wrapped text from the top of r and returns the height used.
// What does not fit ends in an ellipsis.
func (c *Canvas) Paragraph(r Rect, s string, f Font, col Color) float64 {
	lines := f.Wrap(s, r.W)
	if room := max(1, int(r.H/f.Line()+0.01)); len(lines) > room {
		lines = append(lines[:room-1], strings.Join(lines[room-1:], " "))
	}
	for _, line := range lines {
		c.Text(r.CutTop(f.Line()), Left, line, f, col)
	}
	return float64(len(lines)) * f.Line()
}
