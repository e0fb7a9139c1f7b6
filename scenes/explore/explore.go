// Package explore is the scene that asks a question about random point sets, and answers it over
// many seeds. It is part of the app.
//
// The one set on show is the view's input, for as long as the scene is on screen.
// Its distribution and its size also choose which histogram is drawn.
package explore

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
	"github.com/hullscope/hullscope/viz/ui"
)

// The shares of the width that the set and the histogram have among three cards, and the set among two.
const setShare, histogramShare, setShareOfTwo = 0.315, 0.27, 0.45

// Scene is the Explore scene.
type Scene struct {
	work   dashboard.Work
	trials trials
	sets   sets
	// held is the corner of a drawing that the mouse has.
	held int
	// shown is the last frame, for what is saved from it.
	shown *sheet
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

// pageOf chooses for a view that does not. That is the plot alone, unless the view has something to say of the set.
func pageOf(e view.ExploreSettings) view.ExplorePage {
	page := cmp.Or(e.Page, view.GrowthPage)
	if e.Page == "" && (e.Layers || e.Overlay || e.Follow != "") {
		page = view.AllCards
	}
	if spec := e.Spec(); len(spec.Sizes)*len(spec.Series()) == 1 && (e.Page == "" || page == view.AllCards) {
		return view.HistogramPage // one mean makes no curve
	}
	return page
}

// FitsNarrow implements [session.NarrowScene].
func (*Scene) FitsNarrow(v view.View) bool { return pageOf(v.Explore) == view.GrowthPage }

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("explore")()
	e := f.View.Explore
	p := &sheet{Scene: s, Frame: f, ExploreSettings: e, spec: e.Spec(), recipe: cmp.Or(f.View.Input.Recipe, view.FirstSet)}
	p.Page, s.shown = pageOf(e), p
	s.work.Begin(f, view.View{Explore: view.ExploreSettings{Experiment: p.Experiment}})
	if p.Page != view.SetPage && p.Page != view.OwnPage {
		p.answer = s.trials.ask(&s.work, p.Experiment)
		p.cell = nearest(p.results, p.recipe, p.Chosen)
		p.follow()
	}
	if f.Narrow {
		if f.View.Lesson.Name == "" {
			p.narrowBar(&area)
		}
		p.growthCard(area)
		return
	}
	roomy := dashboard.Roomy(area)
	if !f.Still {
		p.toolbar(&area)
	}
	if p.Page == view.OwnPage {
		p.ownPage(area)
		return
	}
	status := dashboard.StatusRow(&area)
	p.cards(area, roomy)
	s.work.Status(f, status, p.command())
}

func (p *sheet) styleOf(d sample.Distribution) stats.Style {
	return stats.StyleOf(p.spec, experiment.Series{Distribution: d, Algorithm: p.spec.Subjects()[0]})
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
	case p.Page == view.GrowthPage && p.watchesSet():
		set := cut(setShare)
		p.growthCard(area)
		p.setCard(set)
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

// watchesSet reports whether the set is of the distribution that the slider moves, and so stands beside the plot.
func (p *sheet) watchesSet() bool {
	return !p.Narrow && p.recipe.Distribution == p.slid() && p.View.Lesson.Name == ""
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

func ratio(a, b int) float64 { return float64(max(a, b)) / float64(max(1, min(a, b))) }

// nearest is the cell of a set's distribution, or else of the first, whose size is nearest to the set's by ratio.
// Among several algorithms it is the first one's, unless another is chosen.
func nearest(r experiment.Results, to view.Recipe, chosen trace.Algorithm) (best experiment.Cell) {
	if !slices.Contains(r.Spec.Algorithms, chosen) {
		chosen = r.Spec.Subjects()[0]
	}
	for _, c := range r.Cells {
		nearer := c.Series == best.Series && ratio(c.N, to.N) < ratio(best.N, to.N)
		own := c.Distribution == to.Distribution && best.Distribution != to.Distribution
		if c.Algorithm == chosen && (best.N == 0 || nearer || own) {
			best = c
		}
	}
	return best
}
