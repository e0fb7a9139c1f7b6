package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hullscope/hullscope/viz"
)

const (
	doubleClickTime = 400 * time.Millisecond
	caretWidth      = 1.5
	// textMargin is between the text and the sides of its control.
	textMargin = 8
)

// clicks counts the presses that follow each other quickly in one place.
type clicks struct {
	count int
	at    viz.Vec
	since time.Duration
}

func (c *clicks) follow(in Input) {
	const slop = 4
	c.since += in.Elapsed
	if c.since > doubleClickTime || in.Mouse.Sub(c.at).Len() > slop || len(in.Strokes) > 0 {
		c.count = 0
	}
	if in.Pressed {
		*c = clicks{count: c.count + 1, at: in.Mouse}
	}
}

func (e *editor) width(s stretch) (w float64) {
	for _, char := range e.text[s.from:s.to] {
		w += viz.Body.Advance(char)
	}
	return w
}

// wrap breaks the text into rows. The space or the newline at a break is in neither row.
func (e *editor) wrap(width float64) {
	e.rows, e.room = e.rows[:0], width
	from, space, used := 0, -1, 0.0
	for i, char := range e.text {
		used += viz.Body.Advance(char)
		if char == ' ' {
			space = i
		}
		switch {
		case char == '\n':
			e.rows, from = append(e.rows, stretch{from, i}), i+1
		case used <= width || i == from:
			continue
		case space >= from:
			e.rows, from = append(e.rows, stretch{from, space}), space+1
		default:
			e.rows, from = append(e.rows, stretch{from, i}), i
		}
		used = e.width(stretch{from, i + 1})
	}
	e.rows = append(e.rows, stretch{from, len(e.text)})
}

func (e *editor) rowOf(index int) int {
	if next := slices.IndexFunc(e.rows, func(row stretch) bool { return row.from > index }); next >= 0 {
		return next - 1
	}
	return len(e.rows) - 1
}

// indexAt is the place in a row that is nearest to x. Above the text is its start, and below it its end.
func (e *editor) indexAt(row int, x float64) int {
	switch {
	case row < 0:
		return 0
	case row >= len(e.rows):
		return len(e.text)
	}
	at := e.rows[row].from
	for ; at < e.rows[row].to && x > viz.Body.Advance(e.text[at])/2; at++ {
		x -= viz.Body.Advance(e.text[at])
	}
	return at
}

// editing draws a text control's ground, and gives the editor that has its text: the one in use if it has the keyboard.
func (u *Context) editing(id ID, r viz.Rect, text *string, multiline, pressed bool) (e *editor, focused bool) {
	resumed := u.editor.owner == u.scope+id && (u.typing || (pressed && u.wasTyping))
	if pressed {
		u.Focus(id)
	}
	u.Round(r, Corner, u.Theme.Page)
	u.Outline(r, Corner, 1, u.Theme.Border)
	fresh := editor{owner: u.scope + id, draft: draft{text: []rune(*text)}, multiline: multiline, goal: noGoal}
	focused = u.Focusable(id, r)
	element := u.entered(AField, "")
	element.Multiline, element.Draft = multiline, Draft{Text: *text}
	if !focused {
		return &fresh, false
	}
	e = &u.editor
	// The caller has changed the text if it is neither as they last gave it nor as they got it back.
	if !resumed || (*text != e.given && *text != e.returned) {
		*e = fresh
		e.choose(stretch{0, len(e.text)})
		if multiline {
			e.anchor = e.caret
		}
	}
	e.given, e.returned = *text, string(e.text)
	*text, e.seen, u.typing = e.returned, true, true
	return e, true
}

// point follows the mouse, which is nearest to an index. A second click selects a word, and a third everything.
func (u *Context) point(e *editor, g Gesture, index int) {
	switch {
	case g.Began && u.clicks.count == 2:
		e.choose(e.wordAt(index))
	case g.Began && u.clicks.count > 2:
		e.choose(stretch{0, len(e.text)})
	case g.Began:
		e.choose(stretch{index, index})
	case g.Dragged:
		e.choose(stretch{e.anchor, index})
	}
	if u.clicks.count > 0 {
		u.Again() // time passes only in frames that are asked for
	}
}

// drawRow writes a stretch of the text, with its part of the selection, and the caret if that is in it.
func (u *Context) drawRow(e *editor, row stretch, r viz.Rect, hasCaret bool) {
	mark := r.Inset(0, (r.H-viz.Body.Line())/2)
	x := func(index int) float64 { return r.X + e.width(stretch{row.from, max(row.from, min(row.to, index))}) }
	chosen := e.selection()
	u.Fill(viz.R(x(chosen.from), mark.Y, x(chosen.to)-x(chosen.from), mark.H), u.Theme.Accent.Fade(0.25))
	u.Text(r, viz.Left, string(e.text[row.from:row.to]), viz.Body, u.Theme.Ink)
	if hasCaret {
		u.Fill(viz.R(x(e.caret), mark.Y, caretWidth, mark.H), u.Theme.Ink)
	}
}

// Field edits one line of text as the user types, and reports whether they pressed Enter.
func (u *Context) Field(id ID, r viz.Rect, text *string, hint string) (entered bool) {
	g, inner := u.Area(id, r), r.Inset(textMargin, 0)
	e, focused := u.editing(id, r, text, false, g.Began)
	e.wrap(math.Inf(1))
	if *text == "" {
		u.Text(inner, viz.Left, hint, viz.Body, u.Theme.Muted)
	}
	if !focused {
		u.drawRow(e, e.rows[0], inner, false)
		return false
	}
	e.first = min(e.first, len(e.text))
	u.point(e, g, e.indexAt(0, u.In.Mouse.X-inner.X+e.width(stretch{0, e.first})))
	u.drawRow(e, e.inSight(inner.W), inner, true)
	if e.entered {
		u.Focus("")
	}
	return e.entered
}

// inSight scrolls a field as little as will show its caret, and returns the part that fits.
func (e *editor) inSight(width float64) stretch {
	part, used := stretch{e.caret, e.caret}, 0.0
	fits := func(index int) bool {
		if used+viz.Body.Advance(e.text[index]) > width {
			return false
		}
		used += viz.Body.Advance(e.text[index])
		return true
	}
	for part.from > e.first && fits(part.from-1) {
		part.from--
	}
	for part.to < len(e.text) && fits(part.to) {
		part.to++
	}
	for part.to == len(e.text) && part.from > 0 && fits(part.from-1) {
		part.from--
	}
	e.first = part.from
	return part
}

// TextBox edits any number of lines, which wrap and scroll.
func (u *Context) TextBox(id ID, r viz.Rect, text *string, hint string) {
	inner, height := r.Inset(textMargin, Tight), viz.Body.Line()
	g := u.Area(id, viz.R(r.X, r.Y, r.W-textMargin-barWidth, r.H))
	e, focused := u.editing(id, r, text, true, g.Began)
	e.wrap(inner.W - barWidth)
	if *text == "" {
		u.Paragraph(inner, hint, viz.Body, u.Theme.Muted)
	}
	rows := id + " rows"
	follow := u.scrollOf(rows).followed
	if focused {
		row := int(u.scrollOf(rows).top) + int(math.Floor((u.In.Mouse.Y-inner.Y)/height))
		u.point(e, g, e.indexAt(row, u.In.Mouse.X-inner.X))
		follow = e.rowOf(e.caret)
	}
	u.List(rows, inner, len(e.rows), height, follow, func(i int, r viz.Rect) { u.drawRow(e, e.rows[i], r, focused && i == follow) })
}

// Number is a field for a whole number from lo to hi. It reports a new value on Enter,
// or when the focus leaves. Text that is no such number is outlined and changes nothing.
func (u *Context) Number(id ID, r viz.Rect, value *int, lo, hi int) (changed bool) {
	text, own := strconv.Itoa(*value), u.scope+id
	arriving := u.editor.owner != own || !u.wasTyping
	pressed := u.In.Pressed && u.Hover(r)
	left := u.editor.owner == own && u.focus != own && len(u.editor.undo) > 0 && !pressed
	if left {
		text, u.editor = string(u.editor.text), editor{}
	}
	entered := u.Field(id, r, &text, "")
	if arriving && u.focus == own {
		u.editor.choose(stretch{0, len(u.editor.text)}) // a number is mostly typed afresh
	}
	n, err := strconv.Atoi(strings.NewReplacer(",", "", " ", "").Replace(text))
	if err != nil || n < lo || n > hi {
		u.Outline(r, Corner, 2, u.Theme.Bad)
		u.tip, u.tipAt, u.still = "A whole number from "+viz.Count(lo)+" to "+viz.Count(hi), r, tipDelay
		return false
	}
	if entered {
		u.editor = editor{}
	}
	changed = (entered || left) && n != *value
	if changed {
		*value = n
	}
	return changed
}
