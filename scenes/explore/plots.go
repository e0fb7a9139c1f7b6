package explore

import (
	"fmt"
	"math"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/measure/worst"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
	"github.com/hullscope/hullscope/viz/ui"
)

func (p *sheet) growth() stats.Growth {
	growth := stats.Growth{Results: p.results, Axes: p.Axes}
	growth.Results.Spec = p.spec
	if len(p.results.Started()) == 0 && p.before != nil {
		growth.Results = *p.before
	}
	if p.Page == view.AllCards && !p.Still {
		growth.Chosen = p.cell
	}
	return growth
}

// growthCard plots a statistic against n or a parameter. A click on a mark shows its trials, and one of their sets.
func (p *sheet) growthCard(r viz.Rect) {
	growth, body := p.growth(), p.Panel(r)
	title, about, font := growth.Title(), p.spec.About(), viz.Strong
	if i, ok := asked(p.ExploreSettings); ok {
		title, about = questions[i].text, title+". "+about
	}
	if p.Page == view.GrowthPage && !p.Narrow {
		font = viz.Title
	}
	body.CutTop(p.Paragraph(body, title, font, p.Theme.Ink) + ui.Tight)
	if !p.Narrow {
		p.define(&body, about)
	}
	if p.Page == view.GrowthPage {
		p.parameterSlider(&body, p.slid())
	}
	if len(growth.Results.Started()) == 0 {
		p.explain(body)
		return
	}
	spots := growth.Draw(&p.Canvas, body)
	if p.Narrow {
		return
	}
	clicked := p.Area("means", body).Clicked
	if i, ok := dashboard.Nearest(p.Context, body, spots, func(s stats.Spot) viz.Vec { return s.At }); ok {
		dashboard.Point(p.Context, spots[i].At, growth.Tip(spots[i])+" Click to see its sets.")
		if cell := spots[i].Cell; clicked {
			p.Send(session.ShowSet{Recipe: recipeOf(cell, p.recipe.Seed), Follow: p.Follow})
			p.Change(func(v *view.View) { v.Explore.Page, v.Explore.Chosen = view.AllCards, cell.Algorithm })
		}
	}
}

// define says what is measured.
func (p *sheet) define(body *viz.Rect, about string) {
	body.CutTop(p.Paragraph(*body, about, viz.Body, p.Theme.Muted) + ui.Tight)
}

// explain says why there is no plot.
func (p *sheet) explain(r viz.Rect) {
	r.CutTop(ui.Gap)
	switch {
	case p.refusal != nil:
		p.Paragraph(r, "This cannot be run: "+p.refusal.Error()+".", viz.Large, p.Theme.Bad)
	case p.length > 0:
		text := fmt.Sprintf("This would take about %s. You can stop it at any time, and keep the results so far.", p.length)
		r.CutTop(p.Paragraph(r, text, viz.Large, p.Theme.Ink) + ui.Gap)
		if row := r.CutTop(p.RowHeight()); !p.Still && p.Left(&row, ui.Button{Label: "Run it", On: true}) {
			p.work.Allow()
		}
	case p.results.Progress() == 1:
		p.Paragraph(r, "This is too slow to count: choose fewer points.", viz.Body, p.Theme.Ink)
	default:
		p.Paragraph(r, p.work.Waiting(), viz.Body, p.Theme.Ink)
	}
}

// histogramCard shows the spread at the chosen size. A click on a bar shows one of its sets.
// With no other plot on screen, it is the one to say what is measured.
func (p *sheet) histogramCard(r viz.Rect, alone bool) {
	histogram, body := stats.Histogram{Spec: p.spec, Cell: p.cell, Shown: math.NaN()}, p.Panel(r)
	title := histogram.Title()
	switch {
	case p.cell.Trials == 0:
		title = p.spec.Title()
	case alone:
		title = p.spec.Title() + ": " + title
	}
	body.CutTop(p.Paragraph(body, title, viz.Strong, p.Theme.Ink) + ui.Tight)
	if alone {
		p.define(&body, p.spec.About())
	}
	if p.cell.Trials == 0 {
		if alone || len(p.results.Started()) > 0 {
			p.explain(body)
		}
		return
	}
	p.extremes(&body)
	if alone {
		histogram.Credit = experiment.Theory(p.Measure, p.cell.Distribution).Credit
	}
	if value, ok := p.value(); ok && p.inCell() {
		histogram.Shown = value
	}
	clicked := p.Area("bars", body).Clicked
	for _, bar := range histogram.Draw(&p.Canvas, body) {
		if !p.Hover(bar.Column) {
			continue
		}
		p.Fill(bar.Column, p.Theme.Accent.Fade(0.15))
		p.Tip(bar.Column, bar.Tip+" Click to see it.")
		if clicked {
			p.Send(session.ShowSet{Recipe: recipeOf(p.cell, bar.Bin.Example.Seed)})
		}
	}
}

// inCell reports whether the set on show is one of the histogram's.
func (p *sheet) inCell() bool {
	seed := p.recipe.Seed
	return p.recipe == recipeOf(p.cell, seed) && seed >= p.FirstSeed && seed-p.FirstSeed < uint64(p.cell.Trials)
}

// extremes takes two rows from the bottom of body, for the least and the greatest set.
func (p *sheet) extremes(body *viz.Rect) {
	for _, end := range []view.Extreme{view.Greatest, view.Least} {
		trial, row := extreme(p.cell, end), body.CutBottom(ui.Row+ui.Tight).Inset(0, ui.Tight/2)
		text := fmt.Sprintf("%s: %s, at seed %d", study.Capital(string(end)), stats.Figure(trial.Value), trial.Seed)
		if end == view.Greatest && !p.Still && p.cell.Algorithm != "" && p.cell.N <= worst.MaxSize {
			tip := "Move its points for a few seconds to make the measure as large as it can be, and open the result."
			if p.Right(&row, ui.Button{Label: "Make it worse", Tip: tip}) {
				p.Send(worsen(p.spec.Gauge(p.cell.Algorithm), p.cell))
			}
		}
		if viz.Body.Width(text)+2*ui.Gap > row.W {
			text, _, _ = strings.Cut(text, ", at")
		}
		if p.Still {
			p.Text(row, viz.Left, text, viz.Body, p.Theme.Ink)
		} else if p.Button(row, ui.Button{ID: ui.ID(end), Label: text, Tip: "Show that set.", On: p.Follow == end}) {
			p.Send(session.ShowSet{Recipe: recipeOf(p.cell, trial.Seed), Follow: end})
		}
	}
	body.CutBottom(ui.Tight)
}
