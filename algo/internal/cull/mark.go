package cull

import "github.com/hullscope/hullscope/geom"

// mark sets a bit for each point that is not inside its box, and clears the others. Every
// test fails for NaN, and no box reaches infinity, so a point that is not finite is marked.
func (b *boxes) mark(points []geom.Point, marks []uint64) {
	done := b.markVector(points, marks)
	b.markPortable(points[done*wordBits:], marks[done:])
}

func (b *boxes) markPortable(points []geom.Point, marks []uint64) {
	ranges, end := b.ranges, float64(len(b.ranges))
	for w := 0; len(points) > 0; w++ {
		run := points[:min(wordBits, len(points))]
		points = points[len(run):]
		var word uint64
		for i, p := range run {
			if at := b.position(p.X); at > 0 && at < end {
				if r := ranges[int(at)]; p.Y > r.low && p.Y < r.high {
					continue
				}
			}
			word |= 1 << (i % wordBits)
		}
		marks[w] = word
	}
}
