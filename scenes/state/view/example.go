package view

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
)

// exampleWidth is the leaf size and the fan-out under which an example's few points make a tree worth seeing.
const exampleWidth = 3

// openingRace has few enough points for each one's thread to be followed.
var openingRace = Input{Recipe: Recipe{Distribution: sample.Circle, N: 128, Seed: 1, Sorted: true}}

// Opening is an algorithm at its first step, on the example that is made for its picture.
func Opening(algorithm trace.Algorithm) View {
	v := Blank()
	v.Setup.Algorithm = algorithm
	return v.Opened()
}

// Completed gives a view with no points its algorithm's example. A lesson brings its own.
func (v View) Completed() View {
	if v.Input != (Input{}) || v.Lesson.Name != "" {
		return v
	}
	if v.Races() {
		v.Input = RaceInput
		return v
	}
	if v.Scene == Explore {
		v.Input.Recipe = FirstSet
		return v
	}
	v.Input.Example = v.Method().Example
	suited := SetupOn(v.Setup.Algorithm, v.Input)
	v.Setup.Leaf = cmp.Or(v.Setup.Leaf, suited.Leaf)
	if v.Setup.Split == (trace.Split{}) {
		v.Setup.Fanout = cmp.Or(v.Setup.Fanout, suited.Fanout)
	}
	return v
}

// Opened is [View.Completed] for a view that was given no step. If it also has no points, no constants and nothing
// else that speaks of the usual example, it opens at the start of the one that is made for the picture.
func (v View) Opened() View {
	plain := v.Setup == Setup{Algorithm: v.Setup.Algorithm} && v.Selected == Selection{} && v.Machine.Time == 0
	switch {
	case v.Input != Input{}, v.Scene != Replay, v.Lesson.Name != "", !plain:
	case v.Races():
		v.Input, v.Step = openingRace, 0
	case !v.Comparing():
		v.Input.Example, v.Step = v.Method().Showcase, 0
		v.Setup = SetupOn(v.Setup.Algorithm, v.Input)
	}
	return v.Completed()
}

// SetupOn gives an algorithm the constants that suit one of its examples. On other points it has the paper's.
func SetupOn(algorithm trace.Algorithm, in Input) Setup {
	const smallBase = 8
	s, a := Setup{Algorithm: algorithm}, catalog.Of(algorithm)
	switch {
	case algorithm == trace.AtallahGoodrich: // their own split already makes such a tree
	case a.HasLeaves && (in.Example == a.Example || in.Example == a.Showcase):
		s.Leaf, s.Fanout = exampleWidth, exampleWidth
	case a.HasStrides && in.Example == catalog.Of(trace.Multiway).Showcase:
		s.Sample, s.Pivot, s.Base = algo.StrideHalfR, algo.StrideHalfR, smallBase
	}
	return s
}

// OnExample reports whether the points are one of the built-in sets.
func (v View) OnExample() bool { return v.Input.Example != "" }

// CompletedAfter gives points to a view that some settings made. Those that name a place in a run mean the usual example.
func (v View) CompletedAfter(settings []Setting) View {
	if slices.ContainsFunc(settings, func(s Setting) bool { return s.Name == "step" || s.Name == "time" }) {
		return v.Completed()
	}
	return v.Opened()
}
