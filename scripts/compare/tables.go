package main

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
)

// input is a distribution, shuffled for Algorithm 2 or sorted for Algorithm 1.
type input struct {
	distribution sample.Distribution
	algorithm    algo.Algorithm
}

func (in input) String() string {
	if in.algorithm == algo.Presorted {
		return "Sorted " + string(in.distribution)
	}
	return "Shuffled " + string(in.distribution)
}

func (in input) points(n int) ([]geom.Point, error) {
	points, err := sample.Generate(in.distribution, n, 1)
	if in.algorithm == algo.Presorted {
		slices.SortFunc(points, geom.Compare)
	}
	return points, err
}

// matches sets each input against one of CGAL's methods, with the targets for speed and memory.
var matches = []struct {
	input
	peer                          string
	fasterAtFirst, faster, memory float64
}{
	{input{sample.Square, algo.Multiway}, "cgal", 30, 30, 0.5},
	{input{sample.Disk, algo.Multiway}, "cgal", 30, 30, 0.5},
	{input{sample.Kuzmin, algo.Multiway}, "cgal", 30, 30, 0.5},
	{input{sample.Circle, algo.Multiway}, "cgal", 3, 2, 4},
	{input{sample.Square, algo.Presorted}, "cgal-scan", 2, 2, 0.5},
	{input{sample.Disk, algo.Presorted}, "cgal-scan", 2, 2, 0.5},
	{input{sample.Circle, algo.Presorted}, "cgal-scan", 3, 4, 4},
}

func (c comparison) wanted(in input) bool { return c.inputs.MatchString(in.String()) }

func (c comparison) repeatedCalls() error {
	read := readTime(c.n)
	fmt.Printf("\nReading the input once takes %s.\n", ms(read))
	header("Repeated calls", "Time", "Peer's time", "Faster by", "Time / one read", "Memory / input")
	for _, r := range matches {
		if !c.wanted(r.input) {
			continue
		}
		points, err := r.points(c.n)
		if err != nil {
			return err
		}
		o := algo.Options{Algorithm: r.algorithm}
		memory, err := extraMemory(points, o)
		if err != nil {
			return err
		}
		ours, err := c.time(points, o)
		if err != nil {
			return err
		}
		file, err := c.writePoints(points)
		if err != nil {
			return err
		}
		theirs, err := c.timeCGAL(file, cgalRun{method: r.peer, size: c.n, runs: peerRuns, vertices: ours[0].vertices})
		if err != nil {
			return fmt.Errorf("%s: %w", r.input, err)
		}
		best := ours[0].best
		row(r.String(), ms(best), ms(theirs),
			atLeast(ratio(theirs, best), r.faster), fmt.Sprintf("%.1f", ratio(best, read)), atMost(memory, r.memory))
	}
	return nil
}

func (c comparison) withoutCull() error {
	header("Input, no cull", "Ours", "Time", "chain", "Faster by", "One worker", "Speed-up on two")
	for _, in := range []input{{sample.Disk, algo.Presorted}, {sample.Disk, algo.Multiway}} {
		if !c.wanted(in) {
			continue
		}
		points, err := in.points(c.n)
		if err != nil {
			return err
		}
		on := func(workers int) algo.Options {
			return algo.Options{Algorithm: in.algorithm, NoCull: true, Workers: workers}
		}
		times, err := c.time(points, on(2), on(1), algo.Options{Algorithm: algo.Chain})
		if err != nil {
			return err
		}
		two, one, chain := times[0].best, times[1].best, times[2].best
		row(in.String(), string(in.algorithm), ms(two), ms(chain), atLeast(ratio(chain, two), 2), ms(one), atLeast(ratio(one, two), 1.6))
	}
	return nil
}

func (c comparison) degenerate() error {
	n := c.n / 10
	header(fmt.Sprintf("Time on %d points", n), "Circle", "Grid / circle", "Line / circle", "Identical / circle")
	for _, a := range []algo.Algorithm{algo.Multiway, algo.Presorted} {
		var sets [][]geom.Point
		for _, d := range []sample.Distribution{sample.Circle, sample.Grid, sample.Line} {
			points, err := input{d, a}.points(n)
			if err != nil {
				return err
			}
			sets = append(sets, points)
		}
		var all []timed
		for _, points := range append(sets, slices.Repeat(sets[0][:1], n)) {
			times, err := c.time(points, algo.Options{Algorithm: a})
			if err != nil {
				return err
			}
			all = append(all, times...)
		}
		cells := []string{string(a), ms(all[0].best)}
		for _, t := range all[1:] {
			cells = append(cells, atMost(ratio(t.best, all[0].best), 3))
		}
		row(cells...)
	}
	return nil
}

func (c comparison) wholeProcess() error {
	points, err := sample.Generate(sample.Disk, c.n/10, 1)
	if err != nil {
		return err
	}
	ours, theirs, err := c.timeProcesses(points)
	if err != nil {
		return err
	}
	header("Whole process", "hullscope hull", "qconvex Fx", "Faster by")
	row(fmt.Sprintf("%d rows of text, disk", len(points)), ms(ours), ms(theirs), atLeast(ratio(theirs, ours), 3))
	return nil
}
