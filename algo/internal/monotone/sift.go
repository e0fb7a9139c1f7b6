package monotone

import (
	"math"
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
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
	sign := float64(step)

	rising, top := 0, math.Inf(-1)
	for i, at := lo, origin+step*lo; i < hi; i, at = i+1, at+step {
		if y := sign * input[at].Y; y > top {
			top, list[rising] = y, int32(i)
			rising++
		}
	}
	count, summit := rising, int(list[rising-1])
	top = math.Inf(-1)
	for i, at := hi-1, last; i > summit; i, at = i-1, at-step {
		if y := sign * input[at].Y; y >= top {
			top, list[count] = y, int32(i)
			count++
		}
	}
	slices.Reverse(list[rising:count])
	t.Work(hi - summit)
	out.Write(t, 0, count)
	return count
}
