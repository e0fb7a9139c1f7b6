package stage

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Waiting shows the progress of what the view needs, once that is slow, or why it cannot be had.
func Waiting(f *session.Frame, area viz.Rect) {
	state := f.Session.Pending
	if state.Err == nil && !state.Slow {
		return
	}
	box := waitingBox(area)
	f.Overlay()
	inner := f.Panel(box).Inset(ui.Tight, ui.Tight)
	f.Outline(box, ui.Gap, 1, f.Theme.Faint)
	buttons, label := inner.CutBottom(ui.Row), "Cancel"
	if state.Err != nil {
		f.Paragraph(inner, "This cannot be shown: "+state.Err.Error()+".", viz.Body, f.Theme.Ink)
		label = "Go back"
	} else {
		f.Text(inner.CutTop(ui.Row), viz.Left, "Tracing "+f.Session.Describe(f.View.Input).Name+"…", viz.Body, f.Theme.Ink)
		f.Progress(inner, state.Progress)
	}
	if f.Right(&buttons, ui.Button{Label: label}) || f.Key(ui.KeyEscape) {
		f.Send(session.GoBack{})
	}
}

func waitingBox(area viz.Rect) viz.Rect {
	const width, height = 480, 140
	return viz.R(area.Centre().X-width/2, area.Centre().Y-height/2, width, height)
}
