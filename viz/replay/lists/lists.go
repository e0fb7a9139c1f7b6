package lists

import (
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
)

// Run answers questions about a run of Algorithm 2.
type Run struct{ *replay.Run }

// Of views a run as one of Algorithm 2.
func Of(r *replay.Run) Run { return Run{r} }

// List is one of the lists that Algorithm 2 has in hand at some step.
type List struct {
	trace.List
	// Series is its number in the call that made it, which gives its colour and marker.
	Series int
	// Copy says that its last element is a copy, whose HOME is a later bucket.
	Copy bool
}

// InHand are the lists that the owner of step s works on at that step. It leaves out a
// call's raw input when that is too much to draw point by point.
func (r Run) InHand(s trace.Step) (lists []List) {
	id := r.Owner(s)
	n := r.Node(id)
	add := func(l trace.List) {
		if len(l.Heads) > 0 {
			lists = append(lists, List{List: l, Series: len(lists)})
		}
	}
	switch e := r.Event(s).(type) {
	case trace.Gather:
		for _, child := range n.Children {
			if r.Node(child).Close < s {
				add(trace.List{Tail: trace.None, Heads: r.Chain(child)})
			}
		}
		return lists
	case trace.Return:
		add(e.Out)
		return lists
	case trace.Trim:
		add(e.Kept)
		for k := range lists {
			lists[k].Series = diagram.Plain
		}
		return lists
	}
	if chains, _, ok := replay.Latest[trace.Chains](r.Trace, id, s); ok {
		for _, l := range chains.Lists {
			add(l)
		}
		for k := range lists {
			lists[k].Series = r.HullSeries(s, k)
		}
		return lists
	}
	if r.ListCount(id) == n.Size && n.Size > replay.MostMarks {
		return nil
	}
	for _, l := range r.Lists(id) {
		add(l)
	}
	r.inherit(s, lists)
	if runs, ok := r.Event(s).(trace.Runs); ok && len(lists) > int(runs.G) {
		for k := range lists {
			lists[k].Series = k / int(runs.G)
		}
	} else if len(lists) > 6 && len(lists) == n.Size {
		for k := range lists {
			lists[k].Series = diagram.Plain // too many single points for colours to mean anything
		}
	}
	return lists
}

// inherit gives the lists that are still whole slices of a bucket their colour, and their copy, from the partition.
func (r Run) inherit(s trace.Step, lists []List) {
	id, ok := r.Partition(r.Node(r.Owner(s)).Parent)
	if !ok || len(lists) > replay.MostAtOnce {
		return
	}
	whole, bucket := r.Lists(id), r.bucketAt(id, s)
	if bucket < 0 {
		return
	}
	for _, slice := range r.Fills(id)[bucket].Slices {
		heads := whole[slice.List].Heads[slice.Lo : int(slice.Hi)+ones(slice.Copy)]
		if k := slices.IndexFunc(lists, func(l List) bool { return slices.Equal(l.Heads, heads) }); k >= 0 {
			lists[k].Series, lists[k].Copy = int(slice.List), slice.Copy
		}
	}
}

// Fills are the Fill events of a partition, by bucket.
func (r Run) Fills(id trace.NodeID) (fills []trace.Fill) {
	for _, s := range r.Node(id).Steps {
		if f, ok := r.Event(s).(trace.Fill); ok {
			fills = append(fills, f)
		}
	}
	return fills
}

// bucketAt is the bucket of a partition that step s fills or works inside, or -1.
func (r Run) bucketAt(partition trace.NodeID, s trace.Step) int32 {
	id := r.Owner(s)
	if f, ok := r.Event(s).(trace.Fill); ok && id == partition {
		return f.Bucket
	}
	for ; id > partition; id = r.Node(id).Parent {
		if b, ok := r.Event(r.Node(id).Open).(trace.Bucket); ok && r.Node(id).Parent == partition {
			return b.Index
		}
	}
	return -1
}

// dropped are the elements of the lists that kept lacks. Equal points count as one.
func (r Run) dropped(lists []List, kept []trace.PointID) (ids []trace.PointID) {
	stays := make(map[geom.Point]bool, len(kept))
	for _, i := range kept {
		stays[r.Points[i]] = true
	}
	for _, l := range lists {
		for _, i := range l.Heads {
			if !stays[r.Points[i]] {
				ids = append(ids, i)
			}
		}
	}
	return ids
}

// bridge is a true hull edge and the vertices that a chain wrongly keeps under it.
type bridge struct {
	from, to trace.PointID
	under    []trace.PointID
}

// missedBridges finds where a chain made by the printed algorithm is not convex.
func (r Run) missedBridges(turn trace.Turn, chain []trace.PointID) (missed []bridge) {
	if !r.Method.Doubtful {
		return nil
	}
	var stack []int
	at := func(k int) geom.Point { return r.Point(turn, chain[k]) }
	for k := range chain {
		for n := len(stack); n > 1 && geom.Orient(at(stack[n-2]), at(stack[n-1]), at(k)) >= 0; n-- {
			stack = stack[:n-1]
		}
		stack = append(stack, k)
	}
	for k := 1; k < len(stack); k++ {
		if a, b := stack[k-1], stack[k]; b > a+1 {
			missed = append(missed, bridge{chain[a], chain[b], slices.Clone(chain[a+1 : b])})
		}
	}
	return missed
}

func ones(b bool) int {
	if b {
		return 1
	}
	return 0
}
