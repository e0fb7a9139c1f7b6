package ui

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	// longestField and longestBox are in characters.
	longestField, longestBox = 4096, 20_000
	mostUndone               = 200
)

// editor is the text being typed, in a field or in a box. Only the control with the focus has one.
type editor struct {
	owner ID
	draft
	undo, redo []draft
	// joins says that the last edit typed part of a word, which the next letter is undone with.
	joins bool
	// multiline lets Enter start a line. Otherwise it sets entered.
	multiline, entered bool
	// rows are the text as it is broken to a width of room.
	rows []stretch
	room float64
	// goal is the x that Up and Down aim for, or noGoal.
	goal float64
	// first is the index from which a field shows its text.
	first int
	// given and returned are the text as the control last got it and left it, and seen says that this was in the last frame.
	given, returned string
	seen            bool
}

// draft is a text, and the selection from anchor to caret.
type draft struct {
	text          []rune
	anchor, caret int
}

// stretch is the characters from one index up to another.
type stretch struct{ from, to int }

const noGoal = -1

// Clipboard is what a frame's text controls ask of the system's clipboard. The answer to Wanted is [Context.Paste].
type Clipboard struct {
	Copied string
	Wanted bool
}

// Paste types a text into the control that has the keyboard, if it takes text.
func (u *Context) Paste(text string) {
	if u.typing {
		u.editor.replace(text, false)
	}
}

// Typing reports whether a control that takes text has the keyboard.
func (u *Context) Typing() bool { return u.typing }

// typeInEditor gives the editor the keys before any shortcut can take them.
func (u *Context) typeInEditor() {
	e := &u.editor
	u.typing = u.typing && e.seen && u.focus == e.owner
	e.entered, e.seen, u.Clipboard = false, false, Clipboard{}
	if !u.typing {
		return
	}
	u.In.Strokes = slices.DeleteFunc(u.In.Strokes, func(s Stroke) bool {
		e.wrap(e.room)
		return !e.entered && (e.move(s) || e.command(s, &u.Clipboard) || e.edit(s, u.In.Typed))
	})
}

func (d draft) selection() stretch { return stretch{min(d.anchor, d.caret), max(d.anchor, d.caret)} }

func (e *editor) choose(s stretch) { e.anchor, e.caret, e.goal, e.joins = s.from, s.to, noGoal, false }

// replace puts a text in place of the selection. If it joins the last edit, one undo takes back both.
func (e *editor) replace(text string, joins bool) {
	chosen, room := e.selection(), longestField
	if e.multiline {
		room = longestBox
	}
	added := []rune(e.cleaned(text))
	added = added[:max(0, min(len(added), room-len(e.text)+chosen.to-chosen.from))]
	if len(added) == 0 && chosen.from == chosen.to {
		return
	}
	if !joins || !e.joins {
		e.undo = append(e.undo[max(0, len(e.undo)-mostUndone):], e.draft)
	}
	before := slices.Clone(e.text[:chosen.from])
	if last := len(before) - 1; last >= 0 && len(added) > 0 && unicode.IsMark(added[0]) {
		before, added = before[:last], slices.Insert(added, 0, before[last])
	}
	// A letter and its accent become one character, which is how the fonts have them.
	before = append(before, []rune(norm.NFC.String(string(added)))...)
	e.text, e.redo = append(before, e.text[chosen.to:]...), nil
	e.choose(stretch{len(before), len(before)})
	e.joins = joins && text != " "
}

// cleaned leaves out what cannot be shown, and in a field turns the ends of lines into spaces.
func (e *editor) cleaned(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	if !e.multiline {
		text = strings.Trim(text, "\n")
	}
	return strings.Map(func(char rune) rune {
		switch {
		case unicode.IsGraphic(char), char == '\n' && e.multiline:
			return char
		case unicode.IsSpace(char):
			return ' '
		}
		return -1
	}, text)
}

// edit applies a stroke that types or deletes, and reports whether it was one.
func (e *editor) edit(s Stroke, typed rune) bool {
	switch {
	case s.Key == KeyBackspace || s.Key == KeyDelete:
		if e.anchor == e.caret {
			e.anchor = e.beside(s.Key == KeyDelete, s.Ctrl)
		}
		e.replace("", false)
	case s.Ctrl:
		return false
	case s.Key == KeyEnter && e.multiline:
		e.replace("\n", false)
	case s.Key == KeyEnter:
		e.entered = true
	case s.Key > 0 && unicode.IsGraphic(rune(s.Key)):
		char := rune(s.Key)
		if s.Shift {
			char = unicode.ToUpper(char)
		}
		e.replace(string(cmp.Or(typed, char)), true)
	default:
		return false
	}
	return true
}

// command applies a stroke that selects all, uses the clipboard or undoes, and reports whether it was one.
func (e *editor) command(s Stroke, clipboard *Clipboard) bool {
	chosen := e.selection()
	switch s {
	case Ctrl('a'):
		e.choose(stretch{0, len(e.text)})
	case Ctrl('c'):
		clipboard.Copied = string(e.text[chosen.from:chosen.to])
	case Ctrl('x'):
		clipboard.Copied = string(e.text[chosen.from:chosen.to])
		e.replace("", false)
	case Ctrl('v'):
		clipboard.Wanted = true
	case Ctrl('z'):
		e.shift(&e.undo, &e.redo)
	case Ctrl('y'), Stroke{Key: 'z', Ctrl: true, Shift: true}:
		e.shift(&e.redo, &e.undo)
	default:
		return false
	}
	return true
}

func (e *editor) shift(from, to *[]draft) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.draft)
		e.draft, e.joins = (*from)[last], false
		*from = (*from)[:last]
	}
}

// move applies a stroke that moves the caret, and reports whether it was one. With Shift it selects.
func (e *editor) move(s Stroke) bool {
	chosen, goal, to := e.selection(), float64(noGoal), 0
	collapses := chosen.from != chosen.to && !s.Shift && !s.Ctrl
	switch {
	case s.Key == KeyLeft && collapses:
		to = chosen.from
	case s.Key == KeyRight && collapses:
		to = chosen.to
	case s.Key == KeyLeft || s.Key == KeyRight:
		to = e.beside(s.Key == KeyRight, s.Ctrl)
	case s.Key == KeyHome && s.Ctrl:
	case s.Key == KeyEnd && s.Ctrl:
		to = len(e.text)
	case s.Key == KeyHome:
		to = e.rows[e.rowOf(e.caret)].from
	case s.Key == KeyEnd:
		to = e.rows[e.rowOf(e.caret)].to
	case s.Key == KeyUp || s.Key == KeyDown:
		row := e.rowOf(e.caret)
		goal = e.goal
		if goal == noGoal {
			goal = e.width(stretch{e.rows[row].from, e.caret})
		}
		to = e.indexAt(row+map[Key]int{KeyUp: -1, KeyDown: 1}[s.Key], goal)
	default:
		return false
	}
	if s.Shift {
		e.choose(stretch{e.anchor, to})
	} else {
		e.choose(stretch{to, to})
	}
	e.goal = goal
	return true
}

func inWord(char rune) bool { return unicode.IsLetter(char) || unicode.IsDigit(char) }

// beside is the index a character or a word from the caret.
func (e *editor) beside(forwards, byWord bool) int {
	step, ahead := -1, -1
	if forwards {
		step, ahead = 1, 0
	}
	at, passedWord := e.caret, false
	for at+ahead >= 0 && at+ahead < len(e.text) {
		letter := inWord(e.text[at+ahead])
		if at != e.caret && (!byWord || (passedWord && !letter)) {
			break
		}
		at, passedWord = at+step, letter
	}
	return at
}

// wordAt is the word around an index.
func (e *editor) wordAt(at int) stretch {
	word := stretch{at, at}
	for word.from > 0 && inWord(e.text[word.from-1]) {
		word.from--
	}
	for word.to < len(e.text) && inWord(e.text[word.to]) {
		word.to++
	}
	return word
}
