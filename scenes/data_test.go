package scenes_test

import (
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const towns = "# towns\ntown;people;north;east\nOslo;709;60;10\nBern;134;47;8\n<Rome>;2755;42;12\n=Paris;2103;49;2\n"

func wantFile(t *testing.T, name, want string) {
	t.Helper()
	if got, err := os.ReadFile(name); string(got) != want {
		t.Errorf("%s has %q (%v), want %q", name, got, err, want)
	}
}

func TestAFilesRowsAreShownAndKept(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("towns.csv", []byte(towns), 0o600); err != nil {
		t.Fatal(err)
	}
	d := apptest.Start(t, "")
	d.Send(files.OpenPath{Path: "towns.csv"})
	for _, d.Pixels = range apptest.Screens {
		d.Settle()
		d.WantText("line town people north east 6 =Paris 2103 49 2 5 <Rome> 2755 42 12 3 Oslo 709 60 10")
		d.WantTidy("the hull's rows")
	}
	d.Click("rows 2")
	d.WantText("Point Oslo", "In the file line 3", "people 709")
	d.SaveAs("Rows", "rows.csv")
	wantFile(t, "rows.csv", "town;people;north;east\n'=Paris;2103;49;2\n<Rome>;2755;42;12\nOslo;709;60;10\n")
	d.SaveAs("Figure", "f.svg")
	if svg, _ := os.ReadFile("f.svg"); !strings.Contains(string(svg), ">&lt;Rome&gt;</text>") {
		t.Error("the figure lacks the label as text")
	}

	d.Send(session.DeletePoint(0), session.MovePoint{ID: 1, To: geom.Point{X: 8, Y: 55}}, session.AddPoint{X: 20, Y: 45})
	d.WantText("new1", "4 Bern 134 55 8")
	d.SaveAs("Points", "towns.csv")
	d.WantText("keep all their columns")
	d.Click("Replace")
	wantFile(t, "towns.csv", "# towns\ntown;people;north;east\nBern;134;55;8\n<Rome>;2755;42;12\n=Paris;2103;49;2\n;;45;20\n")
}

// Every tick of the axes must stand where the plane draws that coordinate, in every pass.
func TestTheAxesAreTrue(t *testing.T) {
	d := apptest.Start(t, "algo=multiway&step=end")
	d.Drop("a.csv", "name,north,east\nA,1000,100\nB,1040,120\nC,1020,160\nD,1060,180\n")
	run, turns := d.Shown.Run, map[int]bool{}
	for step := range run.Len() {
		if turn := int(run.TurnAt(step + 1)); !turns[turn] {
			turns[turn] = true
			d.View.Step = step + 1
			d.Keys('f')
			checkTicks(t, d, turn%2 != 0)
		}
	}
	if len(turns) != 4 {
		t.Errorf("saw only the turns %v", turns)
	}
}

func checkTicks(t *testing.T, d *apptest.Driver, turned bool) {
	t.Helper()
	if below := d.Label("east").Y > d.Label("north").Y; below == turned {
		t.Errorf("the names are on the wrong axes at step %d", d.View.Step)
	}
	// The picture is affine, so two ticks of each coordinate say where a point must be.
	var easts, norths [][2]float64
	for _, s := range d.Shapes {
		v, err := strconv.ParseFloat(strings.ReplaceAll(s.Text, ",", ""), 64)
		along := map[bool]float64{true: s.Rect.Centre().X, false: s.Rect.Centre().Y}
		switch {
		case s.Form != viz.Label || err != nil || s.Font != viz.Small:
		case v > 700:
			norths = append(norths, [2]float64{v, along[turned]})
		default:
			easts = append(easts, [2]float64{v, along[!turned]})
		}
	}
	place := func(ticks [][2]float64, v float64) float64 {
		a, b := ticks[0], ticks[1]
		return a[1] + (v-a[0])*(b[1]-a[1])/(b[0]-a[0])
	}
	at := viz.V(place(easts, 160), place(norths, 1020))
	if turned {
		at.X, at.Y = at.Y, at.X
	}
	d.ClickAt(viz.V(math.Round(at.X), math.Round(at.Y)))
	d.WantText("Point C")
	d.Keys(ui.KeyEscape)
}

func TestAChoiceIsShownAndCanBeChanged(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("a.txt", "0.5 1 7\n4.5 1 9\n2.5 5 3\n2.5 2 1\n")
	for _, d.Pixels = range apptest.Screens {
		d.Settle()
		d.WantText("x: column 1 y: column 2 column 3 0.5 1 7", "4 points, 3 on the hull", "columns 1 and 2 of 3.")
		d.WantNoText("--columns")
		d.WantTidy("what was read")
	}
	d.Keys(ui.KeyEnter)
	d.Send(session.DeletePoint(0))
	d.Click("Rows", "How it was read…")
	d.Pick("reading/y", "column 3")
	d.WantText("y: column 3", "4 points, 3 on the hull")
	d.Click("Use these points")
	if got := d.Shown.Set.Points; len(got) != 4 || got[1] != (geom.Point{X: 4.5, Y: 9}) || len(d.UnsavedDocs()) != 1 {
		t.Errorf("the points are %v, and %d sets have edits", got, len(d.UnsavedDocs()))
	}
	d.WantText("--columns 1,3")
}

func TestAFileThatNeedsAChoiceAsks(t *testing.T) {
	for name, c := range map[string]struct {
		text, says string
		picks      [][2]string
		want       geom.Point
	}{
		"columns":  {"a,b,c\n5,2,3\n1,9,4\n", "Cannot tell which columns are x and y. Choose", [][2]string{{"reading/x", "c"}, {"reading/y", "a"}}, geom.Point{X: 3, Y: 5}},
		"layout":   {"1 5 2\n0 2 7\n", "can be read either way. Choose", [][2]string{{"layout", "each column is a point"}}, geom.Point{X: 1}},
		"geometry": {"a;b\nPOINT (1 2);POINT (3 4)\n", "both hold geometries.", [][2]string{{"reading/x", "b"}}, geom.Point{X: 3, Y: 4}},
		"mark":     {"x;y\n1.200;3\n4;5\n", "decimals or thousands.", [][2]string{{"decimal", "comma"}}, geom.Point{X: 1200, Y: 3}},
	} {
		d := apptest.Start(t, "gen=disk&n=9")
		before := d.View
		d.Drop(name, c.text)
		d.WantText(c.says)
		d.WantTidy(name)
		for _, pick := range c.picks {
			d.Pick(ui.ID(pick[0]), pick[1])
		}
		if d.View != before {
			t.Errorf("%s: the view changed before the choice was made", name)
		}
		d.Click("Use these points")
		if got := d.Shown.Set.Points[0]; got != c.want {
			t.Errorf("%s: the first point is %v, want %v", name, got, c.want)
		}
	}
}

func TestLinesAboveThePointsCanBeSkippedAndAreSavedBack(t *testing.T) {
	const text = "0 20 0 20 1\n2 3\n7 4\n9 9\n"
	d := apptest.Start(t, "")
	d.Drop("trees.dat", text)
	d.WantText(`The line is "0 20 0 20 1".`)
	d.WantTidy("a line above the points")
	d.Click("reading/skip lines")
	d.Enter("1")
	d.WantText("3 points, 3 on the hull")
	d.Click("Use these points")
	var saved strings.Builder
	set := d.Shown.Set
	if err := set.File.WriteEdited(&saved, "trees.dat", set.Points, set.Places()); err != nil || saved.String() != text {
		t.Errorf("it is saved as %q, with the error %v", saved.String(), err)
	}
}

type clipboard struct {
	host.Host
	text string
}

func (c clipboard) Paste() (string, error) { return c.text, nil }

func TestPointsCanBePasted(t *testing.T) {
	d := apptest.Start(t, "")
	d.Host = clipboard{d.Host, "x = [1, 5, 2]\ny = [0, 2, 7]"}
	d.Press(ui.Ctrl('v'))
	want := []geom.Point{{X: 1}, {X: 5, Y: 2}, {X: 2, Y: 7}}
	d.WantText("pasted text", "3 of 3 points", "its place in the file")
	d.Host = clipboard{d.Host, " "}
	d.Press(ui.Ctrl('v'))
	d.WantText("the clipboard has no text")
	if !slices.Equal(d.Shown.Set.Points, want) {
		t.Errorf("the points are %v, want %v", d.Shown.Set.Points, want)
	}
}
