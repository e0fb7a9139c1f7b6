package explore

import (
	"slices"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const questionsWidth = 196

// toolbar takes its rows from the top of area.
func (p *sheet) toolbar(area *viz.Rect) {
	row := dashboard.Row(area)
	if page, ok := dashboard.Tabs(p.Context, &row, p.Page, view.ExplorePages()...); ok {
		p.Change(func(v *view.View) { v.Explore.Page = page })
	}
	if q, ok := dashboard.MenuIn(p.Context, "questions", row.CutLeft(questionsWidth), "Ask another question", questions, question.words); ok {
		p.Send(q)
	}
	if p.Page == view.SetPage || p.Page == view.OwnPage {
		return
	}
	row.CutLeft(ui.Tight)
	tip := "Choose the measure, the distributions, the sizes and the axes."
	if p.Left(&row, ui.Button{Label: "Change this one", Tip: tip, On: p.Menus}) {
		p.Change(func(v *view.View) { v.Explore.Menus = !v.Explore.Menus })
	}
	if p.Menus {
		p.menus(area)
	}
}

// narrowBar offers the next question whose answer is one plot.
func (p *sheet) narrowBar(area *viz.Rect) {
	next, _ := asked(p.ExploreSettings)
	for next = (next + 1) % len(questions); !p.FitsNarrow(questionViews()[questions[next]]); {
		next = (next + 1) % len(questions)
	}
	if p.Button(area.CutBottom(p.RowHeight()), ui.Button{Label: "Ask another question"}) {
		p.Send(questions[next])
	}
	if bar := area.CutBottom(ui.Gap); !p.work.Idle() {
		p.Progress(bar, p.results.Progress())
	}
}

// parameterSlider takes a row from the top of area, if the distribution has a parameter. The set follows it.
// So does the experiment, if that is its only member of the family.
func (p *sheet) parameterSlider(area *viz.Rect, d sample.Distribution) {
	const mostWidth, meaningWidth = 440, 200
	family := distribution.FamilyOf(d)
	if family == nil || p.Still {
		return
	}
	row := area.CutTop(p.RowHeight()).Inset(ui.Tight, 0)
	rest := row
	row = rest.CutLeft(min(row.W, mostWidth))
	if rest.W >= meaningWidth {
		p.Text(rest.Inset(ui.Gap, 0), viz.Left, family.Meaning, viz.Body, p.Theme.Muted)
	}
	value := distribution.ParameterOf(d)
	p.Tip(row, family.Letter+" is "+family.Meaning+".")
	row = p.Labelled(row, viz.Body.Width(family.Letter)+ui.Gap, viz.Math(family.Letter))
	p.Text(row.CutLeft(viz.Strong.Width("-0.000")+ui.Gap), viz.Left, viz.Number(value, 4), viz.Strong, p.Theme.Ink)
	at, _ := slices.BinarySearch(family.Stops, value)
	at = min(at, len(family.Stops)-1)
	if !p.Slider("parameter", row, &at, 0, len(family.Stops)-1) {
		return
	}
	set, next := p.recipe, p.Spec()
	set.Distribution = sample.Distribution(family.Member(family.Stops[at]))
	if i := slices.Index(next.Distributions, d); i >= 0 && distribution.Swept(next.Distributions) != family {
		next.Distributions[i] = set.Distribution
		p.ask(next)
	}
	p.Send(session.ShowSet{Recipe: set})
}

// slid is the distribution whose parameter a plot's slider moves: the first that is alone in its family.
func (p *sheet) slid() sample.Distribution {
	for _, d := range p.spec.Distributions {
		if family := distribution.FamilyOf(d); family != nil && family != distribution.Swept(p.spec.Distributions) {
			return d
		}
	}
	return ""
}
