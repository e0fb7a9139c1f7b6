package ui

import (
	"slices"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// ID tells one control from the others across frames.
type ID string

// The sizes that every layout shares.
const (
	// Row is the height of a control, and Line that of a row of text in a list.
	Row  = 30
	Line = 24
	// Gap is the space between panels, and Tight that between controls.
	Gap   = 8
	Tight = 4
	// Corner is the radius of a control's corners.
	Corner = 6
)

const tipDelay = 500 * time.Millisecond

// Context is a canvas, this frame's input, and the little that controls remember.
type Context struct {
	viz.Canvas
	In Input
	// Inert makes controls draw but ignore input, as they should behind a dialog.
	Inert bool
	// Controls lists this frame's live controls in Tab order.
	Controls []Control
	// Overlays gives the index of the first shape of each dialog, menu or tip.
	Overlays []int
	// Clipboard is for the app to serve after each frame.
	Clipboard Clipboard

	size, lastMouse  viz.Vec
	carrying         viz.Vec
	held, focus      ID
	pressing         ID
	unringed, hushed bool
	scope            ID
	grabbed          viz.Vec
	dragged, again   bool
	// typing says that the editor has the keyboard, and wasTyping that it had as the last frame ended.
	typing, wasTyping bool
	menu              *menu
	scrolls           map[ID]*scroll
	editor            editor
	clicks            clicks
	reading           reading
	tip               string
	tipAt             viz.Rect
	still             time.Duration
}

// Control is where a control was drawn.
type Control struct {
	ID   ID
	Rect viz.Rect
}

// Begin starts a frame.
func (u *Context) Begin(in Input, size viz.Vec, theme *viz.Theme) {
	u.Reset(size, theme)
	in.Strokes = slices.Clone(in.Strokes)
	u.lastMouse, u.In, u.size = u.In.Mouse, in, size
	u.Inert, u.again, u.tip, u.Overlays = false, in.Active(), "", u.Overlays[:0]
	u.still += in.Elapsed
	if in.Mouse != u.lastMouse || in.Active() {
		u.still = 0
	}
	// Whoever clicks or types has read enough, and a tip would cover what they came to see.
	u.hushed = in.Down || len(in.Strokes) > 0 || (u.hushed && in.Mouse == u.lastMouse)
	if in.Pressed {
		u.held, u.focus, u.grabbed, u.dragged = "", "", in.Mouse, false
	}
	u.dragged = u.dragged || (in.Down && in.Mouse.Sub(u.grabbed).Len() > 4)
	u.wasTyping = u.typing && u.editor.seen
	u.clicks.follow(in)
	u.reading = reading{elements: u.reading.elements[:0]}
	u.obey(in.Request)
	u.menuInput()
	u.moveFocus()
	u.Controls = u.Controls[:0]
	u.typeInEditor()
}

func (u *Context) moveFocus() {
	n := len(u.Controls)
	at := slices.IndexFunc(u.Controls, func(c Control) bool { return c.ID == u.focus })
	switch {
	case n == 0:
	case u.Key(KeyTab):
		u.Focus(u.Controls[(at+1)%n].ID)
	case u.Take(Shift(KeyTab)):
		u.Focus(u.Controls[(max(at, 0)+n-1)%n].ID)
	}
}

// Focus gives a control the keyboard. The empty ID takes it from all of them.
func (u *Context) Focus(id ID) {
	u.focus, u.typing, u.unringed = u.scope+id, false, false
	if id == "" {
		u.focus = ""
	}
}

// Scope puts a name in front of the IDs of later controls, until the returned function is called.
// So a panel can be drawn twice in a frame, and each has controls of its own.
func (u *Context) Scope(name ID) (leave func()) {
	outer := u.scope
	u.scope += name + "/"
	return func() { u.scope = outer }
}

// End finishes a frame, and reports whether another is needed even if the user does nothing.
func (u *Context) End() (again bool) {
	listener := u.Listener
	u.Listener = nil // a menu reads itself out, and a tip is its control's hint
	u.drawMenu()
	u.drawTip()
	u.Listener = listener
	if !u.In.Down && u.held != "" {
		u.held, u.again = "", true
	}
	if slices.Contains(u.In.Strokes, Press(KeyEscape)) {
		u.Focus("")
	}
	return u.again
}

// Again asks for another frame, for something that is moving or on its way.
func (u *Context) Again() { u.again = true }

// Overlay says that the next shapes float above all the earlier ones.
func (u *Context) Overlay() { u.Overlays = append(u.Overlays, len(u.Shapes)) }

// Hover reports whether the mouse is over r and free to act on it.
func (u *Context) Hover(r viz.Rect) bool { return !u.Inert && u.menu == nil && r.Has(u.In.Mouse) }

// Gesture is what the mouse is doing to an area.
type Gesture struct {
	Hover bool
	// Began is true as the button goes down, and Held from then until just after it comes up.
	Began, Held bool
	// Dragged says that the mouse has moved while held, and Move is by how much this frame.
	Dragged bool
	Move    viz.Vec
	// Clicked is true as the button comes up where it went down.
	Clicked bool
}

// Area tracks the mouse on a rectangle that draws itself. Where areas overlap, the first wins.
func (u *Context) Area(id ID, r viz.Rect) Gesture {
	id = u.scope + id
	g := Gesture{Hover: u.Hover(r) && (u.held == "" || u.held == id)}
	g.Began = g.Hover && u.In.Pressed && u.held == ""
	if g.Began {
		u.held = id
	}
	g.Held = u.held == id && !u.Inert
	if g.Held {
		g.Dragged, g.Clicked = u.dragged, !u.In.Down && !u.dragged
		if !g.Began {
			g.Move = u.In.Mouse.Sub(u.lastMouse)
		}
	}
	return g
}

// Carried is where a held thing, which is now at a place, would be if it kept its distance from the pointer since the press.
func (u *Context) Carried(at viz.Vec) viz.Vec {
	if u.In.Pressed {
		u.carrying = at.Sub(u.In.Mouse)
	}
	return u.In.Mouse.Add(u.carrying)
}

// FocusQuietly is [Context.Focus] with no ring, for a handle in a picture that the mouse has just taken.
func (u *Context) FocusQuietly(id ID) {
	u.Focus(id)
	u.unringed = true
}

// Focusable puts a control in the Tab order, rings it if it has the keyboard, and says so.
func (u *Context) Focusable(id ID, r viz.Rect) bool {
	if u.Inert {
		return false
	}
	id = u.scope + id
	u.Controls = append(u.Controls, Control{id, r})
	u.enter(Element{ID: id, Role: AHandle, Rect: r})
	if u.focus == id && !u.unringed {
		u.Outline(r.Inset(-2, -2), 8, 2, u.Theme.Focus)
	}
	return u.focus == id
}

// Pressable is the behaviour of a button without its looks.
func (u *Context) Pressable(id ID, r viz.Rect) (pressed, hover bool) {
	g, focused := u.Area(id, r), u.Focusable(id, r)
	u.entered(AButton, "").named = false
	if g.Began {
		u.pressing = u.held
	}
	swiped := u.Narrow && g.Dragged
	return (g.Held && g.Hover && !u.In.Down && !swiped) || (focused && u.Key(KeyEnter)) || u.requested(id), g.Hover
}

// Tip explains r once the mouse has rested on it.
func (u *Context) Tip(r viz.Rect, text string) {
	if text != "" && u.Hover(r) && !u.hushed {
		u.tip, u.tipAt = text, r
	}
}

func (u *Context) drawTip() {
	const sides, ends = 10, 6
	if u.tip == "" {
		return
	}
	if u.still < tipDelay {
		u.Again()
		return
	}
	widest := min(420, u.size.X-2*sides-2*Tight)
	lines := viz.Body.Wrap(u.tip, widest)
	size := viz.V(min(viz.Body.Width(u.tip)+1, widest)+20, float64(len(lines))*viz.Body.Line()+12)
	box := u.beside(u.tipAt, size)
	u.Overlay()
	u.Round(box, 6, u.Theme.Ink)
	u.Paragraph(box.Inset(sides, ends), u.tip, viz.Body, u.Theme.Panel)
}

// beside places a box below r, or above it if there is no room, and on the screen.
func (u *Context) beside(r viz.Rect, size viz.Vec) viz.Rect {
	y := r.Bottom() + 4
	if y+size.Y > u.size.Y {
		y = max(0, r.Y-4-size.Y)
	}
	return viz.R(viz.Clamp(r.X, 4, u.size.X-size.X-4), y, size.X, size.Y)
}
