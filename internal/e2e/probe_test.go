//go:build linux

package e2e

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/jezek/xgb/xproto"
	"github.com/jezek/xgb/xtest"

	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/window"
	"github.com/hullscope/hullscope/viz/ui"
)

const probeFlag = "-probe"

// probe is an app that writes down what the window gives it. It draws a line on every other row
// and column of pixels, which any resampling would blur.
type probe struct {
	viz.Canvas
	log  *os.File
	done bool
	// scale undoes the screen's density, which follows the flag.
	scale float64
}

func runProbe() int {
	density, _ := strconv.ParseFloat(os.Args[len(os.Args)-1], 64)
	log, err := os.Create("inputs")
	if err == nil {
		err = window.Run(&probe{log: log, scale: 1 / density})
	}
	if err != nil {
		window.Report(os.Stderr, err)
		return 1
	}
	return 0
}

func (p *probe) Scale(image.Point) float64 { return p.scale }
func (*probe) Fullscreen() bool            { return false }
func (p *probe) Done() bool                { return p.done }

func (p *probe) Frame(in ui.Input, size viz.Vec) ([]viz.Shape, bool) {
	for _, s := range in.Strokes {
		name := map[ui.Key]string{ui.KeyLeft: "left", ui.KeyRight: "right"}[s.Key]
		if s.Key > 0 {
			name = string(rune(s.Key))
		}
		if s.Shift {
			name = "shift+" + name
		}
		if s.Ctrl {
			name = "ctrl+" + name
		}
		if in.Typed != 0 {
			name += "=" + string(in.Typed)
		}
		fmt.Fprint(p.log, name, " ")
	}
	if in.Stopping {
		fmt.Fprint(p.log, "stopping ")
		p.done = true
	}
	p.Reset(size, viz.Light)
	for at := 0.0; at < size.X; at += 2 {
		p.Fill(viz.R(at, 0, 1, size.Y), viz.Light.Good)
		p.Fill(viz.R(0, at, size.X, 1), viz.Light.Good)
	}
	return p.Shapes, false
}

// wantInputs waits for as many more words as it wants in the probe's log, of which it has read so many bytes.
func (d *desktop) wantInputs(read *int, want string) {
	d.t.Helper()
	var got string
	d.until(want, func() bool {
		log, _ := os.ReadFile(filepath.Join(d.dir, "inputs"))
		got = string(log[*read:])
		return strings.Count(got, " ") > strings.Count(want, " ")
	})
	*read += len(got)
	if got != want+" " {
		d.t.Errorf("got  %s\nwant %s", got, want)
	}
}

func (d *desktop) untilSharp(what string, w, h int) {
	d.t.Helper()
	d.until(what, func() bool {
		shown, gaps := d.screen(image.Rect(0, 0, w, h)), (w/2)*(h/2)
		return count(shown, viz.Light.Page) == gaps && count(shown, viz.Light.Good) == w*h-gaps
	})
}

// chord presses keys by their codes. Unlike xdotool, it leaves the layout in use alone.
func (d *desktop) chord(codes ...byte) {
	d.t.Helper()
	d.must(xtest.Init(d.x))
	for _, kind := range []byte{xproto.KeyPress, xproto.KeyRelease} {
		for _, code := range codes {
			d.must(xtest.FakeInputChecked(d.x, kind, code, 0, d.root(), 0, 0, 0).Check())
		}
	}
}

func (d *desktop) wantQuickPresses(read *int) {
	d.t.Helper()
	d.run("xdotool", strings.Fields("key --delay 0 Right Right a Left Right shift+Left b ctrl+z Right c")...)
	d.wantInputs(read, "right right a=a left right shift+left b=b ctrl+z right c=c")
}

func TestTheWindowFitsASmallScreenAndKeepsEveryPress(t *testing.T) {
	managers := []string{"openbox"}
	if os.Getenv("CI") == "true" {
		managers = append(managers, "jwm", "metacity")
	}
	for _, manager := range managers {
		t.Run(manager, func(t *testing.T) {
			d := newDesktopUnder(t, manager, "1280x720")
			d.open(probeFlag, "1")
			d.until("the window to fit", func() bool { return d.place().In(wholeWindow) })
			d.untilSharp("the first picture", 1200, 600)
			d.wantQuickPresses(new(0))
		})
	}
}

func TestWindowSystem(t *testing.T) {
	d, read := newDesktop(t), 0
	if err := os.WriteFile(filepath.Join(d.dir, "resources"), []byte("Xft.dpi: 120\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d.run(needs.Program(t, "xrdb"), "-nocpp", "resources")
	cmd, id := d.open(probeFlag, "1.25")

	d.untilSharp("a sharp picture at 120 dots an inch", 1600, 900)
	d.run("xdotool", "windowsize", id, "903", "502")
	d.untilSharp("a sharp picture in a fractional number of points", 903, 502)

	// Moving off the screen loses pixels as being covered does. The second is long enough to doze off.
	d.run("xdotool", "mousemove", "1900", "1000", "sleep", "1", "windowmove", id, "0", "900", "sleep", "0.1", "windowmove", id, "0", "0")
	d.untilSharp("the uncovered part", 903, 502)

	d.wantQuickPresses(&read)

	const keyT, keyS, keyBracket = "28", "39", "34"
	d.keys("Caps_Lock", keyT, "shift+"+keyT, "ctrl+"+keyS, "Caps_Lock")
	d.wantInputs(&read, "t=T shift+t=t ctrl+s")
	d.run(needs.Program(t, "setxkbmap"), "ru")
	d.keys(keyT, "shift+"+keyT, keyBracket, "ctrl+"+keyS)
	d.wantInputs(&read, "t=е shift+t=Е [=х ctrl+s")

	// The key that is W in the first layout is Z in the second. The Menu key changes between them.
	const keyW, keyCtrl, keyMenu = 25, 37, 135
	d.run("setxkbmap", "-layout", "us,fr,ru", "-option", "grp:menu_toggle")
	for _, want := range []string{"ctrl+w w=w", "ctrl+z z=z", "ctrl+w w=ц"} {
		d.chord(keyCtrl, keyW)
		d.chord(keyW)
		d.wantInputs(&read, want)
		d.chord(keyMenu)
	}

	if err := cmd.Process.Signal(syscall.SIGHUP); err != nil {
		t.Fatal(err)
	}
	d.wantInputs(&read, "stopping")
	if err := cmd.Wait(); err != nil {
		t.Errorf("after a hang-up: %v", err)
	}
}
