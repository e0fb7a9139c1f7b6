package raster

import (
	"bytes"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hullscope/hullscope/viz"
)

var (
	size  = image.Pt(300, 200)
	black = viz.Color{A: 255}
	paper = &viz.Theme{Page: viz.Color{R: 255, G: 255, B: 255, A: 255}}
)

func TestInkEqualsArea(t *testing.T) {
	for name, c := range map[string]struct {
		draw func(*viz.Canvas)
		area float64
	}{
		"box":      {func(c *viz.Canvas) { c.Fill(viz.R(10.3, 10.6, 50, 20), black) }, 1000},
		"disc":     {func(c *viz.Canvas) { c.Disc(viz.V(64, 64), 20, black) }, math.Pi * 400},
		"ring":     {func(c *viz.Canvas) { c.Ring(viz.V(64, 64), 20, 4, black) }, math.Pi * (400 - 256)},
		"line":     {func(c *viz.Canvas) { c.Line(viz.V(10, 10), viz.V(90, 70), viz.Solid(black, 4)) }, 400 + math.Pi*4},
		"triangle": {func(c *viz.Canvas) { c.Convex(black, viz.V(10, 10), viz.V(110, 20), viz.V(10, 70)) }, 3000},
	} {
		var canvas viz.Canvas
		canvas.Reset(viz.V(150, 100), paper)
		c.draw(&canvas)
		var p Painter
		p.Paint(canvas.Shapes, size, 2)
		ink := 0.0
		for i := 0; i < len(p.Image().Pix); i += 4 {
			ink += 1 - float64(p.Image().Pix[i])/255
		}
		if got := ink / 4; math.Abs(got/c.area-1) > 0.02 {
			t.Errorf("%s: %.1f square pixels of ink for an area of %.1f", name, got, c.area)
		}
	}
}

func TestRepaintingEqualsPaintingAfresh(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	spots := make([]viz.Vec, 24)
	var kept Painter
	for frame := range 60 {
		spots[random.IntN(len(spots))] = viz.V(random.Float64()*340-20, random.Float64()*240-20)
		var c viz.Canvas
		c.Reset(viz.V(300, 200), viz.Light)
		for i := 0; i < len(spots); i += 4 {
			col := viz.Light.Series(i / 4).Fade(0.6)
			c.Arrow(spots[i], spots[i+1], viz.Dashed(col, 3))
			c.Marker(i/4, spots[i+2], 9, col)
			c.Text(viz.Around(spots[i+3], 40), viz.Centre, "Wrapper", viz.Body, col)
		}
		var fresh Painter
		kept.Paint(c.Shapes, size, 1)
		fresh.Paint(c.Shapes, size, 1)
		if !bytes.Equal(kept.Image().Pix, fresh.Image().Pix) {
			t.Fatalf("frame %d keeps something of an earlier one", frame)
		}
		if again := kept.Paint(c.Shapes, size, 1); !again.Empty() {
			t.Fatalf("frame %d, unchanged, repaints %v", frame, again)
		}
	}
}
