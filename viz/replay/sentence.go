package replay

import (
	"fmt"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// PassName is the part of the hull that a pass computes.
func (r *Run) PassName(turn trace.Turn) string {
	if r.Algorithm.MergesLists() {
		return [...]string{"upper-left", "upper-right", "lower-right", "lower-left"}[turn&3] + " quarter"
	}
	if turn == trace.Lower {
		return "lower chain"
	}
	return "upper chain"
}

// Sentence says what happens at a step, and why.
func (r *Run) Sentence(s trace.Step) string {
	n := r.Node(r.Owner(s))
	switch e := r.Event(s).(type) {
	case nil:
		return r.opening()
	case trace.Sort:
		return "This algorithm needs its input in order of x, then y, so the points are sorted first and numbered from left to right."
	case trace.Pass:
		return r.pass(e.Turn)
	case trace.Pack:
		if r.Algorithm.MergesLists() {
			return fmt.Sprintf("The %s is done, with %s.", r.PassName(n.Turn), vertices(len(e.Chain))) + r.flaw(n.Turn, e.Chain)
		}
		return fmt.Sprintf("The live points are packed into an array: the %s has %s%s.", r.PassName(n.Turn), vertices(len(e.Chain)), some(": ", e.Chain))
	case trace.Hull:
		return r.closing(e)
	case trace.Halt:
		return "The run stops here: " + e.Reason + "."
	case trace.Follow:
		return follow(e.Path)
	case trace.Probe:
		return probe(e)
	case trace.Tangent:
		return fmt.Sprintf("The tangent of %s and %s runs from point %d to point %d: neither hull has a point above that line.", HullName(e.I), HullName(e.J), e.P, e.Q)
	case trace.Survive:
		return survive(e)
	}
	if r.Algorithm.MergesLists() {
		return r.multiwaySentence(s)
	}
	return r.presortedSentence(s)
}

func vertices(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return viz.Count(n) + " vertices"
}

// some lists a few points after a lead-in, and says nothing of many.
func some[N trace.PointID | trace.Slot](lead string, ids []N) string {
	if len(ids) == 0 || len(ids) > 8 {
		return ""
	}
	names := make([]string, len(ids))
	for k, i := range ids {
		names[k] = number(i)
	}
	return lead + strings.Join(names, ", ")
}

func stretch(r trace.Range) string {
	if r.First == r.Last {
		return "point " + number(r.First)
	}
	return fmt.Sprintf("points %d to %d", r.First, r.Last)
}

func (r *Run) opening() string {
	points := viz.Counted(len(r.Points), "point")
	switch {
	case len(r.Points) == 0:
		return "There are no points, so the hull is empty. Choose Edit and click in the plane to add some."
	case r.Algorithm == trace.MultiwayPrinted:
		return points + ". This is Algorithm 2 as printed in the paper, so its result may be wrong. Press Space to play, or Right to step."
	case r.Algorithm.MergesLists():
		return points + ", which need no sorting. Algorithm 2 merges many lists at once, a quarter of the hull at a time. Press Space to play, or Right to step."
	case r.Algorithm == trace.Chain:
		return points + ". The serial scan goes from left to right with a stack. Press Space to play, or Right to step."
	}
	return points + ". Small hulls are found in parallel, then joined by tangents, level by level. Press Space to play, or Right to step."
}

func (r *Run) pass(turn trace.Turn) string {
	switch {
	case turn == 0 && r.Algorithm.MergesLists():
		return "First the upper-left quarter: the part of the hull that rises from the leftmost point to the highest. Each point starts as a list of its own."
	case turn == 0:
		return "First the upper chain: the part of the hull seen from above, from the leftmost point to the rightmost."
	case r.Algorithm.MergesLists():
		return fmt.Sprintf("The plane is turned by %d°, which puts the %s at the upper left, where the same code can find it.", 90*int(turn), r.PassName(turn))
	}
	return "Now the lower chain. The plane is turned upside down and the points are renumbered from the new left, so the same code can find it."
}

func (r *Run) closing(e trace.Hull) string {
	parts, wrong := "two chains", 0
	for _, id := range r.Node(0).Children {
		for _, b := range r.missedBridges(r.Node(id).Turn, r.Chain(id)) {
			wrong += len(b.under)
		}
	}
	if r.Algorithm.MergesLists() {
		parts = "four quarters"
	}
	text := fmt.Sprintf("The %s are put together: the hull of %s has %s.", parts, viz.Counted(len(r.Points), "point"), vertices(len(e.Vertices)))
	switch {
	case wrong > 0:
		return text + fmt.Sprintf(" That is wrong: the printed boundary check kept %s inside the true hull.", vertices(wrong))
	case r.Algorithm == trace.MultiwayPrinted:
		return text + " This is the printed form, whose result may be wrong."
	}
	return text
}

func follow(p trace.Path) string {
	parent, link := "LeftPar", "left"
	if p.Right {
		parent, link = "RightPar", "right"
	}
	text := fmt.Sprintf("The midpoint, %d, is dead. ", p.From)
	switch {
	case p.Parent == trace.None:
		return text + fmt.Sprintf("It died in its leaf, whose link leads to the nearest live point on its %s, %d.", link, p.To)
	case p.Leaf != trace.None:
		text += fmt.Sprintf("Its leaf link leads to %d, also dead, whose %s is D%d", p.Leaf, parent, p.Parent)
	default:
		text += fmt.Sprintf("Its %s is D%d", parent, p.Parent)
	}
	if p.Wrapper == p.Parent {
		return text + fmt.Sprintf(", which is its own Wrapper and lands on live point %d. The search goes on from there.", p.To)
	}
	return text + fmt.Sprintf(", whose Wrapper D%d lands on live point %d. No path is longer, however deep the nesting.", p.Wrapper, p.To)
}

func probe(e trace.Probe) string {
	if e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting {
		return fmt.Sprintf("Probe p = %d, q = %d: no neighbour of either is above the line pq, so it supports both hulls and the search ends.", e.P.At, e.Q.At)
	}
	why := func(name string, l trace.Look, outer, inner trace.PointID) string {
		switch l.Class {
		case trace.Outer:
			return fmt.Sprintf("%s's outer neighbour %s is not below pq (OUT)", name, Name(outer))
		case trace.Inner:
			return fmt.Sprintf("%s's inner neighbour %s is above pq (IN)", name, Name(inner))
		}
		return fmt.Sprintf("pq supports the hull at %s (SUP)", name)
	}
	var left []string
	for k, l := range []trace.Look{e.P, e.Q} {
		if l.After != l.Before {
			left = append(left, HullName([]int32{e.I, e.J}[k])+" narrows to "+stretch(l.After))
		}
	}
	text := fmt.Sprintf("Probe p = %d, q = %d: %s, and %s. ", e.P.At, e.Q.At, why("p", e.P, e.P.Prev, e.P.Next), why("q", e.Q, e.Q.Next, e.Q.Prev))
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

func survive(e trace.Survive) string {
	name, first, last := HullName(e.Hull), e.In.First == trace.None, e.Out.First == trace.None
	switch {
	case !e.Alive:
		return fmt.Sprintf("%s dies whole: the tangent in (%d–%d) is no steeper than the tangent out (%d–%d), so the hull passes over it.", name, e.In.First, e.In.Last, e.Out.First, e.Out.Last)
	case first && last:
		return name + " is the only hull here, so all of it stays."
	case first:
		return fmt.Sprintf("%s is leftmost, so it survives. Its steepest tangent out goes from %d to %d, so it keeps %s.", name, e.Out.First, e.Out.Last, stretch(e.Kept))
	case last:
		return fmt.Sprintf("%s is rightmost, so it survives. Its least steep tangent in goes from %d to %d, so it keeps %s.", name, e.In.First, e.In.Last, stretch(e.Kept))
	}
	return fmt.Sprintf("%s survives: the tangent in (%d–%d) is steeper than the tangent out (%d–%d), so the hull turns right on it. It keeps %s.",
		name, e.In.First, e.In.Last, e.Out.First, e.Out.Last, stretch(e.Kept))
}

func (r *Run) presortedSentence(s trace.Step) string {
	id := r.Owner(s)
	n := r.Node(id)
	own := stretch(trace.Range{First: n.Lo, Last: n.Hi - 1})
	switch e := r.Event(s).(type) {
	case trace.Fork:
		if len(n.Children) == 0 {
			return "One task scans " + own + " from left to right, keeping their upper hull on a stack."
		}
		return fmt.Sprintf("The %s are split into %d groups, whose upper hulls are found in parallel.", own, len(n.Children))
	case trace.Join:
		return fmt.Sprintf("The upper hull of %s is done: %s%s.", own, viz.Counted(len(r.Chain(id)), "live point"), some(", numbered ", r.Chain(id)))
	case trace.Push:
		return fmt.Sprintf("Point %d goes on the stack. It is the rightmost so far, so it is on the hull so far.", e.Point)
	case trace.Pop:
		return fmt.Sprintf("Point %d is not above the line from %d to %d, so it cannot be on the upper hull. It is popped and is now dead.", e.Point, e.Prev, e.By)
	case trace.Ghost:
		return fmt.Sprintf("Point %d repeats the point before it, so it is dead from the start.", e.Point)
	case trace.Scan:
		return fmt.Sprintf("The scan of %s leaves %s. It is recorded as one step, to keep the trace small.", own, viz.Counted(len(e.Live), "live point"))
	case trace.Subhulls:
		k := len(e.Hulls)
		if k <= 2 {
			return fmt.Sprintf("Merging %s. Neighbouring hulls are joined by their common tangent, which a binary search finds.", viz.Counted(k, "subhull"))
		}
		return fmt.Sprintf("Merging %s. Each pair gets its common tangent by binary search: %s, all in parallel.", viz.Counted(k, "subhull"), viz.Counted(k*(k-1)/2, "tangent"))
	case trace.Dividers:
		text := fmt.Sprintf("The edge from %d to %d gets two dividers, D%d and D%d, that land on its ends. ", e.LeftLanding, e.RightLanding, e.Left, e.Right)
		if e.RightLanding <= e.LeftLanding+1 {
			return text + "No point lies between them."
		}
		return text + "They enclose " + stretch(trace.Range{First: e.LeftLanding + 1, Last: e.RightLanding - 1}) + ", and nothing has to move."
	case trace.Order:
		return fmt.Sprintf("The new dividers are merged with the children's: %s, left to right%s. A prefix sum over them tells which lie inside a new interval.", viz.Counted(len(e.Slots), "divider"), some(", in slots ", e.Slots))
	case trace.Wrap:
		return fmt.Sprintf("D%d now lies inside a new interval, so its Wrapper becomes D%d. The points that name D%d as a parent need no update.", e.Slot, e.Wrapper, e.Slot)
	case trace.Mark:
		return fmt.Sprintf("No older interval covers %s, so this merge does the marking: dead, with LeftPar D%d and RightPar D%d. A point is marked only once in the whole run.", stretch(trace.Range{First: e.First, Last: e.Last}), e.LeftPar, e.RightPar)
	case trace.Compact:
		return fmt.Sprintf("The surviving parts of %s are copied together. Doing that at every level is what costs this algorithm O(n log n) work.", viz.Counted(len(e.Kept), "subhull"))
	}
	return ""
}
