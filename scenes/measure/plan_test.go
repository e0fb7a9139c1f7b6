package measure

import (
	"bytes"
	"context"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/timing"
	"github.com/hullscope/hullscope/scenes/shell/job"
)

var realPlan = plan

// TestMain makes everything small enough for a test. The middle timed size is large enough to be culled.
func TestMain(m *testing.M) {
	plan.timed, plan.counted = scope{1000, 2100, []int{100, 2100, 3000}, 2100}, scope{1000, 64, []int{64, 128, 256}, 128}
	plan.budget, plan.cores, plan.maxWork = time.Microsecond, 2, 20_000
	os.Exit(m.Run())
}

// AsInBrowser lasts until the end of a test.
func AsInBrowser(t *testing.T) {
	plan.inBrowser = true
	t.Cleanup(func() { plan.inBrowser = false })
}

func TestByDefaultEveryAlgorithmReallyRuns(t *testing.T) {
	for _, d := range []sample.Distribution{sample.Circle, sample.Disk, sample.Gaussian} {
		points, _ := sample.Generate(d, realPlan.timed.sample, 1)
		for _, a := range []algo.Algorithm{algo.Presorted, algo.Multiway} {
			if _, ran, err := algo.Run(t.Context(), points, algo.Options{Algorithm: a, NoCull: true}); err != nil || ran.Merges == 0 {
				t.Errorf("%s on a %s: %+v, %v", a, d, ran, err)
			}
		}
	}
}

func TestTableMatchesItsFixture(t *testing.T) {
	var s Scene
	var jobs job.Queue
	r := race{source: source{distribution: sample.Disk, seed: 7, n: 1000, sorted: true}}
	result := timing.Result{
		Options: algo.Options{Algorithm: algo.Chain}, N: 1000, Vertices: 31, Ran: algo.Report{Points: 1000, Workers: 1},
		Times: timing.Times{Best: 1500, Median: 2000, Worst: 3e6, Runs: 9},
	}
	s.races.Need(&jobs, r, job.Prompt, given([]timing.Result{result}))
	s.splits.Need(&jobs, r, job.Prompt, given([]phased{{result, []algo.PhaseTime{{Name: "sort", Time: 250}}}}))
	jobs.Wait()
	var got bytes.Buffer
	fixture, err := os.ReadFile("testdata/race-v1.csv")
	// Columns are only ever added at the end.
	rows := strings.Split(strings.ReplaceAll(string(fixture), "\r", ""), "\n")
	want := rows[0] + ",ran_points,merges,partitions\n" + rows[1] + ",1000,0,0\n" + rows[2] + ",1000,0,0\n"
	if err := errors.Join(err, s.table().write(&got)); err != nil || got.String() != want {
		t.Errorf("error %v, and wrote\n%s", err, &got)
	}
}

func given[V any](v V) job.Work[V] {
	return func(context.Context, func(float64)) (V, error) { return v, nil }
}
