package machine

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
)

// The meter counts the points that are moved, but knows only addresses. For the algorithms on
// a sorted array the trace says which points they were. One that packs keeps each node's
// survivors together at the start of its range: every node copies them
// there once. The others leave every point in its cell of A.

// mostFollowed is how many points of a pass have their legs kept. More could not be told apart.
const mostFollowed = 128

// Leg is what one node does to one point that reaches it alive. Places count in the pass's order.
type Leg struct {
	Node            trace.NodeID
	Point, From, To trace.PointID
	// Rested is the level above the node that last had the point, or 0 for a leaf.
	Rested int
	Dies   bool
}

// Journeys follows evenly spaced points up the recursion.
type Journeys struct {
	// Every is the spacing, or 0 if the trace does not say where points are kept.
	Every int
	Legs  []Leg
	// Packs says that survivors are copied.
	Packs bool
}

func follow(t *trace.Trace) Journeys {
	if !catalog.Of(t.Algorithm).Sorted || len(t.Points) == 0 {
		return Journeys{}
	}
	j := Journeys{Every: (len(t.Points) + mostFollowed - 1) / mostFollowed, Packs: catalog.Of(t.Algorithm).Packs}
	for _, pass := range t.Node(0).Children {
		for _, top := range t.Node(pass).Children {
			j.through(t, top)
		}
	}
	return j
}

// through adds the legs of a subtree, and returns those that leave it, as they would enter its parent.
func (j *Journeys) through(t *trace.Trace, id trace.NodeID) (leaving []Leg) {
	n := t.Node(id)
	var entering []Leg
	for _, child := range n.Children {
		entering = append(entering, j.through(t, child)...)
	}
	for i := n.Lo; i < n.Hi && len(n.Children) == 0; i++ {
		if int(i)%j.Every == 0 {
			entering = append(entering, Leg{Point: i, From: i})
		}
	}
	after, next, packed := t.At(n.Close), n.Lo, n.Lo
	for _, leg := range entering {
		leg.Node, leg.To, leg.Dies = id, leg.From, after.Dead(n.Turn, leg.Point)
		if j.Packs && !leg.Dies {
			for ; next < leg.Point; next++ {
				if !after.Dead(n.Turn, next) {
					packed++
				}
			}
			leg.To = packed
		}
		j.Legs = append(j.Legs, leg)
		if !leg.Dies {
			leaving = append(leaving, Leg{Point: leg.Point, From: leg.To, Rested: n.Level + 1})
		}
	}
	return leaving
}
