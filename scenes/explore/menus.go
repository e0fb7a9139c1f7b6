package explore

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/experiment"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

const listWidth = 210

var (
	// ladder has the sizes that the menus choose a run of. Four points are Sylvester's problem.
	ladder = []int{4, 10, 30, 100, 300, 1e3, 3e3, 1e4, 3e4, 1e5, 3e5, 1e6}
	// convexLadder is for convex position, which soon becomes too rare to see.
	convexLadder = []int{4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 20, 30}
	trialCounts  = []int{10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}
)

// phrase lays out menus with words between them, and goes on to another row where one is full.
type phrase struct {
	*ui.Context
	flow *ui.Flow
}

// next writes a word, and returns the room for the menu that follows it.
func (s phrase) next(word string, width float64) viz.Rect {
	if word == "" {
		return s.flow.Next(width)
	}
	wordWidth := viz.Body.Width(word) + ui.Corner
	return s.Labelled(s.flow.Next(wordWidth+width), wordWidth, word)
}

func pick[T any](s phrase, word string, id ui.ID, shown T, options []T, name func(T) string) (T, bool) {
	return dashboard.MenuIn(s.Context, id, s.next(word, dashboard.MenuWidth([]T{shown}, name)), name(shown), options, name)
}

// pickSeveral offers to add each option that is not chosen, and to remove any but the last. It reports whether other was picked.
func pickSeveral[T ~string](s phrase, word string, id ui.ID, chosen, options []T, name func(T) string, other string) ([]T, bool) {
	var names []string
	for _, option := range chosen {
		names = append(names, name(option))
	}
	label := strings.Join(names, ", ")
	if dashboard.MenuWidth([]string{label}, dashboard.Word) > listWidth {
		label = fmt.Sprint(len(chosen), " ", id)
	}
	if len(chosen) == 1 {
		label = viz.Body.Fit(names[0], listWidth)
	}
	offered := slices.DeleteFunc(slices.Clone(options), func(option T) bool { return slices.Contains(chosen, option) })
	if len(chosen) > 1 {
		offered = slices.Concat(chosen, offered)
	}
	if other != "" {
		offered = append(offered, "")
	}
	room := s.next(word, dashboard.MenuWidth([]string{label}, dashboard.Word))
	option, ok := dashboard.MenuIn(s.Context, id, room, label, offered, func(option T) string {
		switch {
		case option == "":
			return other
		case slices.Contains(chosen, option):
			return "Remove " + name(option)
		}
		return "Add " + name(option)
	})
	switch i := slices.Index(chosen, option); {
	case !ok || option == "":
		return chosen, ok
	case i >= 0:
		return slices.Delete(slices.Clone(chosen), i, i+1), false
	}
	return append(slices.Clone(chosen), option), false
}

// ask changes the experiment, and makes the set one of its kinds and sizes.
func (p *sheet) ask(next experiment.Spec) {
	e, set := view.ExperimentOf(next), p.recipe
	if e == view.ExperimentOf(p.spec) {
		return
	}
	if !slices.Contains(next.Distributions, set.Distribution) {
		set.Distribution = next.Distributions[0]
	}
	set.N = slices.MinFunc(next.Sizes, func(a, b int) int { return cmp.Compare(ratio(a, set.N), ratio(b, set.N)) })
	p.Change(func(v *view.View) { v.Explore.Experiment = e })
	p.Send(session.ShowSet{Recipe: set, Follow: p.Follow})
	if own := p.Session.Own().Draft; slices.Contains(next.Distributions, sample.Distribution(own)) {
		p.Send(session.KeepOwn(own))
	}
}

// menus read as a sentence: this measure, in these distributions, at these sizes, over so many seeds.
func (p *sheet) menus(area *viz.Rect) {
	s, next := phrase{p.Context, p.Flow(*area)}, p.Spec()
	p.measureMenus(s, &next)
	chosen, own := pickSeveral(s, "in", "distributions", next.Distributions, view.Distributions(), distribution.Short, "Your own…")
	next.Distributions = chosen
	if own {
		p.Send(draft(p.Session.Own().Draft))
	}
	sizeMenus(s, &next)
	if n, ok := pick(s, "over", "trials", p.Trials, trialCounts, func(n int) string { return viz.Counted(n, "seed") }); ok {
		next.Trials = n
	}
	if p.Page != view.HistogramPage {
		p.axisMenus(s, &next)
	}
	p.ask(next)
	area.CutTop(s.flow.Used + ui.Corner)
}

func (p *sheet) measureMenus(s phrase, next *experiment.Spec) {
	m, changed := pick(s, "", "measure", p.Measure, experiment.Measures(), experiment.Measure.Title)
	if all := p.Measure.Algorithms(); len(all) > 1 {
		name := func(a trace.Algorithm) string { return catalog.Of(a).Name }
		if chosen, _ := pickSeveral(s, "of", "algorithms", next.Subjects(), all, name, ""); len(chosen) != len(next.Subjects()) {
			next.Algorithms = chosen
		}
	}
	if len(p.Measure.Algorithms()) > 0 {
		name := func(c experiment.Constants) string { return cmp.Or(c.Text, "the paper's constants") }
		if c, ok := pick(s, "with", "constants", next.Constants, p.constants(), name); ok {
			next.Constants = c
		}
	}
	if !changed {
		return
	}
	next.Measure = m
	next.Algorithms = slices.DeleteFunc(next.Algorithms, func(a trace.Algorithm) bool { return !slices.Contains(m.Algorithms(), a) })
	if len(m.Algorithms()) == 0 {
		next.Constants = experiment.Constants{}
	}
	if m == experiment.Convex && slices.Max(next.Sizes) > slices.Max(convexLadder) {
		next.Sizes = sizesBetween(convexLadder, convexLadder[0], ladder[1])
	}
}

// constants are the paper's, those that the replay is set to, and the smallest.
func (p *sheet) constants() (all []experiment.Constants) {
	small := view.Setup{Leaf: 2, Fanout: 2}
	if catalog.Of(p.spec.Subjects()[0]).HasStrides {
		small = view.Setup{Sample: view.Strides()[1], Pivot: view.Strides()[1], Base: 8}
	}
	for _, setup := range []view.Setup{{}, p.View.Setup, small} {
		setup.WhatIf = setup.WhatIf.Of(p.spec.Subjects()[0])
		c := view.ConstantsOf(setup)
		if !slices.ContainsFunc(all, func(other experiment.Constants) bool { return other.Text == c.Text }) {
			all = append(all, c)
		}
	}
	return all
}

func sizeMenus(s phrase, next *experiment.Spec) {
	rungs, short := ladder, func(n int) string { return plot.Short(float64(n)) }
	if next.Measure == experiment.Convex {
		rungs = convexLadder
	}
	from, to := slices.Min(next.Sizes), slices.Max(next.Sizes)
	if n, ok := pick(s, "n from", "least size", from, rungs, short); ok {
		next.Sizes = sizesBetween(rungs, n, max(n, to))
	}
	if n, ok := pick(s, "to", "greatest size", to, rungs, short); ok {
		next.Sizes = sizesBetween(rungs, min(from, n), n)
	}
}

// sizesBetween has both ends, and the rungs between them.
func sizesBetween(rungs []int, from, to int) []int {
	inside := slices.DeleteFunc(slices.Clone(rungs), func(n int) bool { return n < from || n > to })
	return slices.Compact(slices.Concat([]int{from}, inside, []int{to}))
}

func (p *sheet) axisMenus(s phrase, next *experiment.Spec) {
	growth, axes := p.growth(), p.Axes
	both := []experiment.Statistic{experiment.Mean, experiment.Variance}
	if statistic, ok := pick(s, "Plot the", "statistic", p.Statistic(), both, dashboard.Word); ok {
		axes.Variance = statistic == experiment.Variance
	}
	shown := growth.Family()
	if family := cmp.Or(distribution.Swept(p.spec.Distributions), distribution.FamilyOf(p.slid())); family != nil {
		name := func(f *distribution.Family) string {
			if f == nil {
				return "n"
			}
			return f.Letter + ", " + f.Meaning
		}
		if across, ok := pick(s, "against", "across", shown, []*distribution.Family{nil, family}, name); ok && across != shown {
			axes.ByParameter = across != nil
			p.turn(next, family, axes.ByParameter)
		}
	}
	toggle := func(label string, on bool, tip string) bool {
		room := s.next("", dashboard.ToggleWidth(label))
		return dashboard.Toggle(p.Context, &room, label, on, tip)
	}
	if shown == nil && growth.SpansDecade() && toggle("Log n", !p.LinearN, "What grows like log n is then a straight line.") {
		axes.LinearN = !axes.LinearN
	}
	if toggle("Log "+string(p.Statistic()), p.LogMean, "With Log n, a power of n is then a straight line.") {
		axes.LogMean = !axes.LogMean
	}
	if axes != p.Axes {
		p.Change(func(v *view.View) { v.Explore.Axes = axes })
	}
}

// turn changes an experiment to many members of a family at one size, or back to one member at many sizes.
func (p *sheet) turn(next *experiment.Spec, family *distribution.Family, sweep bool) {
	parameters := []float64{family.Usual}
	if distribution.FamilyOf(p.cell.Distribution) == family {
		parameters[0] = distribution.ParameterOf(p.cell.Distribution)
	}
	next.Sizes = view.Blank().Explore.Spec().Sizes
	if sweep {
		parameters, next.Sizes = family.Sweep, []int{cmp.Or(p.cell.N, view.FirstSet.N)}
	}
	others := slices.DeleteFunc(next.Distributions, func(d sample.Distribution) bool { return distribution.FamilyOf(d) == family })
	next.Distributions = nil
	for _, parameter := range parameters {
		next.Distributions = append(next.Distributions, sample.Distribution(family.Member(parameter)))
	}
	next.Distributions = append(next.Distributions, others...)
}
