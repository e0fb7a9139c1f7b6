package view

import (
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

// Input names a point set, by one of its three fields.
type Input struct {
	Recipe Recipe
	// Example is the name of a built-in set.
	Example string
	// Doc is a set that the workspace holds: opened, edited or found by a search.
	Doc DocID
}

// DocID counts a workspace's documents from 1.
type DocID int

// MostPoints is the largest set that the window's controls and links generate.
const MostPoints = 2_000_000

// Recipe says how to generate a set.
type Recipe struct {
	Distribution sample.Distribution
	N            int
	Seed         uint64
	Sorted       bool
}

func (r Recipe) String() string {
	text := fmt.Sprintf("%s, %s, seed %d", distribution.Short(r.Distribution), viz.Counted(r.N, "point"), r.Seed)
	if r.Sorted {
		text += ", sorted"
	}
	return text
}

// Setup is how to run the algorithm. A constant left at zero is the paper's.
type Setup struct {
	Algorithm          trace.Algorithm
	Leaf, Fanout, Base int
	Sample, Pivot      algo.Stride
	// WhatIf never holds [trace.WithPacking], which is another Algorithm: see [Setup.Assume].
	WhatIf trace.WhatIf
	Split  trace.Split
	// Changes are made to the state in mid-run. They name steps, so they belong to one run on one set.
	Changes Changes
	// Fold is as in [algo.TraceOptions].
	Fold int
}

// Options are the engine's options for the replayed run.
func (s Setup) Options() algo.Options {
	return algo.Options{
		Algorithm: s.Algorithm, Paper: true, NoCull: true,
		Leaf: s.Leaf, Fanout: s.Fanout, Base: s.Base, Sample: s.Sample, Pivot: s.Pivot,
		WhatIf: s.WhatIf, Split: s.Split,
	}
}

// Recording says how the replayed run is traced. progress may be nil.
func (s Setup) Recording(progress func(float64)) algo.TraceOptions {
	return algo.TraceOptions{Changes: s.Changes.List(), Fold: s.Fold, Progress: progress}
}

// Assumed is the what-ifs that make this run of Algorithm 1 or 2.
func (s Setup) Assumed() trace.WhatIf {
	if s.Algorithm == trace.Packing {
		return s.WhatIf | trace.WithPacking
	}
	return s.WhatIf
}

// Assume is the inverse of [Setup.Assumed].
func (s Setup) Assume(w trace.WhatIf) Setup {
	if s.Algorithm == trace.Packing {
		s.Algorithm = trace.Presorted
	}
	s.Algorithm, s.WhatIf = w.Apply(s.Algorithm)
	return s
}

// SetupFrom is the inverse of [Setup.Options].
func SetupFrom(o algo.Options) Setup {
	return Setup{
		Algorithm: o.Algorithm, WhatIf: o.WhatIf, Split: o.Split,
		Leaf: o.Leaf, Fanout: o.Fanout, Base: o.Base, Sample: o.Sample, Pivot: o.Pivot,
	}
}

// Strides are the choices for Sample and Pivot.
func Strides() []algo.Stride {
	return []algo.Stride{algo.StrideHalfR, algo.StrideR, algo.StrideTwoR, algo.StrideRSquared}
}
