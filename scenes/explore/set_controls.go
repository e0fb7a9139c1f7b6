package explore

import (
	"math"

	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	mostOnSlider = 1_000_000
	seedWidth    = 100
	menuWidth    = 104
	// oneRow is the width at which the set's controls fit in one row above it, and one below.
	oneRow = 760
)

// sliderStops are the sizes of two significant digits that lie about evenly on a logarithmic scale.
var sliderStops = func() (stops []int) {
	for n := experiment.MinSize; n <= mostOnSlider; {
		stops = append(stops, n)
		unit := 1
		for n >= 100*unit {
			unit *= 10
		}
		switch lead := n / unit; {
		case lead < 20:
			n += unit
		case lead < 40:
			n += 2 * unit
		default:
			n += 5 * unit
		}
	}
	return stops
}()

// setControls takes their rows from the top and the bottom of body.
func (p *sheet) setControls(body *viz.Rect) {
	next, row := p.recipe, dashboard.Row(body)
	label := string(distribution.KindOf(next.Distribution))
	if d, ok := dashboard.MenuIn(p.Context, "distribution", row.CutLeft(menuWidth), label, p.offered(), distribution.Short); ok {
		next.Distribution = d
	}
	row.CutLeft(ui.Gap)
	p.seedControls(&row, &next.Seed)
	if body.W < oneRow {
		row = dashboard.Row(body)
	}
	if !experiment.Grows(next.Distribution) {
		p.Tip(row, "This distribution lays its points out afresh for each n.")
	}
	if n, ok := dashboard.Slider(p.Context, row.Inset(ui.Tight, 0), "n", next.N, sliderStops, viz.Count[int]); ok {
		next.N = n
	}
	if next != p.recipe {
		next.Sorted = false
		p.Send(session.ShowSet{Recipe: next})
	}
	if p.Page != view.GrowthPage { // there the plot has it
		p.parameterSlider(body, p.recipe.Distribution)
	}

	row = body.CutBottom(ui.Row+ui.Tight).Inset(0, ui.Tight/2)
	for _, a := range []trace.Algorithm{trace.Multiway, trace.Presorted} {
		if p.Right(&row, ui.Button{ID: "replay " + ui.ID(a), Label: study.Name(a), Tip: "Replay " + study.Phrase(a) + " on this set."}) {
			p.Send(session.ShowSet{Recipe: p.recipe, Follow: p.Follow}, session.ReplaySet(a))
		}
	}
	p.Text(row.Inset(ui.Tight, 0), viz.Right, "Open it in", viz.Body, p.Theme.Muted)
	if body.W < oneRow {
		row = body.CutBottom(ui.Row)
	}
	if dashboard.Toggle(p.Context, &row, "Layers", p.Layers, "Peel the hull off, again and again.") {
		p.Change(func(v *view.View) { v.Explore.Layers = !v.Explore.Layers })
	}
	if dashboard.Toggle(p.Context, &row, "Other seeds", p.Overlay, "Lay the hulls of the next seeds over this one.") {
		p.Change(func(v *view.View) { v.Explore.Overlay = !v.Explore.Overlay })
	}
}

func (p *sheet) seedControls(row *viz.Rect, seed *uint64) {
	*row = p.Labelled(*row, viz.Body.Width("seed")+ui.Gap, "seed")
	// A seed from a link may be too long for the field. The card's title still gives it.
	if field, typed := row.CutLeft(seedWidth), int(min(*seed, math.MaxInt32)); uint64(typed) == *seed && p.Number("seed", field, &typed, 0, math.MaxInt32) {
		*seed = uint64(typed)
	}
	row.CutLeft(ui.Tight)
	if p.Left(row, ui.Button{ID: "previous seed", Icon: viz.IconMinus, Tip: "The seed before", Off: *seed == 0}) {
		*seed--
	}
	if p.Left(row, ui.Button{ID: "next seed", Icon: viz.IconPlus, Tip: "The next seed (N)"}) {
		*seed++
	}
}
