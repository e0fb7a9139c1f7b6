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
	least:   viz.V(560, phone.Y),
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
	byPacking  = algo.Options{Algorithm: algo.Packing, Fanout: 2}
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
	s.heading(pick(isWork, "Work for each point", "Span: the longest path of steps"), "Drag the slider")
	s.note("Counted from real runs, on n sorted points of a circle. " + pick(isWork, "Both merge two subhulls at a time.", "All bookkeeping is included."))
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
		s.tag(viz.Span(s.room.At(0, 0), viz.V(s.room.Right(), chart.Bottom())), at(k, place), pick(curve[place] > both[1-k][place], above, below), count(k, place), nameFont, col)
	}
}
