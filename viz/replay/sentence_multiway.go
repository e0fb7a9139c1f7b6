package replay

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

func (r *Run) multiwaySentence(s trace.Step) string {
	id := r.Owner(s)
	n := r.Node(id)
	switch e := r.Event(s).(type) {
	case trace.Call:
		return r.call(id, e)
	case trace.Return:
		return fmt.Sprintf("The merge of %s returns one list of %s.", viz.Counted(n.Size, "point"), viz.Count(len(e.Out.Heads))) + r.flaw(n.Turn, e.Out.Heads)
	case trace.Base:
		if len(e.Kept) == n.Size {
			return fmt.Sprintf("One task sorts the %s by x and scans them. They rise and turn right all the way, so all are kept.", viz.Counted(n.Size, "point"))
		}
		return fmt.Sprintf("One task sorts the %s by x and scans them. It keeps %s: the others lie under the chain, or past its highest point.", viz.Counted(n.Size, "point"), viz.Count(len(e.Kept)))
	case trace.Runs:
		return fmt.Sprintf("The lists are cut into runs of %d, which is √r rounded up. Each run, shown in one colour, is merged in parallel with the others.", e.G)
	case trace.Gather:
		return fmt.Sprintf("The runs have come back as %s. One more merge makes them one.", viz.Counted(len(r.InHand(s)), "list"))
	case trace.Sample:
		return fmt.Sprintf("Each list gives one element in every %d to the sample: %s, which stand for the lists' spread in x.", e.Every, viz.Counted(len(e.Points), "point"))
	case trace.Rank:
		return "Each sample point finds its RANK in order of x, by a binary search in every list's sample, all in parallel."
	case trace.Pivots:
		return fmt.Sprintf("One in every %d of the ranked sample is a pivot%s. They cut the plane into %s, none of which can get too many points.", e.Every, some(": ", e.Points), viz.Counted(len(e.Points)+1, "bucket"))
	case trace.Fill:
		return fill(e)
	case trace.Bucket:
		return fmt.Sprintf("Bucket %d merges its %s, %s in all, in parallel with the other buckets.", e.Index+1, viz.Counted(r.ListCount(id), "slice"), viz.Counted(n.Size, "point"))
	case trace.Trim:
		if len(e.Dropped) == 0 {
			return fmt.Sprintf("The trim finds nothing to drop, so this bucket keeps its %s.", viz.Counted(len(e.Kept.Heads), "point"))
		}
		return fmt.Sprintf("The trim drops %s whose HOME is another bucket%s. Copies are only here to hide what lies under their edges.", viz.Counted(len(e.Dropped), "point"), some(": ", e.Dropped))
	case trace.Chains:
		if r.Algorithm == trace.MultiwayPrinted {
			return fmt.Sprintf("The buckets leave %s. As printed, the algorithm now looks only at the points next to each boundary.", viz.Counted(len(e.Lists), "chain"))
		}
		return fmt.Sprintf("The buckets' chains are joined a few at a time, in up to two rounds. Round %d has these %s. A bridge may pass over any number of points, so each pair gets a common tangent.", e.Round+1, viz.Counted(len(e.Lists), "chain"))
	case trace.Splice:
		return fmt.Sprintf("The survivors are packed into one chain of %s, which deletes %s.", viz.Counted(len(e.Kept), "point"), viz.Count(len(r.dropped(r.InHand(s), e.Kept)))) + r.flaw(n.Turn, e.Kept)
	case trace.Cut:
		return fmt.Sprintf("A quarter hull only rises, so the chain is cut after its highest point, which drops %s%s.", viz.Counted(len(e.Dropped), "point"), some(": ", e.Dropped))
	case trace.Boundary:
		if e.Deleted {
			return fmt.Sprintf("At this boundary a = %d does not make a right turn on the way to b = %d, so it is deleted. The point before it is never looked at again.", e.A, e.B)
		}
		return fmt.Sprintf("At this boundary a = %d makes a right turn on the way to b = %d, so it stays. No other point is checked.", e.A, e.B)
	case trace.Relink:
		return relink(e.Changes)
	}
	return ""
}

func (r *Run) call(id trace.NodeID, e trace.Call) string {
	n, lists := r.Node(id), r.ListCount(id)
	text := fmt.Sprintf("Merge %s with %s, r = %s. ", viz.Counted(lists, "list"), viz.Counted(n.Size, "point"), viz.Count(e.R))
	switch {
	case e.Folded:
		return text + "It is recorded as one step, to keep the trace small."
	case r.partitions(id):
		return text + fmt.Sprintf("That is more than s(t + r) = %s, the bound for this r, so the points are partitioned into buckets.", viz.Count(e.Bound))
	case len(n.Children) > 0:
		return text + fmt.Sprintf("That is within s(t + r) = %s, the bound for this r, so it takes no buckets, only two levels of smaller merges.", viz.Count(e.Bound))
	case lists <= 1:
		return text + "There is nothing to merge."
	}
	return text + fmt.Sprintf("Up to %d points are a base case.", r.Base)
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
		return text + " It also gets a copy of the point whose edge reaches back across its right pivot."
	}
	return text + fmt.Sprintf(" It also gets copies of the %d points whose edges reach back across its right pivot.", copies)
}

func relink(changes []trace.TailChange) string {
	if len(changes) == 0 {
		return "No TAIL changes."
	}
	c := changes[0]
	if len(changes) == 1 {
		return fmt.Sprintf("The TAIL of point %d changes from %s to %s, since a TAIL is always the point before it in its list.", c.Head, Name(c.Old), Name(c.New))
	}
	return fmt.Sprintf("%s TAILs are rewritten, each to the point now before it. The TAIL of point %d, for one, changes from %s to %s.", viz.Count(len(changes)), c.Head, Name(c.Old), Name(c.New))
}

// flaw says what the printed algorithm got wrong in a chain, if anything.
func (r *Run) flaw(turn trace.Turn, chain []trace.PointID) string {
	missed := r.missedBridges(turn, chain)
	if len(missed) == 0 {
		return ""
	}
	return fmt.Sprintf(" It is not convex: the true bridge from %d to %d passes over %s that it kept.", missed[0].from, missed[0].to, vertices(len(missed[0].under)))
}
