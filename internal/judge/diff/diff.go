// Package diff finds the first step at which two runs on the same points part.
//
// It walks the two fork-join trees together. Within a node, events are broken into facts, each
// about one subject: a point, a slot, a pair of hulls. Only facts about the same subject have an
// order, so parallel work may be written out in any sequence, and a run of marks cut anywhere.
package diff

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Result is the outcome of [Compare].
type Result struct {
	// Parted says that the runs differ. If not, A, B and Fields are empty.
	Parted bool
	A, B   Side
	// Fields are those that differ, where both runs have an event of one kind.
	Fields []Field
	// Skipped are the kinds of event that were not compared: the optional ones that only one
	// trace records, and those that the caller named.
	Skipped []trace.Kind
	// SkippedPasses are the passes that only one trace records.
	SkippedPasses []trace.Turn
}

// Side is what one run did where the two part.
type Side struct {
	Step trace.Step
	// Turn is the pass that Points and Slots belong to.
	Turn trace.Turn
	// Omits says that this run has nothing to match the other's event. Step is then where it goes on without it.
	Omits bool
	// Points and Slots are the ones to light: those that the difference is about, and this run's own values.
	Points []trace.PointID
	Slots  []trace.Slot
}

// Field is one differing value, as the trace files spell it. Of two lists it is the first place that differs.
type Field struct{ Name, A, B string }

// ErrOtherPoints is the error for runs that cannot be compared.
var ErrOtherPoints = errors.New("the two runs are not on the same points")

// Compare finds where two runs first part, leaving out events of the kinds in skip.
func Compare(ctx context.Context, a, b *trace.Trace, skip ...trace.Kind) (Result, error) {
	c := comparison{ctx: ctx, runs: [2]run{{Trace: a}, {Trace: b}}}
	c.sameOrder = slices.Equal(a.Points, b.Points)
	if !c.sameOrder && !SamePoints(a.Points, b.Points) {
		return Result{}, ErrOtherPoints
	}
	c.survey(skip)
	c.nodes([2]trace.NodeID{})
	return c.result, ctx.Err()
}

// SamePoints reports whether two lists have the same points, in any order.
func SamePoints(a, b []geom.Point) bool { return slices.Equal(sorted(a), sorted(b)) }

func sorted(points []geom.Point) []geom.Point {
	return slices.SortedFunc(slices.Values(points), geom.Compare)
}

type comparison struct {
	ctx       context.Context
	runs      [2]run
	sameOrder bool
	// withPaths says that both traces give their probes' paths.
	withPaths bool
	result    Result
}

// Optional lists the kinds of event that a trace may leave out, and that [Compare] may skip.
func Optional() []trace.Kind {
	return []trace.Kind{
		"sort", "subhulls", "follow", "probe", "tangent", "survive", "order",
		"base", "runs", "gather", "sample", "rank", "chains", "splice", "cut", "boundary", "relink",
	}
}

// survey settles what both traces record.
func (c *comparison) survey(skip []trace.Kind) {
	a, b := &c.runs[0], &c.runs[1]
	a.survey()
	b.survey()
	c.withPaths = a.hasPaths && b.hasPaths
	for _, kind := range Optional() {
		// Between two algorithms a missing kind is a real difference, unless it is the sort of the input.
		unrecorded := (a.Algorithm == b.Algorithm || kind == "sort") && a.kinds[kind] != b.kinds[kind]
		if unrecorded || slices.Contains(skip, kind) {
			c.result.Skipped = append(c.result.Skipped, kind)
		}
	}
}

// nodes compares two subtrees, and reports whether to go on.
func (c *comparison) nodes(ids [2]trace.NodeID) bool {
	a, b := c.runs[0].Node(ids[0]), c.runs[1].Node(ids[1])
	nodes := [2]trace.Node{a, b}
	if c.ctx.Err() != nil || (ids[0] != 0 && !c.steps(a.Open, b.Open)) {
		return false
	}
	if !c.runs[0].folded(a) && !c.runs[1].folded(b) && !c.inside(nodes) {
		return false
	}
	return c.steps(c.runs[0].last(a), c.runs[1].last(b)) && a.Close <= c.runs[0].Len()
}

// inside compares what comes between the opening and the closing of two nodes.
func (c *comparison) inside(nodes [2]trace.Node) bool {
	var before, after [2]stretch
	for side, n := range nodes {
		before[side], after[side] = c.runs[side].stretches(n)
	}
	if !c.stretches(nodes, before) {
		return false
	}
	children := c.children(nodes)
	for i := range max(len(children[0]), len(children[1])) {
		if i < min(len(children[0]), len(children[1])) {
			if !c.nodes([2]trace.NodeID{children[0][i], children[1][i]}) {
				return false
			}
			continue
		}
		var next [2]trace.Step
		for side, ids := range children {
			switch r := c.runs[side]; {
			case i < len(ids):
				next[side] = r.Node(ids[i]).Open
			case nodes[side].Close > r.Len():
				next[side] = r.Len()
			default:
				next[side] = after[side].start()
			}
		}
		return c.steps(next[0], next[1])
	}
	return c.stretches(nodes, after)
}

// children lines up the children of two nodes: passes by turn, and buckets by index. An empty bucket need have no node.
func (c *comparison) children(nodes [2]trace.Node) (children [2][]trace.NodeID) {
	for side, n := range nodes {
		r, other := c.runs[side], c.runs[1-side]
		children[side] = slices.DeleteFunc(slices.Clone(n.Children), r.isEmptyBucket)
		if n.Depth == 0 {
			children[side] = slices.DeleteFunc(children[side], func(id trace.NodeID) bool {
				turn := r.Node(id).Turn
				lone := !other.passes[turn] && !other.kinds["halt"]
				if lone {
					c.result.SkippedPasses = append(c.result.SkippedPasses, turn)
				}
				return lone
			})
		}
		slices.SortStableFunc(children[side], func(x, y trace.NodeID) int { return cmp.Compare(r.rank(x, other), r.rank(y, other)) })
	}
	return children
}

// spelledLike gives a call on a range of points as a list for each, if the other event is a call that has lists.
func spelledLike(event, other trace.Event) trace.Event {
	call, isCall := event.(trace.Call)
	model, _ := other.(trace.Call)
	if !isCall || len(call.Lists) > 0 || len(model.Lists) == 0 {
		return event
	}
	for id := call.Lo; id < call.Hi; id++ {
		call.Lists = append(call.Lists, trace.List{Tail: trace.None, Heads: []trace.PointID{id}})
	}
	return call
}

// steps compares two events that stand in the same place, and reports whether they agree.
func (c *comparison) steps(a, b trace.Step) bool {
	if c.sameEvents(a, b) {
		return true
	}
	first, second := c.runs[0].Event(a), c.runs[1].Event(b)
	x, y := c.fact(0, a, spelledLike(first, second)), c.fact(1, b, spelledLike(second, first))
	if x.agrees(y) {
		return true
	}
	c.part([2]fact{x, y})
	return false
}
