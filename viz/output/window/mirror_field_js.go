package window

import (
	"syscall/js"
	"unicode/utf16"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// A browser runs dead keys, input methods and its on-screen keyboard only for a field of its own.
// So the mirror's fields do the typing, with the clipboard and undo, and the app is sent what they hold.

func (m *mirror) listenToFields() {
	send := func(js.Value) {
		if n := m.focused; n != nil && n.element.Role == ui.AField && n.draft() != n.element.Draft {
			n.element.Draft = n.draft()
			m.request(n, ui.Request{Draft: new(n.draft())})
		}
	}
	browser.Listen(m.root, "input", send)
	browser.Listen(m.root, "keyup", send)
	browser.Listen(browser.Document, "selectionchange", send)
	for kind, composing := range map[string]bool{"compositionstart": true, "compositionend": false} {
		browser.Listen(m.root, kind, func(e js.Value) {
			if n := m.nodeOf(e); n != nil {
				n.composing = composing
			}
		})
	}
}

// raiseKeyboard focuses the field at a tapped place afresh. A phone shows its keyboard only for a focus given within the tap.
func (m *mirror) raiseKeyboard(at viz.Vec) {
	for _, n := range m.order {
		if n.element.Role == ui.AField && n.element.Rect.Has(at) {
			m.moving = true
			n.Call("blur")
			n.Call("focus")
			m.moving = false
		}
	}
}

// isField reports whether an event is for one of the mirror's fields.
func isField(event js.Value) bool {
	return event.Get("target").Get("selectionStart").Type() == js.TypeNumber
}

// The browser counts in UTF-16, and the app in characters.

func (n *node) draft() ui.Draft {
	d := ui.Draft{Text: n.Get("value").String()}
	units := utf16.Encode([]rune(d.Text))
	index := func(end string) int { return len(utf16.Decode(units[:min(len(units), n.Get(end).Int())])) }
	d.Anchor, d.Caret = index("selectionStart"), index("selectionEnd")
	if d.Anchor != d.Caret && n.Get("selectionDirection").String() == "backward" {
		d.Anchor, d.Caret = d.Caret, d.Anchor
	}
	return d
}

func (n *node) setDraft(d ui.Draft) {
	if n.Get("value").String() != d.Text {
		n.Set("value", d.Text)
	}
	// In WebKit, to select is also to take the focus.
	if !n.element.Focused {
		return
	}
	offset := func(index int) int { return len(utf16.Encode([]rune(d.Text)[:index])) }
	direction := "forward"
	if d.Caret < d.Anchor {
		direction = "backward"
	}
	n.Call("setSelectionRange", offset(min(d.Anchor, d.Caret)), offset(max(d.Anchor, d.Caret)), direction)
}
