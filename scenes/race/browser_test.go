package race_test

import (
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/race"
)

func TestABrowserSaysOneThreadAndHasNoSpeedUp(t *testing.T) {
	race.AsInBrowser(t)
	d := apptest.Start(t, "scene=race&gen=disk&n=60")
	d.WantText("on one thread in a browser", "no speed-up to measure")
	for _, text := range []string{"Speed-up over", "ideal on", "Go on to", "cores"} {
		d.WantNoText(text)
	}
	d.WantTidy("Race in a browser")
}
