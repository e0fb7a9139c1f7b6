package race

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// sizesCard plots the time for each point against the number of points.
func (s *Scene) sizesCard(u *ui.Context, r viz.Rect) {
	chart := plot.Chart{
		X: plot.Axis{Title: "points (" + s.sweepConditions() + ", " + viz.Counted(s.cores, "worker") + ")", Log: true},
		Y: plot.Axis{Log: true},
	}
	for _, a := range racers {
		chart.Series = append(chart.Series, plot.Series{Name: board.Name(a), Style: board.Style(a)})
	}
	var heats [][]finish
	for i, n := range s.sizes {
		if i%2 == 0 {
			chart.X.Ticks = append(chart.X.Ticks, float64(n))
		}
		if field := s.heat(n, chart.Series); len(field) == len(racers) {
			heats = append(heats, field)
		}
	}
	const choiceWidth = 112
	largest := s.sizes[len(s.sizes)-1]
	more := ui.Button{
		ID: "Larger sizes", Label: "Go on to " + plot.Short(float64(largest)), Off: s.heavy || len(heats) == len(s.sizes),
		Tip: "Time the sizes up to " + viz.Count(largest) + " points. This can take minutes.",
	}
	card := plot.Card{Title: "Nanoseconds per point", Sentence: s.worker.Waiting(), Tools: choiceWidth + 4 + more.Width()}
	if len(heats) > 0 {
		card.Sentence = crossover(heats)
	}
	body, tools := card.Draw(&u.Canvas, r)
	ui.Choice(u, "Distribution to time", tools.CutLeft(choiceWidth), &s.distribution, sample.All()...)
	if u.Right(&tools, more) {
		s.heavy = true
		s.worker.Resume()
	}
	board.Chart(u, body, chart)
}

// sweepConditions allows for the smallest sizes, which are never culled.
func (s *Scene) sweepConditions() string {
	cull := cullName(false)
	if i := slices.IndexFunc(s.sizes, func(n int) bool { return s.trial(s.sample(n), algo.Multiway).culls() }); i >= 0 {
		cull = cullName(true) + " from " + plot.Short(float64(s.sizes[i]))
	}
	return cull + ", " + constantsName(s.paper)
}

// heat times every racer at one size, and adds the times to their curves.
func (s *Scene) heat(n int, curves []plot.Series) (field []finish) {
	for i, a := range racers {
		t := s.trial(s.sample(n), a)
		got, ok := s.times.Get(t)
		if n <= s.lightSize || s.heavy {
			got, ok = s.time(t)
		}
		if ok {
			best := float64(got.best) / float64(n)
			point := plot.Point{X: float64(n), Y: best, Lo: best, Hi: float64(got.worst) / float64(n), Tip: t.tip(got)}
			field, curves[i].Points = append(field, finish{t, got}), append(curves[i].Points, point)
		}
	}
	return field
}

// crossover says where the serial chain wins, and who wins the largest heat.
func crossover(heats [][]finish) string {
	wins, lastWin := 0, 0
	for i, field := range heats {
		if parallel, serial := podium(field); serial.best <= parallel.best {
			wins, lastWin = wins+1, i
		}
	}
	parallel, serial := podium(heats[len(heats)-1])
	lead := "The serial chain wins at none of these sizes."
	switch n := viz.Count(heats[lastWin][0].n); {
	case wins == len(heats):
		lead = "The serial chain wins at all of these sizes."
	case wins == lastWin+1:
		lead = "The serial chain wins up to " + n + " points."
	case wins == 1:
		lead = "The serial chain wins only at " + n + " points."
	case wins > 0:
		lead = fmt.Sprintf("The serial chain wins at %d of the sizes, the largest being %s.", wins, n)
	}
	each := func(f finish) string { return viz.Number(float64(f.best)/float64(f.n), 3) }
	return fmt.Sprintf("%s On %s it takes %s ns a point, and %s takes %s.", lead, serial.source, each(serial), parallel.subject(), each(parallel))
}
