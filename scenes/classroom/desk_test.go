package classroom_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

func addStop(d *apptest.Driver, title, text string) {
	d.Click("Add as a stop")
	d.Enter(title)
	d.Type(text)
	d.Keys(ui.KeyEscape)
}

func titles(l *lesson.Lesson) (all string) {
	for _, stop := range l.Stops {
		all += stop.Title + ";"
	}
	return all
}

// slides is what each stop of the lesson in view says, on its card and in its picture.
func slides(d *apptest.Driver, name string) (all []string) {
	l, _ := d.Lesson(name)
	for i := range l.Stops {
		d.Send(session.Teach{Name: name, Stop: i})
		all = append(all, d.Figure())
	}
	return all
}

func TestALessonIsWrittenFromABlankPlane(t *testing.T) {
	d := apptest.Start(t, "scene=lessons")
	d.Click("new lesson", "Blank plane")
	for _, x := range []float64{900, 500, 1100, 700, 600, 1000, 800} {
		d.ClickAt(viz.V(x, 200+float64(int(x*x/1e4)%7)*20))
	}
	addStop(d, "Hull", "Seven points.\nAbout $n^{1/6}$ groups, naïvely.")
	d.WantTidy("the desk")
	if set := d.Shown.Set; len(set.Points) != 7 || !slices.IsSortedFunc(set.Points, geom.Compare) || set.ID(6) != 6 {
		t.Fatalf("the points are %v, called %v", set.Points, set.Names())
	}

	d.Keys('g')
	d.Enter("3")
	addStop(d, "Push", "Which is next?")
	d.Keys(ui.KeyRight, ui.KeyRight)
	d.Click("Play to here", "Add an answer")
	d.Enter("This")
	d.Click("Add an answer")
	d.Enter("That")
	d.Type("Since it is.")
	d.Click("right 2")
	d.WantTidy("a question")
	d.WantText("2 presses, up to step 5", "between $ signs")
	if slider := d.Control("scrub"); slider.W < 200 {
		t.Errorf("the slider is %v long", slider.W)
	}
	draft := d.Draft(d.Desk.Lesson)
	stop := draft.Lesson.Stops[1]
	answers := []card.Choice{{Text: "This"}, {Text: "That", Why: "Since it is.", Right: true}}
	if stop.View.Step != 3 || stop.Until != 5 || stop.View.Panels.Side || !slices.Equal(stop.Choices, answers) {
		t.Errorf("the stop is %v up to %d, with %v", stop.View, stop.Until, stop.Choices)
	}

	d.Pick("Figure", "The tangent's cases")
	addStop(d, "Cases", "")
	history := []string{titles(draft.Lesson)}
	for _, c := range []struct {
		button ui.ID
		want   string
	}{
		{"Move this stop up", "Hull;Cases;Push;"}, {"Duplicate", "Hull;Cases;Cases;Push;"},
		{"Move this stop down", "Hull;Cases;Push;Cases;"}, {"Delete", "Hull;Cases;Push;"},
	} {
		if d.Click(c.button); titles(draft.Lesson) != c.want {
			t.Fatalf("%s gives %s", c.button, titles(draft.Lesson))
		}
		history = append(history, c.want)
	}
	for _, want := range slices.Backward(history[:len(history)-1]) {
		if d.Press(ui.Ctrl('z')); titles(draft.Lesson) != want {
			t.Fatalf("Undo gives %s, not %s", titles(draft.Lesson), want)
		}
	}
	d.Click("Redo", "stop 1")
	d.Keys(ui.KeyHome)
	d.Click("Update stop")

	d.Input(ui.Input{Closing: true})
	d.Settle()
	d.WantText("Save your lesson?")
	path := filepath.Join(t.TempDir(), "mine.lesson")
	d.Keys(ui.KeyEnter)
	if d.Enter(path); !d.App.Done() {
		t.Fatalf("the lesson and its points are saved, but the window says %s", d.Text())
	}
	again := apptest.Start(t, "")
	again.Send(files.OpenPath{Path: path})
	if again.WantText("Hull", "naïvely"); again.View.Step != 0 || !slices.Equal(slides(again, path), slides(d, d.Desk.Lesson)) {
		t.Errorf("the saved lesson looks otherwise, from %v on", again.View)
	}
}

func TestACopyLeavesTheLessonAlone(t *testing.T) {
	d := apptest.Start(t, "scene=lessons")
	d.Click("Edit a copy", "option 2", "stop 2", "title")
	d.Enter("Mine")
	d.Click("Preview")
	d.WantText("Mine")
	d.WantTidy("the preview")
	d.Click("Save")
	d.WantText("Plain text, which holds its points.")
	d.Keys(ui.KeyEscape)
	d.Click("Back to the editor", "Close the desk. The lesson stays under Lessons", "Your lessons")
	d.WantText("(not saved)")
	if l, _ := d.Lesson(lesson.Names()[1]); l.Stops[1].Title == "Mine" {
		t.Error("the built-in lesson changed")
	}
}

func TestALessonThatChangesOnDiskReloadsAtTheSameStop(t *testing.T) {
	d, path := apptest.Start(t, ""), filepath.Join(t.TempDir(), "talk.lesson")
	// rewrite waits until the screen says that it has noticed.
	rewrite := func(text, noticed string) {
		t.Helper()
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		for start := time.Now(); !strings.Contains(d.Text(), noticed) && time.Since(start) < 20*time.Second; time.Sleep(10 * time.Millisecond) {
			d.Input(ui.Input{})
		}
		d.WantText(noticed)
		d.Settle()
	}
	rewrite(talk, "")
	d.Send(files.OpenPath{Path: path}, session.Tell(""))
	d.Send(session.Teach{Name: path, Stop: 2})
	rewrite(strings.Replace(talk, "stop: Range", "stop: New\nstop: Range", 1)+"> Mended.\n", "Mended.")
	d.WantText("4 of 4", "Together")
	rewrite(talk+"colour: red\n", `line 18: unknown key "colour"`)
	d.WantText("Mended.")

	d.Click("Edit", "title")
	d.Enter("Mine")
	rewrite(talk, "talk.lesson has changed")
	d.Click("Reload", "Undo")
	d.WantText("4. Mine")
}

type pasting struct {
	host.Desktop
	text string
}

func (h pasting) Paste() (string, error) { return h.text, nil }

func TestPastingALessonOpensIt(t *testing.T) {
	d := apptest.Start(t, "")
	d.Host = pasting{text: "\n" + talk}
	if d.Press(ui.Ctrl('v')); d.View.Scene != view.Replay || d.View.Step != 4 {
		t.Errorf("the view is %v", d.View)
	}
	d.WantText("How many?")
}

func TestAnySceneBecomesAStop(t *testing.T) {
	d := apptest.Start(t, "scene=lessons")
	d.Impatient = true
	d.Click("New")
	var shown []view.View
	for i, link := range []string{
		"algo=multiway&step=30&panels=memory,side&tab=code", "procs=3&step=40", "against=packing&step=9&parallel",
		"fault=double-mark&step=60&select=point&point=3", "scene=measure&chart=work", "scene=explore", "exercise=tangent",
	} {
		d.Pixels = apptest.Screens[i%2]
		d.Follow(link)
		for d.Settle(); !d.Allows(session.AddStop) || !d.Pending.Done; {
			d.Settle()
		}
		d.Keys('b')
		d.Enter(fmt.Sprint("Stop ", i))
		d.Keys(ui.KeyEscape)
		if d.View.ByHand() {
			if d.Click("Set it as homework"); !d.View.Hand.Homework {
				t.Errorf("%v is not homework", d.View)
			}
		}
		d.WantTidy(link)
		shown = append(shown, d.View)
	}
	text, err := d.Draft(d.Desk.Lesson).Lesson.File(t.Context(), "")
	if err != nil {
		t.Fatal(err)
	}
	l, err := lesson.Read(t.Context(), bytes.NewReader(text), "saved")
	if err != nil || len(l.Stops) != len(shown) {
		t.Fatalf("%v in\n%s", err, text)
	}
	for i, stop := range l.Stops {
		if stop.View != shown[i] || stop.Title != fmt.Sprint("Stop ", i) {
			t.Errorf("%v came back as %q, %v", shown[i], stop.Title, stop.View)
		}
	}
}

func TestExercisesAreAddedAndPresentedFromTheDesk(t *testing.T) {
	d := apptest.Start(t, "scene=lessons")
	d.Click("new lesson")
	d.Pick("Add an exercise", "This step's own scan or merge")
	d.Pick("Add an exercise", exercise.Buckets.Title())
	stops := d.Draft(d.Desk.Lesson).Lesson.Stops
	if len(stops) != 2 || !stops[0].View.Hand.TakenOver || stops[1].View.Hand.Topic != exercise.Buckets {
		t.Fatalf("the stops are %v", stops)
	}
	if mark := d.Label("exercise"); !d.Control("stop 2").Has(mark.Centre()) {
		t.Errorf("the mark is at %v", mark)
	}
	if d.Click("Present"); !d.View.Presenting || d.View.Lesson.Stop != 1 {
		t.Errorf("Present gives %v", d.View)
	}
	if d.Keys(ui.KeyF5, ui.KeyPageDown); !d.AtDesk() || d.View.Hand.Topic != exercise.Buckets {
		t.Errorf("the preview ends at %v", d.View)
	}
}

func TestResetForgetsAnExercisesMoves(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("do.lesson", "hullscope lesson 3\nstop: Do\nexercise: scan\n")
	if d.Click("Show me"); d.View.Hand.Moves == "" {
		t.Fatal("no move was made")
	}
	if d.Click("Reset"); d.Resumed(d.View.Hand).Moves != "" {
		t.Errorf("the moves are still %q", d.Resumed(d.View.Hand).Moves)
	}
}
