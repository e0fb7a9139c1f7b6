// Package replay draws a moment of a trace as one diagram, and words its step. It reads the trace and nothing else.
// This package holds what all algorithms share, and each [Family] has a package under it.
//
// The views keep no animation state. A step's givens are drawn at once and its outcome
// grows with [Moment.Ease], so a figure is a step at 1 and a question is the same step at 0.
package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/diagram"
)

// MostAtOnce limits how many simultaneous steps are drawn in full.
const MostAtOnce = 64

// Thing is a kind of [Item].
type Thing = diagram.Kind

// The things that can be selected.
const (
	Nothing  = diagram.Nothing
	APoint   = diagram.APoint
	ADivider = diagram.ADivider
	// AnInterval is named by the slot of its left divider.
	AnInterval = diagram.AnInterval
	// ATangent is named by its step.
	ATangent = diagram.ATangent
	ANode    = diagram.ANode
	ABucket  = diagram.ABucket
	ATask    = diagram.ATask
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

// PointName is what a point of the pass in focus is called.
func (m *Moment) PointName(i trace.PointID) string { return m.Name(m.Turn(), i) }

// DrawnSteps are the steps that get a picture. The one in focus is last, so that it lies on top.
func (m *Moment) DrawnSteps() []trace.Step {
	if len(m.Steps) <= 1 {
		return m.Steps
	}
	others := slices.DeleteFunc(slices.Clone(m.Steps[:min(len(m.Steps), MostAtOnce)]), func(s trace.Step) bool { return s == m.Step })
	return append(others, m.Step)
}

// OneNode reports whether all that happens now is in the node in focus. Processors are never taken to keep to one.
func (m *Moment) OneNode() bool {
	return m.Assignment == nil && !slices.ContainsFunc(m.Steps, func(s trace.Step) bool { return m.Owner(s) != m.Here() })
}

// HappensNow reports whether a step is one of those that happen now.
func (m *Moment) HappensNow(s trace.Step) bool {
	_, now := slices.BinarySearch(m.Steps, s)
	return now
}

// Shown is how far a step has appeared: 0 before it, Ease during it and 1 after.
func (m *Moment) Shown(s trace.Step) float64 {
	if m.HappensNow(s) && (m.Assignment == nil || !m.Assignment.Earlier(s)) {
		return m.Ease
	}
	if m.State.Done(s) {
		return 1
	}
	return 0
}

// Deadness is how far point i of the pass in focus has died.
func (m *Moment) Deadness(turn trace.Turn, i trace.PointID) float64 {
	if !m.State.Dead(turn, i) {
		return 0
	}
	return m.Shown(m.State.Point(turn, i).Killed)
}

// EachFinished visits the highest nodes under id that ended before this moment.
func (m *Moment) EachFinished(id trace.NodeID, visit func(trace.NodeID)) {
	for _, child := range m.Node(id).Children {
		switch n := m.Node(child); {
		case m.State.Done(n.Close):
			visit(child)
		case m.State.Done(n.Open):
			m.EachFinished(child, visit)
		}
	}
}

// SelectedPoint is the selection as an index of the pass in focus.
func (m *Moment) SelectedPoint() (trace.PointID, bool) {
	s := m.Selected
	if s.Thing != APoint || s.Point < 0 || int(s.Point) >= len(m.Points) {
		return 0, false
	}
	return m.Source(m.Turn(), m.Source(s.Turn, s.Point)), true
}

// Gist says what the moment is for, in words that need no lesson if the family has such.
func (m *Moment) Gist() string {
	if m.Method.Gist == nil {
		return m.Sentence(m.Step)
	}
	return m.Method.Gist(m)
}
