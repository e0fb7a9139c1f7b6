//go:build js

package browser

import (
	"errors"
	"syscall/js"
)

var errNoClipboard = errors.New("the browser keeps this page from the clipboard")

// Clipboard is the user's. A browser lets a page use it only within an event of the user's.
type Clipboard struct {
	// pasted is the text of a paste that the user has just made. Any other reading needs their permission.
	pasted string
	// copying is the text for the copy event that is under way.
	copying string
}

// NewClipboard must be called before anything else listens to keys.
func NewClipboard() *Clipboard {
	c := new(Clipboard)
	Listen(Window, "paste", func(e js.Value) { c.pasted = e.Get("clipboardData").Call("getData", "text").String() })
	// A paste that nothing took must not be taken later, when the clipboard may hold something else.
	for _, kind := range []string{"keydown", "pointerdown", "blur"} {
		Listen(Window, kind, func(js.Value) { c.pasted = "" })
	}
	Listen(Window, "copy", func(e js.Value) {
		if c.copying != "" {
			e.Get("clipboardData").Call("setData", "text/plain", c.copying)
			e.Call("preventDefault")
			c.copying = ""
		}
	})
	return c
}

func clipboard() js.Value { return Window.Get("navigator").Get("clipboard") }

// Copy tries the old way first, which also works in a frame and over plain HTTP.
func (c *Clipboard) Copy(text string) error {
	c.copying = text
	copied := Document.Call("execCommand", "copy").Truthy() && c.copying == ""
	c.copying = ""
	if copied {
		return nil
	}
	if clipboard().Truthy() {
		if _, err := Await(clipboard().Call("writeText", text)); err == nil {
			return nil
		}
	}
	return errNoClipboard
}

// Paste may wait for the user to allow it.
func (c *Clipboard) Paste() (string, error) {
	if text := c.pasted; text != "" {
		c.pasted = ""
		return text, nil
	}
	if clipboard().Truthy() && clipboard().Get("readText").Truthy() {
		if text, err := Await(clipboard().Call("readText")); err == nil {
			return text.String(), nil
		}
	}
	return "", errNoClipboard
}
