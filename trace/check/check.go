// Package check holds a trace to the rules of its algorithm.
//
// It judges the replayed state, and shares no code with the algorithms but the exact
// predicates. So it can check a trace from any implementation, and needs only the events
// that change the state; tangents and probes are judged where they are recorded.
package check

import (
	"context"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// maxPerRule keeps the report on a thoroughly broken run small.
const maxPerRule = 100

// Run checks every rule at every step. Its only error is that of ctx.
func Run(ctx context.Context, t *trace.Trace) (*Report, error) {
	c := &checker{ctx: ctx, t: t, latest: map[Rule][]int{}, report: &Report{
		Rules: Rules(t.Algorithm), first: map[Rule]trace.Step{}, pending: map[Rule][]stretch{},
	}}
	for _, pass := range t.Node(0).Children {
		c.pass(c.node(pass))
	}
	c.result()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	c.report.seal()
	return c.report, nil
}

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

// pend notes that a rule is being restored from one step until another.
func (c *checker) pend(rule Rule, from, to trace.Step) {
	if from >= to {
		return
	}
	all := c.report.pending[rule]
	if last := len(all) - 1; last >= 0 && all[last].from <= from && from <= all[last].to {
		all[last].to = max(all[last].to, to)
		return
	}
	c.report.pending[rule] = append(all, stretch{from, to})
}

// finding is a violation whose words are not yet written, since most are dropped as echoes.
type finding struct {
	rule   Rule
	step   trace.Step
	points []trace.PointID
	slots  []trace.Slot
	words  func() (expected, actual string)
}

// add keeps the earliest finding of each rule in a node's whole subtree.
func (c *checker) add(n node, f finding) {
	r, places := c.report, c.latest[f.rule]
	place := len(r.Violations)
	if len(places) > 0 {
		last := places[len(places)-1]
		if old := r.Violations[last]; old.Node == n.id && f.step < old.Step {
			place = last
		} else if old.Node >= n.id || len(places) == maxPerRule {
			return
		}
	}
	if place == len(r.Violations) {
		r.Violations, c.latest[f.rule] = append(r.Violations, Violation{}), append(places, place)
	}
	v := Violation{Rule: f.rule, Step: f.step, Node: n.id, Turn: n.Turn, Points: distinct(f.points), Slots: distinct(f.slots)}
	v.Expected, v.Actual = f.words()
	r.Violations[place] = v
}

// distinct drops None and repeats from a few witnesses.
func distinct[T ~int32](ids []T) []T {
	var kept []T
	for _, id := range ids {
		if id != trace.None && !slices.Contains(kept, id) {
			kept = append(kept, id)
		}
	}
	return kept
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
		p := presorted{checker: c, marked: make([]trace.Step, len(c.plane))}
		for _, fork := range n.Children {
			p.fork(c.node(fork))
		}
		if want = c.plane.upperHull(c.plane.firsts(n.Lo, n.Hi)); n.ended {
			p.survivors(n, want) // in case the forks left some points out
		}
	}
	if pack, ok := c.t.Event(n.Close).(trace.Pack); ok {
		c.compare(n, Result, "the chain", pack.Chain, want)
	}
}

func (c *checker) result() {
	root := c.node(0)
	switch e := c.t.Event(root.Close).(type) {
	case trace.Hull:
		c.plane = c.t.Points
		c.compare(root, Result, "the hull", e.Vertices, c.plane.hull())
	case trace.Halt:
		c.add(c.node(c.t.Owner(root.Close)), finding{rule: Result, step: root.Close, words: func() (string, string) {
			return "the run to end with a hull", fmt.Sprintf("it halted: %s", e.Reason)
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
	c.add(n, finding{rule, n.Close, []trace.PointID{has, item(want, at-1), needs}, nil, func() (string, string) {
		return fmt.Sprintf("%s to have %s at place %d of %d", what, name(needs), at, len(want)),
			fmt.Sprintf("it has %s there, and %d in all", name(has), len(got))
	}})
}

// item is list[i], or None past either end.
func item(list []trace.PointID, i int) trace.PointID {
	if i < 0 || i >= len(list) {
		return trace.None
	}
	return list[i]
}

func name(id trace.PointID) string {
	if id == trace.None {
		return "no point"
	}
	return fmt.Sprintf("point %d", id)
}
