package scenes

import (
	"github.com/hullscope/hullscope/scenes/dialog"
	"github.com/hullscope/hullscope/scenes/settings"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// action is a button of the top bar, with its key.
type action struct {
	ui.Button
	key ui.Stroke
	do  func()
}

// actions are in order from the right.
func (a *App) actions() []action {
	return []action{
		{ui.Button{Label: "?", Tip: "Keys and UI scale (?)"}, ui.Press('?'), func() { a.dialog = &dialog.Help{Zoom: a.zoom} }},
		{ui.Button{Icon: viz.IconPresent, Tip: "Present: full screen, large type (F5)"}, ui.Press(ui.KeyF5), func() { a.presenting = !a.presenting }},
		{ui.Button{Icon: viz.IconTheme, Tip: "Light or dark (T)"}, ui.Press('t'), func() {
			a.settings.Dark = !a.settings.Dark
			a.remember()
		}},
		{ui.Button{Label: "Save", Tip: "Save the points, hull, trace, a figure or a lesson (Ctrl+S)"}, ui.Ctrl('s'), a.askToSave},
		{ui.Button{Label: "Open", Tip: "Open points, a trace or a lesson (Ctrl+O)"}, ui.Ctrl('o'), a.askToOpen},
		{ui.Button{Label: "New", Tip: "New points from the next seed (N)", Off: a.scene == sceneLessons}, ui.Press('n'), func() {
			recipe := a.replay.Recipe()
			recipe.Seed++
			a.Use(recipe.Generate, nil)
		}},
	}
}

func (a *App) bar(row viz.Rect) {
	u := &a.u
	for _, s := range sceneOrder {
		if u.Left(&row, ui.Button{ID: ui.ID("scene " + s), Label: string(s), On: s == a.scene, Quiet: true}) {
			a.show(s)
		}
	}
	for _, act := range a.actions() {
		act.Quiet = true
		if u.Right(&row, act.Button) {
			act.do()
		}
	}
	if a.scene != sceneLessons {
		u.Text(row.Inset(12, 0), viz.Right, a.replay.Doc.Name, viz.Body, u.Theme.Muted)
	}
}

// keys takes what the scene has left.
func (a *App) keys() {
	u := &a.u
	for i, s := range sceneOrder {
		if u.Key('1' + ui.Key(i)) {
			a.show(s)
		}
	}
	for _, act := range a.actions() {
		if !act.Off && u.Take(act.key) {
			act.do()
		}
	}
	switch {
	case a.presenting && u.Key(ui.KeyEscape):
		a.presenting = false
	case u.Take(ui.Ctrl('+'), ui.Ctrl('=')):
		a.zoom(1)
	case u.Take(ui.Ctrl('-')):
		a.zoom(-1)
	}
}

func (a *App) zoom(notches int) int {
	if notches != 0 {
		a.settings.Scale = max(settings.MinScale, min(settings.MaxScale, a.settings.Scale+10*notches))
		a.remember()
	}
	return a.settings.Scale
}

func (a *App) remember() {
	if err := a.settings.Save(a.settingsPath); err != nil {
		a.Tell("This setting will not be remembered: " + err.Error() + ".")
	}
}
