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

// finding is a violation whose words are not yet written, since most are dropped as echoes.
type finding struct {
	rule   Rule
	step   trace.Step
	points []trace.PointID
	slots  []trace.Slot
	words  func() (expected, actual phrase)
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
	v.expected, v.actual = f.words()
	v.Expected, v.Actual = v.Words(Names{})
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

// absorb adds the report on the next pass.
func (c *checker) absorb(part *Report) {
	r := c.report
	for _, v := range part.Violations {
		if places := c.latest[v.Rule]; len(places) < maxPerRule {
			c.latest[v.Rule] = append(places, len(r.Violations))
			r.Violations = append(r.Violations, v)
		}
	}
	for rule, stretches := range part.pending {
		r.pending[rule] = append(r.pending[rule], stretches...)
	}
}
