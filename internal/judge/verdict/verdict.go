// Package verdict ties a checker's report to the user's own file, for people and for scripts.
package verdict

import (
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// Version is that of the JSON form.
const Version = 1

// Verdict is all that a check found.
type Verdict struct {
	Version    int             `json:"version"`
	OK         bool            `json:"ok"`
	Algorithm  trace.Algorithm `json:"algorithm"`
	Points     int             `json:"points"`
	Steps      trace.Step      `json:"steps"`
	Rules      []Outcome       `json:"rules"`
	Violations []Violation     `json:"violations"`
}

// Status is how a rule fared over a whole run.
type Status string

// The statuses.
const (
	Holds    Status = "holds"
	Broken   Status = "broken"
	Unjudged Status = "nothing to judge"
)

// Outcome is a rule's status, and the step of its first violation if it has one.
type Outcome struct {
	Rule   check.Rule `json:"rule"`
	Status Status     `json:"status"`
	Step   trace.Step `json:"step,omitempty"`
}

// Violation is a [check.Violation] with its indices looked up.
type Violation struct {
	Rule      check.Rule   `json:"rule"`
	Step      trace.Step   `json:"step"`
	Turn      trace.Turn   `json:"turn"`
	Node      Node         `json:"node"`
	Expected  string       `json:"expected"`
	Actual    string       `json:"actual"`
	Witnesses []Witness    `json:"witnesses"`
	Dividers  []trace.Slot `json:"dividers"`

	headline string
}

// Node is the task in which a rule was broken.
type Node struct {
	ID   trace.NodeID `json:"id"`
	Size int          `json:"size"`
	// First and Last are its least and greatest points as the pass sees them, or nil if it has none.
	// In a sorted array it holds just the points between them.
	First *Witness `json:"first"`
	Last  *Witness `json:"last"`
}

// Witness is a point that a violation is about.
type Witness struct {
	// Index is the pass's, as the violation's words and the trace's events have it.
	Index trace.PointID `json:"index"`
	// X and Y are as the input has them, whatever the turn of the pass.
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Place counts the points of the input from 0.
	Place int `json:"place"`
}

// New looks up a report's evidence. The input holds all the trace's points, in the user's own order.
func New(t *trace.Trace, report *check.Report, input []geom.Point) Verdict {
	v := Verdict{
		Version: Version, OK: len(report.Violations) == 0,
		Algorithm: t.Algorithm, Points: len(t.Points), Steps: t.Len(), Violations: []Violation{},
	}
	for _, rule := range report.Rules {
		v.Rules = append(v.Rules, outcome(report, rule, t.Len()))
	}
	if v.OK {
		return v
	}
	l := lookup{t, places(t.Points, input)}
	for _, found := range report.Violations {
		v.Violations = append(v.Violations, l.violation(found))
	}
	return v
}

func outcome(report *check.Report, rule check.Rule, end trace.Step) Outcome {
	for _, v := range report.Violations {
		if v.Rule == rule {
			return Outcome{rule, Broken, v.Step}
		}
	}
	if report.Judged(rule, end) {
		return Outcome{Rule: rule, Status: Holds}
	}
	return Outcome{Rule: rule, Status: Unjudged}
}

// places finds each of a trace's points in the input, which the run may have sorted or rid of
// repeats. Equal points keep their order.
func places(points, input []geom.Point) []int {
	left := make(map[geom.Point][]int, len(input))
	for place, p := range input {
		left[p] = append(left[p], place)
	}
	found := make([]int, len(points))
	for i, p := range points {
		found[i] = left[p][0]
		if len(left[p]) > 1 {
			left[p] = left[p][1:]
		}
	}
	return found
}

type lookup struct {
	t      *trace.Trace
	places []int
}

func (l lookup) violation(v check.Violation) Violation {
	found := Violation{
		Rule: v.Rule, Step: v.Step, Turn: v.Turn, Node: l.node(v.Node), Expected: v.Expected, Actual: v.Actual,
		Witnesses: []Witness{}, Dividers: append([]trace.Slot{}, v.Slots...), headline: v.String(),
	}
	for _, i := range v.Points {
		found.Witnesses = append(found.Witnesses, l.witness(v.Turn, i))
	}
	return found
}

func (l lookup) witness(turn trace.Turn, i trace.PointID) Witness {
	source := l.t.Source(turn, i)
	return Witness{Index: i, X: l.t.Points[source].X, Y: l.t.Points[source].Y, Place: l.places[source]}
}

func (l lookup) node(id trace.NodeID) Node {
	n := l.t.Node(id)
	var held []trace.PointID
	for _, list := range l.t.Lists(id) {
		held = append(held, list.Heads...)
	}
	if len(held) == 0 {
		for i := n.Lo; i < n.Hi; i++ {
			held = append(held, i)
		}
	}
	if len(held) == 0 {
		return Node{ID: id}
	}
	least, greatest := held[0], held[0]
	for _, i := range held {
		p := l.t.Point(n.Turn, i)
		if geom.Less(p, l.t.Point(n.Turn, least)) {
			least = i
		}
		if !geom.Less(p, l.t.Point(n.Turn, greatest)) {
			greatest = i
		}
	}
	return Node{ID: id, Size: len(held), First: new(l.witness(n.Turn, least)), Last: new(l.witness(n.Turn, greatest))}
}
