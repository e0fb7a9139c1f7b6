package main

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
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

// load keeps each input as a file, since sorting ten million points again would take seconds.
func (c comparison) load(in input, n int) (points []geom.Point, file string, err error) {
	file = c.path(fmt.Sprintf("%s-%s-%d.f64", in.distribution, in.algorithm, n))
	if raw, err := os.ReadFile(file); err == nil {
		at := func(i int) float64 { return math.Float64frombits(binary.LittleEndian.Uint64(raw[8*i:])) }
		points = make([]geom.Point, n)
		for i := range points {
			points[i] = geom.Point{X: at(2 * i), Y: at(2*i + 1)}
		}
		return points, file, nil
	}
	if points, err = in.points(n); err != nil {
		return nil, "", err
	}
	return points, file, writePoints(file, points)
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
	{input{sample.Circle, algo.Multiway}, "cgal", 4, 2, 4},
	{input{sample.Square, algo.Presorted}, "cgal-scan", 2, 2, 0.5},
	{input{sample.Disk, algo.Presorted}, "cgal-scan", 2, 2, 0.5},
	{input{sample.Circle, algo.Presorted}, "cgal-scan", 4, 4, 4},
}

func (c comparison) wanted(in input) bool { return c.inputs.MatchString(in.String()) }

func (c comparison) repeatedCalls() error {
	read := readTime(c.n)
	fmt.Printf("\nReading the input once takes %s.\n", ms(read))
	c.header("Repeated calls", "Time", "Peer's time", "Faster by", "Time / one read", "Memory / input")
	for _, r := range matches {
		if !c.wanted(r.input) {
			continue
		}
		points, file, err := c.load(r.input, c.n)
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
		theirs, err := c.timeCGAL(file, cgalRun{method: r.peer, size: c.n, runs: peerRuns, vertices: ours.vertices})
		if err != nil {
			return fmt.Errorf("%s: %w", r.input, err)
		}
		best := ours.best
		c.row(r.String(), ms(best), ms(theirs),
			atLeast(ratio(theirs, best), r.faster), fmt.Sprintf("%.1f", ratio(best, read)), atMost(memory, r.memory))
	}
	return nil
}

func (c comparison) degenerate() error {
	n := c.n / 10
	c.header(fmt.Sprintf("Time on %d points", n), "Circle", "Grid / circle", "Line / circle", "Identical / circle")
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
			took, err := c.time(points, algo.Options{Algorithm: a})
			if err != nil {
				return err
			}
			all = append(all, took)
		}
		cells := []string{string(a), ms(all[0].best)}
		for _, t := range all[1:] {
			cells = append(cells, atMost(ratio(t.best, all[0].best), 3))
		}
		c.row(cells...)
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
	c.header("Whole process", "hullscope hull", "qconvex Fx", "Faster by")
	c.row(fmt.Sprintf("%d rows of text, disk", len(points)), ms(ours), ms(theirs), atLeast(ratio(theirs, ours), 3))
	return nil
}
