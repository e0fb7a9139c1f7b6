package scenes_test

import (
	"fmt"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/ui"
)

const allPanels = "&panels=memory,tree,side"

// tour checks up to about most steps of the run on show.
func tour(t *testing.T, d *apptest.Driver, name string, most trace.Step) {
	t.Helper()
	last := d.Shown.Run.Len()
	for step := trace.Step(0); step < last && !t.Failed(); step += 1 + last/most {
		d.Send(session.Go(step))
		d.WantTidy(fmt.Sprintf("%s, step %d", name, step))
	}
	d.Keys(ui.KeyEnd)
	d.WantTidy(name + ", the end")
}

func TestEveryStepIsTidy(t *testing.T) {
	for _, algorithm := range trace.Algorithms() {
		t.Run(string(algorithm), func(t *testing.T) {
			t.Parallel()
			d := apptest.Start(t, "algo="+string(algorithm)+allPanels)
			tour(t, d, "example", 150)
			d.Pixels = apptest.Screens[1]
			d.Keys('l')
			tour(t, d, "in parallel", 40)
			d.Keys('l', ui.KeyF5)
			tour(t, d, "presenting", 60)
			d.Keys(ui.KeyF5)
			for _, d.Settings.Scale = range []int{70, 130} {
				tour(t, d, fmt.Sprint("UI scale ", d.Settings.Scale), 30)
			}
			d.Keys('z')
			tour(t, d, "with no details", 30)
		})
	}
}

func TestEveryPanelIsTidy(t *testing.T) {
	for _, n := range []int{0, 1, 2, 48, 20_000} {
		for _, algorithm := range []trace.Algorithm{trace.Presorted, trace.Multiway} {
			t.Run(fmt.Sprint(algorithm, " on ", n, " points"), func(t *testing.T) {
				t.Parallel()
				d := apptest.Start(t, fmt.Sprint("gen=disk&n=", n, "&algo=", algorithm, allPanels))
				for k, tab := range []ui.ID{"Rules", "Events", "Breaks", "Setup", "Code"} {
					d.Pixels = apptest.Screens[k%2]
					d.Settle()
					d.Click(tab)
					d.Keys(']')
					tour(t, d, string(tab), 3)
					d.Keys(ui.KeyEscape)
					d.WantTidy(fmt.Sprint("only ", tab))
				}
				d.Click("bookmarks")
				d.Pick("View", "Hide the rows")
				tour(t, d, "with no rows", 3)
			})
		}
	}
}

func TestDialogsAreTidy(t *testing.T) {
	t.Chdir(t.TempDir())
	d := apptest.Start(t, "")
	for _, d.Settings.Scale = range []int{100, 130} {
		d.Settle()
		d.WantTidy("the first screen")
		for _, opener := range []ui.ID{"?", "Open", "Save"} {
			d.Click(opener)
			d.WantTidy(string(opener))
			for _, product := range []ui.ID{"Hull", "Trace", "Figure", "Animation", "Lesson"} {
				if opener == "Save" {
					d.Click(product)
					d.WantTidy(string(product))
				}
			}
			d.Keys(ui.KeyEscape)
		}
	}
}
