package monotone

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
)

// minSifted is above the paper's leaf size for any input, so its leaves are plain scans.
const minSifted = 64

// sift is the kernel of a large leaf. An upper chain rises and then falls, so each vertex is
// higher than all the points before it or at least as high as all those after it. Finding
// such points takes comparisons alone, and in a scattered leaf they are few. It lists them
// in out, ascending, and returns their number.
func sift(t *par.Task, points Points, lo, hi int, out par.Array[int32]) int {
	origin, step := points.layout()
	input, list := points.input.Unmetered(), out.Unmetered()
	first, last := origin+step*lo, origin+step*(hi-1)
	points.input.Read(t, min(first, last), max(first, last)+1)
	t.Work(hi - lo)
	// A ghost of the previous leaf's last point must not hide anything.
	for lo < hi && lo > 0 && input[origin+step*lo] == input[origin+step*(lo-1)] {
		lo++
	}
	if lo == hi {
		return 0
	}

	rising := rises(input, origin, step, lo, hi, list)
	summit := int(list[rising-1])
	count := rising + falls(input, origin, step, summit, hi, list[rising:])
	slices.Reverse(list[rising:count])
	t.Work(hi - summit)
	out.Write(t, 0, count)
	return count
}

// On a circle it is a coin toss whether a point is on this side, so these two loops do not
// branch. Beside the meter's calls they would spill registers, so they stay out of line.

// rises lists the points from lo up to hi that are higher than all before them.
//
//go:noinline
func rises(input []geom.Point, origin, step, lo, hi int, list []int32) (count int) {
	top := int64(math.MinInt64)
	for i, at := lo, origin+step*lo; i < hi; i, at = i+1, at+step {
		y := int64(step) * ordinal(input[at].Y)
		list[count] = int32(i)
		count, top = count+par.Count(y > top), max(top, y)
	}
	return count
}

// falls lists, backwards, those after the summit that are as high as all after them.
//
//go:noinline
func falls(input []geom.Point, origin, step, summit, hi int, list []int32) (count int) {
	top := int64(math.MinInt64)
	for i, at := hi-1, origin+step*(hi-1); i > summit; i, at = i-1, at-step {
		y := int64(step) * ordinal(input[at].Y)
		list[count] = int32(i)
		count, top = count+par.Count(y >= top), max(top, y)
	}
	return count
}

// ordinal maps floats to integers in the same order, and both zeros to 0.
func ordinal(x float64) int64 {
	bits := int64(math.Float64bits(x))
	sign := bits >> 63
	return (bits&math.MaxInt64 ^ sign) - sign
}

// pushTurning is the scan's fast path on a long chain. It pushes the listed points after the
// first two of the stack while each surely turns right, and returns their number. It calls
// nothing, so the top of the stack stays in registers. No ghost passes: sift lists one only
// beside its twin, with which it makes no turn.
func pushTurning(input []geom.Point, origin, step int, stack, list []int32) int {
	a, b := input[origin+step*int(stack[0])], input[origin+step*int(stack[1])]
	for k, i := range list {
		p := input[origin+step*int(i)]
		if !SurelyRight(a, b, p) {
			return k
		}
		stack[2+k], a, b = i, b, p
	}
	return len(list)
}
