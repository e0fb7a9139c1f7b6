package presorted

import (
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/par"
)

// mostClimbs is above the depth of any recursion, and so of any nesting that nobody has changed.
const mostClimbs = 64

// climb leaves one interval at a time. A dead Landing has parents, and they belong to the next interval out.
//
//	o   (   x  (   x  (   i   )  )  )
//	^------'  ^------'  ^----'
func (p *pass) climb(t *par.Task, s slot, right bool) (outermost slot, climbs int32) {
	for ; climbs < mostClimbs; climbs++ {
		landing := int(p.divider(t, s).Landing)
		if !p.marked(t, landing) {
			return s, climbs
		}
		t.Work(1)
		s = p.parents.Get(t, landing).toward(right)
	}
	t.Halt(fmt.Sprintf("a search climbs round in a circle, through divider %d", s))
	return s, climbs
}

func keepNoWrapper(*par.Task, slot, parents) {}
