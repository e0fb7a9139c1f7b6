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
	// ATask is one of several steps that happen together.
	ATask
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
	Lines  []trace.Range
	Reason Reason
	// Wrappers asks for every divider's Wrapper arrow, and Parents for the parents of the Points.
	Wrappers, Parents bool
	Broken            bool
	// Name, if it is set, is what the legend calls the Points.
	Name string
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
	// Wrong says that the run's result is known not to be the hull.
	Wrong bool
	// TrueHull is the checker's, in the form of [Run.Vertices].
	TrueHull []trace.PointID
	// Assignment is nil unless the run is replayed on processors.
	Assignment Assignment
}

// Here is the node in focus.
func (m *Moment) Here() trace.NodeID { return m.Owner(m.Step) }

// Turn is that of the pass in focus.
func (m *Moment) Turn() trace.Turn { return m.Node(m.Here()).Turn }

func (m *Moment) name(i trace.PointID) string { return m.Name(m.Turn(), i) }

// drawnSteps are the steps that get a picture. The one in focus is last, so that it lies on top.
func (m *Moment) drawnSteps() []trace.Step {
	if len(m.Steps) <= 1 {
		return m.Steps
	}
	others := slices.DeleteFunc(slices.Clone(m.Steps[:min(len(m.Steps), mostAtOnce)]), func(s trace.Step) bool { return s == m.Step })
	return append(others, m.Step)
}

// oneNode reports whether all that happens now is in the node in focus. Processors are never taken to keep to one.
func (m *Moment) oneNode() bool {
	return m.Assignment == nil && !slices.ContainsFunc(m.Steps, func(s trace.Step) bool { return m.Owner(s) != m.Here() })
}

// NeedsMemory reports whether the step in focus is about the memory more than the plane.
func (m *Moment) NeedsMemory() bool {
	return (m.Spotlight.Broken && len(m.Spotlight.Slots) > 0) || (m.Method.needsMemory != nil && m.Method.needsMemory(m.Event(m.Step)))
}

func (m *Moment) happensNow(s trace.Step) bool {
	_, now := slices.BinarySearch(m.Steps, s)
	return now
}

// shown is how far a step has appeared: 0 before it, Ease during it and 1 after.
func (m *Moment) shown(s trace.Step) float64 {
	if m.happensNow(s) && (m.Assignment == nil || !m.Assignment.Earlier(s)) {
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
