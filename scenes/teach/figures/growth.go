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
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

var (
	// growthFigure charts against n the work of packing and of dividers, or the span of the scan and of Algorithm 1.
	growthFigure = Figure{
		Name: "growth", least: phone, draw: drawGrowth, prepare: func() { workCurves(); spanCurves() },
		handles: []handle{number("log", leastCounted, mostCounted, mostCounted), choice("count", "work", "span")},
	}
	// splitFigure sets work against span as a merge takes more subhulls.
	splitFigure = Figure{
		Name: "split", least: viz.V(500, phone.Y), draw: drawSplit, prepare: func() { splitCounts() },
		handles: []handle{choice("ways", "2", "1/6", "1/4", "1/3", "1/2")},
	}
	// workFigure adds up Algorithm 1's work.
	workFigure = Figure{
		Name: "work", draw: drawWork, prepare: func() { workCounts() },
		handles: []handle{number("log", leastCounted, mostCounted, 10)},
	}
)

// The sizes counted are the powers of two between these.
const leastCounted, mostCounted = 6, 14

const pointBytes = 16

func sorted(shape sample.Distribution, n int) []geom.Point {
	return slices.SortedFunc(slices.Values(must(sample.Generate(shape, n, 1))), geom.Compare)
}

// metered runs the real algorithm, with a cache of m points in blocks of b.
func metered(points []geom.Point, o algo.Options, m, b int, keep bool) *cost.Meter {
	meter := must(cost.NewMeter(cost.Config{Cache: m * pointBytes, Block: b * pointBytes, Keep: keep}))
	return must(meter, algo.Measure(context.Background(), points, o, meter))
}

// onCircle counts on the hardest input for packing: every point is on the hull.
func onCircle(n int, o algo.Options, m, b int) cost.Totals {
	return metered(sorted(sample.Circle, n), o, m, b, false).Totals()
}

// curves are rounded as they are written, so that the words follow the numbers that are shown.
func curves(value func(t cost.Totals, n float64) float64, runs ...algo.Options) func() [2][]plot.Point {
	return sync.OnceValue(func() (both [2][]plot.Point) {
		for n := 1 << leastCounted; n <= 1<<mostCounted; n *= 2 {
			for k, o := range runs {
				both[k] = append(both[k], plot.Point{X: float64(n), Y: math.Round(10*value(onCircle(n, o, 1, 1), float64(n))) / 10})
			}
		}
		return both
	})
}

var (
	workCurves = curves(func(t cost.Totals, n float64) float64 { return float64(t.Work) / n },
		pairwise(algo.Presorted, 0), pairwise(algo.Packing, 0))
	spanCurves = curves(func(t cost.Totals, _ float64) float64 { return float64(t.Span) },
		algo.Options{Algorithm: algo.Presorted}, algo.Options{Algorithm: algo.Chain})
)

func drawGrowth(s *sheet) {
	isWork, n := s.is("count", "work"), 1<<s.get("log")
	both, names := pick(isWork, workCurves, spanCurves)(), pick(isWork, []string{"dividers", "packing"}, []string{"Algorithm 1", "the scan"})
	ours, theirs := both[0][s.get("log")-leastCounted].Y, both[1][s.get("log")-leastCounted].Y
	winner := pick(ours == theirs, "they are level", "the winner is "+names[pick(ours < theirs, 0, 1)])
	decimals := pick(isWork, 1, 0)

	s.heading(pick(isWork, "Work for each point", "Span: the longest path of steps"), "Drag the slider")
	s.note("Counted from real runs, on n sorted points of a circle. " + pick(isWork, "Both merge in pairs.", "All bookkeeping is included."))
	s.verdict(s.Theme.Accent, fmt.Sprintf("On %s points: %s steps%s for %s, against %s for %s. So here %s.",
		viz.Count(n), plot.Fixed(ours, decimals), pick(isWork, " a point", ""), names[0], plot.Fixed(theirs, decimals), names[1], winner))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(n))
	plot.Chart{
		X:      plot.Axis{Title: "n, on a log scale", Log: true, Ticks: []float64{64, 256, 1024, 4096, 16384}, Format: whole},
		Series: []plot.Series{{Name: names[0], Points: both[0]}, {Name: names[1], Style: 1, Points: both[1]}},
		Cursor: float64(n),
	}.Draw(s.Canvas, s.room)
}

func whole(v float64) string { return plot.Fixed(v, 0) }

const splitPoints = 4096

type splitCount struct {
	cost.Totals
	// children are those of the top merge.
	children int
}

var splitCounts = sync.OnceValue(func() (counts []splitCount) {
	for _, root := range []int{0, 6, 4, 3, 2} {
		o := pick(root == 0, pairwise(algo.Presorted, 0), algo.Options{Algorithm: algo.Presorted, Split: trace.Split{P: 1, Q: root}})
		o.Paper = true
		counts = append(counts, splitCount{onCircle(splitPoints, o, 1, 1), len(top(record(sorted(sample.Circle, splitPoints), o)).Children)})
	}
	return counts
})

func drawSplit(s *sheet) {
	names := []string{"2", viz.Math("m^{1/6}"), viz.Math("m^{1/4}"), viz.Math("m^{1/3}"), viz.Math(`\sqrt m`)}
	counts, chosen := splitCounts(), s.get("ways")
	now, pairs := counts[chosen], counts[0]
	story := fmt.Sprintf("The top merge has %d subhulls, and so %s pairs to search. The work is %s that of merging in pairs, "+
		"and the span is %s.",
		now.children, viz.Count(now.children*(now.children-1)/2),
		plot.Times(float64(now.Work)/float64(pairs.Work)), plot.Times(float64(now.Span)/float64(pairs.Span)))

	s.heading("Into how many parts should m points be cut?", "Drag the slider")
	s.note(fmt.Sprintf("Counted from real runs, on %s sorted points of a circle.", viz.Count(splitPoints)))
	s.verdict(s.Theme.Accent, pick(chosen == 0, "Each merge needs only one search, so the work is least. But it takes the most levels.",
		story))
	s.slider(s.controlRow(), "ways", names[chosen]+" parts")
	for side, title := range []string{"Work for each point", "Span"} {
		r, bars := s.room.Column(side, 2, 2*margin), []plot.Bar{}
		s.Text(r.CutTop(rowHeight), viz.Left, title, viz.Strong, s.InkOf(side))
		for k, c := range counts {
			value := pick(side == 0, float64(c.Work)/splitPoints, float64(c.Span))
			bars = append(bars, plot.Bar{Detail: names[k], Text: whole(value), Value: value, Style: side})
		}
		s.Frame(plot.Bars(s.Canvas, r.Inset(0, gap/2), bars)[chosen], s.Theme.Accent)
	}
}

// workParts share out the phases. The last takes all that the others do not name.
var workParts = []struct {
	name, why string
	phases    []trace.Phase
}{
	{"Leaves", "no point is popped twice", []trace.Phase{trace.PhaseLeaf}},
	{"Searches", "few subhulls, so few pairs", []trace.Phase{trace.PhaseTangents, trace.PhaseSurvival}},
	{"Dividers, Wrappers", "two dividers a leaf, at each level", []trace.Phase{trace.PhaseDividers, trace.PhaseWrappers}},
	{"Marking", "no point is marked twice", []trace.Phase{trace.PhaseMarking}},
	{"The rest", "read, fork, and pack at the end", nil},
}

// workCounts is the work for each point, by size and then by part.
var workCounts = sync.OnceValue(func() (counts [][]float64) {
	for n := 1 << leastCounted; n <= 1<<mostCounted; n *= 2 {
		run := must(metered(sorted(sample.Disk, n), algo.Options{Algorithm: algo.Presorted}, 1, 1, true).Run())
		parts := make([]float64, len(workParts))
		for strand := range must(run.Schedule(context.Background(), 1, 1)).Strands() {
			k := 0
			for k < len(parts)-1 && !slices.Contains(workParts[k].phases, strand.Phase) {
				k++
			}
			parts[k] += float64(strand.End-strand.Start) / float64(n)
		}
		counts = append(counts, parts)
	}
	return counts
})

func drawWork(s *sheet) {
	n, sum, bars := 1<<s.get("log"), 0.0, []plot.Bar{}
	for k, value := range workCounts()[s.get("log")-leastCounted] {
		sum += math.Round(10*value) / 10
		bars = append(bars, plot.Bar{
			Name: workParts[k].name, Detail: workParts[k].why, Style: k,
			Text: plot.Fixed(value, 1), Value: value, Second: workCounts()[0][k],
		})
	}
	s.heading("Algorithm 1's work for each point", "Drag the slider")
	s.note("Real runs on a disk, for both chains. A step is a test, a loop turn, a fork or a wait. Outlines are for n = 64.")
	s.verdict(s.Theme.Accent, fmt.Sprintf("On %s points the parts add up to %.1f steps a point.", viz.Count(n), sum))
	s.slider(s.controlRow(), "log", "n = "+viz.Count(n))
	plot.Bars(s.Canvas, s.room, bars)
}
