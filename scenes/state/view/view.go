// Package view holds one plain value for all that is on screen. Flags, links, lesson stops,
// bookmarks and figures are spellings of it. It is part of the app.
package view

import (
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
)

// View says what to show. It can be compared and copied, and every field has an entry in [keys].
type View struct {
	Scene Scene
	Input Input
	Setup Setup

	// Step is the one in focus, or End.
	Step trace.Step
	// Parallel advances together all that the code forks.
	Parallel bool
	Machine  Machine
	// Against is a second run, shown beside the first.
	Against Rival

	Camera   Camera
	Panels   Panels
	Selected Selection
	// Rule is drawn on the plane, if it is set.
	Rule check.Rule
	Quiz Quiz
	// Score is that of the predictions. Hand, if it is set, takes the replay's place.
	Score Score
	Hand  Hand

	Editing, Snap bool
	// Welcome is the first screen. Bare is the plane alone, with no words around it.
	Welcome, Presenting, Bare bool
	// NoNumbers leaves out the names of the points that the step is not about.
	NoNumbers bool

	Measure MeasureSettings
	Explore ExploreSettings

	Lesson Lesson
	Figure Figure
}

// End stands for the last step of a run, whatever its length.
const End trace.Step = -1

// Scene names what fills the window.
type Scene string

// The scenes.
const (
	Replay  Scene = "replay"
	Measure Scene = "measure"
	Explore Scene = "explore"
	Lessons Scene = "lessons"
	// Touch is one of the lessons' figures.
	Touch Scene = "figure"
)

// Scenes lists them.
func Scenes() []Scene { return []Scene{Replay, Measure, Explore, Lessons, Touch} }

// Lesson is a place in a lesson, whose card stands beside the scene. The zero value is none.
type Lesson struct {
	// Name is that of a built-in lesson, or of an opened file.
	Name string
	// Stop counts from 0.
	Stop int
	// Choice is the answer given to the stop's question, from 1, or 0.
	Choice int
}

// Figure is a picture to touch, and where its handles stand, as in "p=2,q=8".
type Figure struct{ Name, Handles string }

// Quiz is predict mode.
type Quiz struct {
	// On stops before each outcome that makes a question, and Posed says that this step's is up.
	On, Posed bool
	// Answer is the option given, from 1, or 0 while the question is open.
	Answer int
}

// Asking reports whether the step's outcome is held back.
func (q Quiz) Asking() bool { return q.Posed && q.Answer == 0 }

// Score counts the answers since the questions were turned on.
type Score struct{ Right, Total int }

// Framing is how the camera chooses what to show.
type Framing string

// The framings.
const (
	Follow Framing = ""
	Whole  Framing = "whole"
	Free   Framing = "free"
)

// Stretch says whether the axes may have different scales.
type Stretch string

// The choices.
const (
	StretchIfNeeded Stretch = ""
	Stretched       Stretch = "on"
	TrueScale       Stretch = "off"
)

// Camera is how the plane is looked at.
type Camera struct {
	Framing Framing
	Stretch Stretch
	// Flat shears Algorithm 2's quarters level, while following.
	Flat bool
	// Rect and Shear are those of a free camera, as in [viz.Camera].
	Rect  viz.Rect
	Shear float64
}

// Selection is what the inspector shows. A point goes by its ID, so that it stays the same point
// in another pass, in another algorithm and after an edit.
type Selection struct {
	Thing replay.Thing
	Point replay.ID
	Turn  trace.Turn
	Slot  trace.Slot
	Step  trace.Step
}

// Select names an item of a run.
func Select(r *replay.Run, item replay.Item) Selection {
	switch item.Thing {
	case replay.APoint:
		return Selection{Thing: item.Thing, Point: r.IDOf(item.Turn, item.Point)}
	case replay.ADivider, replay.AnInterval, replay.ATangent:
		return Selection{Thing: item.Thing, Turn: item.Turn, Slot: item.Slot, Step: item.Step}
	}
	return Selection{}
}

// Item is the inverse of [Select], or nothing if the run has no such thing.
func (s Selection) Item(r *replay.Run) replay.Item {
	switch s.Thing {
	case replay.APoint:
		if i, ok := r.Find(0, s.Point); ok {
			return replay.PointItem(0, i)
		}
	case replay.ADivider, replay.AnInterval:
		if s.Slot < r.Slots(s.Turn) {
			return replay.Item{Thing: s.Thing, Turn: s.Turn, Slot: s.Slot}
		}
	case replay.ATangent:
		if _, ok := r.Event(min(s.Step, r.Len())).(trace.Tangent); ok {
			return replay.Item{Thing: s.Thing, Turn: s.Turn, Step: s.Step}
		}
	}
	return replay.Item{}
}

// Blank is the view that flags and links start from. It has no points until [View.Completed].
func Blank() View {
	return View{Scene: Replay, Setup: Setup{Algorithm: trace.Presorted}, Step: End, Panels: Panels{Rows: true, Tab: CodeTab}, Measure: blankMeasure, Explore: blankExplore}
}

// First is the first screen.
func First() View {
	v := Opening(trace.Presorted)
	v.Welcome, v.Parallel, v.Step = true, true, End
	return v
}

// Method describes the algorithm.
func (v View) Method() *catalog.Algorithm { return catalog.Of(v.Setup.Algorithm) }

// StepIn is the view's step in a run.
func (v View) StepIn(t *trace.Trace) trace.Step {
	if v.Step == End {
		return t.Len()
	}
	return min(v.Step, t.Len())
}
