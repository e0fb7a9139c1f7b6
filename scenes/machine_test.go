package scenes_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/ui"
)

// sweep checks positions spread evenly along the timeline, both ends included.
func sweep(d *apptest.Driver, name string, stops int) {
	last := d.Shown.Timeline.Len()
	for k := range stops + 1 {
		d.Send(session.Seek(k * last / stops))
		d.WantTidy(fmt.Sprintf("%s, at %v", name, d.View))
	}
}

func TestMachinesAndPairsAreTidy(t *testing.T) {
	links := []string{
		"procs=1&caches=1", "procs=4&caches=1&algo=multiway", "procs=16&caches=1&cache=16384", "procs=8&critical&gen=disk&n=256&sorted", "procs=64&gen=circle&n=1000&cache=16384", "procs=3&gen=disk&n=0", "procs=2&gen=disk&n=1&block=8",
		"against=atallah-goodrich&example=island-48", "against=chain&gen=disk&n=300&procs=8", "against=multiway&gen=disk&n=0",
		"against=stale-wrapper", "algo=multiway&against=multiway-printed&example=bridge-40", "procs=4&fold=8&gen=disk&n=99",
	}
	for _, algorithm := range trace.Algorithms() {
		links = append(links, "procs=4&algo="+string(algorithm))
	}
	for _, link := range links {
		t.Run(link, func(t *testing.T) {
			t.Parallel()
			d := apptest.Start(t, link+"&panels=memory,tree")
			sweep(d, "as it opens", 6)
			d.Keys(ui.KeyF5)
			sweep(d, "presenting", 2)
			d.Keys(ui.KeyF5, 'z')
			sweep(d, "with details", 2)
			d.Keys('z')
			d.Settings.Scale = 130
			sweep(d, "in large type", 2)
		})
	}
}

func TestSteppingOnAMachinePlaysEveryStepOnceAndComesBack(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=30&leaf=3&step=0")
	d.Click("Machine")
	m, line := d.Shown.Machine, d.Shown.Timeline
	var times []int64
	played, steals := map[trace.Step]int{}, 0
	for line.Pos(d.View) < line.Len() {
		before, _ := d.Shown.Clock()
		times = append(times, before)
		d.Do(session.Move{Unit: trace.ByStep, Forwards: true})
		d.Update(0)
		now, _ := d.Shown.Clock()
		_, _, steps := line.At(d.View)
		for _, s := range steps {
			played[s]++
			if m.TimeOf(s) != now {
				t.Fatalf("step %d is played at time %d, and happens at %d", s, now, m.TimeOf(s))
			}
		}
		if stolen := m.StealsBetween(max(before, m.TimeOf(1)), now); len(stolen) > 0 {
			steals += len(stolen)
			d.Input(ui.Input{})
			d.WantText(machineview.Name(stolen[0].Runner), "steals", machineview.Name(stolen[0].Owner))
			if stolen[0].Started != now {
				t.Fatalf("the steal at time %d was passed over", stolen[0].Started)
			}
		} else if len(steps) == 0 {
			t.Fatalf("nothing happens at time %d", now)
		}
	}
	for s := trace.Step(1); s <= m.Trace.Len(); s++ {
		if played[s] != 1 {
			t.Fatalf("step %d was played %d times", s, played[s])
		}
	}
	if steals == 0 {
		t.Error("nothing was stolen")
	}
	for _, want := range slices.Backward(times) {
		d.Do(session.Move{Unit: trace.ByStep})
		d.Update(0)
		if now, _ := d.Shown.Clock(); now != want {
			t.Fatalf("a step back leads to time %d, want %d", now, want)
		}
	}
}

// badges counts a processor's solid name tags.
func badges(d *apptest.Driver, proc int) (count int) {
	for i, s := range d.Shapes[1:] {
		if s.Text == machineview.Name(proc) && d.Shapes[i].Color == machineview.Color(viz.Light, proc) && d.Shapes[i].Form == viz.Box {
			count++
		}
	}
	return count
}

func TestBusyProcessorsAreInTheirNodesAndIdleOnesAreNot(t *testing.T) {
	d := apptest.Start(t, "procs=4&panels=memory")
	m, seen := d.Shown.Machine, map[bool]int{}
	for time := m.TimeOf(2); time < m.Time; time += m.Time / 25 {
		d.Send(session.GoTime{Time: time})
		counters := m.CountersAt(time)
		d.WantText(fmt.Sprintf("time %s work %s steals %s", viz.Count(time), viz.Count(counters.Work), viz.Count(counters.Steals)))
		for proc := range m.Procs {
			works := m.Lanes[proc].By(time+1) != m.Lanes[proc].By(time)
			if m.TimeOf(m.LatestOf(proc, m.AtTime(time))) == time {
				continue // it has just finished
			}
			seen[works]++
			// One is on its card, and one in its node unless it works on a whole pass.
			run, node := d.Shown.Run, d.Shown.Now().Processors[proc].Node
			inNode := run.Node(node).Depth > 1 && run.PassOf(node) == run.PassOf(run.Owner(d.Shown.Step()))
			if got := badges(d, proc); (got == 2) != (works && inNode) && run.Node(node).Size > 3 {
				t.Fatalf("at time %d %s works: %v, and has %d solid tags", time, machineview.Name(proc), works, got)
			}
		}
	}
	if seen[true] == 0 || seen[false] == 0 {
		t.Errorf("busy and idle were seen %v times", seen)
	}
}

func TestChangingTheMachineKeepsThePlaceAndTheRun(t *testing.T) {
	d := apptest.Start(t, "procs=4&time=403&caches=1")
	before := d.Shown
	d.Pick("cache", "2 blocks")
	d.Pick("block", "of 8 points")
	now, _ := d.Shown.Clock()
	if m := d.Shown.Machine; now != 403 || m.Schedule != before.Machine.Schedule || m.Cache != 256 || m.Block != 128 || m.Total.Misses == before.Machine.Total.Misses {
		t.Fatalf("at time %d, with M = %d and B = %d, there are %d misses", now, m.Cache, m.Block, m.Total.Misses)
	}
	d.Pick("procs", "8 processors")
	if m := d.Shown.Machine; m.Procs != 8 || m.Run != before.Machine.Run || d.Shown.Step() != before.Step() {
		t.Fatalf("%d processors show step %d, not %d", m.Procs, d.Shown.Step(), before.Step())
	}
	d.Keys('m')
	if d.Shown.Machine != nil || d.Shown.Step() != before.Step() {
		t.Errorf("off the machine the view is %v", d.View)
	}
}

func TestTheLanesScrubAndACardTakesTheFocus(t *testing.T) {
	d := apptest.Start(t, "procs=4&time=130")
	m := d.Shown.Machine
	for proc, p := range d.Shown.Now().Processors {
		d.Click(ui.ID(machineview.Name(proc)))
		if now, _ := d.Shown.Clock(); now != 130 || (p.Step != 0 && d.Shown.Step() != p.Step) {
			t.Errorf("%s is at step %d, and a click on it shows step %d at time %d", machineview.Name(proc), p.Step, d.Shown.Step(), now)
		}
	}
	lower := d.Label("lower chain")
	d.ClickAt(lower.At(0.5, 2))
	if now, _ := d.Shown.Clock(); d.Shown.Run.TurnAt(d.Shown.Step()) != trace.Lower || now > m.Time*2/3 {
		t.Errorf("a click at the start of the lower chain goes to time %d of %d", now, m.Time)
	}
	d.Keys('y')
	d.WantText("span " + viz.Count(m.Span))
}

func TestALessonStopIsOnAMachineAtItsTime(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=9")
	d.Drop("mine.lesson", `hullscope lesson 2
points: island-48
stop: A machine
view: procs=8&time=300&panels=memory,tree&critical
> Eight processors.
stop: A race
view: against=atallah-goodrich&time=200
> Two runs.
`)
	for _, want := range []int64{300, 200} {
		if now, _ := d.Shown.Clock(); now != want {
			t.Errorf("the stop is at time %d, want %d", now, want)
		}
		d.WantTidy(d.View.String())
		d.Keys(ui.KeyPageDown)
	}
}

func TestAnOpenedTraceSaysThatItHasNoMachine(t *testing.T) {
	d := apptest.Start(t, "procs=2")
	var file strings.Builder
	if err := trace.Write(&file, d.Shown.Run.Trace); err != nil {
		t.Fatal(err)
	}
	d.Drop("mine.jsonl", file.String())
	d.WantText("cannot be shown on a machine: an opened trace")
	d.WantNoText("deque")
	d.WantTidy("an opened trace")
	d.Send(session.Go(view.End))
	d.Click("Machine")
	d.WantNoText("cannot be shown")
}

func TestNextMissAndNextStealGoToOne(t *testing.T) {
	d := apptest.Start(t, "procs=4&time=100")
	for range 3 {
		d.Click("Next steal")
		d.WantText(" steals ")
	}
	d.Click("Caches")
	for range 5 {
		d.Click("Next miss")
		d.WantText(": a miss")
	}
}
