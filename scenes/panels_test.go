package scenes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestParallelOrderCountsItsTasks(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=81&leaf=3&fanout=3&parallel=1&step=0")
	for !strings.Contains(d.Text(), "goes on the stack") {
		d.Keys(ui.KeyRight)
	}
	d.WantText("One of 27 tasks at once")
}

func TestTheHullsRowsAreItsVertices(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=20&panels=side&tab=rows")
	want := "point x y"
	for k, p := range oracle.Hull(d.Shown.Set.Points) {
		want += fmt.Sprintf(" %s %.6g %.6g", d.Shown.Run.Name(0, d.Shown.Run.Vertices()[k]), p.X, p.Y)
	}
	d.WantText(want)
}

func TestPredictStartsAfreshEachTime(t *testing.T) {
	d := apptest.Start(t, "step=0")
	d.Keys('p', 'q')
	first := d.View.Step
	d.Keys('a', 'p', ui.KeyHome, 'p', 'q')
	d.WantText("Score 0 of 0")
	if d.View.Step != first {
		t.Errorf("the first question is now at step %d, not %d", d.View.Step, first)
	}
}

func TestBreakpointsAreListedAsWhatTheyStopAt(t *testing.T) {
	d := apptest.Start(t, "step=0&select=point&point=9")
	d.Click("Watch")
	watched := d.Breakpoints[0]
	d.Follow("step=0&panels=side&tab=breaks")
	d.Settle()
	d.WantText("point 9 changes")
	d.Send(session.ToggleBreakpoint(watched))
	d.Pick("break on", "mark")
	d.WantText("every mark")
	d.Click("Run on")
	if kind := d.Shown.Run.Event(d.View.Step).Kind(); kind != "mark" {
		t.Errorf("it stops at a %s", kind)
	}
}

func TestTheSpeedMenuHasTheOrder(t *testing.T) {
	d := apptest.Start(t, "step=0")
	if d.Pick("speed", "All tasks at once (L)"); !d.View.Parallel {
		t.Errorf("the view is %v", d.View)
	}
	d.Pick("speed", "1/s")
	d.WantText("Parallel, 1/s")
}

func TestAClickPutsATipAway(t *testing.T) {
	const tip = "Replay on simulated"
	d := apptest.Start(t, "step=0")
	d.Mouse = d.Control("Machine").Centre()
	d.Settle()
	d.WantText(tip)
	d.Input(ui.Input{Pressed: true, Down: true})
	d.Settle()
	d.WantNoText(tip)
}

func TestAPresenterCanChangeTheMachine(t *testing.T) {
	d := apptest.Start(t, "procs=4&present=1&caches=1")
	d.Pick("cache", "16 blocks")
	d.Pick("procs", "2 processors")
	if m := d.Shown.Machine; m.Procs != 2 || m.Cache != 16*m.Block {
		t.Errorf("the machine has %d processors, with caches of %d bytes", m.Procs, m.Cache)
	}
}

func TestAViolationNamesItsDividers(t *testing.T) {
	d := apptest.Start(t, "fault=stale-wrapper"+allPanels)
	d.Keys('v')
	for _, slot := range d.Shown.Violations()[0].Slots {
		d.Label(fmt.Sprint("D", slot))
	}
}

// untilTimed runs the timings until the screen has some words.
func untilTimed(t *testing.T, d *apptest.Driver, words string) {
	t.Helper()
	d.Timed = true
	for range 50 {
		d.Input(ui.Input{})
		d.Jobs.Wait()
		if strings.Contains(d.Text(), words) {
			return
		}
	}
	t.Fatalf("the screen never says %q: %s", words, d.Text())
}

func TestTheLiveTimingNeedsNoDetailsAndSaysWhatItTimed(t *testing.T) {
	d := apptest.Start(t, "algo=multiway")
	untilTimed(t, d, "The same run, untraced: ")
	for _, s := range d.Shapes {
		if strings.HasPrefix(s.Text, "The same run") {
			d.Mouse = s.Rect.Centre()
		}
	}
	d.Settle()
	d.WantText("Algorithm 2 on 16 points", "1 partition", "base 8")
}

func TestTheMillionPointTimingFollowsTheAlgorithm(t *testing.T) {
	d := apptest.Start(t, "gen=square&n=40&algo=multiway"+allPanels)
	untilTimed(t, d, "A million points, square. Algorithm 2: ")
	d.Keys('1')
	untilTimed(t, d, "A million points, square, sorted. Algorithm 1: ")
}
