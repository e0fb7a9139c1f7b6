package timing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

func (r Result) method() *catalog.Algorithm {
	return catalog.Of(cmp.Or(r.Options.Algorithm, algo.Multiway))
}

// Verdict says who won, of runs that took turns on the same points. Their order makes no difference.
// Only a run that is credited can win, and only by more than the spread.
func Verdict(results []Result) string {
	results = slices.Clone(results)
	slices.SortFunc(results, func(a, b Result) int {
		return cmp.Or(cmp.Compare(a.Median, b.Median), cmp.Compare(a.Options.Algorithm, b.Options.Algorithm))
	})
	var ran []Result
	var idle []string
	for _, r := range results {
		if Word(r).Credited {
			ran = append(ran, r)
		} else {
			idle = append(idle, r.method().Phrase)
		}
	}
	if len(idle) == 0 {
		return podium(ran)
	}
	slices.Sort(idle)
	text := capital(List(idle)) + " had nothing to merge or split, and cannot be timed on so few points."
	if results[0].Ran.Points < results[0].N {
		text = fmt.Sprintf("The cull left %s, too few for %s to merge or split.", viz.Counted(results[0].Ran.Points, "point"), List(idle))
	}
	if len(ran) > 1 {
		text += " Of the rest: " + podium(ran)
	}
	return text
}

// podium words runs that are in order of time.
func podium(ran []Result) string {
	if len(ran) == 0 {
		return ""
	}
	first := ran[0]
	name, time := capital(first.method().Phrase), viz.Duration(first.Median)
	if len(ran) == 1 {
		return fmt.Sprintf("%s takes %s.", name, time)
	}
	text := fmt.Sprintf("%s is fastest, in %s.", name, time)
	tied := slices.IndexFunc(ran[1:], func(r Result) bool { return !first.Beats(r.Times) })
	if tied >= 0 {
		text = fmt.Sprintf("There is no winner. %s takes %s, and %s is within the spread.", name, time, ran[1+tied].method().Phrase)
	}
	serial := slices.IndexFunc(ran, func(r Result) bool { return r.Options.Algorithm == algo.Serial })
	switch {
	case serial > 0 && first.Beats(ran[serial].Times):
		text += fmt.Sprintf(" That is %s the speed of the best serial hull.", plot.Times(first.SpeedUp(ran[serial].Times)))
	case serial == 0 && tied < 0:
		text += fmt.Sprintf(" Next is %s, at %s its speed.", ran[1].method().Phrase, plot.Times(ran[1].SpeedUp(first.Times)))
	}
	return text
}

// List joins names as a sentence would.
func List(names []string) string {
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}

func capital(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// Percents gives each phase its share in whole per cents, which add up to 100.
func Percents(phases []algo.PhaseTime) []int {
	var total, before float64
	for _, p := range phases {
		total += float64(p.Time)
	}
	// Rounding the running total, and not each share, keeps the errors from adding up.
	percents, given := make([]int, len(phases)), 0
	for i, p := range phases {
		before += float64(p.Time)
		percents[i] = int(math.Round(100*before/total)) - given
		given += percents[i]
	}
	return percents
}
