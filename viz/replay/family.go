package replay

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// Family is how one kind of algorithm is drawn and worded. Each has a package of its own under this one, which
// makes a Family for a run. Nothing outside that package asks which kind a run is.
type Family struct {
	// Passes has the name of the pass with each turn, and Together what they are together.
	Passes   [4]PassName
	Together string
	// Shears says that its passes are quarters, which are easier to see with their diagonal level.
	Shears bool
	// StillUpTo is the most points at which the camera stays on all of them.
	StillUpTo int

	// Plane draws what the steps do to the points, and Rows what lies under them.
	Plane func(*Plane)
	Rows  func(*Rows)
	// RowsHeight is the height that the rows take for the whole run, when they may have up to most.
	RowsHeight func(most float64) float64
	// Sentence words a step. It returns nothing for one that every family words alike.
	Sentence func(Narrator) string
	// Facts adds what it knows of the selected item.
	Facts func(*Facts)
	// Hulls are the chains that the tangent events at a step number from 0.
	Hulls func(trace.Step) [][]trace.PointID
	// Killer is the step at which a point leaves a pass for good, or 0.
	Killer func(trace.Turn, trace.PointID) trace.Step
	// Writes reports whether a step changes a point of its pass.
	Writes func(trace.Step, trace.PointID) bool

	// The rest may be nil.

	// Brief gives the chief values of one of its events, for a list.
	Brief func(Narrator) string
	// Illustrate picks out what one of its rules is about.
	Illustrate func(*Moment, check.Rule) Spotlight
	// Compared are the points that decide one of its steps.
	Compared func(trace.Step) []trace.PointID
	// Gist says what a moment is for, to someone who knows none of the algorithm's words.
	Gist func(*Moment) string
}

// PassName is the part of the hull that a pass computes. Short fits on a small button.
type PassName struct{ Long, Short string }

// Method is an algorithm with the way that it is shown.
type Method struct {
	*catalog.Algorithm
	shown
}

// shown is embedded under this name, so that Method.Family stays the catalog's.
type shown = Family

// PassName is the part of the hull that a pass computes.
func (f *Family) PassName(turn trace.Turn) string { return f.Passes[turn&3].Long }

// ShortPassName fits on a small button.
func (f *Family) ShortPassName(turn trace.Turn) string { return f.Passes[turn&3].Short }
