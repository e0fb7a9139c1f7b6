// Package dialog holds the boxes that open over a scene. It is part of the app.
package dialog

import (
	"cmp"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Dialog is a box that takes all the input while it is open.
type Dialog interface {
	// Frame draws it over screen, and reports whether it has closed.
	Frame(u *ui.Context, screen viz.Rect) (closed bool)
}

// open dims the screen and draws a titled box. It returns the room for the content and for a row of buttons.
func open(u *ui.Context, screen viz.Rect, title string, w, h float64) (content, buttons viz.Rect) {
	u.Overlay()
	u.Fill(screen, viz.Color{A: 110})
	w, h = min(w, screen.W-16), min(h+110, screen.H-16)
	box := viz.R(screen.X+(screen.W-w)/2, screen.Y+(screen.H-h)/2, w, h)
	u.Round(box, 10, u.Theme.Panel)
	u.Outline(box, 10, 1, u.Theme.Border)
	content = box.Inset(20, 14)
	u.Text(content.CutTop(38), viz.Left, title, viz.Title, u.Theme.Ink)
	buttons = content.CutBottom(ui.Row)
	content.CutBottom(12)
	return content, buttons
}

func cancelled(u *ui.Context, buttons *viz.Rect, label string) bool {
	return u.Right(buttons, ui.Button{Label: label}) || u.Key(ui.KeyEscape)
}

// Message tells the user something and, if it has a Verb, asks whether to go on.
type Message struct {
	Title, Text string
	Verb        string
	Do          func()
}

// Frame implements [Dialog].
func (m *Message) Frame(u *ui.Context, screen viz.Rect) bool {
	const width = 560
	content, buttons := open(u, screen, m.Title, width, float64(len(viz.Body.Wrap(m.Text, width-40)))*viz.Body.Line())
	u.Paragraph(content, m.Text, viz.Body, u.Theme.Ink)
	if m.Verb == "" {
		return cancelled(u, &buttons, "Close") || u.Key(ui.KeyEnter)
	}
	if u.Right(&buttons, ui.Button{Label: m.Verb, On: true}) {
		m.Do()
		return true
	}
	return cancelled(u, &buttons, "Cancel")
}

// Waiting shows work in progress, and reports whether the user cancelled it.
func Waiting(u *ui.Context, screen viz.Rect, title string, done float64) bool {
	content, buttons := open(u, screen, title, 480, 24)
	u.Progress(content, done)
	return cancelled(u, &buttons, "Cancel")
}

// Columns asks which two columns of a table are x and y.
type Columns struct {
	Why   string
	Names []string
	Read  func(columns [2]string)

	chosen [2]string
}

// Frame implements [Dialog].
func (c *Columns) Frame(u *ui.Context, screen viz.Rect) bool {
	content, buttons := open(u, screen, "Which columns are x and y?", 560, 120)
	for k, axis := range []string{"x", "y"} {
		name := cmp.Or(c.chosen[k], "choose…")
		if ui.Choice(u, ui.ID(axis), u.Labelled(content.CutTop(ui.Row), 30, axis), &name, c.Names...) {
			c.chosen[k] = name
		}
		content.CutTop(8)
	}
	u.Paragraph(content, c.Why, viz.Body, u.Theme.Muted)
	if ready := c.chosen[0] != "" && c.chosen[1] != ""; u.Right(&buttons, ui.Button{Label: "Read", On: ready, Off: !ready}) {
		c.Read(c.chosen)
		return true
	}
	return cancelled(u, &buttons, "Cancel")
}
