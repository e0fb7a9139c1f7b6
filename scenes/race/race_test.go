package race_test

import (
	"context"
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/job"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// timing is a row of the saved table, by its columns' names.
type timing map[string]string

func (t timing) best() time.Duration {
	ms, _ := strconv.ParseFloat(t["best_ms"], 64)
	return time.Duration(ms*1e6 + 0.5)
}

func saved(t *testing.T, d *apptest.Driver) (all []timing) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(d.Saved("race.csv", func(path string) {
		d.Click("Save CSV", "name")
		d.Enter(path)
	}))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		all = append(all, timing{})
		for i, name := range rows[0] {
			all[len(all)-1][name] = row[i]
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

func TestEveryPageIsTidy(t *testing.T) {
	for _, link := range []string{"n=0", "n=1&presort", "n=48&paper&race-on=own", "n=2500&cull"} {
		d := apptest.Start(t, "scene=race&gen=circle&"+link)
		for _, d.Settings.Scale = range []int{100, 130} {
			for _, page := range view.RacePages() {
				d.Send(session.Change(func(v *view.View) { v.Race.Page = page }))
				d.WantTidy(fmt.Sprint(page, " of ", link, " at ", d.Settings.Scale))
				d.WantNoText("Measuring")
			}
		}
	}
}

func TestTheHeadlineComparesLikeWithLike(t *testing.T) {
	d := apptest.Start(t, "scene=race&race-page=times&gen=disk&n=5000")
	plain := saved(t, d)
	if len(plain) != len(study.Correct()) || slices.ContainsFunc(plain, func(row timing) bool { return row["cull"] != "false" }) {
		t.Fatalf("by default each algorithm should run once, with no cull: %v", plain)
	}
	serial := plain[len(plain)-1]
	best := slices.MinFunc(plain[:len(plain)-1], func(a, b timing) int { return int(a.best() - b.best()) })
	ratio := func(a, b timing) string {
		return plot.Times(float64(max(a.best(), b.best())) / float64(min(a.best(), b.best())))
	}
	says(t, d, "takes "+ratio(serial, best)+" as long.")
	d.WantNoText("The cull")

	d.Click("Cull")
	says(t, d, "takes "+ratio(serial, best)+" as long. The cull ")
	for _, row := range saved(t, d) {
		says(t, d, viz.Duration(row.best()))
		if row["cull"] == "true" && row["algo"] == best["algo"] {
			says(t, d, "by "+ratio(row, best)+".")
		}
	}
	d.Click("page sizes")
	says(t, d, "On 2,100 disk points the cull ")
	d.WantNoText("wins")
}

func TestNothingIsTimedWhileOtherWorkRuns(t *testing.T) {
	d, release := apptest.Start(t, "gen=disk&n=48"), make(chan struct{})
	job.Start(&d.Jobs, func(context.Context, func(float64)) (int, error) { <-release; return 0, nil })
	d.Follow("scene=race&race-page=times&gen=disk&n=48")
	for range 50 {
		d.Input(ui.Input{})
		time.Sleep(time.Millisecond)
	}
	if pending := strings.Count(d.Text(), "…"); pending <= len(study.Correct()) {
		t.Errorf("something was timed: %s", d.Text())
	}
	close(release)
	d.Settle()
	d.WantText("wins in")
}

func TestStopHoldsTheTimingsBackUntilResume(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=48")
	d.Follow("scene=race&gen=disk&n=48")
	d.Input(ui.Input{})
	d.Click("Stop")
	d.WantText("Stopped before this was measured.")
	d.Click("Resume")
	d.WantNoText("Stopped")
}

func TestLargeSizesNeedTheirButtonEachTime(t *testing.T) {
	d := apptest.Start(t, "scene=race&race-page=sizes")
	says(t, d, "On 2,100 disk points")
	d.Click("Larger sizes")
	says(t, d, "On 3,000 disk points")
	d.Pick("Distribution to time", "square")
	says(t, d, "On 2,100 square points")
}

func TestNewPointsDropOnlyTheirOwnTimes(t *testing.T) {
	d := apptest.Start(t, "scene=race&gen=disk&n=48")
	sweep := func(row timing) bool { return row["input"] == "disk" }
	before := saved(t, d)
	d.Drop("=1+1.csv", "0,0\n1,0\n0,1\n")
	says(t, d, "these 3 points")
	after := saved(t, d)
	for _, row := range after {
		switch {
		case sweep(row) && !slices.ContainsFunc(before, func(old timing) bool { return fmt.Sprint(old) == fmt.Sprint(row) }):
			t.Errorf("this was timed again: %v", row)
		case !sweep(row) && (row["input"] != "'=1+1.csv" || row["hull"] != "3"):
			t.Errorf("this is not of the new points, under a name that is no formula: %v", row)
		}
	}
	if len(after) != len(before) {
		t.Errorf("%d rows became %d", len(before), len(after))
	}
}

func TestAFigureHasTheChartsAndNoControls(t *testing.T) {
	figure := apptest.Start(t, "scene=race&gen=disk&n=48").Figure()
	for text, want := range map[string]bool{"Nanoseconds per point": true, "wins in": true, "Save CSV": false, "Go on to": false, "Sorted input": false} {
		if strings.Contains(figure, text) != want {
			t.Errorf("the figure has %q: %v", text, !want)
		}
	}
}
