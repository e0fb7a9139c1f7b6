package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// tallCaches begin with those that are only just tall, M = B^2, and then give one B more and more room.
var tallCaches = []study.Cache{
	study.CacheOfPoints(64, 8), study.CacheOfPoints(256, 16), study.CacheOfPoints(1024, 32), study.CacheOfPoints(4096, 64),
	study.CacheOfPoints(64, 4), study.CacheOfPoints(1024, 4), study.CacheOfPoints(16384, 4),
}

// inputs run from a hull of every point to a hull of a few.
var inputs = []sample.Distribution{sample.Circle, sample.Arcs, sample.Disk, sample.Grid}

func cacheName(c study.Cache) string {
	m, b := c.Points()
	return fmt.Sprintf("M = %s, B = %d", viz.Count(m), b)
}

// cachesPart tries each theorem's bound on misses in many caches, with the same code and input.
func cachesPart(ctx context.Context, p *page) (failed error) {
	const n = 1 << 16
	for i, theorem := range study.Theorems {
		fmt.Fprintf(os.Stderr, "%s: counting in %d caches\n", theorem.Name, len(tallCaches))
		rows := [][]string{{"Cache, in points"}}
		for _, d := range inputs {
			rows[0] = append(rows[0], string(d))
		}
		for _, c := range tallCaches {
			row := []string{cacheName(c)}
			for _, d := range inputs {
				totals, err := study.Sweep{Theorem: theorem, Distribution: d, Cache: c}.Trial(theorem.Field[0], n).Measure(ctx)
				if err != nil {
					return err
				}
				row = append(row, viz.Number(theorem.Misses().Ratio(totals, n, c), 3))
			}
			rows = append(rows, row)
		}
		failed = errors.Join(failed, p.setTable(fmt.Sprintf("algorithm-%d-caches", i+1), rows))
	}
	return failed
}

// corollary says up to how many processors stealing adds only a constant factor to the misses.
type corollary struct {
	sizes []int
	// threshold takes M and B in points, and has no hidden constant.
	threshold func(n, m, b float64) float64
}

// corollaries are 2.7 and 3.4, in the order of study.Theorems.
var corollaries = [...]corollary{
	{[]int{1 << 12, 1 << 14, 1 << 16}, func(n, m, _ float64) float64 { return n / (m * math.Log2(n)) }},
	{[]int{1 << 13, 1 << 14, 1 << 15}, func(n, m, b float64) float64 {
		return n / (m * math.Log2(m)) * min(1/math.Log2(math.Log2(n)), m*math.Log2(b)/(b*b))
	}},
}

// beyond is the multiple of the threshold that shows what happens past it.
const beyond = 8

func corollariesPart(ctx context.Context, p *page) (failed error) {
	for i, theorem := range study.Theorems {
		fmt.Fprintf(os.Stderr, "%s: stealing up to the corollary's threshold\n", theorem.Name)
		rows := [][]string{{"n", "M", "Threshold, p", "Misses on one", "On p, over that", fmt.Sprintf("On %dp", beyond)}}
		for _, n := range corollaries[i].sizes {
			more, err := corollaries[i].rows(ctx, theorem, n)
			if err != nil {
				return err
			}
			rows = append(rows, more...)
		}
		failed = errors.Join(failed, p.setTable(fmt.Sprintf("algorithm-%d-corollary", i+1), rows))
	}
	return failed
}

// rows plays one recording in each cache that puts the threshold at two processors or more.
func (c corollary) rows(ctx context.Context, theorem study.Theorem, n int) (rows [][]string, err error) {
	const block = 4
	recording, err := record(ctx, theorem, n)
	if err != nil {
		return nil, err
	}
	for _, m := range []int{256, 64} {
		procs := int(c.threshold(float64(n), float64(m), block))
		if procs < 2 {
			continue
		}
		var misses []float64
		for _, p := range []int{1, procs, beyond * procs} {
			o, err := recording.Play(ctx, p, study.CacheOfPoints(m, block))
			if err != nil {
				return nil, err
			}
			misses = append(misses, float64(o.Misses))
		}
		rows = append(rows, []string{plot.PowerOfTwo(float64(n)), viz.Count(m), viz.Count(procs), viz.Count(int(misses[0])),
			plot.Times(misses[1] / misses[0]), plot.Times(misses[2] / misses[0])})
	}
	return rows, nil
}

// record stores a run of a theorem's algorithm on all of n points of a circle.
func record(ctx context.Context, theorem study.Theorem, n int) (*study.Recording, error) {
	t := study.Trial{Algorithm: theorem.Field[0], Distribution: sample.Circle, N: n, Sorted: theorem.Sorted}
	points, err := t.Points(ctx)
	if err != nil {
		return nil, err
	}
	return study.Record(ctx, points, t.Options())
}
