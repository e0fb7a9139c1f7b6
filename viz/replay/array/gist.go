package array

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// gist says what a moment of Algorithm 1 is for, to someone who knows none of its words.
// It changes only with the level of the recursion, so that there is time to read it.
func gist(m *replay.Moment) string {
	n, pass := m.Node(m.Here()), m.PassOf(m.Here())
	half := map[trace.Turn]string{trace.Upper: "top", trace.Lower: "bottom"}[n.Turn]
	switch {
	case !m.Method.HasDividers:
		return m.Sentence(m.Step)
	case m.Step == m.Len():
		return fmt.Sprintf("This is the convex hull of %s. Only %s of them are its corners.", viz.Counted(len(m.Points), "point"), viz.Count(len(m.Hull)))
	case n.Depth <= 1 && m.Step == n.Close:
		return "That is the " + half + " of the hull."
	case n.Depth <= 1 || m.Step == n.Open:
		if n.Turn == trace.Lower {
			return "The bottom of the hull is found in the same way, with the picture turned upside down."
		}
		return "First the top of the hull. The points are put in order from left to right, and cut into small groups."
	case len(n.Children) == 0:
		return fmt.Sprintf("Each of the %d groups finds the %s of its own small hull. None waits for another.", peers(m.Run, pass, n.Level), half)
	case peers(m.Run, pass, n.Level) > 1:
		return fmt.Sprintf("Neighbouring hulls are joined by lines that rest on them, in %d places at once. Points under those lines are crossed out.", peers(m.Run, pass, n.Level))
	}
	return "The last join. Even here the work is shared: every pair of hulls looks for its line at the same time."
}

// peers counts the nodes of a level, at or under a node.
func peers(r *replay.Run, id trace.NodeID, level int) (count int) {
	if r.Node(id).Level == level {
		return 1
	}
	for _, child := range r.Node(id).Children {
		count += peers(r, child, level)
	}
	return count
}
