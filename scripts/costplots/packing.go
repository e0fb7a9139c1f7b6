package main

import (
	"context"
	"fmt"
	"os"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// packingPart sets Algorithm 1 beside the rival that differs from it in one thing.
func packingPart(ctx context.Context, p *page) error {
	fmt.Fprintln(os.Stderr, "Packing: counting")
	c := &counts{ctx: ctx, known: map[study.Trial]cost.Totals{}}
	rows := [][]string{{"n", "Circle, dividers", "Circle, packing", "Disk, dividers", "Disk, packing"}}
	for _, n := range []int{1 << 6, 1 << 12, 1 << 18, 1 << 20, 1 << 22} {
		row := []string{plot.PowerOfTwo(float64(n))}
		for _, d := range []sample.Distribution{sample.Circle, sample.Disk} {
			for _, a := range []algo.Algorithm{algo.Presorted, algo.Packing} {
				t, _ := c.of(sorted(a, d, n, cache))
				row = append(row, fmt.Sprintf("%.1f; %s; %.1f", float64(t.Work)/float64(n), viz.Count(t.Span), study.Scans(t, n, cache)))
			}
		}
		rows = append(rows, row)
	}
	if c.err != nil {
		return c.err
	}
	return p.setTable("packing", rows)
}
