package export

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"math"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
)

func figure(text string, x float64) Figure {
	var c viz.Canvas
	c.Reset(viz.V(400, 100), viz.Light)
	c.Disc(viz.V(x, 70), 12, viz.Light.Accent)
	c.Text(viz.R(0, 0, 400, 30), viz.Left, text, viz.Body, viz.Light.Ink)
	return Figure{Shapes: c.Shapes, Size: image.Pt(800, 200), Scale: 2}
}

func wantColour(t *testing.T, img image.Image, x, y int, want viz.Color) {
	t.Helper()
	if got := color.NRGBAModel.Convert(img.At(x, y)); got != color.NRGBA(want) {
		t.Errorf("pixel %d, %d is %v, not %v", x, y, got, want)
	}
}

func TestPNG(t *testing.T) {
	var file bytes.Buffer
	if err := PNG(&file, figure("", 50)); err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	wantColour(t, img, 100, 140, viz.Light.Accent)
	wantColour(t, img, 799, 199, viz.Light.Page)
}

func TestSVGKeepsTextAsText(t *testing.T) {
	const name = `</text><a href="x">&amp; 'n'.csv`
	var file bytes.Buffer
	if err := SVG(&file, figure(name, 50)); err != nil {
		t.Fatal(err)
	}
	found := false
	for d := xml.NewDecoder(&file); ; {
		token, err := d.Token()
		if err != nil {
			break
		}
		if text, ok := token.(xml.CharData); ok && string(text) == name {
			found = true
		}
	}
	if !found {
		t.Error("the name does not come back as one piece of text")
	}
}

func TestGIFFramesAddUp(t *testing.T) {
	var animation GIF
	var file bytes.Buffer
	for _, x := range []float64{50, 150, 150, 250} {
		if err := animation.Add(figure("step", x), time.Second); err != nil {
			t.Fatal(err)
		}
	}
	if err := animation.Write(&file); err != nil {
		t.Fatal(err)
	}
	back, err := gif.DecodeAll(&file)
	if err != nil {
		t.Fatal(err)
	}
	screen, total := image.NewRGBA(image.Rect(0, 0, 800, 200)), 0
	for i, frame := range back.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		total += back.Delay[i]
	}
	wantColour(t, screen, 100, 140, viz.Light.Page)
	wantColour(t, screen, 500, 140, viz.Light.Accent)
	if total != 400 {
		t.Errorf("four seconds last %d hundredths", total)
	}
}

func TestSVGNarrowsAWiderFontWithoutOverprinting(t *testing.T) {
	var file bytes.Buffer
	if err := SVG(&file, figure("H1", 50)); err != nil {
		t.Fatal(err)
	}
	var svg struct {
		Text struct {
			Length float64 `xml:"textLength,attr"`
			Adjust string  `xml:"lengthAdjust,attr"`
		} `xml:"g>text"`
	}
	if err := xml.Unmarshal(file.Bytes(), &svg); err != nil {
		t.Fatal(err)
	}
	if math.Abs(svg.Text.Length-viz.Body.Width("H1")) > 0.01 || svg.Text.Adjust != "spacingAndGlyphs" {
		t.Errorf("the label is fitted as %+v", svg.Text)
	}
}
