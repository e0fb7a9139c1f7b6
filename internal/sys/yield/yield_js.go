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
	// resumed is when the last pause ended, counted from started, and paused is the sum of all pauses.
	resumed, paused time.Duration
	waiting, calls  int
	waitingSince    time.Duration
)

// Enable makes [Point] pause by calling wait, which blocks until the page has had its turn. It is off
// until then, because another program may call the library from a callback, which must not block.
func Enable(wait func()) { pause = wait }

// Point marks a place where the caller may be paused. Long work passes one every few milliseconds.
func Point() {
	if pause == nil || time.Since(started)-resumed < turn {
		return
	}
	if waiting == 0 {
		waitingSince = time.Since(started)
	}
	waiting++
	pause()
	waiting--
	resumed = time.Since(started)
	paused += resumed - waitingSince
	waitingSince = resumed
}

// Often is [Point] for a loop whose rounds are too short to read the clock in each: at most a millisecond.
func Often() {
	calls++
	if calls%callsPerPoint == 0 {
		Point()
	}
}

// Now is a clock for timing work. It stands still during pauses.
func Now() time.Time { return time.Now().Add(-paused) }

// Context makes each call of ctx.Err a [Point]: where work can be cancelled, it can be paused.
func Context(ctx context.Context) context.Context { return pausingContext{ctx} }

type pausingContext struct{ context.Context }

func (c pausingContext) Err() error {
	Point()
	return c.Context.Err()
}
