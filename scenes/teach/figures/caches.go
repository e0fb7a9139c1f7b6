package figures

import (
	"fmt"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/viz"
)

// cachesFigure counts the misses of the same two programs in several caches.
var cachesFigure = Figure{
	Name:    "caches",
	handles: []handle{number("log", leastCached, mostCached, mostCached)},
	draw:    drawCaches,
	prepare: func() { cacheCounts() },
}

const leastCached, mostCached = 11, 13

// cacheSizes are M and B, in points.
var cacheSizes = [][2]int{{256, 2}, {256, 4}, {512, 8}, {1024, 16}}

// cacheCounts is misses ÷ (n/B), by size, then cache, for packing and for dividers.
var cacheCounts = sync.OnceValue(func() (counts [][][2]float64) {
	for log := leastCached; log <= mostCached; log++ {
		points, row := sortedCircle(1<<log), make([][2]float64, len(cacheSizes))
		for c, size := range cacheSizes {
			for k, o := range []algo.Options{{Algorithm: algo.Packing}, {Algorithm: algo.Presorted}} {
				row[c][k] = float64(measure(points, o, size[0], size[1]).Misses) * float64(size[1]) / float64(len(points))
			}
		}
		counts = append(counts, row)
	}
	return counts
})

func drawCaches(s *sheet) {
	all := cacheCounts()
	shown := all[:s.get("log")-leastCached+1]
	least, most := [2]float64{all[0][0][0], all[0][0][1]}, [2]float64{}
	for _, row := range shown {
		for _, pair := range row {
			for k, value := range pair {
				least[k], most[k] = min(least[k], value), max(most[k], value)
			}
		}
	}
	highest := 0.0
	for _, pair := range all[len(all)-1] {
		highest = max(highest, pair[0])
	}
	s.heading("Misses, as a multiple of n/B", "Drag the slider")
	s.legend(s.cellKey("Packing", s.Theme.Series(1)), s.cellKey("Algorithm 1 (dividers)", s.Theme.Series(0)),
		key{fmt.Sprintf("bar by bar, n doubles from %s", viz.Count(1<<leastCached)), func(viz.Vec) {}})
	s.verdict(s.Theme.Accent, fmt.Sprintf("Neither program is told M or B. On these four caches Algorithm 1 misses %.0f to %.0f times n/B, and packing %.0f to %.0f times. Counted from real runs, on sorted points of a circle.", least[1], most[1], least[0], most[0]))
	s.slider(s.controlRow(), "log", "Up to n = "+viz.Count(1<<s.get("log")))
	for c, size := range cacheSizes {
		r := s.room.Column(c, len(cacheSizes), 2*margin)
		s.Text(r.CutBottom(textFont.Line()), viz.Centre, fmt.Sprintf("B = %d points", size[1]), textFont, s.Theme.Ink)
		s.Text(r.CutBottom(textFont.Line()+4), viz.Centre, fmt.Sprintf("M = %s points", viz.Count(size[0])), textFont, s.Theme.Ink)
		r.CutTop(rowHeight)
		for i, row := range shown {
			for k, value := range row[c] {
				column := r.Column(k, 2, gap/2).Column(i, len(all), 2)
				bar := column.CutBottom(r.H * value / highest)
				s.cell(bar, "", noteFont, s.Theme.Series(1-k))
				s.write(bar.At(0.5, 0).Sub(viz.V(0, gap)), fmt.Sprintf("%.0f", value), noteFont, s.Theme.Ink)
			}
		}
	}
}
