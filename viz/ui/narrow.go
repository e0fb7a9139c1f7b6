package ui

import "github.com/hullscope/hullscope/viz"

// A narrow screen is drawn at NarrowScale, at which the smallest font comes to 15 pixels.
// Finger is then a little over 44, which is the least that a finger can be sure to hit.
const (
	NarrowScale = 15.0 / 13
	Finger      = 39
)

// RowHeight is the height of a control: [Row], or [Finger] on a narrow screen.
func (u *Context) RowHeight() float64 { return u.Target(Row) }

// Target is the side of something to press: the given one, or on a narrow screen at least [Finger].
func (u *Context) Target(side float64) float64 {
	if u.Narrow {
		return max(side, Finger)
	}
	return side
}

// Flow hands out room for controls from left to right, in as many rows as they need.
type Flow struct {
	area, row viz.Rect
	height    float64
	// Used is the height of the rows so far.
	Used float64
}

// Flow starts at the top of area.
func (u *Context) Flow(area viz.Rect) *Flow { return &Flow{area: area, height: u.RowHeight()} }

// Next is the room for a control of the given width.
func (f *Flow) Next(width float64) viz.Rect {
	if f.Used == 0 || width > f.row.W {
		if f.Used > 0 {
			f.Used += Tight
		}
		f.row = viz.R(f.area.X, f.area.Y+f.Used, f.area.W, f.height)
		f.Used += f.height
	}
	defer f.row.CutLeft(Tight)
	return f.row.CutLeft(min(width, f.row.W))
}

// FlowHeight is the height that controls of the given widths take in a [Flow].
func (u *Context) FlowHeight(room float64, widths ...float64) float64 {
	flow := u.Flow(viz.Rect{W: room})
	for _, w := range widths {
		flow.Next(w)
	}
	return flow.Used
}

// swipe is how far a finger has just dragged r's content. A handle that holds the finger keeps it, and a button does not.
func (u *Context) swipe(r viz.Rect) viz.Vec {
	if !u.Narrow || u.Inert || !u.In.Down || !u.dragged || !r.Has(u.grabbed) || (u.held != "" && u.held != u.pressing) {
		return viz.Vec{}
	}
	return u.In.Mouse.Sub(u.lastMouse)
}

// Pan lets a swipe, the wheel or the arrows move something of a size about within r, and returns how far it has gone.
func (u *Context) Pan(id ID, r viz.Rect, size viz.Vec) viz.Vec {
	const stride, bar = 60, 4
	s, most := u.scrollOf(id), viz.V(size.X-r.W, size.Y-r.H)
	if max(most.X, most.Y) < 1 {
		return viz.Vec{}
	}
	at := viz.V(s.left, s.top).Sub(u.swipe(r))
	if u.Hover(r) && most.Y >= 1 {
		at.Y -= stride * u.In.Wheel
	} else if u.Hover(r) {
		at.X -= stride * u.In.Wheel
	}
	focused := u.Focusable(id, r)
	u.entered(AHandle, "Scroll with the arrows").named = false
	for key, way := range map[Key]viz.Vec{KeyLeft: {X: -1}, KeyRight: {X: 1}, KeyUp: {Y: -1}, KeyDown: {Y: 1}} {
		if focused && u.Key(key) {
			at = at.Add(way.Mul(stride))
		}
	}
	s.left, s.top = viz.Clamp(at.X, 0, most.X), viz.Clamp(at.Y, 0, most.Y)
	if most.X >= 1 {
		u.Round(viz.R(r.X+r.W*s.left/size.X, r.Bottom()-bar, r.W*r.W/size.X, bar), bar, u.Theme.Faint)
	}
	if most.Y >= 1 {
		u.Round(viz.R(r.Right()-bar, r.Y+r.H*s.top/size.Y, bar, r.H*r.H/size.Y), bar, u.Theme.Faint)
	}
	return viz.V(s.left, s.top)
}

// Page is which of several pages is turned to, from 0. Like a scroll, it is kept here and is no part of a view.
func (u *Context) Page(id ID) *int { return &u.scrollOf(id).page }
