package replay

import (
	"fmt"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

func (n narrator) presorted() string {
	own := n.stretch(trace.Range{First: n.node.Lo, Last: n.node.Hi - 1})
	switch e := n.Event(n.step).(type) {
	case trace.Pass:
		if e.Turn == trace.Upper {
			return "First the upper chain: the part of the hull seen from above, from the leftmost point to the rightmost."
		}
		return "Now the lower chain. The plane is turned upside down and the array is reversed, so the same code can find it. The points keep their names."
	case trace.Pack:
		return fmt.Sprintf("The live points are packed into an array of their own: the %s has %s%s.", n.passName(), vertices(len(e.Chain)), some(": ", e.Chain, n.name))
	case trace.Fork:
		if len(n.node.Children) == 0 {
			return "One task scans " + own + ", keeping the upper hull so far on a stack."
		}
		return fmt.Sprintf("Split %s into %d groups, whose upper hulls are found in parallel.", own, len(n.node.Children))
	case trace.Join:
		return fmt.Sprintf("The upper hull of %s is done, with %s%s.", own, viz.Counted(len(n.Chain(n.id)), "live point"), some(": ", n.Chain(n.id), n.name))
	case trace.Push:
		return fmt.Sprintf("Point %s goes on the stack. It is the rightmost so far, so it is on the hull so far.", n.name(e.Point))
	case trace.Pop:
		return fmt.Sprintf("Point %s is not above the line from %s to %s, so it cannot be on the upper hull. It is popped and is now dead.", n.name(e.Point), n.name(e.Prev), n.name(e.By))
	case trace.Ghost:
		return fmt.Sprintf("Point %s repeats the point before it, so it is dead from the start.", n.name(e.Point))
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
	switch e := n.Event(n.step).(type) {
	case trace.Follow:
		return n.follow(e.Path)
	case trace.Dividers:
		text := fmt.Sprintf("The edge from %s to %s gets two dividers, %s and %s, that land on its ends. ", n.name(e.LeftLanding), n.name(e.RightLanding), DividerName(e.Left), DividerName(e.Right))
		if e.RightLanding <= e.LeftLanding+1 {
			return text + "No point lies between them."
		}
		return text + "They enclose " + n.stretch(trace.Range{First: e.LeftLanding + 1, Last: e.RightLanding - 1}) + ", to be marked dead in place: nothing has to move."
	case trace.Order:
		return fmt.Sprintf("The new dividers are merged with the children's: %s, left to right%s. A prefix sum over them tells which lie inside a new interval.", viz.Counted(len(e.Slots), "divider"), some(": ", e.Slots, DividerName))
	case trace.Wrap:
		return fmt.Sprintf("%[1]s now lies inside a new interval, so its Wrapper becomes %[2]s. The points that name %[1]s as a parent need no update.", DividerName(e.Slot), DividerName(e.Wrapper))
	case trace.Mark:
		return fmt.Sprintf("No older interval covers %s, so this merge does the marking: dead, with LeftPar %s and RightPar %s. A point is marked only once for each chain.",
			n.stretch(trace.Range{First: e.First, Last: e.Last}), DividerName(e.LeftPar), DividerName(e.RightPar))
	}
	return ""
}

func (n narrator) follow(p trace.Path) string {
	side := "left"
	if p.Right {
		side = "right"
	}
	text := fmt.Sprintf("The midpoint, %s, is dead. ", n.name(p.From))
	switch {
	case p.Parent == trace.None:
		return text + fmt.Sprintf("It died in its leaf's scan, so in place of parents it has a link to the nearest survivor on its %s, %s.", side, n.name(p.To))
	case p.Leaf != trace.None:
		text += fmt.Sprintf("Its leaf link leads to %s, also dead, whose %s is %s", n.name(p.Leaf), parentName(p), DividerName(p.Parent))
	default:
		text += fmt.Sprintf("Its %s is %s", parentName(p), DividerName(p.Parent))
	}
	if p.Wrapper == p.Parent {
		return text + fmt.Sprintf(", which is its own Wrapper and lands on live point %s. The search goes on from there.", n.name(p.To))
	}
	return text + fmt.Sprintf(", whose Wrapper %s lands on live point %s. Deeper nesting would add no hop.", DividerName(p.Wrapper), n.name(p.To))
}
