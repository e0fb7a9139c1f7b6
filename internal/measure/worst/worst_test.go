package worst

import (
	"os"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
)

func TestItBeatsTheBestOfManySeeds(t *testing.T) {
	seeds, from := 300, []sample.Distribution{sample.Disk}
	if os.Getenv("CI") == "true" {
		seeds, from = 10_000, []sample.Distribution{sample.Disk, sample.Circle, sample.Annulus}
	}
	small := experiment.Constants{Options: algo.Options{Leaf: 3, Fanout: 3}, Text: "leaf=3 fanout=3"}
	for _, g := range []experiment.Gauge{
		{Measure: experiment.Hops, Algorithm: algo.Presorted},
		{Measure: experiment.Probes, Algorithm: algo.Presorted},
		{Measure: experiment.Hops, Algorithm: algo.Presorted, Constants: small},
	} {
		const n = 40
		spec := experiment.Spec{Distributions: from, Sizes: []int{n}, Measure: g.Measure, Constants: g.Constants, Trials: seeds, Seed: 1}
		random, err := experiment.Run(t.Context(), spec, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		// The search measures no more sets than the experiment did.
		found, err := Search{Gauge: g, N: n, Seed: 1, Tries: min(10_000, len(from)*seeds), Workers: 1}.Run(t.Context(), nil)
		again, _ := g.Take(t.Context(), slices.Clone(found.Points))
		if err != nil || again != found.Value || len(found.Points) != n {
			t.Fatalf("%s: %d points have %v, and were said to have %v: %v", g.Title(), len(found.Points), again, found.Value, err)
		}
		greatest := 0.0
		for _, c := range random.Cells {
			greatest = max(greatest, c.Max.Value)
		}
		t.Logf("%s: %v by search, and %v by chance", g.Title(), found.Value, greatest)
		if found.Value <= greatest {
			t.Error("the search did no better")
		}
	}
}

func TestEveryMeasureStaysInItsBoxAndRepeats(t *testing.T) {
	start := []geom.Point{{X: 10, Y: -1}, {X: 12, Y: 3}, {X: 11, Y: 0}, {X: 11, Y: 0}, {X: 10.5, Y: 2}}
	for _, m := range experiment.Measures() {
		spec := experiment.Spec{Measure: m}
		s := Search{Gauge: spec.Gauge(spec.Subjects()[0]), N: len(start), Start: start, Tries: 60, Workers: 2}
		before, _ := s.Take(t.Context(), slices.Clone(start))
		found, err := s.Run(t.Context(), nil)
		again, _ := s.Run(t.Context(), nil)
		outside := func(p geom.Point) bool { return !(p.X >= 10 && p.X <= 12 && p.Y >= -1 && p.Y <= 3) }
		if err != nil || found.Value < before || slices.ContainsFunc(found.Points, outside) || !slices.Equal(found.Points, again.Points) {
			t.Errorf("%s: from %v it found %v, and then %v: %v", m, before, found, again, err)
		}
	}
}
