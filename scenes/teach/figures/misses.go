package figures

import (
	"fmt"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

var (
	// cachesFigure counts the misses of the same two programs in several caches.
	cachesFigure = Figure{
		Name: "caches", least: viz.V(440, tallSheet), draw: drawCaches, prepare: func() { cacheCounts() },
		handles: []handle{number("log", leastCached, mostCached, mostCached)},
	}
	// treesFigure sets the misses of the two hull trees beside Algorithm 1's, as the blocks grow.
	treesFigure = Figure{
		Name: "trees", least: cachesFigure.least, draw: drawTrees, prepare: func() { treeCounts() },
		handles: []handle{choice("block", "4", "16", "32").from(2)},
	}
)

const (
	leastCached, mostCached = 11, 13
	treesPoints, treesCache = 1 << 14, 1024
)

// cacheSizes are M and B, in points.
var cacheSizes = [][2]int{{256, 2}, {256, 4}, {512, 8}, {1024, 16}}

// misses are divided by n/B.
func misses(n int, a algo.Algorithm, m, b int) float64 {
	return float64(onCircle(n, algo.Options{Algorithm: a}, m, b).Misses) * float64(b) / float64(n)
}

// cacheCounts is by size, then for dividers and for packing, and then by cache.
var cacheCounts = sync.OnceValue(func() (counts [mostCached - leastCached + 1][2][]float64) {
	for i := range counts {
		for k, a := range []algo.Algorithm{algo.Presorted, algo.Packing} {
			for _, size := range cacheSizes {
				counts[i][k] = append(counts[i][k], misses(1<<(leastCached+i), a, size[0], size[1]))
			}
		}
	}
	return counts
})

func drawCaches(s *sheet) {
	counts, bars := cacheCounts()[s.get("log")-leastCached], []plot.Bar{}
	for k, name := range []string{"Algorithm 1", "Packing"} {
		for c, value := range counts[k] {
			cache := fmt.Sprintf("M = %s, B = %d", viz.Count(cacheSizes[c][0]), cacheSizes[c][1])
			bars = append(bars, plot.Bar{Name: pick(c == 0, name, ""), Detail: cache, Text: whole(value), Value: value, Style: k})
		}
	}
	s.heading("Misses, as a multiple of n/B", "Drag the slider")
	s.note("Counted from real runs, on n sorted points of a circle. M and B are in points.")
	s.verdict(s.Theme.Accent, fmt.Sprintf("On these four caches Algorithm 1 misses %s to %s times n/B, and packing %s to %s times.",
		whole(slices.Min(counts[0])), whole(slices.Max(counts[0])), whole(slices.Min(counts[1])), whole(slices.Max(counts[1]))))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(1<<s.get("log")))
	plot.Bars(s.Canvas, s.room, bars)
}

// treeCounts is by block, and then by algorithm.
var treeCounts = sync.OnceValue(func() (counts [3][3]float64) {
	for b, block := range []int{4, 16, 32} {
		for k, a := range []algo.Algorithm{algo.Presorted, algo.HullTree, algo.HullTreeSixth} {
			counts[b][k] = misses(treesPoints, a, treesCache, block)
		}
	}
	return counts
})

func drawTrees(s *sheet) {
	counts, bars := treeCounts()[s.get("block")], []plot.Bar{}
	for k, name := range []string{"Algorithm 1", "Hull tree, square-root split", "Hull tree, Algorithm 1's split"} {
		bars = append(bars, plot.Bar{Name: name, Text: whole(counts[k]), Value: counts[k], Style: k})
	}
	s.heading("Misses, as a multiple of n/B", "Choose the size of a block")
	s.note(fmt.Sprintf("Counted from real runs, on %s sorted points of a circle, with M = %s.", viz.Count(treesPoints), viz.Count(treesCache)))
	s.verdict(s.Theme.Accent, fmt.Sprintf("The square-root tree has %.1f times Algorithm 1's misses, and the other tree %.1f times.",
		counts[1]/counts[0], counts[2]/counts[0]))
	s.tabs(s.controlRow(), "block", "B = 4", "B = 16", "B = 32")
	plot.Bars(s.Canvas, s.room, bars)
}
