package ui

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hullscope/hullscope/viz"
)

// A screen reader sees no pixels, so a frame can also be read out as a list of elements. Controls enter
// themselves, and sentences are put together again from the pieces in which they were drawn.
// A scene thus needs no second description of itself, which would drift from the first.

// Role is what kind of thing an [Element] is. The names are ARIA's.
type Role string

// The roles. A handle is anything in a picture that the arrow keys work.
const (
	AParagraph Role = "paragraph"
	AHeading   Role = "heading"
	AStatus    Role = "status"
	AButton    Role = "button"
	ACheckbox  Role = "checkbox"
	AChoice    Role = "combobox"
	AMenuItem  Role = "menuitem"
	ASlider    Role = "slider"
	AField     Role = "textbox"
	AHandle    Role = "application"
)

// Element is a control or a stretch of text, as a screen reader is told of it.
type Element struct {
	// ID is a control's. Text has none.
	ID         ID
	Role       Role
	Name, Hint string
	Rect       viz.Rect
	// On says that it is chosen or ticked, and Off that it is disabled.
	On, Off, Focused bool
	// Draft is a field's text, or what a choice shows.
	Draft     Draft
	Multiline bool
	// Value is a slider's, from Lo to Hi.
	Value, Lo, Hi int

	// named says that the words drawn on a control add nothing to its name.
	named bool
}

// Draft is a text and its selection, in characters.
type Draft struct {
	Text          string
	Anchor, Caret int
}

// Request is what the user did to an [Element]. It gives that control the keyboard, or with no ID takes it from all.
type Request struct {
	ID    ID
	Press bool
	// Draft is what a field now holds, where the system does the typing.
	Draft *Draft
}

// reading is the elements of a frame so far.
type reading struct {
	elements []Element
	// last is the box of the latest piece of text.
	last viz.Rect
	// field is where the latest field is, whose rows are no sentences.
	field viz.Rect
	// caption is for the next control.
	caption string
	// ignored takes the details that nobody will read.
	ignored Element
}

// ReadOut makes later frames keep their [Context.Elements].
func (u *Context) ReadOut() { u.Listener = u.hear }

func (u *Context) enter(e Element) {
	r := &u.reading
	if u.Listener == nil || u.Inert {
		return
	}
	if e.ID != "" {
		e.Hint, r.caption = r.caption, ""
	}
	r.elements = append(r.elements, e)
}

// entered is the element of the control that was just drawn. Its own words no longer add to its name.
func (u *Context) entered(role Role, name string) *Element {
	r := &u.reading
	if u.Listener == nil || u.Inert {
		return &r.ignored
	}
	e := &r.elements[len(r.elements)-1]
	e.Role, e.Name, e.named = role, name, true
	if role == AField {
		r.field = e.Rect
	}
	return e
}

// Chosen says that the [Context.Pressable] just drawn is the chosen one of several.
func (u *Context) Chosen(on bool) {
	if r := &u.reading; u.Listener != nil && !u.Inert {
		r.elements[len(r.elements)-1].On = on
	}
}

// Slides says that the [Context.Focusable] just drawn is a slider.
func (u *Context) Slides(name string, value, lo, hi int) {
	e := u.entered(ASlider, viz.Plain(name))
	e.Value, e.Lo, e.Hi = value, lo, hi
}

// Announce has a text read out as soon as it appears in r, even behind a dialog. Call it before drawing the text.
func (u *Context) Announce(r viz.Rect, text string) {
	if u.Listener != nil {
		u.reading.elements = append(u.reading.elements, Element{Role: AStatus, Name: viz.Plain(text), Rect: r, named: true})
	}
}

// hear takes each piece of text that is drawn.
func (u *Context) hear(box viz.Rect, text string, font viz.Font) {
	if u.Inert || text == "" {
		return
	}
	r, last := &u.reading, &Element{}
	if len(r.elements) > 0 {
		last = &r.elements[len(r.elements)-1]
	}
	gap, drop := box.X-r.last.Right(), box.Y-r.last.Y
	sameLine := max(drop, -drop) < 1 && gap > -1 && gap < font.Size
	nextLine := box.H == r.last.H && drop > 0 && drop < font.Line()+0.5 && box.X <= r.last.X+1 && box.Right() > last.Rect.X
	space := " "
	if sameLine && gap < 1 {
		space = ""
	}
	heading := font.Face == viz.Bold && font.Size > viz.Strong.Size
	switch within := last.Rect.Has(box.Centre()); {
	case (within && last.named) || r.field.Has(box.Centre()):
		return
	case font.Size < viz.Code.Size && (!within || last.Role != AButton || last.Name != ""):
		return // a label on a mark means nothing without the mark
	case within && last.Role == AButton:
		last.Name += space + viz.Plain(text)
	case (last.Role == AParagraph || last.Role == AHeading) && (sameLine || nextLine):
		last.Name, last.Rect = last.Name+space+viz.Plain(text), last.Rect.Union(box)
		if !heading {
			last.Role = AParagraph
		}
	case heading:
		u.enter(Element{Role: AHeading, Name: viz.Plain(text), Rect: box})
	default:
		u.enter(Element{Role: AParagraph, Name: viz.Plain(text), Rect: box})
	}
	r.last = box
}

// Elements lists the last frame's controls and sentences in reading order. Behind a dialog or a menu there are none.
func (u *Context) Elements() []Element {
	if u.menu != nil {
		return u.menu.elements()
	}
	var all []Element
	seen := map[ID]int{}
	for _, e := range u.reading.elements {
		e.Name = strings.Join(strings.Fields(e.Name), " ")
		if e.Role == AParagraph && (isLabel(e.Name) || isRowOfCells(e.Name)) {
			continue
		}
		if e.ID != "" {
			e.Name = cmp.Or(e.Name, e.Hint, e.ID.spoken())
			e.Focused = e.ID == u.focus
			if own := &u.editor; e.Role == AField && e.Focused && own.owner == e.ID {
				e.Draft = Draft{string(own.text), own.anchor, own.caret}
			}
			if seen[e.ID]++; seen[e.ID] > 1 {
				e.ID += ID(" " + strconv.Itoa(seen[e.ID]))
			}
		}
		// Rows are often filled from the right.
		at := len(all)
		for at > 0 && all[at-1].Rect.X > e.Rect.X && inOneRow(all[at-1].Rect, e.Rect) {
			at--
		}
		all = slices.Insert(all, at, e)
	}
	return all
}

// isRowOfCells reports whether a text is only the numbers of an array in a picture.
func isRowOfCells(text string) bool {
	return strings.Contains(text, " ") && strings.Trim(text, "0123456789 ") == ""
}

// spoken is the name of a control that has no other.
func (id ID) spoken() string {
	name := string(id[strings.LastIndexByte(string(id), '/')+1:])
	first, size := utf8.DecodeRuneInString(name)
	return string(unicode.ToUpper(first)) + name[size:]
}

func inOneRow(a, b viz.Rect) bool {
	return max(a.H, b.H) <= Finger+Tight && a.Centre().Y > b.Y && a.Centre().Y < b.Bottom()
}

// News is the headings and sentences that are in a frame and were not in an earlier one.
func News(before, now []Element) string {
	var news []string
	for _, e := range now {
		sentence := e.Role == AParagraph && strings.ContainsAny(e.Name[len(e.Name)-1:], ".?!:")
		if (sentence || e.Role == AHeading) && !slices.ContainsFunc(before, func(old Element) bool { return old.Name == e.Name }) {
			news = append(news, e.Name)
		}
	}
	return strings.Join(news, "\n")
}

// obey carries out all of a request but its press, which is for the control to find.
func (u *Context) obey(r *Request) {
	switch {
	case r == nil || u.menu != nil:
	case r.ID != u.focus:
		u.focus, u.typing, u.unringed = r.ID, false, false
	case r.Draft != nil && u.typing:
		e := &u.editor
		if r.Draft.Text != string(e.text) {
			e.choose(stretch{0, len(e.text)})
			e.replace(r.Draft.Text, false)
		}
		e.choose(stretch{min(r.Draft.Anchor, len(e.text)), min(r.Draft.Caret, len(e.text))})
	}
}

// requested reports whether a screen reader pressed a control.
func (u *Context) requested(id ID) bool {
	r := u.In.Request
	return r != nil && r.Press && r.ID == u.scope+id && !u.Inert
}

// isLabel reports whether a text is only a name in a picture, such as p12. A time such as "2 ms" is as short, but is not one.
func isLabel(text string) bool {
	const longest = 4
	_, unit, _ := strings.Cut(text, " ")
	return len([]rune(text)) <= longest && !strings.HasSuffix(unit, "s")
}
