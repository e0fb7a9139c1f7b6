package scenes

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// A bare view is laid out small, so that its labels can be read in a frame within a page of notes.
const bareWidth, bareHeight = 800, 450

// bare is the picture alone. A click or Space stops and starts its loop, and Escape brings back the rest of the app.
func (a *App) bare(f *session.Frame, area viz.Rect) {
	if f.Key(' ') || f.Area("loop", area).Clicked {
		f.Send(session.ToggleLoop{})
	}
	a.body.Draw(f, area)
	if f.Key(ui.KeyEscape) {
		whole := f.View
		whole.Bare = false
		f.Send(session.Show(whole))
	}
}
