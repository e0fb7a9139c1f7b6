// Package explore is the scene that asks a question about random point sets, and answers it over
// many seeds. It is part of the app.
//
// The one set on show is the view's own input, so the replays, Race and Cost all take it up.
// Its distribution and its size also choose which histogram is drawn.
package explore

import (
	"cmp"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The shares of the width that the set and the histogram have among three cards, and the set among two.
const setShare, histogramShare, setShareOfTwo = 0.315, 0.27, 0.45

// Scene is the Explore scene.
type Scene struct {
	work   dashboard.Work
	trials trials
	sets   sets
}

// sheet is the scene during one frame.
type sheet struct {
	*Scene
	*session.Frame
	view.ExploreSettings
	spec experiment.Spec
	answer
	// recipe is the set to show, and cell the trials most like it.
	recipe view.Recipe
	cell   experiment.Cell
}

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("explore")()
	p := &sheet{Scene: s, Frame: f, ExploreSettings: f.View.Explore, spec: f.View.Explore.Spec(), recipe: cmp.Or(f.View.Input.Recipe, view.FirstSet)}
	if p.Page == view.AllCards && len(p.spec.Sizes)*len(p.spec.Distributions) == 1 {
		p.Page = view.HistogramPage // one mean makes no curve
	}
	s.work.Begin(f, view.View{Explore: view.ExploreSettings{Experiment: p.Experiment}})
	if p.Page != view.SetPage {
		p.answer = s.trials.ask(&s.work, p.Experiment)
		p.cell = nearest(p.results, p.recipe)
		p.follow()
	}
	roomy := dashboard.Roomy(area)
	if !f.Still {
		p.toolbar(&area)
	}
	status := dashboard.StatusRow(&area)
	p.cards(area, roomy)
	s.work.Status(f, status, p.command())
}

func (p *sheet) cards(area viz.Rect, roomy bool) {
	width := area.W
	cut := func(share float64) viz.Rect {
		defer area.CutRight(ui.Gap)
		return area.CutRight(width * share)
	}
	switch {
	case p.Page == view.SetPage:
		p.setCard(area)
	case p.Page == view.GrowthPage:
		p.growthCard(area)
	case p.Page == view.HistogramPage:
		set := cut(setShareOfTwo)
		p.histogramCard(area, true)
		p.setCard(set)
	case roomy:
		set, histogram := cut(setShare), cut(histogramShare)
		p.growthCard(area)
		p.histogramCard(histogram, false)
		p.setCard(set)
	default:
		set := cut(setShareOfTwo)
		p.growthCard(area)
		p.setCard(set)
	}
}

// follow moves the set to the end of the histogram that it is to stay at.
func (p *sheet) follow() {
	if p.Follow == "" || p.cell.Trials == 0 {
		return
	}
	p.recipe = recipeOf(p.cell, extreme(p.cell, p.Follow).Seed)
	if p.recipe != p.View.Input.Recipe {
		p.Send(session.ShowSet{Recipe: p.recipe, Follow: p.Follow})
	}
}

func extreme(c experiment.Cell, end view.Extreme) experiment.Trial {
	if end == view.Least {
		return c.Min
	}
	return c.Max
}

func recipeOf(c experiment.Cell, seed uint64) view.Recipe {
	return view.Recipe{Distribution: c.Distribution, N: c.N, Seed: seed}
}

// nearest is the cell of a set's distribution, or else of the first, whose size is nearest to the set's by ratio.
func nearest(r experiment.Results, to view.Recipe) (best experiment.Cell) {
	ratio := func(c experiment.Cell) float64 { return float64(max(c.N, to.N)) / float64(max(1, min(c.N, to.N))) }
	for i, c := range r.Cells {
		same := c.Distribution == best.Distribution
		if i == 0 || (same && ratio(c) < ratio(best)) || (!same && c.Distribution == to.Distribution) {
			best = c
		}
	}
	return best
}
