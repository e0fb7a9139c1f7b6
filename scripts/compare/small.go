package main

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/sample"
)

// smallHulls gives each call a different set, so that the processor cannot learn its branches.
func (c comparison) smallHulls() error {
	points, file, err := c.load(input{sample.Disk, algo.Multiway}, c.n/10)
	if err != nil {
		return err
	}
	c.header("Points in a disk", "Ours, a point", "cgal, a point", "Our time / its time")
	for _, r := range []struct {
		size   int
		target float64
	}{{10, 2}, {100, 1}, {1000, 1}} {
		used := points[:len(points)/r.size*r.size]
		ours, err := timeSets(used, r.size)
		if err != nil {
			return err
		}
		theirs, err := c.timeCGAL(file, cgalRun{method: "cgal", size: r.size, runs: peerRuns, vertices: ours.vertices})
		if err != nil {
			return fmt.Errorf("sets of %d: %w", r.size, err)
		}
		each := func(d time.Duration) string { return fmt.Sprintf("%.0f ns", float64(d)/float64(len(used))) }
		c.row(fmt.Sprint(r.size), each(ours.best), each(theirs), atMost(ratio(ours.best, theirs), r.target))
	}
	return nil
}

// timeSets finds the hull of each set of so many points, and counts the vertices of them all.
func timeSets(points []geom.Point, size int) (timed, error) {
	result := timed{best: math.MaxInt64}
	for range peerRuns {
		start, vertices := time.Now(), 0
		for set := range slices.Chunk(points, size) {
			hull, err := algo.Hull(set, algo.Options{})
			if err != nil {
				return timed{}, err
			}
			vertices += len(hull)
		}
		result = timed{vertices, min(result.best, time.Since(start))}
	}
	return result, nil
}
