package measure

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/internal/measure/timing"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// The charts of the pages that use the clock.

// roomForDetail is the width from which a bar has a column that says what ran.
const roomForDetail = 800

// conditions names the switches that are on.
func (p *sheet) conditions(points string) string {
	if p.Cull {
		points += ", cull on"
	}
	if p.Paper {
		points += ", paper's constants"
	}
	return points
}

// verdict also says how many runs it rests on.
func verdict(results []timing.Result) string {
	fewest := slices.MinFunc(results, func(a, b timing.Result) int { return a.Runs - b.Runs })
	return fmt.Sprintf("%s Each was timed over at least %s.", timing.Verdict(results), viz.Counted(fewest.Runs, "run"))
}

func (p *sheet) times(r viz.Rect) {
	from := p.picked(p.Presort)
	results, timed := p.time(p.race(from))
	card := plot.Card{Title: "Which is fastest?", Note: p.conditions(from.String())}
	if timed {
		card.Sentence = verdict(results)
	}
	var bars []plot.Bar
	var tips []string
	for _, a := range p.field() {
		bar, tip := plot.Bar{Name: study.Name(a), Text: "…", Style: study.Style(a)}, ""
		if own := of(results, a); len(own) > 0 {
			words := timing.Word(own[0])
			bar.Name, bar.Detail, bar.Text, tip = words.Name, words.Ran, viz.Duration(own[0].Median), words.Detail
			bar.Value, bar.Hi = float64(own[0].Median), float64(own[0].Median+own[0].Spread)
			if !words.Credited {
				bar.Detail = "in place of " + study.Phrase(a)
			}
		} else if timed {
			bar.Text, tip = "too slow", tooSlow(a, from)
			card.Sentence += " " + tip
		}
		if r.W < roomForDetail {
			bar.Detail = ""
		}
		bars, tips = append(bars, bar), append(tips, tip)
	}
	p.bars(p.card(r, card), bars, tips)
}

func (p *sheet) phases(r viz.Rect) {
	const leastWidth, markRadius = 200, 5
	from := p.picked(p.Presort)
	runs, _ := p.timePhases(p.race(from))
	card := plot.Card{Title: "Where does the time go?", Note: p.conditions(from.String())}
	parts := make([][]plot.Part, len(runs))
	for i, run := range runs {
		for k, percent := range timing.Percents(run.phases) {
			if percent > 0 {
				parts[i] = append(parts[i], plot.Part{Name: run.phases[k].Name, Value: float64(percent)})
			}
		}
		if most := plot.Largest(parts[i], len(parts[i]))[0]; i < 2 {
			card.Sentence += fmt.Sprintf("%s spends %.0f%% of its time in “%s”. ", timing.Word(run.Result).Name, most.Value, most.Name)
		}
	}
	body := p.card(r, card)
	columns := max(1, min(len(runs), int(body.W/leastWidth)))
	rows := (len(runs) + columns - 1) / columns
	for i, run := range runs {
		band := viz.R(body.X, body.Y+body.H*float64(i/columns)/float64(rows), body.W, body.H/float64(rows)-ui.Tight)
		list, style := band.Column(i%columns, columns, 2*ui.Gap), study.Style(run.Options.Algorithm)
		head := list.CutTop(ui.Row)
		plot.Mark(&p.Canvas, style, head.CutLeft(2*ui.Gap).At(0.4, 0.5), markRadius)
		p.Text(head, viz.Left, timing.Word(run.Result).Name, viz.Strong, p.Theme.Ink)
		plot.Shares(&p.Canvas, list, parts[i], p.Theme.Series(style))
	}
}

// sizes leaves out of each curve the sizes at which its recursion did nothing.
func (p *sheet) sizes(r viz.Rect) {
	field := p.field()
	f := study.Figure{Card: plot.Card{Title: "nanoseconds a point", Note: p.conditions(distribution.Short(p.distribution()))}}
	f.Chart.X, f.Chart.Y = plot.Axis{Title: "points", Log: true}, plot.Axis{Log: true}
	for _, a := range field {
		f.Chart.Series = append(f.Chart.Series, plot.Series{Name: study.Name(a), Style: study.Style(a)})
	}
	for _, n := range plan.timed.sizes {
		race := p.race(p.sample(n, p.Presort))
		results, timed := p.races.Get(race)
		if n <= plan.timed.light || p.jobs.Allowed {
			results, timed = p.time(race)
		} else if !timed {
			continue
		}
		f.Chart.X.Ticks = append(f.Chart.X.Ticks, float64(n))
		for _, got := range results {
			if words := timing.Word(got); words.Credited {
				curve := &f.Chart.Series[slices.Index(field, got.Options.Algorithm)]
				each, spread := float64(got.Median)/float64(n), float64(got.Spread)/float64(n)
				curve.Points = append(curve.Points, plot.Point{X: float64(n), Y: each, Lo: each, Hi: each + spread, Tip: words.Detail})
			}
		}
		if timed {
			f.Sentence = fmt.Sprintf("At %s points: %s", viz.Count(n), verdict(results))
		}
	}
	if i := slices.IndexFunc(f.Chart.Series, func(s plot.Series) bool { return len(s.Points) > 1 }); i >= 0 {
		curve := f.Chart.Series[i]
		first, last := curve.Points[0], curve.Points[len(curve.Points)-1]
		f.Sentence = fmt.Sprintf("From %s points to %s, %s goes from %s ns a point to %s. %s", plot.Short(first.X), plot.Short(last.X),
			study.Phrase(field[i]), viz.Number(first.Y, 3), viz.Number(last.Y, 3), f.Sentence)
	}
	p.figure(r, "How does the time grow?", f)
}

func (p *sheet) workers(r viz.Rect) {
	const question = "Do more workers help?"
	if plan.inBrowser {
		p.card(r, plot.Card{Title: question, Sentence: "A web page runs hullscope on one thread, so there is no speed-up to measure. " +
			"The desktop app times it, and Work and span simulates any number of processors here."})
		return
	}
	race := p.race(p.picked(p.Presort))
	race.byWorkers = true
	results, timed := p.time(race)
	card := plot.Card{Title: question, Note: p.conditions(race.String())}
	chart := plot.Chart{
		X: plot.Axis{Title: "workers, on " + viz.Counted(plan.cores, "core")},
		Y: plot.Axis{Title: "speed against the best serial hull", Format: func(v float64) string { return plot.Short(v) + "×" }},
	}
	serial := plot.Series{Name: study.Name(algo.Serial), Limit: true}
	for _, workers := range workerCounts() {
		chart.X.Ticks = append(chart.X.Ticks, float64(workers))
		serial.Points = append(serial.Points, plot.Point{X: float64(workers), Y: 1})
	}
	for _, a := range p.field() {
		curve := plot.Series{Name: study.Name(a), Style: study.Style(a)}
		for _, got := range of(results, a) {
			if words := timing.Word(got); words.Credited {
				gain := got.SpeedUp(of(results, algo.Serial)[0].Times)
				curve.Points = append(curve.Points, plot.Point{X: float64(got.Ran.Workers), Y: gain, Tip: words.Detail})
			}
		}
		if a != algo.Serial {
			chart.Series = append(chart.Series, curve)
		}
	}
	chart.Series = append(chart.Series, serial)
	if timed {
		card.Sentence = workersSentence(results)
	}
	dashboard.Chart(p.Context, p.card(r, card), chart)
}

// workersSentence judges the runs that had a worker for each core.
func workersSentence(results []timing.Result) string {
	most := 1
	for _, workers := range workerCounts() {
		if workers <= plan.cores {
			most = workers
		}
	}
	on := func(workers int) string {
		return verdict(slices.DeleteFunc(slices.Clone(results), func(r timing.Result) bool {
			return r.Ran.Workers != workers && !catalog.Of(r.Options.Algorithm).Serial
		}))
	}
	if most == 1 {
		return "This computer has one core, so more workers cannot help. " + on(1)
	}
	return fmt.Sprintf("On %d workers: %s", most, on(most))
}
