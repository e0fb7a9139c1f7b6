package presorted

import (
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// parents are the two dividers of an interval that holds a point.
type parents struct{ LeftPar, RightPar slot }

var parentStore par.Store[parents]

func (p parents) toward(right bool) slot {
	if right {
		return p.RightPar
	}
	return p.LeftPar
}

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
	path, at := tangent.Stay(i, right), int(i)
	marked := p.marked(t, at)
	if !marked {
		at = p.steps.leafLink(t, at, right)
		if at == int(i) {
			return path
		}
		if at == trace.None {
			t.Halt(fmt.Sprintf("point %d is dead, but has neither parents nor a leaf link", i))
		}
		path.Leaf, path.To = trace.PointID(at), trace.PointID(at)
		marked = p.marked(t, at)
	}
	if marked {
		path.Parent = p.parents.Get(t, at).toward(right)
		path.Wrapper, path.Climbs = p.steps.outermost(t, path.Parent, right)
		path.To = trace.PointID(p.divider(t, path.Wrapper).Landing)
	}
	return path
}

// wrapper goes from a divider to the outermost around it, with no climbing.
func (p *pass) wrapper(t *par.Task, s slot, _ bool) (outermost slot, climbs int32) {
	return p.divider(t, s).Wrapper, 0
}
