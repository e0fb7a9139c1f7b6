package replay

import (
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// Partition is the nearest call at or above a node that splits its lists into buckets.
func (r *Run) Partition(id trace.NodeID) (trace.NodeID, bool) {
	for ; id > 0; id = r.Node(id).Parent {
		if r.IsPartition(id) {
			return id, true
		}
	}
	return 0, false
}

// IsPartition reports whether a node splits its lists into buckets.
func (r *Run) IsPartition(id trace.NodeID) bool {
	_, found := slices.BinarySearch(r.Partitions, r.Node(id).Open+1)
	return found && id > 0
}

// ListCount is how many lists a node was given.
func (r *Run) ListCount(id trace.NodeID) int {
	if e, ok := r.Event(r.Node(id).Open).(trace.Call); ok && len(e.Lists) == 0 {
		return r.Node(id).Size
	}
	return len(r.Lists(id))
}

// HullSeries gives the k-th hull of a join its colour. In a partition it avoids those of the lists.
func (r *Run) HullSeries(s trace.Step, k int) int {
	if id := r.Owner(s); r.IsPartition(id) {
		return k + r.ListCount(id)
	}
	return k
}
