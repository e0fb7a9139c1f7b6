package scenes_test

import (
	"context"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/load"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Places in the plane at 1280x720 that are outside the example's hull.
var corner, topEdge = viz.V(150, 130), viz.V(600, 118)

func edited(t *testing.T) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, "algo=presorted&step=end")
	d.Keys('e')
	d.ClickAt(corner)
	d.Keys('e')
	return d
}

func TestEditing(t *testing.T) {
	d := apptest.Start(t, "algo=presorted&step=end")
	before := d.Shown.Set.Points
	last := func() geom.Point { return d.Shown.Set.Points[len(before)] }
	d.Keys('e')
	d.ClickAt(corner)
	added := last()
	if !slices.Contains(d.Shown.Run.Hull, added) {
		t.Fatalf("the hull lacks %v, added in a corner", added)
	}
	d.Drag(corner, corner.Add(viz.V(50, 0)), topEdge)
	if last().X <= added.X {
		t.Errorf("dragged right, the point went from %v to %v", added, last())
	}
	d.Press(ui.Ctrl('z'))
	if last() != added {
		t.Error("one undo does not take back the whole drag")
	}
	d.Press(ui.Ctrl('y'))
	d.Mouse = topEdge
	d.Input(ui.Input{RightPressed: true})
	d.Settle()
	if !slices.Equal(d.Shown.Set.Points, before) {
		t.Error("a right click does not delete the point")
	}
}

func TestEditingByKeyboardWithSnap(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=0")
	d.Keys('e')
	d.Click("Snap")
	d.App.Context().Focus("picture/picture")
	for range 4 {
		d.Press(ui.Press(ui.KeyEnter), ui.Shift(ui.KeyRight), ui.Shift(ui.KeyRight))
	}
	if n, hull := len(d.Shown.Set.Points), len(d.Shown.Run.Hull); n != 4 || hull != 2 {
		t.Errorf("four points in a row gave %d points and a hull of %d", n, hull)
	}
}

func TestAnEditKeepsTheNodeAndTheSelection(t *testing.T) {
	d := apptest.Start(t, "step=0&select=point&point=30")
	d.Keys(ui.KeyDown, ui.KeyDown, ui.KeyDown)
	place := func() (trace.Kind, int, int) {
		run, step := d.Shown.Run, d.View.Step
		return run.Event(step).Kind(), run.Node(run.Owner(step)).Level, int(run.Owner(step))
	}
	kind, level, node := place()
	_, facts := d.Shown.Moment(1).Facts()
	d.Send(session.DeletePoint(40), session.AddPoint{X: -1000})
	if k, l, n := place(); k != kind || l != level || n != node {
		t.Errorf("playback moved from a %s of node %d to a %s of node %d", kind, node, k, n)
	}
	d.WantText("Point 30 x, y "+facts[0].Value, "Place A[31]")
}

func TestEditsAreSharedByTheScenes(t *testing.T) {
	d := edited(t)
	mine := d.Shown.Set.Points
	d.Keys('2')
	if d.Shown.Run.Algorithm != trace.Multiway || !slices.Equal(d.Shown.Run.Points, mine) {
		t.Errorf("%s has %d points, not the %d edited ones", d.Shown.Run.Algorithm, len(d.Shown.Run.Points), len(mine))
	}
	d.View.Measure.On = view.OnOwn
	d.Keys('3')
	d.WantText("these 49 points")
}

func TestNewPointsKeepTheEditedOnes(t *testing.T) {
	d := edited(t)
	mine := d.Shown.Set
	d.Keys('n')
	if d.Shown.Set == mine || d.View.Step != view.End {
		t.Fatalf("N gives %v", d.View)
	}
	d.Pick("points", "1. edited from sample island-48")
	if d.Shown.Set != mine {
		t.Error("the edited points did not come back")
	}
}

func TestSmallConstantsStayWithSmallSets(t *testing.T) {
	d := apptest.Start(t, "panels=side&tab=setup")
	d.Click("16")
	if d.View.Setup.Leaf != 3 {
		t.Errorf("16 points have %+v", d.View.Setup)
	}
	d.Click("10k")
	if d.View.Setup != (view.Setup{Algorithm: trace.Presorted}) {
		t.Errorf("10,000 points have %+v", d.View.Setup)
	}
}

func TestAnotherMethodAndBackKeepsEverything(t *testing.T) {
	d := apptest.Start(t, "step=144&panels=side&tab=setup")
	d.Keys('b')
	before := d.View
	d.Pick("Method", "Textbook scan")
	if d.Shown.Run.Algorithm != trace.Chain || len(d.MarkedSteps()) > 0 {
		t.Errorf("%s has bookmarks at %v", d.Shown.Run.Algorithm, d.MarkedSteps())
	}
	d.Pick("Method", "Algorithm 1")
	if d.View != before || !slices.Equal(d.MarkedSteps(), []trace.Step{144}) {
		t.Errorf("%v came back as %v, with bookmarks at %v", before, d.View, d.MarkedSteps())
	}
}

func TestABookmarkKeepsItsPoints(t *testing.T) {
	d := edited(t)
	d.Send(session.Go(100), session.Mark("here"))
	then := d.Shown.Set
	d.Send(session.DeletePoint(3), session.Arrange{Side: true, Tab: view.BookmarksTab})
	d.WantText("another run here")
	d.Click("bookmark 0")
	if d.Shown.Set != then || d.View.Step != 100 || len(d.UnsavedDocs()) != 1 {
		t.Errorf("the bookmark gives %v, with %d unsaved sets", d.View, len(d.UnsavedDocs()))
	}
}

func TestThePrintedSwitchKeepsThePoints(t *testing.T) {
	d := apptest.Start(t, "algo=multiway&step=end")
	set, right := d.Shown.Set, len(d.Shown.Run.Hull)
	d.Keys('r')
	d.WantText("wrongly kept", "As printed: may be wrong")
	if d.Shown.Set != set || len(d.Shown.Run.Hull) <= right {
		t.Errorf("as printed the hull has %d vertices, and repaired %d", len(d.Shown.Run.Hull), right)
	}
	d.Follow("gen=square&n=40&algo=multiway")
	d.Settle()
	d.Pick("buckets", "An input that has them")
	if len(d.Shown.Run.Partitions) == 0 {
		t.Error("the input on offer has no partition either")
	}
}

func TestAFailedOpenKeepsThePoints(t *testing.T) {
	d := edited(t)
	before := d.View
	for name, c := range map[string]struct{ content, want string }{
		"bad.csv":    {"x,y\n1,2\n3,oops\n", "oops"},
		"bad.lesson": {"hullscope lesson 1\nstop: a\nat: nowhere\n", "line 3"},
	} {
		d.Drop(name, c.content)
		d.WantText("Cannot open "+name, c.want)
		d.Keys(ui.KeyEscape)
		if d.View != before {
			t.Errorf("%s changed the view to %v", name, d.View)
		}
	}
	d.Drop("gap.csv", "x,y\n1,2\n3,\n4,5\n")
	d.Keys(ui.KeyEnter) // the blue button
	if len(d.Shown.Set.Points) != 2 {
		t.Errorf("skipping gave %v", d.Shown.Set.Points)
	}
}

func TestADroppedTraceIsReplayedAsItIs(t *testing.T) {
	d := apptest.Start(t, "algo=presorted&step=end")
	var file strings.Builder
	if err := trace.Write(&file, d.Shown.Run.Trace); err != nil {
		t.Fatal(err)
	}
	d.Keys('2')
	d.Drop("run.jsonl", file.String())
	if d.Shown.Run.Trace != d.Shown.Set.Trace {
		t.Errorf("the view is %v", d.View)
	}
	d.Drop("cut.jsonl", file.String()[:file.Len()/2])
	d.WantText("Broken here", "line ")
	d.WantTidy("a broken trace")
}

func TestSaving(t *testing.T) {
	t.Chdir(t.TempDir())
	d := edited(t)
	for product, want := range map[ui.ID][]geom.Point{"Points": d.Shown.Set.Points, "Hull": d.Shown.Run.Hull, "Trace": d.Shown.Run.Points} {
		d.SaveAs(product, "out")
		name := "out" + map[ui.ID]string{"Points": ".csv", "Hull": ".csv", "Trace": ".jsonl"}[product] // a name with no ending gets the usual one
		in, err := load.Open(context.Background(), name, pointfile.Options{}, nil)
		if err != nil || !slices.Equal(in.Points, want) {
			t.Errorf("%s came back as %v, %v", product, in.Points, err)
		}
		d.SaveAs(product, "out")
		d.WantText("Replace "+name+"?", "will be lost")
		d.Click("Replace")
		if err := os.Remove(name); err != nil {
			t.Fatal(err)
		}
	}
	if d.Unsaved() {
		t.Error("the points still count as unsaved")
	}
	d.Keys(ui.KeyHome, ui.KeyDown)
	d.SaveAs("Animation", "f.gif")
	if info, err := os.Stat("f.gif"); err != nil || info.Size() == 0 {
		t.Errorf("no animation: %v", err)
	}
}

func TestAFigureIsOfWhatIsOnScreen(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, c := range map[string]struct{ link, want, not string }{
		"replay.svg": {"step=5", "The upper chain</text>", "By hand"},
		"cost.svg":   {"scene=cost", "span", "The upper chain"},
	} {
		apptest.Start(t, c.link).SaveAs("Figure", name)
		if svg, err := os.ReadFile(name); err != nil || !strings.Contains(string(svg), c.want) || strings.Contains(string(svg), c.not) {
			t.Errorf("%s lacks %q or has %q: %v", name, c.want, c.not, err)
		}
	}
}

func TestClosingOffersToSaveEditsAndThenBookmarks(t *testing.T) {
	t.Chdir(t.TempDir())
	d := edited(t)
	mine := d.Shown.Set.Points
	d.Send(session.Teach{Name: "scan", Stop: 4})
	d.Keys('b', '1', 'b')
	marks := d.Bookmarks()
	closing := func() {
		d.Input(ui.Input{Closing: true})
		d.Settle()
	}
	closing()
	d.WantText("Save your edits?")
	d.Click("Cancel")
	closing()
	d.Click("Save…")
	d.Enter("mine.csv")
	d.WantText("Save your bookmarks?", "2 bookmarks")
	d.Keys(ui.KeyEnter)
	if d.App.Done() {
		t.Fatal("the window closed on unsaved bookmarks")
	}
	d.Enter("my.lesson")
	if !d.App.Done() {
		t.Fatalf("everything is saved, but the window says %s", d.Text())
	}

	d = apptest.Start(t, "")
	d.Send(files.OpenPath{Path: "my.lesson"})
	for i, mark := range marks {
		if run := d.Shown.Run; d.View.StepIn(run.Trace) != mark.View.StepIn(run.Trace) || !slices.Equal(d.Shown.Set.Points, mark.Set.Points) {
			t.Fatalf("stop %d is %v, not %v", i+1, d.View, mark.View)
		}
		d.Keys(ui.KeyPageDown)
	}
	d.Send(files.OpenPath{Path: "mine.csv"})
	if !slices.Equal(d.Shown.Set.Points, mine) {
		t.Error("the saved points are not the edited ones")
	}
}

func TestNothingButCancelStopsASave(t *testing.T) {
	for name, interruption := range map[string]ui.Input{
		"closing":  {Closing: true},
		"a signal": {Closing: true, Stopping: true},
		"a drop":   {Drop: &ui.Drop{Name: "a.csv", Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader("1,2\n")), nil }}},
	} {
		t.Chdir(t.TempDir())
		d, release := apptest.Start(t, ""), make(chan struct{})
		d.Do(files.Write{Path: "slow", Content: func(_ context.Context, w io.Writer, _ string, _ func(float64)) error {
			<-release
			_, err := io.WriteString(w, "whole")
			return err
		}})
		d.Input(interruption)
		d.Input(ui.Input{})
		if d.App.Done() {
			t.Errorf("%s ended the app during a save", name)
		}
		close(release)
		d.Settle()
		left, _ := os.ReadDir(".")
		if text, err := os.ReadFile("slow"); string(text) != "whole" || len(left) != 1 || d.App.Done() != interruption.Closing {
			t.Errorf("after %s the file has %q (%v), the folder %v, and the app has ended: %v", name, text, err, left, d.App.Done())
		}
	}
}

func TestALessonKeepsItsPlace(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=20&step=7")
	own := d.View
	d.Send(session.Teach{Name: "dividers", Stop: 2})
	stop := d.View
	d.Keys('1')
	if d.View != own {
		t.Errorf("the user's %v came back as %v", own, d.View)
	}
	d.Keys('n')
	d.Click("Lessons")
	if d.View != stop {
		t.Errorf("the lesson's %v came back as %v", stop, d.View)
	}
}

func TestAnImpossibleViewSaysWhyAndGoesBack(t *testing.T) {
	d := apptest.Start(t, "step=9")
	before := d.View
	for link, want := range map[string]string{"doc=7": "not open", "example=nothing": "unknown sample", "fanout=1": "fan", "lesson=nothing": "no built-in lesson"} {
		d.Follow(link)
		d.Settle()
		d.WantText("This cannot be shown", want)
		d.Click("Go back")
		if d.View != before {
			t.Errorf("after %s the view is %v", link, d.View)
		}
	}
}
