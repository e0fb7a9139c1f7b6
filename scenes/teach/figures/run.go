package figures

import (
	"context"
	"iter"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// must is for calls whose inputs are the figures' own, and all tested.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// record runs the real algorithm.
func record(points []geom.Point, o algo.Options) *trace.Trace {
	o.Workers = 1
	return must(algo.Trace(context.Background(), points, o, algo.TraceOptions{}))
}

// pointsOf pairs up coordinates.
func pointsOf(xy ...float64) []geom.Point {
	points := make([]geom.Point, len(xy)/2)
	for i := range points {
		points[i] = geom.Point{X: xy[2*i], Y: xy[2*i+1]}
	}
	return points
}

// firstPass is the node of the upper chain, or of the first quarter.
func firstPass(t *trace.Trace) trace.Node { return t.Node(t.Node(0).Children[0]) }

// top is the first pass's outermost merge.
func top(t *trace.Trace) trace.Node { return t.Node(firstPass(t).Children[0]) }

// within yields the events of one type in a node and all its descendants.
func within[E trace.Event](t *trace.Trace, n trace.Node) iter.Seq2[trace.Step, E] {
	return func(yield func(trace.Step, E) bool) {
		for step := n.Open; step <= n.Close; step++ {
			e, ok := t.Event(step).(E)
			if ok && !yield(step, e) {
				return
			}
		}
	}
}

// own returns a node's own events of one type.
func own[E trace.Event](t *trace.Trace, n trace.Node) (found []E) {
	for _, step := range n.Steps {
		e, ok := t.Event(step).(E)
		if ok {
			found = append(found, e)
		}
	}
	return found
}

// firstChain is the result of the first pass.
func firstChain(t *trace.Trace) []trace.PointID { return own[trace.Pack](t, firstPass(t))[0].Chain }

// levels lists the nodes of the first pass by their height above the leaves, from left to right.
func levels(t *trace.Trace) [][]trace.Node {
	rows := make([][]trace.Node, top(t).Level+1)
	for step := range within[trace.Fork](t, top(t)) {
		n := t.Node(t.Owner(step))
		rows[n.Level] = append(rows[n.Level], n)
	}
	return rows
}

// survivors is the points of a node that are live when it ends.
func survivors(t *trace.Trace, n trace.Node) []trace.PointID {
	state := t.At(n.Close)
	return slices.DeleteFunc(span(n.Lo, n.Hi-1), func(i trace.PointID) bool { return state.Dead(trace.Upper, i) })
}

// span is the numbers from first to last.
func span(first, last trace.PointID) (ids []trace.PointID) {
	for i := first; i <= last; i++ {
		ids = append(ids, i)
	}
	return ids
}

// without is the members of ids that are not in others.
func without(ids, others []trace.PointID) []trace.PointID {
	return slices.DeleteFunc(slices.Clone(ids), func(i trace.PointID) bool { return slices.Contains(others, i) })
}

// renumber gives points of a run their places in a figure's own list, which has no repeats.
func renumber(t *trace.Trace, shown []geom.Point, ids ...trace.PointID) []trace.PointID {
	places := make([]trace.PointID, len(ids))
	for k, i := range ids {
		places[k] = trace.None
		if i != trace.None {
			places[k] = trace.PointID(slices.Index(shown, t.Points[i]))
		}
	}
	return places
}

// padded repeats the last point until there are n. Repeats die at once, so they decide only
// where the algorithm divides its input.
func padded(points []geom.Point, n int) []geom.Point {
	return slices.Concat(points, slices.Repeat(points[len(points)-1:], n-len(points)))
}

// lastPartition is the outermost call of Algorithm 2's first pass that uses buckets.
func lastPartition(t *trace.Trace) trace.NodeID {
	id := firstPass(t).Children[0]
	for len(own[trace.Pivots](t, t.Node(id))) == 0 {
		children := t.Node(id).Children
		id = children[len(children)-1]
	}
	return id
}
