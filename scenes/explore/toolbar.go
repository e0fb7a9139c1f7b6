package explore

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

const distributionsWidth, questionsWidth = 190, 150

var (
	// ladder has the sizes that the menus choose a run of. Four points are Sylvester's problem.
	ladder      = []int{4, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6}
	trialCounts = []int{10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}
)

// toolbar takes its rows from the top of area.
func (p *sheet) toolbar(area *viz.Rect) {
	row := dashboard.Row(area)
	if page, ok := dashboard.Tabs(p.Context, &row, p.Page, view.ExplorePages()...); ok {
		p.Change(func(v *view.View) { v.Explore.Page = page })
	}
	if q, ok := dashboard.MenuIn(p.Context, "questions", row.CutLeft(questionsWidth), "Ask a question", questions, question.words); ok {
		p.Send(q)
	}
	if p.Page == view.SetPage {
		return
	}
	if p.Right(&row, ui.Button{Label: "Save CSV", Tip: "Save the results so far.", Off: len(p.results.Started()) == 0}) {
		p.Send(files.AskToSaveTable{Name: "experiment.csv", Write: p.results.WriteCSV})
	}
	row.CutLeft(2 * ui.Gap)
	if p.Page != view.HistogramPage {
		p.axisControls(row)
	}
	p.experimentControls(area)
}

func (p *sheet) axisControls(row viz.Rect) {
	if dashboard.Toggle(p.Context, &row, "Log n", !p.LinearN, "Space the sizes by ratio. A mean that grows like log n is then a straight line.") {
		p.Change(func(v *view.View) { v.Explore.LinearN = !v.Explore.LinearN })
	}
	if dashboard.Toggle(p.Context, &row, "Log mean", p.LogMean, "Space the means by ratio. With Log n, a power of n is then a straight line.") {
		p.Change(func(v *view.View) { v.Explore.LogMean = !v.Explore.LogMean })
	}
}

// phrase lays out menus with words between them, and goes on to another row where one is full.
type phrase struct {
	*ui.Context
	area *viz.Rect
	row  viz.Rect
}

// next writes a word, and returns the room for the menu that follows it.
func (s *phrase) next(word string, width float64) viz.Rect {
	wordWidth := viz.Body.Width(word) + ui.Corner
	if s.row.W < wordWidth+width {
		s.row = dashboard.Row(s.area)
	}
	if word != "" {
		s.row = s.Labelled(s.row, wordWidth, word)
	}
	defer s.row.CutLeft(ui.Corner)
	return s.row.CutLeft(width)
}

func pick[T any](s *phrase, word string, id ui.ID, shown T, options []T, name func(T) string) (T, bool) {
	return dashboard.MenuIn(s.Context, id, s.next(word, dashboard.MenuWidth(append([]T{shown}, options...), name)), name(shown), options, name)
}

// experimentControls read as a sentence: this measure, in these distributions, at these sizes, over so many seeds.
func (p *sheet) experimentControls(area *viz.Rect) {
	s, next := &phrase{Context: p.Context, area: area}, p.Spec()
	if m, ok := pick(s, "", "measure", p.Measure, experiment.Measures(), experiment.Measure.Title); ok {
		next.Measure = m
		if !slices.Contains(m.Algorithms(), next.Algorithm) {
			next.Algorithm = ""
		}
	}
	if all := p.Measure.Algorithms(); len(all) > 1 {
		if a, ok := pick(s, "of", "algorithm", p.spec.Subject(), all, study.Name); ok {
			next.Algorithm = a
		}
	}
	next.Distributions = p.distributions(s.next("in", distributionsWidth), next.Distributions)
	short := func(n int) string { return plot.Short(float64(n)) }
	from, to := slices.Min(next.Sizes), slices.Max(next.Sizes)
	if n, ok := pick(s, "n from", "least size", from, ladder, short); ok {
		next.Sizes = sizesBetween(n, max(n, to))
	}
	if n, ok := pick(s, "to", "greatest size", to, ladder, short); ok {
		next.Sizes = sizesBetween(min(from, n), n)
	}
	if n, ok := pick(s, "over", "trials", p.Trials, trialCounts, func(n int) string { return viz.Counted(n, "seed") }); ok {
		next.Trials = n
	}
	if e := view.ExperimentOf(next); e != view.ExperimentOf(p.spec) {
		p.Change(func(v *view.View) { v.Explore.Experiment = e })
	}
}

// sizesBetween has both ends, and the ladder's sizes between them.
func sizesBetween(from, to int) []int {
	inside := slices.DeleteFunc(slices.Clone(ladder), func(n int) bool { return n < from || n > to })
	return slices.Compact(slices.Concat([]int{from}, inside, []int{to}))
}

// distributions offers to add each one that is not chosen, and to remove any but the last.
func (p *sheet) distributions(r viz.Rect, chosen []sample.Distribution) []sample.Distribution {
	label, offered := strings.ReplaceAll(p.Distributions, ",", ", "), sample.All()
	if dashboard.MenuWidth([]string{label}, dashboard.Word) > r.W {
		label = fmt.Sprint(len(chosen), " distributions")
	}
	if len(chosen) == 1 {
		offered = slices.DeleteFunc(slices.Clone(offered), func(d sample.Distribution) bool { return d == chosen[0] })
	}
	d, ok := dashboard.MenuIn(p.Context, "distributions", r, label, offered, func(d sample.Distribution) string {
		if slices.Contains(chosen, d) {
			return "Remove " + string(d)
		}
		return "Add " + string(d)
	})
	switch i := slices.Index(chosen, d); {
	case !ok:
		return chosen
	case i >= 0:
		return slices.Delete(chosen, i, i+1)
	}
	return append(chosen, d)
}
