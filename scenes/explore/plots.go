package explore

import (
	"fmt"
	"math"

	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/stats"
	"github.com/hullscope/hullscope/viz/ui"
)

// growthCard plots the means against n. A click on one shows a set of that kind and size.
func (p *sheet) growthCard(r viz.Rect) {
	growth, body := stats.Growth{Results: p.results, LogX: !p.LinearN, LogY: p.LogMean, Chosen: p.cell}, p.Panel(r)
	growth.Results.Spec = p.spec
	p.Heading(&body, growth.Title())
	p.define(&body)
	if len(p.results.Started()) == 0 {
		p.explain(body)
		return
	}
	spots, clicked := growth.Draw(&p.Canvas, body), p.Area("means", body).Clicked
	if i, ok := dashboard.Nearest(p.Context, body, spots, func(s stats.Spot) viz.Vec { return s.At }); ok {
		dashboard.Point(p.Context, spots[i].At, spots[i].Tip())
		if clicked {
			p.Send(session.ShowSet{Recipe: recipeOf(spots[i].Cell, p.recipe.Seed), Follow: p.Follow})
		}
	}
}

// define says what the measure is.
func (p *sheet) define(body *viz.Rect) {
	body.CutTop(p.Paragraph(*body, p.Measure.About(), viz.Body, p.Theme.Muted) + ui.Tight)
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
		if row := r.CutTop(ui.Row); !p.Still && p.Left(&row, ui.Button{Label: "Run it", On: true}) {
			p.work.Allow()
		}
	default:
		p.Paragraph(r, p.work.Waiting(), viz.Body, p.Theme.Ink)
	}
}

// histogramCard shows the spread at the chosen size. A click on a bar shows one of its sets.
// With no other plot on screen, it is the one to say what is measured.
func (p *sheet) histogramCard(r viz.Rect, alone bool) {
	histogram, body := stats.Histogram{Measure: p.Measure, Cell: p.cell, Shown: math.NaN()}, p.Panel(r)
	title := histogram.Title()
	switch {
	case p.cell.Trials == 0:
		title = p.spec.Title()
	case alone:
		title = p.spec.Title() + ": " + title
	}
	p.Heading(&body, title)
	if alone {
		p.define(&body)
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
		if p.Still {
			p.Text(row, viz.Left, text, viz.Body, p.Theme.Ink)
		} else if p.Button(row, ui.Button{ID: ui.ID(end), Label: text, Tip: "Show that set.", On: p.Follow == end}) {
			p.Send(session.ShowSet{Recipe: recipeOf(p.cell, trial.Seed), Follow: end})
		}
	}
	body.CutBottom(ui.Tight)
}
