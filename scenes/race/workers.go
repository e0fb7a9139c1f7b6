package race

import (
	"fmt"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// crews are the worker counts to try. A small machine goes past its cores, to show the curve level off.
func crews(cores int) (counts []int) {
	most := max(cores, 4)
	for p := 1; p < most; p += max(1, p/2) {
		counts = append(counts, p)
	}
	return append(counts, most)
}

// workersCard plots each parallel algorithm's speed against its own on one worker.
func (s *Scene) workersCard(u *ui.Context, r viz.Rect) {
	from := s.picked(s.workersOnSample)
	chart := plot.Chart{
		X: plot.Axis{Title: "workers (" + s.conditions(from) + ")"},
		Y: plot.Axis{Format: func(v float64) string { return plot.Short(v) + "×" }},
	}
	ideal := plot.Series{Name: "ideal on " + viz.Counted(s.cores, "core"), Limit: true}
	for _, p := range crews(s.cores) {
		chart.X.Ticks = append(chart.X.Ticks, float64(p))
		ideal.Points = append(ideal.Points, plot.Point{X: float64(p), Y: float64(min(p, s.cores))})
	}
	var gains []string
	suspect := false
	for _, a := range racers[:len(racers)-1] {
		curve := s.speedUp(from, a)
		for i, p := range curve.Points {
			suspect = suspect || p.Y > 1.2*ideal.Points[i].Y
			if int(p.X) == max(2, s.cores) {
				gains = append(gains, plot.Times(p.Y))
			}
		}
		chart.Series = append(chart.Series, curve)
	}
	chart.Series = append(chart.Series, ideal)

	card := plot.Card{Title: "Speed-up over one worker", Sentence: s.worker.Waiting(), Tools: pickWidth}
	if len(gains) == len(racers)-1 {
		card.Sentence = fmt.Sprintf("On %s, %d workers run presorted at %s the speed of one, multiway at %s and Atallah-Goodrich at %s.",
			from, max(2, s.cores), gains[0], gains[1], gains[2])
		if suspect {
			card.Sentence += " Gains above the ideal suggest a busy machine."
		}
	}
	body, tools := card.Draw(&u.Canvas, r)
	s.pick(u, "Points for speed-up", tools, &s.workersOnSample)
	board.Chart(u, body, chart)
}

func (s *Scene) speedUp(from source, a algo.Algorithm) plot.Series {
	curve, t := plot.Series{Name: board.Name(a), Style: board.Style(a)}, s.trial(from, a)
	results, _ := s.crewTimes(t)
	for i, got := range results {
		p := crews(s.cores)[i]
		curve.Points = append(curve.Points, plot.Point{X: float64(p), Y: results[0].ratio(got), Tip: t.with(p).tip(got)})
	}
	return curve
}
