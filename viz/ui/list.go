package ui

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/viz"
)

const barWidth = 12

// scroll is how far down a list or a stack is, in rows, so that no row is ever cut.
type scroll struct {
	top         float64
	rows, shown int
	followed    int
	// left is for [Context.Pan], which counts in pixels, and page for [Context.Page].
	left float64
	page int
}

// scroller handles the wheel and the bar, and returns r without the bar's room.
func (u *Context) scroller(id ID, r viz.Rect, s *scroll) viz.Rect {
	hidden := float64(s.rows - s.shown)
	if hidden <= 0 {
		s.top = 0
		return r
	}
	if u.Hover(r) {
		s.top -= 3 * u.In.Wheel
		u.In.Wheel = 0
	}
	s.top -= u.swipe(r).Y / r.H * float64(max(1, s.shown))
	whole := r
	bar := r.CutRight(barWidth)
	thumb := max(24, bar.H*float64(s.shown)/float64(s.rows))
	if u.Area(id, bar).Held {
		s.top = (u.In.Mouse.Y - bar.Y - thumb/2) / max(1, bar.H-thumb) * hidden
	}
	if !u.Narrow {
		whole = bar
	}
	focused := u.Focusable(id, whole)
	u.entered(AHandle, "Scroll with Up and Down").named = false
	if focused {
		if page := float64(max(1, s.shown-1)); u.Key(KeyDown) {
			s.top += page
		} else if u.Key(KeyUp) {
			s.top -= page
		}
	}
	s.top = viz.Clamp(s.top, 0, hidden)
	u.Round(viz.R(bar.X+5, bar.Y+(bar.H-thumb)*s.top/hidden, 6, thumb), 3, u.Theme.Faint)
	return r
}

func (u *Context) scrollOf(id ID) *scroll {
	id = u.scope + id
	if u.scrolls == nil {
		u.scrolls = map[ID]*scroll{}
	}
	if u.scrolls[id] == nil {
		u.scrolls[id] = &scroll{followed: -1}
	}
	return u.scrolls[id]
}

// List calls row for as many of n equal rows as fit in r. Whenever follow or the room changes,
// that row is brought into view.
func (u *Context) List(id ID, r viz.Rect, n int, height float64, follow int, row func(i int, r viz.Rect)) {
	s := u.scrollOf(id)
	shown := max(0, int(r.H/height))
	moved := follow != s.followed || shown != s.shown
	s.rows, s.shown = n, shown
	if moved && (follow < int(s.top) || follow >= int(s.top)+s.shown) {
		s.top = float64(follow - s.shown/2)
	}
	s.followed = follow
	r = u.scroller(id, r, s)
	for i := int(s.top); i < min(n, int(s.top)+s.shown); i++ {
		row(i, r.CutTop(height))
	}
}

// Stack lays out rows of any height from the top down, scrolling if they do not fit.
type Stack struct {
	u       *Context
	area    viz.Rect
	skip    int
	heights []float64
	// unseen is where the rows that are out of sight are drawn, for a screen reader.
	unseen viz.Rect
	scroll *scroll
}

// farBelow is off any screen.
const farBelow = 1e5

// Stack calls fill to lay out the rows of r.
func (u *Context) Stack(id ID, r viz.Rect, fill func(*Stack)) {
	s := u.scrollOf(id)
	stack := Stack{u: u, area: u.scroller(id, r, s)}
	stack.scroll, stack.unseen = s, viz.R(stack.area.X, farBelow, stack.area.W, 0)
	stack.skip = int(math.Round(s.top))
	fill(&stack)
	// The furthest scroll is the one that just shows the last row.
	shown, room := 0, r.H
	for i := len(stack.heights) - 1; i >= 0 && stack.heights[i] <= room; i-- {
		shown, room = shown+1, room-stack.heights[i]
	}
	if s.rows != len(stack.heights) || s.shown != shown {
		s.rows, s.shown = len(stack.heights), shown
		u.Again()
	}
}

// Row calls draw with the next row, unless that is scrolled out of sight.
func (s *Stack) Row(height float64, draw func(viz.Rect)) {
	s.heights = append(s.heights, height)
	if len(s.heights) > s.skip {
		if r := s.area.CutTop(height); s.area.H >= 0 {
			draw(r)
			return
		}
	}
	if u := s.u; u.Listener != nil {
		controls := len(u.Controls)
		draw(s.unseen.CutTop(height))
		if r := u.In.Request; r != nil && slices.ContainsFunc(u.Controls[controls:], func(c Control) bool { return c.ID == r.ID }) {
			s.scroll.top = float64(len(s.heights) - 1)
		}
	}
}

// Control is a row for one control, with a little space around it.
func (s *Stack) Control(draw func(viz.Rect)) {
	s.Row(s.u.Target(Row-1)+Tight, func(r viz.Rect) { draw(r.Inset(2, 2)) })
}

// Heading is a row with a title.
func (s *Stack) Heading(title string) {
	s.Row(28, func(r viz.Rect) { s.u.Text(r, viz.Left, title, viz.Strong, s.u.Theme.Ink) })
}

// Text is as many rows as the wrapped text needs.
func (s *Stack) Text(text string, col viz.Color) {
	for _, line := range viz.Body.Wrap(text, s.area.W) {
		s.Row(viz.Body.Line(), func(r viz.Rect) { s.u.Text(r, viz.Left, line, viz.Body, col) })
	}
	s.Row(4, func(viz.Rect) {})
}
