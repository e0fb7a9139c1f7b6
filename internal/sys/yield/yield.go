//go:build !js

package yield

import (
	"context"
	"time"
)

// OneThread says that all goroutines take turns on one thread.
const OneThread = false

// Point marks a place where the caller may be paused. Long work passes one every few milliseconds.
func Point() {}

// Often is [Point] for a loop whose rounds are too short to read the clock in each: at most a millisecond.
func Often() {}

// Now is a clock for timing work. It stands still during pauses.
func Now() time.Time { return time.Now() }

// Context makes each call of ctx.Err a [Point]: where work can be cancelled, it can be paused.
func Context(ctx context.Context) context.Context { return ctx }
