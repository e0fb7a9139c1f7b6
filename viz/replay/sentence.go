package replay

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// narrator words one step.
type narrator struct {
	*Run
	step trace.Step
	id   trace.NodeID
	node trace.Node
}

func (r *Run) narrate(s trace.Step) narrator { return narrator{r, s, r.Owner(s), r.Node(r.Owner(s))} }

// Sentence says what happens at a step, and why.
func (r *Run) Sentence(s trace.Step) string {
	n := r.narrate(s)
	switch e := r.Event(s).(type) {
	case nil:
		if len(r.Points) == 0 {
			return "There are no points, so the hull is empty. Choose Edit and click in the plane to add some."
		}
		return viz.Counted(len(r.Points), "point") + ". " + r.Method.Opening
	case trace.Sort:
		return "This algorithm needs its input in order of x, then y, so the points are first sorted into the array A."
	case trace.Hull:
		return n.closing(e)
	case trace.Halt:
		return "The run stops here: " + strings.TrimSuffix(e.Reason, ".") + "."
	case trace.Probe:
		return n.probe(e)
	case trace.Tangent:
		return fmt.Sprintf("The tangent of %s and %s runs from point %s to point %s: neither hull has a point above that line.", HullName(e.I), HullName(e.J), n.name(e.P), n.name(e.Q))
	case trace.Survive:
		return n.survive(e)
	}
	return r.Method.sentence(n)
}

func (n narrator) name(i trace.PointID) string { return n.Name(n.node.Turn, i) }

func (n narrator) edge(r trace.Range) string { return n.name(r.First) + "–" + n.name(r.Last) }

func (n narrator) passName() string { return n.Method.PassName(n.node.Turn) }

func vertices(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return viz.Count(n) + " vertices"
}

// some lists a few things after a lead-in, and says nothing of many.
func some[T any](lead string, things []T, name func(T) string) string {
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

// stretch names the points from one to another, left to right.
func (n narrator) stretch(r trace.Range) string {
	if r.First == r.Last {
		return "point " + n.name(r.First)
	}
	return "the points from " + n.name(r.First) + " to " + n.name(r.Last)
}

func (n narrator) closing(e trace.Hull) string {
	wrong := 0
	for _, id := range n.Node(0).Children {
		for _, b := range n.missedBridges(n.Node(id).Turn, n.Chain(id)) {
			wrong += len(b.under)
		}
	}
	text := fmt.Sprintf("The %s are put together: the hull of %s has %s.", n.Method.whole, viz.Counted(len(n.Points), "point"), vertices(len(e.Vertices)))
	switch {
	case wrong > 0:
		return text + fmt.Sprintf(" That is wrong: the printed boundary check kept %s inside the true hull.", vertices(wrong))
	case n.Method.Doubtful:
		return text + " This is the printed form, whose result may be wrong."
	}
	return text
}

func (n narrator) probe(e trace.Probe) string {
	text := fmt.Sprintf("Try p = %s and q = %s. ", n.name(e.P.At), n.name(e.Q.At))
	if e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting {
		return text + "No neighbour of either is above the line pq, so it rests on both hulls and the search ends."
	}
	why := func(name string, l trace.Look, outer, inner trace.PointID) string {
		switch l.Class {
		case trace.Outer:
			return fmt.Sprintf("%s's outer neighbour %s is not below pq (OUT)", name, n.name(outer))
		case trace.Inner:
			return fmt.Sprintf("%s's inner neighbour %s is above pq (IN)", name, n.name(inner))
		}
		return fmt.Sprintf("pq supports the hull at %s (SUP)", name)
	}
	var left []string
	for k, l := range []trace.Look{e.P, e.Q} {
		if l.After != l.Before {
			left = append(left, HullName([]int32{e.I, e.J}[k])+" narrows to "+n.stretch(l.After))
		}
	}
	text += fmt.Sprintf("Here %s, and %s. ", why("p", e.P, e.P.Prev, e.P.Next), why("q", e.Q, e.Q.Next, e.Q.Prev))
	switch {
	case len(left) == 0:
		return text + "Neither range narrows."
	case e.P.Class == trace.Inner && e.Q.Class == trace.Inner:
		side := "before"
		if e.P.After == e.P.Before {
			side = "after"
		}
		return text + "Those edges' lines cross " + side + " the end of " + HullName(e.I) + ", so " + strings.Join(left, " and ") + "."
	}
	return text + "So " + strings.Join(left, " and ") + "."
}

func (n narrator) survive(e trace.Survive) string {
	name, first, last := HullName(e.Hull), e.In.First == trace.None, e.Out.First == trace.None
	switch {
	case !e.Alive:
		return fmt.Sprintf("%s dies whole: from the tangent arriving (%s) to the one leaving (%s) is no right turn, so the hull passes over it.", name, n.edge(e.In), n.edge(e.Out))
	case first && last:
		return name + " is the only hull here, so all of it stays."
	case first:
		return fmt.Sprintf("%s is leftmost, so it survives. The highest tangent leaving it is %s, so it keeps %s.", name, n.edge(e.Out), n.stretch(e.Kept))
	case last:
		return fmt.Sprintf("%s is rightmost, so it survives. The highest tangent arriving is %s, so it keeps %s.", name, n.edge(e.In), n.stretch(e.Kept))
	}
	return fmt.Sprintf("%s survives: from the tangent arriving (%s) to the one leaving (%s) is a right turn. It keeps %s.", name, n.edge(e.In), n.edge(e.Out), n.stretch(e.Kept))
}

// Brief is an event's chief values, for a list.
func (r *Run) Brief(s trace.Step) string {
	n := r.narrate(s)
	switch e := r.Event(s).(type) {
	case trace.Pass:
		return n.passName()
	case trace.Fork:
		return n.edge(trace.Range{First: e.Lo, Last: e.Hi - 1})
	case trace.Push:
		return n.name(e.Point)
	case trace.Pop:
		return n.name(e.Point) + ", by " + n.name(e.By)
	case trace.Follow:
		return n.name(e.Path.From) + " → " + n.name(e.Path.To)
	case trace.Probe:
		return fmt.Sprintf("%s %s, %s %s", n.name(e.P.At), e.P.Class, n.name(e.Q.At), e.Q.Class)
	case trace.Tangent:
		return n.edge(trace.Range{First: e.P, Last: e.Q})
	case trace.Survive:
		if e.Alive {
			return HullName(e.Hull) + " lives"
		}
		return HullName(e.Hull) + " dies"
	case trace.Dividers:
		return DividerName(e.Left) + ", " + DividerName(e.Right)
	case trace.Wrap:
		return DividerName(e.Slot) + " → " + DividerName(e.Wrapper)
	case trace.Mark:
		return n.edge(trace.Range{First: e.First, Last: e.Last})
	case trace.Call:
		return fmt.Sprintf("n = %d, r = %d", n.node.Size, e.R)
	case trace.Fill:
		return "bucket " + number(e.Bucket+1)
	case trace.Bucket:
		return number(e.Index + 1)
	case trace.Relink:
		return viz.Counted(len(e.Changes), "TAIL")
	}
	if r.Method.brief != nil {
		return r.Method.brief(n)
	}
	return ""
}
