package classroom

import (
	"cmp"
	"fmt"

	"github.com/hullscope/hullscope/scenes/shell/dialog"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// clicker takes its keys, even while the lesson is being read.
func clicker(f *session.Frame) {
	switch {
	case f.Key(ui.KeyPageDown):
		f.Send(session.Turn{Forwards: true})
	case f.Key(ui.KeyPageUp):
		f.Send(session.Turn{})
	}
}

// Steering draws the ways from stop to stop at the left of a row, if the view is in a lesson.
func Steering(f *session.Frame, row viz.Rect) {
	const widest, backShare, listShare = 348, 0.24, 0.42
	l, stop, ok := f.Session.Stop()
	if !ok {
		return
	}
	if f.View.Presenting && !f.Narrow {
		rest := row
		rest.CutLeft(widest + ui.Gap)
		progress(f, rest, stop)
	}
	row.W = min(row.W, widest)
	at := f.View.Lesson
	_, hasBefore := lesson.Before(at.Name)
	first := at.Stop == 0 && !hasBefore && at.Choice == 0 && f.Session.AtStop()
	if f.Button(row.CutLeft(row.W*backShare), ui.Button{Label: "Back", Tip: "Page Up", Off: first}) {
		f.Send(session.Turn{})
	}
	list := ui.Button{Label: "All stops", Tip: "Jump to any stop"}
	if f.Button(row.CutLeft(row.W*listShare).Inset(ui.Tight, 0), list) || (f.View.Presenting && f.Key('g')) {
		f.Send(listStops(f.Session, l))
	}
	next := nextLabel(f.Session, l, stop)
	if f.Button(row, ui.Button{ID: "Next", Label: next, Tip: "Page Down", On: next != theEnd, Off: next == theEnd}) {
		f.Send(session.Turn{Forwards: true})
	}
}

// progress says how far a stop's range has been played, and offers to skip the rest.
func progress(f *session.Frame, row viz.Rect, stop *lesson.Stop) {
	played, all := f.Session.Played(stop)
	if all <= 0 || played < 0 || played > all {
		return
	}
	skip := ui.Button{Label: "Skip to the last step", Tip: "End", Off: played == all}
	if f.Left(&row, skip) || f.Key(ui.KeyEnd) {
		f.Send(session.PlayThrough(session.Step))
	}
	f.Text(row.Inset(ui.Gap, 0), viz.Left, "step "+viz.Count(played)+" of "+viz.Count(all), viz.Body, f.Theme.Muted)
}

const theEnd = "The end"

func nextLabel(s *session.Session, l *lesson.Lesson, stop *lesson.Stop) string {
	_, hasNext := lesson.After(s.View.Lesson.Name)
	switch beat := s.Ahead(stop); {
	case beat == session.Step:
		return "Next step"
	case beat != session.Onwards:
		return "Show answer"
	case s.View.Lesson.Stop < len(l.Stops)-1:
		return "Next"
	case hasNext:
		return "Next lesson"
	case s.GivingTalk():
		return theEnd
	}
	return "Finish"
}

func listStops(s *session.Session, l *lesson.Lesson) session.Action {
	at := s.View.Lesson
	d := &dialog.Pick{Title: viz.Typeset(l.Title), Lit: at.Stop, Do: func(i int) { s.Do(session.Teach{Name: at.Name, Stop: i}) }}
	for i, stop := range l.Stops {
		d.Options = append(d.Options, numbered(i, stop))
	}
	return session.Ask{Dialog: d}
}

func numbered(i int, stop lesson.Stop) string {
	return fmt.Sprintf("%d. %s", i+1, viz.Typeset(cmp.Or(stop.Title, "Untitled")))
}

// asides are the ways out of a stop, and back to how it began.
func asides(f *session.Frame, row viz.Rect) {
	at := f.View.Lesson
	out, leave := ui.Button{Label: "All lessons", Tip: "This one keeps its place", Quiet: true}, session.Action(session.Visit{Scene: view.Lessons})
	if f.Session.Draft(at.Name) != nil && !f.Narrow {
		out.Label, out.Tip, leave = "Edit", "Change this stop's words or picture", session.Desk{Lesson: at.Name, Stop: at.Stop}
	}
	previewing := f.Session.Previewing() && !f.Narrow
	if previewing {
		out.Label, out.Quiet = "Back to the editor", false
	}
	if f.Left(&row, out) {
		f.Send(leave)
	}
	hand := f.View.Hand
	if f.Left(&row, ui.Button{Label: "Reset", Tip: "Put this stop back as it began", Quiet: true, Off: f.Session.AtStop() || hand.Homework}) {
		f.Send(session.Work{Topic: hand.Topic, Student: hand.Student}) // or the stored moves would come back
		f.Send(session.Teach{Name: at.Name, Stop: at.Stop})
	}
	explore := ui.Button{Label: "Explore this run", Tip: "Open it with all the panels. The lesson keeps its place", Quiet: true}
	switch {
	case previewing && f.Right(&row, presentButton):
		f.Send(session.TogglePresenting{})
	case !previewing && f.View.Scene != view.Touch && f.Right(&row, explore):
		f.Send(session.Explore{})
	}
}

var presentButton = ui.Button{Label: "Present", Tip: "Full screen, from this stop (F5)"}
