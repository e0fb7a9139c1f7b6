package check

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// maxPerRule keeps the report on a thoroughly broken run small.
const maxPerRule = 100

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

// claim is something that one step says, under one rule.
type claim struct {
	*checker
	owner trace.NodeID
	turn  trace.Turn
	rule  Rule
	step  trace.Step
	// points and slots are the witnesses. With neither, those that the words mention are.
	points []trace.PointID
	slots  []trace.Slot
}

// judge notes that a rule has something to judge at a step.
func (c *checker) judge(n node, rule Rule, step trace.Step) claim {
	c.report.noteJudged(rule, step)
	return claim{checker: c, owner: n.id, turn: n.Turn, rule: rule, step: step}
}

func (c claim) about(points ...trace.PointID) claim {
	c.points = points
	return c
}

func (c claim) aboutSlots(slots ...trace.Slot) claim {
	c.slots = slots
	return c
}

// fail reports the claim as false, and returns false. Of a rule's violations in a node only
// the earliest is kept, and none that follows one in the node's subtree.
func (c claim) fail(expected, actual phrase) bool {
	c.failures++
	r, places := c.report, c.latest[c.rule]
	place := len(r.Violations)
	if len(places) > 0 {
		last := places[len(places)-1]
		switch old := r.Violations[last]; {
		case old.Node == c.owner && c.step < old.Step:
			place = last
		case old.Node >= c.owner && old.Step <= c.step, len(places) == maxPerRule:
			return false
		}
	}
	if place == len(r.Violations) {
		r.Violations = append(r.Violations, Violation{})
		c.latest[c.rule] = append(places, place)
	}
	if c.points == nil && c.slots == nil {
		both := say("", actual, expected)
		c.points, c.slots = mentioned[trace.PointID](both), mentioned[trace.Slot](both)
	}
	v := Violation{
		Rule: c.rule, Step: c.step, Node: c.owner, Turn: c.turn,
		Points: distinct(c.points), Slots: distinct(c.slots), expected: expected, actual: actual,
	}
	v.Expected, v.Actual = v.Words(Names{})
	r.Violations[place] = v
	return false
}

// samePoints holds a list to the true one. Any of several equal points may stand for them.
func (c claim) samePoints(what phrase, got, want []trace.PointID) bool {
	return c.sameBy(c.plane.same, what, got, want)
}

// sameIndices is samePoints for a sorted array, where only the first of equal points can be live.
func (c claim) sameIndices(what phrase, got, want []trace.PointID) bool {
	return c.sameBy(func(a, b trace.PointID) bool { return a == b }, what, got, want)
}

func (c claim) sameBy(same func(a, b trace.PointID) bool, what phrase, got, want []trace.PointID) bool {
	at := 0
	for at < min(len(got), len(want)) && same(got[at], want[at]) {
		at++
	}
	if at == len(got) && at == len(want) {
		return true
	}
	has, needs := item(got, at), item(want, at)
	return c.about(has, item(want, at-1), needs).fail(
		say("%v to have %v at place %d of %d", what, point(needs), at, len(want)),
		say("it has %v there, and %d in all", point(has), len(got)))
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

// absorb adds the report on the next pass.
func (c *checker) absorb(part *Report) {
	r := c.report
	for _, v := range part.Violations {
		if places := c.latest[v.Rule]; len(places) < maxPerRule {
			c.latest[v.Rule] = append(places, len(r.Violations))
			r.Violations = append(r.Violations, v)
		}
	}
	for rule, step := range part.judged {
		r.noteJudged(rule, step)
	}
	for rule, stretches := range part.pending {
		r.pending[rule] = append(r.pending[rule], stretches...)
	}
}
