package figures

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
)

// growthFigure charts counts from the meter against n: the work of packing and of dividers, or the span of the scan and of Algorithm 1.
var growthFigure = Figure{
	Name:    "growth",
	handles: []handle{number("log", leastCounted, mostCounted, mostCounted), choice("count", "work", "span")},
	draw:    drawGrowth,
	prepare: func() { workCurves(); spanCurves() },
}

// The sizes counted are the powers of two between these.
const (
	leastCounted = 6
	mostCounted  = 14
	pointBytes   = 16
)

// The two ways to delete, on the same tree of merges so that nothing else differs.
var (
	byPacking  = algo.Options{Algorithm: algo.AtallahGoodrich, Fanout: 2}
	byDividers = algo.Options{Algorithm: algo.Presorted, Fanout: 2}
)

// sortedCircle is the hardest input for packing: every point is on the hull.
func sortedCircle(n int) []geom.Point {
	points := must(sample.Generate(sample.Circle, n, 1))
	slices.SortFunc(points, geom.Compare)
	return points
}

// measure runs the real algorithm under the meter, with a cache of m points in blocks of b.
func measure(points []geom.Point, o algo.Options, m, b int) cost.Totals {
	meter := must(cost.NewMeter(cost.Config{Cache: m * pointBytes, Block: b * pointBytes}))
	return must(meter, algo.Measure(context.Background(), points, o, meter)).Totals()
}

func curves(value func(t cost.Totals, n int) float64, runs ...algo.Options) func() [2][]float64 {
	return sync.OnceValue(func() (both [2][]float64) {
		for log := leastCounted; log <= mostCounted; log++ {
			points := sortedCircle(1 << log)
			for k, o := range runs {
				both[k] = append(both[k], value(measure(points, o, 1, 1), len(points)))
			}
		}
		return both
	})
}

var (
	workCurves = curves(func(t cost.Totals, n int) float64 { return float64(t.Work) / float64(n) }, byPacking, byDividers)
	spanCurves = curves(func(t cost.Totals, _ int) float64 { return float64(t.Span) }, algo.Options{Algorithm: algo.Chain}, algo.Options{Algorithm: algo.Presorted})
)

func drawGrowth(s *sheet) {
	isWork, place := s.is("count", "work"), s.get("log")-leastCounted
	both, names := pick(isWork, workCurves, spanCurves)(), pick(isWork, []string{"packing", "dividers"}, []string{"the scan", "Algorithm 1"})
	count := func(k, at int) string { return viz.Count(int(math.Round(both[k][at]))) }
	s.heading(pick(isWork, "Work for each point", "Span: the longest chain of steps"), "Drag the slider")
	s.Text(s.room.CutTop(textFont.Line()), viz.Left, "Counted from real runs, on n sorted points of a circle. "+pick(isWork, "Both merge two subhulls at a time.", "All bookkeeping is included."), noteFont, s.Theme.Muted)
	s.legend(s.lineKey(names[0], viz.Solid(s.Theme.Series(1), medium)), s.lineKey(names[1], viz.Solid(s.Theme.Series(0), medium)))
	s.verdict(s.Theme.Accent, fmt.Sprintf("On %s points %s takes %s steps%s, against %s for %s. So here %s.", viz.Count(1<<s.get("log")), names[0], count(0, place), pick(isWork, " a point", ""), count(1, place), names[1],
		pick(both[0][place] < both[1][place], "the simple way is still ahead", pick(isWork, "dividers are ahead", "Algorithm 1 is ahead"))))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(1<<s.get("log")))

	s.Text(s.room.CutBottom(noteFont.Line()), viz.Centre, "n, which doubles at each step", noteFont, s.Theme.Muted)
	chart := s.room.Inset(2*margin, margin)
	axis := chart.CutBottom(gap)
	highest := max(slices.Max(both[0]), slices.Max(both[1])) * 1.12
	at := func(k, i int) viz.Vec { return chart.At(float64(i)/(mostCounted-leastCounted), 1-both[k][i]/highest) }
	s.Line(chart.At(0, 1), chart.At(1, 1), viz.Solid(s.Theme.Faint, thin))
	s.write(chart.At(0, 1).Sub(viz.V(margin, 0)), "0", noteFont, s.Theme.Muted)
	s.Line(viz.V(at(0, place).X, chart.Y), viz.V(at(0, place).X, chart.Bottom()), viz.Dashed(s.Theme.Accent, thin))
	for i := range both[0] {
		s.write(viz.V(at(0, i).X, axis.Bottom()+gap/2), viz.Count(1<<(leastCounted+i)), noteFont, s.Theme.Muted)
	}
	for k, curve := range both {
		col := s.Theme.Series(1 - k)
		for i := range curve {
			s.Line(at(k, max(i-1, 0)), at(k, i), viz.Solid(col, medium))
			s.Marker(1-k, at(k, i), pick(i == place, dotRadius+2.0, 5), col)
		}
		s.tag(s.room, at(k, place), pick(curve[place] > both[1-k][place], above, below), count(k, place), nameFont, col)
	}
}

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
			for k, o := range []algo.Options{byPacking, byDividers} {
				row[c][k] = float64(measure(points, o, size[0], size[1]).Misses) * float64(size[1]) / float64(len(points))
			}
		}
		counts = append(counts, row)
	}
	return counts
})

func drawCaches(s *sheet) {
	counts := cacheCounts()
	row := counts[s.get("log")-leastCached]
	extent := func(row [][2]float64, k int) (least, most float64) {
		least = math.Inf(1)
		for _, pair := range row {
			least, most = min(least, pair[k]), max(most, pair[k])
		}
		return least, most
	}
	packLeast, packMost := extent(row, 0)
	least, most := extent(row, 1)
	_, highest := extent(counts[len(counts)-1], 0)
	s.heading("Misses, as a multiple of n/B", "Drag the slider")
	s.legend(s.cellKey("packing", s.Theme.Series(1)), s.cellKey("dividers", s.Theme.Series(0)), s.cellKey("reading the points once: n/B", s.Theme.Faint))
	s.verdict(s.Theme.Accent, fmt.Sprintf("Neither program is told M or B. On these four caches dividers miss %.0f to %.0f times n/B, and packing %.0f to %.0f times. Counted from real runs, on sorted points of a circle.", least, most, packLeast, packMost))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(1<<s.get("log")))
	for c, size := range cacheSizes {
		r := s.room.Column(c, len(cacheSizes), 2*margin)
		s.Text(r.CutBottom(textFont.Line()), viz.Centre, fmt.Sprintf("B = %d points", size[1]), textFont, s.Theme.Ink)
		s.Text(r.CutBottom(textFont.Line()+4), viz.Centre, fmt.Sprintf("M = %s points", viz.Count(size[0])), textFont, s.Theme.Ink)
		r.CutTop(rowHeight)
		for k, value := range []float64{row[c][0], row[c][1], 1} {
			column := r.Column(k, 3, gap/2)
			bar := column.CutBottom(r.H * value / highest)
			s.cell(bar, "", noteFont, []viz.Color{s.Theme.Series(1), s.Theme.Series(0), s.Theme.Faint}[k])
			s.write(bar.At(0.5, 0).Sub(viz.V(0, gap+2)), fmt.Sprintf("%.0f", value), nameFont, s.Theme.Ink)
		}
	}
}
