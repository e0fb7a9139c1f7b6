package quickhull

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// names are what the trace calls a call's points. They follow the sides that the algorithm found.
type names struct {
	from, to trace.PointID
	points   []trace.PointID
	// given is a folded call's points, before they were moved.
	given []geom.Point
}

func nameAll(t *par.Task, n, least int) *names {
	if !t.Recording() {
		return nil
	}
	all := &names{from: trace.PointID(least), to: trace.PointID(least), points: make([]trace.PointID, n)}
	for i := range all.points {
		all.points[i] = trace.PointID(i)
	}
	return all
}

// recordCall returns the Task for the inside of the call, which records nothing if that is folded.
func (r *run) recordCall(t *par.Task, c *call) *par.Task {
	if !t.Recording() {
		return t
	}
	par.Record(t, trace.Outside{From: c.names.from, To: c.names.to, Points: c.names.points})
	if c.points.Len() > r.Fold {
		return t
	}
	c.names.given = append(c.names.given, c.points.Unmetered()...)
	return t.Unrecorded()
}

// recordReturn has a folded call discard all but the vertices that it left in its places.
func (r *run) recordReturn(t *par.Task, c *call, folded bool) {
	if folded {
		vertices := map[geom.Point]bool{}
		for i := c.start; i < c.start+c.points.Len(); i++ {
			if r.sides.Unmetered()[i] == first {
				vertices[r.buffers[0].Unmetered()[i]] = true
			}
		}
		var discard trace.Discard
		for i, p := range c.names.given {
			if !vertices[p] {
				discard.Points = append(discard.Points, c.names.points[i])
			}
			delete(vertices, p)
		}
		par.Record(t, discard)
	}
	par.Record(t, trace.Finish{})
}

func (n *names) recordFarthest(t *par.Task, place int) {
	if t.Recording() {
		par.Record(t, trace.Farthest{Point: n.points[place]})
	}
}

func (n *names) recordSplit(t *par.Task, sides []side, place int) (before, after *names) {
	if !t.Recording() {
		return nil, nil
	}
	var parts [3][]trace.PointID
	vertex := n.points[place]
	for i, id := range n.points {
		if id != vertex && id != n.from {
			parts[sides[i]] = append(parts[sides[i]], id)
		}
	}
	par.Record(t, trace.Discard{Points: parts[inside]})
	return &names{from: n.from, to: vertex, points: parts[first]}, &names{from: vertex, to: n.to, points: parts[second]}
}
