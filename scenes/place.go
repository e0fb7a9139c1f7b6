package scenes

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/view"
)

// Place is where in the app a view is: the tab, and the lesson and its stop. Back goes from one to the last.
type Place struct {
	tab, stop int
	lesson    string
}

// PlaceOf leaves out all that changes within a place, such as the step.
func PlaceOf(v view.View) Place {
	return Place{slices.IndexFunc(tabs, func(t tab) bool { return t.shows(v) }), v.Lesson.Stop, v.Lesson.Name}
}
