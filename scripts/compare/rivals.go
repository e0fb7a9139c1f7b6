package main

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/timing"
)

// unculled are the inputs that are timed with no cull, where the recursion does the work.
var unculled = []input{
	{sample.Disk, algo.Multiway}, {sample.Circle, algo.Multiway}, {sample.Disk, algo.Presorted}, {sample.Circle, algo.Presorted},
}

// rivals sets the paper's algorithms and Quickhull against the best serial hull, on a fifth of the points.
func (c comparison) rivals() error {
	c.n /= 5
	c.header("No cull", "serial", "Ours, 1 worker", "Ours, 2 workers", "quickhull, 1 worker", "quickhull, 2 workers", "chain")
	for _, in := range unculled {
		if !c.wanted(in) {
			continue
		}
		points, err := in.points(c.n)
		if err != nil {
			return err
		}
		on := func(a algo.Algorithm, workers int) algo.Options {
			return algo.Options{Algorithm: a, NoCull: true, Workers: workers}
		}
		results, err := timing.InTurn(context.Background(), points, c.budget/10,
			on(algo.Serial, 1), on(in.algorithm, 1), on(in.algorithm, 2), on(algo.Quickhull, 1), on(algo.Quickhull, 2), on(algo.Chain, 1))
		if err != nil {
			return err
		}
		serial := results[0].Times
		cells := []string{in.String(), ms(serial.Median)}
		for _, r := range results[1:] {
			gain := "a tie"
			if r.Beats(serial) || serial.Beats(r.Times) {
				gain = fmt.Sprintf("%.2f×", r.SpeedUp(serial))
			}
			cells = append(cells, fmt.Sprintf("%s (%s)", ms(r.Median), gain))
		}
		c.row(cells...)
	}
	return nil
}

// againstRelease times this checkout and an earlier commit, taking turns in fresh processes.
func (c comparison) againstRelease() error {
	old, err := c.buildRelease()
	if err != nil {
		return err
	}
	c.header("Against the last release", "Its time", "Ours", "Verdict")
	compare := func(in input, n int, name string, flags ...string) error {
		if !c.wanted(in) {
			return nil
		}
		_, file, err := c.load(in, n)
		if err != nil {
			return err
		}
		var times [2][]time.Duration
		for range peerRuns {
			for i, program := range []string{old, c.path("hullscope")} {
				call, err := bench(program, file, in.algorithm, c.budget/8, flags...)
				if err != nil {
					return err
				}
				times[i] = append(times[i], call.best)
			}
		}
		c.row(name, spread(times[0]), spread(times[1]), change(times[0], times[1]))
		return nil
	}
	for _, m := range matches {
		if err := compare(m.input, c.n, m.String()); err != nil {
			return err
		}
	}
	for _, in := range unculled {
		if err := compare(in, c.n/5, in.String()+", a fifth, no cull", "--no-cull"); err != nil {
			return err
		}
	}
	return nil
}

// change names a difference only if it is more than the range of the earlier times.
func change(before, after []time.Duration) string {
	gap, noise := median(after)-median(before), slices.Max(before)-slices.Min(before)
	switch {
	case gap > noise:
		return "**slower**"
	case -gap > noise:
		return "faster"
	}
	return "the same"
}

func (c comparison) buildRelease() (program string, err error) {
	archive, dir := c.path("release.tar"), c.path("release")
	for _, command := range [][]string{
		{"git", "archive", "--prefix=release/", "-o", archive, c.release},
		{"tar", "-xf", archive, "-C", c.dir},
		{"go", "build", "-C", dir, "-o", "hullscope", "."},
	} {
		if _, err := output(command[0], command[1:]...); err != nil {
			return "", err
		}
	}
	return filepath.Join(dir, "hullscope"), nil
}
