package session

import (
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// edit changes the view's points. A generated or built-in set becomes a document first.
func (s *Session) edit(change func(*points.Doc)) {
	set, state := s.Points(s.View.Input)
	if !state.OK() {
		return
	}
	var doc *points.Doc
	doc, s.View.Input = s.Edit(s.View.Input, set)
	change(doc)
	s.dropChanges()
	s.View.Setup = s.View.Setup.Usable()
	opened := doc.Set.Setup.Usable()
	opened.Changes = ""
	if doc.Set.Trace != nil && opened == s.View.Setup {
		s.View.Setup = doc.Set.Setup // the edits are undone as far as the trace that was opened
	}
	s.Playhead.Playing = false
	s.rerun()
}

// ToggleEditing starts or ends editing.
type ToggleEditing struct{}

// Apply implements [Action].
func (ToggleEditing) Apply(s *Session) {
	if !s.Ready() && !s.View.Editing {
		return
	}
	v := s.View
	v.Editing, v.Welcome, v.Camera = !v.Editing, false, view.Camera{}
	if v.Editing {
		if s.Shown.Step() <= 1 {
			v = s.Shown.Timeline.Seek(v, s.Shown.Timeline.Len()) // at the start there is no hull to watch
		}
		// A camera that followed the points would shift under the mouse.
		v.Camera = view.Camera{Framing: view.Free, Rect: s.Shown.Run.Whole(s.Shown.Run.TurnAt(s.Shown.Step()))}
	}
	s.place(v, 1)
	if s.drawn != (view.Input{}) && s.drawn == v.Input && !v.Editing {
		s.drawn = view.Input{}
		s.Do(Renumber{}, Tell("Your points are now numbered from left to right."))
	}
}

// BlankPlane starts editing a set with no points. When that first ends, they are numbered from left to right.
type BlankPlane struct{}

// Apply implements [Action].
func (BlankPlane) Apply(s *Session) {
	const halfWidth, halfHeight = 8, 4
	set := points.New(nil)
	set.World = viz.WorldAround(viz.Vec{}, viz.V(halfWidth, halfHeight))
	s.leaveLesson()
	v := view.Blank()
	v.Setup.Algorithm = s.View.Setup.Algorithm
	v = v.Completed() // which gives the constants that suit a few points
	v.Input, v.Editing, v.Panels = s.Hold(set, points.Origin{Name: "a blank plane"}), true, s.View.Panels
	v.Camera = view.Camera{Framing: view.Free, Rect: viz.R(-1, -1, 2, 2)}
	s.Do(Show(v))
	s.drawn = v.Input
}

// Renumber numbers the points from left to right.
type Renumber struct{}

// Apply implements [Action].
func (Renumber) Apply(s *Session) {
	s.edit((*points.Doc).Renumber)
	s.View.Selected = view.Selection{}
}

// AddPoint adds one.
type AddPoint geom.Point

// Apply implements [Action].
func (a AddPoint) Apply(s *Session) { s.edit(func(d *points.Doc) { d.Add(geom.Point(a)) }) }

// DeletePoint deletes one.
type DeletePoint replay.ID

// Apply implements [Action].
func (a DeletePoint) Apply(s *Session) { s.edit(func(d *points.Doc) { d.Delete(replay.ID(a)) }) }

// MovePoint moves one. If it Continues a drag, one undo takes back all of that.
type MovePoint struct {
	ID        replay.ID
	To        geom.Point
	Continues bool
}

// Apply implements [Action].
func (a MovePoint) Apply(s *Session) { s.edit(func(d *points.Doc) { d.Move(a.ID, a.To, a.Continues) }) }

// Undo takes back a change to the state, since those come after every edit, or else an edit.
type Undo struct{}

// Apply implements [Action].
func (Undo) Apply(s *Session) {
	if s.View.Setup.Changes != "" {
		s.Do(UndoChange{})
	} else if d := s.Doc(s.View.Input); d != nil && d.CanUndo() {
		s.edit((*points.Doc).Undo)
	}
}

// Redo repeats one.
type Redo struct{}

// Apply implements [Action].
func (Redo) Apply(s *Session) {
	if d := s.Doc(s.View.Input); d != nil && d.CanRedo() {
		s.edit((*points.Doc).Redo)
	}
}
