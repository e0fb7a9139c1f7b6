package whatif

import (
	"os"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
)

// The manual's table says the same.
func TestWhichChangesGiveAWrongHull(t *testing.T) {
	const wrongHull = trace.NeighboursOnly | trace.CutBoth | trace.StaleWrapper | trace.EqualSlopes
	for _, w := range trace.EveryWhatIf.Each() {
		if Word(w).Title == "" {
			t.Errorf("%s has no words", w)
		}
		if !wrongHull.Has(w) && os.Getenv("CI") == "" {
			continue // finding nothing takes every try
		}
		o := algo.Options{Algorithm: trace.Presorted, WhatIf: w, Leaf: 2, Fanout: 3}
		if w == trace.NoCopies {
			o.Algorithm = trace.Multiway
		}
		f, err := Fail(t.Context(), o, nil)
		if err != nil || f.Rule.Found != (w.Unsound() != 0) || f.Hull.Found != wrongHull.Has(w) {
			t.Errorf("%s breaks a rule on %d points and the hull on %d, with error %v", w, len(f.Rule.Points), len(f.Hull.Points), err)
		}
	}
}
