package scenes_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
)

const siteTable = "name,x,y\nElm,5,1\nAsh,0,0\nOak,9,4\nYew,4,9\nFir,4,3\nBay,0,0\n"

func sentencesOf(d *apptest.Driver) (all []string) {
	for step := range d.Shown.Run.Len() + 1 {
		all = append(all, d.Shown.Run.Sentence(step))
	}
	return all
}

func savedTrace(d *apptest.Driver) string {
	return d.Saved("run.jsonl", func(path string) { d.SaveAs("Trace", path) })
}

func TestASavedTraceIsTheSameRun(t *testing.T) {
	edits := []session.Action{session.DeletePoint(3), session.AddPoint{X: -7, Y: 2}}
	for _, c := range []struct {
		link, file string
		edits      []session.Action
		// version 1 and 2 are what the releases read.
		version int
	}{
		{link: "algo=presorted", version: 1},
		{link: "gen=disk&n=30", version: 1},
		{link: "gen=disk&n=30&fold=8", version: 1},
		{link: "gen=disk&n=30&algo=atallah-goodrich&leaf=2", version: 1},
		{link: "gen=disk&n=30&algo=hull-tree", version: 2},
		{link: "gen=circle&n=30&leaf=2&fault=stale-wrapper", version: 1},
		{link: "gen=disk&n=30&leaf=2&what-if=no-wrappers,cut-both&split=1/3", version: 3},
		{link: "gen=disk&n=30&what-if=packing", version: 3},
		{link: "example=even-36&leaf=3&fanout=3&set=150:D0.landing=5,160:A4.left_par=D4", version: 3},
		{link: "algo=multiway&sample=r&pivot=r&base=8", version: 1},
		{link: "algo=multiway&gen=arcs&n=60&sample=r&pivot=r&base=8", version: 3},
		{link: "algo=multiway&gen=disk&n=0&sample=r/2&pivot=r&base=30", version: 3},
		{link: "algo=presorted", edits: edits, version: 3},
		{link: "algo=multiway", edits: edits, version: 3},
		{link: "algo=presorted", file: siteTable, version: 3},
		{link: "algo=multiway", file: siteTable, edits: edits, version: 3},
		{link: "algo=presorted", file: "# no names\n3 1\n0 0\n1 5\n", version: 3},
	} {
		t.Run(fmt.Sprintf("%s, %d bytes opened, %d edits", c.link, len(c.file), len(c.edits)), func(t *testing.T) {
			d := apptest.Start(t, c.link)
			if c.file != "" {
				d.Drop("sites.csv", c.file)
			}
			d.Send(c.edits...)
			setup, want, saved := d.View.Setup, sentencesOf(d), savedTrace(d)
			if !strings.Contains(saved, fmt.Sprintf(`"version":%d,`, c.version)) {
				t.Errorf("it starts %.60s, and not with version %d", saved, c.version)
			}
			d.Drop("run.jsonl", saved)
			if !d.Shown.Opened() || d.View.Setup != setup {
				t.Fatalf("%+v came back as %+v", setup, d.View.Setup)
			}
			for step, got := range sentencesOf(d) {
				if got != want[step] {
					t.Fatalf("step %d was %q, and is %q", step, want[step], got)
				}
			}
			if savedTrace(d) != saved {
				t.Error("saved again, it is another file")
			}
		})
	}
}

func TestPointsAddedToATraceGetNamesOfTheirOwn(t *testing.T) {
	d := apptest.Start(t, "algo=multiway")
	d.Drop("sites.csv", siteTable)
	d.Send(session.AddPoint{X: 20})
	d.Drop("run.jsonl", savedTrace(d))
	d.Send(session.AddPoint{X: 30})
	var names []string
	for i := range trace.PointID(len(d.Shown.Run.Points)) {
		names = append(names, d.Shown.Run.Name(0, i))
	}
	if got := strings.Join(names, " "); got != "Elm Ash Oak Yew Fir Bay new1 new2" {
		t.Errorf("the points are %s", got)
	}
}

func TestAnotherProgramsConstantsBlockNothing(t *testing.T) {
	text, err := os.ReadFile("../trace/testdata/v1-presorted.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	_, events, _ := strings.Cut(string(text), `"points"`)
	foreign := `{"format":"hullscope-trace","version":1,"algorithm":"presorted","leaf":9999,"points"` + events
	for _, next := range []session.Action{session.NextSeed{}, session.AddPoint{X: -1}, session.Use{Example: "island-48"}} {
		d := apptest.Start(t, "algo=presorted")
		d.Drop("theirs.jsonl", foreign)
		d.Send(next)
		if !d.Ready() || d.Shown.Opened() {
			t.Errorf("after %T: %v", next, d.Pending.Err)
		}
	}
}
