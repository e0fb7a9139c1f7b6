//go:build !js

package window

import (
	"fmt"
	"image"
	"math"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/hullscope/hullscope/viz/ui"
)

// Available reports whether a display is configured.
func Available() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" || os.Getenv("DISPLAY") != ""
}

// Run shows app until it is done.
func Run(app App) error {
	if !Available() {
		return ErrNoDisplay
	}
	defer forwardSignals(events)()
	ebiten.SetWindowTitle(title)
	ebiten.SetWindowSize(firstWidth, firstHeight)
	ebiten.SetWindowSizeLimits(360, 360, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	fitScreen()
	ebiten.SetWindowClosingHandled(true)
	ebiten.SetScreenClearedEveryFrame(false)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	g := &game{animator: animator{app: app, queue: events}, logFPS: os.Getenv("HULLSCOPE_FPS") != ""}
	err := ebiten.RunGame(g)
	if err != nil && g.picture == nil {
		return fmt.Errorf("%w, and none could be opened (%w)", ErrNoDisplay, err)
	}
	return err
}

const firstWidth, firstHeight = 1280, 720

// fitScreen maximises the window on a small screen, since only the system knows how much its title bar and panels take.
func fitScreen() {
	const mostFurniture = 100
	if monitor := ebiten.Monitor(); monitor != nil {
		if w, h := monitor.Size(); w <= firstWidth || h < firstHeight+mostFurniture {
			ebiten.MaximizeWindow()
		}
	}
}

// dozing says that Ebitengine waits for an event before each tick.
var dozing atomic.Bool

func wakeLoop() {
	if dozing.Load() {
		ebiten.ScheduleFrame() //nolint:staticcheck // it goes with the mode that doze sets
	}
}

// doze makes Ebitengine wait for input. Its successor to this mode still polls 60 times a second.
//
//nolint:staticcheck // see above
func doze(on bool) {
	switch {
	case dozing.Swap(on) == on:
	case on:
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOffMinimum)
	default:
		ebiten.SetFPSMode(ebiten.FPSModeVsyncOn)
	}
}

const (
	// dozeAfter outlasts the delay before a held key repeats.
	dozeAfter = 2 * repeatDelay
	// patience is how long a tick waits for the app. Ebitengine merges the presses within a tick,
	// so a slow frame goes on by itself while the ticks keep reading the input.
	patience = 20 * time.Millisecond
	// refreshEvery is how often an unchanged picture is shown again while the window is awake.
	refreshEvery = 250 * time.Millisecond
)

// game is the window as Ebitengine sees it.
type game struct {
	animator animator
	devices  devices
	size     image.Point
	// painted is not nil while the animator is at work, and will bring the part that changed.
	painted chan image.Rectangle

	picture         *ebiten.Image
	scratch         []byte
	finished, shown time.Time
	// wantFull is what the app last asked for, and isFull what the window last was.
	wantFull, isFull bool

	logFPS      bool
	frames      int
	countedFrom time.Time
}

// Layout is unused, since Ebitengine prefers LayoutF.
func (g *game) Layout(w, h int) (int, int) { return w, h }

// LayoutF counts the window's own pixels. At a density such as 1.25, its size in points is no whole number.
func (g *game) LayoutF(w, h float64) (float64, float64) {
	density := ebiten.Monitor().DeviceScaleFactor()
	g.size = image.Pt(max(1, int(math.Round(w*density))), max(1, int(math.Round(h*density))))
	return float64(g.size.X), float64(g.size.Y)
}

func (g *game) Update() error {
	g.devices.poll(events)
	if g.painted == nil && !g.animator.due(g.size) {
		doze(time.Since(g.finished) > dozeAfter)
		if !events.empty() {
			wakeLoop() // it came just before the doze
		}
		return nil
	}
	doze(false)
	if g.painted == nil {
		painted, size, density := make(chan image.Rectangle, 1), g.size, ebiten.Monitor().DeviceScaleFactor()
		g.painted = painted
		go func() { painted <- g.animator.advance(size, density) }()
	}
	select {
	case changed := <-g.painted:
		g.painted, g.finished = nil, time.Now()
		g.upload(changed)
		g.countFrame()
		g.followFullscreen()
		if g.animator.app.Done() {
			return ebiten.Termination
		}
	case <-time.After(patience):
	}
	return nil
}

func (g *game) followFullscreen() {
	if g.wantFull {
		wasFull := g.isFull
		g.isFull = ebiten.IsFullscreen()
		if wasFull && !g.isFull {
			events.add(ui.Input{LeftFullscreen: true})
		}
	}
	if g.animator.app.Fullscreen() != g.wantFull {
		g.wantFull, g.isFull = !g.wantFull, false
		ebiten.SetFullscreen(g.wantFull)
	}
}

func (g *game) upload(changed image.Rectangle) {
	img := g.animator.painter.Image()
	if g.picture == nil || g.picture.Bounds() != img.Rect {
		if g.picture != nil {
			g.picture.Deallocate()
		}
		g.picture, changed = ebiten.NewImageWithOptions(img.Rect, &ebiten.NewImageOptions{Unmanaged: true}), img.Rect
	}
	if part, ok := g.picture.SubImage(changed).(*ebiten.Image); ok && !changed.Empty() {
		g.scratch = rows(g.scratch[:0], img, changed)
		part.WritePixels(g.scratch)
		g.shown = time.Time{}
	}
}

// Draw only decides whether the picture is shown, as Ebitengine shows nothing while its own screen
// is untouched. It does not tell when the window is uncovered, which on X11 leaves a hole. But that
// ends a doze as any event does, so the picture is shown on each tick of a doze, and now and then otherwise.
func (g *game) Draw(screen *ebiten.Image) {
	if g.picture == nil || (!dozing.Load() && time.Since(g.shown) < refreshEvery) {
		return
	}
	g.shown = time.Now()
	if corner, ok := screen.SubImage(image.Rect(0, 0, 1, 1)).(*ebiten.Image); ok {
		corner.Clear()
	}
}

// DrawFinalScreen copies pixel for pixel, which costs software OpenGL far less than the default filter.
// Only during a resize do the sizes differ.
func (g *game) DrawFinalScreen(screen ebiten.FinalScreen, _ *ebiten.Image, _ ebiten.GeoM) {
	if g.picture == nil {
		return
	}
	from, to := g.picture.Bounds().Size(), screen.Bounds().Size()
	options := &ebiten.DrawImageOptions{Blend: ebiten.BlendCopy}
	options.GeoM.Scale(float64(to.X)/float64(from.X), float64(to.Y)/float64(from.Y))
	screen.DrawImage(g.picture, options)
}

func (g *game) countFrame() {
	if !g.logFPS {
		return
	}
	g.frames++
	if took := time.Since(g.countedFrom); took >= time.Second {
		if took < 2*time.Second {
			fmt.Fprintf(os.Stderr, "%.1f frames a second\n", float64(g.frames)/took.Seconds())
		}
		g.frames, g.countedFrom = 0, time.Now()
	}
}
