package window

import (
	"strings"
	"unicode"

	"github.com/hullscope/hullscope/viz/ui"
)

// namedKeys goes by the names that browsers and Ebitengine share.
var namedKeys = map[string]ui.Key{
	"ArrowLeft": ui.KeyLeft, "ArrowRight": ui.KeyRight, "ArrowUp": ui.KeyUp, "ArrowDown": ui.KeyDown,
	"Home": ui.KeyHome, "End": ui.KeyEnd, "PageUp": ui.KeyPageUp, "PageDown": ui.KeyPageDown,
	"Enter": ui.KeyEnter, "NumpadEnter": ui.KeyEnter, "Escape": ui.KeyEscape, "Tab": ui.KeyTab,
	"Backspace": ui.KeyBackspace, "Delete": ui.KeyDelete, "F5": ui.KeyF5,
}

// punctuation is what a US keyboard types, without and with Shift, on keys where other alphabets have letters.
var punctuation = map[string]string{
	"BracketLeft": "[{", "BracketRight": "]}", "Semicolon": ";:", "Quote": `'"`, "Backquote": "`~",
	"Comma": ",<", "Period": ".>", "Slash": "/?", "Backslash": `\|`, "Minus": "-_", "Equal": "=+",
}

// keyPress is a press as the platform tells it.
type keyPress struct {
	// named is set for a key that types nothing, and char for any other.
	named ui.Key
	char  rune
	// place names the key by what a US keyboard has there, such as "KeyS" or "Comma". It may be empty.
	place               string
	shift, ctrl, repeat bool
}

// input separates the shortcut from the text: with Caps Lock, T is still the shortcut t, and so
// is the Russian letter on the same key.
func (k keyPress) input() ui.Input {
	if k.named != 0 {
		return ui.Input{Strokes: []ui.Stroke{{Key: k.named, Shift: k.shift, Ctrl: k.ctrl}}}
	}
	char := unicode.ToLower(k.char)
	if foreign(char) {
		char = k.onUSKeyboard()
	}
	in := ui.Input{Strokes: []ui.Stroke{{Key: ui.Key(char), Shift: k.shift && unicode.IsLetter(char), Ctrl: k.ctrl}}}
	if !k.ctrl {
		in.Typed = k.char
	}
	return in
}

// foreign reports whether char belongs to an alphabet that no shortcut is in.
func foreign(char rune) bool {
	return (unicode.IsLetter(char) || unicode.IsMark(char)) && !unicode.Is(unicode.Latin, char)
}

func (k keyPress) onUSKeyboard() rune {
	letter, pair := strings.TrimPrefix(k.place, "Key"), punctuation[k.place]
	switch {
	case len(letter) == 1:
		return unicode.ToLower(rune(letter[0]))
	case pair != "" && k.shift:
		return rune(pair[1])
	case pair != "":
		return rune(pair[0])
	}
	return unicode.ToLower(k.char)
}
