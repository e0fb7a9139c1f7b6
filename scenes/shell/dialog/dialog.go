// Package dialog holds the boxes that open over a scene. It is part of the app.
package dialog

import (
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Dialog is a box that takes all the input while it is open.
type Dialog interface {
	// Frame draws it over screen, and reports whether it has closed.
	Frame(u *ui.Context, screen viz.Rect) (closed bool)
}

// The sizes of the boxes.
const (
	narrowWidth, wideWidth = 560, 700
	browserHeight          = 420
	marginX, marginY       = 20, 14
	titleHeight            = 38
	// furniture is the height of all in a box but its content and its buttons.
	furniture = 2*marginY + titleHeight + ui.Gap + ui.Corner
)

// inside is the width of the content of a box that would like to be w wide.
func inside(u *ui.Context, screen viz.Rect, w float64) float64 {
	if u.Narrow {
		return min(w, screen.W-2*ui.Gap) - 2*ui.Gap
	}
	return min(w, screen.W-2*ui.Gap) - 2*marginX
}

// open dims the screen and draws a titled box. It returns the room for the content and for a row of buttons.
func open(u *ui.Context, screen viz.Rect, title string, w, h float64) (content, buttons viz.Rect) {
	u.Overlay()
	u.Fill(screen, viz.Color{A: 110})
	inner := inside(u, screen, w)
	w, h = min(w, screen.W-2*ui.Gap), min(h+furniture+u.RowHeight(), screen.H-2*ui.Gap)
	box := viz.R(screen.X+(screen.W-w)/2, screen.Y+(screen.H-h)/2, w, h)
	u.Round(box, 10, u.Theme.Panel)
	u.Outline(box, 10, 1, u.Theme.Border)
	content = box.Inset((w-inner)/2, marginY)
	u.Text(content.CutTop(titleHeight), viz.Left, title, viz.Title.Shrunk(title, inner), u.Theme.Ink)
	buttons = content.CutBottom(u.RowHeight())
	content.CutBottom(ui.Gap + ui.Tight)
	return content, buttons
}

func cancelled(u *ui.Context, buttons *viz.Rect) bool {
	return u.Right(buttons, ui.Button{Label: "Cancel"}) || u.Key(ui.KeyEscape)
}

// confirmed draws the blue button, which Enter presses too. Call it last, so that a button with the focus has first claim on Enter.
func confirmed(u *ui.Context, r viz.Rect, b ui.Button) bool {
	b.On = !b.Off
	return u.Button(r, b) || (!b.Off && u.Key(ui.KeyEnter))
}

// blueRoom takes the blue button's room from the right end of the row.
func blueRoom(buttons *viz.Rect, label string) viz.Rect {
	defer buttons.CutRight(ui.Tight)
	return buttons.CutRight(ui.Button{Label: label}.Width())
}

// Choice is a button of a [Message].
type Choice struct {
	Label string
	Do    func()
}

// Message tells the user something. With choices it asks what to do, and the first is the blue one.
type Message struct {
	Title, Text string
	Choices     []Choice
}

// Frame implements [Dialog].
func (m *Message) Frame(u *ui.Context, screen viz.Rect) bool {
	height := float64(len(viz.Body.Wrap(m.Text, inside(u, screen, narrowWidth)))) * viz.Body.Line()
	// On a narrow screen each choice but the first has a row to itself.
	stacked := 0.0
	if u.Narrow {
		stacked = float64(max(0, len(m.Choices)-1)) * (ui.Finger + ui.Gap)
	}
	content, buttons := open(u, screen, m.Title, narrowWidth, height+stacked)
	stack := content.CutBottom(stacked)
	u.Paragraph(content, m.Text, viz.Body, u.Theme.Ink)
	if len(m.Choices) == 0 {
		return confirmed(u, blueRoom(&buttons, "Close"), ui.Button{Label: "Close"}) || u.Key(ui.KeyEscape)
	}
	blue, chosen := blueRoom(&buttons, m.Choices[0].Label), -1
	for i, c := range m.Choices[1:] {
		row := &buttons
		if u.Narrow {
			stack.CutTop(ui.Gap)
			row = new(stack.CutTop(ui.Finger))
		}
		if u.Right(row, ui.Button{Label: c.Label}) {
			chosen = i + 1
		}
	}
	closed := cancelled(u, &buttons)
	if confirmed(u, blue, ui.Button{Label: m.Choices[0].Label}) {
		chosen = 0
	}
	if chosen >= 0 {
		m.Choices[chosen].Do()
	}
	return closed || chosen >= 0
}

// Waiting shows work in progress, and reports whether the user cancelled it.
func Waiting(u *ui.Context, screen viz.Rect, title string, done float64) bool {
	content, buttons := open(u, screen, title, narrowWidth, ui.Line)
	u.Progress(content, done)
	return cancelled(u, &buttons)
}
