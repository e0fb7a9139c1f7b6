//go:build !purego

package cull

import (
	"golang.org/x/sys/cpu"

	"github.com/hullscope/hullscope/geom"
)

// markVector marks as many whole words as it can with vector instructions, and returns how many.
func (b *boxes) markVector(points []geom.Point, marks []uint64) int {
	words := len(points) / wordBits
	if words == 0 || !cpu.X86.HasAVX {
		return 0
	}
	markAVX(&points[0], marks[:words], &b.ranges[0], b.origin, b.scale, float64(len(b.ranges)-1))
	return words
}

//go:noescape
func markAVX(points *geom.Point, marks []uint64, ranges *yRange, origin, scale, last float64)
