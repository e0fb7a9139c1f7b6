package scenes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// command is a button at the right of the bar, with its key.
type command struct {
	ui.Button
	key    ui.Stroke
	action session.Action
}

// commands are in order from the right.
func (a *App) commands(f *session.Frame) []command {
	s, other := a.Session, a.Session.Settings
	other.Dark = !other.Dark
	help := &dialog.Help{Zoom: func(notches int) int {
		s.Do(zoom(notches))
		return s.Settings.Scale
	}}
	fresh := command{ui.Button{Label: "Random", Tip: "New points from the next seed (N)", Off: f.View.Lesson.Name != ""}, ui.Press('n'), session.NextSeed{}}
	if f.View.Scene == view.Lessons {
		fresh.Label, fresh.Tip, fresh.Off, fresh.action = "New", "Write a lesson of your own (N)", f.Narrow, session.NewLesson{}
	}
	return []command{
		{ui.Button{Label: "?", Tip: "Keys and UI scale (?)"}, ui.Press('?'), session.Ask{Dialog: help}},
		{ui.Button{Icon: viz.IconPresent, Tip: "Present (F5): full screen, large type"}, ui.Press(ui.KeyF5), session.TogglePresenting{}},
		{ui.Button{Icon: viz.IconTheme, Tip: "Light or dark (T)"}, ui.Press('t'), session.Prefer(other)},
		{ui.Button{Label: "Link", Tip: "Copy a link to this view (Ctrl+C) or its command, or open one (Ctrl+V)"}, ui.Ctrl('k'), link.Ask{Paste: files.Paste{}}},
		{ui.Button{Label: "Save", Tip: "Save the points, hull, trace, a figure or a lesson (Ctrl+S)"}, ui.Ctrl('s'), files.AskToSave{Scene: a.body, NewScene: NewBody}},
		{ui.Button{Label: "Open", Tip: "Open points, a trace or a lesson (Ctrl+O)"}, ui.Ctrl('o'), files.AskToOpen{}},
		fresh,
	}
}

// zoom changes the UI scale by a number of notches, or in a lesson the size of its words.
type zoom int

// Apply implements [session.Action].
func (z zoom) Apply(s *session.Session) {
	const notch = 10
	prefer := s.Settings
	if s.View.Lesson.Name != "" && s.Dialog == nil {
		prefer.Text += notch * int(z)
	} else {
		prefer.Scale += notch * int(z)
	}
	s.Do(session.Prefer(prefer))
}

func (a *App) bar(f *session.Frame, row viz.Rect) {
	defer f.Scope("bar")()
	if f.Left(&row, ui.Button{Label: "Start", Tip: "The first screen", On: f.View.Welcome, Quiet: true}) {
		f.Send(session.Show(a.Session.WithOwnPanels(view.First())))
	}
	for _, t := range tabs {
		b := ui.Button{ID: ui.ID(t.label), Label: t.name(f), Tip: t.tip, On: t.shows(f.View), Quiet: true}
		if b.Label != t.label {
			b.Tip = "Setup, under Details, chooses the algorithm"
		}
		if f.Left(&row, b) {
			f.Send(t.Visit)
		}
	}
	for _, c := range a.commands(f) {
		c.Quiet = true
		if f.Right(&row, c.Button) {
			f.Send(c.action)
		}
	}
	if f.View.Scene != view.Lessons && f.View.Lesson.Name == "" && f.View.Hand.Topic == "" {
		pointsMenu(f, row.Inset(ui.Gap, 0))
	}
}

// narrowBar folds the tabs into one menu, and the commands into another.
func (a *App) narrowBar(f *session.Frame, row viz.Rect) {
	const menuWidth, tabsWidth = 84, 220
	defer f.Scope("bar")()
	commands, names := a.commands(f), []string{}
	commands = slices.DeleteFunc(commands, func(c command) bool { return c.Off })
	slices.Reverse(commands)
	for _, topic := range exercise.Topics() { // a narrow transport has no room for By hand
		commands = append(commands, command{Button: ui.Button{Label: "Practice: " + topic.Title()}, action: session.Exercise{Topic: topic}})
	}
	for _, c := range commands {
		name, _, _ := strings.Cut(c.Tip, " (")
		if len(c.Label) > 1 {
			name = c.Label
		}
		names = append(names, name)
	}
	menu, chosen := row.CutRight(menuWidth), "Menu"
	row.CutRight(ui.Gap)

	shown, labels := "Start", []string{"Start"}
	for _, t := range tabs {
		labels = append(labels, t.label)
		if t.shows(f.View) {
			shown = t.name(f)
		}
	}
	switch picked := ui.Choice(f.Context, "tabs", row.CutLeft(min(row.W, tabsWidth)), &shown, labels...); {
	case picked && shown == labels[0]:
		f.Send(session.Show(a.Session.WithOwnPanels(view.First())))
	case picked:
		f.Send(tabs[slices.Index(labels, shown)-1].Visit)
	}
	if ui.Choice(f.Context, "menu", menu, &chosen, names...) && slices.Contains(names, chosen) {
		f.Send(commands[slices.Index(names, chosen)].action)
	}
}

// name is the tab's label, or on the tab in use that of what it shows.
func (t tab) name(f *session.Frame) string {
	switch m := f.View.Method(); {
	case t.Algorithm == "" || !t.shows(f.View) || f.View.Hand.Topic != "":
	case f.Session.Ready() && f.Session.Shown.Run.OnlyResult():
		return f.Session.Shown.Run.Title()
	case m.ID != t.Algorithm && m.Twin != t.Algorithm:
		// The tab holds the algorithm's relatives too, and must not put its name over their run.
		return m.Name
	}
	return t.label
}

// pointsMenu names the points on show, and offers the others that are open, since none is ever discarded.
func pointsMenu(f *session.Frame, row viz.Rect) {
	const arrow, most = 40, 26
	s, name := f.Session, f.Session.Describe(f.View.Input).Name
	others := slices.DeleteFunc(s.Docs(), func(in view.Input) bool { return in == f.View.Input })
	if len(others) == 0 {
		f.Text(row, viz.Right, viz.Body.Fit(name, row.W), viz.Body, f.Theme.Muted)
		return
	}
	others = others[max(0, len(others)-most):]
	var names []string
	for _, in := range others {
		names = append(names, fmt.Sprintf("%d. %s", in.Doc, s.Describe(in).Name))
	}
	room := row.CutRight(min(row.W, viz.Body.Width(name)+arrow))
	f.Tip(room, "Other points that are open, with their edits")
	name = viz.Body.Fit(name, room.W-arrow)
	if ui.Choice(f.Context, "points", room, &name, names...) && slices.Contains(names, name) {
		f.Send(session.Use(others[slices.Index(names, name)]))
	}
}

// keys takes what the scene has left.
func (a *App) keys(f *session.Frame) {
	if f.Key('0') {
		f.Send(session.Show(a.Session.WithOwnPanels(view.First())))
	}
	for _, t := range tabs {
		if f.Key(t.key) {
			f.Send(t.Visit)
		}
	}
	for _, c := range a.commands(f) {
		if !c.Off && f.Take(c.key) {
			f.Send(c.action)
		}
	}
	switch {
	case f.Take(ui.Ctrl('+'), ui.Ctrl('=')):
		f.Send(zoom(1))
	case f.Take(ui.Shift(ui.KeyF5)): // which some clickers send
		f.Send(session.TogglePresenting{})
	case f.Take(ui.Ctrl('v')):
		f.Send(files.Paste{})
	case f.Take(ui.Ctrl('-')):
		f.Send(zoom(-1))
	case f.Take(ui.Ctrl('c')):
		f.Send(link.Copy{})
	}
}
