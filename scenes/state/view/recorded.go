package view

import (
	"math/bits"

	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/trace"
)

// SetupOf is the settings that a trace was made with, which another program may have set beyond our limits.
// A header has no defaults, so what they would have given is put back to zero. It takes a pass over the trace.
func SetupOf(t *trace.Trace) Setup {
	s, n := SetupFrom(diff.Settings(t)), len(t.Points)
	changes := t.Changes()
	for i, c := range changes {
		changes[i].After = StepWhenRerun(t, c.After)
	}
	s.WhatIf, s.Changes = t.WhatIf, ChangesOf(changes)
	s.Fold = foldOf(t)
	if t.Fold == t.Leaf && t.Leaf >= bits.Len(uint(n)) {
		s.Leaf = 0 // the fold made it so large
	}
	asRun := s.Options().Describe(n)
	for _, reset := range []func(*Setup){
		func(s *Setup) { s.Leaf = 0 },
		func(s *Setup) { s.Base = 0 },
		func(s *Setup) { s.Sample = "" },
		func(s *Setup) { s.Pivot = "" },
	} {
		plain := s
		reset(&plain)
		// A leaf size is chosen together with a fan-out, so it stays beside one.
		if plain.Options().Describe(n) == asRun && s.Fanout == 0 {
			s = plain
		}
	}
	return s
}

// StepWhenRerun is the number of a trace's step when its points are run again. They are sorted by then, so its sort is no step.
func StepWhenRerun(t *trace.Trace, step trace.Step) trace.Step {
	if _, sorts := t.Event(1).(trace.Sort); sorts {
		return step - 1
	}
	return step
}

// foldOf is the [Setup.Fold] that gives a trace's.
func foldOf(t *trace.Trace) int {
	const largestLeaf = 4096
	n := len(t.Points)
	usual := min(budget.Fold(n, 0), largestLeaf)
	if hull, _ := t.Event(t.Len()).(trace.Hull); t.Algorithm.MergesLists() {
		usual = budget.Fold(n, len(hull.Vertices))
	} else if method := catalog.Of(t.Algorithm); method.Serial && method.Sorted && usual > 0 {
		usual = n
	}
	switch t.Fold {
	case usual:
		return 0
	case 0:
		return -1
	}
	return t.Fold
}

// Usable is s, or its algorithm alone if we cannot run it with those constants.
func (s Setup) Usable() Setup {
	if s.Options().Validate() != nil {
		return Setup{Algorithm: s.Algorithm}
	}
	return s
}
