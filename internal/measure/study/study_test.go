package study

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace/cost"
)

func TestFormulas(t *testing.T) {
	// 65,536 points, in a cache of 256 points with 4 to a block.
	want := [2][3]float64{{65536, 16, 16384}, {65536 * 16, 16 * 4, 16384 * 2}}
	for i, theorem := range Theorems {
		for j, b := range theorem.Bounds {
			if got := b.At(65536, Cache{4096, 64}); math.Abs(got-want[i][j]) > 1e-6 {
				t.Errorf("%s = %v, want %v", b.Formula, got, want[i][j])
			}
		}
	}
}

func TestTheTrendTellsALinearCostFromAQuadraticOne(t *testing.T) {
	sweep := Sweep{Theorem: Theorems[0], Distribution: sample.Circle, Sizes: Doublings(16, 4096)}
	for power, want := range map[float64]string{0.5: "falls", 1: "is nearly flat", 1.1: "rises 1.41×", 2: "rises 32×"} {
		f := sweep.Figure(sweep.Bounds[0], func(t Trial) (cost.Totals, bool) {
			return cost.Totals{Work: int64(100 * math.Pow(float64(t.N), power))}, t.Algorithm == algo.Presorted
		})
		if !strings.Contains(f.Sentence, want) {
			t.Errorf("work n^%v: got %q, want %q", power, f.Sentence, want)
		}
	}
}

func TestARiseUnderAProvedBoundIsExplained(t *testing.T) {
	for want, c := range map[string]struct {
		Sweep
		bound int
	}{
		"still under": {Sweep{Theorems[1], sample.Disk, []int{1 << 11, 1 << 13}, Cache{16384, 64}}, 1},
		"outgrow":     {Sweep{Theorems[0], sample.Circle, []int{1 << 8, 1 << 13}, Cache{1 << 16, 64}}, 2},
	} {
		c.Field = c.Field[:1]
		f := c.Figure(c.Bounds[c.bound], func(trial Trial) (cost.Totals, bool) {
			totals, err := trial.Measure(t.Context())
			return totals, err == nil
		})
		if !strings.Contains(f.Sentence, want) || !strings.Contains(f.Sentence, "not refute") {
			t.Errorf("%q does not say %q, or what the rise does not show", f.Sentence, want)
		}
	}
}

func TestStealingSentences(t *testing.T) {
	s := Scaling{Work: 1000, Span: 100, Outcomes: []Outcome{
		{Procs: 1, Time: 1000, Misses: 50}, {Procs: 2, Time: 625, Steals: 10, Misses: 70, FalseShares: 3}, {Procs: 16, Time: 125, Steals: 400, Misses: 40},
	}}
	cache := Cache{512, 64}
	for chosen, wants := range map[int][]string{
		1:  {"1.00×", "there are 0 steals", "stay at 50"},
		2:  {"1.60×", "Work is the tighter", "0.05 of p × span = 200. The most at any p is 0.25.", "add 20 to the 50", "0.25 of S × M/B = 80"},
		16: {"8.00×", "The span is the tighter", "no extra to plot"},
	} {
		s.Chosen = chosen
		got := s.SpeedUp().Sentence + s.Steals().Sentence + s.ExtraMisses(cache).Sentence
		for _, want := range wants {
			if !strings.Contains(got, want) {
				t.Errorf("p = %d: %q lacks %q", chosen, got, want)
			}
		}
	}
}

// The finding of docs/hull-tree.md, at a size that is quick to count.
func TestOnlyTheSquareRootTreeLosesItsLocality(t *testing.T) {
	sweep := BlockSweep{Distribution: sample.Circle, N: 1 << 14, M: 1024 * pointBytes}
	caches := sweep.Caches()
	if got, want := caches[len(caches)-1], CacheOfPoints(1024, 32); got != want {
		t.Fatalf("the last tall cache is %v, want %v", got, want)
	}
	f := sweep.Figure(func(trial Trial) (cost.Totals, bool) {
		if trial.Cache != caches[1] && trial.Cache != caches[len(caches)-1] {
			return cost.Totals{}, false
		}
		totals, err := trial.Measure(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		return totals, true
	})
	for i, curve := range f.Chart.Series {
		growth := curve.Points[1].Y / curve.Points[0].Y
		if (growth > 3) != (Rivals[i] == algo.HullTree) || (growth > 2) != (growth > 3) {
			t.Errorf("from B = 2 to 32, the misses of %s over n/B grow %.1f times", curve.Name, growth)
		}
	}
	dividers, root, sixth := f.Chart.Series[0].Points[1].Y, f.Chart.Series[1].Points[1].Y, f.Chart.Series[2].Points[1].Y
	want := fmt.Sprintf("At B = 32 the tree has %.2f× the misses of Algorithm 1, and with the sixth root %.2f×.", root/dividers, sixth/dividers)
	if f.Sentence != want || sixth >= dividers {
		t.Errorf("got %q, want %q with a last figure below 1", f.Sentence, want)
	}
}
