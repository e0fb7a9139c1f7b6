package measure

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// The charts that count the field's runs on one input. The first of the field is the one that the sentence is about.

// tally draws a bar for each run's totals, and has the sentence set the first against the serial one.
func (p *sheet) tally(r viz.Rect, question string, fill func(*plot.Bar, cost.Totals), sentence func(own, serial cost.Totals) string) {
	from := p.countedPoints()
	if !p.jobs.Allowed {
		from.n = min(from.n, mostCounted)
	}
	card := plot.Card{Title: question, Note: from.String()}
	var bars []plot.Bar
	var tips []string
	known := map[algo.Algorithm]cost.Totals{}
	for _, run := range p.runs(from, p.field()) {
		a := run.options.Algorithm
		bar, tip := plot.Bar{Name: study.Name(a), Text: "…", Style: study.Style(a)}, ""
		if catalog.Of(a).Sorted && !from.sorted {
			bar.Name = "Sort + " + study.Phrase(a)
		}
		switch t, ok := p.count(run); {
		case !ok:
		case t.Work == 0 && from.n > 0:
			bar.Text, tip = "too slow", tooSlow(a, from)
		default:
			known[a] = t
			fill(&bar, t)
			tip = fmt.Sprintf("Work %s, span %s and %s misses. Settings: %s.",
				viz.Count(t.Work), viz.Count(t.Span), viz.Count(t.Misses), run.options.Describe(from.n))
		}
		if r.W < roomForDetail {
			bar.Detail = ""
		}
		bars, tips = append(bars, bar), append(tips, tip)
	}
	switch own, serial := known[p.fixed()], known[algo.Serial]; {
	case from.n == 0:
		card.Sentence = noPoints
	case own.Work > 0 && serial.Work > 0:
		card.Sentence = p.View.Method().Name + sentence(own, serial)
	case len(bars) > 0 && bars[0].Text == "too slow":
		card.Sentence = tips[0]
	}
	p.bars(p.card(r, card), bars, tips)
}

const noPoints = "There are no points to count. Add some in a replay, or choose a sample."

// againstSerial ends a sentence's clause with a ratio, unless that would set the serial hull against itself.
func (p *sheet) againstSerial(own, serial int64) string {
	if p.fixed() == algo.Serial {
		return ""
	}
	return ", " + plot.Times(float64(own)/float64(serial)) + " the best serial hull's"
}

func (p *sheet) work(r viz.Rect) {
	p.tally(r, "How much work, and how much of it in a row?", func(b *plot.Bar, t cost.Totals) {
		b.Value, b.Second, b.Text, b.Detail = float64(t.Work), float64(t.Span), viz.Count(t.Work), "span "+viz.Count(t.Span)
	}, func(own, serial cost.Totals) string {
		return fmt.Sprintf(" does %s units of work%s. Its span, the longest chain of them, is %s: enough to keep %s processors busy. "+
			"Spans are drawn in outline.", viz.Count(own.Work), p.againstSerial(own.Work, serial.Work), viz.Count(own.Span),
			viz.Number(float64(own.Work)/float64(own.Span), 2))
	})
}

func (p *sheet) misses(r viz.Rect) {
	p.tally(r, "How often is the cache missed?", func(b *plot.Bar, t cost.Totals) {
		b.Value, b.Text = float64(t.Misses), viz.Count(t.Misses)
		b.Detail = plot.Percent(float64(t.Misses), float64(t.Touches)) + " of its touches"
	}, func(own, serial cost.Totals) string {
		return fmt.Sprintf(" has %s misses%s, on one processor with a cache of %s in blocks of %s.",
			viz.Count(own.Misses), p.againstSerial(own.Misses, serial.Misses), byteSize(p.Cache), byteSize(p.Block))
	})
}

// simulated draws a figure against the processors, once all the field's runs have been played.
func (p *sheet) simulated(r viz.Rect, question string, field []algo.Algorithm, cache study.Cache, figure func([]study.Scaling) study.Figure) {
	runs, all := p.storable(field), []study.Scaling{}
	for _, run := range runs {
		if s, ok := p.scaling(run, cache); ok {
			all = append(all, s)
		}
	}
	switch {
	case len(all) < len(field):
		p.card(r, plot.Card{Title: question})
	case runs[0].n == 0:
		p.card(r, plot.Card{Title: question, Sentence: noPoints})
	default:
		f := figure(all)
		f.Note = runs[0].String()
		p.figure(r, question, f)
	}
}

func (p *sheet) speedUp(r viz.Rect) {
	field := p.field()
	p.simulated(r, "What would more processors gain?", field, study.Cache{}, func(all []study.Scaling) study.Figure {
		return study.SpeedUps(all, all[slices.Index(field, algo.Serial)].Work)
	})
}

func (p *sheet) steals(r viz.Rect) {
	p.simulated(r, "How often is work stolen?", p.field(), study.Cache{}, study.StealsOf)
}

func (p *sheet) extraMisses(r viz.Rect) {
	p.simulated(r, "What do the steals cost in misses?", p.field()[:1], p.cache(), func(all []study.Scaling) study.Figure {
		return all[0].ExtraMisses(p.cache())
	})
}
