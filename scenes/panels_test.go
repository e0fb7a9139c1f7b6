package scenes_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestTheTransportCountsLevelsFromTheLeaves(t *testing.T) {
	// 27 leaves, merged in threes, make three levels of merges.
	d := apptest.Start(t, "gen=disk&n=81&leaf=3&fanout=3"+allPanels)
	run, levels := d.Shown.Run, map[int]int{3: 0, 9: 1, 27: 2, 81: 3}
	for step := trace.Step(5); step < run.Len(); step += 29 {
		if n := run.Node(run.Owner(step)); n.Depth > 1 {
			d.Send(session.Go(step))
			d.Label(fmt.Sprintf("level %d of 3", levels[n.Size]))
		}
	}
}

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

func TestEachTimingSaysWhatItTimed(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=40&algo=multiway"+allPanels)
	d.Timed = true
	for !strings.Contains(d.Text(), "A million") {
		d.Input(ui.Input{})
		d.Jobs.Wait()
	}
	for name, settings := range map[string]string{"Engine": "base 24", "A million, disk": "base 4096"} {
		for _, s := range d.Shapes {
			if s.Form == viz.Label && strings.HasPrefix(s.Text, name+": ") {
				d.Mouse = s.Rect.Centre()
			}
		}
		for range 30 { // the tip's delay
			d.Input(ui.Input{})
		}
		d.WantText(settings)
	}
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

func TestAClickPutsATipAway(t *testing.T) {
	const tip = "Advance together"
	d := apptest.Start(t, "step=0")
	d.Mouse = d.Control("Parallel").Centre()
	d.Settle()
	d.WantText(tip)
	d.Input(ui.Input{Pressed: true, Down: true})
	d.Settle()
	d.WantNoText(tip)
}

func TestAPresenterCanChangeTheMachine(t *testing.T) {
	d := apptest.Start(t, "procs=4&present=1")
	d.Pick("cache", "16 blocks")
	d.Pick("procs", "2 processors")
	if m := d.Shown.Machine; m.Procs != 2 || m.Cache != 16*m.Block {
		t.Errorf("the machine has %d processors, with caches of %d bytes", m.Procs, m.Cache)
	}
}

func TestAViolationNamesItsDividersInMemory(t *testing.T) {
	d := apptest.Start(t, "fault=stale-wrapper"+allPanels)
	d.Keys('v')
	for _, slot := range d.Shown.Violations()[0].Slots {
		d.Label(fmt.Sprint("D", slot))
	}
}
