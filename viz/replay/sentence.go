package replay

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// Narrator words one step. The names in its sentences are linked to their marks.
type Narrator struct {
	*Run
	Step trace.Step
	// Task is the node that takes the step, and ID its number.
	ID   trace.NodeID
	Task trace.Node
}

func (r *Run) narrate(s trace.Step) Narrator { return Narrator{r, s, r.Owner(s), r.Node(r.Owner(s))} }

// Sentence says in plain text what happens at a step, and why.
func (r *Run) Sentence(s trace.Step) string { return diagram.Unlinked(r.Linked(s)) }

// Linked is the sentence with its links, for [diagram.Sheet.Say].
func (r *Run) Linked(s trace.Step) string {
	n := r.narrate(s)
	if text := r.Method.Sentence(n); text != "" {
		return text
	}
	switch e := r.Event(s).(type) {
	case nil:
		if len(r.Points) == 0 {
			return "There are no points, so the hull is empty."
		}
		return viz.Counted(len(r.Points), "point") + ". " + r.Method.Opening
	case trace.Sort:
		return "This algorithm needs its input in order of x, then y, so the points are first sorted into the array A."
	case trace.Hull:
		return n.Closing(e)
	case trace.Halt:
		return "The run stops here: " + strings.TrimSuffix(e.Reason, ".") + "."
	case trace.Probe:
		return n.probe(e)
	case trace.Tangent:
		if last, ok := r.Event(s - 1).(trace.Probe); ok && r.WhatIf.Has(trace.CutBoth) && (last.P.Class != trace.Supporting || last.Q.Class != trace.Supporting) {
			return fmt.Sprintf("The candidates have run out, so the last probes, %s and %s, are taken for the tangent.", n.Word(e.P), n.Word(e.Q))
		}
		return fmt.Sprintf("The tangent of %s and %s runs from point %s to point %s: neither hull has a point above that line.",
			HullWord(e.I), HullWord(e.J), n.Word(e.P), n.Word(e.Q))
	case trace.Survive:
		if r.WhatIf.Has(trace.NeighboursOnly) {
			return "By neighbours alone: " + n.survive(e)
		}
		return n.survive(e)
	}
	return ""
}

// Word names a point of the step's pass.
func (n Narrator) Word(i trace.PointID) string {
	if i == trace.None {
		return "none"
	}
	return diagram.Link(n.Name(n.Task.Turn, i))
}

// HullWord names the i-th hull of a merge in a sentence.
func HullWord(i int32) string { return diagram.Link(HullName(i)) }

// DividerWord names a divider in a sentence.
func DividerWord(slot trace.Slot) string { return diagram.Link(DividerName(slot)) }

// Edge names the line between two points.
func (n Narrator) Edge(r trace.Range) string { return n.Word(r.First) + "–" + n.Word(r.Last) }

// Stretch names the points from one to another, left to right.
func (n Narrator) Stretch(r trace.Range) string {
	if r.First == r.Last {
		return "point " + n.Word(r.First)
	}
	return "the points from " + n.Word(r.First) + " to " + n.Word(r.Last)
}

// PassName is the part of the hull that the step works on.
func (n Narrator) PassName() string { return n.Method.PassName(n.Task.Turn) }

// CountVertices is [viz.Counted] for a word with a plural of its own.
func CountVertices(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return viz.Count(n) + " vertices"
}

// Some lists a few things after a lead-in, and says nothing of many.
func Some[T any](lead string, things []T, name func(T) string) string {
	const most = 8
	if len(things) == 0 || len(things) > most {
		return ""
	}
	names := make([]string, len(things))
	for k, thing := range things {
		names[k] = name(thing)
	}
	return lead + strings.Join(names, ", ")
}

// Closing words the last step.
func (n Narrator) Closing(e trace.Hull) string {
	if len(n.Points) == 0 {
		return "There are no points yet."
	}
	return fmt.Sprintf("The %s are put together: the hull of %s has %s.",
		n.Method.Together, viz.Counted(len(n.Points), "point"), CountVertices(len(e.Vertices)))
}

func (n Narrator) probe(e trace.Probe) string {
	text := fmt.Sprintf("Try p = %s and q = %s. ", n.Word(e.P.At), n.Word(e.Q.At))
	if e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting {
		return text + "No neighbour of either is above the line pq, so it rests on both hulls and the search ends."
	}
	why := func(name string, l trace.Look, outer, inner trace.PointID) string {
		switch l.Class {
		case trace.Outer:
			return fmt.Sprintf("%s's outer neighbour %s is not below pq (OUT)", name, n.Word(outer))
		case trace.Inner:
			return fmt.Sprintf("%s's inner neighbour %s is above pq (IN)", name, n.Word(inner))
		}
		return fmt.Sprintf("pq supports the hull at %s (SUP): no point of it is above pq, which rules out the side facing the other hull", name)
	}
	var left []string
	for k, l := range []trace.Look{e.P, e.Q} {
		switch hull := HullWord([]int32{e.I, e.J}[k]); {
		case l.After.First > l.After.Last && n.Method.Sorted:
			left = append(left, hull+" has no candidate left")
		case l.After != l.Before:
			left = append(left, hull+" narrows to "+n.Stretch(l.After))
		}
	}
	text += fmt.Sprintf("Here %s, and %s. ", why("p", e.P, e.P.Prev, e.P.Next), why("q", e.Q, e.Q.Next, e.Q.Prev))
	switch {
	case len(left) == 0:
		return text + "Neither range narrows."
	case e.P.Class == trace.Inner && e.Q.Class == trace.Inner && n.WhatIf.Has(trace.CutBoth):
		return text + "Both are cut, with no test of where the edges cross: " + strings.Join(left, " and ") + "."
	case e.P.Class == trace.Inner && e.Q.Class == trace.Inner:
		side := "before"
		if e.P.After == e.P.Before {
			side = "after"
		}
		return text + "Those edges' lines cross " + side + " the end of " + HullWord(e.I) + ", so " + strings.Join(left, " and ") + "."
	}
	return text + "So " + strings.Join(left, " and ") + "."
}

// Brief is an event's chief values, for a list.
func (r *Run) Brief(s trace.Step) string { return diagram.Unlinked(r.narrate(s).brief()) }

func (n Narrator) brief() string {
	switch e := n.Event(n.Step).(type) {
	case trace.Pass:
		return n.PassName()
	case trace.Probe:
		return fmt.Sprintf("%s %s, %s %s", n.Word(e.P.At), e.P.Class, n.Word(e.Q.At), e.Q.Class)
	case trace.Tangent:
		return n.Edge(trace.Range{First: e.P, Last: e.Q})
	case trace.Survive:
		if e.Alive {
			return HullName(e.Hull) + " lives"
		}
		return HullName(e.Hull) + " dies"
	}
	if n.Method.Brief == nil {
		return ""
	}
	return n.Method.Brief(n)
}
