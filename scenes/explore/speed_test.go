package explore_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/viz/output/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

const refresh = time.Second / 60

// frame runs the app and paints its pixels, as the window does.
func frame(d *apptest.Driver, painter *raster.Painter, in ui.Input) (again bool) {
	again = d.Input(in)
	painter.Paint(d.Shapes, d.Pixels, d.App.Scale(d.Pixels))
	return again
}

func BenchmarkTenThousandTrialsOnScreen(b *testing.B) {
	var painter raster.Painter
	var firstPlot time.Duration
	for b.Loop() {
		b.StopTimer()
		d := apptest.Start(b, "scene=lessons")
		frame(d, &painter, ui.Input{})
		b.StartTimer()
		d.Follow("scene=explore&dists=disk&sizes=1000&trials=10000")
		start, plotted := time.Now(), false
		var next time.Time
		for ; frame(d, &painter, ui.Input{}); time.Sleep(time.Until(next)) {
			next = time.Now().Add(refresh)
			if !plotted && strings.Contains(d.Text(), "Greatest") {
				plotted, firstPlot = true, firstPlot+time.Since(start)
			}
		}
		d.WantText("10,000 sets")
	}
	b.ReportMetric(firstPlot.Seconds()/float64(b.N), "s-to-first-plot")
}

// BenchmarkSlider moves n by one stop in every frame, among the sizes up to 100,000, and counts the frames that show a new hull.
func BenchmarkSlider(b *testing.B) {
	const stops = 8
	var painter raster.Painter
	d := apptest.Start(b, "scene=explore&gen=disk&n=100000&trials=10&explore-page=all")
	d.App.Context().Focus("explore/n")
	// The card's title, which is drawn after the bar's, names the set whose hull is on show.
	title := func() string {
		for _, s := range slices.Backward(d.Shapes) {
			if strings.HasSuffix(s.Text, "points, seed 1") {
				return s.Text
			}
		}
		return ""
	}
	keys := slices.Concat(slices.Repeat([]ui.Key{ui.KeyLeft}, stops), slices.Repeat([]ui.Key{ui.KeyRight}, stops))
	last, fresh := "", 0
	for i := 0; b.Loop(); i++ {
		frame(d, &painter, ui.Input{Strokes: []ui.Stroke{ui.Press(keys[i%len(keys)])}})
		if now := title(); now != last {
			last, fresh = now, fresh+1
		}
	}
	b.ReportMetric(float64(fresh)/b.Elapsed().Seconds(), "hulls/s")
}
