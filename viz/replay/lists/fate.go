package lists

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// killer follows a point down the calls that were given it, to the one that drops it.
func (r Run) killer(turn trace.Turn, i trace.PointID) trace.Step {
	same := func(j trace.PointID) bool { return r.Points[j] == r.Points[i] }
	given := func(id trace.NodeID) bool {
		if e, ok := r.Event(r.Node(id).Open).(trace.Call); ok && len(e.Lists) == 0 {
			return e.Lo <= i && i < e.Hi
		}
		return slices.ContainsFunc(r.Lists(id), func(l trace.List) bool { return slices.ContainsFunc(l.Heads, same) })
	}
	// Copies go to earlier buckets than the original, so the last child that was given the point decides.
	at := trace.NodeID(0)
	for descend := true; descend; {
		descend = false
		for _, child := range slices.Backward(r.Node(at).Children) {
			if (at == 0 && r.Node(child).Turn == turn) || (at != 0 && given(child)) {
				descend = !slices.ContainsFunc(r.Chain(child), same)
				if descend {
					at = child
				}
				break
			}
		}
	}
	if at == 0 {
		return 0
	}
	for _, s := range r.Node(at).Steps {
		if slices.ContainsFunc(r.deletes(s), same) {
			return s
		}
	}
	return min(r.Node(at).Close, r.Len())
}

// deletes are the list elements that a step of Algorithm 2 drops.
func (r Run) deletes(s trace.Step) []trace.PointID {
	switch e := r.Event(s).(type) {
	case trace.Base:
		return r.dropped(r.InHand(s), e.Kept)
	case trace.Splice:
		return r.dropped(r.InHand(s), e.Kept)
	case trace.Cut:
		return e.Dropped
	}
	return nil
}

// Home is the bucket of a partition that a point belongs to, from 0, or -1 if the partition lacks it.
func (r Run) Home(partition trace.NodeID, i trace.PointID) int32 {
	lists := r.Lists(partition)
	for _, f := range r.Fills(partition) {
		for _, s := range f.Slices {
			if slices.Contains(lists[s.List].Heads[s.Lo:s.Hi], i) {
				return f.Bucket
			}
		}
	}
	return -1
}
