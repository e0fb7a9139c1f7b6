package presorted

import (
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// parents are the two dividers of an interval that holds a point. Right dividers have odd
// slots, so the zero value means that no interval does.
type parents struct{ LeftPar, RightPar slot }

var parentStore par.Store[parents]

func (p parents) marked() bool { return p.RightPar != 0 }

// Nearest finds the live point at or beside i in constant time. A point that died in its
// leaf first follows its leaf link. A point in an interval then goes to its parent, to that
// divider's Wrapper, which bounds the outermost interval, and to its Landing, which lives.
//
//	      Wrapper
//	    .---------.   LeftPar
//	    v         | .--------.
//	o   (   x  x  ( x   x    i   )  x  )   o
//	^---'
//	Landing
func (p *pass) Nearest(t *par.Task, i int32, right bool) trace.Path {
	t.Work(1)
	path := tangent.Stay(i, right)
	of := p.parents.Get(t, int(i))
	if !of.marked() {
		link := p.leafLink(t, int(i), right)
		if link == int(i) {
			return path
		}
		if link == trace.None {
			t.Halt(fmt.Sprintf("point %d is dead, but has neither parents nor a leaf link", i))
		}
		path.Leaf, path.To = trace.PointID(link), trace.PointID(link)
		of = p.parents.Get(t, link)
	}
	if of.marked() {
		path.Parent = of.LeftPar
		if right {
			path.Parent = of.RightPar
		}
		path.Wrapper = p.divider(t, path.Parent).Wrapper
		path.To = trace.PointID(p.divider(t, path.Wrapper).Landing)
	}
	return path
}
