package race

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
	"github.com/hullscope/hullscope/scenes/shell/job"
)

// TestMain makes the sweep small enough for a test. Its middle size is large enough to be culled.
func TestMain(m *testing.M) {
	plan.sizes, plan.lightSize, plan.budget, plan.cores = []int{100, 2100, 3000}, 2100, time.Microsecond, 2
	os.Exit(m.Run())
}

// field is a race on n points, in which Algorithm 1, Algorithm 2 and the serial scan took the given microseconds.
func field(n int, cull bool, micros ...time.Duration) (f []finish) {
	for i, us := range micros {
		a := []algo.Algorithm{algo.Presorted, algo.Multiway, algo.Chain}[i]
		f = append(f, finish{new(sheet).trial(source{distribution: sample.Disk, n: n}, a, cull), result{best: us * time.Microsecond}})
	}
	return f
}

func TestSentences(t *testing.T) {
	scanWins, scanLoses := field(1000, false, 30, 20, 10), field(100_000, false, 300, 200, 1000)
	wrong := field(100_000, true, 1, 1)
	wrong[1].vertices = 5
	for got, want := range map[string]string{
		verdict(scanWins, nil):                             "the serial scan wins in 10 µs. The next best, Algorithm 2, takes 2.00× as long.",
		verdict(scanLoses, field(100_000, true, 5, 10)):    "Algorithm 2 wins in 200 µs, and the serial scan takes 5.00× as long. The cull speeds Algorithm 2 up by 20×.",
		verdict(scanLoses, field(100_000, true, 300, 300)): "The cull slows Algorithm 2 by 1.50×.",
		verdict(scanLoses, wrong):                          "The hulls disagree",
		crossover([][]finish{scanWins, scanLoses}):         "wins up to 1,000 points. On 100,000 disk points it takes 10 ns a point, and Algorithm 2 takes 2.",
		crossover([][]finish{scanLoses, scanWins}):         "wins only at 1,000",
		crossover([][]finish{scanWins}):                    "wins at all",
		crossover([][]finish{scanLoses, scanLoses}):        "wins at none",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRoundsArePooled(t *testing.T) {
	got := pool([]result{{5, 9, 20, 3, 7}, {2, 3, 4, 10, 7}, {4, 6, 8, 5, 7}})
	if want := (result{2, 6, 20, 18, 7}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTableMatchesItsFixture(t *testing.T) {
	var s Scene
	var jobs job.Queue
	timed := new(sheet).trial(source{distribution: sample.Disk, seed: 7, n: 1000, sorted: true}, algo.Chain, true)
	s.times.Need(&jobs, timed, job.Prompt, given(result{1500, 2000, 3e6, 9, 31}))
	s.phases.Need(&jobs, timed, job.Prompt, given([]algo.PhaseTime{{Name: "sort", Time: 250}}))
	jobs.Wait()
	var got bytes.Buffer
	want, err := os.ReadFile("testdata/race-v1.csv")
	if err := errors.Join(err, s.table().write(&got)); err != nil || got.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("error %v, and wrote\n%s", err, &got)
	}
}

func given[V any](v V) job.Work[V] {
	return func(context.Context, func(float64)) (V, error) { return v, nil }
}

// AsInBrowser lasts until the end of a test.
func AsInBrowser(t *testing.T) {
	inBrowser = true
	t.Cleanup(func() { inBrowser = false })
}
