package scenes

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/scenes/classroom"
	"github.com/hullscope/hullscope/scenes/explore"
	"github.com/hullscope/hullscope/scenes/hand"
	"github.com/hullscope/hullscope/scenes/measure"
	"github.com/hullscope/hullscope/scenes/stage"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// body draws whichever scene the view names, beside its lesson's card if it has one.
type body map[view.Scene]session.Scene

// byHand is the scene of an exercise, which a view names by its Hand.
const byHand view.Scene = "by hand"

// NewBody makes a scene that can draw any view.
func NewBody() session.Scene {
	return body{
		view.Replay:  new(stage.Stage),
		view.Measure: new(measure.Scene),
		view.Explore: new(explore.Scene),
		view.Lessons: new(classroom.Menu),
		view.Touch:   new(classroom.Figure),
		byHand:       new(hand.Scene),
	}
}

// tab is a button of the bar.
type tab struct {
	key        ui.Key
	label, tip string
	session.Visit
}

var tabs = []tab{
	{'1', catalog.Of(trace.Presorted).Name, "Joins hulls of sorted points, and never moves a point", session.Visit{Scene: view.Replay, Algorithm: trace.Presorted}},
	{'2', catalog.Of(trace.Multiway).Name, "Takes points in any order, and merges many lists at once", session.Visit{Scene: view.Replay, Algorithm: trace.Multiway}},
	{'3', "Measure", "Time the algorithms, and count their work, span, misses and steals", session.Visit{Scene: view.Measure}},
	{'4', "Explore", "Ask a question about random point sets, over thousands of seeds", session.Visit{Scene: view.Explore}},
	{'5', "Lessons", "Guided tours", session.Visit{Scene: view.Lessons}},
}

// shows reports whether a view is under this tab.
func (t tab) shows(v view.View) bool {
	if v.Lesson.Name != "" {
		return t.Scene == view.Lessons
	}
	if topic := v.Hand.Topic; v.ByHand() && topic != "" {
		return t.Algorithm != "" && t.Algorithm.MergesLists() == (topic == exercise.Buckets)
	}
	return !v.Welcome && t.Scene == v.Scene && (t.Algorithm == "" || catalog.Of(t.Algorithm).Sorted == v.Method().Sorted)
}

// Draw implements [session.Scene].
func (b body) Draw(f *session.Frame, area viz.Rect) {
	switch v := f.View; {
	case v.Bare:
	case v.Lesson.Name != "":
		if !classroom.Card(f, &area) {
			return
		}
	case v.Scene == view.Touch || v.ByHand() || f.Narrow:
	case f.Still || (v.Presenting && v.Scene != view.Replay):
		caption(f, area.CutTop(ui.Row+ui.Tight).Inset(ui.Tight, 0))
	}
	scene := b[f.View.Scene]
	if f.View.ByHand() {
		scene = b[byHand]
	}
	if small, ok := scene.(session.NarrowScene); f.Narrow && (!ok || !small.FitsNarrow(f.View)) {
		needsRoom(f, area)
		return
	}
	scene.Draw(f, area)
}

// caption says what the bar would.
func caption(f *session.Frame, row viz.Rect) {
	title := f.View.Method().Name
	if f.Session.Ready() {
		title = f.Session.Shown.Run.Title()
	}
	for _, t := range tabs {
		if t.Algorithm == "" && t.shows(f.View) {
			title = t.label
		}
	}
	if r := f.Session.Shown; f.Session.Ready() {
		place := "step " + viz.Count(r.Step()) + " of " + viz.Count(r.Run.Len())
		if now, end := r.Clock(); r.Machine != nil {
			place = "time " + viz.Count(now) + " of " + viz.Count(end)
		}
		row.CutRight(f.Text(row, viz.Right, place, viz.Body, f.Theme.Muted).W + ui.Gap)
	}
	row.CutLeft(f.Text(row, viz.Left, title, viz.Strong, f.Theme.Ink).W + 2*ui.Gap)
	f.Text(row, viz.Left, f.Session.Describe(f.View.Input).Name, viz.Body, f.Theme.Muted)
}
