package export

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"image/png"
	"io"

	"github.com/hullscope/hullscope/viz"
)

// SVG writes f as vectors and real text. Only a density picture of a large set is pixels.
func SVG(w io.Writer, f Figure) error {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %.2f %.2f" xml:space="preserve" font-family="Go, Helvetica, Arial, sans-serif">`+"\n<g>\n",
		f.Size.X, f.Size.Y, float64(f.Size.X)/f.Scale, float64(f.Size.Y)/f.Scale)
	var clip viz.Rect
	for i := range f.Shapes {
		s := &f.Shapes[i]
		if s.Clip != clip {
			clip = s.Clip
			fmt.Fprintf(&b, "</g>\n<clipPath id=\"c%d\"><rect %s/></clipPath>\n<g clip-path=\"url(#c%d)\">\n", i, place(clip), i)
		}
		if err := element(&b, s); err != nil {
			return err
		}
		b.WriteByte('\n')
	}
	b.WriteString("</g>\n</svg>\n")
	_, err := b.WriteTo(w)
	return err
}

func place(r viz.Rect) string {
	return fmt.Sprintf(`x="%.2f" y="%.2f" width="%.2f" height="%.2f"`, r.X, r.Y, max(r.W, 0), max(r.H, 0))
}

// paint is the attributes that colour a fill or a stroke.
func paint(what string, c viz.Color) string {
	attributes := fmt.Sprintf(`%s="#%02x%02x%02x"`, what, c.R, c.G, c.B)
	if c.A < 255 {
		attributes += fmt.Sprintf(` %s-opacity="%.3f"`, what, float64(c.A)/255)
	}
	return attributes
}

func element(b *bytes.Buffer, s *viz.Shape) error {
	switch s.Form {
	case viz.Box:
		style := paint("fill", s.Color)
		if s.Width > 0 {
			style = fmt.Sprintf(`fill="none" stroke-width="%.2f" %s`, s.Width, paint("stroke", s.Color))
		}
		fmt.Fprintf(b, `<rect %s rx="%.2f" %s/>`, place(s.Rect.Inset(s.Width/2, s.Width/2)), max(0, s.Radius-s.Width/2), style)
	case viz.Segment:
		ends := `stroke-linecap="round"`
		if s.Dash > 0 {
			ends = fmt.Sprintf(`stroke-dasharray="%.2f"`, s.Dash)
		}
		fmt.Fprintf(b, `<line x1="%.2f" y1="%.2f" x2="%.2f" y2="%.2f" stroke-width="%.2f" %s %s/>`, s.A.X, s.A.Y, s.B.X, s.B.Y, s.Width, paint("stroke", s.Color), ends)
	case viz.Polygon:
		b.WriteString(`<polygon points="`)
		for _, p := range s.Ring {
			fmt.Fprintf(b, "%.2f,%.2f ", p.X, p.Y)
		}
		fmt.Fprintf(b, `" %s/>`, paint("fill", s.Color))
	case viz.Label:
		face := [...]string{viz.Bold: ` font-weight="bold"`, viz.Mono: ` font-family="Go Mono, monospace"`, viz.Italic: ` font-style="italic"`}[s.Font.Face]
		length := s.Rect.W
		if s.Turned {
			length = s.Rect.H
			face += fmt.Sprintf(` transform="rotate(-90 %.2f %.2f)"`, s.A.X, s.A.Y)
		}
		// textLength keeps the layout where the viewer lacks the Go fonts. A wider font must be narrowed:
		// by default only the gaps would shrink, until the letters overprint.
		fmt.Fprintf(b, `<text x="%.2f" y="%.2f" font-size="%g" textLength="%.2f" lengthAdjust="spacingAndGlyphs"%s %s>`,
			s.A.X, s.A.Y, s.Font.Size, length, face, paint("fill", s.Color))
		if err := xml.EscapeText(b, []byte(s.Text)); err != nil {
			return err
		}
		b.WriteString("</text>")
	case viz.Picture:
		var pixels bytes.Buffer
		if err := png.Encode(&pixels, s.Image); err != nil {
			return err
		}
		fmt.Fprintf(b, `<image %s preserveAspectRatio="none" href="data:image/png;base64,%s"/>`, place(s.Rect), base64.StdEncoding.EncodeToString(pixels.Bytes()))
	}
	return nil
}
