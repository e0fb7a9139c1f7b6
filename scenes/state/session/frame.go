package session

import (
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Scene draws one kind of view. What state it keeps only speeds drawing up or follows the mouse:
// the same view must give the same picture from a new scene.
type Scene interface {
	Draw(f *Frame, area viz.Rect)
}

// NarrowScene is a scene that can lay out some views when [viz.Canvas.Narrow] is set.
// For the others, and for any other scene, the app says that it needs more room.
type NarrowScene interface {
	FitsNarrow(v view.View) bool
}

// Frame is what a scene has while it draws: a canvas with this frame's input, and the view.
type Frame struct {
	*ui.Context
	View view.View
	// Session is for reading, and for asking its workspace for results. Changes go through [Frame.Send].
	Session *Session
	// Ease is how much of the step's outcome shows.
	Ease float64
	// Still says that this is a figure, which has no controls and does not glide.
	Still bool

	sent []Action
}

// Frame starts drawing the session's view.
func (s *Session) Frame(u *ui.Context) *Frame {
	return &Frame{Context: u, View: s.View, Session: s, Ease: s.Ease()}
}

// Send queues actions for the end of the frame, so that all of one picture is of one view.
func (f *Frame) Send(actions ...Action) { f.sent = append(f.sent, actions...) }

// Change sends a [Change].
func (f *Frame) Change(change func(*view.View)) { f.Send(Change(change)) }

// End carries out what was sent, and asks for another frame if there is more to show.
func (f *Frame) End() {
	f.Session.Do(f.sent...)
	if awaited := f.Session.Jobs.End(); awaited || len(f.sent) > 0 || f.Session.Moving() || f.Session.Busy() {
		f.Again()
	}
}
