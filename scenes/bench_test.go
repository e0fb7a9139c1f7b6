package scenes_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

func eachAlgorithm(b *testing.B, distribution string, n int, run func(*testing.B, *apptest.Driver)) {
	b.Helper()
	for _, algorithm := range []trace.Algorithm{trace.Presorted, trace.Multiway} {
		b.Run(fmt.Sprintf("%s/%s/%d", algorithm, distribution, n), func(b *testing.B) {
			run(b, apptest.Start(b, fmt.Sprintf("gen=%s&n=%d&algo=%s%s", distribution, n, algorithm, allPanels)))
		})
	}
}

// BenchmarkFrame builds the shapes of a frame, at steps all over the run.
func BenchmarkFrame(b *testing.B) {
	for _, n := range []int{256, 100_000, 1_000_000} {
		for _, distribution := range []string{"disk", "circle"} {
			eachAlgorithm(b, distribution, n, func(b *testing.B, d *apptest.Driver) {
				last := d.Shown.Run.Len()
				for step := trace.Step(0); b.Loop(); step = (step + last/37 + 1) % last {
					d.Do(session.Go(step))
					d.Input(ui.Input{})
				}
			})
		}
	}
}

// BenchmarkDrag moves one point of 500: the new trace, its check and the frame that shows them.
func BenchmarkDrag(b *testing.B) {
	eachAlgorithm(b, "disk", 500, func(b *testing.B, d *apptest.Driver) {
		d.Keys('e')
		for angle := 0.0; b.Loop(); angle += 0.1 {
			d.Do(session.MovePoint{ID: 7, To: geom.Point{X: math.Cos(angle), Y: math.Sin(angle)}, Continues: true})
			if err := d.Finish(); err != nil {
				b.Fatal(err)
			}
			d.Input(ui.Input{})
		}
	})
}

// BenchmarkFirstPicture goes from a million points in memory to their pixels.
func BenchmarkFirstPicture(b *testing.B) {
	eachAlgorithm(b, "disk", 1_000_000, func(b *testing.B, d *apptest.Driver) {
		for b.Loop() {
			d.Do(session.Adopt{Set: points.New(d.Shown.Set.Points)})
			for d.Input(ui.Input{}); !d.Ready(); d.Input(ui.Input{}) {
				d.Jobs.Wait()
			}
			new(raster.Painter).Paint(d.Shapes, d.Pixels, 1)
		}
	})
}

// BenchmarkPan drags a million points, pixels included.
func BenchmarkPan(b *testing.B) {
	eachAlgorithm(b, "disk", 1_000_000, func(b *testing.B, d *apptest.Driver) {
		var painter raster.Painter
		middle := viz.V(500, 250)
		d.Mouse = middle
		d.Input(ui.Input{Pressed: true, Down: true})
		for i := 0; b.Loop(); i++ {
			d.Mouse = middle.Add(viz.V(300*math.Sin(float64(i+1)/16), 0))
			d.Input(ui.Input{Down: true})
			painter.Paint(d.Shapes, d.Pixels, 1)
		}
		if d.View.Camera.Framing != view.Free {
			b.Fatal("the drag did not move the camera")
		}
	})
}
