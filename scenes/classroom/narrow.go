package classroom

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// FitsNarrow implements [session.NarrowScene].
func (*Menu) FitsNarrow(view.View) bool { return true }

// FitsNarrow implements [session.NarrowScene].
func (*Figure) FitsNarrow(view.View) bool { return true }

// list is the menu as one column that scrolls.
func (m *Menu) list(f *session.Frame, area viz.Rect) {
	const margins = 48
	if f.Session.HasBaked() || len(f.Session.Drafts()) > 0 {
		ownLessons(f, area.CutTop(ui.Finger))
	}
	f.Stack("lessons", area, func(stack *ui.Stack) {
		for k, name := range lesson.Names() {
			height := float64(ui.Line + margins/2)
			if l, state := f.Session.Lesson(name); state.OK() {
				height += float64(len(tileFont.Wrap(l.Title, area.W-margins))) * tileFont.Line()
				height += float64(len(viz.Body.Wrap(l.Summary, area.W-margins))) * viz.Body.Line()
			}
			stack.Row(height+ui.Tight, func(r viz.Rect) { m.tile(f, r.Inset(0, ui.Tight/2), k+1, name) })
		}
	})
}

// The two pages of a stop on a phone.
const wordsPage, picturePage = 0, 1

// narrowCard puts a tablet's words above its picture. A phone has room for one of the two at a time,
// and while it shows the words the area is left empty.
func narrowCard(f *session.Frame, area *viz.Rect, c card.Card) {
	const bothFrom, pictureHeight, sides = 880, 580, ui.Gap + ui.Tight
	at := f.View.Lesson
	page := f.Page(ui.ID(fmt.Sprint(at.Name, at.Stop)))
	var steering, ways viz.Rect
	if !f.View.Presenting {
		steering = area.CutBottom(ui.Finger)
		area.CutBottom(ui.Tight)
	}
	var panel viz.Rect
	switch {
	case area.H >= bothFrom:
		panel = area.CutTop(min(c.Height(f.Context, area.W-2*sides)+2*ui.Gap+1, area.H-pictureHeight))
		area.CutTop(ui.Tight)
		ways = steering.CutLeft(steering.W/2).Inset(ui.Tight, 0)
	case turnPages(f, area, page) == wordsPage:
		if !f.View.Presenting {
			ways = area.CutBottom(ui.Finger)
			area.CutBottom(ui.Tight)
		}
		panel = area.CutTop(area.H)
	}
	if !panel.Empty() {
		f.Panel(panel)
		drawWords(f, panel.Inset(sides, ui.Gap), c)
	}
	if !ways.Empty() {
		asides(f, ways)
	}
	if !steering.Empty() {
		Steering(f, steering)
	}
	// A press of Next that only takes a step would otherwise seem to do nothing.
	if shown := f.Page("step shown"); *shown != int(f.View.Step) {
		if *shown = int(f.View.Step); !f.Session.AtStop() && at.Choice == 0 {
			*page = picturePage
		}
	}
}

// turnPages cuts the two pages' tabs from the top of an area, and returns the one in use.
func turnPages(f *session.Frame, area *viz.Rect, page *int) int {
	row, shown := area.CutTop(ui.Finger), *page
	area.CutTop(ui.Tight)
	for i, label := range []string{wordsPage: "Words", picturePage: "Picture"} {
		if f.Button(row.Column(i, 2, ui.Tight), ui.Button{Label: label, On: i == shown}) {
			*page = i
		}
	}
	return shown
}
