package costs_test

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
	points, _ = study.Prepare(t.Context(), points, o.Algorithm) // it fails only if cancelled
	totals, err := study.Count(t.Context(), points, o, c)
	if err != nil {
		t.Fatal(err)
	}
	return totals
}

func headline(c cost.Totals) string {
	return fmt.Sprintf("work %s, span %s", viz.Count(c.Work), viz.Count(c.Span))
}

func TestEveryPageIsTidy(t *testing.T) {
	links := []string{"n=0", "n=1", "n=2&algo=multiway", "n=2000", "n=100&cost-procs=1024&cost-memory-procs=24&cost-cache=64&cost-block=8", "n=48&cost-procs=1&fault=" + string(algo.Faults()[0])}
	for _, m := range catalog.All() {
		links = append(links, "n=30&algo="+string(m.ID))
	}
	d := apptest.Start(t, "")
	for _, link := range links {
		d.Follow("scene=cost&gen=arcs&" + link)
		d.Settle()
		for _, page := range view.CostPages() {
			d.Click("page " + ui.ID(page))
			for _, d.Settings.Scale = range []int{130, 100} {
				d.Settle()
				d.WantTidy(fmt.Sprint(page, " of ", link, " at ", d.Settings.Scale))
				d.WantNoText("Measuring")
			}
		}
	}
}

func TestWatchItPutsTheRunOnTheMachineThatWasSet(t *testing.T) {
	d := apptest.Start(t, "step=end&cost-page=stealing&cost-procs=3&cost-cache=1024&cost-block=32&gen=arcs&n=48&sorted")
	d.Click("Cost")
	d.Click("Watch it")
	if got := d.View.Machine.Hardware; !d.Ready() || d.Shown.Machine == nil || d.Shown.Step() != 0 || got != (view.Hardware{Procs: 3, Cache: 1024, Block: 32}) {
		t.Errorf("it led to %v", d.View)
	}
}

func TestBlocksSetsTheHullTreeBesideAlgorithm1(t *testing.T) {
	d := apptest.Start(t, "scene=cost&cost-page=blocks&cost-dist=arcs&cost-cache=256")
	misses := func(a algo.Algorithm) float64 {
		return float64(count(t, arcs(t, 128), algo.Options{Algorithm: a}, study.Cache{M: 256, B: 64}).Misses)
	}
	d.WantText("the tree has " + plot.Times(misses(algo.HullTree)/misses(algo.Presorted)) + " the misses of Algorithm 1")
}

func TestTheSlidersSetTheCache(t *testing.T) {
	d := apptest.Start(t, "scene=cost&cost-page=memory&gen=arcs&n=100&algo=multiway")
	d.App.Context().Focus("cost/Block B")
	d.Keys(ui.KeyRight, ui.KeyRight)
	d.App.Context().Focus("cost/Cache M")
	d.Keys(slices.Repeat([]ui.Key{ui.KeyLeft}, 7)...)
	want := count(t, arcs(t, 100), algo.Options{Algorithm: algo.Multiway}, study.Cache{M: 128, B: 128})
	d.WantText(fmt.Sprintf("128 B in blocks of 128 B misses %s of %s", viz.Count(want.Misses), viz.Count(want.Touches)))
}

func TestARunTooLargeToStoreIsThinnedAndStillCounted(t *testing.T) {
	d := apptest.Start(t, "scene=cost&gen=arcs&n=2000")
	d.WantText("plots use")
	d.Click("Count all")
	d.WantText("span " + viz.Count(count(t, arcs(t, 2000), algo.Options{Algorithm: algo.Presorted}, anyCache).Span))
}

func TestAnOpenedTraceIsCountedWithItsOwnSettings(t *testing.T) {
	o := algo.Options{Algorithm: algo.Multiway, Base: 8, Sample: algo.StrideR, Pivot: algo.StrideR}
	run, err := algo.Trace(t.Context(), arcs(t, 60), o, algo.TraceOptions{})
	var file bytes.Buffer
	if err != nil || trace.Write(&file, run) != nil {
		t.Fatal("no trace: ", err)
	}
	d := apptest.Start(t, "")
	d.Drop("run.jsonl", file.String())
	d.Keys('4')
	d.WantText("base 8", "hullscope's run", headline(count(t, arcs(t, 60), o, anyCache)))
}

func TestAnotherAlgorithmIsCountedOnTheSamePoints(t *testing.T) {
	d := apptest.Start(t, "edit")
	d.ClickAt(viz.V(400, 300))
	edited := d.Shown.Set.Points
	if len(edited) != 49 {
		t.Fatalf("the click left %d points", len(edited))
	}
	d.Send(session.Visit{Scene: view.Cost})
	for _, m := range catalog.All()[1:] {
		d.Pick("Algorithm", m.Name)
		d.WantText(m.Name + " on 49 points: " + headline(count(t, edited, algo.Options{Algorithm: m.ID}, anyCache)))
	}
}

func TestLargeSizesNeedTheirButton(t *testing.T) {
	d := apptest.Start(t, "scene=cost&cost-page=bounds")
	d.WantText("at 2⁷.")
	d.Click("Larger sizes")
	d.WantText("at 2⁸.")
}

func TestAFigureHasTheChartsAndNoControls(t *testing.T) {
	for page, title := range map[view.CostPage]string{view.SpeedUpPage: "work ÷ span", view.MemoryPage: "Misses by array", view.BoundsPage: "Span ÷ log n", view.StealingPage: "Steals against"} {
		figure := apptest.Start(t, "scene=cost&cost-page="+string(page)).Figure()
		if !strings.Contains(figure, title) {
			t.Errorf("the figure of %s lacks %q", page, title)
		}
		for _, control := range []string{">Stealing<", ">Processors<", ">Cache M<", "Watch it", "Go on to"} {
			if strings.Contains(figure, control) {
				t.Errorf("the figure of %s has %s", page, control)
			}
		}
	}
}

func TestALessonOfVersion1OpensAFittingPage(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("old.lesson", "hullscope lesson 1\npoints: disk 48 1\nstop: A\nshow: cost\nstop: B\nshow: memory cost\n")
	d.WantText("work ÷ span")
	d.WantTidy("the first stop")
	d.Keys(ui.KeyPageDown)
	d.WantText("Misses by array")
	d.WantTidy("the second stop")
}
