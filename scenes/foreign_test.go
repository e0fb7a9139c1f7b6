package scenes_test

import (
	"os"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

func TestAProgramsHullIsShownOverTheTrueOne(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=20")
	d.Drop("mine.run.jsonl", `{"format":"hullscope-trace","version":1,"algorithm":"chain","leaf":5,"points":[[0,3],[1,8],[2,0],[3,4],[9,5]]}
{"step":1,"kind":"hull","vertices":[0,2,4]}
{"kind":"end","events":1}`)
	d.Send(session.FirstViolation{})
	d.WantText("the true hull", "the result, which is not the hull", "Expected point 1 to be in the result", "Nothing to judge", "array")
	d.WantTidy("a program's hull")
	d.WantNoText("Textbook scan")
	if got := d.Shown.Moment(1).TrueHull; !slices.Equal(got, []trace.PointID{0, 2, 4, 1}) {
		t.Errorf("the true hull is drawn through %v", got)
	}
	d.Click("Code")
	d.WantText("holds only a result")
}

func TestABrokenTraceIsReplayedToItsBreak(t *testing.T) {
	text, err := os.ReadFile("../trace/check/testdata/crashed.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	d := apptest.Start(t, "gen=disk&n=20")
	d.Drop("crashed.jsonl", string(text))
	d.Send(session.Go(14))
	d.WantNoText("may be false")
	d.Send(session.FirstViolation{})
	d.WantText("Broken here: “Invariant 2")
	d.Send(session.Go(16))
	d.WantText("may be false")
	d.Send(session.Go(view.End))
	d.WantText("it breaks at line 19")
	d.WantTidy("the break")
	if run := d.Shown.Run; run.LineAt(run.Len()) >= 0 {
		t.Errorf("the break lights %+v", run.Code[run.LineAt(run.Len())])
	}
}
