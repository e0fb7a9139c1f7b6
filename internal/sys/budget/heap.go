package budget

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
)

// Enforce has garbage collected before it doubles a heap that is near the limit, unless GOMEMLIMIT has a say.
func Enforce() {
	if debug.SetMemoryLimit(-1) == math.MaxInt64 {
		debug.SetMemoryLimit(limit() * 4 / 3)
	}
}

// Relax undoes [Enforce] while something is timed, which extra collections would slow.
func Relax() (restore func()) {
	was := debug.SetMemoryLimit(math.MaxInt64)
	return func() { debug.SetMemoryLimit(was) }
}

// Crowded reports whether so much is in use that results should not be kept merely in case they are wanted again.
func Crowded() bool {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int64(live[0].Value.Uint64()) > limit()/4
}
