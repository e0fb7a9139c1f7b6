// Package budget says how much of a run is recorded, and how much memory the program lets a request take.
package budget

import "math/bits"

// FoldPast is the most points that are traced in full by default.
const FoldPast = 100_000

// Fold is the size up to which the subproblems of a run on n points are single steps by default, or 0.
// listed is the size of the hull if the algorithm merges lists, and otherwise 0: every call that is
// not folded repeats its lists, and those are as long as the hull is.
func Fold(n, listed int) int {
	if n <= FoldPast {
		return 0
	}
	return 1 << bits.Len(uint(max(n/256, listed/8)))
}
