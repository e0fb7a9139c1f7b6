package scenes_test

import (
	"fmt"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/session"
	"github.com/hullscope/hullscope/trace"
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
		"procs=1", "procs=8&critical&gen=disk&n=256&sorted", "procs=64&gen=circle&n=1000&cache=16384", "procs=3&gen=disk&n=0", "procs=2&gen=disk&n=1&block=8",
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
			sweep(d, "as it opens", 12)
			d.Keys(ui.KeyF5)
			sweep(d, "presenting", 3)
			d.Keys(ui.KeyF5, 'z')
			sweep(d, "with details", 3)
			d.Keys('z')
			d.Settings.Scale = 130
			sweep(d, "in large type", 3)
		})
	}
}
