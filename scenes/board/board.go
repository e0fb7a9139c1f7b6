package board

import (
	"context"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// Gap is the space between cards.
const Gap = 8

// Rows divides a scene into its toolbar, its cards and its status row.
func Rows(area viz.Rect) (toolbar, cards, status viz.Rect) {
	toolbar, status = area.CutTop(ui.Row), area.CutBottom(ui.Row-4)
	area.CutTop(6)
	area.CutBottom(4)
	return toolbar, area, status
}

// Roomy reports whether r can hold two rows of cards.
func Roomy(r viz.Rect) bool { return r.W >= 1200 && r.H >= 570 }

// Halves cuts r into an upper and a lower row of cards.
func Halves(r viz.Rect) (upper, lower viz.Rect) {
	upper = r.CutTop((r.H - Gap) / 2)
	r.CutTop(Gap)
	return upper, r
}

// Tabs draws a button for each option at the left of a row, each as wide as its name.
func Tabs[T ~string](u *ui.Context, row *viz.Rect, chosen *T, options ...T) {
	for _, option := range options {
		if u.Left(row, ui.Button{ID: "page " + ui.ID(option), Label: string(option), On: option == *chosen}) {
			*chosen = option
		}
	}
	row.CutLeft(2 * Gap)
}

// Chart draws a chart whose points tell their values to the mouse.
func Chart(u *ui.Context, r viz.Rect, chart plot.Chart) {
	nearest, reach := plot.Spot{}, 14.0
	for _, spot := range chart.Draw(&u.Canvas, r) {
		if d := spot.At.Sub(u.In.Mouse).Len(); d < reach && u.Hover(r) {
			nearest, reach = spot, d
		}
	}
	if nearest.Tip != "" {
		u.Ring(nearest.At, 9, 2, u.Theme.Focus)
		u.Tip(viz.Around(nearest.At, 14), nearest.Tip)
	}
}

// Style is an algorithm's colour and marker, the same in every plot.
func Style(a trace.Algorithm) int {
	return slices.Index([]trace.Algorithm{trace.Presorted, trace.Multiway, trace.AtallahGoodrich, trace.Chain, trace.MultiwayPrinted}, a)
}

// Name is an algorithm's name inside a sentence.
func Name(a trace.Algorithm) string {
	switch a {
	case trace.AtallahGoodrich:
		return "Atallah-Goodrich"
	case trace.Chain:
		return "serial chain"
	case trace.MultiwayPrinted:
		return "multiway as printed"
	}
	return string(a)
}

// Subject is [Name] with its article, if it takes one.
func Subject(a trace.Algorithm) string {
	if a == trace.Chain {
		return "the " + Name(a)
	}
	return Name(a)
}

// Capital begins a sentence with s, which starts with an ASCII character.
func Capital(s string) string { return strings.ToUpper(s[:min(1, len(s))]) + s[min(1, len(s)):] }

// Sorted returns a copy of the points in (x, y) order. Ten million take seconds, so it can be cancelled.
func Sorted(ctx context.Context, points []geom.Point) ([]geom.Point, error) {
	sorted, calls, cancelled := slices.Clone(points), 0, false
	slices.SortFunc(sorted, func(a, b geom.Point) int {
		calls++
		if calls%(1<<16) == 0 {
			cancelled = ctx.Err() != nil
		}
		if cancelled {
			return 0 // a sort of equal elements ends in linear time
		}
		return geom.Compare(a, b)
	})
	return sorted, ctx.Err()
}
