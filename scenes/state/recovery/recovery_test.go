package recovery_test

import (
	"bytes"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/recovery"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	sites    = "name;x;y;depth\nElm;5;1;a\nAsh;0;0;b\nOak;9;4;c\nYew;4;9;d\n"
	question = "Restore your work?"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// start opens a window. Closing its keeper is as a signal.
func start(t *testing.T, folder string) (*apptest.Driver, *recovery.Keeper) {
	d := apptest.Start(t, "algo=presorted")
	k := recovery.Start(d.Session, host.FolderShelf(folder))
	t.Cleanup(func() { _ = k.Close() })
	d.Settle()
	return d, k
}

// work does one of each thing that a copy holds.
func work(d *apptest.Driver) {
	d.Send(session.AddPoint{X: -3})
	d.Send(session.Go(20))
	d.Send(session.Mark("Before"), session.DeletePoint(7))
	d.Send(link.Open("points=0,0,5;4,0;2,3"), session.AddPoint{X: 9})
	d.Send(session.Adopt{Set: points.Named([]geom.Point{{X: 1}, {Y: 2}}, []string{"a", "b"}), Origin: points.Origin{Name: "two"}}, session.AddPoint{X: 5})
	d.Drop("sites.csv", sites)
	d.Send(session.DeletePoint(1), session.MovePoint{ID: 2, To: geom.Point{X: 8.5, Y: 3}}, session.AddPoint{X: -1, Y: 2})
	d.Send(session.Go(4))
	d.Send(session.Mark(""), session.NewLesson{}, session.AddStop)
	d.Send(session.Reword{Change: func(l *lesson.Lesson) { l.Title = "Week 1"; l.Stops[0].Say("Look at Elm.") }})
}

// holdings is all that a user can tell of a session's work.
func holdings(d *apptest.Driver) (all []any) {
	all = append(all, d.Text())
	for _, in := range d.Docs() {
		doc := d.Doc(in)
		all = append(all, doc.Describe(), doc.From, doc.Unsaved(), doc.Set.Points, doc.Set.Names(), doc.Set.World)
	}
	for _, b := range d.Bookmarks() {
		all = append(all, b.Name, b.Named, b.View.Step, b.View.Setup, b.View.Input, b.Set.Points, b.Set.Places())
	}
	for _, name := range d.UnsavedLessons() {
		l := d.Draft(name).Lesson
		all = append(all, d.Desk, l.Title, l.Stops[0].Words, l.Stops[0].Set.Names())
	}
	return all
}

func quiet(d *apptest.Driver) *apptest.Driver {
	d.ClickAt(apptest.Away) // which ends a notice
	return d
}

func TestWorkOutlivesItsWindow(t *testing.T) {
	folder := t.TempDir()
	d, k := start(t, folder)
	work(d)
	want := holdings(quiet(d))
	for range 2 { // what was restored is kept again
		must(t, k.Close())
		d, k = start(t, folder)
		d.WantText(question, "2 bookmarks", "Week 1", "edited from sites.csv")
		d.WantTidy("the question")
		d.Click("Restore")
		if got := holdings(quiet(d)); !reflect.DeepEqual(got, want) {
			t.Fatalf("restored\n%v\nwant\n%v", got, want)
		}
	}
	d.Send(session.CloseDesk{}, session.Visit{Scene: view.Replay})
	saved := d.Saved("sites.csv", func(path string) { d.SaveAs("Points", path) })
	if saved != "name;x;y;depth\nElm;5;1;a\nOak;8.5;3;c\nYew;4;9;d\n;-1;2;\n" {
		t.Errorf("the table is saved as %q", saved)
	}
	if d.Press(ui.Ctrl('z')); len(d.Shown.Set.Points) != 4 || d.Shown.Set.Points[1] != (geom.Point{}) {
		t.Errorf("undo gives %v", d.Shown.Set.Points)
	}
}

func TestADrawnPolygonAndItsQuestionOutliveTheWindow(t *testing.T) {
	folder := t.TempDir()
	d, k := start(t, folder)
	d.Follow("scene=explore&explore-page=own&sizes=10,30&trials=5&menus")
	for _, at := range []viz.Vec{viz.V(200, 300), viz.V(500, 300), viz.V(400, 500)} {
		d.ClickAt(at)
	}
	d.Click("Explore it")
	d.Pick("measure", "Hull area")
	want := d.View.Explore.Experiment
	d.Follow("algo=presorted")
	for _, d.Leaving = range []bool{false, true} {
		must(t, k.Close())
		d, k = start(t, folder)
		d.WantText(question, "drawn polygon, in Explore")
		if d.Click("Restore", "bar/Explore"); d.View.Explore.Experiment != want {
			t.Errorf("%v came back as %v", want, d.View.Explore)
		}
		d.WantText("drawn polygon, 30 points")
	}
	d.Pick("questions", "What about a polygon, a mixture or points of my own?")
	if d.View.Explore.Draft != want.Distributions {
		t.Errorf("the drawing is %q", d.View.Explore.Draft)
	}
}

func TestVersion1IsRestored(t *testing.T) {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS("testdata/v1")))
	d, _ := start(t, folder)
	d.Click("Restore")
	twin := apptest.Start(t, "example=island-48&leaf=3&fanout=3")
	work(twin)
	// The text of the screen may change from one release to the next.
	if got, want := holdings(d)[1:], holdings(twin)[1:]; !reflect.DeepEqual(got, want) {
		t.Errorf("restored\n%v\nwant\n%v", got, want)
	}
}

func TestWhatEndsACopy(t *testing.T) {
	for name, c := range map[string]struct {
		act  func(d *apptest.Driver)
		kept bool
	}{
		"Cancel":  {func(d *apptest.Driver) { d.Click("Cancel") }, true},
		"Discard": {func(d *apptest.Driver) { d.Click("Discard") }, false},
		"undoing": {func(d *apptest.Driver) { d.Click("Restore"); d.Send(session.Undo{}) }, false},
		"leaving": {func(d *apptest.Driver) {
			d.Click("Restore")
			d.Send(files.Leave{Go: session.Sequence{}})
			d.Click("Discard")
		}, false},
		"staying": {func(d *apptest.Driver) {
			d.Click("Restore")
			d.Send(files.Leave{Go: session.Sequence{}})
			d.Click("Cancel")
		}, true},
	} {
		folder := t.TempDir()
		d, k := start(t, folder)
		d.Send(session.AddPoint{X: 3})
		must(t, k.Flush())
		other, _ := start(t, folder)
		other.WantNoText(question) // the first window lives
		must(t, k.Close())
		d, k = start(t, folder)
		c.act(d)
		must(t, k.Close())
		if left, _ := os.ReadDir(folder); (len(left) == 1) != c.kept || len(left) > 1 {
			t.Errorf("%s leaves %v", name, left)
		}
	}
}

func TestWithNowhereToStoreWorkIsAtRisk(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	must(t, os.WriteFile(file, nil, 0o600))
	for folder, storable := range map[string]bool{t.TempDir(): true, filepath.Join(file, "below"): false} {
		d, k := start(t, folder)
		if k.AtRisk() {
			t.Error("no work is at risk")
		}
		d.Send(link.Open("points=0,0;4,0"), session.NextSeed{})
		if k.AtRisk() == storable {
			t.Errorf("with storage %v, a link's points are at risk: %v", storable, k.AtRisk())
		}
		d.Send(session.AddPoint{X: 3})
		if err := k.Flush(); (err == nil) != storable || k.AtRisk() == storable {
			t.Errorf("with storage %v, the error is %v, and work is at risk: %v", storable, err, k.AtRisk())
		}
	}
}

func TestTheUserHearsThatNothingCanBeStored(t *testing.T) {
	d, k := start(t, "")
	d.Do(session.AddPoint{X: 3})
	d.Input(ui.Input{})
	_ = k.Flush()
	d.Input(ui.Input{})
	d.WantText("No recovery copy of your work can be kept")
}

func TestADamagedCopyIsRefusedAndKept(t *testing.T) {
	for _, damage := range [][2]string{{`"docs":`, `"docs"`}, {`"set":1`, `"set":99`}, {`"part2"`, `"../none"`}, {`"deleted":[7]`, `"deleted":[77]`}} {
		folder := t.TempDir()
		must(t, os.CopyFS(folder, os.DirFS("testdata/v1")))
		indexes, _ := filepath.Glob(filepath.Join(folder, "*.json"))
		text, err := os.ReadFile(indexes[0])
		must(t, err)
		must(t, os.WriteFile(indexes[0], bytes.Replace(text, []byte(damage[0]), []byte(damage[1]), 1), 0o600))
		d, k := start(t, folder)
		d.Click("Restore")
		d.WantText("cannot use the recovery copy")
		must(t, k.Close())
		if left, _ := filepath.Glob(filepath.Join(folder, "*.json")); !slices.Equal(left, indexes) || len(d.Docs()) > 0 {
			t.Errorf("%s leaves %v, and %d sets open", damage[1], left, len(d.Docs()))
		}
	}
}
