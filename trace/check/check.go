// Package check holds a trace to the rules of its algorithm.
//
// It judges the replayed state, and shares no code with the algorithms but the exact
// predicates. So it can check a trace from any implementation, and needs only the events
// that change the state; tangents and probes are judged where they are recorded.
package check

import (
	"context"
	"sync"

	"github.com/hullscope/hullscope/trace"
)

// Run checks every rule at every step. Its only error is that of ctx.
func Run(ctx context.Context, t *trace.Trace) (*Report, error) {
	passes := t.Node(0).Children
	parts := make([]*checker, len(passes))
	var running sync.WaitGroup
	for i, pass := range passes {
		parts[i] = newChecker(ctx, t)
		running.Go(func() { parts[i].pass(parts[i].node(pass)) })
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
	// heads and links are scratch space that each call of Algorithm 2 reuses.
	heads []trace.PointID
	links []link
}

func newChecker(ctx context.Context, t *trace.Trace) *checker {
	report := &Report{Rules: Rules(t.Algorithm), first: map[Rule]trace.Step{}, pending: map[Rule][]stretch{}}
	return &checker{ctx: ctx, t: t, report: report, latest: map[Rule][]int{}}
}

// node is a node under judgement. Children are judged before their parent.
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

func (c *checker) pass(n node) {
	c.plane = planeOf(c.t, n.Turn)
	var want []trace.PointID
	if c.t.Algorithm.MergesLists() {
		for _, call := range n.Children {
			c.merge(c.node(call), 0)
		}
		want = c.plane.quarterHull(indices(n.Lo, n.Hi))
	} else {
		p := presorted{checker: c, marked: make([]trace.Step, len(c.plane)), trees: hullTrees{checker: c}}
		for _, fork := range n.Children {
			p.fork(c.node(fork))
		}
		want = c.plane.upperHull(c.plane.firsts(n.Lo, n.Hi))
		if n.ended {
			p.survivors(n, want) // in case the forks left some points out
		}
	}
	if pack, ok := c.t.Event(n.Close).(trace.Pack); ok {
		c.compare(n, Result, "the chain", pack.Chain, want)
	}
}

func (c *checker) result() {
	root := c.node(0)
	if err := c.t.Break(); err != nil {
		c.add(c.node(c.t.Owner(root.Close)), finding{rule: Form, step: root.Close, words: func() (phrase, phrase) {
			return say("a whole, well-formed trace"), say("it breaks at %v", err.Error())
		}})
	}
	switch e := c.t.Event(root.Close).(type) {
	case trace.Hull:
		c.plane = c.t.Points
		c.compare(root, Result, "the hull", e.Vertices, c.plane.hull())
	case trace.Halt:
		c.add(c.node(c.t.Owner(root.Close)), finding{rule: Result, step: root.Close, words: func() (phrase, phrase) {
			return say("the run to end with a hull"), say("it halted: %v", e.Reason)
		}})
	}
}

// compare holds the list that a node ends with to the true one, by coordinates.
func (c *checker) compare(n node, rule Rule, what string, got, want []trace.PointID) {
	at := 0
	for at < min(len(got), len(want)) && c.plane[got[at]] == c.plane[want[at]] {
		at++
	}
	if at == len(got) && at == len(want) {
		return
	}
	has, needs := item(got, at), item(want, at)
	c.add(n, finding{rule, n.Close, []trace.PointID{has, item(want, at-1), needs}, nil, func() (phrase, phrase) {
		return say("%v to have %v at place %v of %v", what, point(needs), at, len(want)),
			say("it has %v there, and %v in all", point(has), len(got))
	}})
}

// item is list[i], or None past either end.
func item[T ~int32](list []T, i int) T {
	if i < 0 || i >= len(list) {
		return trace.None
	}
	return list[i]
}
