package classic

import (
	"fmt"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

func edge(n replay.Narrator, from, to trace.PointID) string {
	return n.Edge(trace.Range{First: from, Last: to})
}

func (r *run) sentence(n replay.Narrator) string {
	c := r.call(n.ID)
	switch e := n.Event(n.Step).(type) {
	case trace.Pass:
		return "One pass goes counter-clockwise round the whole hull. The points stay in the order that they came in."
	case trace.Anchor:
		return fmt.Sprintf("Point %s is the least, by x and then y, so it is a vertex. The hull starts there.", n.Word(e.Point))
	case trace.Outside:
		return fmt.Sprintf("The edge %s has %s outside it, so the hull reaches further here.",
			edge(n, e.From, e.To), viz.Counted(len(e.Points), "point"))
	case trace.Farthest:
		if n.Task.Depth == 1 {
			return fmt.Sprintf("Point %s is the greatest, so it is a vertex too. The line %s cuts the points in two.",
				n.Word(e.Point), edge(n, c.From, e.Point))
		}
		return fmt.Sprintf("Point %s is the farthest from the edge %s. Nothing lies beyond it, so it is a vertex.",
			n.Word(e.Point), edge(n, c.From, c.To))
	case trace.Discard:
		return r.discards(n, c, len(e.Points))
	case trace.Finish:
		span := r.spans[n.Task.Open]
		return fmt.Sprintf("The hull from %s to %s is complete, with %s between them.",
			n.Word(c.From), n.Word(c.To), replay.CountVertices(span[1]-span[0]+1))
	case trace.Swing:
		return r.swings(n, e)
	case trace.Edge:
		return fmt.Sprintf("All %s have been tested, and none is on the right of %s. So that is an edge of the hull.",
			viz.Counted(len(n.Points), "point"), edge(n, e.From, e.To))
	case trace.Pack:
		if r.Method.Serial {
			return fmt.Sprintf("The wrapping is back where it began. Each of %s took a test of every point.", replay.CountVertices(len(e.Chain)))
		}
		return fmt.Sprintf("No edge has a point outside it, so the hull is what was found: %s.", replay.CountVertices(len(e.Chain)))
	}
	return ""
}

func (r *run) discards(n replay.Narrator, c trace.Outside, dead int) string {
	vertex := r.farthest(n.Step)
	if vertex == trace.None {
		return fmt.Sprintf("This call is folded into one step. It discards %s, and the rest are vertices.", viz.Counted(dead, "point"))
	}
	var before, after int
	for _, child := range n.Task.Children {
		if r.call(child).From == vertex {
			after = r.Node(child).Size
		} else {
			before = r.Node(child).Size
		}
	}
	text := fmt.Sprintf("The triangle %s–%s discards %s. That leaves %s outside %s, and %s outside %s.",
		edge(n, c.From, vertex), n.Word(c.To), viz.Counted(dead, "point"),
		viz.Count(before), edge(n, c.From, vertex), viz.Count(after), edge(n, vertex, c.To))
	if n.Task.Depth == 1 {
		text = fmt.Sprintf("The line %s has %s below it and %s above.", edge(n, c.From, vertex), viz.Counted(before, "point"), viz.Count(after))
		if dead > 0 {
			text += fmt.Sprintf(" It discards %s on it.", viz.Counted(dead, "point"))
		}
	}
	if before > 0 && after > 0 {
		text += " The two sides are solved in parallel."
	}
	return text
}

func (r *run) swings(n replay.Narrator, e trace.Swing) string {
	old := r.candidate(n.Step)
	if old == trace.None {
		return fmt.Sprintf("To find the vertex after %s, start with a line to the first other point, %s.", n.Word(e.From), n.Word(e.To))
	}
	where := "on the right of"
	if geom.Orient(n.Points[e.From], n.Points[old], n.Points[e.To]) == 0 {
		where = "farther along"
	}
	text := fmt.Sprintf("Point %s is %s the line %s, so the line swings to it.", n.Word(e.To), where, edge(n, e.From, old))
	if passed := int(e.To - old - 1); passed > 0 {
		return fmt.Sprintf("The line stays put for %s. %s", viz.Counted(passed, "test"), text)
	}
	return text
}

func brief(n replay.Narrator) string {
	switch e := n.Event(n.Step).(type) {
	case trace.Anchor:
		return n.Word(e.Point)
	case trace.Farthest:
		return n.Word(e.Point)
	case trace.Outside:
		return edge(n, e.From, e.To) + ", " + viz.Counted(len(e.Points), "point")
	case trace.Discard:
		return viz.Counted(len(e.Points), "point")
	case trace.Swing:
		return edge(n, e.From, e.To)
	case trace.Edge:
		return edge(n, e.From, e.To)
	}
	return ""
}
