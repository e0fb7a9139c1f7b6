package measure_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/measure"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// row is one of the saved table, by its columns' names.
type row map[string]string

func (r row) time(column string) time.Duration {
	ms, _ := strconv.ParseFloat(r[column], 64)
	return time.Duration(ms*1e6 + 0.5)
}

func saved(t *testing.T, d *apptest.Driver) (all []row) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(d.Saved("race.csv", func(path string) {
		d.Click("Save CSV", "name")
		d.Enter(path)
	}))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, cells := range rows[1:] {
		all = append(all, row{})
		for i, name := range rows[0] {
			all[len(all)-1][name] = cells[i]
		}
	}
	return all
}

func says(t *testing.T, d *apptest.Driver, want string) {
	t.Helper()
	if text := strings.ReplaceAll(d.Text(), "\u00a0", " "); !strings.Contains(text, want) {
		t.Errorf("the screen does not say %q:\n%s", want, text)
	}
}

func TestItOpensWithFourAndTheOthersComeOnRequest(t *testing.T) {
	d := apptest.Start(t, "")
	d.Keys('3')
	var timed []string
	for _, r := range saved(t, d) {
		timed = append(timed, r["algo"])
		if says(t, d, viz.Duration(r.time("median_ms"))); r.time("best_ms") <= 0 || r["cull"] != "false" || r["input"] != "circle" {
			t.Errorf("this was timed: %v", r)
		}
	}
	if got := strings.Join(timed, " "); got != "presorted multiway serial quickhull" {
		t.Errorf("it timed %s", got)
	}
	d.Pick("Size", "3,000 points")
	says(t, d, "3,000 circle points")
	says(t, d, "Each was timed over at least 3 runs.")
	d.Pick("Compare", "Add the textbook scan")
	d.Pick("Compare", "Remove Quickhull")
	d.WantText("Textbook scan")
	d.WantNoText("Quickhull")
}

func TestARecursionThatDidNothingGetsNoCredit(t *testing.T) {
	d := apptest.Start(t, "scene=measure&gen=gaussian&n=20000&cull")
	says(t, d, "too few for Algorithm 1 and Algorithm 2 to merge or split")
	d.WantText("Cull and base case", "in place of Algorithm 1")
	d.Click("Cull")
	d.WantNoText("in place of Algorithm 1")
}

func TestGiftWrappingSaysThatItWouldTakeTooLong(t *testing.T) {
	for _, chart := range []string{"times", "work"} {
		d := apptest.Start(t, "scene=measure&gen=circle&n=17000&algo=gift-wrapping&compare=gift-wrapping&chart="+chart)
		says(t, d, "Gift wrapping would take too long")
	}
}

func TestTheSharesOnScreenAddUpTo100(t *testing.T) {
	d, sum := apptest.Start(t, "scene=measure&chart=phases&paper"), 0
	for _, shape := range d.App.Context().Shapes {
		percent, _, _ := strings.Cut(shape.Text, "% ")
		if share, err := strconv.Atoi(percent); err == nil && percent != shape.Text {
			sum += share
		}
	}
	if sum != 400 {
		t.Errorf("the shares of four runs add up to %d%%:\n%s", sum, d.Text())
	}
}

func TestNothingIsTimedWhileOtherWorkRuns(t *testing.T) {
	d, release := apptest.Start(t, "gen=disk&n=48"), make(chan struct{})
	job.Start(&d.Jobs, func(context.Context, func(float64)) (int, error) { <-release; return 0, nil })
	d.Follow("scene=measure&gen=disk&n=48")
	for range 50 {
		d.Input(ui.Input{})
		time.Sleep(time.Millisecond)
	}
	d.WantText("Measuring…")
	close(release)
	d.Settle()
	d.WantNoText("Measuring…")
}

func TestStopHoldsTheTimingsBackUntilResume(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=48")
	d.Follow("scene=measure&chart=sizes&gen=disk&n=48")
	d.Input(ui.Input{})
	d.Click("Stop")
	d.WantText("Stopped.")
	d.Click("Resume")
	d.WantNoText("Stopped")
}

func TestLargeSizesNeedTheirButtonEachTime(t *testing.T) {
	d := apptest.Start(t, "scene=measure&chart=sizes")
	says(t, d, "At 2,100 points")
	d.Click("Larger sizes")
	says(t, d, "At 3,000 points")
	d.Pick("Points to measure", "square")
	says(t, d, "At 2,100 points")
	d.Click("Bounds")
	d.WantText("at 2⁷")
	d.Click("Larger sizes")
	d.WantText("at 2⁸")
}

func TestNewPointsDropOnlyTheirOwnTimes(t *testing.T) {
	d := apptest.Start(t, "scene=measure&measure-dist=disk&gen=disk&n=48")
	d.Pick("Points to measure", "these points")
	before := saved(t, d)
	d.Drop("=1+1.csv", "0,0\n1,0\n0,1\n")
	says(t, d, "these 3 points")
	after := saved(t, d)
	for _, r := range after {
		switch sampled := r["input"] == "disk"; {
		case sampled && !slices.ContainsFunc(before, func(old row) bool { return fmt.Sprint(old) == fmt.Sprint(r) }):
			t.Errorf("this was timed again: %v", r)
		case !sampled && (r["input"] != "'=1+1.csv" || r["hull"] != "3"):
			t.Errorf("this is not of the new points, under a name that is no formula: %v", r)
		}
	}
	if len(after) != len(before) {
		t.Errorf("%d rows became %d", len(before), len(after))
	}
}

func TestABrowserSaysOneThreadAndHasNoSpeedUp(t *testing.T) {
	measure.AsInBrowser(t)
	d := apptest.Start(t, "scene=measure&chart=sizes")
	d.WantText("on one thread in a browser")
	d.WantNoText("Go on to")
	d.Pick("Chart", "With the workers")
	d.WantText("no speed-up to measure")
}
