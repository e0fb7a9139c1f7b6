package measure_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

var anyCache = study.Cache{M: 16384, B: 64}

func arcs(t *testing.T, n int) []geom.Point {
	t.Helper()
	points, err := sample.Generate(sample.Arcs, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func count(t *testing.T, points []geom.Point, o algo.Options, c study.Cache) cost.Totals {
	t.Helper()
	if catalog.Of(o.Algorithm).Sorted {
		points = slices.SortedFunc(slices.Values(points), geom.Compare)
	}
	totals, err := study.Count(t.Context(), points, o, c)
	if err != nil {
		t.Fatal(err)
	}
	return totals
}

func TestEveryChartIsTidyAndItsFigureHasNoControls(t *testing.T) {
	d := apptest.Start(t, "")
	for _, link := range []string{
		"n=0&measure-on=own", "n=1&measure-on=own&presort", "n=2&algo=multiway", "n=2500&cull",
		"n=100&measure-on=own&paper&algo=quickhull&cost-procs=1024&cost-memory-procs=24&cost-cache=64&cost-block=8",
		"n=30&measure-on=own&cost-procs=1&fault=" + string(algo.Faults()[0]),
		"n=30&compare=" + strings.Trim(strings.ReplaceAll(fmt.Sprint(study.Correct()), " ", ","), "[]"),
	} {
		d.Follow("scene=measure&gen=arcs&" + link)
		for _, chart := range view.Charts() {
			d.Send(session.Change(func(v *view.View) { v.Measure.Chart = chart }))
			for _, d.Settings.Scale = range []int{130, 100} {
				d.Settle()
				d.WantTidy(fmt.Sprint(chart, " of ", link, " at ", d.Settings.Scale))
				d.WantNoText("Measuring")
			}
		}
	}
	for _, chart := range []string{"times", "memory", "span-2"} {
		figure := apptest.Start(t, "scene=measure&chart="+chart).Figure()
		for _, control := range []string{">Steals<", ">Processors<", "Watch it", "Go on to", "Save CSV", ">In all<"} {
			if strings.Contains(figure, control) || !strings.Contains(figure, "?<") {
				t.Errorf("the figure of %s has %s, or no question", chart, control)
			}
		}
	}
}

func TestWatchItPutsTheRunOnTheMachineThatWasSet(t *testing.T) {
	for link, n := range map[string]int{"&measure-on=own": 48, "": 64} {
		d := apptest.Start(t, "scene=measure&chart=steals&step=end&cost-procs=3&cost-cache=1024&cost-block=32&gen=arcs&n=48&sorted"+link)
		d.Click("Watch it")
		if !d.Ready() || d.Shown.Machine == nil || d.Shown.Step() != 0 || len(d.Shown.Set.Points) != n ||
			d.View.Machine.Hardware != (view.Hardware{Procs: 3, Cache: 1024, Block: 32}) {
			t.Errorf("it led to %v", d.View)
		}
	}
}

func TestBlocksSetsTheHullTreeBesideAlgorithm1(t *testing.T) {
	d := apptest.Start(t, "scene=measure&chart=blocks&measure-dist=arcs&cost-cache=256")
	misses := func(a algo.Algorithm) float64 {
		return float64(count(t, arcs(t, 128), algo.Options{Algorithm: a}, study.Cache{M: 256, B: 64}).Misses)
	}
	d.WantText("the tree has " + plot.Times(misses(algo.HullTree)/misses(algo.Presorted)) + " the misses of Algorithm 1")
}

func TestTheSlidersSetTheCache(t *testing.T) {
	d := apptest.Start(t, "scene=measure&chart=memory&measure-on=own&gen=arcs&n=100&algo=multiway")
	d.App.Context().Focus("measure/Block B")
	d.Keys(ui.KeyRight, ui.KeyRight)
	d.App.Context().Focus("measure/Cache M")
	d.Keys(slices.Repeat([]ui.Key{ui.KeyLeft}, 7)...)
	want := count(t, arcs(t, 100), algo.Options{Algorithm: algo.Multiway}, study.Cache{M: 128, B: 128})
	d.WantText(fmt.Sprintf("128 B in blocks of 128 B misses %s of %s", viz.Count(want.Misses), viz.Count(want.Touches)))
	d.Pick("Chart", "In all")
	d.WantText("Algorithm 2 has " + viz.Count(want.Misses) + " misses")
}

func TestASpeedUpIsAgainstTheSerialHullOnTheSamePoints(t *testing.T) {
	d := apptest.Start(t, "scene=measure&chart=speed-up&compare=serial&cost-procs=1&measure-on=own&gen=arcs&n=100")
	work := func(a algo.Algorithm) float64 {
		return float64(count(t, arcs(t, 100), algo.Options{Algorithm: a}, anyCache).Work)
	}
	says(t, d, "runs at "+plot.Times(work(algo.Serial)/work(algo.Presorted))+" the speed")
}

func TestARunTooLargeToStoreIsThinnedAndStillCounted(t *testing.T) {
	d := apptest.Start(t, "scene=measure&chart=speed-up&gen=arcs&n=2000")
	d.WantText("of these sorted points")
	d.Pick("Chart", "In all")
	d.WantText("span " + viz.Count(count(t, arcs(t, 2000), algo.Options{Algorithm: algo.Presorted}, anyCache).Span))
}

func TestAnOpenedTraceIsCountedWithItsOwnSettings(t *testing.T) {
	o := algo.Options{Algorithm: algo.Multiway, Base: 8, Sample: algo.StrideR, Pivot: algo.StrideR}
	run, err := algo.Trace(t.Context(), arcs(t, 60), o, algo.TraceOptions{})
	var file bytes.Buffer
	if err != nil || trace.Write(&file, run) != nil {
		t.Fatal("no trace: ", err)
	}
	d := apptest.Start(t, "chart=work&measure-on=own")
	d.Drop("run.jsonl", file.String())
	d.Keys('3')
	d.WantText("base 8", "hullscope's run", "does "+viz.Count(count(t, arcs(t, 60), o, anyCache).Work)+" units")
}

func TestAnotherAlgorithmIsCountedOnTheSamePoints(t *testing.T) {
	d := apptest.Start(t, "edit&chart=work&measure-on=own")
	d.ClickAt(viz.V(400, 300))
	edited := d.Shown.Set.Points
	d.Send(session.Visit{Scene: view.Measure})
	for _, m := range catalog.All()[1:] {
		d.Pick("Algorithm", m.Name)
		want := count(t, edited, d.View.Setup.Options(), anyCache)
		d.WantText(fmt.Sprint("these ", len(edited)), m.Name+" does "+viz.Count(want.Work)+" units", "span "+viz.Count(want.Span))
	}
}

func TestALessonOfVersion1OpensAFittingChart(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("old.lesson", "hullscope lesson 1\npoints: disk 48 1\nstop: A\nshow: cost\nstop: B\nshow: memory cost\n")
	d.WantText("What would more processors gain?")
	d.WantTidy("the first stop")
	d.Keys(ui.KeyPageDown)
	d.WantText("Where and when are the misses?")
	d.WantTidy("the second stop")
}
