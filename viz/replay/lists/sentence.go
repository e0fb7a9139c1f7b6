package lists

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

type narrator struct {
	replay.Narrator
	run Run
}

func sentence(of replay.Narrator) string {
	n := narrator{of, Run{of.Run}}
	switch e := n.Event(n.Step).(type) {
	case trace.Pass:
		if e.Turn == 0 {
			return "First the upper-left quarter: the part of the hull that rises from the leftmost point to the highest. No point is ruled out yet: each point starts as a list of its own."
		}
		return fmt.Sprintf("The plane is turned by %d°, which puts the %s at the upper left, where the same code can find it.", 90*int(e.Turn), n.PassName())
	case trace.Pack:
		return fmt.Sprintf("The %s is done, with %s.", n.PassName(), replay.CountVertices(len(e.Chain))) + n.flaw(e.Chain)
	case trace.Hull:
		return n.closing(e)
	case trace.Call:
		return n.call(e)
	case trace.Return:
		return fmt.Sprintf("The merge of %s returns one list of %s.", viz.Counted(n.Task.Size, "point"), viz.Counted(len(e.Out.Heads), "point")) + n.flaw(e.Out.Heads)
	case trace.Base:
		if len(e.Kept) == n.Task.Size {
			return fmt.Sprintf("One task sorts the %s by x and scans them. They rise and turn right all the way, so all are kept.", viz.Counted(n.Task.Size, "point"))
		}
		return fmt.Sprintf("One task sorts the %s by x and scans them. It keeps %s: the others lie under the chain, or past its highest point.", viz.Counted(n.Task.Size, "point"), viz.Counted(len(e.Kept), "point"))
	case trace.Runs:
		if _, inBucket := n.Event(n.Task.Open).(trace.Bucket); inBucket && n.ListCount(n.ID) > int(e.G) {
			return fmt.Sprintf("A bucket, however small, takes its slices in groups of %d, so that each call has fewer lists than the one before. "+
				"Each group, shown in one colour, is merged in parallel with the others.", e.G)
		}
		if lists := n.ListCount(n.ID); lists <= int(e.G) {
			return fmt.Sprintf("The lists are taken in groups of %d, and there are only %s, so they make one group.", e.G, viz.Count(lists))
		}
		return fmt.Sprintf("The lists are taken in groups of %d, about the square root of their number. Each group, shown in one colour, is merged in parallel with the others.", e.G)
	case trace.Gather:
		if len(n.run.InHand(n.Step)) == 1 {
			return "There was only one group, so its result is the only list, and the last merge has nothing to do."
		}
		return fmt.Sprintf("The groups have come back as %s. One more merge makes them one.", viz.Counted(len(n.run.InHand(n.Step)), "list"))
	case trace.Sample:
		return fmt.Sprintf("Each list gives one element in every %d to the sample: %s, which stand for the lists' spread in x.", e.Every, viz.Counted(len(e.Points), "point"))
	case trace.Rank:
		if n.Method.Doubtful {
			return "As printed, a sampled element is ranked by its TAIL, the point before it, where the repair takes its HEAD. Either choice gives sound pivots."
		}
		return "Each sample point finds its RANK in order of x, by a binary search in every list's sample, all in parallel."
	case trace.Pivots:
		call, _ := n.Event(n.Task.Open).(trace.Call)
		return fmt.Sprintf("One in every %d of the ordered sample is a pivot%s. They cut the plane into %s. Since the sample is evenly spread, no bucket can get over %s.",
			e.Every, replay.Some(": ", e.Points, n.Word), viz.Counted(len(e.Points)+1, "bucket"), viz.Counted(call.Bound, "point"))
	case trace.Fill:
		if n.WhatIf.Has(trace.NoCopies) {
			return fill(e) + " It gets no copies, so an edge that reaches back across its right pivot prunes nothing here."
		}
		return fill(e)
	case trace.Bucket:
		return fmt.Sprintf("Bucket %d merges its %s, %s in all, in parallel with the other buckets.", e.Index+1, viz.Counted(n.ListCount(n.ID), "slice"), viz.Counted(n.Task.Size, "point"))
	case trace.Trim:
		if len(e.Dropped) == 0 {
			return fmt.Sprintf("The trim looks for copies in the merged chain, and finds none. So this bucket keeps its %s.", viz.Counted(len(e.Kept.Heads), "point"))
		}
		return fmt.Sprintf("The trim drops %s whose HOME is another bucket%s. Copies are only here to prune what lies under their edges.", viz.Counted(len(e.Dropped), "point"), replay.Some(": ", e.Dropped, n.Word))
	case trace.Chains:
		if n.Method.Doubtful {
			return fmt.Sprintf("The buckets leave %s. As printed, the algorithm now looks only at the points next to each boundary.", viz.Counted(len(e.Lists), "chain"))
		}
		return fmt.Sprintf("The buckets' chains are joined a few at a time, in a few rounds. Round %d has these %s. A bridge may pass over any number of points, so each pair gets a common tangent.", e.Round+1, viz.Counted(len(e.Lists), "chain"))
	case trace.Splice:
		return fmt.Sprintf("What the tangents leave of the buckets' chains is packed into one chain of %s, which deletes %s.", viz.Counted(len(e.Kept), "point"), viz.Counted(len(n.run.dropped(n.run.InHand(n.Step), e.Kept)), "point")) + n.flaw(e.Kept)
	case trace.Cut:
		return fmt.Sprintf("A quarter hull only rises, so the chain is cut after its highest point, which drops %s%s.", viz.Counted(len(e.Dropped), "point"), replay.Some(": ", e.Dropped, n.Word))
	case trace.Boundary:
		if e.Deleted {
			return fmt.Sprintf("At this boundary a = %s does not make a right turn on the way to b = %s, so it is deleted. The point before it is never looked at again.", n.Word(e.A), n.Word(e.B))
		}
		return fmt.Sprintf("At this boundary a = %s makes a right turn on the way to b = %s, so it stays. No other point is checked.", n.Word(e.A), n.Word(e.B))
	case trace.Relink:
		return n.relink(e.Changes)
	}
	return ""
}

func (n narrator) call(e trace.Call) string {
	lists := n.ListCount(n.ID)
	text := fmt.Sprintf("Merge %s, with %s in all. ", viz.Counted(lists, "list"), viz.Counted(n.Task.Size, "point"))
	switch {
	case e.Folded:
		return text + "It is recorded as one step, to keep the trace small."
	case n.IsPartition(n.ID):
		return text + fmt.Sprintf("These lists hold more than %s, which is a lot for so few lists, so pivots will cut the points into buckets, by x.", viz.Counted(e.Bound, "point"))
	case len(n.Task.Children) > 0:
		return text + "There are many short lists, so they are merged a few at a time, and then the results are merged."
	case lists <= 1:
		return text + "There is nothing to merge."
	}
	if n.Task.Size > n.Base { // the header of another program's trace may not give its base case
		return text + "One task merges them."
	}
	return text + fmt.Sprintf("Up to %d points are few enough for one task.", n.Base)
}

func fill(e trace.Fill) string {
	home, copies := 0, 0
	for _, s := range e.Slices {
		home, copies = home+int(s.Hi-s.Lo), copies+ones(s.Copy)
	}
	text := fmt.Sprintf("Bucket %d becomes HOME to the %s in its range of x.", e.Bucket+1, viz.Counted(home, "point"))
	switch copies {
	case 0:
		return text
	case 1:
		return text + " It also gets a copy of the point whose edge reaches back across its right pivot, since that edge may pass over its points."
	}
	return text + fmt.Sprintf(" It also gets copies of the %d points whose edges reach back across its right pivot, since those edges may pass over its points.", copies)
}

func (n narrator) relink(changes []trace.TailChange) string {
	if len(changes) == 0 {
		return "No TAIL changes."
	}
	c := changes[0]
	if len(changes) == 1 {
		return fmt.Sprintf("The TAIL of point %s changes from %s to %s, since a TAIL is always the point before it in its list.", n.Word(c.Head), n.Word(c.Old), n.Word(c.New))
	}
	return fmt.Sprintf("%s TAILs are rewritten, each to the point now before it. The TAIL of point %s, for one, changes from %s to %s.", viz.Count(len(changes)), n.Word(c.Head), n.Word(c.Old), n.Word(c.New))
}

// flaw says what the printed algorithm got wrong in a chain, if anything.
func (n narrator) flaw(chain []trace.PointID) string {
	missed := n.run.missedBridges(n.Task.Turn, chain)
	if len(missed) == 0 {
		return ""
	}
	return fmt.Sprintf(" It is not convex: the true bridge from %s to %s passes over %s that it kept.", n.Word(missed[0].from), n.Word(missed[0].to), replay.CountVertices(len(missed[0].under)))
}

func (n narrator) closing(e trace.Hull) string {
	wrong := 0
	for _, id := range n.Node(0).Children {
		for _, b := range n.run.missedBridges(n.Node(id).Turn, n.Chain(id)) {
			wrong += len(b.under)
		}
	}
	switch text := n.Closing(e); {
	case wrong > 0:
		return text + fmt.Sprintf(" That is wrong: the printed boundary check kept %s inside the true hull.", replay.CountVertices(wrong))
	case n.Method.Doubtful:
		return text + " This is the printed form, whose result may be wrong."
	default:
		return text
	}
}

func brief(n replay.Narrator) string {
	switch e := n.Event(n.Step).(type) {
	case trace.Call:
		return fmt.Sprintf("n = %d, r = %d", n.Task.Size, e.R)
	case trace.Fill:
		return "bucket " + replay.Number(e.Bucket+1)
	case trace.Bucket:
		return replay.Number(e.Index + 1)
	case trace.Relink:
		return viz.Counted(len(e.Changes), "TAIL")
	}
	return ""
}
