package window

import (
	"strings"
	"syscall/js"
	"time"
	"unicode"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The bits of a pointer event's buttons, and the number of the right one.
const mainButtonBit, rightButton = 1, 2

// tapSlop is how far a finger may slip, in the page's pixels, and still tap.
const tapSlop = 8

// perNotch is what a wheel event reports for one notch, when it counts in pixels, lines or pages.
var perNotch = [...]float64{100, 3, 1}

// perPinchNotch is the same for a pinch on a touchpad, which comes as a finer wheel with Ctrl.
const perPinchNotch = 18

func (c *canvas) listen(q *queue) {
	c.listenToPage(q)
	c.listenToPointers(q)
	browser.Listen(browser.Window, "keydown", func(e js.Value) { keyDown(q, e) })
	browser.Listen(browser.Window, "paste", func(e js.Value) {
		if !isField(e) {
			q.key(keyPress{char: 'v', ctrl: true})
		}
	})
	browser.Listen(c.element, "mousedown", func(e js.Value) {
		if browser.Document.Call("hasFocus").Bool() {
			keepFromBrowser(e) // which would take the focus from a field that the app has just given it to
		}
	})
	browser.Listen(c.element, "contextmenu", keepFromBrowser)
	browser.Listen(browser.Window, "dragover", keepFromBrowser)
	browser.Listen(browser.Window, "drop", func(e js.Value) {
		keepFromBrowser(e)
		Drop(browser.Files(e.Get("dataTransfer").Get("files"))...)
	})
	browser.Listen(c.element, "wheel", func(e js.Value) {
		if browser.Document.Get("documentElement").Get("classList").Call("contains", "bare").Truthy() {
			return
		}
		keepFromBrowser(e)
		unit, amount := perNotch[e.Get("deltaMode").Int()], e.Get("deltaY").Float()
		if e.Get("ctrlKey").Truthy() && max(amount, -amount) < unit/2 {
			unit = perPinchNotch
		}
		q.slide(c.place(e), -amount/unit)
	})
}

// Drop gives the app some files that came together.
func Drop(files ...browser.File) {
	var all []ui.Drop
	for _, file := range files {
		all = append(all, ui.Drop{Name: file.Name(), Open: file.Open})
	}
	if len(all) > 0 {
		events.add(ui.Input{Drop: &ui.Drop{Name: all[0].Name, Open: all[0].Open, Together: all}})
	}
}

func keepFromBrowser(e js.Value) { e.Call("preventDefault") }

func (c *canvas) place(e js.Value) viz.Vec {
	return viz.V(e.Get("offsetX").Float(), e.Get("offsetY").Float()).Mul(c.density())
}

func (c *canvas) listenToPointers(q *queue) {
	touch := touchScreen{queue: q}
	for _, kind := range []string{"pointerdown", "pointermove", "pointerup", "pointercancel", "pointerleave"} {
		browser.Listen(c.element, kind, func(e js.Value) {
			id, at := e.Get("pointerId").Int(), c.place(e)
			if kind == "pointerdown" {
				_ = browser.Try(func() { c.element.Call("setPointerCapture", id) }) // it may be up already
			}
			// The event's own time, since a busy page hears of it late.
			when := time.UnixMilli(int64(e.Get("timeStamp").Float()))
			switch {
			case e.Get("pointerType").String() != "touch":
				mouseEvent(q, kind, at, e)
			case kind == "pointerdown":
				touch.down(id, at, when)
			case kind == "pointermove":
				touch.move(id, at, tapSlop*c.density())
			default:
				touch.up(id, kind != "pointerup", when)
			}
		})
	}
	browser.Listen(c.element, "touchend", func(e js.Value) {
		if finger := e.Get("changedTouches").Index(0); touch.gesture == undecided {
			c.mirror.raiseKeyboard(viz.V(finger.Get("clientX").Float(), finger.Get("clientY").Float()))
		}
	})
}

func mouseEvent(q *queue, kind string, at viz.Vec, e js.Value) {
	if kind == "pointerleave" {
		at = nowhere
	}
	if kind != "pointercancel" {
		q.slide(at, 0)
	}
	// A drag that began outside the canvas presses nothing.
	if down := e.Get("buttons").Int()&mainButtonBit != 0; !down || kind == "pointerdown" {
		q.button(down)
	}
	if kind == "pointerdown" && e.Get("button").Int() == rightButton {
		q.add(ui.Input{RightPressed: true})
	}
}

// browserShortcuts stay the browser's with Ctrl: the address, reloading, tabs, and pasting, which comes back as an event of its own.
const browserShortcuts = "lrtwnqv123456789"

// forBrowser leaves Ctrl+L, the presenter's pointer, to the app while there is no address bar to go to.
func forBrowser(shortcut rune) bool {
	return strings.ContainsRune(browserShortcuts, shortcut) && (shortcut != 'l' || !isFullscreen())
}

func keyDown(q *queue, e js.Value) {
	// Autofill sends events with no key, and the keys of a composition are its field's.
	const composingCode = 229
	if e.Get("key").Type() != js.TypeString || e.Get("isComposing").Truthy() || e.Get("keyCode").Equal(js.ValueOf(composingCode)) {
		return
	}
	name, alt := e.Get("key").String(), e.Get("altKey").Truthy()
	press := keyPress{
		named: namedKeys[name], place: e.Get("code").String(), shift: e.Get("shiftKey").Truthy(), repeat: e.Get("repeat").Truthy(),
		// AltGr arrives as Ctrl with Alt, and types characters.
		ctrl: (e.Get("ctrlKey").Truthy() && !alt) || e.Get("metaKey").Truthy(),
	}
	if chars := []rune(name); len(chars) == 1 && unicode.IsPrint(chars[0]) {
		press.char = chars[0]
	}
	shortcut := rune(press.input().Strokes[0].Key)
	switch {
	case press.named == 0 && press.char == 0:
	case press.named == ui.KeyTab || (press.ctrl && forBrowser(shortcut)):
	case isField(e) && forField(press, shortcut, e.Get("target").Get("rows").Truthy()):
	case alt && !e.Get("ctrlKey").Truthy() && press.named != 0: // back and forward
	default:
		keepFromBrowser(e)
		q.key(press)
	}
}

// forField reports whether the browser's own field takes a press. Moving by rows is left to the app, which knows where they break.
func forField(press keyPress, shortcut rune, multiline bool) bool {
	switch press.named {
	case 0:
		return !press.ctrl || strings.ContainsRune("acxyz", shortcut)
	case ui.KeyEnter:
		return multiline && !press.ctrl
	case ui.KeyLeft, ui.KeyRight, ui.KeyBackspace, ui.KeyDelete:
		return true
	}
	return false
}
