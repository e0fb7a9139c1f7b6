package tangent

import "github.com/hullscope/hullscope/trace"

// steps are those that a what-if can replace. Nothing in the files whatif_*.go is part of an algorithm.
type steps struct {
	search   func(search) Span
	rivals   func(hulls int) int
	survives func(in, out line) bool
}

func chooseSteps(w trace.WhatIf) steps {
	s := steps{search: search.run, rivals: allOf, survives: turnsRight}
	if w.Has(trace.CutBoth) {
		s.search = search.runCuttingBoth
	}
	if w.Has(trace.NeighboursOnly) {
		s.rivals = nearestOf
	}
	if w.Has(trace.EqualSlopes) {
		s.survives = turnsNotLeft
	}
	return s
}
