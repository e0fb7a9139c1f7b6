package scenes

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/load"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// inPlane is a spot of the plane at 1280x720.
var inPlane = viz.V(600, 110)

func (d *driver) drop(name, content string) {
	d.t.Helper()
	d.frame(ui.Input{Drop: &ui.Drop{Name: name, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}})
	d.settle()
}

func (d *driver) event() trace.Event { return d.replay.Run().Event(d.replay.Step()) }

func TestExamplesShowWhatTheyShould(t *testing.T) {
	d := drive(t)
	run, wrapped := d.presorted.Run(), false
	for s := range run.Len() {
		e, ok := run.Event(s).(trace.Follow)
		wrapped = wrapped || (ok && e.Path.Wrapper != e.Path.Parent)
	}
	if levels := run.Node(2).Level; levels != 3 || !wrapped {
		t.Errorf("Presorted has %d levels, and a probe through another divider's Wrapper: %v", levels, wrapped)
	}
	d.keys('2', 'j')
	run = d.multiway.Run()
	var buckets, copies, deleted, rewritten int
	for _, s := range run.Node(run.Owner(d.multiway.Step())).Steps {
		switch e := run.Event(s).(type) {
		case trace.Fill:
			buckets++
			copies += len(slices.DeleteFunc(slices.Clone(e.Slices), func(s trace.Slice) bool { return !s.Copy }))
		case trace.Splice:
			deleted += len(slices.Concat(run.Hulls(s)...)) - len(e.Kept)
		case trace.Relink:
			rewritten++
		}
	}
	if buckets < 3 || min(copies, deleted, rewritten) < 2 {
		t.Errorf("Multiway has %d buckets, %d copies, %d deletions and %d rewrites", buckets, copies, deleted, rewritten)
	}
}

func TestBothEndsOfEveryProbeAreNamed(t *testing.T) {
	d := drive(t)
	for step := range d.replay.Run().Len() {
		if e, ok := d.replay.Run().Event(step).(trace.Probe); ok {
			d.replay.Go(step)
			d.settle()
			for _, want := range []string{fmt.Sprintf("p = %d ", e.P.At), fmt.Sprintf("q = %d ", e.Q.At)} {
				if !slices.ContainsFunc(d.shapes, func(s viz.Shape) bool { return strings.HasPrefix(s.Text, want) }) {
					t.Errorf("step %d has no label %q", step, want)
				}
			}
		}
	}
}

func TestPlayStopsAtBreakpoints(t *testing.T) {
	d := drive(t)
	d.click("line 12")
	d.keys('+', '+', '+', '+', ' ')
	first := d.replay.Step()
	if _, ok := d.event().(trace.Wrap); !ok {
		t.Fatalf("stopped at %#v", d.event())
	}
	d.keys('.')
	if _, ok := d.event().(trace.Wrap); !ok || d.replay.Step() <= first {
		t.Fatalf("ran on to step %d, %#v", d.replay.Step(), d.event())
	}
	d.keys(',')
	if d.replay.Step() != first {
		t.Errorf("ran back to step %d, not %d", d.replay.Step(), first)
	}
}

func TestWhyIsThisPointDead(t *testing.T) {
	d := drive(t)
	d.replay.Go(d.replay.Run().Node(2).Close)
	d.keys(']', ']', ']')
	d.wantText("Point 2")
	d.click("field Dead")
	run, step := d.replay.Run(), d.replay.Step()
	if run.At(step-1).Dead(trace.Upper, 2) || !run.At(step).Dead(trace.Upper, 2) {
		t.Errorf("step %d does not kill point 2", step)
	}
}

func TestFromFaultToSmallestFailure(t *testing.T) {
	d := drive(t)
	d.click("Rules")
	d.pick("fault", 2)
	d.click("Search for a small failing input")
	d.wantText("Broken here")
	if n := len(d.replay.Doc.Points); n >= 48 {
		t.Errorf("the failing input has %d points", n)
	}
	d.wantTidy("a violation")
	step := d.replay.Step()
	d.keys(ui.KeyHome, 'v')
	if d.replay.Step() != step {
		t.Errorf("V goes to step %d, not %d", d.replay.Step(), step)
	}
}

func TestPrintedSwitchKeepsThePoints(t *testing.T) {
	d := drive(t)
	d.keys('2', ui.KeyEnd)
	doc, right := d.replay.Doc, len(d.replay.Hull())
	d.keys('r')
	d.wantText("wrongly kept")
	if d.replay.Doc != doc || len(d.replay.Hull()) <= right {
		t.Errorf("as printed the hull has %d vertices, and repaired %d", len(d.replay.Hull()), right)
	}
	d.keys('r')
	d.generate(sample.Square, 40)
	d.wantText("This run has no buckets")
	d.click("Show an input that has them")
	if len(d.replay.Run().Partitions) == 0 {
		t.Error("the input on offer has no partition either")
	}
}

func TestEditing(t *testing.T) {
	d := drive(t)
	before := d.replay.Doc.Points
	d.keys('e')
	d.clickAt(viz.V(250, 100))
	added := d.replay.Doc.Points[len(before)]
	if !slices.Contains(d.replay.Hull(), added) {
		t.Fatalf("the hull lacks %v, added in a corner", added)
	}
	d.mouse = viz.V(250, 100)
	d.frame(ui.Input{Pressed: true, Down: true})
	for _, d.mouse = range []viz.Vec{{X: 300, Y: 100}, inPlane} {
		d.frame(ui.Input{Down: true})
	}
	d.settle()
	if moved := d.replay.Doc.Points[len(before)]; moved.X <= added.X {
		t.Errorf("dragged right, the point went from %v to %v", added, moved)
	}
	d.press(ui.Ctrl('z'))
	if d.replay.Doc.Points[len(before)] != added {
		t.Error("one undo does not take back the whole drag")
	}
	d.press(ui.Ctrl('y'))

	d.keys('n')
	d.wantText("Discard your edits?")
	d.click("Cancel")
	d.frame(ui.Input{Closing: true})
	if d.Done() {
		t.Error("the window closed on unsaved edits")
	}
	d.settle()
	d.click("Cancel")
	d.mouse = inPlane
	d.frame(ui.Input{RightPressed: true})
	if !slices.Equal(d.replay.Doc.Points, before) {
		t.Error("a right click does not delete the point")
	}
}

func TestEditingByKeyboardWithSnap(t *testing.T) {
	d := drive(t)
	d.generate(sample.Disk, 0)
	d.keys('e')
	d.click("Snap")
	d.u.Focus("plane")
	for range 4 {
		d.press(ui.Press(ui.KeyEnter), ui.Shift(ui.KeyRight), ui.Shift(ui.KeyRight))
	}
	if n, hull := len(d.replay.Doc.Points), len(d.replay.Hull()); n != 4 || hull != 2 {
		t.Errorf("four points in a row gave %d points and a hull of %d", n, hull)
	}
}

func TestAnEditKeepsTheNode(t *testing.T) {
	d := drive(t)
	d.keys(ui.KeyUp, ui.KeyUp, ui.KeyUp, 'e')
	node, kind := d.replay.Run().Node(d.replay.Run().Owner(d.replay.Step())), d.event().Kind()
	d.replay.Doc.Move(5, geom.Point{X: 0.9, Y: 0.1}, false)
	d.settle()
	if now := d.replay.Run().Node(d.replay.Run().Owner(d.replay.Step())); now.Lo != node.Lo || now.Hi != node.Hi || d.event().Kind() != kind {
		t.Errorf("playback moved from a %s of %d to %d, to a %s of %d to %d", kind, node.Lo, node.Hi, d.event().Kind(), now.Lo, now.Hi)
	}
}

func TestDroppedFiles(t *testing.T) {
	d := drive(t)
	doc := d.replay.Doc
	var whole strings.Builder
	if err := trace.Write(&whole, d.replay.Run().Trace); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ content, want string }{
		"bad.csv":    {"x,y\n1,2\n3,oops\n", "oops"},
		"mark.csv":   {"x;y\n1.200;3\n4;5\n", "The Open panel can set the decimal mark"},
		"cut.jsonl":  {whole.String()[:whole.Len()/2], "line "},
		"bad.lesson": {"hullscope lesson 1\nstop: a\nat: nowhere\n", "line 3"},
	} {
		d.drop(name, c.content)
		d.wantText("Cannot open " + name)
		d.wantText(c.want)
		d.keys(ui.KeyEscape)
		if d.replay.Doc != doc {
			t.Errorf("%s replaced the points", name)
		}
	}

	d.drop("gap.csv", "x,y\n1,2\n3,\n4,5\n")
	d.click("Skip such rows")
	if len(d.replay.Doc.Points) != 2 {
		t.Errorf("skipping gave %v", d.replay.Doc.Points)
	}
	d.drop("table.csv", "a,b,c\n5,2,3\n4,7,6\n9,1,1\n")
	d.pick("x", 0)
	d.pick("y", 2)
	d.click("Read")
	if want := (geom.Point{X: 5, Y: 3}); d.replay.Doc.Points[0] != want {
		t.Errorf("columns a and c gave %v", d.replay.Doc.Points)
	}
	d.keys('2')
	d.drop("run.jsonl", whole.String())
	if d.scene != scenePresorted || d.replay.Run().Trace != d.replay.Doc.Trace {
		t.Errorf("a dropped trace is not replayed as it is, in %s", d.scene)
	}
}

func (d *driver) save(product ui.ID, name string) {
	d.t.Helper()
	d.press(ui.Ctrl('s'))
	d.click(product)
	d.click("name")
	d.enter(name)
}

func TestSaving(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t)
	d.keys('e')
	d.clickAt(inPlane)
	d.keys('e', 'b', ui.KeyHome, ui.KeyUp, 'b')
	marks, points := d.replay.Bookmarks(), d.replay.Doc.Points

	for product, want := range map[ui.ID][]geom.Point{"Points": points, "Hull": d.replay.Hull(), "Trace": d.replay.Run().Points} {
		d.save(product, "out")
		in, err := load.Open(context.Background(), "out", pointfile.Options{}, nil)
		if err != nil || !slices.Equal(in.Points, want) {
			t.Errorf("%s came back as %v, %v", product, in.Points, err)
		}
		d.save(product, "out")
		d.wantText("Replace out?")
		d.click("Replace")
		if err := os.Remove("out"); err != nil {
			t.Fatal(err)
		}
	}
	if d.replay.Doc.Unsaved() {
		t.Error("the points still count as unsaved")
	}
	d.save("Figure", "f.svg")
	if svg, err := os.ReadFile("f.svg"); err != nil || !strings.Contains(string(svg), "The upper chain</text>") {
		t.Errorf("the figure lacks its text: %v", err)
	}

	d.save("Lesson", "my.lesson")
	d.press(ui.Ctrl('o'))
	d.enter("my.lesson")
	for i, mark := range marks {
		if s := d.class.stage; d.scene != sceneLessons || s.Step() != mark.Step || !slices.Equal(s.Doc.Points, points) {
			t.Fatalf("stop %d is not bookmark %+v", i+1, mark)
		}
		d.keys(ui.KeyPageDown)
	}
}

func TestBookmarksAreNotLostUnasked(t *testing.T) {
	t.Chdir(t.TempDir())
	d := drive(t)
	doc := d.replay.Doc
	d.keys(ui.KeyUp, 'b', 'n')
	d.wantText("Discard your bookmarks?")
	d.click("Cancel")
	if d.replay.Doc != doc || len(d.replay.Bookmarks()) != 1 {
		t.Fatal("cancelling lost the points or their bookmark")
	}
	d.save("Lesson", "my.lesson")
	d.keys('n')
	if d.replay.Doc == doc {
		t.Error("saved bookmarks still stand in the way of new points")
	}
}

func TestALessonKeepsItsPlace(t *testing.T) {
	d := drive(t)
	d.keys('5')
	d.click("lesson 4")
	d.keys(ui.KeyPageDown, ui.KeyPageDown)
	step := d.class.stage.Step()
	d.click("Explore this run")
	if d.scene != sceneMultiway || d.replay.Step() != step {
		t.Errorf("exploring shows step %d in %s", d.replay.Step(), d.scene)
	}
	d.keys('n', '5')
	d.wantText("3 of ")
}

func TestPredictKeepsScore(t *testing.T) {
	d := drive(t)
	d.keys('p', 'q')
	d.wantText("Score 0 of 0")
	step := d.replay.Step()
	d.keys('b')
	if len(d.replay.Bookmarks()) > 0 || d.replay.Step() != step {
		t.Error("the answer's key did something else as well")
	}
	if strings.Contains(d.text(), "Correct. ") {
		d.wantText("Score 1 of 1")
	} else {
		d.wantText("Score 0 of 1")
	}
	for _, scene := range []ui.ID{"scene Presorted", "scene Multiway"} {
		d.click(scene)
		if scene == "scene Multiway" {
			d.keys('p')
		}
		for d.keys('q'); d.replay.Step() < d.replay.Run().Len() && !t.Failed(); d.keys('q') {
			d.wantTidy("a question")
			if _, probing := d.event().(trace.Probe); probing && d.scene == sceneMultiway {
				d.wantText("sheared")
			}
			d.keys('a')
			d.wantTidy("an answer")
		}
	}
}

func TestTimingsShow(t *testing.T) {
	d := drive(t)
	d.presorted.Timed = true
	d.settle()
	d.wantText("same hull")
	d.wantText("A million, disk: ")
	d.wantTidy("the timings")

	d.multiway.Timed = true
	d.keys('2', 'r')
	d.wantText("same wrong hull")
}
