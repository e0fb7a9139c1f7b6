// Package window shows an app: on the desktop through Ebitengine, of which it is the only importer,
// and in a browser on a plain canvas. It is part of the app.
//
// Either one turns its events into a queue of inputs, and copies finished pixels to the screen.
// What lies between is the same for both, and is tested with neither.
package window

import (
	"errors"
	"image"
	"time"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

// App is what the window shows. Its methods are never called at the same time.
type App interface {
	// Scale is the points to a layout pixel, in a window of the given size. A dense screen has several pixels to a point.
	Scale(points image.Point) float64
	// Frame applies the input and returns the picture, which lasts until the next call.
	// Unless it asks for another, it is not called again until the user does something, or [Wake].
	Frame(in ui.Input, size viz.Vec) (shapes []viz.Shape, again bool)
	Fullscreen() bool
	// Done reports whether the window should close.
	Done() bool
}

// ErrNoDisplay is why [Run] fails where no window can open.
var ErrNoDisplay = errors.New("the window needs a display")

const title = "hullscope"

// events is the process's one queue, as it has one window.
var events = &queue{arrived: wakeLoop}

// Wake asks for a frame. Any goroutine may call it.
func Wake() { events.add(ui.Input{}) }

// animator feeds a queue to an app, and keeps its picture.
type animator struct {
	app     App
	queue   *queue
	painter raster.Painter
	size    image.Point
	last    time.Time
	again   bool
	// given is the last frame's input, in device pixels.
	given ui.Input
	// settling says that a key or a button acted in it.
	settling bool
	scale    float64
}

// catchUp is how long waiting presses may put off the next picture.
const catchUp = 30 * time.Millisecond

// due reports whether a window of the given size needs a new picture.
func (a *animator) due(size image.Point) bool { return a.again || size != a.size || !a.queue.empty() }

// advance gives the app the waiting inputs, a frame each, paints the last, and returns the part that changed.
func (a *animator) advance(size image.Point, density float64) image.Rectangle {
	shapes := a.hear(size, density)
	return a.painter.Paint(shapes, size, a.scale)
}

// hear is [animator.advance] without the painting.
func (a *animator) hear(size image.Point, density float64) []viz.Shape {
	a.size = size
	points := image.Pt(max(1, int(float64(size.X)/density)), max(1, int(float64(size.Y)/density)))
	for start := time.Now(); ; {
		a.scale = a.app.Scale(points) * density
		shapes := a.frame(a.scale)
		if a.queue.empty() || a.app.Done() || time.Since(start) > catchUp {
			return shapes
		}
	}
}

func (a *animator) frame(scale float64) (shapes []viz.Shape) {
	// A press may bring up a control, which has to be drawn once before it can take the next press.
	in := ui.Input{Mouse: a.given.Mouse, Down: a.given.Down}
	if !a.settling && !a.queue.empty() {
		in = a.queue.take()
	}
	a.given, a.settling = in, len(in.Strokes) > 0 || in.Down != a.given.Down || in.Request != nil
	in.Mouse = in.Mouse.Mul(1 / scale)
	now := time.Now()
	if a.again {
		in.Elapsed = now.Sub(a.last)
	}
	a.last = now
	shapes, a.again = a.app.Frame(in, viz.V(float64(a.size.X)/scale, float64(a.size.Y)/scale))
	return shapes
}

// rows appends the pixels of part of an image, row after row.
func rows(pixels []byte, img *image.RGBA, part image.Rectangle) []byte {
	for y := part.Min.Y; y < part.Max.Y; y++ {
		pixels = append(pixels, img.Pix[img.PixOffset(part.Min.X, y):][:4*part.Dx()]...)
	}
	return pixels
}
