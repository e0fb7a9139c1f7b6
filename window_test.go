//go:build linux

package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// TestMain lets the test binary stand in for hullscope, which saves building it again.
func TestMain(m *testing.M) {
	if os.Getenv("HULLSCOPE_AS_MAIN") != "" {
		main()
	}
	os.Exit(m.Run())
}

// desktop is a virtual display of the test's own.
type desktop struct {
	t   *testing.T
	dir string
	env []string
}

func newDesktop(t *testing.T) *desktop {
	t.Helper()
	for _, program := range []string{"Xvfb", "xdotool"} {
		if _, err := exec.LookPath(program); err != nil && os.Getenv("CI") == "true" {
			t.Fatalf("CI must install %s", program)
		} else if err != nil {
			t.Skipf("%s is not installed", program)
		}
	}
	d := &desktop{t: t, dir: t.TempDir()}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-nocursor", "-fbdir", d.dir)
	out, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	d.start(server)
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb gave no display: %v", err)
	}
	d.env = append(os.Environ(), "DISPLAY=:"+strings.TrimSpace(number), "XDG_CONFIG_HOME="+d.dir, "HULLSCOPE_AS_MAIN=1")
	return d
}

func (d *desktop) start(cmd *exec.Cmd) {
	d.t.Helper()
	cmd.Env, cmd.Dir, cmd.Stderr = d.env, d.dir, d.t.Output()
	if err := cmd.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt) // it may have ended already
		_ = cmd.Wait()
	})
}

func (d *desktop) run(name string, args ...string) string {
	d.t.Helper()
	cmd := exec.Command(name, args...)
	cmd.Env, cmd.Dir = d.env, d.dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		d.t.Fatalf("%v: %v\n%s", cmd.Args, err, out)
	}
	return strings.TrimSpace(string(out))
}

func (d *desktop) keys(keys ...string) {
	d.t.Helper()
	d.run("xdotool", append([]string{"key", "--delay", "100"}, keys...)...)
}

// screen reads part of the frame buffer, which Xvfb keeps in a file in X Window Dump form.
func (d *desktop) screen(part image.Rectangle) *image.RGBA {
	d.t.Helper()
	dump, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	if err != nil {
		d.t.Fatal(err)
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	pixels, stride, img := dump[field(0)+12*field(19):], field(12), image.NewRGBA(part)
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			p := pixels[y*stride+4*x:]
			img.SetRGBA(x, y, color.RGBA{R: p[2], G: p[1], B: p[0], A: 255})
		}
	}
	return img
}

func (d *desktop) until(what string, holds func() bool) {
	d.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(50 * time.Millisecond) {
		if time.Since(start) > time.Minute {
			d.t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func count(img *image.RGBA, c viz.Color) int { return bytes.Count(img.Pix, []byte{c.R, c.G, c.B, 255}) }

func TestWindow(t *testing.T) {
	d := newDesktop(t)
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	d.start(exec.Command(self))
	id := d.run("timeout", "60", "xdotool", "search", "--sync", "--onlyvisible", "--name", "^hullscope$")
	d.run("xdotool", "windowmove", id, "0", "0", "windowfocus", id, "mousemove", "600", "20")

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
	d.run(self, strings.Fields("render --algo presorted --step 3 --theme dark --size 1920x1080 -o want.png")...)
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
