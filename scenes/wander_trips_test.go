package scenes_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/picture"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/export"
)

// trips each take the wander's view out of the app and back. They report whether the view allowed it.
var trips = map[string]func(*wanderer) bool{
	"spelling": (*wanderer).spell,
	"link":     (*wanderer).followLink,
	"trace":    (*wanderer).saveTrace,
	"points":   (*wanderer).savePoints,
	"lesson":   (*wanderer).saveLesson,
	"restart":  (*wanderer).restart,
}

// story is a run's settings, the names of its points, and the sentences of some hundred of its steps.
func story(d *apptest.Driver) []string {
	if !d.Ready() {
		return []string{fmt.Sprintf("no run in %s: %v", d.View.Scene, d.Pending.Err)}
	}
	run := d.Shown.Run
	lines := []string{fmt.Sprintf("%d steps", run.Len())}
	for i := range trace.PointID(len(run.Points)) {
		lines = append(lines, fmt.Sprint(run.Name(0, i), " at ", run.Points[i]))
	}
	for step := run.Len(); step >= 0; step -= 1 + run.Len()/100 {
		lines = append(lines, run.Sentence(step))
	}
	return lines
}

// moment is the story, and the place in it.
func moment(d *apptest.Driver) []string {
	if !d.Ready() {
		return story(d)
	}
	v, selected := d.View, d.View.Selected.Item(d.Shown.Run)
	return append(story(d), fmt.Sprintf("step %d of %+v on %+v against %+v, with %+v", d.Shown.Step(), v.Setup, v.Machine, d.Shown.Rival != nil, selected))
}

func (w *wanderer) wantSame(want, got []string) {
	w.t.Helper()
	for i, line := range want {
		if i >= len(got) || got[i] != line {
			w.t.Fatalf("%q came back as %q", line, got[min(i, len(got)-1)])
		}
	}
}

// still stops all that moves, and reports whether there is a run to look at.
func (w *wanderer) still() bool {
	w.Do(session.Show(w.View))
	return w.View.Scene == view.Replay && w.Finish() == nil && w.Ready()
}

// twin is a second window on the same work, in which nothing is in the way of Save.
func (w *wanderer) twin() *apptest.Driver {
	d := apptest.Start(w.t, "algo=presorted")
	d.Workspace = w.Workspace.Copy()
	w.t.Cleanup(d.Jobs.Stop)
	v := w.View
	v.Presenting, v.Bare, v.Welcome = false, false, false
	d.Send(session.Show(v))
	return d
}

// opened is a new window that has been given a file.
func (w *wanderer) opened(name, content string) *apptest.Driver {
	d := apptest.Start(w.t, "algo=presorted")
	d.Drop(name, content)
	return d
}

func (w *wanderer) spell() bool {
	read, err := view.Parse(w.View.String())
	if err != nil || read != w.View {
		w.t.Fatalf("the view came back as %s, %v", read, err)
	}
	if !w.still() {
		return false // the other scenes have timings, which differ
	}
	draw := func(body session.Scene) export.Figure {
		figure, _ := picture.Settle(w.t.Context(), w.Copy(), body, picture.Options{Size: apptest.Screens[0], Theme: viz.Light})
		return figure
	}
	if !reflect.DeepEqual(draw(w.body), draw(scenes.NewBody())) {
		w.t.Fatal("a new scene draws another picture of the view")
	}
	return true
}

func (w *wanderer) followLink() bool {
	replays, l := w.still(), link.Of(w.Session)
	if l.Lacks != "" {
		return false
	}
	d := apptest.Start(w.t, "algo=presorted")
	d.Do(link.Open("#" + l.String()))
	if d.Dialog != nil {
		w.t.Fatalf("#%s is refused: %+v", l, d.Dialog)
	}
	if replays {
		_ = d.Finish() // the story has any error
		w.wantSame(moment(w.Driver), moment(d))
	}
	return replays
}

func (w *wanderer) saveTrace() bool {
	if !w.still() {
		return false
	}
	w.wantSame(story(w.Driver), story(w.opened("run.jsonl", savedTrace(w.twin()))))
	return true
}

func (w *wanderer) savePoints() bool {
	if !w.still() {
		return false
	}
	d := w.twin()
	saved := d.Saved("points.csv", func(path string) { d.SaveAs("Points", path) })
	if d = w.opened("points.csv", saved); d.Dialog != nil {
		d.Click("Use these points")
	}
	if !slices.Equal(d.Shown.Set.Points, w.Shown.Set.Points) {
		w.t.Fatalf("%v was saved as %q, and came back as %v", w.Shown.Set.Points, saved, d.Shown.Set.Points)
	}
	return true
}

func (w *wanderer) saveLesson() bool {
	if !w.still() || w.View.Against.Doc != 0 || w.View.Lesson.Name != "" {
		return false
	}
	d := w.twin()
	for _, b := range d.Bookmarks() {
		d.RemoveBookmark(b)
	}
	d.Send(session.Mark(""))
	saved := d.Saved("my.lesson", func(path string) { d.SaveAs("Lesson", path) })
	w.wantSame(moment(w.Driver), moment(w.opened("my.lesson", saved)))
	return true
}

// restart ends the window as a signal would, and goes on in a new one.
func (w *wanderer) restart() bool {
	if !w.still() || !w.Unsaved() {
		return false
	}
	holdings := func() (lines []string) {
		for _, in := range w.UnsavedDocs() {
			lines = append(lines, fmt.Sprint(w.Describe(in).Name, w.Doc(in).Set.Names(), w.Doc(in).Set.Points))
		}
		for _, b := range w.Bookmarks() {
			lines = append(lines, fmt.Sprint(b.Name, b.View.Step, b.View.Setup, b.Set.Names(), b.Set.Points))
		}
		for _, name := range w.UnsavedLessons() {
			for _, stop := range w.Draft(name).Lesson.Stops {
				lines = append(lines, strings.Fields(stop.Words)...)
				if stop.View.Scene == view.Replay {
					lines = append(lines, fmt.Sprint(stop.View.Setup, stop.Set.Names()))
				}
			}
		}
		return append(lines, moment(w.Driver)...)
	}
	want := holdings()
	if err := w.keeper.Close(); err != nil {
		w.t.Fatal(err)
	}
	if w.keeper.AtRisk() {
		w.t.Fatal("the recovery copy could not take all of the work")
	}
	w.start("algo=presorted")
	w.Click("Restore")
	w.wantSame(want, holdings())
	return true
}
