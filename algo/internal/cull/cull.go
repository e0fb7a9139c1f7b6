// Package cull discards points that are proved to lie inside the hull, in one pass over the
// input. It is no part of the paper.
//
// The hull of a sample lies inside the true hull. Boxes are fitted inside that, one to each
// narrow slab of x, and a point strictly inside its slab's box cannot be a vertex.
package cull

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// MinPoints is the size below which a cull costs more than it saves.
const MinPoints = 2048

const (
	wordBits = 64
	// trialSize is how many points are tried before the whole input is.
	trialSize = 256
)

// Config sets up a cull.
type Config struct {
	// Sample is the number of points whose hull is taken, and Slabs the number of boxes.
	Sample, Slabs int
	// Hull finds the hull of finite points.
	Hull func(t *par.Task, points par.Array[geom.Point]) []geom.Point
}

// Sizes returns the Sample and Slabs for n points. A sample of m from a disk leaves about
// n/m^(2/3) points outside its hull, and m = n^0.6 balances hulling the two.
func Sizes(n int) (sample, slabs int) {
	sample = int(math.Pow(float64(n), 0.6))
	return sample, min(max(sample/16, 32), 1024)
}

// Keep returns the points that may be vertices, in their order, with all that are not finite.
// It reports false, and reads only samples, if over half would stay. The caller frees the result.
func (c Config) Keep(t *par.Task, points []geom.Point) (par.Array[geom.Point], bool) {
	sample, finite := draw(t, points, c.Sample, 1)
	defer sample.Free(t)
	if !finite {
		return par.Array[geom.Point]{}, false
	}
	boxes := fit(c.Hull(t, sample), c.Slabs)
	if boxes == nil || !boxes.helps(t, points) {
		return par.Array[geom.Point]{}, false
	}
	return boxes.outside(t, points), true
}

// draw takes one point at random from each of size equal stretches, so that neither sorted
// nor periodic input misleads it. The seed is fixed: the choice affects only the time taken.
func draw(t *par.Task, points []geom.Point, size int, seed uint64) (sample par.Array[geom.Point], finite bool) {
	size = min(size, len(points))
	sample = par.Points.Alloc(t, "sample", size)
	stretch, out := float64(len(points))/float64(size), sample.Unmetered()
	t.For(size, 16, func(_ *par.Task, lo, hi int) {
		var random rand.PCG
		for i := lo; i < hi; i++ {
			random.Seed(seed, uint64(i))
			at := (float64(i) + float64(random.Uint64()>>44)*0x1p-20) * stretch
			out[i] = points[min(int(at), len(points)-1)]
		}
	})
	for _, p := range out {
		if !p.Finite() {
			return sample, false
		}
	}
	return sample, true
}

// helps tries the boxes on a second sample.
func (b *boxes) helps(t *par.Task, points []geom.Point) bool {
	trial, _ := draw(t, points, trialSize, 2)
	defer trial.Free(t)
	var marks [trialSize / wordBits]uint64
	b.mark(trial.Unmetered(), marks[:])
	return 2*count(marks[:]) <= trial.Len()
}

func count(marks []uint64) (total int) {
	for _, word := range marks {
		total += bits.OnesCount64(word)
	}
	return total
}

// outside packs the points that are in no box. It marks them in a bitmap first, so that the
// result can be allocated at its exact size.
func (b *boxes) outside(t *par.Task, points []geom.Point) par.Array[geom.Point] {
	const blockWords = 256
	const block = blockWords * wordBits
	bitmap := par.Words.Alloc(t, "marks", par.CeilDiv(len(points), wordBits))
	defer bitmap.Free(t)
	marksOf := func(i int) []uint64 { return bitmap.Unmetered()[i*blockWords : min((i+1)*blockWords, bitmap.Len())] }
	blocks := par.CeilDiv(len(points), block)
	places := par.PrefixSum(t, blocks, block/4, func(_ *par.Task, i int) int {
		b.mark(points[i*block:min((i+1)*block, len(points))], marksOf(i))
		return count(marksOf(i))
	})
	defer places.Free(t)

	kept := par.Points.Alloc(t, "kept", places.Total(t))
	t.Each(blocks, blockWords+8*kept.Len()/blocks, func(t *par.Task, i int) {
		out, from := kept.Unmetered()[places.At(t, i):][:0], points[i*block:]
		for w, word := range marksOf(i) {
			for ; word != 0; word &= word - 1 {
				out = append(out, from[w*wordBits+bits.TrailingZeros64(word)])
			}
		}
	})
	return kept
}
