// Package replay draws a moment of a trace: the plane, the memory strip, the recursion
// tree and the sentence. It reads the trace and nothing else, and is part of the app.
//
// The views keep no animation state. A step's givens are drawn at once and its outcome
// grows with [Moment.Ease], so a figure is a step at 1 and a question is the same step at 0.
package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// mostAtOnce limits how many simultaneous steps are drawn in full.
const mostAtOnce = 64

// Run is a trace and what the views have worked out about it.
type Run struct {
	*trace.Trace
	chains map[trace.NodeID][]trace.PointID
	shots  map[framing]Shot
	cloud  cloud
	// Partitions are the steps at which Algorithm 2 takes a sample, in order.
	Partitions []trace.Step
	// Kinds are those of the events that occur.
	Kinds []trace.Kind
	Code  []Line
}

// NewRun prepares a trace for drawing.
func NewRun(t *trace.Trace) *Run {
	r := &Run{Trace: t, Code: pseudocode(t.Algorithm), chains: map[trace.NodeID][]trace.PointID{}, shots: map[framing]Shot{}}
	for s := trace.Step(1); s <= t.Len(); s++ {
		if _, ok := t.Event(s).(trace.Sample); ok {
			r.Partitions = append(r.Partitions, s)
		}
		if kind := t.Event(s).Kind(); !slices.Contains(r.Kinds, kind) {
			r.Kinds = append(r.Kinds, kind)
		}
	}
	slices.Sort(r.Kinds)
	return r
}

// Chain is the result of a node, left to right. It is empty if the node never ends.
func (r *Run) Chain(id trace.NodeID) []trace.PointID {
	n := r.Node(id)
	switch e := r.Event(n.Close).(type) {
	case trace.Pack:
		return e.Chain
	case trace.Return:
		return e.Out.Heads
	case trace.Trim:
		return e.Kept.Heads
	case trace.Join:
		chain, known := r.chains[id]
		if !known {
			chain = live(r.At(n.Close), n.Turn, n.Lo, n.Hi)
			r.chains[id] = chain
		}
		return chain
	}
	return nil
}

func live(s trace.State, turn trace.Turn, lo, hi trace.PointID) (ids []trace.PointID) {
	for i := lo; i < hi; i++ {
		if !s.Dead(turn, i) {
			ids = append(ids, i)
		}
	}
	return ids
}

// Hulls are the chains that the tangent events at a step number from 0.
func (r *Run) Hulls(step trace.Step) (hulls [][]trace.PointID) {
	id := r.Owner(step)
	if e, _, ok := Latest[trace.Chains](r.Trace, id, step); ok {
		for _, l := range e.Lists {
			hulls = append(hulls, l.Heads)
		}
	}
	if !r.Algorithm.MergesLists() {
		for _, child := range r.Node(id).Children {
			if chain := r.Chain(child); len(chain) > 0 {
				hulls = append(hulls, chain)
			}
		}
	}
	return hulls
}

// Latest finds a node's last event of type E up to a step.
func Latest[E trace.Event](t *trace.Trace, id trace.NodeID, upTo trace.Step) (E, trace.Step, bool) {
	steps := t.Node(id).Steps
	end, _ := slices.BinarySearch(steps, upTo+1)
	for _, s := range slices.Backward(steps[:end]) {
		if e, ok := t.Event(s).(E); ok {
			return e, s, true
		}
	}
	var none E
	return none, 0, false
}

// PassOf is the pass that a node belongs to, or the root.
func (r *Run) PassOf(id trace.NodeID) trace.NodeID {
	for r.Node(id).Depth > 1 {
		id = r.Node(id).Parent
	}
	return id
}

// Partition is the nearest call at or above a node that splits its lists into buckets.
func (r *Run) Partition(id trace.NodeID) (trace.NodeID, bool) {
	for ; id > 0; id = r.Node(id).Parent {
		if r.partitions(id) {
			return id, true
		}
	}
	return 0, false
}

func (r *Run) partitions(id trace.NodeID) bool {
	_, found := slices.BinarySearch(r.Partitions, r.Node(id).Open+1)
	return found && id > 0
}

// Thing is a kind of [Item].
type Thing uint8

// The things that can be selected.
const (
	Nothing Thing = iota
	APoint
	ADivider
	// AnInterval is named by the slot of its left divider.
	AnInterval
	// ATangent is named by its step.
	ATangent
	ANode
	ABucket
)

// Item is something in a view that can be clicked. Only the fields that name its Thing are set.
type Item struct {
	Thing  Thing
	Turn   trace.Turn
	Point  trace.PointID
	Slot   trace.Slot
	Step   trace.Step
	Node   trace.NodeID
	Bucket int32
}

// PointItem names a point of a pass.
func PointItem(turn trace.Turn, i trace.PointID) Item {
	return Item{Thing: APoint, Turn: turn, Point: i}
}

// DividerItem names a divider of a pass.
func DividerItem(turn trace.Turn, slot trace.Slot) Item {
	return Item{Thing: ADivider, Turn: turn, Slot: slot}
}

// Spotlight picks out points and dividers of the current pass: a rule's subjects, or a violation's witnesses.
type Spotlight struct {
	Points []trace.PointID
	Slots  []trace.Slot
	// Lines join pairs of points.
	Lines []trace.Range
	// Wrappers asks for every divider's Wrapper arrow, and Parents for the parents of the Points.
	Wrappers, Parents bool
	Broken            bool
}

// Moment is what to draw.
type Moment struct {
	*Run
	State trace.State
	// Step is in focus, and Steps are all that happen with it.
	Step  trace.Step
	Steps []trace.Step
	// Ease is how much of the steps' outcome shows, from 0 to 1.
	Ease      float64
	Selected  Item
	Spotlight Spotlight
}

// Here is the node in focus.
func (m *Moment) Here() trace.NodeID { return m.Owner(m.Step) }

// Turn is that of the pass in focus.
func (m *Moment) Turn() trace.Turn { return m.Node(m.Here()).Turn }

func (m *Moment) drawnSteps() []trace.Step { return m.Steps[:min(len(m.Steps), mostAtOnce)] }

// shown is how far a step has appeared: 0 before it, Ease during it and 1 after.
func (m *Moment) shown(s trace.Step) float64 {
	if _, now := slices.BinarySearch(m.Steps, s); now {
		return m.Ease
	}
	if m.State.Done(s) {
		return 1
	}
	return 0
}

// deadness is how far point i of the pass in focus has died.
func (m *Moment) deadness(turn trace.Turn, i trace.PointID) float64 {
	if !m.State.Dead(turn, i) {
		return 0
	}
	return m.shown(m.State.Point(turn, i).Killed)
}

// finished visits the highest nodes under id that ended before this moment.
func (m *Moment) finished(id trace.NodeID, visit func(trace.NodeID)) {
	for _, child := range m.Node(id).Children {
		switch n := m.Node(child); {
		case m.State.Done(n.Close):
			visit(child)
		case m.State.Done(n.Open):
			m.finished(child, visit)
		}
	}
}

// selectedPoint is the selection as an index of the pass in focus.
func (m *Moment) selectedPoint() (trace.PointID, bool) {
	s := m.Selected
	if s.Thing != APoint || s.Point < 0 || int(s.Point) >= len(m.Points) {
		return 0, false
	}
	return m.Source(m.Turn(), m.Source(s.Turn, s.Point)), true
}
