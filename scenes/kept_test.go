package scenes_test

import (
	"os"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz/ui"
)

func writeFile(t *testing.T, name, content string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestSaveTellsOfWhatOthersWrote(t *testing.T) {
	const warning = "Another window or program has changed it"
	t.Chdir(t.TempDir())
	writeFile(t, "sites.csv", siteTable)
	d := apptest.Start(t, "")
	d.Send(files.OpenPath{Path: "sites.csv"})
	for range 2 { // its own saving is no change
		d.Send(session.AddPoint{X: 20})
		d.SaveAs("Points", "sites.csv")
		d.WantNoText(warning)
		d.Click("Replace")
	}
	theirs := siteTable + "Box,7,7\n"
	d.SaveAs("Points", "sites.csv")
	writeFile(t, "sites.csv", theirs) // while the question is open
	d.Click("Replace")
	d.WantText(warning)
	d.Click("Cancel")
	d.SaveAs("Points", "sites.csv")
	d.WantText(warning)
	wantFile(t, "sites.csv", theirs)
	d.Click("Replace")
	wantFile(t, "sites.csv", siteTable+",20,0\n,20,0\n")
}

func TestANewBookmarkTakesNoneAway(t *testing.T) {
	for _, c := range []struct {
		name, first, second, mark string
		want                      []string
	}{
		{"the same view", "step=75", "step=75", "", []string{"My tangent"}},
		{"other panels", "step=75", "step=75&panels=side", "", []string{"My tangent"}},
		{"another name", "step=75", "step=75", "Again", []string{"My tangent", "Again"}},
		{"another cache", "procs=2&time=90&cache=512", "procs=2&time=90&cache=1024", "Large", []string{"My tangent", "Large"}},
		{"another time", "against=chain&time=5&step=9", "against=chain&time=6&step=9", "Later", []string{"My tangent", "Later"}},
		{"another camera", "step=75", "step=75&camera=whole", "", []string{"My tangent", "Step 75"}},
	} {
		d := apptest.Start(t, c.first)
		d.Send(session.Mark(""), session.Mark("My tangent"))
		d.Follow(c.second)
		d.Settle()
		d.Send(session.Mark(c.mark))
		var names []string
		for _, b := range d.Bookmarks() {
			names = append(names, b.Name)
		}
		if !slices.Equal(names, c.want) {
			t.Errorf("%s: the bookmarks are %q, want %q", c.name, names, c.want)
		}
	}
}

func TestWhatIsCancelledOrRefusedLeavesTheView(t *testing.T) {
	d := edited(t)
	before := d.View
	d.Drop("a.txt", "0.5 1 7\n4.5 1 9\n2.5 5 3\n2.5 2 1\n")
	d.WantText("How a.txt is read")
	d.Click("Cancel")
	for _, text := range []string{"#v=1&gen=nothing", "hullscope --leaf many", "x,y\n1,2\n3,oops\n"} {
		d.Host = clipboard{d.Host, text}
		d.Press(ui.Ctrl('v'))
		d.WantText("Cannot open")
		d.Keys(ui.KeyEscape)
	}
	if d.View != before || len(d.Docs()) != 1 {
		t.Errorf("%v became %v, with %d sets open", before, d.View, len(d.Docs()))
	}
}
