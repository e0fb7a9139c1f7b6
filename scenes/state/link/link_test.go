package link_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

func open(t *testing.T, text string) *apptest.Driver {
	t.Helper()
	d := apptest.Start(t, "")
	d.Send(link.Open(text))
	return d
}

// wantSamePicture opens d's link in a new app.
func wantSamePicture(t *testing.T, d *apptest.Driver) (other *apptest.Driver) {
	t.Helper()
	text := link.Of(d.Session).String()
	other = open(t, text)
	if !cmp.Equal(d.Shapes, other.Shapes) {
		t.Errorf("#%s shows\n%s\nnot\n%s", text, other.Text(), d.Text())
	}
	if again := link.Of(other.Session).String(); again != text {
		t.Errorf("#%s became #%s", text, again)
	}
	return other
}

// Each case of the fixture is a link, and then a line for each text that its screen has.
func TestVersion1StillOpens(t *testing.T) {
	fixture, err := os.ReadFile("testdata/v1.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range strings.Split(strings.TrimSpace(strings.ReplaceAll(string(fixture), "\r", "")), "\n\n")[1:] {
		lines := strings.Split(c, "\n")
		d := open(t, lines[0])
		d.WantNoText("Cannot open")
		d.WantText(lines[1:]...)
	}
}

func TestAnEditedSetKeepsItsNumbersItsFrameAndItsName(t *testing.T) {
	for _, from := range []string{"gen=disk&n=30&step=40", "example=" + points.Examples()[0] + "&algo=multiway"} {
		d := open(t, from)
		d.Send(session.DeletePoint(3), session.AddPoint{X: 1.25e21, Y: 1.0 / 3}, session.Undo{}, session.AddPoint{X: -1.5, Y: 1.0 / 3})
		d.Send(session.Change(func(v *view.View) { v.Selected = view.Selection{Thing: replay.APoint, Point: 5} }))
		other := wantSamePicture(t, d)
		if other.Unsaved() {
			t.Error("points that the link holds count as unsaved")
		}
		d.Send(session.AddPoint{X: 0.5})
		other.Send(session.AddPoint{X: 0.5})
		if got, want := link.Of(other.Session).String(), link.Of(d.Session).String(); got != want {
			t.Errorf("after one more edit:\n%s\n%s", got, want)
		}
	}
}

func TestTheLargestSetFitsAndIsExact(t *testing.T) {
	all, ids := make([]geom.Point, link.MostPoints), make([]replay.ID, link.MostPoints)
	for i := range all {
		all[i], ids[i] = geom.Point{X: -math.MaxFloat64 / float64(i+3), Y: -1e-300 / float64(i+3)}, replay.ID(1e9-i)
	}
	text := link.Link{View: view.Blank(), Set: points.Numbered(all, ids)}.String()
	l, err := link.Parse(strings.NewReplacer(",", "%2C", ";", "%3B\r\n").Replace(text))
	if err != nil || !slices.Equal(l.Set.Points, all) || l.Set.ID(7) != ids[7] {
		t.Errorf("the points changed: %v", err)
	}
}

func TestALinkCutAnywhereInItsPointsIsRefused(t *testing.T) {
	text := link.Link{View: view.Blank(), Set: points.New([]geom.Point{{X: 10, Y: 20}, {X: 30, Y: 45}})}.String()
	for n := strings.Index(text, "sum=") + 1; n < len(text); n++ {
		if _, err := link.Parse(text[:n]); err == nil {
			t.Errorf("%s opens", text[:n])
		}
	}
}

func TestABadLinkGetsAMessageAndTheFirstScreen(t *testing.T) {
	file := filepath.Join(t.TempDir(), "mine.lesson")
	if err := os.WriteFile(file, []byte(ownLesson), 0o600); err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"v=2&colour=red":                        "newer hullscope",
		"v=one":                                 "version number",
		"colour=red":                            `unknown key "colour"`,
		"gen=disk&n=99999999":                   "n needs a whole number",
		"gen=disk&fanout=1":                     "fan",
		"step=%zz":                              "invalid URL escape",
		"gen=</script>":                         `"</script>"`,
		"gen=" + strings.Repeat("x", 9000):      "xxx…",
		"filter=" + strings.Repeat("x", 50000):  "at most 40000",
		"points=" + strings.Repeat("1,2;", 501): "over 500 points",
		"points=0,0;1,NaN":                      "point 1 needs",
		"points=0,0,1;1,1":                      "two points have the number 1",
		"points=0,0,-1":                         "point 0 needs",
		"points=0,0&world=0,0,0,1":              "positive half sides",
		"points=1,1&world=0,0,1e-320,1":         "far outside",
		"lacks=points":                          "Open the file instead",
		"doc=1":                                 "not keys of a link",
		"against-doc=1":                         "not keys of a link",
		"against=run.jsonl":                     "against cannot be",
		"lesson=baked":                          "baked in",
		"lesson=" + file:                        "lesson cannot be",
		"example=../lessons/x":                  "example cannot be",
		"hullscope " + file:                     "is not a flag",
		"hullscope --lesson " + file:            "lesson cannot be",
		"hullscope --exec prog":                 `unknown key "exec"`,
	} {
		d := open(t, "gen=disk&n=9")
		d.Send(session.AddPoint{X: 2})
		before := d.View
		d.Send(link.Open(text))
		d.WantText("Cannot open this link", want)
		d.WantTidy(want)
		if d.View != before || len(d.UnsavedDocs()) != 1 {
			t.Errorf("%.60s left the view %v, and %d edited sets", text, d.View, len(d.UnsavedDocs()))
		}
	}
}

func TestALessonsStop(t *testing.T) {
	name, d := lesson.Names()[0], apptest.Start(t, "")
	d.Send(session.Teach{Name: name, Stop: 2})
	if got := link.Of(d.Session).String(); got != "v=1&lesson="+name+"&stop=3" {
		t.Errorf("got %s", got)
	}
	wantSamePicture(t, d)
	d.Send(session.Change(func(v *view.View) { v.Step = 3 }))
	wantSamePicture(t, d)
}

const ownLesson = "hullscope lesson 1\ntitle: Mine\npoints: disk 20 1\n\nstop: One\nat: hull\n> Words.\n"

func TestALinkNamesNoFile(t *testing.T) {
	var rows strings.Builder
	for i := range link.MostPoints + 1 {
		fmt.Fprintf(&rows, "%d,%d\n", i, i%7)
	}
	d := open(t, "gen=disk&n=9")
	path := filepath.Join(t.TempDir(), "run.jsonl")
	d.SaveAs("Trace", path)
	run, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ content, want string }{
		{"x,y\n0,0\n4,0\n2,3\n", "points=0,0;4,0;2,3"}, {rows.String(), "lacks=points"}, {string(run), "lacks=trace"}, {ownLesson, "gen=disk&n=20"},
	} {
		d.Drop("/home/secret/secret", c.content)
		if text := link.Of(d.Session).String(); strings.Contains(text, "secret") || !strings.Contains(text, c.want) {
			t.Errorf("got %s, want %s", text, c.want)
		}
	}
}

type clipboard struct {
	host.Desktop
	text string
	err  error
}

func (c *clipboard) Copy(text string) error { c.text = text; return c.err }
func (c *clipboard) Paste() (string, error) { return c.text, c.err }

func TestCopyAndOpen(t *testing.T) {
	board, d := new(clipboard), open(t, "gen=disk&n=60&sorted&step=100&parallel")
	d.Host = board
	want := d.View
	for button, text := range map[ui.ID]string{
		"Copy link":    "#v=1&gen=disk&n=60&seed=1&sorted=1&parallel=1&step=100",
		"Copy command": "hullscope --gen disk -n 60 --seed 1 --sorted --algo presorted --parallel --step 100",
	} {
		d.Click("Link")
		d.WantTidy("the link's dialog")
		d.Click(button)
		d.Click("Start", "Link", "Open copied link")
		if board.text != text || d.View != want {
			t.Errorf("%s gave %s, which opened %v", button, board.text, d.View)
		}
	}
	board.text = "a shopping list"
	d.Press(ui.Ctrl('v'), ui.Press(ui.KeyEscape))
	if d.View != want {
		t.Error("text that is no link changed the view")
	}
	board.err = errors.New("No clipboard here")
	d.Press(ui.Ctrl('c'))
	d.WantText("Not copied", "No clipboard here")
}

func TestABareViewLoops(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=5")
	d.Impatient = true
	d.Do(link.Open("gen=disk&n=5&bare=1"))
	starts, last := 0, d.View.Step
	for range 1000 {
		d.Input(ui.Input{})
		if last == view.End && d.View.Step != view.End {
			starts++
		}
		last = d.View.Step
	}
	if starts < 2 {
		t.Errorf("it started %d times in 100 seconds", starts)
	}
	d.WantNoText("Lessons")
	d.ClickAt(viz.V(100, 100))
	if d.Input(ui.Input{}) {
		t.Error("a click did not stop it")
	}
	d.Keys(ui.KeyEscape)
	d.WantText("Lessons")
}
