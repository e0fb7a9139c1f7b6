//go:build linux

package main

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/viz"
)

func TestWindow(t *testing.T) {
	d := newDesktop(t)
	d.open()

	plane := image.Rect(240, 90, 950, 400)
	d.until("the points", func() bool { return count(d.screen(plane), viz.Light.Muted) > 48*10 })
	start := d.screen(plane)
	d.keys("End")
	d.until("the hull", func() bool { return count(d.screen(plane), viz.Light.Good) > 1000 })
	d.keys("Home")
	d.until("the first picture again", func() bool { return bytes.Equal(d.screen(plane).Pix, start.Pix) })

	// The step that the keys reach must be the one that render draws.
	d.keys("Right", "Right", "Right", "Right", "Left", "t")
	d.until("the dark theme", func() bool { return count(d.screen(plane), viz.Dark.Panel) > 10_000 })
	d.keys("ctrl+s")
	d.until("the save dialog", func() bool { return count(d.screen(image.Rect(0, 0, 6, 700)), viz.Dark.Page) == 0 })
	d.run("xdotool", "mousemove", "693", "162", "click", "1", "sleep", "0.3", "mousemove", "952", "596", "click", "1")
	d.until("the saved figure", func() bool { _, err := os.Stat(filepath.Join(d.dir, "figure.png")); return err == nil })
	d.run(d.self, strings.Fields("render --algo presorted --step 3 --theme dark --size 1920x1080 -o want.png")...)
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
