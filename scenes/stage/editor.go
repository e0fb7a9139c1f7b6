package stage

import (
	"math"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// reach is how near a point the mouse must be to grab it.
	reach = 11
	// pitch is the least distance between the lines of the snap grid, on screen.
	pitch = 24
)

const editHelp = "Click to add a point, drag to move one, right-click to delete. By keyboard, Tab to the plane: the arrows aim, Enter adds, picks up or puts down, and Delete deletes."

type editor struct {
	on, snap bool
	// opened is the points' revision when editing began. The instructions show until it changes.
	opened int
	// held is the index of the point being moved, or None, and moved says that it has left its place.
	held  int
	moved bool
	// cursor is the keyboard's aim, from the middle of the plane. carried says that it holds the point.
	cursor  viz.Vec
	carried bool
}

func (s *Stage) toggleEdit() {
	s.editor = editor{on: !s.editor.on, snap: s.editor.snap, held: trace.None, opened: s.Doc.Revision}
	s.playing = false
	if s.editor.on {
		s.camera.hold(s.camera.View)
		if s.camera.Shear != 0 {
			s.fit() // the snap grid is upright
		}
		if s.Step() <= 1 {
			s.Go(s.run.Len()) // at the start there is no hull to watch
		}
	} else {
		s.fit()
		s.camera.following = true
	}
}

func (s *Stage) editorKeys(u *ui.Context) {
	switch {
	case u.Key('e') || (s.editor.on && u.Key(ui.KeyEscape)):
		s.toggleEdit()
	case u.Take(ui.Ctrl('z')):
		s.editor.held = trace.None
		s.Doc.Undo()
	case u.Take(ui.Ctrl('y'), ui.Stroke{Key: 'z', Ctrl: true, Shift: true}):
		s.editor.held = trace.None
		s.Doc.Redo()
	}
}

func (s *Stage) editorButtons(u *ui.Context, row *viz.Rect) {
	if toggled(u, row, "Snap", "Put points on a grid, to make ties and collinear points on purpose", s.editor.snap) {
		s.editor.snap = !s.editor.snap
	}
	if u.Right(row, ui.Button{Label: "Redo", Tip: "Ctrl+Y", Quiet: true, Off: !s.Doc.CanRedo()}) {
		s.Doc.Redo()
	}
	if u.Right(row, ui.Button{Label: "Undo", Tip: "Ctrl+Z", Quiet: true, Off: !s.Doc.CanUndo()}) {
		s.Doc.Undo()
	}
}

// spacing is that of the snap grid. Powers of two keep its diagonals exactly straight.
func (s *Stage) spacing() geom.Point {
	middle := s.camera.area.Centre()
	a, b := s.camera.lens.Point(middle), s.camera.lens.Point(middle.Add(viz.V(pitch, pitch)))
	power := func(d float64) float64 { return math.Exp2(math.Ceil(math.Log2(math.Abs(d)))) }
	return geom.Point{X: power(b.X - a.X), Y: power(b.Y - a.Y)}
}

// spot is the point for a place on screen. Far enough out there is none.
func (s *Stage) spot(at viz.Vec) (geom.Point, bool) {
	p := s.camera.lens.Point(at)
	if s.editor.snap {
		d := s.spacing()
		p = geom.Point{X: math.Round(p.X/d.X)*d.X + 0, Y: math.Round(p.Y/d.Y)*d.Y + 0}
	}
	return p, p.Finite()
}

func (s *Stage) snapGrid(u *ui.Context) {
	if !s.editor.on || !s.editor.snap {
		return
	}
	area, ink := s.camera.area, u.Theme.Border.Fade(0.5)
	defer u.Clip(area)()
	last := viz.V(math.NaN(), math.NaN())
	for d := 0.0; d < max(area.W, area.H); d += pitch / 2 {
		p, _ := s.spot(viz.V(area.X+d, area.Y+d))
		at := s.camera.lens.Screen(p)
		if at.X != last.X {
			u.Fill(viz.R(at.X-0.5, area.Y, 1, area.H), ink)
		}
		if at.Y != last.Y {
			u.Fill(viz.R(area.X, at.Y-0.5, area.W, 1), ink)
		}
		last = at
	}
}

// nearest is the index of the point within reach of a place on screen, or None.
func (s *Stage) nearest(at viz.Vec) int {
	best, least := trace.None, float64(reach*reach)
	for i, p := range s.Doc.Points {
		if d := s.camera.lens.Screen(p).Sub(at); d.X*d.X+d.Y*d.Y <= least {
			best, least = i, d.X*d.X+d.Y*d.Y
		}
	}
	return best
}

func (s *Stage) add(at viz.Vec) {
	if p, ok := s.spot(at); ok {
		s.Doc.Add(p)
	}
}

func (s *Stage) remove(at viz.Vec) {
	if i := s.nearest(at); i != trace.None {
		s.editor.held = trace.None
		s.Doc.Delete(i)
	}
}

func (s *Stage) carry(to viz.Vec) {
	e := &s.editor
	if p, ok := s.spot(to); ok && e.held != trace.None && e.held < len(s.Doc.Points) && p != s.Doc.Points[e.held] {
		s.Doc.Move(e.held, p, e.moved)
		e.moved = true
	}
}

// edit applies the mouse and keyboard to the points, and reports whether it used the gesture.
func (s *Stage) edit(u *ui.Context, g ui.Gesture) bool {
	e := &s.editor
	if s.from.doc != s.Doc {
		return false
	}
	if u.Focusable("plane", s.camera.area) {
		s.editByKeys(u)
	}
	if g.Began {
		e.held, e.moved, e.carried = s.nearest(u.In.Mouse), false, false
	}
	switch {
	case g.Hover && u.In.RightPressed:
		s.remove(u.In.Mouse)
	case g.Dragged && e.held != trace.None:
		s.carry(u.In.Mouse)
	case g.Clicked && e.held == trace.None:
		s.add(u.In.Mouse)
	default:
		return false
	}
	return true
}

func (s *Stage) editByKeys(u *ui.Context) {
	e, area := &s.editor, s.camera.area
	for key, by := range map[ui.Key]viz.Vec{ui.KeyLeft: {X: -1}, ui.KeyRight: {X: 1}, ui.KeyUp: {Y: -1}, ui.KeyDown: {Y: 1}} {
		if u.Key(key) {
			e.cursor = e.cursor.Add(by.Mul(8))
		} else if u.Take(ui.Shift(key)) {
			e.cursor = e.cursor.Add(by.Mul(48))
		}
	}
	e.cursor = viz.V(viz.Clamp(e.cursor.X, -area.W/2, area.W/2), viz.Clamp(e.cursor.Y, -area.H/2, area.H/2))
	at := area.Centre().Add(e.cursor)
	switch {
	case u.Key(ui.KeyDelete) || u.Key(ui.KeyBackspace):
		s.remove(at)
	case !u.Key(ui.KeyEnter):
		if e.carried {
			s.carry(at)
		}
	case e.carried:
		e.carried = false
	default:
		e.held, e.moved = s.nearest(at), false
		e.carried = e.held != trace.None
		if !e.carried {
			s.add(at)
		}
	}
	u.Ring(at, reach, 2, u.Theme.Accent)
	u.Icon(viz.IconPlus, at, u.Theme.Accent)
}
