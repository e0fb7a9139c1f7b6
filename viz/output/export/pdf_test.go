package export

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"os/exec"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
)

// poppler gives a PDF to one of poppler's programs, which must not complain of it.
func poppler(t *testing.T, file []byte, program string, args ...string) string {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.Command(needs.Program(t, program), args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(file), &complaints
	out, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &complaints)
	}
	return string(out)
}

func pdfOf(t *testing.T, f Figure) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := PDF(&file, f); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestPDFLooksLikeThePixels(t *testing.T) {
	theme, box := viz.Light, viz.R(10, 10, 80, 40)
	density := image.NewNRGBA(image.Rect(0, 0, 16, 8))
	for i := range len(density.Pix) / 2 {
		density.Pix[i] = 90
	}
	large := viz.Font{Face: viz.Bold, Size: 28}
	for name, draw := range map[string]func(c *viz.Canvas){
		"disc":    func(c *viz.Canvas) { c.Disc(viz.V(30, 30), 20, theme.Accent) },
		"outline": func(c *viz.Canvas) { c.Outline(box, 12, 4, theme.Bad) },
		"line":    func(c *viz.Canvas) { c.Line(viz.V(10, 10), viz.V(90, 40), viz.Solid(theme.Ink, 6)) },
		"dashes": func(c *viz.Canvas) {
			c.Line(viz.V(5, 30), viz.V(95, 30), viz.Pen{Color: theme.Ink, Width: 4, Dash: 15})
		},
		"wash":    func(c *viz.Canvas) { c.Convex(theme.Ink.Fade(0.4), viz.V(5, 5), viz.V(90, 20), viz.V(30, 55)) },
		"picture": func(c *viz.Canvas) { c.Image(box, density) },
		"text":    func(c *viz.Canvas) { c.Text(box, viz.Left, "(é√)", large, theme.Good) },
		"foreign": func(c *viz.Canvas) { c.Text(box, viz.Left, "a凸b", large, theme.Ink) },
		"opaque after a clipped wash": func(c *viz.Canvas) {
			restore := c.Clip(viz.R(0, 0, 30, 60))
			c.Round(box, 4, theme.Ink.Fade(0.4))
			restore()
			c.Disc(viz.V(70, 30), 20, theme.Ink)
		},
	} {
		t.Run(name, func(t *testing.T) {
			var c viz.Canvas
			c.Reset(viz.V(100, 60), theme)
			draw(&c)
			f := Figure{Shapes: c.Shapes, Size: image.Pt(800, 480), Scale: 8}
			got, err := png.Decode(strings.NewReader(poppler(t, pdfOf(t, f), "pdftoppm", "-r", "96", "-png", "-")))
			if err != nil {
				t.Fatal(err)
			}
			var p raster.Painter
			p.Paint(f.Shapes, f.Size, f.Scale)
			if got.Bounds().Size() != f.Size {
				t.Fatalf("the page is %v, not %v", got.Bounds().Size(), f.Size)
			}
			inked := differing(p.Image(), image.NewUniform(color.NRGBA(theme.Page)))
			if wrong := differing(p.Image(), got); inked == 0 || wrong > inked/5 {
				t.Errorf("%d pixels differ, of %d with ink", wrong, inked)
			}
		})
	}
}

func differing(a, b image.Image) (count int) {
	const tolerance = 0x2000
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			_, p, _, _ := a.At(x, y).RGBA()
			_, q, _, _ := b.At(x, y).RGBA()
			if max(p, q)-min(p, q) > tolerance {
				count++
			}
		}
	}
	return count
}

func TestPDFKeepsTextAsTextInAnEmbeddedFont(t *testing.T) {
	const words = `Erdős ) Tj \ (n ≤ √m)`
	file := pdfOf(t, figure(words+" 凸 😀", 50))
	if text := poppler(t, file, "pdftotext", "-", "-"); !strings.Contains(text, words) || !strings.Contains(text, "凸") {
		t.Errorf("the text comes back as %q", text)
	}
	fonts := strings.Split(strings.TrimSpace(poppler(t, file, "pdffonts", "-")), "\n")[2:]
	if len(fonts) != 1 || !strings.Contains(fonts[0], "Identity-H       yes") {
		t.Errorf("the fonts are %q, and not one that is embedded", fonts)
	}
}
