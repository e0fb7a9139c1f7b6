package ui

import (
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// typist works one text control.
type typist struct {
	Context
	text      string
	multiline bool
	mouse     viz.Vec
	clipboard string
}

var textRoom = viz.R(0, 0, 200, 90)

func newTypist(text string, multiline bool) *typist {
	ty := &typist{text: text, multiline: multiline}
	ty.Focus("text")
	ty.frame(Input{})
	return ty
}

func (ty *typist) frame(in Input) {
	in.Mouse, in.Elapsed = ty.mouse, 10*time.Millisecond
	ty.Begin(in, viz.V(400, 400), viz.Light)
	if ty.multiline {
		ty.TextBox("text", textRoom, &ty.text, "")
	} else {
		ty.Field("text", textRoom, &ty.text, "")
	}
	ty.End()
	if ty.Clipboard.Copied != "" {
		ty.clipboard = ty.Clipboard.Copied
	}
	if ty.Clipboard.Wanted {
		ty.Paste(ty.clipboard)
	}
}

var strokeNames = map[string]Key{
	"Left": KeyLeft, "Right": KeyRight, "Up": KeyUp, "Down": KeyDown, "Home": KeyHome, "End": KeyEnd,
	"Enter": KeyEnter, "Backspace": KeyBackspace, "Delete": KeyDelete, "Space": ' ',
}

// press takes strokes such as "a", "^z" with Ctrl and "+Left" with Shift.
func (ty *typist) press(strokes string) {
	for name := range strings.FieldsSeq(strokes) {
		bare := strings.TrimLeft(name, "^+")
		key, named := strokeNames[bare]
		if !named {
			key = Key([]rune(bare)[0])
		}
		ty.frame(Input{Strokes: []Stroke{{Key: key, Ctrl: strings.Contains(name, "^"), Shift: strings.Contains(name, "+")}}})
		ty.frame(Input{})
	}
}

// drag goes through the places just after some beginnings of the first row.
func (ty *typist) drag(beginnings ...string) {
	for i, beginning := range beginnings {
		ty.mouse = viz.V(textMargin+viz.Body.Width(beginning), 10)
		ty.frame(Input{Pressed: i == 0, Down: true})
	}
	ty.frame(Input{})
}

func TestKeysEdit(t *testing.T) {
	for _, c := range []struct {
		name, text, strokes, want string
		multiline                 bool
	}{
		{"typing replaces a field", "old", "n e w", "new", false},
		{"typing adds to a box", "old", "Enter x", "old\nx", true},
		{"Shift selects", "abcd", "End +Left +Left x", "abx", false},
		{"an arrow leaves a selection at its end", "abcd", "Left x", "xabcd", false},
		{"by words", "one two three", "End ^Left ^+Left Delete ^Right !", "one three!", false},
		{"deleting a word", "one two", "End ^Backspace", "one ", false},
		{"cut and paste", "ab", "Home +Right ^x End ^v ^v", "baa", false},
		{"undo takes a word at a time", "", "a b Space c d ^z", "ab ", false},
		{"undo brings back a selection", "keep", "x ^z ^z ^z", "keep", false},
		{"redo", "", "a Space b ^z ^z ^y ^+z", "a b", false},
		{"an edit ends redo", "", "a ^z b ^y", "b", false},
		{"an accent joins its letter", "", "e \u0301 Home Right x", "éx", false},
		{"Up keeps its column past a short line", "0000\n0\n000", "Up Up x", "000x0\n0\n000", true},
		{"Home is that of a wrapped row", "a long line that will be wrapped", "Home x", "a long line that will be xwrapped", true},
		{"nothing to delete", "", "Backspace Delete Up Down", "", true},
	} {
		t.Run(c.name, func(t *testing.T) {
			ty := newTypist(c.text, c.multiline)
			ty.press(c.strokes)
			if ty.text != c.want {
				t.Errorf("the text is %q, not %q", ty.text, c.want)
			}
		})
	}
}

func TestPastedTextIsCleanedAndBounded(t *testing.T) {
	const pasted = "Erdo\u030bs\r\nand\tco\x00\n"
	for multiline, want := range map[bool]string{false: "Erdős and co", true: "Erdős\nand co\n"} {
		ty := newTypist("", multiline)
		ty.clipboard = pasted
		if ty.press("^v"); ty.text != want {
			t.Errorf("the text is %q, not %q", ty.text, want)
		}
	}
	ty := newTypist("", false)
	ty.clipboard = strings.Repeat("x", 2*longestField)
	if ty.press("^v y"); ty.text != ty.clipboard[:longestField] {
		t.Errorf("the field holds %d characters", len(ty.text))
	}
}

func TestTheMouseSelects(t *testing.T) {
	for _, multiline := range []bool{false, true} {
		ty := newTypist("one two three", multiline)
		ty.drag("on")
		ty.press("x")
		ty.drag("onxe tw")
		ty.drag("onxe tw")
		ty.press("2")
		ty.drag("onxe 2 t", "onxe 2 thre")
		if ty.press("Delete"); ty.text != "onxe 2 te" {
			t.Errorf("the text is %q", ty.text)
		}
		if ty.press("^z ^z ^z"); ty.text != "one two three" {
			t.Errorf("after clicks, undo gives %q", ty.text)
		}
	}
}

func TestTheCallerMayChangeTheText(t *testing.T) {
	ty := newTypist("first", true)
	ty.press("a")
	ty.text = "second"
	ty.frame(Input{})
	if ty.press("b"); ty.text != "secondb" {
		t.Errorf("the text is %q", ty.text)
	}
}
