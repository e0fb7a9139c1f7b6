package dashboard

import (
	"slices"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// These controls take a value, and return the one that the user wants in its place.

// The room for a tick box, and for a menu's margins and arrow.
const tickWidth, arrowWidth = 32, 36

// Tabs draws a button for each page at the left of a row.
func Tabs[T ~string](u *ui.Context, row *viz.Rect, shown T, pages ...T) (chosen T, changed bool) {
	for _, page := range pages {
		if u.Left(row, ui.Button{ID: "page " + ui.ID(page), Label: study.Capital(string(page)), On: page == shown}) {
			chosen, changed = page, true
		}
	}
	row.CutLeft(2 * ui.Gap)
	return chosen, changed
}

// Toggle draws a tick box at the left of a row, and reports whether it was pressed.
func Toggle(u *ui.Context, row *viz.Rect, label string, on bool, tip string) bool {
	r := row.CutLeft(ToggleWidth(label))
	u.Tip(r, tip)
	return u.Toggle(r, label, &on)
}

// ToggleWidth is the room that [Toggle] takes.
func ToggleWidth(label string) float64 { return viz.Body.Width(label) + tickWidth + ui.Tight }

// MenuIn is [Menu] in a given place, under any label.
func MenuIn[T any](u *ui.Context, id ui.ID, r viz.Rect, label string, options []T, name func(T) string) (chosen T, changed bool) {
	names := make([]string, len(options))
	for i, option := range options {
		names[i] = name(option)
	}
	if ui.Choice(u, id, r, &label, names...) && slices.Contains(names, label) {
		return options[slices.Index(names, label)], true
	}
	return chosen, false
}

// MenuWidth is the room for the longest option.
func MenuWidth[T any](options []T, name func(T) string) (width float64) {
	for _, option := range options {
		width = max(width, viz.Body.Width(name(option)))
	}
	return width + arrowWidth
}

// Word names an option by itself.
func Word[T ~string](option T) string { return string(option) }

// Slider moves a value among rising stops, after its name and its figure.
func Slider(u *ui.Context, r viz.Rect, name string, value int, stops []int, format func(int) string) (chosen int, changed bool) {
	r = u.Labelled(r, viz.Body.Width(name)+ui.Gap, name)
	u.Text(r.CutLeft(viz.Strong.Width(format(stops[len(stops)-1]))+2*ui.Corner), viz.Left, format(value), viz.Strong, u.Theme.Ink)
	at, _ := slices.BinarySearch(stops, value)
	at = min(at, len(stops)-1)
	changed = u.Slider(ui.ID(name), r, &at, 0, len(stops)-1)
	return stops[at], changed
}
