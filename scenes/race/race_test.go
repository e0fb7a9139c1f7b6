package race

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board/boardtest"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// open starts the scene on n points, with a sweep small enough for a test.
func open(t *testing.T, n int) (*Scene, *Input, *boardtest.Driver) {
	t.Helper()
	points, err := sample.Generate(sample.Circle, n, 1)
	if err != nil {
		t.Fatal(err)
	}
	s, in := New(), &Input{Points: points, Name: "ring.csv", Seed: 1}
	s.sizes, s.lightSize, s.budget, s.cores = []int{100, 300, 1000}, 300, time.Microsecond, 2
	d := &boardtest.Driver{T: t, Size: boardtest.Sizes[0], Scene: func(u *ui.Context, r viz.Rect) { s.Frame(u, r, *in) }}
	t.Cleanup(s.Stop)
	d.Settle()
	return s, in, d
}

func TestEveryPageIsLegible(t *testing.T) {
	for _, n := range []int{0, 1, 2, 48, 3000} {
		_, _, d := open(t, n)
		d.Legible(fmt.Sprint("the overview of ", n))
		d.Says("wins, in")
		for _, toggle := range []ui.ID{"Sorted input", "Paper's constants"} {
			d.Press(toggle)
			for _, d.Size = range boardtest.Sizes {
				for _, p := range []page{timesPage, sizesPage, workersPage, phasesPage} {
					d.Press("page " + ui.ID(p))
					d.Legible(fmt.Sprint(p, " of ", n))
				}
			}
		}
	}
}

func largest(s *Scene) (n int) {
	for t := range s.times.All {
		n = max(n, t.n)
	}
	return n
}

func TestLargeSizesNeedTheirButtonEachTime(t *testing.T) {
	s, _, d := open(t, 48)
	if n := largest(s); n != 300 {
		t.Fatalf("timed %d points unasked", n)
	}
	d.Press("Larger sizes")
	s.Stop()
	s.times.Forget(func(t trial) bool { return t.n > 300 })
	d.Settle()
	if largest(s) != 300 {
		t.Fatal("the large sizes went on after Stop")
	}
	d.Press("Larger sizes")
	d.Settle()
	if largest(s) != 1000 {
		t.Fatal("the button did not time the large sizes")
	}
}

func TestNewPointsDropOnlyTheirOwnTimes(t *testing.T) {
	s, in, d := open(t, 48)
	before, _ := s.times.Get(s.trial(s.sample(300), algo.Chain))
	in.Points, in.Revision = in.Points[:7], 1
	d.Settle()
	d.Says("these 7 points")
	for trial, r := range s.times.All {
		if trial.distribution == "" && r.vertices != 7 {
			t.Errorf("%+v has a hull of %d", trial, r.vertices)
		}
	}
	if after, ok := s.times.Get(s.trial(s.sample(300), algo.Chain)); !ok || after != before {
		t.Errorf("the sweep was timed again: %v, then %v", before, after)
	}
}

func TestSavedTimesSayWhetherTheCullRan(t *testing.T) {
	_, in, d := open(t, 3000)
	var file bytes.Buffer
	in.Save = func(_ string, write func(io.Writer) error) {
		if err := write(&file); err != nil {
			t.Error(err)
		}
	}
	d.Settle()
	d.Press("Save CSV")
	rows, err := csv.NewReader(&file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	culled := 0
	for _, row := range rows[1:] {
		if row[7] == "true" && row[10] == "all" && row[6] == "2" {
			culled++
			if row[1] != "ring.csv" || row[5] == "chain" || row[11] != "3000" {
				t.Errorf("this row claims the cull: %q", row)
			}
		}
	}
	if culled != 6 {
		t.Errorf("%d rows have the cull, want a time and a speed-up for each parallel algorithm", culled)
	}
}

// field is a race of n points whose racers took the given microseconds.
func field(n int, micros ...time.Duration) (f []finish) {
	s := New()
	for i, us := range micros {
		f = append(f, finish{s.trial(s.sample(n), racers[i]), result{best: us * time.Microsecond}})
	}
	return f
}

func TestSentences(t *testing.T) {
	chainWins, chainLoses := field(1000, 30, 20, 40, 10), field(100_000, 300, 200, 400, 1000)
	wrong := field(1000, 1, 1, 1, 1)
	wrong[1].vertices = 5
	for got, want := range map[string]string{
		verdict(chainWins):  "The serial chain wins, in 10 µs. The best parallel algorithm, multiway (no cull), takes 2.00× as long.",
		verdict(chainLoses): "Multiway (cull on) wins, in 200 µs. The serial chain takes 5.00× as long.",
		verdict(wrong):      "The hulls disagree",
		crossover([][]finish{chainWins, chainLoses}):  "wins up to 1,000 points. On 100,000 disk points it takes 10 ns a point, and multiway takes 2.",
		crossover([][]finish{chainLoses, chainWins}):  "wins only at 1,000",
		crossover([][]finish{chainWins}):              "wins at all",
		crossover([][]finish{chainLoses, chainLoses}): "wins at none",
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
	s := New()
	s.cores, s.seed, s.sorted = 2, 7, true
	timed := s.trial(s.sample(1000), algo.Chain)
	d := boardtest.Driver{T: t, Scene: func(u *ui.Context, _ viz.Rect) {
		s.worker.Begin()
		s.times.Need(&s.worker, timed, "", given(result{1500, 2000, 3e6, 9, 31}))
		s.phases.Need(&s.worker, timed, "", given([]algo.PhaseTime{{Name: "sort", Time: 250}}))
		s.worker.End(u)
	}}
	d.Settle()
	var got bytes.Buffer
	want, err := os.ReadFile("testdata/race-v1.csv")
	if err := errors.Join(err, s.table().write(&got)); err != nil || got.String() != strings.ReplaceAll(string(want), "\r", "") {
		t.Errorf("error %v, and wrote\n%s", err, &got)
	}
}

func given[V any](v V) func(context.Context) (V, error) {
	return func(context.Context) (V, error) { return v, nil }
}
