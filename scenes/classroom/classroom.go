// Package classroom shows lessons: their menu, and a stop's card beside any scene. It is part of the app.
package classroom

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/lesson"
	"github.com/hullscope/hullscope/scenes/lesson/card"
	"github.com/hullscope/hullscope/scenes/session"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/scenes/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	cardWidth, textSize = 320, 18
	// stripHeight is that of the card laid on its side, for a scene that needs the whole width.
	stripHeight = 150
)

// Card draws the words of the view's stop, and takes their room from the area.
// It reports whether the stop is ready to be shown in what is left.
func Card(f *session.Frame, area *viz.Rect) (ready bool) {
	defer f.Scope("lesson")()
	at := f.View.Lesson
	l, state := f.Session.Lesson(at.Name)
	if !state.OK() || f.View.Input == (view.Input{}) {
		f.Panel(*area)
		stage.Waiting(f, *area)
		return false
	}
	at.Stop = min(at.Stop, len(l.Stops)-1)
	var words, controls viz.Rect
	if f.View.Scene == view.Replay {
		words = f.Panel(area.CutLeft(cardWidth)).Inset(ui.Tight, ui.Tight)
		area.CutLeft(ui.Gap)
	} else {
		words = f.Panel(area.CutTop(stripHeight))
		area.CutTop(ui.Gap)
		controls = words.CutRight(cardWidth)
		words.CutRight(2 * ui.Gap)
	}
	if !f.Still {
		if controls.Empty() {
			controls = words
			words.CutBottom(2*ui.Row + 2*ui.Gap)
		}
		buttons(f, controls, l, at)
	}
	stop := l.Stops[at.Stop]
	card.Card{Heading: l.Title, Title: stop.Title, Text: stop.Text, Largest: textSize, Still: f.Still}.Draw(f.Context, words)
	return true
}

func buttons(f *session.Frame, area viz.Rect, l *lesson.Lesson, at view.Lesson) {
	last, row := len(l.Stops)-1, area.CutBottom(ui.Row)
	area.CutBottom(ui.Tight)
	steps := area.CutBottom(ui.Row)
	f.Text(steps.Column(1, 3, ui.Tight), viz.Centre, fmt.Sprintf("%d of %d", at.Stop+1, last+1), viz.Body, f.Theme.Muted)
	if f.Button(steps.Column(0, 3, ui.Tight), ui.Button{Label: "Back", Tip: "Page Up", Off: at.Stop == 0}) || f.Key(ui.KeyPageUp) {
		f.Send(session.Teach{Name: at.Name, Stop: at.Stop - 1})
	}
	if f.Button(steps.Column(2, 3, ui.Tight), ui.Button{Label: "Next", Tip: "Page Down", On: at.Stop < last, Off: at.Stop == last}) || f.Key(ui.KeyPageDown) {
		f.Send(session.Teach{Name: at.Name, Stop: at.Stop + 1})
	}
	if f.Button(row.Column(0, 2, ui.Tight), ui.Button{Label: "Explore this run", Tip: "Open it with all the panels. The lesson keeps its place"}) {
		f.Send(session.Explore{})
	}
	if f.Button(row.Column(1, 2, ui.Tight), ui.Button{Label: "All lessons", On: at.Stop == last}) {
		f.Send(session.Visit{Scene: view.Lessons})
	}
}
