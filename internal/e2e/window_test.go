//go:build linux

package e2e

import (
	"bytes"
	"fmt"
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

var wholeWindow = image.Rect(0, 0, 1280, 720)

// liveTiming is the heading's row, which has a time that no two runs share.
var liveTiming = image.Rect(0, 44, 1280, 84)

// untilLike waits until part of the window has the very pixels of an app that has no window.
func (d *desktop) untilLike(what string, twin *apptest.Driver, part image.Rectangle) {
	d.t.Helper()
	var painter raster.Painter
	painter.Paint(twin.Shapes, twin.Pixels, twin.App.Scale(twin.Pixels))
	d.point(viz.V(1300, 740))
	want := image.NewRGBA(part)
	draw.Draw(want, part, painter.Image(), part.Min, draw.Src)
	d.until(what, func() bool {
		got := d.screen(part)
		draw.Draw(got, liveTiming, want, liveTiming.Min, draw.Src)
		return bytes.Equal(got.Pix, want.Pix)
	})
}

// save starts saving one of the Save dialog's products, under the name that it offers.
func (d *desktop) save(twin *apptest.Driver, product ui.ID) {
	d.t.Helper()
	d.keys("ctrl+s")
	twin.Press(ui.Ctrl('s'))
	tab := twin.Control(product)
	part := image.Rect(int(tab.X), int(tab.Y), int(tab.Right()), int(tab.Bottom()))
	d.untilLike("the Save dialog", twin, part)
	d.point(tab.Centre())
	d.run("xdotool", "click", "1", "sleep", "0.1")
	twin.Click(product)
	d.untilLike(string(product), twin, part)
	d.run("xdotool", "key", "--delay", "0", "Return")
}

func TestWindow(t *testing.T) {
	// The Go fonts have none of the name's characters.
	const name, rows = "点集⌈∀⌉.csv", "x,y\n0,0\n1,-2\n2,1\n3,-3\n4,2\n5,0\n"
	d, twin := newDesktop(t), apptest.Start(t, "gen=disk")
	if err := os.WriteFile(filepath.Join(d.dir, name), []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	d.open(name)
	twin.Drop(name, rows)
	d.untilLike("the hull", twin, wholeWindow)

	d.keys("Home", "Right", "Right", "Right", "Right", "Left", "t")
	twin.Keys(ui.KeyHome, ui.KeyRight, ui.KeyRight, ui.KeyRight, 't')
	d.untilLike("step 3 in the dark theme", twin, wholeWindow)

	// The figure must be the one that render draws.
	d.save(twin, "Figure")
	d.until("the saved figure", func() bool { _, err := os.Stat(filepath.Join(d.dir, "figure.png")); return err == nil })
	d.run(d.self, strings.Fields("render "+name+" --algo presorted --step 3 --theme dark --size 1920x1080 -o want.png")...)
	if got, want := d.picture("figure.png"), d.picture("want.png"); got != want {
		t.Error("the window's figure is not that of step 3")
	}
	if saved, err := os.ReadFile(filepath.Join(d.dir, "hullscope", "settings.json")); !bytes.Contains(saved, []byte(`"dark":true`)) {
		t.Errorf("the theme is not remembered: %s, %v", saved, err)
	}
}

func (d *desktop) picture(name string) string {
	d.t.Helper()
	data, err := os.ReadFile(filepath.Join(d.dir, name))
	if err == nil {
		_, err = png.DecodeConfig(bytes.NewReader(data))
	}
	if err != nil {
		d.t.Fatal(fmt.Errorf("%s: %w", name, err))
	}
	return string(data)
}
