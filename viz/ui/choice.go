package ui

import (
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/viz"
)

const menuRow, mostMenuRows = 26, 14

// menu is the open list of a Choice. It takes its input before any other control does.
type menu struct {
	owner    ID
	box      viz.Rect
	rows     int
	height   float64
	options  []string
	headings []bool
	lit      int
	picked   bool
	// seen says that the owner was drawn this frame.
	seen bool
}

func (m *menu) item(i int) viz.Rect {
	column := m.box.Inset(4, 4).Column(i/m.rows, (len(m.options)+m.rows-1)/m.rows, 0)
	return viz.R(column.X, column.Y+float64(i%m.rows)*m.height, column.W, m.height)
}

// move lights the next option in a direction, past a heading.
func (m *menu) move(by int) {
	n := len(m.options)
	if m.lit = (m.lit + by + n) % n; m.headings[m.lit] {
		m.lit = (m.lit + by + n) % n
	}
}

const headingMark = "\x00"

// MenuHeading makes an option of a [Choice] that only names those after it, and cannot be picked.
func MenuHeading(text string) string { return headingMark + text }

func (m *menu) itemID(i int) ID { return m.owner + ID("/"+strconv.Itoa(i)) }

func (m *menu) elements() (all []Element) {
	for i, option := range m.options {
		all = append(all, Element{ID: m.itemID(i), Role: AMenuItem, Name: viz.Plain(option), Rect: m.item(i), Focused: i == m.lit})
	}
	return all
}

// Choice shows *chosen, offers the options in a menu, and reports a pick.
func Choice[T ~string](u *Context, id ID, r viz.Rect, chosen *T, options ...T) (picked bool) {
	const arrowWidth = 24
	if m := u.menu; m != nil && m.owner == u.scope+id {
		m.seen = true
		if m.picked {
			picked, *chosen, u.menu = true, T(m.options[m.lit]), nil
		}
	}
	if u.Button(r, Button{ID: id}) && len(options) > 0 {
		m := &menu{owner: u.scope + id, lit: max(0, slices.Index(options, *chosen)), height: u.Target(menuRow), seen: true}
		width := r.W - 8
		for _, option := range options {
			text, heading := strings.CutPrefix(string(option), headingMark)
			m.options, m.headings = append(m.options, text), append(m.headings, heading)
			width = max(width, viz.Body.Width(text)+16)
		}
		columns := 1 + (len(options)-1)/min(mostMenuRows, int((u.size.Y-Gap)/m.height))
		m.rows = (len(options) + columns - 1) / columns
		m.box = u.beside(r, viz.V(min(width*float64(columns)+8, u.size.X-8), float64(m.rows)*m.height+8))
		u.menu = m
	}
	u.entered(AChoice, "").Draft.Text = viz.Plain(string(*chosen))
	u.Icon(viz.IconDown, r.CutRight(arrowWidth).Centre(), u.Theme.Muted)
	r.CutLeft(8)
	u.Text(r, viz.Left, string(*chosen), viz.Body, u.Theme.Ink)
	return picked
}

func (u *Context) menuInput() {
	m := u.menu
	if m == nil {
		return
	}
	over := false
	for i := range m.options {
		if m.item(i).Has(u.In.Mouse) && (u.In.Pressed || u.In.Mouse != u.lastMouse) {
			m.lit, over = i, true
		}
		if r := u.In.Request; r != nil && r.ID == m.itemID(i) {
			m.lit, m.picked = i, r.Press
		}
	}
	switch {
	case u.Key(KeyDown):
		m.move(1)
	case u.Key(KeyUp):
		m.move(-1)
	case u.Key(KeyEnter) || (u.In.Pressed && over):
		m.picked = true
	case u.Key(KeyEscape) || u.In.Pressed:
		u.menu = nil
	}
	m.seen, m.picked = false, m.picked && !m.headings[m.lit]
	u.In.Pressed, u.In.RightPressed, u.In.Wheel, u.In.Strokes = false, false, 0, nil
}

func (u *Context) drawMenu() {
	m := u.menu
	if m == nil || !m.seen {
		u.menu = nil
		return
	}
	u.Overlay()
	u.Round(m.box, 8, u.Theme.Panel)
	u.Outline(m.box, 8, 1, u.Theme.Faint)
	for i, option := range m.options {
		if m.headings[i] {
			row := m.item(i).Inset(8, 0)
			row.CutLeft(u.Text(row, viz.Left, option, viz.SmallBold, u.Theme.Muted).W + Gap)
			u.Line(row.At(0, 0.5), row.At(1, 0.5), viz.Solid(u.Theme.Border, 1))
			continue
		}
		if i == m.lit {
			u.Round(m.item(i), 5, u.Theme.Tint(u.Theme.Accent, 0.25))
		}
		u.Text(m.item(i).Inset(8, 0), viz.Left, option, viz.Body, u.Theme.Ink)
	}
}
