package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/trace"
)

// Report is the verdict on one trace. It never changes, so goroutines may share it.
type Report struct {
	// Rules are those that the trace was held to.
	Rules []Rule
	// Violations are in order of step. A rule has at most one in a node, none in a node
	// that inherits its damage from a child, and at most 100 in all.
	Violations []Violation
	// Hull is the true one, in the form of [trace.Hull], if the run ends with a hull of its own.
	Hull []trace.PointID

	// first and judged hold the step at which each rule was first broken, and first had something to judge.
	first, judged map[Rule]trace.Step
	pending       map[Rule][]stretch
}

// stretch is the steps from one up to, but excluding, another.
type stretch struct{ from, to trace.Step }

// Violation is a broken rule, with its evidence.
type Violation struct {
	Rule Rule
	// Step is the event that did the damage or, for something left undone, the end of the node.
	Step trace.Step
	Node trace.NodeID
	// Turn is the pass that Points and Slots belong to.
	Turn trace.Turn
	// Points and Slots are the witnesses, the chief one first.
	Points []trace.PointID
	Slots  []trace.Slot
	// Expected and Actual are phrases that complete "expected ..., but ...".
	// They name points by their indices in the pass; [Violation.Words] takes other names.
	Expected, Actual string

	expected, actual phrase
}

// String gives all of the violation on one line.
func (v Violation) String() string {
	text := fmt.Sprintf("%s (%s) is broken at step %d, in node %d of the pass with turn %d: expected %s, but %s",
		v.Rule, v.Rule.Title(), v.Step, v.Node, v.Turn, v.Expected, v.Actual)
	var witnesses []string
	if len(v.Points) > 0 {
		witnesses = append(witnesses, fmt.Sprint("points ", v.Points))
	}
	if len(v.Slots) > 0 {
		witnesses = append(witnesses, fmt.Sprint("dividers ", v.Slots))
	}
	if witnesses != nil {
		text += "; witnesses: " + strings.Join(witnesses, ", ")
	}
	return text
}

// Status is how a rule stands after some step.
type Status uint8

// The statuses.
const (
	Holds Status = iota
	// Pending means that the current merge has disturbed the rule and has yet to restore it.
	Pending
	// Broken lasts from a rule's first violation to the end of the run.
	Broken
)

// String gives the status as one lower-case word.
func (s Status) String() string {
	switch s {
	case Holds:
		return "holds"
	case Pending:
		return "pending"
	}
	return "broken"
}

// Status says how a rule stands after a step, in depth-first order.
func (r *Report) Status(rule Rule, step trace.Step) Status {
	if first, ok := r.first[rule]; ok && first <= step {
		return Broken
	}
	open := r.pending[rule]
	i, _ := slices.BinarySearchFunc(open, step, func(s stretch, step trace.Step) int { return cmp.Compare(s.to-1, step) })
	if i < len(open) && open[i].from <= step {
		return Pending
	}
	return Holds
}

// Judged reports whether a rule has had anything to judge, by the end of a step. One that has
// not holds only by default: the trace leaves out the events that it is about.
func (r *Report) Judged(rule Rule, step trace.Step) bool {
	first, ok := r.judged[rule]
	return ok && first <= step
}

func (r *Report) noteJudged(rule Rule, step trace.Step) {
	if first, ok := r.judged[rule]; !ok || step < first {
		r.judged[rule] = step
	}
}

// seal puts the findings in order.
func (r *Report) seal() {
	for _, v := range r.Violations {
		// A foreign trace may hold events that its algorithm's own runs never do.
		if !slices.Contains(r.Rules, v.Rule) {
			r.Rules = append(r.Rules, v.Rule)
		}
	}
	slices.SortStableFunc(r.Violations, func(a, b Violation) int {
		return cmp.Or(cmp.Compare(a.Step, b.Step), slices.Index(r.Rules, a.Rule)-slices.Index(r.Rules, b.Rule))
	})
	for _, v := range slices.Backward(r.Violations) {
		r.first[v.Rule] = v.Step
	}
	for rule, all := range r.pending {
		slices.SortFunc(all, func(a, b stretch) int { return cmp.Compare(a.from, b.from) })
		merged := all[:1]
		for _, s := range all[1:] {
			if last := &merged[len(merged)-1]; s.from <= last.to {
				last.to = max(last.to, s.to)
			} else {
				merged = append(merged, s)
			}
		}
		r.pending[rule] = merged
	}
}
