package multiway

import (
	"math"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

const (
	// minSpread is the size from which spreading beats merging.
	minSpread = 8
	// maxCrowding is how many others a point may share its cell with, on average.
	maxCrowding = 8
)

// A base case has at most 4,096 points, so a place in it fits in 16 bits.
var cellStore par.Store[uint16]

// spread is the tuned base case's sort. It cuts the range of x into two cells for each point,
// moves the points to their cells by counting, and finishes by insertion. Rounding never
// reverses two points' cells, and insertion would mend that anyway. It reports false if the
// points crowd into few cells, and they are then left to the merge sort.
func spread(t *par.Task, in []geom.Point, lists []list, out []geom.Point) bool {
	left, right := math.Inf(1), math.Inf(-1)
	for _, l := range lists {
		for _, p := range in[l.lo:l.hi] {
			if p.X < left {
				left = p.X
			}
			if p.X > right {
				right = p.X
			}
		}
	}
	scale := float64(2*len(out)) / (right - left)
	if scale == 0 || math.IsInf(scale, 0) {
		return false
	}

	cells := cellStore.Alloc(t, "cells", 2*len(out)+1)
	defer cells.Free(t)
	places := cells.Unmetered()
	clear(places)
	sharing := 0
	for _, l := range lists {
		for _, p := range in[l.lo:l.hi] {
			count := &places[int((p.X-left)*scale)]
			sharing += int(*count)
			*count++
		}
	}
	if 2*sharing > maxCrowding*len(out) {
		return false
	}

	var before uint16
	for cell, count := range places {
		places[cell] = before
		before += count
	}
	for _, l := range lists {
		for _, p := range in[l.lo:l.hi] {
			place := &places[int((p.X-left)*scale)]
			out[*place] = p
			*place++
		}
	}
	for i := 1; i < len(out); i++ {
		// Nearly every point is in its place by now, and is not written again.
		if p := out[i]; p.X <= out[i-1].X {
			at := i
			for ; at > 0 && geom.Less(p, out[at-1]); at-- {
				out[at] = out[at-1]
			}
			out[at] = p
		}
	}
	return true
}
