package study

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// Scaling is a run's outcomes on more and more processors.
type Scaling struct {
	Algorithm  algo.Algorithm
	Work, Span int64
	// Outcomes are in rising order of processors, from 1.
	Outcomes []Outcome
	// Chosen is the number of processors that the sentences are about.
	Chosen int
}

// figure is the frame of a plot against the processors.
func (s Scaling) figure(title string, series ...plot.Series) Figure {
	x := plot.Axis{Title: "processors, p", Log: true, Format: func(p float64) string { return strconv.Itoa(int(p)) }}
	for _, p := range Doublings(1, cost.MaxProcs) {
		x.Ticks = append(x.Ticks, float64(p))
	}
	return Figure{plot.Card{Title: title}, plot.Chart{X: x, Y: plot.Axis{Log: true}, Series: series, Cursor: float64(s.Chosen)}}
}

func (s Scaling) curve(name string, style int, value func(Outcome) float64) plot.Series {
	curve := plot.Series{Name: name, Style: style}
	for _, o := range s.Outcomes {
		tip := fmt.Sprintf("On %s, %s: %s.", viz.Counted(o.Procs, "processor"), name, viz.Number(value(o), 3))
		curve.Points = append(curve.Points, plot.Point{X: float64(o.Procs), Y: value(o), Tip: tip})
	}
	return curve
}

func (s Scaling) limit(name string, style int, value func(Outcome) float64) plot.Series {
	curve := s.curve(name, style, value)
	curve.Limit = true
	return curve
}

func (s Scaling) chosen() (Outcome, bool) {
	i := slices.IndexFunc(s.Outcomes, func(o Outcome) bool { return o.Procs == s.Chosen })
	if i < 0 {
		return Outcome{}, false
	}
	return s.Outcomes[i], true
}

// SpeedUp plots work over finishing time, under its two limits.
func (s Scaling) SpeedUp() Figure {
	gain := func(o Outcome) float64 { return float64(s.Work) / float64(o.Time) }
	parallelism := float64(s.Work) / float64(s.Span)
	workLimit := s.limit("p", 0, func(o Outcome) float64 { return float64(o.Procs) })
	// The line stops soon after it crosses the other limit, which leaves the room to the measurements.
	workLimit.Points = slices.DeleteFunc(workLimit.Points, func(p plot.Point) bool { return p.X > 4*parallelism })
	f := s.figure("Speed-up", s.curve("measured", 0, gain), workLimit, s.limit("work ÷ span", 1, func(Outcome) float64 { return parallelism }))
	if o, ok := s.chosen(); ok && o.Time > 0 {
		nearer := "Work is the tighter limit, so more processors still help."
		if float64(o.Procs) > parallelism {
			nearer = "The span is the tighter limit, so more processors help little."
		}
		f.Sentence = fmt.Sprintf("The speed-up on %s is %s, and work ÷ span is %s. %s",
			viz.Counted(o.Procs, "processor"), plot.Times(gain(o)), viz.Number(parallelism, 3), nearer)
	}
	return f
}

// SpeedUps plots the serial hull's work over each run's finishing time. The sentence and the limit are the first run's.
func SpeedUps(runs []Scaling, serial int64) Figure {
	gain := func(o Outcome) float64 { return float64(serial) / float64(o.Time) }
	s, most := runs[0], float64(serial)/float64(runs[0].Span)
	f := s.figure("speed against the best serial hull", curves(runs, gain)...)
	f.Chart.Series = append(f.Chart.Series, s.limit("what the span allows "+Phrase(s.Algorithm), 0, func(Outcome) float64 { return most }))
	if o, ok := s.chosen(); ok {
		f.Sentence = fmt.Sprintf("On %s %s runs at %s the speed of the best serial hull. With work %s and span %s, it can never pass %s.",
			viz.Counted(o.Procs, "processor"), Phrase(s.Algorithm), plot.Times(gain(o)), viz.Count(s.Work), viz.Count(s.Span), plot.Times(most))
	}
	return f
}

// StealsOf is [Scaling.Steals] of the first run, with the curves of the others.
func StealsOf(runs []Scaling) Figure {
	f := runs[0].Steals()
	limit := f.Chart.Series[1]
	limit.Name += " of " + Phrase(runs[0].Algorithm)
	f.Title, f.Sentence = "steals", strings.Replace(f.Sentence, "With", "For "+Phrase(runs[0].Algorithm)+" with", 1)
	f.Chart.Series = append(curves(runs, func(o Outcome) float64 { return float64(o.Steals) }), limit)
	return f
}

func curves(runs []Scaling, value func(Outcome) float64) (all []plot.Series) {
	for _, s := range runs {
		all = append(all, s.curve(Name(s.Algorithm), Style(s.Algorithm), value))
	}
	return all
}

// StealShare is the steals over p times the span.
func (s Scaling) StealShare(o Outcome) float64 { return float64(o.Steals) / s.stealBound(o) }

func (s Scaling) stealBound(o Outcome) float64 { return float64(o.Procs) * float64(s.Span) }

// Steals plots the steals under p times the span.
func (s Scaling) Steals() Figure {
	f := s.figure("Steals against p × span",
		s.curve("steals, S", 0, func(o Outcome) float64 { return float64(o.Steals) }), s.limit("p × span", 0, s.stealBound))
	if o, ok := s.chosen(); ok {
		f.Sentence = fmt.Sprintf("With %s there %s.", viz.Counted(o.Procs, "processor"), thereAre(o.Steals, "steal"))
		if o.Steals > 0 {
			f.Sentence += fmt.Sprintf(" That is %s of p × span = %s. %s", viz.Number(s.StealShare(o), 2), viz.Number(s.stealBound(o), 3), s.peak(s.StealShare))
		}
	}
	return f
}

// Extra is the misses beyond those of one processor. It is negative when the added caches save more than the steals cost.
func (s Scaling) Extra(o Outcome) int64 { return o.Misses - s.Outcomes[0].Misses }

// ExtraShare is the extra misses over S M/B.
func (s Scaling) ExtraShare(o Outcome, c Cache) float64 { return float64(s.Extra(o)) / reloads(o, c) }

func reloads(o Outcome, c Cache) float64 { return float64(o.Steals) * float64(c.M/c.B) }

// ExtraMisses plots the misses that stealing adds, under S M/B.
func (s Scaling) ExtraMisses(c Cache) Figure {
	f := s.figure("Extra misses against S × M/B",
		s.curve("extra misses", 0, func(o Outcome) float64 { return float64(s.Extra(o)) }),
		s.curve("false shares", 1, func(o Outcome) float64 { return float64(o.FalseShares) }),
		s.limit("S × M/B", 0, func(o Outcome) float64 { return reloads(o, c) }))
	o, ok := s.chosen()
	if !ok {
		return f
	}
	procs, alone := viz.Counted(o.Procs, "processor"), viz.Count(s.Outcomes[0].Misses)
	switch extra := s.Extra(o); {
	case o.Steals == 0:
		f.Sentence = fmt.Sprintf("With %s nothing is stolen, so the misses stay at %s.", procs, alone)
	case extra <= 0:
		f.Sentence = fmt.Sprintf("%s miss %s times and one misses %s: the added caches make up for the steals, so there is no extra to plot.", procs, viz.Count(o.Misses), alone)
	default:
		f.Sentence = fmt.Sprintf("%s add %s to the %s misses of one, with %s. That is %s of S × M/B = %s. %s",
			procs, viz.Count(extra), alone, viz.Counted(o.FalseShares, "false share"), viz.Number(s.ExtraShare(o, c), 2), viz.Number(reloads(o, c), 3),
			s.peak(func(o Outcome) float64 { return s.ExtraShare(o, c) }))
	}
	return f
}

// peak gives the greatest share of a bound, among the outcomes with steals.
func (s Scaling) peak(share func(Outcome) float64) string {
	most := 0.0
	for _, o := range s.Outcomes {
		if o.Steals > 0 {
			most = max(most, share(o))
		}
	}
	return "The most at any p is " + viz.Number(most, 2) + "."
}

func thereAre(n int64, noun string) string {
	if n == 1 {
		return "is 1 " + noun
	}
	return "are " + viz.Counted(n, noun)
}
