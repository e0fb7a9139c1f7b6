package study

import (
	"fmt"
	"strconv"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Rivals are Algorithm 1, the hull tree that the paper sets it against, and that tree with Algorithm 1's split.
var Rivals = []algo.Algorithm{algo.Presorted, algo.HullTree, algo.HullTreeSixth}

// CacheOfPoints is the cache with M and B given in points.
func CacheOfPoints(m, b int) Cache { return Cache{m * pointBytes, b * pointBytes} }

// Points gives M and B in points.
func (c Cache) Points() (m, b int) { return c.M / pointBytes, c.B / pointBytes }

// Scans is the misses over n/B, which one scan of the input would take.
func Scans(t cost.Totals, n int, c Cache) float64 { return float64(t.Misses) / blocks(float64(n), c) }

// BlockSweep is the Rivals on one sorted input, in a cache of one size with larger and larger blocks.
// All do O(n) work, so at one B their misses differ by a bounded factor. Locality shows only as B grows.
type BlockSweep struct {
	Distribution sample.Distribution
	N            int
	// M is in bytes.
	M int
}

// Caches are the tall ones, with M >= B^2 in points, from blocks of one point.
func (s BlockSweep) Caches() (caches []Cache) {
	for b := 1; b*b*pointBytes <= s.M; b *= 2 {
		caches = append(caches, Cache{s.M, b * pointBytes})
	}
	return caches
}

// Trial is the sweep's run of one algorithm in one cache.
func (s BlockSweep) Trial(a algo.Algorithm, c Cache) Trial {
	return Trial{a, s.Distribution, s.N, true, c}
}

// Figure plots the misses over n/B against B, for the trials that totals knows.
func (s BlockSweep) Figure(totals func(Trial) (cost.Totals, bool)) Figure {
	f := Figure{Card: plot.Card{
		Title: "Misses ÷ (n/B): " + string(s.Distribution),
		Note:  fmt.Sprintf("n = %s, M = %s points", plot.PowerOfTwo(float64(s.N)), viz.Count(s.M/pointBytes)),
	}}
	f.Chart.X = plot.Axis{Title: "B, points in a block", Log: true, Format: func(b float64) string { return strconv.Itoa(int(b)) }}
	for _, c := range s.Caches() {
		f.Chart.X.Ticks = append(f.Chart.X.Ticks, float64(c.B/pointBytes))
	}
	for _, a := range Rivals {
		curve := plot.Series{Name: Name(a), Style: Style(a)}
		for _, c := range s.Caches() {
			t, ok := totals(s.Trial(a, c))
			if !ok {
				continue
			}
			scans, b := Scans(t, s.N, c), c.B/pointBytes
			tip := fmt.Sprintf("Misses of %s at B = %d: %s, which is %s times n/B.", Phrase(a), b, viz.Count(t.Misses), viz.Number(scans, 3))
			curve.Points = append(curve.Points, plot.Point{X: float64(b), Y: scans, Tip: tip})
		}
		f.Chart.Series = append(f.Chart.Series, curve)
	}
	f.Sentence = s.verdict(totals)
	return f
}

// verdict compares the trees with Algorithm 1 at the largest block.
func (s BlockSweep) verdict(totals func(Trial) (cost.Totals, bool)) string {
	caches := s.Caches()
	if len(caches) == 0 {
		return ""
	}
	largest := caches[len(caches)-1]
	misses := map[algo.Algorithm]float64{}
	for _, a := range Rivals {
		t, ok := totals(s.Trial(a, largest))
		if !ok || t.Misses == 0 {
			return ""
		}
		misses[a] = float64(t.Misses)
	}
	return fmt.Sprintf("At B = %d the tree has %s the misses of Algorithm 1, and with the sixth root %s.", largest.B/pointBytes,
		plot.Times(misses[algo.HullTree]/misses[algo.Presorted]), plot.Times(misses[algo.HullTreeSixth]/misses[algo.Presorted]))
}
