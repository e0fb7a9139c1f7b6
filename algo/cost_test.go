package algo

import (
	"math"
	"slices"
	"testing"

	"github.com/hullscope/hullscope/geom/sample"
)

// A serial loop or a scattered copy would multiply a ratio many times over this range.
func TestCostsFollowTheirBounds(t *testing.T) {
	const small, large = 1 << 11, 1 << 15
	log := math.Log2
	for a, bounds := range map[Algorithm]func(n float64) [3]float64{
		Presorted:     func(n float64) [3]float64 { return [3]float64{n, log(n), n} },
		HullTreeSixth: func(n float64) [3]float64 { return [3]float64{n, log(n), n} },
		HullTree:      func(n float64) [3]float64 { return [3]float64{n, log(n), n} },
		Multiway:      func(n float64) [3]float64 { return [3]float64{n * log(n), log(n) * log(log(n)), n * log(n)} },
	} {
		costs := func(n int) [3]float64 {
			meter := newMeter(t)
			if err := Measure(t.Context(), generate(t, sample.Circle, n, a != Multiway), Options{Algorithm: a}, meter); err != nil {
				t.Fatal(err)
			}
			got := meter.Totals()
			return [3]float64{float64(got.Work), float64(got.Span), float64(got.Misses)}
		}
		from, to := costs(small), costs(large)
		for i, name := range []string{"work", "span", "misses"} {
			if growth := to[i] / bounds(large)[i] / (from[i] / bounds(small)[i]); !(growth > 0.5 && growth < 2) {
				t.Errorf("%s: %s over its bound changed by a factor of %.2f", a, name, growth)
			}
		}
	}
}

func TestPhasesNameWhatRan(t *testing.T) {
	points := generate(t, sample.Circle, 50_000, false)
	for a, want := range map[Algorithm][]string{
		Presorted: {"cull", "sort", "leaf", "tangents", "marking", "output"},
		Multiway:  {"cull", "leaf", "pivots", "buckets", "tangents", "output"},
	} {
		phases, err := Phases(t.Context(), points, Options{Algorithm: a, Workers: 2})
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range want {
			if !slices.ContainsFunc(phases, func(p PhaseTime) bool { return p.Name == name }) {
				t.Errorf("%s has no phase %s: %v", a, name, phases)
			}
		}
	}
}
