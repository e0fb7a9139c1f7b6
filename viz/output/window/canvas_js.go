package window

import (
	"fmt"
	"image"
	"math"
	"syscall/js"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/viz/ui"
)

// Ebitengine runs in a browser too, but all that it would do here is copy finished pixels, for which
// it needs WebGL. A plain canvas takes them as they are, and its events come whole and in order.

// Available reports whether there is a page to draw on.
func Available() bool { return browser.Document.Truthy() }

var woken = make(chan struct{}, 1)

func wakeLoop() {
	select {
	case woken <- struct{}{}:
	default:
	}
}

// Run shows app on the page's canvas until it is done. After the first picture, the canvas has the class "drawn".
// While the document has the class "bare", the wheel is left to the browser.
func Run(app App) error {
	if !Available() {
		return ErrNoDisplay
	}
	c := &canvas{element: browser.Document.Call("querySelector", "canvas")}
	if c.element.Truthy() {
		c.context = c.element.Call("getContext", "2d", map[string]any{"alpha": false})
	}
	if !c.context.Truthy() {
		return fmt.Errorf("%w, and this page has no canvas to draw on", ErrNoDisplay)
	}
	c.mirror = newMirror(events)
	c.listen(events)
	refreshed := make(chan struct{}, 1)
	refresh := js.FuncOf(func(js.Value, []js.Value) any {
		refreshed <- struct{}{}
		return nil
	})
	a := animator{app: app, queue: events}
	a.painter.Unbroken = true // or a press during a pause would be heard only after its event
	for !app.Done() {
		for !a.due(c.size()) && !c.lost {
			<-woken
		}
		browser.Window.Call("requestAnimationFrame", refresh)
		for waiting := true; waiting; {
			c.hearPresses(&a)
			select {
			case <-woken:
			case <-refreshed:
				waiting = false
			}
		}
		changed := a.advance(c.size(), c.density())
		c.show(a.painter.Image(), changed)
		c.followFullscreen(app.Fullscreen())
		if readable, ok := app.(Readable); ok {
			c.mirror.show(readable.Elements(), a.scale/c.density())
		}
	}
	return nil
}

// hearPresses lets the app act at once, and not when the browser next paints. Go returns from an event's handler only
// when every goroutine waits, so this runs within the user's event, outside which WebKit refuses the picker and the clipboard.
func (c *canvas) hearPresses(a *animator) {
	for a.queue.urgent() && !a.app.Done() {
		a.hear(c.size(), c.density())
		c.followFullscreen(a.app.Fullscreen())
	}
}

// urgent reports whether more than a move of the mouse or the wheel is waiting.
func (q *queue) urgent() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return len(q.waiting) > 1 || (len(q.waiting) == 1 && !q.sliding)
}

type canvas struct {
	element, context js.Value
	mirror           *mirror
	shown            image.Point
	scratch          []byte
	// lost says that the browser threw the pixels away.
	lost, wantFull bool
}

// mostPixels bounds the work of a frame on a very dense screen.
const mostPixels = 2880 * 1800

// density is the canvas's pixels to one of the page's.
func (c *canvas) density() float64 {
	area := c.element.Get("clientWidth").Float() * c.element.Get("clientHeight").Float()
	return min(browser.Window.Get("devicePixelRatio").Float(), max(1, math.Sqrt(mostPixels/area)))
}

func (c *canvas) size() image.Point {
	density := c.density()
	pixels := func(side string) int { return max(1, int(math.Round(c.element.Get(side).Float()*density))) }
	return image.Pt(pixels("clientWidth"), pixels("clientHeight"))
}

func (c *canvas) show(img *image.RGBA, changed image.Rectangle) {
	if c.shown != img.Rect.Max || c.lost {
		c.shown, c.lost, changed = img.Rect.Max, false, img.Rect
		c.element.Set("width", c.shown.X)
		c.element.Set("height", c.shown.Y)
		c.element.Get("classList").Call("add", "drawn")
	}
	if changed.Empty() {
		return
	}
	c.scratch = rows(c.scratch[:0], img, changed)
	part := c.context.Call("createImageData", changed.Dx(), changed.Dy())
	js.CopyBytesToJS(part.Get("data"), c.scratch)
	c.context.Call("putImageData", part, changed.Min.X, changed.Min.Y)
}

func isFullscreen() bool { return browser.Document.Get("fullscreenElement").Truthy() }

// followFullscreen asks the browser. Where it refuses, as in an iframe or on a phone, the app presents within the page.
func (c *canvas) followFullscreen(want bool) {
	if want == c.wantFull {
		return
	}
	c.wantFull = want
	var request js.Value
	switch {
	case want && browser.Document.Get("fullscreenEnabled").Truthy():
		request = browser.Document.Get("documentElement").Call("requestFullscreen")
	case !want && isFullscreen():
		request = browser.Document.Call("exitFullscreen")
	default:
		return
	}
	go browser.Await(request) //nolint:errcheck // see above
}

func (c *canvas) listenToPage(q *queue) {
	browser.Listen(browser.Window, "resize", func(js.Value) { wakeLoop() })
	browser.Listen(c.element, "contextrestored", func(js.Value) {
		c.lost = true
		wakeLoop()
	})
	browser.Listen(browser.Document, "fullscreenchange", func(js.Value) {
		if c.wantFull && !isFullscreen() {
			q.add(ui.Input{LeftFullscreen: true})
		}
	})
}
