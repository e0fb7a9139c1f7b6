package trace

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/yield"
)

const (
	// maxDepth is far above the depth of any even recursion, which is at most log2 n.
	maxDepth = 64
	// maxWrites bounds how often a trace may mark one point or wrap one divider, on average.
	// A sound run marks a point once and wraps a divider once a level.
	maxWrites = 64
)

// EventError is an event that makes no sense where it stands.
type EventError struct {
	Step Step
	Kind Kind
	Err  error
}

func (e *EventError) Error() string { return fmt.Sprintf("step %d (%s): %v", e.Step, e.Kind, e.Err) }
func (e *EventError) Unwrap() error { return e.Err }

// New indexes a run. It checks form only: nesting, and that every index refers to
// something. Whether the run was right is for package check to say.
// An error about one event is an [*EventError].
func New(h Header, events []Event) (*Trace, error) {
	if err := h.validate(); err != nil {
		return nil, err
	}
	n := len(h.Points)
	t := &Trace{Header: h, events: events, owners: make([]NodeID, len(events))}
	t.nodes = append(make([]Node, 0, countNodes(events)), Node{Parent: None, Close: t.Len(), Hi: PointID(n), Size: n})
	b := builder{Trace: t, open: []frame{{}}}
	for i, e := range events {
		yield.Every(i)
		if e == nil {
			return nil, fmt.Errorf("step %d has no event", i+1)
		}
		b.step, b.owner = Step(i+1), b.top().id
		if b.ended {
			b.failf("it comes after the end of the run")
		} else {
			e.index(&b)
		}
		if b.err != nil {
			return nil, &EventError{b.step, e.Kind(), b.err}
		}
		t.owners[i] = b.owner
		t.nodes[b.owner].Steps = append(t.nodes[b.owner].Steps, b.step)
	}
	if !b.ended {
		return nil, errors.New("the run ends with neither a hull nor a halt event")
	}
	for id := len(t.nodes) - 1; id > 0; id-- {
		parent := &t.nodes[t.nodes[id].Parent]
		parent.Level = max(parent.Level, t.nodes[id].Level+1)
	}
	return t, nil
}

// countNodes lets the largest table of a trace be allocated once.
func countNodes(events []Event) int {
	count := 1
	for _, e := range events {
		switch e.(type) {
		case Pass, Fork, Call, Bucket, Outside:
			count++
		}
	}
	return count
}

func (h Header) validate() error {
	if !slices.Contains(Algorithms(), h.Algorithm) {
		return fmt.Errorf("unknown algorithm %q", h.Algorithm)
	}
	if min(h.Leaf, h.Fanout, h.Base, h.Fold) < 0 {
		return errors.New("leaf, fanout, base and fold cannot be negative")
	}
	if foreign := h.WhatIf &^ h.WhatIf.Of(h.Algorithm); foreign != 0 {
		return fmt.Errorf("the what-if %s changes no step of %s", foreign, h.Algorithm)
	}
	if err := h.Split.Validate(); err != nil {
		return err
	}
	sorted := h.Algorithm.needsOrder()
	if sorted && h.Leaf == 0 && len(h.Points) > 0 {
		return fmt.Errorf("%s needs a leaf size", h.Algorithm)
	}
	for i, p := range h.Points {
		yield.Every(i)
		if !p.Finite() {
			return fmt.Errorf("point %d is not finite", i)
		}
		if sorted && i > 0 && geom.Less(p, h.Points[i-1]) {
			return fmt.Errorf("point %d comes before point %d in (x, y) order, but %s needs sorted points", i, i-1, h.Algorithm)
		}
	}
	return h.validateNames()
}

// builder is the state of [New]. Its first error sticks.
type builder struct {
	*Trace
	step   Step
	owner  NodeID
	open   []frame
	passed [4]bool
	ended  bool
	err    error
}

// frame is what the builder knows about an open node.
type frame struct {
	id NodeID
	// next is where the next child's range must start.
	next PointID
	// hulls is how many hulls the tangent events may name.
	hulls int
	// buckets is how many the pivots make, and fills how many have been filled.
	buckets, fills int
	// scanned and merging say that the node has shown itself a leaf or a merge.
	scanned, merging bool
	// swept says that the node has had its Scan or Compact.
	swept bool
}

func (b *builder) top() *frame { return &b.open[len(b.open)-1] }
func (b *builder) node() *Node { return &b.nodes[b.top().id] }

func (b *builder) history() *history { return &b.passes[b.node().Turn] }

func (b *builder) failf(format string, args ...any) {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
}

// inside checks that the innermost open node was opened by one of the given kinds.
func (b *builder) inside(openers ...Kind) bool {
	if opener := b.Event(b.node().Open); opener == nil || !slices.Contains(openers, opener.Kind()) {
		b.failf("it must be directly inside a %s", openers[0])
	}
	return b.err == nil
}

func (b *builder) atRoot() bool {
	if len(b.open) > 1 {
		b.failf("the %s of step %d is still open", b.Event(b.node().Open).Kind(), b.node().Open)
	}
	return b.err == nil
}

// points checks that each id is a point.
func (b *builder) points(ids ...PointID) bool {
	for _, id := range ids {
		if id < 0 || int(id) >= len(b.Points) {
			b.failf("point %d is out of range: there are %d points", id, len(b.Points))
		}
	}
	return b.err == nil
}

// optional checks that each id is a point or None.
func (b *builder) optional(ids ...PointID) {
	for _, id := range ids {
		if id != None {
			b.points(id)
		}
	}
}

// push opens a child of the current node, which then owns the event.
func (b *builder) push(n Node) {
	limit := maxDepth
	if b.Algorithm == Quickhull {
		limit = maxQuickhullDepth
	}
	if len(b.open) > limit {
		b.failf("nodes nest more than %d deep", limit)
	}
	if b.err != nil {
		return
	}
	b.owner = NodeID(len(b.nodes))
	n.Parent, n.Depth = b.top().id, len(b.open)
	n.Open, n.Close = b.step, b.Len()+1
	b.node().Children = append(b.node().Children, b.owner)
	b.nodes = append(b.nodes, n)
	b.open = append(b.open, frame{id: b.owner, next: n.Lo})
}

func (b *builder) pop() {
	b.node().Close = b.step
	b.open = b.open[:len(b.open)-1]
}

func (Sort) index(b *builder) { b.atRoot() }

func (e Pass) index(b *builder) {
	lists := b.Algorithm.MergesLists()
	switch {
	case !b.atRoot():
	case e.Turn < 0 || e.Turn > 3 || (!lists && e.Turn%2 == 1) || (b.Algorithm.goesRound() && e.Turn != 0):
		b.failf("%s has no pass with turn %d", b.Algorithm, e.Turn)
	case b.passed[e.Turn]:
		b.failf("there has already been a pass with turn %d", e.Turn)
	default:
		b.passed[e.Turn] = true
		if !lists {
			b.passes[e.Turn].points = make([]pointHistory, len(b.Points))
		}
		b.push(Node{Turn: e.Turn, Hi: PointID(len(b.Points)), Size: len(b.Points)})
	}
}

func (e Pack) index(b *builder) {
	if b.inside("pass") && b.points(e.Chain...) {
		b.pop()
	}
}

func (e Hull) index(b *builder) { b.ended = b.atRoot() && b.points(e.Vertices...) }
func (Halt) index(b *builder)   { b.ended = true }
