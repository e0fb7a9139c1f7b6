// Package window shows an app in a desktop window. It is the only importer of
// Ebitengine, and is part of the app.
package window

import (
	"errors"
	"fmt"
	"image"
	"os"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

// App is what the window shows.
type App interface {
	// Scale is the device pixels to a layout pixel, in a window of the given size.
	Scale(pixels image.Point) float64
	// Frame applies the input and returns the picture, which lasts until the next call.
	// Unless it asks for another, it is not called again until the user does something.
	Frame(in ui.Input, size viz.Vec) (shapes []viz.Shape, again bool)
	Fullscreen() bool
	// Done reports whether the window should close.
	Done() bool
}

// ErrNoDisplay is why [Run] fails where no window can open.
var ErrNoDisplay = errors.New("the window needs a display")

// Available reports whether a display is configured.
func Available() bool {
	switch runtime.GOOS {
	case "windows", "darwin", "js":
		return true
	}
	return os.Getenv("DISPLAY") != ""
}

// Run shows app until it is done.
func Run(app App) error {
	if !Available() {
		return ErrNoDisplay
	}
	ebiten.SetWindowTitle("hullscope")
	ebiten.SetWindowSize(1280, 720)
	ebiten.SetWindowSizeLimits(640, 360, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{app: app, last: time.Now(), logFPS: os.Getenv("HULLSCOPE_FPS") != ""}
	err := ebiten.RunGame(g)
	if err != nil && g.painter.Image() == nil {
		return fmt.Errorf("%w, and none could be opened (%w)", ErrNoDisplay, err)
	}
	return err
}

type game struct {
	app                App
	keys               keyboard
	painter            raster.Painter
	size               image.Point
	mouse              viz.Vec
	last, lastFrame    time.Time
	idle, dozing, full bool
	changed            image.Rectangle
	screen             *ebiten.Image
	scratch            []byte
	logFPS             bool
	frames             int
	countedFrom        time.Time
}

func (g *game) Layout(w, h int) (int, int) {
	density := ebiten.Monitor().DeviceScaleFactor()
	if size := image.Pt(max(1, int(float64(w)*density)), max(1, int(float64(h)*density))); size != g.size {
		g.size, g.idle = size, false
	}
	return g.size.X, g.size.Y
}

func (g *game) Update() error {
	scale, now := g.app.Scale(g.size), time.Now()
	in := g.input(scale, now)
	in.Elapsed, g.last = now.Sub(g.last), now
	if g.idle && !in.Active() && in.Mouse == g.mouse {
		g.doze(now.Sub(g.lastFrame) > dozeAfter)
		return nil
	}
	if g.dozing {
		in.Elapsed = 0
	}
	g.doze(false)
	g.lastFrame = now
	shapes, again := g.app.Frame(in, viz.V(float64(g.size.X)/scale, float64(g.size.Y)/scale))
	g.mouse, g.idle = in.Mouse, !again
	g.changed = g.changed.Union(g.painter.Paint(shapes, g.size, scale))
	g.countFrame(now)
	if full := g.app.Fullscreen(); full != g.full {
		g.full = full
		ebiten.SetFullscreen(full)
	}
	if g.app.Done() {
		return ebiten.Termination
	}
	return nil
}

// dozeAfter outlasts the delay before a held key repeats.
const dozeAfter = 2 * repeatDelay

// doze makes Ebitengine wait for input. Its successor to this mode still polls 60 times a second.
//
//nolint:staticcheck // see above
func (g *game) doze(on bool) {
	if on == g.dozing {
		return
	}
	g.dozing = on
	if on {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	} else {
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
	}
}

// Draw uploads what changed. Ebitengine presents nothing while the screen is untouched.
func (g *game) Draw(screen *ebiten.Image) {
	img := g.painter.Image()
	if img == nil || img.Rect != screen.Bounds() {
		return
	}
	if screen != g.screen {
		g.screen, g.changed = screen, img.Rect
	}
	r := g.changed.Intersect(img.Rect)
	if r.Empty() {
		return
	}
	g.scratch, g.changed = g.scratch[:0], image.Rectangle{}
	for y := r.Min.Y; y < r.Max.Y; y++ {
		g.scratch = append(g.scratch, img.Pix[img.PixOffset(r.Min.X, y):][:4*r.Dx()]...)
	}
	if part, ok := screen.SubImage(r).(*ebiten.Image); ok {
		part.WritePixels(g.scratch)
	}
}

// DrawFinalScreen copies pixel for pixel, which costs software OpenGL far less than the default filter.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, place ebiten.GeoM) {
	screen.DrawImage(offscreen, &ebiten.DrawImageOptions{GeoM: place, Blend: ebiten.BlendCopy})
}

func (g *game) countFrame(now time.Time) {
	if !g.logFPS {
		return
	}
	g.frames++
	if took := now.Sub(g.countedFrom); took >= time.Second {
		if took < 2*time.Second {
			fmt.Fprintf(os.Stderr, "%.1f frames a second\n", float64(g.frames)/took.Seconds())
		}
		g.frames, g.countedFrom = 0, now
	}
}
