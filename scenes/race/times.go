package race

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// wideCard has room for each racer's settings, and for a time beside each phase's share.
const wideCard = 900

// finish is a trial that has been timed.
type finish struct {
	trial
	result
}

func (f finish) serial() bool { return f.options.Algorithm == algo.Chain }

func fastest(field []finish) finish {
	return slices.MinFunc(field, func(a, b finish) int { return cmp.Compare(a.best, b.best) })
}

// podium finds the fastest parallel finisher and the serial one. There must be both.
func podium(field []finish) (parallel, serial finish) {
	return fastest(slices.DeleteFunc(slices.Clone(field), finish.serial)), field[slices.IndexFunc(field, finish.serial)]
}

// timesCard races the algorithms on the user's points with no cull, and then sets each against itself with it.
func (p *sheet) timesCard(r viz.Rect) {
	var bars []plot.Bar
	var plain, culled []finish
	var tips []string
	own, complete := p.own(), true
	for _, a := range racers() {
		bar, tip := plot.Bar{Name: study.Name(a), Text: "…", Style: study.Style(a)}, ""
		got, ok := p.time(p.trial(own, a, false))
		if r.W > wideCard && !p.Cull {
			bar.Detail = got.options.Describe(got.n)
		}
		if ok {
			bar.Value, bar.Hi, bar.Text = float64(got.best), float64(got.median), viz.Duration(got.best)
			plain, tip = append(plain, got), got.tip(got.result)
		}
		if t := p.trial(own, a, p.Cull); t.culls() {
			with, timed := p.time(t)
			ok = ok && timed
			if ok {
				bar.Second, bar.Detail = float64(with.best), "culled "+viz.Duration(with.best)
				culled, tip = append(culled, with), tip+" "+with.tip(with.result)
			}
		}
		bars, tips, complete = append(bars, bar), append(tips, tip), complete && ok
	}
	card := plot.Card{Title: "Time on these " + own.String(), Note: constantsName(p.Paper) + ", " + viz.Counted(plan.cores, "worker"), Sentence: p.work.Waiting()}
	switch {
	case !p.Cull:
	case p.trial(own, algo.Multiway, true).culls():
		card.Note += "; culled in outline"
	default:
		card.Note += ", too few points to cull"
	}
	if own.n == 1 {
		card.Title = "Time on this point"
	}
	if complete {
		card.Sentence = verdict(plain, culled)
	}
	body, _ := card.Draw(&p.Canvas, r)
	for i, row := range plot.Bars(&p.Canvas, body, bars) {
		p.Tip(row, tips[i])
	}
}

// verdict says who won among the runs with no cull, and what the cull then did for the best parallel one.
func verdict(plain, culled []finish) string {
	best, serial := podium(plain)
	for _, f := range slices.Concat(plain, culled) {
		if f.vertices != serial.vertices {
			return fmt.Sprintf("The hulls disagree, so these times mean nothing: %s has %s vertices and %s has %s.",
				f.phrase(), viz.Count(f.vertices), serial.phrase(), viz.Count(serial.vertices))
		}
	}
	text := fmt.Sprintf("With no cull, %s wins in %s, and %s takes %s as long.",
		best.phrase(), viz.Duration(best.best), serial.phrase(), plot.Times(serial.ratio(best.result)))
	if serial.best <= best.best {
		text = fmt.Sprintf("With no cull, %s wins in %s. The next best, %s, takes %s as long.",
			serial.phrase(), viz.Duration(serial.best), best.phrase(), plot.Times(best.ratio(serial.result)))
	}
	if i := slices.IndexFunc(culled, func(f finish) bool { return f.options.Algorithm == best.options.Algorithm }); i >= 0 {
		text += " The cull " + gain(best, culled[i]) + "."
	}
	return text
}

// gain says what the cull does for an algorithm.
func gain(plain, culled finish) string {
	if culled.best > plain.best {
		return fmt.Sprintf("slows %s by %s", plain.phrase(), plot.Times(culled.ratio(plain.result)))
	}
	return fmt.Sprintf("speeds %s up by %s", plain.phrase(), plot.Times(plain.ratio(culled.result)))
}
