// Package yield lets long work share a browser's one thread with the page. WebAssembly has no
// pre-emption, so until the work pauses nothing is drawn and no Cancel button is heard.
// Anywhere else the package does nothing, and costs nothing.
package yield

import "slices"

// SortFunc is [slices.SortFunc] for a slice that may be long.
func SortFunc[T any](all []T, compare func(a, b T) int) { slices.SortFunc(all, pausing(compare)) }

// SortStableFunc is the same for [slices.SortStableFunc].
func SortStableFunc[T any](all []T, compare func(a, b T) int) {
	slices.SortStableFunc(all, pausing(compare))
}

func pausing[T any](compare func(a, b T) int) func(a, b T) int {
	if !OneThread {
		return compare
	}
	calls := 0
	return func(a, b T) int {
		calls++
		Every(calls)
		return compare(a, b)
	}
}

// Every is [Point] for round i of a loop whose rounds take at most a few microseconds.
func Every[T ~int | ~int32](i T) {
	const rounds = 1 << 10
	if OneThread && i%rounds == 0 {
		Point()
	}
}
