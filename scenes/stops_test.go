package scenes_test

import (
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestRunOnAndPlayStopAtEachBreakpointInTheOrderOfPlay(t *testing.T) {
	for _, order := range []string{"parallel=0", "parallel=1", "procs=4"} {
		d := apptest.Start(t, "example=even-36&leaf=3&fanout=3&step=0&"+order)
		d.Send(session.ToggleBreakpoint{On: session.OnKind, Kind: "tangent"})
		run, line := d.Shown.Run, d.Shown.Timeline
		seen, last := map[trace.Step]bool{}, 0
		for step := range run.Len() {
			if _, tangent := run.Event(step).(trace.Tangent); !tangent {
				continue
			}
			d.Keys('.')
			at := d.Shown.Step()
			if line.Pos(d.View) < last || seen[at] || run.Event(at).Kind() != "tangent" {
				t.Fatalf("%s: from position %d it runs to %d, and step %d", order, last, line.Pos(d.View), at)
			}
			seen[at], last = true, line.Pos(d.View)
		}
		d.Send(session.Go(0), session.Faster(6))
		for range 4 {
			if d.Keys(' '); run.Event(d.Shown.Step()).Kind() != "tangent" {
				t.Fatalf("%s: playing stops with a %s in focus", order, run.Event(d.Shown.Step()).Kind())
			}
		}
	}
}

func TestABreakpointFiresInEitherOfTwoAlgorithms(t *testing.T) {
	d := apptest.Start(t, "example=even-36&leaf=3&fanout=3&step=0&against=packing")
	d.Send(session.ToggleBreakpoint{On: session.OnKind, Kind: "compact"})
	for _, key := range []ui.Key{'.', ' '} {
		before, _ := d.Shown.Clock()
		d.Keys(key)
		now, _ := d.Shown.Clock()
		other := d.Shown.Rival.Machine
		packs := false
		for s := trace.Step(1); s <= other.Trace.Len(); s++ {
			packs = packs || (other.TimeOf(s) == now && other.Trace.Event(s).Kind() == "compact")
		}
		if now <= before || !packs {
			t.Errorf("%q goes from time %d to %d, where the right side packs nothing", key, before, now)
		}
	}
}

func TestVFindsAViolationOnTheRight(t *testing.T) {
	d := apptest.Start(t, "step=0&against=stale-wrapper")
	want := d.Shown.Rival.Violations()[0]
	d.Keys('v')
	d.WantText("Broken here: “" + want.Rule.Title())
	if d.Shown.Step() != want.Step {
		t.Errorf("V goes to step %d, not %d", d.Shown.Step(), want.Step)
	}
}

func TestAWatchStaysWithItsPoints(t *testing.T) {
	d := apptest.Start(t, "step=0&select=point&point=9")
	d.Click("Watch")
	if d.Keys('2'); len(d.Breakpoints) != 0 {
		t.Errorf("on %v the breakpoints are %v", d.View.Input, d.Breakpoints)
	}
}
