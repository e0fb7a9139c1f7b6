package par

import (
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/trace"
)

// weight is about how many bytes an event will take. It leaves out the lists that have an entry for each child of a node.
func weight(e trace.Event) int64 {
	const idBytes, listBytes = 4, 32
	ids, lists := 0, []trace.List(nil)
	switch e := e.(type) {
	case trace.Call:
		lists = e.Lists
	case trace.Chains:
		lists = e.Lists
	case trace.Return:
		ids = len(e.Out.Heads)
	case trace.Trim:
		ids = len(e.Kept.Heads) + len(e.Dropped)
	case trace.Splice:
		ids = len(e.Kept)
	case trace.Base:
		ids = len(e.Kept)
	case trace.Relink:
		ids = 3 * len(e.Changes)
	case trace.Fill:
		ids = 4 * len(e.Slices)
	case trace.Order:
		ids = len(e.Slots)
	case trace.Scan:
		ids = len(e.Live)
	}
	for _, l := range lists {
		ids += len(l.Heads)
	}
	return budget.EventBytes + idBytes*int64(ids) + listBytes*int64(len(lists))
}
