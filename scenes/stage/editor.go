package stage

import (
	"math"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// reach is how near a point the mouse must be to grab it.
	reach = 11
	// pitch is the least distance between the lines of the snap grid, on screen.
	pitch = 24
	// nudge and stride are how far an arrow moves the keyboard's aim, alone and with Shift.
	nudge, stride = 8, 48
)

// editHelp stands in the place of the legend.
func editHelp(p *pane, area viz.Rect) {
	const byMouse = "Click to add a point, drag to move one, and right-click to delete."
	const byKeys = "By keyboard, Tab to the plane: the arrows aim, Enter adds, picks up or puts down, and Delete deletes."
	text := byMouse + " " + byKeys
	if diagram.Height(text, viz.Body, area.W) > area.H {
		text = byMouse
		p.Tip(area, byKeys)
	}
	p.Paragraph(area, text, viz.Body, p.Theme.Accent)
}

// editor turns the mouse and the keys into edits.
type editor struct {
	// held is the point being moved, if holding, and moved says that it has left its place.
	held           replay.ID
	holding, moved bool
	// cursor is the keyboard's aim, from the middle of the plane. carried says that it holds the point.
	cursor  viz.Vec
	carried bool
}

func editorKeys(p *pane) {
	switch {
	case p.Key('e') || (p.View.Editing && p.Key(ui.KeyEscape)):
		p.Send(session.ToggleEditing{})
	case p.Take(ui.Ctrl('z')):
		p.Send(session.Undo{})
	case p.Take(ui.Ctrl('y'), ui.Stroke{Key: 'z', Ctrl: true, Shift: true}):
		p.Send(session.Redo{})
	}
}

func editorButtons(p *pane, row *viz.Rect) {
	doc := p.Session.Doc(p.View.Input)
	if p.Right(row, ui.Button{Label: "Fit", Tip: "Show all the points (F)", Quiet: true}) {
		p.Send(fit(p))
	}
	if p.toggled(row, "Snap", "Put points on a grid, to make ties and collinear points on purpose", p.View.Snap) {
		p.Change(func(v *view.View) { v.Snap = !v.Snap })
	}
	if p.Right(row, ui.Button{Label: "Redo", Tip: "Ctrl+Y", Quiet: true, Off: doc == nil || !doc.CanRedo()}) {
		p.Send(session.Redo{})
	}
	if p.Right(row, ui.Button{Label: "Undo", Tip: "Ctrl+Z", Quiet: true, Off: doc == nil || !doc.CanUndo()}) {
		p.Send(session.Undo{})
	}
	empty := len(p.Run.Points) == 0
	if p.Right(row, ui.Button{Label: "Renumber", Tip: "Number the points from left to right", Quiet: true, Off: empty}) {
		p.Send(session.Renumber{})
	}
	blank := ui.Button{Label: "Blank plane", Tip: "Start from no points. These stay open", Quiet: true, Off: empty}
	if !p.Session.AtDesk() && p.Right(row, blank) { // the desk has its own
		p.Send(session.BlankPlane{})
	}
}

// spot is the point for a place on screen. Far enough out there is none.
// The grid's spacing is a power of two, which keeps its diagonals exactly straight.
func (c *camera) spot(at viz.Vec, snap bool) (geom.Point, bool) {
	p := c.lens.Point(at)
	if snap {
		a, b := c.lens.Point(c.area.Centre()), c.lens.Point(c.area.Centre().Add(viz.V(pitch, pitch)))
		round := func(v, least float64) float64 {
			spacing := math.Exp2(math.Ceil(math.Log2(math.Abs(least))))
			return math.Round(v/spacing)*spacing + 0
		}
		p = geom.Point{X: round(p.X, b.X-a.X), Y: round(p.Y, b.Y-a.Y)}
	}
	return p, p.Finite()
}

func (*editor) grid(p *pane, c *camera) {
	if !p.View.Editing || !p.View.Snap {
		return
	}
	area, ink := c.area, p.Theme.Border.Fade(0.5)
	defer p.Clip(area)()
	last := viz.V(math.NaN(), math.NaN())
	for d := 0.0; d < max(area.W, area.H); d += pitch / 2 {
		spot, _ := c.spot(viz.V(area.X+d, area.Y+d), true)
		at := c.lens.Screen(spot)
		if at.X != last.X {
			p.Fill(viz.R(at.X-0.5, area.Y, 1, area.H), ink)
		}
		if at.Y != last.Y {
			p.Fill(viz.R(area.X, at.Y-0.5, area.W, 1), ink)
		}
		last = at
	}
}

// nearest is the point within reach of a place on screen.
func nearest(p *pane, c *camera, at viz.Vec) (id replay.ID, found bool) {
	least := float64(reach)
	for i, point := range p.Replay.Set.Points {
		if d := c.lens.Screen(point).Sub(at).Len(); d <= least {
			id, found, least = p.Replay.Set.ID(i), true, d
		}
	}
	return id, found
}

func add(p *pane, c *camera, at viz.Vec) {
	if spot, ok := c.spot(at, p.View.Snap); ok {
		p.Send(session.AddPoint(spot))
	}
}

func (e *editor) remove(p *pane, c *camera, at viz.Vec) {
	if id, found := nearest(p, c, at); found {
		e.holding, e.carried = false, false
		p.Send(session.DeletePoint(id))
	}
}

func (e *editor) grab(p *pane, c *camera, at viz.Vec) {
	e.held, e.holding = nearest(p, c, at)
	e.moved, e.carried = false, false
}

func (e *editor) carry(p *pane, c *camera, to viz.Vec) {
	if spot, ok := c.spot(to, p.View.Snap); ok {
		p.Send(session.MovePoint{ID: e.held, To: spot, Continues: e.moved})
		e.moved = true
	}
}

// edit applies the mouse and keyboard to the points, and reports whether it used the gesture.
func (e *editor) edit(p *pane, c *camera, g ui.Gesture) bool {
	if p.Focusable("picture", c.area) {
		e.byKeys(p, c)
	}
	if g.Began {
		e.grab(p, c, p.In.Mouse)
	}
	switch {
	case g.Hover && p.In.RightPressed:
		e.remove(p, c, p.In.Mouse)
	case g.Dragged && e.holding:
		if g.Move != (viz.Vec{}) {
			e.carry(p, c, p.In.Mouse)
		}
	case g.Clicked && !e.holding:
		add(p, c, p.In.Mouse)
	default:
		return false
	}
	return true
}

func (e *editor) byKeys(p *pane, c *camera) {
	area, before := c.area, e.cursor
	for key, by := range map[ui.Key]viz.Vec{ui.KeyLeft: {X: -1}, ui.KeyRight: {X: 1}, ui.KeyUp: {Y: -1}, ui.KeyDown: {Y: 1}} {
		if p.Key(key) {
			e.cursor = e.cursor.Add(by.Mul(nudge))
		} else if p.Take(ui.Shift(key)) {
			e.cursor = e.cursor.Add(by.Mul(stride))
		}
	}
	e.cursor = viz.V(viz.Clamp(e.cursor.X, -area.W/2, area.W/2), viz.Clamp(e.cursor.Y, -area.H/2, area.H/2))
	at := area.Centre().Add(e.cursor)
	switch {
	case p.Key(ui.KeyDelete) || p.Key(ui.KeyBackspace):
		e.remove(p, c, at)
	case !p.Key(ui.KeyEnter):
		if e.carried && e.cursor != before {
			e.carry(p, c, at)
		}
	case e.carried:
		e.carried = false
	default:
		e.grab(p, c, at)
		e.carried = e.holding
		if !e.carried {
			add(p, c, at)
		}
	}
	p.Ring(at, reach, 2, p.Theme.Accent)
	p.Icon(viz.IconPlus, at, p.Theme.Accent)
}
