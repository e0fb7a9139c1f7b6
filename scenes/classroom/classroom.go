// Package classroom shows lessons: their menu, and a stop's card beside any scene. It is part of the app.
package classroom

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The card's width and its largest type, at a desk and before an audience.
const (
	deskWidth, deskType = 380, 19
	hallWidth, hallType = 410, 23
	narrowType          = 16
	// mostOfHeight limits the card when it is laid across the top, for a scene that needs the whole width.
	mostOfHeight  = 0.4
	buttonsWidth  = 300
	buttonsHeight = 2*ui.Row + ui.Tight
	padding       = 16
)

// Card draws the words of the view's stop, and takes their room from the area.
// It reports whether the stop is ready to be shown in what is left.
func Card(f *session.Frame, area *viz.Rect) (ready bool) {
	defer f.Scope("lesson")()
	clicker(f)
	at := f.View.Lesson
	l, stop, ok := f.Session.Stop()
	if !ok || f.View.Input == (view.Input{}) {
		f.Panel(*area)
		stage.Waiting(f, *area)
		return false
	}
	at.Stop = min(at.Stop, len(l.Stops)-1)
	width, zoom := float64(deskWidth), float64(f.Session.Settings.Text)/100
	c := card.Card{
		Heading: fmt.Sprintf("%s  ·  %d of %d", l.Title, at.Stop+1, len(l.Stops)), Title: stop.Title, Text: stop.Text,
		Choices: stop.Choices, Answer: at.Choice, Largest: deskType, Zoom: zoom, Whole: f.View.Presenting, Still: f.Still,
		Revealed: f.Session.Revealed,
	}
	if f.View.Presenting || f.Still {
		width, c.Largest = hallWidth, hallType
	}
	if f.View.Presenting && !f.Still {
		c.Largest *= zoom
	}
	if f.Narrow {
		c.Largest = narrowType * zoom
		narrowCard(f, area, c)
	} else {
		wideCard(f, area, width, c)
	}
	if !f.Still && !f.Session.Remembered(l) {
		f.Send(session.Remember{})
	}
	if area.Empty() {
		return false
	}
	// An earlier stop's picture would contradict these words.
	if shown := f.Session.Shown.View.Lesson; f.View.Scene == view.Replay && !f.Session.Ready() && (shown.Name != at.Name || shown.Stop != at.Stop) {
		f.Panel(*area)
		stage.Waiting(f, *area)
		return false
	}
	return true
}

func wideCard(f *session.Frame, area *viz.Rect, width float64, c card.Card) {
	words, controls := room(f, area, width, c)
	drawWords(f, words, c)
	if !controls.Empty() {
		steering := controls.CutBottom(ui.Row)
		controls.CutBottom(ui.Tight)
		asides(f, controls.CutBottom(ui.Row))
		Steering(f, steering)
	}
}

func drawWords(f *session.Frame, r viz.Rect, c card.Card) {
	if answer := c.Draw(f.Context, r); answer != c.Answer {
		f.Send(session.Then(func(s *session.Session) { s.View.Lesson.Choice, s.Revealed = answer, false }))
	}
}

// room cuts the card's panel from an area, and divides it between the words and the buttons.
func room(f *session.Frame, area *viz.Rect, width float64, c card.Card) (words, controls viz.Rect) {
	if scene := f.View.Scene; (scene == view.Replay && !f.View.Comparing()) || scene == view.Touch {
		panel := area.CutLeft(width)
		area.CutLeft(ui.Gap)
		f.Panel(panel)
		words = panel.Inset(padding, padding-ui.Tight)
		if !f.Still && !f.View.Presenting {
			controls = words.CutBottom(buttonsHeight)
		}
		words.CutBottom(ui.Tight)
		return words, controls
	}
	aside := float64(buttonsWidth + 2*padding)
	if f.Still || f.View.Presenting {
		aside = 0
	}
	c.Largest = deskType * c.Zoom
	height := max(buttonsHeight, c.Height(f.Context, area.W-2*padding-aside)) + 2*ui.Gap + 1
	panel := area.CutTop(min(height, area.H*mostOfHeight))
	area.CutTop(ui.Gap)
	f.Panel(panel)
	words = panel.Inset(padding, ui.Gap)
	controls = words.CutRight(aside)
	controls.CutLeft(2 * padding)
	return words, controls
}
