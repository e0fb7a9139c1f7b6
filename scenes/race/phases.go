package race

import (
	"fmt"
	"time"

	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// The least room for one algorithm's list of phases.
const listWidth, listHeight = 180, 200

// phasesCard divides each algorithm's time among its phases, for as many as there is room for.
func (p *sheet) phasesCard(r viz.Rect) {
	const markRadius = 5
	from, all := p.picked(), racers()
	columns, rows := max(2, int(r.W/listWidth)), 1
	if r.H > 2*listHeight {
		columns, rows = min(columns, (len(all)+1)/2), 2
	}
	all = all[:min(len(all), columns*rows)]
	parts := make([][]plot.Part, len(all))
	timed := make([]bool, len(all))
	for i, a := range all {
		phases, ok := p.phaseTimes(p.trial(from, a, p.Cull))
		timed[i] = ok
		for _, phase := range phases {
			parts[i] = append(parts[i], plot.Part{Name: phase.Name, Value: float64(phase.Time)})
		}
	}
	card := plot.Card{
		Title: "Time by phase", Note: p.conditions(from) + ", " + viz.Counted(plan.cores, "worker"),
		Sentence: p.work.Waiting(), Tools: dashboard.Tools(p.Frame, pickWidth),
	}
	if timed[0] && timed[1] {
		card.Sentence = fmt.Sprintf("On %s, %s spends %s, and %s %s.", from, study.Phrase(all[0]), chief(parts[0]), study.Phrase(all[1]), chief(parts[1]))
	}
	body, tools := card.Draw(&p.Canvas, r)
	p.pick("Points for phases", tools)
	format := plot.Percent
	if r.W > wideCard {
		format = func(part, whole float64) string {
			return viz.Duration(time.Duration(part)) + ",  " + plot.Percent(part, whole)
		}
	}
	bands := []viz.Rect{body, body}
	if rows > 1 {
		bands[0], bands[1] = dashboard.Halves(body)
	}
	for i, a := range all {
		list, col := bands[i/columns].Column(i%columns, columns, ui.Gap), p.Theme.Series(study.Style(a))
		head := list.CutTop(ui.Line)
		p.Marker(study.Style(a), head.CutLeft(2*ui.Gap).At(0.4, 0.5), markRadius, col)
		p.Text(head, viz.Left, study.Name(a), viz.Body, p.Theme.Ink)
		plot.Shares(&p.Canvas, list, parts[i], col, format)
	}
}

// chief names the longest phase.
func chief(parts []plot.Part) string {
	whole := plot.Sum(parts)
	if whole == 0 {
		return "too little time to divide"
	}
	most := plot.Largest(parts, len(parts))[0]
	return fmt.Sprintf("%s of its time in “%s”", plot.Percent(most.Value, whole), most.Name)
}
