//go:build linux

package e2e

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"image"
	"image/color"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"github.com/hullscope/hullscope/internal/cli"
	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/viz"
)

// TestMain lets the test binary stand in for hullscope, which saves building it again.
func TestMain(m *testing.M) {
	switch {
	case slices.Contains(os.Args, probeFlag):
		os.Exit(runProbe())
	case os.Getenv("HULLSCOPE_AS_MAIN") != "":
		os.Exit(cli.Main(os.Args[1:]))
	}
	os.Exit(m.Run())
}

// desktop is a virtual display of the test's own.
type desktop struct {
	t testing.TB
	// log takes what the programs write to standard error.
	log                io.Writer
	dir, self, display string
	env                []string
	x                  *xgb.Conn
	// window is the last that was opened.
	window xproto.Window
}

func newDesktop(t testing.TB) *desktop {
	t.Helper()
	return newDesktopUnder(t, "openbox", "1920x1080")
}

func newDesktopUnder(t testing.TB, manager, size string) *desktop {
	t.Helper()
	needs.Program(t, manager)
	needs.Program(t, "Xvfb")
	needs.Program(t, "xdotool")
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	d := &desktop{t: t, log: t.Output(), dir: t.TempDir(), self: self}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", size+"x24", "-noreset", "-nolisten", "tcp", "-nocursor", "-fbdir", d.dir)
	out, err := server.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	d.start(server)
	number, err := bufio.NewReader(out).ReadString('\n')
	if err != nil {
		t.Fatalf("Xvfb gave no display: %v", err)
	}
	d.display = ":" + strings.TrimSpace(number)
	d.env = append(os.Environ(), "DISPLAY="+d.display, "XDG_CONFIG_HOME="+d.dir, "HULLSCOPE_AS_MAIN=1",
		"XDG_CACHE_HOME="+d.dir, "GSETTINGS_BACKEND=memory", "DBUS_SESSION_BUS_ADDRESS=disabled:", "SESSION_MANAGER=")
	xgb.Logger.SetOutput(io.Discard)
	d.x, err = xgb.NewConnDisplay(d.display)
	d.must(err)
	t.Cleanup(d.x.Close)
	d.start(exec.Command(manager))
	d.until(manager, func() bool {
		mark, err := xproto.GetProperty(d.x, false, d.root(), d.atom("_NET_SUPPORTING_WM_CHECK"), xproto.AtomWindow, 0, 1).Reply()
		return err == nil && mark.ValueLen > 0
	})
	return d
}

func (d *desktop) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desktop) root() xproto.Window { return xproto.Setup(d.x).DefaultScreen(d.x).Root }

func (d *desktop) atom(name string) xproto.Atom {
	d.t.Helper()
	reply, err := xproto.InternAtom(d.x, false, uint16(len(name)), name).Reply()
	d.must(err)
	return reply.Atom
}

// place is where the window is on the screen, without its frame.
func (d *desktop) place() image.Rectangle {
	d.t.Helper()
	corner, err := xproto.TranslateCoordinates(d.x, d.window, d.root(), 0, 0).Reply()
	d.must(err)
	size, err := xproto.GetGeometry(d.x, xproto.Drawable(d.window)).Reply()
	d.must(err)
	return image.Rect(0, 0, int(size.Width), int(size.Height)).Add(image.Pt(int(corner.DstX), int(corner.DstY)))
}

// point moves the mouse to a place in the window.
func (d *desktop) point(at viz.Vec) {
	d.t.Helper()
	corner := d.place().Min
	d.run("xdotool", "mousemove", strconv.Itoa(corner.X+int(at.X)), strconv.Itoa(corner.Y+int(at.Y)))
}

func (d *desktop) start(cmd *exec.Cmd) {
	d.t.Helper()
	cmd.Env, cmd.Dir, cmd.Stderr = d.env, d.dir, d.log
	if err := cmd.Start(); err != nil {
		d.t.Fatal(err)
	}
	d.t.Cleanup(func() {
		_ = cmd.Process.Signal(syscall.SIGTERM) // it may have ended already
		_ = cmd.Wait()
	})
}

// open starts the test binary with some arguments, and waits until its window has the keyboard.
func (d *desktop) open(args ...string) (cmd *exec.Cmd, window string) {
	d.t.Helper()
	cmd = exec.Command(d.self, args...)
	d.start(cmd)
	window = d.run("timeout", "60", "xdotool", "search", "--sync", "--onlyvisible", "--all", "--pid", strconv.Itoa(cmd.Process.Pid), "--name", "^hullscope$")
	id, err := strconv.ParseUint(window, 10, 32)
	d.must(err)
	d.window = xproto.Window(id)
	d.run("timeout", "60", "xdotool", "windowactivate", "--sync", window)
	d.point(viz.V(600, 20))
	return cmd, window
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

// screen reads part of the window from the frame buffer, which Xvfb keeps in a file in X Window Dump form.
func (d *desktop) screen(part image.Rectangle) *image.RGBA {
	d.t.Helper()
	dump, err := os.ReadFile(filepath.Join(d.dir, "Xvfb_screen0"))
	if err != nil {
		d.t.Fatal(err)
	}
	field := func(i int) int { return int(binary.BigEndian.Uint32(dump[4*i:])) }
	pixels, stride, img := dump[field(0)+12*field(19):], field(12), image.NewRGBA(part)
	corner := d.place().Min
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			if at := (corner.Y+y)*stride + 4*(corner.X+x); at >= 0 && at+4 <= len(pixels) {
				img.SetRGBA(x, y, color.RGBA{R: pixels[at+2], G: pixels[at+1], B: pixels[at], A: 255})
			}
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
