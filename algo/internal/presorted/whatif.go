package presorted

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// steps are those that a what-if can replace. Package tangent has the steps of the searches and of survival.
type steps struct {
	leafLink     func(t *par.Task, i int, right bool) int
	outermost    func(t *par.Task, s slot, right bool) (outermost slot, climbs int32)
	rewrap       func(t *par.Task, s slot, around parents)
	parentsOfGap func(before, after slot, around parents) parents
	markGap      func(t *par.Task, g gap)
}

func (p *pass) chooseSteps() steps {
	s := steps{leafLink: p.leafLink, outermost: p.wrapper, rewrap: p.rewrap, parentsOfGap: ownPair, markGap: p.markGap}
	if p.WhatIf.Has(trace.NoLeafLinks) {
		s.leafLink = p.walk
	}
	if p.WhatIf.Has(trace.StaleWrapper) {
		s.rewrap = p.rewrapOutermost
	}
	if p.WhatIf.Has(trace.NoWrappers) {
		s.outermost, s.rewrap = p.climb, keepNoWrapper
	}
	if p.WhatIf.Has(trace.NeighbourParents) {
		s.parentsOfGap = dividersBeside
	}
	if p.WhatIf.Has(trace.DoubleMark) {
		s.markGap = p.markBothWays
	}
	return s
}
