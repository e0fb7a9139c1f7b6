package scenes_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestARaceKeepsOneClock(t *testing.T) {
	d := apptest.Start(t, "gen=circle&n=200&sorted&step=0")
	d.Pick("Compare", "Atallah-Goodrich")
	own, other := d.Shown.Machine, d.Shown.Rival.Machine
	if own.Trace.Algorithm != trace.Presorted || other.Trace.Algorithm != trace.AtallahGoodrich {
		t.Fatalf("%s races %s", own.Trace.Algorithm, other.Trace.Algorithm)
	}
	d.WantText("start together", "Survivors stay in their cells", "Survivors are copied")
	d.Do(session.Faster(3), session.TogglePlay{})
	var last int64
	for d.Playhead.Playing {
		d.Input(ui.Input{})
		now, _ := d.Shown.Clock()
		if now <= last {
			t.Fatalf("playing goes from time %d to %d", last, now)
		}
		last = now
		a, b := own.CountersAt(now), other.CountersAt(now)
		d.WantText(fmt.Sprintf("points moved 0 %s work %s %s misses %s %s", viz.Count(b.Moved), viz.Count(a.Work), viz.Count(b.Work), viz.Count(a.Misses), viz.Count(b.Misses)))
	}
	if want := max(own.Time, other.Time); last != want {
		t.Errorf("the race ends at time %d, want %d", last, want)
	}
	d.WantText("Algorithm 1 wins on points moved (0 against " + viz.Count(other.Total.Moved))
	d.Pick("Compare", "No comparison")
	d.WantNoText("Atallah-Goodrich")
}

func TestOneKeyGoesToTheFirstDifference(t *testing.T) {
	links := []string{"algo=multiway&against=multiway-printed&example=bridge-40&sample=r&pivot=r&base=8"}
	for _, fault := range algo.Faults() {
		links = append(links, "gen=grid&n=150&leaf=3&fanout=3&against="+string(fault))
	}
	parted := 0
	for _, link := range links {
		d := apptest.Start(t, link)
		a, b := d.Shown.Run, d.Shown.Rival.Run
		// Both are hullscope's, so they write their events in one order until they part.
		first := trace.Step(1)
		for first <= a.Len() && reflect.DeepEqual(a.Event(first), b.Event(first)) {
			first++
		}
		d.Keys('u')
		if first > a.Len() {
			d.WantText("agree at every step")
			continue
		}
		parted++
		if got := d.Shown.Step(); got < first || a.Owner(got) != a.Owner(first) {
			t.Errorf("%s: the key goes to step %d, and the traces part at %d", link, got, first)
		}
		d.WantText("They first part here")
		d.WantTidy(link)
		if len(d.Shown.Difference.A.Points) > 0 {
			d.WantText("where they differ")
		}
		left, right := d.Shown.Step(), d.Shown.Other().Step()
		d.WantText(fmt.Sprintf("step %s of %s", viz.Count(left), viz.Count(a.Len())), fmt.Sprintf("step %s of %s", viz.Count(right), viz.Count(b.Len())))
		d.Send(session.Go(left - 1))
		d.WantText("agree so far. They first part at step " + viz.Count(left) + " ")
		d.Keys(ui.KeyEnd)
		d.WantText("They parted at step "+viz.Count(left)+" ", map[bool]string{true: "same result", false: "results differ"}[reflect.DeepEqual(a.Hull, b.Hull)])
		d.Keys('u')
		d.Pick("Compare", "Swap the sides")
		if r := d.Shown; r.Step() != right || r.Other().Step() != left || r.Run.Len() != b.Len() || r.Rival.Run.Len() != a.Len() {
			t.Errorf("%s: steps %d and %d are swapped to %d and %d", link, left, right, r.Step(), r.Other().Step())
		}
		for step := trace.Step(0); step < first; step += 1 + first/20 {
			d.Do(session.Go(step))
			d.Update(0)
			if got := d.Shown.Other().Step(); got != step {
				t.Fatalf("%s: before they part, step %d is shown beside step %d", link, step, got)
			}
		}
	}
	if parted < len(links)/2 {
		t.Errorf("only %d of %d pairs part", parted, len(links))
	}
}

func TestSomeonesTraceAgainstOurs(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=60&leaf=2&fanout=4&fault=stale-wrapper")
	var file strings.Builder
	if err := trace.Write(&file, d.Shown.Run.Trace); err != nil {
		t.Fatal(err)
	}
	d.Drop("mine.jsonl", file.String())
	d.Pick("Compare", "Algorithm 1, sound")
	d.Click("First difference")
	if ours := d.Shown.Rival.Run; ours.Leaf != 2 || ours.Fanout != 4 || ours.Event(d.Shown.Other().Step()).Kind() != "wrap" {
		t.Errorf("ours has leaves of %d and a fan-out of %d, and shows %+v", ours.Leaf, ours.Fanout, ours.Event(d.Shown.Other().Step()))
	}
	d.WantText("mine.jsonl", "The left has nothing to match the right's “wrap” step")

	d.Drop("hull.run.jsonl", `{"format":"hullscope-trace","version":1,"algorithm":"presorted","leaf":5,"points":[[0,3],[1,8],[2,0],[3,4],[9,5]]}
{"step":1,"kind":"hull","vertices":[0,2,4]}
{"kind":"end","events":1}`)
	d.WantText("the true hull", "the result, which is not the hull", "where they differ", "They first part here")
	d.WantTidy("a hull alone")
}

// BenchmarkMachineFrame seeks to times all over a run, and builds the frame's shapes.
func BenchmarkMachineFrame(b *testing.B) {
	for _, n := range []int{256, 4096} {
		for _, distribution := range []string{"disk", "circle"} {
			eachAlgorithm(b, distribution, n, func(b *testing.B, d *apptest.Driver) {
				d.View.Panels.Side = false
				d.Send(session.Equip{Procs: 8})
				m := d.Shown.Machine
				for time := int64(0); b.Loop(); time = (time + m.Time/37 + 1) % m.Time {
					d.Do(session.GoTime{Time: time})
					d.Input(ui.Input{})
				}
			})
		}
	}
}

// BenchmarkRace plays two runs on 4,096 points, pixels included, in frames as far apart as at 30 a second.
func BenchmarkRace(b *testing.B) {
	const frames = 1500
	d := apptest.Start(b, "against=atallah-goodrich")
	_, end := d.Shown.Clock()
	var painter raster.Painter
	for i := int64(0); b.Loop(); i++ {
		d.Do(session.GoTime{Time: i % frames * end / frames})
		d.Input(ui.Input{})
		painter.Paint(d.Shapes, d.Pixels, 1)
	}
}
