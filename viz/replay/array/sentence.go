package array

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

type narrator struct{ replay.Narrator }

func sentence(of replay.Narrator) string {
	n := narrator{of}
	if text := n.whatIf(); text != "" {
		return text
	}
	own := n.Stretch(trace.Range{First: n.Task.Lo, Last: n.Task.Hi - 1})
	switch e := n.Event(n.Step).(type) {
	case trace.Pass:
		if e.Turn == trace.Upper {
			return "First the upper chain: the part of the hull seen from above, from the leftmost point to the rightmost."
		}
		return "Now the lower chain. The plane is turned upside down and the array is reversed, so the same code can find it. The points keep their names."
	case trace.Pack:
		return fmt.Sprintf("The live points are packed into an array of their own: the %s has %s%s.", n.PassName(), replay.CountVertices(len(e.Chain)), replay.Some(": ", e.Chain, n.Word))
	case trace.Fork:
		if len(n.Task.Children) == 0 {
			return fmt.Sprintf("One task scans %s, keeping their %s so far on a stack.", own, n.PassName())
		}
		return fmt.Sprintf("Split %s into %d groups, whose %ss are found in parallel.", own, len(n.Task.Children), n.PassName())
	case trace.Join:
		return fmt.Sprintf("The %s of %s is done, with %s%s.", n.PassName(), own, viz.Counted(len(n.Chain(n.ID)), "live point"), replay.Some(": ", n.Chain(n.ID), n.Word))
	case trace.Push:
		return fmt.Sprintf("Point %s goes on the stack. It is the rightmost so far, so it is on the hull so far.", n.Word(e.Point))
	case trace.Pop:
		return fmt.Sprintf("Point %s is not above the line from %s to %s, so it cannot be on the %s. It is popped and is now dead.", n.Word(e.Point), n.Word(e.Prev), n.Word(e.By), n.PassName())
	case trace.Ghost:
		return fmt.Sprintf("Point %s repeats the point before it, so it is dead from the start.", n.Word(e.Point))
	case trace.Scan:
		return fmt.Sprintf("The scan of %s leaves %s. It is recorded as one step, to keep the trace small.", own, viz.Counted(len(e.Live), "live point"))
	case trace.Subhulls:
		k := len(e.Hulls)
		if k <= 2 {
			return fmt.Sprintf("Merging %s. Neighbouring hulls are joined by their common tangent, which a binary search finds.", viz.Counted(k, "subhull"))
		}
		return fmt.Sprintf("Merging %s. Each pair gets its common tangent by binary search: %s, all in parallel.", viz.Counted(k, "subhull"), viz.Counted(k*(k-1)/2, "tangent"))
	case trace.Compact:
		return fmt.Sprintf("The surviving parts of %s are copied together, so that the next search finds no gaps. This algorithm does that after every merge.", viz.Counted(len(e.Kept), "subhull"))
	}
	return n.dividers()
}

func (n narrator) dividers() string {
	switch e := n.Event(n.Step).(type) {
	case trace.Follow:
		return n.follow(e.Path)
	case trace.Dividers:
		text := fmt.Sprintf("The edge from %s to %s gets two dividers, %s and %s, that land on its ends. ", n.Word(e.LeftLanding), n.Word(e.RightLanding), replay.DividerWord(e.Left), replay.DividerWord(e.Right))
		if e.RightLanding <= e.LeftLanding+1 {
			return text + "No point lies between them."
		}
		return text + "They enclose " + n.Stretch(trace.Range{First: e.LeftLanding + 1, Last: e.RightLanding - 1}) + ". Nothing moves: a search that meets a dead point there will jump by the dividers to a live one."
	case trace.Order:
		return n.order(e) + " That order shows which old dividers now lie inside a new interval."
	case trace.Wrap:
		return fmt.Sprintf("%[1]s now lies inside a new interval, so its Wrapper becomes %[2]s. A search that reaches %[1]s is "+
			"sent on to %[2]s, which lands on a live point. So the dead points that lead to %[1]s need no update.",
			replay.DividerWord(e.Slot), replay.DividerWord(e.Wrapper))
	case trace.Mark:
		return fmt.Sprintf("No older interval covers %s, so this merge does the marking: dead, with LeftPar %s and RightPar %s. "+
			"These parents are a search's way out to the left and to the right. A point is marked only once.",
			n.Stretch(trace.Range{First: e.First, Last: e.Last}), replay.DividerWord(e.LeftPar), replay.DividerWord(e.RightPar))
	}
	return ""
}

func (n narrator) order(e trace.Order) string {
	return fmt.Sprintf("The new dividers are merged with the children's: %s, left to right%s.",
		viz.Counted(len(e.Slots), "divider"), replay.Some(": ", e.Slots, replay.DividerWord))
}

func (n narrator) follow(p trace.Path) string {
	side := "left"
	if p.Right {
		side = "right"
	}
	text := fmt.Sprintf("The tangent search's next midpoint, %s, is dead. ", n.Word(p.From))
	switch {
	case p.Parent == trace.None:
		return text + fmt.Sprintf("It died in its leaf's scan, which gave it a link to the nearest survivor on its %s, %s.", side, n.Word(p.To))
	case p.Leaf != trace.None:
		text += fmt.Sprintf("Its leaf link leads to %s, also dead, whose %s is %s", n.Word(p.Leaf), parentName(p), replay.DividerWord(p.Parent))
	default:
		text += fmt.Sprintf("Its %s is %s", parentName(p), replay.DividerWord(p.Parent))
	}
	if p.Wrapper == p.Parent {
		return text + fmt.Sprintf(", which no later interval covers, and which lands on live point %s. The search goes on from there.", n.Word(p.To))
	}
	return text + fmt.Sprintf(", whose Wrapper %s lands on live point %s. A Wrapper is always the outermost divider, so deeper nesting would add no hop.", replay.DividerWord(p.Wrapper), n.Word(p.To))
}

func brief(n replay.Narrator) string {
	switch e := n.Event(n.Step).(type) {
	case trace.Fork:
		return n.Edge(trace.Range{First: e.Lo, Last: e.Hi - 1})
	case trace.Set:
		return n.WordChange(n.Task.Turn, e)
	case trace.Push:
		return n.Word(e.Point)
	case trace.Pop:
		return n.Word(e.Point) + ", by " + n.Word(e.By)
	case trace.Follow:
		return n.Word(e.Path.From) + " → " + n.Word(e.Path.To)
	case trace.Dividers:
		return replay.DividerName(e.Left) + ", " + replay.DividerName(e.Right)
	case trace.Wrap:
		return replay.DividerName(e.Slot) + " → " + replay.DividerName(e.Wrapper)
	case trace.Mark:
		return n.Edge(trace.Range{First: e.First, Last: e.Last})
	}
	return ""
}
