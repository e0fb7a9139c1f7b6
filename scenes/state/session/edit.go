package session

import (
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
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
	s.View.Setup = s.View.Setup.Usable()
	if doc.Set.Trace != nil && doc.Set.Setup.Usable() == s.View.Setup {
		s.View.Setup = doc.Set.Setup // the edits are undone as far as the trace that was opened
	}
	s.Playhead.Playing = false
	s.rerun()
}

// ToggleEditing starts or ends editing.
type ToggleEditing struct{}

// Apply implements [Action].
func (ToggleEditing) Apply(s *Session) {
	if !s.Ready() {
		return
	}
	v := s.View
	v.Editing, v.Welcome, v.Panels.Large, v.Camera = !v.Editing, false, "", view.Camera{}
	if v.Editing {
		if s.Shown.Step() <= 1 {
			v = s.Shown.Timeline.Seek(v, s.Shown.Timeline.Len()) // at the start there is no hull to watch
		}
		// A camera that followed the points would shift under the mouse.
		v.Camera = view.Camera{Framing: view.Free, Rect: s.Shown.Run.Whole(s.Shown.Run.TurnAt(s.Shown.Step()))}
	}
	s.place(v, 1)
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

// Undo takes back an edit.
type Undo struct{}

// Apply implements [Action].
func (Undo) Apply(s *Session) {
	if d := s.Doc(s.View.Input); d != nil && d.CanUndo() {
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
