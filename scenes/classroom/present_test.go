package classroom_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const talk = `hullscope lesson 3
points: island-48
leaf: 3
fanout: 3
stop: Range
view: step=4
until: push 6
> How many?
wrong: Few
right: Many | Six by now.
stop: Posed
at: probe case=OUT,SUP
until: next probe
ask: yes
stop: Together
order: parallel
until: push 2
`

// clickThrough presses Page Down until done, and then expects Page Up to give each view again. It returns them.
func clickThrough(t *testing.T, d *apptest.Driver, done func() bool) (seen []view.View) {
	t.Helper()
	for ; !done(); d.Keys(ui.KeyPageDown) {
		if slices.Contains(seen, d.View) {
			t.Fatalf("Page Down came back to %v", d.View)
		}
		seen = append(seen, d.View)
	}
	for _, want := range slices.Backward(seen) {
		if d.Keys(ui.KeyPageUp); d.View != want {
			t.Fatalf("Page Up gives %v, not %v", d.View, want)
		}
	}
	return seen
}

func TestPageUpUndoesEachPageDown(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("talk.lesson", talk)
	d.Keys(ui.KeyF5)
	_, stop, _ := d.Stop()
	seen := clickThrough(t, d, func() bool { return strings.Contains(d.Text(), "The end") })
	steps := int(stop.Until - 4)
	for i, v := range seen[:steps+1] {
		if int(v.Step) != 4+i || v.Lesson.Choice != 0 {
			t.Errorf("press %d gives %v", i, v)
		}
	}
	if answer, posed, outcome := seen[steps+1], seen[steps+2], seen[steps+3]; answer.Lesson.Choice != 2 || !posed.Quiz.Asking() || outcome.Quiz.Answer == 0 {
		t.Errorf("after the range come %v, %v and %v", answer, posed, outcome)
	}

	d.Keys(ui.KeyPageDown)
	d.WantText(fmt.Sprint("step 1 of ", steps))
	if d.Keys(ui.KeyEnd); d.View != seen[steps] {
		t.Errorf("End gives %v, not %v", d.View, seen[steps])
	}
	d.Keys(ui.KeyPageDown)
	d.WantText("The answer. Six by now.")
	d.Click("answer 1", "answer 2")
	d.WantText("Right. Six by now.")
	for range seen {
		d.Keys(ui.KeyPageDown)
	}
	d.WantText("3 of 3", "The end")

	d.Send(session.Teach{Name: lesson.Names()[0], Stop: 99})
	clickThrough(t, d, func() bool { return d.View.Lesson == view.Lesson{Name: lesson.Names()[1], Stop: 1} })
}

func TestAQuestionsPointsAllHaveNumbers(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("ask.lesson", "hullscope lesson 3\npoints: disk 12 1\nleaf: 3\nstop: Which?\nat: push 2\nright: That\n")
	d.Send(session.Change(func(v *view.View) { v.Panels.Rows = false }))
	for id := range 12 {
		d.Label(fmt.Sprint(id))
	}
}

func TestThePresentersTools(t *testing.T) {
	d := apptest.Start(t, "lesson=scan&stop=2&present")
	before, clean := d.View, len(d.Shapes)
	for _, key := range []ui.Key{'b', '.'} {
		if d.Keys(key); d.Text() != "" {
			t.Errorf("a blank screen says %q", d.Text())
		}
		if d.Keys(ui.KeyPageDown); d.View != before || len(d.Shapes) != clean {
			t.Errorf("after a blank screen the view is %v", d.View)
		}
	}
	inked := func() bool {
		return slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return s.A == viz.V(600, 200) && s.B == viz.V(900, 400) })
	}
	d.Press(ui.Ctrl('p'))
	for _, wipe := range []ui.Key{'e', ui.KeyPageDown} {
		if d.Drag(viz.V(600, 200), viz.V(900, 400)); !inked() || d.View != before {
			t.Errorf("the pen left no line, or moved the view to %v", d.View)
		}
		if d.Keys(wipe); inked() {
			t.Errorf("the line outlasts %v", wipe)
		}
	}
	if d.Keys(ui.KeyPageUp); !inked() {
		t.Error("the stop lost its line")
	}
	d.Keys(ui.KeyPageDown, 'g', ui.KeyPageDown, ui.KeyEnter)
	if d.View.Lesson.Stop != 3 {
		t.Errorf("the list led to %v", d.View)
	}
	cross := d.Control("Stop presenting (Esc)")
	for _, s := range d.Shapes[1:] {
		if seen := s.Rect.Meet(s.Clip); !seen.Meet(cross).Empty() && !cross.Holds(seen) {
			t.Errorf("the way out covers %+v", s)
		}
	}
}

func TestThePlaceOutlastsTheApp(t *testing.T) {
	h := host.Desktop{SettingsPath: filepath.Join(t.TempDir(), "settings.json")}
	start := func(link string) *apptest.Driver {
		d := apptest.Start(t, link)
		d.Host, d.Settings = h, settings.Load(h)
		d.Settle()
		return d
	}
	d := start("lesson=scan&stop=99")
	for d.View.Lesson.Name == "scan" {
		d.Keys(ui.KeyPageDown)
	}
	d.Click("All stops", "option 4", "All lessons")
	d.WantText("Lesson 1  ·  finished", "Lesson 2  ·  at stop 4")

	d = start("scene=lessons")
	if d.Click("lesson 2"); d.View.Lesson.Stop != 3 {
		t.Errorf("the lesson goes on from %v", d.View)
	}
	for d.View.Scene != view.Replay {
		d.Keys(ui.KeyPageDown)
	}
	stop := d.View
	d.Keys(ui.KeyEnd)
	if d.Click("Reset"); d.View != stop {
		t.Errorf("Reset gives %v, not %v", d.View, stop)
	}
	d.Click("Explore this run")

	d = start(d.View.String())
	if d.Click("Lessons"); d.View != stop {
		t.Errorf("after a reload Lessons gives %v, not %v", d.View, stop)
	}
}

func TestCtrlPlusEnlargesTheWords(t *testing.T) {
	d := apptest.Start(t, "lesson=scan")
	_, stop, _ := d.Stop()
	usual := wantWhole(t, d, *stop)
	d.Press(ui.Ctrl('+'))
	if size := wantWhole(t, d, *stop); size < usual*1.09 {
		t.Errorf("the type went from %v to %v", usual, size)
	}
}
