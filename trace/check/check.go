// Package check holds a trace to the rules of its algorithm.
//
// It shares no code with the algorithms but the exact predicates, so it can check a trace from
// any implementation. It needs only the events that change the state, and judges every other
// that is recorded. An event is held to the geometry and to the events before it, never to
// what hullscope's own run would have done, so the first violation is the first false event.
package check

import (
	"context"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/trace"
)

// Run checks every rule at every step. Its only error is that of ctx.
func Run(ctx context.Context, t *trace.Trace) (*Report, error) {
	passes := t.Node(0).Children
	parts := make([]*checker, len(passes))
	var running sync.WaitGroup
	for i, pass := range passes {
		part := newChecker(ctx, t)
		parts[i] = part
		running.Go(func() {
			n := part.node(pass)
			part.plane = planeOf(t, n.Turn)
			families[t.Algorithm].pass(part, n)
		})
	}
	running.Wait()
	c := newChecker(ctx, t)
	for _, part := range parts {
		c.absorb(part.report)
	}
	c.result()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c.report.seal()
	return c.report, nil
}

// checker judges one pass, or else gathers their reports and judges the result.
type checker struct {
	ctx    context.Context
	t      *trace.Trace
	report *Report
	// plane is the points as the current pass sees them.
	plane plane
	// latest holds the places of each rule's violations in the report.
	latest map[Rule][]int
	// failures counts the false claims, reported or not.
	failures int
	// changed says that someone set a pointer in mid-run.
	changed bool
}

func newChecker(ctx context.Context, t *trace.Trace) *checker {
	report := &Report{
		Rules: Rules(t.Algorithm),
		first: map[Rule]trace.Step{}, judged: map[Rule]trace.Step{}, pending: map[Rule][]stretch{},
	}
	if t.WhatIf.Has(trace.NoWrappers) {
		report.Rules = slices.DeleteFunc(report.Rules, func(r Rule) bool { return r == Wrappers })
	}
	return &checker{ctx: ctx, t: t, report: report, latest: map[Rule][]int{}, changed: t.Changes() != nil}
}

// node is a node under judgement.
type node struct {
	trace.Node
	id trace.NodeID
	// ended is false if the run halted inside the node.
	ended bool
}

func (c *checker) node(id trace.NodeID) node {
	n := c.t.Node(id)
	return node{n, id, n.Close <= c.t.Len()}
}

// work is the node's first step after its last child, which for a leaf is its opening.
func (c *checker) work(n node) trace.Step {
	if len(n.Children) == 0 {
		return n.Open
	}
	return c.t.Node(n.Children[len(n.Children)-1]).Close + 1
}

// result judges the last event.
func (c *checker) result() {
	step := c.t.Len()
	n, broken := c.node(c.t.Owner(step)), c.t.Break()
	switch e := c.t.Event(step).(type) {
	case trace.Hull:
		c.plane = c.t.Points
		c.report.Hull = c.plane.hull()
		c.judge(n, Result, step).sameHull(e.Vertices, c.report.Hull)
	case trace.Halt:
		if broken == nil || e.Reason != broken.Error() {
			c.judge(n, Result, step).fail(say("the run to end with a hull"), say("it halted: %s", e.Reason))
		}
	}
	if broken != nil {
		c.report.noteJudged(Form, 1)
		c.judge(n, Form, step).fail(say("a whole, well-formed trace"), say("it breaks at %s", broken.Error()))
	}
}

// sameHull names a missing or an extra vertex, before it speaks of their order.
func (c claim) sameHull(got, want []trace.PointID) {
	if slices.EqualFunc(got, want, c.plane.same) {
		return
	}
	if i := c.plane.firstNotIn(want, got); i != trace.None {
		c.fail(say("point %v to be in the result, as it is a vertex of the hull", i), say("it is missing"))
		return
	}
	if i := c.plane.firstNotIn(got, want); i != trace.None {
		c.fail(say("only corners of the hull in the result"), say("point %v is there too", i))
		return
	}
	c.samePoints(say("the hull, counter-clockwise from its least point,"), got, want)
}

// item is list[i], or None past either end.
func item[T ~int32](list []T, i int) T {
	if i < 0 || i >= len(list) {
		return trace.None
	}
	return list[i]
}
