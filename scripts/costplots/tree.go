package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// treePoints is the size of the runs that compare inputs and caches.
const treePoints = 1 << 18

// treeCaches end with the one that the plots against B end with.
var treeCaches = []study.Cache{study.CacheOfPoints(64, 4), study.CacheOfPoints(1024, 4), study.CacheOfPoints(4096, 16), study.CacheOfPoints(4096, 64)}

// counts measures each trial once. Its first error sticks, and later trials count nothing.
type counts struct {
	ctx   context.Context
	known map[study.Trial]cost.Totals
	err   error
}

func (c *counts) of(t study.Trial) (cost.Totals, bool) {
	if _, ok := c.known[t]; !ok && c.err == nil {
		c.known[t], c.err = t.Measure(c.ctx)
	}
	return c.known[t], c.err == nil
}

// treePart sets the two hull trees beside Algorithm 1.
func treePart(ctx context.Context, p *page) error {
	fmt.Fprintln(os.Stderr, "The hull tree: counting")
	c := &counts{ctx: ctx, known: map[study.Trial]cost.Totals{}}
	largest := treeCaches[len(treeCaches)-1]
	var figures []study.Figure
	for _, d := range []sample.Distribution{sample.Circle, sample.Arcs, sample.Disk} {
		figures = append(figures, study.BlockSweep{Distribution: d, N: treePoints, M: largest.M}.Figure(c.of))
	}
	byInput, bySize := c.inputsTable(), c.sizesTable(largest)
	if c.err != nil {
		return c.err
	}
	return errors.Join(p.setTable("inputs", byInput), p.setTable("sizes", bySize), saveFigures("hull-tree-blocks", figures...))
}

func (c *counts) inputsTable() [][]string {
	rows := [][]string{{"Input and algorithm", "Work ÷ n", "Span"}}
	for _, cache := range treeCaches {
		rows[0] = append(rows[0], cacheName(cache))
	}
	for _, d := range inputs {
		for _, a := range study.Rivals {
			var totals cost.Totals
			var scans []string
			for _, cache := range treeCaches {
				totals, _ = c.of(sorted(a, d, treePoints, cache))
				scans = append(scans, viz.Number(study.Scans(totals, treePoints, cache), 3))
			}
			row := []string{fmt.Sprintf("%s, `%s`", d, a), viz.Number(float64(totals.Work)/treePoints, 3), viz.Count(totals.Span)}
			rows = append(rows, append(row, scans...))
		}
	}
	return rows
}

func (c *counts) sizesTable(cache study.Cache) [][]string {
	rows := [][]string{{"Algorithm and n", "Work ÷ n", "Span", "Misses ÷ (n/B)", "Of those, in tangent searches"}}
	for _, a := range study.Rivals {
		for _, n := range []int{1 << 16, 1 << 18, 1 << 20} {
			totals, _ := c.of(sorted(a, sample.Circle, n, cache))
			searches := 0.0
			if i := slices.IndexFunc(totals.ByPhase, func(s cost.Share) bool { return s.Name == string(trace.PhaseTangents) }); i >= 0 {
				searches = float64(totals.ByPhase[i].Misses)
			}
			rows = append(rows, []string{fmt.Sprintf("`%s`, %s", a, plot.PowerOfTwo(float64(n))), viz.Number(float64(totals.Work)/float64(n), 3),
				viz.Count(totals.Span), viz.Number(study.Scans(totals, n, cache), 3), plot.Percent(searches, float64(totals.Misses))})
		}
	}
	return rows
}

func sorted(a algo.Algorithm, d sample.Distribution, n int, c study.Cache) study.Trial {
	return study.Trial{Algorithm: a, Distribution: d, N: n, Sorted: true, Cache: c}
}
