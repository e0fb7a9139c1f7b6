package scenes_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/judge/whatif"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// midRun has D0 and D1 on points 2 and 11 in level 2, around D4 and D5 on points 6 and 11 in level 1.
const midRun = "example=even-36&leaf=3&fanout=3&step=150"

func wantChanges(t *testing.T, d *apptest.Driver, want view.Changes) {
	t.Helper()
	if got := view.ChangesOf(d.Shown.Run.Trace.Changes()); got != want || d.View.Setup.Changes != want {
		t.Fatalf("the run has the changes %q and the view %q, not %q. The notice is %q", got, d.View.Setup.Changes, want, d.Notice)
	}
}

func TestTheCardAnswersFromTheRunsAndLeadsToTheSmallestFailure(t *testing.T) {
	d := apptest.Start(t, midRun)
	d.Click("What if…")
	d.Pick("Replace a step", whatif.Word(trace.CutBoth).Title)
	first := d.Shown.Violations()[0]
	d.WantText("What if: cut-both", "No: here it is wrong", fmt.Sprintf("%s, step %d", first.Rule.Title(), first.Step), "then a wrong tangent")
	rows, err := whatif.Growth(t.Context(), d.View.Setup.Options(), sample.Disk)
	if err != nil {
		t.Fatal(err)
	}
	d.WantText(fmt.Sprintf("disk 256 %.2f×", float64(rows[0].Changed.Work)/float64(rows[0].Sound.Work)))
	d.WantTidy("the card")

	_, after, _ := strings.Cut(d.Text(), "It fails on as few as ")
	count, _, _ := strings.Cut(after, " ")
	d.Click(ui.ID("It fails on as few as " + count + " points"))
	if got := fmt.Sprint(len(d.Shown.Set.Points)); got != count || !d.Shown.WrongHull() {
		t.Errorf("the card promised a wrong hull of %s points, and opened %s", count, got)
	}
	if d.View.Rule != "" {
		t.Errorf("%s is drawn, with no tab to explain it", d.View.Rule)
	}
	d.Click("beside")
	if !d.Shown.Difference.Parted || d.Shown.Rival.Run.WhatIf != 0 {
		t.Error("the second run is not the sound one")
	}
	if d.Click("second/end comparison"); d.View.Comparing() {
		t.Error("the second run is still open")
	}
}

func TestTheCardShowsWhatWrappersAreFor(t *testing.T) {
	d := apptest.Start(t, midRun+"&what-if=no-wrappers")
	d.Click("What if…")
	d.WantText("Nested 4 deep: 8 without, 3 with", "Nested 8 deep: 16 without, 3 with", "Right on these points")
	d.WantTidy("the card")
}

func TestAChangeOutlastsATabAndARuleDoesNot(t *testing.T) {
	d := apptest.Start(t, midRun+"&set=150:D0.landing=5")
	d.Send(session.Visit{Scene: view.Explore})
	d.WantNoText("are dropped")
	d.Send(session.Visit{Scene: view.Replay}, session.FirstViolation{})
	wantChanges(t, d, "150:D0.landing=5")
	if d.View.Rule == "" {
		t.Error("no rule is chosen")
	}
	d.Click("What if…")
	if d.Send(session.Go(0), session.FirstViolation{}); d.View.Panels.Tab != view.WhatIfTab || d.View.Rule != "" || d.Shown.Step() != 151 {
		t.Errorf("the first violation is shown as %v", d.View)
	}
}

func TestALessonsStopHasItsWhatIfSplitAndChange(t *testing.T) {
	const changed = "example=even-36&leaf=3&what-if=no-leaf-links&split=1/2&set=150:D0.landing=5&step=151"
	want := apptest.Start(t, changed).Shown.Run
	d := apptest.Start(t, "")
	d.Drop("if.lesson", "hullscope lesson 3\nstop: Changed\nview: "+changed+"\n> Look.\nstop: Sound\nview: example=even-36\n> Again.\n")
	wantChanges(t, d, "150:D0.landing=5")
	if run := d.Shown.Run; run.WhatIf != trace.NoLeafLinks || run.Split != (trace.Split{P: 1, Q: 2}) || run.Len() != want.Len() {
		t.Errorf("the stop shows %v", d.View)
	}
	d.WantText("Look.", "The Landing of D0 is changed")
	d.Keys(ui.KeyPageDown)
	d.WantText("Again.")
	if wantChanges(t, d, ""); d.Shown.Run.WhatIf != 0 || d.Shown.Run.Split != (trace.Split{}) {
		t.Errorf("the next stop shows %v", d.View)
	}
}

func TestAPointerIsDraggedOrTypedAndUndone(t *testing.T) {
	d := apptest.Start(t, midRun+"&panels=memory,side&tab=what-if")
	cell := func(i int) viz.Vec { return d.Label(fmt.Sprint(i)).Centre() }
	leftDivider := func(landing int, level string) viz.Vec {
		return viz.V(cell(landing).Lerp(cell(landing+1), 0.5).X, d.Label(level).Centre().Y)
	}
	d.Drag(leftDivider(2, "level 2"), leftDivider(3, "level 2"), viz.V(cell(5).X, leftDivider(2, "level 2").Y))
	wantChanges(t, d, "150:D0.landing=5")
	d.WantText("The Landing of D0 is changed from 2 to 5", "Broken here", "then a wrong hop")
	if d.Shown.Report.Status(check.LiveLandings, 151) != check.Broken {
		t.Error("the rules do not react at once")
	}
	d.Press(ui.Ctrl('z'))
	wantChanges(t, d, "")

	d.Drag(leftDivider(2, "level 2"), leftDivider(4, "level 2"), leftDivider(6, "level 1"))
	wantChanges(t, d, "150:D0.wrapper=D4")
	d.Click("undo change")
	d.Drag(cell(4), cell(5), leftDivider(6, "level 1"))
	wantChanges(t, d, "150:A4.left_par=D4")

	d.ClickAt(leftDivider(6, "level 1"))
	for _, text := range []string{"D99", "D20", "x"} {
		d.Click("Wrapper")
		d.Enter(text)
		wantChanges(t, d, "150:A4.left_par=D4")
	}
	if d.Do(session.SetPointer{Item: 4, Field: trace.FieldWrapper, Value: 20}); !strings.Contains(d.Notice, "not been made") {
		t.Errorf("a divider that is made later gives the notice %q", d.Notice)
	}
	d.Click("Landing")
	d.Enter("7")
	wantChanges(t, d, "150:A4.left_par=D4,151:D4.landing=7")

	d.Send(session.Go(100))
	d.Send(session.SetPointer{Item: 4, Field: trace.FieldWrapper, Value: 4})
	wantChanges(t, d, "100:D4.wrapper=D4")
	d.Press(ui.Ctrl('z'))
	wantChanges(t, d, "150:A4.left_par=D4,151:D4.landing=7")
	d.Follow(d.View.String())
	d.Settle()
	wantChanges(t, d, "150:A4.left_par=D4,151:D4.landing=7")
	d.Send(session.AddPoint{X: 3.5, Y: 1})
	wantChanges(t, d, "")
}

// The changes are wild on purpose: most are refused, and the rest leave pointers that no sound run could.
func TestEveryStepOfAChangedRunCanBeDrawn(t *testing.T) {
	r, d, made := rand.New(rand.NewPCG(5, 6)), apptest.Start(t, ""), 0
	fields := []trace.Field{trace.FieldLanding, trace.FieldWrapper, trace.FieldLeftPar, trace.FieldRightPar}
	for _, w := range slices.Concat(trace.EveryWhatIf.Each(), make([]trace.WhatIf, 6)) {
		d.Follow(fmt.Sprintf("gen=disk&n=24&seed=%d&leaf=2&fanout=3&step=0&what-if=%s", r.IntN(100), w))
		d.Settle()
		for tries := 0; tries < 40 && d.Shown.Run.Method.HasDividers && len(d.Shown.Run.Trace.Changes()) < 2; tries++ {
			d.Do(session.Go(r.Int32N(int32(d.Shown.Run.Len()) + 1)))
			d.Update(0)
			d.Do(session.SetPointer{Item: r.Int32N(12), Field: fields[r.IntN(len(fields))], Value: r.Int32N(20)})
			if err := d.Finish(); err != nil {
				t.Fatalf("%v: %v", d.View, err)
			}
		}
		made += len(d.Shown.Run.Trace.Changes())
		for step := range d.Shown.Run.Len() + 1 {
			if d.Shown.Run.Sentence(step) == "" {
				t.Fatalf("%v: step %d has no sentence", d.View, step)
			}
			if e := d.Shown.Run.Event(step); e == nil || e.Kind() == "set" || r.IntN(8) == 0 {
				d.Do(session.Go(step))
				d.Input(ui.Input{})
			}
		}
	}
	if made < 16 {
		t.Errorf("only %d changes were made", made)
	}
}

func TestSwappingARacesSidesOnlySwapsItsCounts(t *testing.T) {
	for _, other := range []trace.Algorithm{trace.AtallahGoodrich, trace.Packing} {
		const setup = "gen=circle&n=200&sorted&fanout=3&"
		a := apptest.Start(t, setup+"against="+string(other)).Shown
		b := apptest.Start(t, setup+"against=presorted&algo="+string(other)).Shown
		if a.Machine.Total != b.Rival.Machine.Total || a.Rival.Machine.Total != b.Machine.Total || a.Rival.Run.Fanout != 3 {
			t.Errorf("against %s, the counts depend on the sides", other)
		}
	}
}

func TestAStoredTimeHasItsStepAndAnOldOneStillOpens(t *testing.T) {
	const race = "gen=circle&n=200&sorted&against=packing"
	d := apptest.Start(t, race+"&step=0")
	d.Send(session.GoTime{Time: 700})
	stored := d.View
	if now, _ := d.Shown.Clock(); now != 700 || stored.Step < 1 || d.Shown.Machine.TimeOf(stored.Step) > now {
		t.Fatalf("at time %d the view is %v", now, stored)
	}
	stored.Machine.Time *= 2 // as if the meter had changed since
	d.Follow(stored.String())
	d.Settle()
	if d.Shown.Step() != stored.Step {
		t.Errorf("step %d opened as step %d", stored.Step, d.Shown.Step())
	}
	if now, end := apptest.Start(t, race+"&time=999999").Shown.Clock(); now != end {
		t.Errorf("a time past the end opened at %d of %d", now, end)
	}
}
