package export

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"strings"
	"unicode"

	"codeberg.org/go-pdf/fpdf"

	"github.com/hullscope/hullscope/viz"
)

const (
	// pointsPerPixel is as in CSS. It makes 1280 by 720 the usual size of a slide.
	pointsPerPixel = 0.75
	// borrowedSize is the size in pixels at which a character from outside the Go fonts is drawn.
	borrowedSize = 128
	// lastEncodable is the last character that the library can write as text.
	lastEncodable = 0xFFFF
	// The PDF's own numbers for ways of drawing text.
	filledText, invisibleText = 0, 3
)

// PDF writes f as one page of vectors and real text. Only a density picture of a large set is pixels.
func PDF(w io.Writer, f Figure) error {
	d := NewDocument("")
	d.Add(f)
	return d.Write(w)
}

// Document is a PDF of any number of pages. Its lengths are in points.
type Document struct {
	pdf *fpdf.Fpdf
	// faces are those embedded so far, and images counts the pictures.
	faces  map[viz.Face]bool
	images int
	// alpha is the opacity in force.
	alpha uint8
}

// NewDocument starts a PDF with no pages.
func NewDocument(title string) *Document {
	pdf := fpdf.New("P", "pt", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.SetCatalogSort(true)
	pdf.SetCreator("hullscope", true)
	pdf.SetTitle(encodable(title), true)
	return &Document{pdf: pdf, faces: map[viz.Face]bool{}}
}

// Add makes a page of f alone.
func (d *Document) Add(f Figure) {
	size := viz.V(float64(f.Size.X), float64(f.Size.Y)).Mul(pointsPerPixel)
	d.NewPage(size)
	d.Draw(f, viz.R(0, 0, size.X, size.Y))
}

// NewPage starts an empty page.
func (d *Document) NewPage(size viz.Vec) {
	d.pdf.AddPageFormat("P", fpdf.SizeType{Wd: size.X, Ht: size.Y})
}

// Draw puts f on the last page, from the top left corner of r and at its width.
func (d *Document) Draw(f Figure, r viz.Rect) {
	const percent = 100
	d.pdf.TransformBegin()
	d.pdf.TransformTranslate(r.X, r.Y)
	d.pdf.TransformScaleXY(percent*r.W*f.Scale/float64(f.Size.X), 0, 0)
	for shapes := f.Shapes; len(shapes) > 0; {
		clip := shapes[0].Clip
		d.pdf.ClipRect(clip.X, clip.Y, clip.W, clip.H, false)
		d.alpha = opaque
		for ; len(shapes) > 0 && shapes[0].Clip == clip; shapes = shapes[1:] {
			d.shape(&shapes[0])
		}
		d.pdf.ClipEnd()
	}
	d.pdf.TransformEnd()
}

// Write finishes the document.
func (d *Document) Write(w io.Writer) error { return d.pdf.Output(w) }

const opaque = 255

func (d *Document) setAlpha(alpha uint8) {
	if alpha != d.alpha {
		d.alpha = alpha
		d.pdf.SetAlpha(float64(alpha)/opaque, "Normal")
	}
}

func (d *Document) shape(s *viz.Shape) {
	red, green, blue := int(s.Color.R), int(s.Color.G), int(s.Color.B)
	d.setAlpha(s.Color.A)
	d.pdf.SetFillColor(red, green, blue)
	d.pdf.SetTextColor(red, green, blue)
	style := "F"
	if s.Width > 0 {
		style = "D"
		d.pdf.SetDrawColor(red, green, blue)
		d.pdf.SetLineWidth(s.Width)
	}
	switch s.Form {
	case viz.Box:
		r := s.Rect.Inset(s.Width/2, s.Width/2)
		d.pdf.RoundedRect(r.X, r.Y, r.W, r.H, max(0, s.Radius-s.Width/2), "1234", style)
	case viz.Segment:
		d.segment(s)
	case viz.Polygon:
		ring := make([]fpdf.PointType, len(s.Ring))
		for i, p := range s.Ring {
			ring[i] = fpdf.PointType{X: p.X, Y: p.Y}
		}
		d.pdf.Polygon(ring, style)
	case viz.Label:
		d.label(s)
	case viz.Picture:
		d.picture(s.Image, s.Rect)
	}
}

func (d *Document) segment(s *viz.Shape) {
	if s.Dash > 0 {
		d.pdf.SetLineCapStyle("butt")
		d.pdf.SetDashPattern([]float64{s.Dash, s.Dash}, 0)
		defer d.pdf.SetDashPattern(nil, 0)
	} else {
		d.pdf.SetLineCapStyle("round")
	}
	d.pdf.Line(s.A.X, s.A.Y, s.B.X, s.B.Y)
}

// label writes text in the embedded Go font, except for the characters that it lacks.
func (d *Document) label(s *viz.Shape) {
	face := s.Font.Face
	family := fmt.Sprint("go", int(face))
	if !d.faces[face] {
		d.faces[face] = true
		// The library writes into the bytes that it is given.
		d.pdf.AddUTF8FontFromBytes(family, "", bytes.Clone(face.TTF()))
	}
	d.pdf.SetFont(family, "", s.Font.Size)
	lacks := func(char rune) bool {
		index, _ := face.Outlines().GlyphIndex(nil, char)
		return index == 0
	}
	if s.Turned {
		const quarterTurn = 90
		d.pdf.TransformBegin()
		d.pdf.TransformRotate(quarterTurn, s.A.X, s.A.Y)
		defer d.pdf.TransformEnd()
	}
	pen := s.A
	for rest := []rune(s.Text); len(rest) > 0; {
		n := 0
		for n < len(rest) && !lacks(rest[n]) {
			n++
		}
		if n > 0 {
			d.pdf.Text(pen.X, pen.Y, string(rest[:n]))
		} else {
			d.borrowed(rest[0], pen, s)
			n = 1
		}
		for _, char := range rest[:n] {
			pen.X += s.Font.Advance(char)
		}
		rest = rest[n:]
	}
}

// borrowed draws a character of the system's fonts as a fine picture, since their licences may forbid
// embedding. Invisible text under it keeps it selectable.
func (d *Document) borrowed(char rune, pen viz.Vec, s *viz.Shape) {
	d.pdf.SetTextRenderingMode(invisibleText)
	d.pdf.Text(pen.X, pen.Y, encodable(string(char)))
	d.pdf.SetTextRenderingMode(filledText)

	mask := s.Font.Face.Glyph(char).Mask(borrowedSize, 0)
	if mask.Rect.Empty() {
		return
	}
	ink := image.NewNRGBA(mask.Rect)
	colour := image.NewUniform(color.NRGBA{R: s.Color.R, G: s.Color.G, B: s.Color.B, A: opaque})
	draw.DrawMask(ink, ink.Rect, colour, image.Point{}, mask, mask.Rect.Min, draw.Src)
	scale := s.Font.Size / borrowedSize
	corner := pen.Add(viz.V(float64(ink.Rect.Min.X), float64(ink.Rect.Min.Y)).Mul(scale))
	d.picture(ink, viz.R(corner.X, corner.Y, float64(ink.Rect.Dx())*scale, float64(ink.Rect.Dy())*scale))
}

func (d *Document) picture(img *image.NRGBA, r viz.Rect) {
	var file bytes.Buffer
	if err := png.Encode(&file, img); err != nil {
		d.pdf.SetError(err)
		return
	}
	d.images++
	name := fmt.Sprint("picture", d.images)
	options := fpdf.ImageOptions{ImageType: "png", AllowNegativePosition: true}
	d.pdf.RegisterImageOptionsReader(name, options, &file)
	d.pdf.ImageOptions(name, r.X, r.Y, r.W, r.H, false, options, 0, "")
}

// encodable replaces the characters on which the library would panic.
func encodable(text string) string {
	return strings.Map(func(char rune) rune {
		if char > lastEncodable {
			return unicode.ReplacementChar
		}
		return char
	}, text)
}
