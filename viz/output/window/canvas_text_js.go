package window

import (
	"syscall/js"

	"github.com/hullscope/hullscope/internal/sys/browser"
)

// composer is a text area that nobody sees. A browser runs dead keys, input methods and its on-screen
// keyboard only for such an element, so it has the focus while the app takes text.
type composer struct {
	area    js.Value
	focused bool
}

func newComposer(q *queue) *composer {
	area := browser.Document.Call("createElement", "textarea")
	for name, value := range map[string]string{
		"style":      "position: fixed; left: 0; top: 0; width: 1px; height: 1px; opacity: 0; pointer-events: none; font-size: 16px",
		"aria-label": "Text to type", "tabindex": "-1", "autocapitalize": "off", "autocomplete": "off", "spellcheck": "false",
	} {
		area.Call("setAttribute", name, value)
	}
	browser.Document.Get("body").Call("append", area)
	typeOut := func(e js.Value) {
		for _, char := range e.Get("data").String() {
			q.key(keyPress{char: char})
		}
	}
	browser.Listen(area, "compositionend", func(e js.Value) {
		typeOut(e)
		area.Set("value", "")
	})
	browser.Listen(area, "beforeinput", func(e js.Value) {
		keepFromBrowser(e) // which a composition ignores
		if e.Get("inputType").String() == "insertText" && e.Get("data").Truthy() {
			typeOut(e)
		}
	})
	c := &composer{area: area}
	browser.Listen(browser.Window, "mousedown", func(e js.Value) {
		if c.focused {
			keepFromBrowser(e) // which would take the focus away
		}
	})
	return c
}

// follow gives the area the focus while an app is typing.
func (c *composer) follow(app App) {
	typist, ok := app.(interface{ Typing() bool })
	if !ok || typist.Typing() == c.focused {
		return
	}
	c.focused = !c.focused
	if c.focused {
		c.area.Call("focus", map[string]any{"preventScroll": true})
	} else {
		c.area.Call("blur")
	}
}
