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

// swipe is how far a finger has just dragged r's content down. A handle that holds the finger keeps it, and a button does not.
func (u *Context) swipe(r viz.Rect) float64 {
	if !u.Narrow || u.Inert || !u.In.Down || !u.dragged || !r.Has(u.grabbed) || (u.held != "" && u.held != u.pressing) {
		return 0
	}
	return u.In.Mouse.Y - u.lastMouse.Y
}
