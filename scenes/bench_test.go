package scenes

import (
	"fmt"
	"math"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

func eachScene(b *testing.B, dist sample.Distribution, n int, run func(*testing.B, *driver)) {
	b.Helper()
	for _, algorithm := range []trace.Algorithm{trace.Presorted, trace.Multiway} {
		b.Run(fmt.Sprintf("%s/%s/%d", algorithm, dist, n), func(b *testing.B) {
			d := drive(b)
			d.Replay(algorithm).Setup = stage.Plain(algorithm)
			d.generate(dist, n)
			run(b, d)
		})
	}
}

// BenchmarkFrame builds the shapes of a frame, at steps all over the run.
func BenchmarkFrame(b *testing.B) {
	for _, n := range []int{256, 100_000, 1_000_000} {
		for _, dist := range []sample.Distribution{sample.Disk, sample.Circle} {
			eachScene(b, dist, n, func(b *testing.B, d *driver) {
				for step := trace.Step(0); b.Loop(); step = (step + d.replay.Run().Len()/37 + 1) % d.replay.Run().Len() {
					d.replay.Go(step)
					d.frame(ui.Input{})
				}
			})
		}
	}
}

// BenchmarkDrag moves one point of 500: the new trace, its check and the frame that shows them.
func BenchmarkDrag(b *testing.B) {
	eachScene(b, sample.Disk, 500, func(b *testing.B, d *driver) {
		d.keys('e')
		for angle := 0.0; b.Loop(); angle += 0.1 {
			d.replay.Doc.Move(7, geom.Point{X: math.Cos(angle), Y: math.Sin(angle)}, true)
			if err := d.replay.Finish(); err != nil {
				b.Fatal(err)
			}
			d.frame(ui.Input{})
		}
	})
}

// BenchmarkFirstPicture goes from a million points in memory to their pixels.
func BenchmarkFirstPicture(b *testing.B) {
	eachScene(b, sample.Disk, 1_000_000, func(b *testing.B, d *driver) {
		for b.Loop() {
			d.replay.Doc = points.NewDoc(d.replay.Doc.Set)
			for d.frame(ui.Input{}); !d.replay.Ready(); d.frame(ui.Input{}) {
				time.Sleep(time.Second / 60)
			}
			new(raster.Painter).Paint(d.shapes, d.pixels, 1)
		}
	})
}

// BenchmarkPan drags a million points, pixels included.
func BenchmarkPan(b *testing.B) {
	eachScene(b, sample.Disk, 1_000_000, func(b *testing.B, d *driver) {
		var painter raster.Painter
		d.keys(ui.KeyEnd)
		d.mouse = inPlane
		d.frame(ui.Input{Pressed: true, Down: true})
		for i := 0; b.Loop(); i++ {
			d.mouse = inPlane.Add(viz.V(float64(10+i%40), 0))
			d.frame(ui.Input{Down: true})
			painter.Paint(d.shapes, d.pixels, 1)
		}
	})
}
