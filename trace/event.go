// Package trace records what a hull algorithm did and replays it.
//
// A trace is a fork-join tree written out depth-first. Some events open a node and
// others close it; all the rest belong to the innermost open node. Siblings with no
// event of their parent between them ran in parallel.
//
// Use [Recorder] to collect events, [New] to validate and index them, [Trace.At] to
// see the state after any step, and [Player] to move through them.
package trace

type (
	// Step numbers the events from 1 in depth-first order. Step 0 is the state before any.
	Step int32
	// NodeID numbers the nodes in the order they open. The root, which is the whole run, is 0.
	NodeID int32
	// PointID is an index into [Header.Points]. The lower pass of Algorithm 1 works on
	// those points reversed and negated, and its indices are into that array: see [Trace.Point].
	PointID int32
	// Slot is an index into the divider array D of one pass.
	Slot int32
	// Turn is the number of counter-clockwise quarter turns that a pass gives the points.
	Turn int8
)

// None is the nil of [PointID], [Slot] and [NodeID].
const None = -1

// The two passes of Algorithm 1. Algorithm 2 makes four, with turns 0 to 3.
const (
	Upper Turn = 0
	Lower Turn = 2
)

// Event is one step of a run. The struct types of this package are its only
// implementations, and are always held by value.
type Event interface {
	Kind() Kind
	// index checks the event against the trace so far and adds its effects.
	index(b *builder)
}

// Range is the points First to Last, both included.
type Range struct {
	First PointID `json:"first"`
	Last  PointID `json:"last"`
}

// Sort says that the input had to be sorted. The header holds the result.
type Sort struct{}

// Pass opens the computation of one chain, on the points turned by Turn.
type Pass struct {
	Turn Turn `json:"turn"`
}

// Pack closes a pass with its chain, left to right.
type Pack struct {
	Chain []PointID `json:"chain"`
}

// Hull ends a run with its result: indices into [Header.Points], counter-clockwise
// from the least point.
type Hull struct {
	Vertices []PointID `json:"vertices"`
}

// Halt ends a run that could not go on, leaving its nodes open.
type Halt struct {
	Reason string `json:"reason"`
}
