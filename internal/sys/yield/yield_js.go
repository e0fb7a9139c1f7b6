package yield

import (
	"context"
	"time"
)

// OneThread says that all goroutines take turns on one thread.
const OneThread = true

// turn is how long work runs between pauses.
const turn = 25 * time.Millisecond

const callsPerPoint = 32

var (
	pause   func()
	started = time.Now()
	// resumed is when the last pause ended, counted from started.
	resumed time.Duration
	// paused is the sum of the running goroutine's own pauses, over what it found when it began.
	paused time.Duration
	calls  int
)

// Enable makes [Point] pause by calling wait, which blocks until the page has had its turn. It is off
// until then, because another program may call the library from a callback, which must not block.
func Enable(wait func()) { pause = wait }

// Point marks a place where the caller may be paused. Long work passes one every few milliseconds.
func Point() {
	if pause == nil || time.Since(started)-resumed < turn {
		return
	}
	// Others run and pause meanwhile, and their pauses overlap this one. So each keeps its own sum on its stack.
	mine, since := paused, time.Since(started)
	pause()
	resumed = time.Since(started)
	paused = mine + resumed - since
}

// Often is [Point] for a loop whose rounds are too short to read the clock in each: at most a millisecond.
func Often() {
	calls++
	if calls%callsPerPoint == 0 {
		Point()
	}
}

// Now is a clock for timing the work of one goroutine. It stands still while that is paused at a [Point].
// If the goroutine blocks anywhere else, another's pauses can move it either way.
func Now() time.Time { return time.Now().Add(-paused) }

// Context makes each call of ctx.Err a [Point]: where work can be cancelled, it can be paused.
func Context(ctx context.Context) context.Context { return pausingContext{ctx} }

type pausingContext struct{ context.Context }

func (c pausingContext) Err() error {
	Point()
	return c.Context.Err()
}
