package lesson

import (
	"slices"

	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
)

// Capture is a view as a stop keeps it: without the panels and modes that were only used to get there.
func Capture(v view.View, set *points.Set) Picture {
	blank := view.Blank()
	v.Lesson, v.Welcome, v.Presenting, v.Bare = view.Lesson{}, false, false, false
	v.Against.Doc, v.Quiz.Answer = 0, 0
	v.Score, v.Hand = view.Score{}, view.Hand{Topic: v.Hand.Topic, TakenOver: v.Hand.TakenOver, Homework: v.Hand.Homework}
	if v.Editing {
		v.Camera = view.Camera{}
	}
	v.Editing, v.Snap, v.Panels.Filter = false, false, ""
	if !v.Panels.Side || slices.Contains([]view.Tab{view.EventsTab, view.BreaksTab, view.SetupTab}, v.Panels.Tab) {
		v.Panels.Side, v.Panels.Tab = false, blank.Panels.Tab
	}
	if v.Scene != view.Replay {
		v.Step = 0
	}
	if v.Scene != view.Touch {
		v.Figure = view.Figure{}
	}
	v, _ = v.Travelling()
	if !named(v.Input) {
		v.Input = view.Input{}
	}
	return Picture{View: v, Set: set}
}

// Shows reports whether two pictures are the same, but for how far they play.
func (p Picture) Shows(other Picture) bool {
	a, b := Capture(p.View, p.Set).View, Capture(other.View, other.Set).View
	return a == b && (named(a.Input) || p.Set == other.Set)
}

// named reports whether a points line can stand for an input without listing it.
func named(in view.Input) bool {
	return in.Example != "" || (in.Recipe != view.Recipe{} && distribution.Travels(in.Recipe.Distribution))
}
