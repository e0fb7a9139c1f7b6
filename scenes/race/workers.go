package race

import (
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// suspectGain is how far above the ideal a speed-up may be before it is put down to other programs.
const suspectGain = 1.2

// workerCounts are those to try. A small machine goes past its cores, to show the curve level off.
func workerCounts() (counts []int) {
	most := max(plan.cores, 4)
	for p := 1; p < most; p += max(1, p/2) {
		counts = append(counts, p)
	}
	return append(counts, most)
}

// workersCard plots each parallel algorithm's speed against its own on one worker.
func (p *sheet) workersCard(r viz.Rect) {
	if inBrowser {
		p.oneThreadCard(r)
		return
	}
	from, quoted := p.picked(), max(2, plan.cores)
	chart := plot.Chart{
		X: plot.Axis{Title: "workers (" + p.conditions(from) + ")"},
		Y: plot.Axis{Format: func(v float64) string { return plot.Short(v) + "×" }},
	}
	ideal := plot.Series{Name: "ideal on " + viz.Counted(plan.cores, "core"), Limit: true}
	for _, workers := range workerCounts() {
		chart.X.Ticks = append(chart.X.Ticks, float64(workers))
		ideal.Points = append(ideal.Points, plot.Point{X: float64(workers), Y: float64(min(workers, plan.cores))})
	}
	gains, suspect := map[algo.Algorithm]string{}, false
	for _, a := range parallel() {
		curve := p.speedUp(from, a)
		for i, point := range curve.Points {
			suspect = suspect || point.Y > suspectGain*ideal.Points[i].Y
			if int(point.X) == quoted {
				gains[a] = plot.Times(point.Y)
			}
		}
		chart.Series = append(chart.Series, curve)
	}
	chart.Series = append(chart.Series, ideal)

	card := plot.Card{Title: "Speed-up over one worker", Sentence: p.work.Waiting(), Tools: dashboard.Tools(p.Frame, pickWidth)}
	if first, second := algo.Presorted, algo.Multiway; gains[first] != "" && gains[second] != "" {
		card.Sentence = fmt.Sprintf("On %s, %d workers run %s at %s the speed of one, and %s at %s.",
			from, quoted, study.Phrase(first), gains[first], study.Phrase(second), gains[second])
		if suspect {
			card.Sentence += " Gains above the ideal suggest a busy machine."
		}
	}
	body, tools := card.Draw(&p.Canvas, r)
	p.pick("Points for speed-up", tools)
	dashboard.Chart(p.Context, body, chart)
}

func (p *sheet) speedUp(from source, a algo.Algorithm) plot.Series {
	curve, t := plot.Series{Name: study.Name(a), Style: study.Style(a)}, p.trial(from, a, p.Cull)
	results, _ := p.scalingTimes(t)
	for i, got := range results {
		workers := workerCounts()[i]
		curve.Points = append(curve.Points, plot.Point{X: float64(workers), Y: results[0].ratio(got), Tip: t.with(workers).tip(got)})
	}
	return curve
}
