package program

import (
	"bytes"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/trace"
)

// isCaught reports whether a search of 50 inputs finds fault with one of hullscope's own runs, which prints its trace or only its hull.
func isCaught(t *testing.T, o algo.Options, traces bool) bool {
	c := Config{Tries: 50, Seed: 1}
	_, inputs := c.plan()
	for _, points := range inputs {
		var printed bytes.Buffer
		var stopped error
		if traces {
			must(0, trace.Write(&printed, must(algo.Trace(t.Context(), points, o, algo.TraceOptions{}))))
		} else {
			var hull []geom.Point
			hull, stopped = algo.Hull(points, o)
			must(0, pointfile.WritePoints(&printed, "", hull))
		}
		if must(c.judgeOutput(t.Context(), points, output{stdout: printed.Bytes(), stopped: stopped})).Kind != "" {
			return true
		}
	}
	return false
}

func TestEveryUnsoundChangeIsCaught(t *testing.T) {
	const keepTheHull = trace.NeighbourParents | trace.DoubleMark | trace.NoCopies
	for _, change := range trace.EveryWhatIf.Each() {
		t.Run(change.String(), func(t *testing.T) {
			t.Parallel()
			o := algo.Options{Algorithm: algo.Presorted, WhatIf: change, Paper: true, NoCull: true}
			if change == trace.NoCopies {
				o.Algorithm = algo.Multiway
			}
			if change.Unsound() != 0 && !isCaught(t, o, true) {
				t.Error("its trace passes")
			}
			if want := change.Unsound() != 0 && !keepTheHull.Has(change); isCaught(t, o, false) != want {
				t.Errorf("its hull is caught: %t, want %t", !want, want)
			}
		})
	}
	if !isCaught(t, algo.Options{Algorithm: algo.MultiwayPrinted}, false) {
		t.Error("the hull of Algorithm 2 as printed passes")
	}
}
