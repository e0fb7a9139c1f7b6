package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hullscope/hullscope/viz"
)

const longestField = 4096

// field is the text being typed. Only the control with the focus has one.
type field struct {
	owner ID
	text  []rune
	caret int
	// fresh says that the text is as it was found, and that typing replaces it.
	fresh, entered, seen bool
}

// typeInField gives the field the keys before any shortcut can take them.
func (u *Context) typeInField() {
	f := &u.field
	u.typing = u.typing && f.seen && u.focus == f.owner
	f.entered, f.seen = false, false
	if !u.typing {
		return
	}
	u.In.Strokes = slices.DeleteFunc(u.In.Strokes, func(s Stroke) bool { return f.edit(s, u.In.Typed) })
}

// edit applies a stroke, and reports whether it was the field's to use.
func (f *field) edit(s Stroke, typed rune) bool {
	types := s.Key > 0 && unicode.IsPrint(rune(s.Key))
	if s.Ctrl || f.entered {
		return false
	}
	if f.fresh && (types || s.Key == KeyBackspace || s.Key == KeyDelete) {
		f.text, f.caret = nil, 0
	}
	switch {
	case types && len(f.text) < longestField:
		char := rune(s.Key)
		if s.Shift {
			char = unicode.ToUpper(char)
		}
		f.text = slices.Insert(f.text, f.caret, cmp.Or(typed, char))
		f.caret++
	case s.Key == KeyBackspace && f.caret > 0:
		f.caret--
		fallthrough
	case s.Key == KeyDelete && f.caret < len(f.text):
		f.text = slices.Delete(f.text, f.caret, f.caret+1)
	case s.Key == KeyLeft:
		f.caret = max(0, f.caret-1)
	case s.Key == KeyRight:
		f.caret = min(len(f.text), f.caret+1)
	case s.Key == KeyHome:
		f.caret = 0
	case s.Key == KeyEnd:
		f.caret = len(f.text)
	case s.Key == KeyEnter:
		f.entered = true
	case s.Key == KeyEscape:
		return false
	}
	f.fresh = false
	return true
}

// Field edits *text as the user types, and reports whether they pressed Enter.
func (u *Context) Field(id ID, r viz.Rect, text *string, hint string) (entered bool) {
	f := &u.field
	if u.Area(id, r).Began {
		u.Focus(id)
	}
	u.Round(r, 6, u.Theme.Page)
	u.Outline(r, 6, 1, u.Theme.Border)
	focused, inner := u.Focusable(id, r), r.Inset(8, 0)
	if !focused {
		u.Text(inner, viz.Left, *text, viz.Body, u.Theme.Ink)
		if *text == "" {
			u.Text(inner, viz.Left, hint, viz.Body, u.Theme.Muted)
		}
		return false
	}
	if !u.typing || f.owner != u.scope+id {
		*f = field{owner: u.scope + id, text: []rune(*text), caret: len([]rune(*text)), fresh: true}
		u.typing = true
	}
	f.seen, *text = true, string(f.text)

	first, caretX := f.caret, 0.0
	for first > 0 && caretX+viz.Body.Advance(f.text[first-1]) < inner.W-viz.Body.Size {
		first--
		caretX += viz.Body.Advance(f.text[first])
	}
	if f.fresh {
		u.Fill(viz.R(inner.X, r.Y+5, caretX, r.H-10), u.Theme.Accent.Fade(0.25))
	}
	u.Text(inner, viz.Left, string(f.text[first:]), viz.Body, u.Theme.Ink)
	u.Fill(viz.R(inner.X+caretX, r.Y+5, 1.5, r.H-10), u.Theme.Ink)
	if f.entered {
		u.Focus("")
	}
	return f.entered
}

// Number is a field for a whole number from lo to hi. It reports a new value on Enter,
// or when the focus leaves. Text that is no such number is outlined and changes nothing.
func (u *Context) Number(id ID, r viz.Rect, value *int, lo, hi int) (changed bool) {
	text := strconv.Itoa(*value)
	left := u.field.owner == u.scope+id && u.focus != u.scope+id && !u.field.fresh
	if left {
		text, u.field = string(u.field.text), field{}
	}
	entered := u.Field(id, r, &text, "")
	n, err := strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(text))
	if err != nil || n < lo || n > hi {
		u.Outline(r, 6, 2, u.Theme.Bad)
		u.tip, u.tipAt, u.still = "A whole number from "+viz.Count(lo)+" to "+viz.Count(hi), r, tipDelay
		return false
	}
	if entered {
		u.field = field{}
	}
	changed = (entered || left) && n != *value
	if changed {
		*value = n
	}
	return changed
}
