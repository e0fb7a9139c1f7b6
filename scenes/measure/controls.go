package measure

import (
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/distribution"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

// controls is a set of those that a chart has.
type controls uint8

const (
	// anyPoints offers the user's points as well as samples.
	anyPoints controls = 1 << iota
	// subject chooses the algorithm that the sentence is about.
	subject
	field
	processors
	cacheSize
	blockSize
	// larger lets a sweep go on to its slow sizes.
	larger

	oneRun = anyPoints | subject
)

func (p *sheet) has(c controls) bool { return p.chart.controls&c == c }

// toolbars takes from the top of area the pages' row, and then the chart's controls.
func (p *sheet) toolbars(area *viz.Rect) {
	flow := p.Flow(*area)
	for _, page := range pages {
		b := ui.Button{Label: page.name, On: page.name == p.page.name}
		if p.Button(flow.Next(b.Width()), b) {
			p.Change(func(v *view.View) { v.Measure.Chart = page.charts[0].id })
		}
	}
	flow.Next(2 * ui.Gap)
	p.pointsMenu(flow)
	if p.page.timed && p.has(anyPoints) && !p.onOwn() {
		p.sizeMenu(flow)
	}
	if p.has(field) {
		p.fieldMenu(flow)
	}
	area.CutTop(flow.Used + ui.Corner)

	flow = p.Flow(*area)
	if p.page.timed {
		p.timingControls(flow)
	} else {
		p.countingControls(flow)
	}
	area.CutTop(flow.Used + ui.Corner)
}

func (p *sheet) button(flow *ui.Flow, b ui.Button) bool { return p.Button(flow.Next(b.Width()), b) }

// menu is as wide as its label. Its options may be wider.
func menu[T any](p *sheet, flow *ui.Flow, id ui.ID, label string, options []T, name func(T) string) (T, bool) {
	return dashboard.MenuIn(p.Context, id, flow.Next(dashboard.MenuWidth([]string{label}, dashboard.Word)), label, options, name)
}

func (p *sheet) pointsMenu(flow *ui.Flow) {
	const own sample.Distribution = ""
	options, shown := view.Distributions(), p.distribution()
	if p.has(anyPoints) {
		options = slices.Insert(options, 0, own)
	}
	if p.onOwn() {
		shown = own
	}
	name := func(d sample.Distribution) string {
		if d == own {
			return "these points"
		}
		return distribution.Short(d)
	}
	switch d, ok := menu(p, flow, "Points to measure", "On: "+name(shown), options, name); {
	case !ok:
	case d == own:
		p.Change(func(v *view.View) { v.Measure.On = view.OnOwn })
	default:
		p.Change(func(v *view.View) { v.Measure.On, v.Measure.Distribution = view.OnSample, d })
	}
}

func (p *sheet) sizeMenu(flow *ui.Flow) {
	sizes := slices.DeleteFunc(slices.Clone(plan.timed.sizes), func(n int) bool { return plan.inBrowser && n > plan.timed.light })
	name := func(n int) string { return viz.Counted(n, "point") }
	if n, ok := menu(p, flow, "Size", name(p.picked(false).n), sizes, name); ok {
		p.Change(func(v *view.View) { v.Measure.N = n })
	}
}

func (p *sheet) fieldMenu(flow *ui.Flow) {
	in := p.field()
	options := slices.DeleteFunc(study.Correct(), func(a algo.Algorithm) bool { return a == algo.Serial || a == p.fixed() })
	name := func(a algo.Algorithm) string {
		if slices.Contains(in, a) {
			return "Remove " + study.Phrase(a)
		}
		return "Add " + study.Phrase(a)
	}
	if a, ok := menu(p, flow, "Compare", viz.Counted(len(in), "algorithm"), options, name); ok {
		p.Change(func(v *view.View) { v.Measure.Field = v.Measure.Field.Toggled(a) })
	}
}

// fixed is the algorithm that the chart is about, if there is one.
func (p *sheet) fixed() algo.Algorithm {
	if p.has(subject) {
		return p.View.Setup.Algorithm
	}
	if theorem, _, ok := boundOf(p.Chart); ok {
		return theorem.Field[0]
	}
	return ""
}

// field lists the algorithms to compare, with any that the chart is about first.
func (p *sheet) field() []algo.Algorithm {
	all, first := p.Field.Algorithms(), p.fixed()
	if first == "" {
		return all
	}
	return slices.Insert(slices.DeleteFunc(all, func(a algo.Algorithm) bool { return a == first }), 0, first)
}

func (p *sheet) timingControls(flow *ui.Flow) {
	next := p.MeasureSettings
	toggle := func(label string, on *bool, tip string) {
		row := flow.Next(dashboard.ToggleWidth(label))
		*on = *on != dashboard.Toggle(p.Context, &row, label, *on, tip)
	}
	toggle("Cull", &next.Cull, "First discard the points that a sample proves to be inside. This is not part of the paper.")
	toggle("Paper's constants", &next.Paper, "Use the leaf sizes and base cases of the paper, in place of the tuned ones.")
	toggle("Sorted input", &next.Presort, "Sort the points before the clock starts. Otherwise an algorithm that needs order pays for it.")
	p.keep(next)
	if p.button(flow, ui.Button{Label: "Time again", Tip: "Forget every timing and start over."}) {
		p.Send(session.Then(func(*session.Session) {
			p.forget(func(race) bool { return true })
			p.jobs = dashboard.Work{}
		}))
	}
	if p.button(flow, ui.Button{Label: "Save CSV", Tip: "Save every timing made so far, with its settings."}) {
		p.Send(files.AskToSaveTable{Name: "race.csv", Write: p.table().write})
	}
	if p.has(larger) && !plan.inBrowser {
		p.largerButton(flow, plot.Short)
	}
}

func (p *sheet) keep(next view.MeasureSettings) {
	if next != p.MeasureSettings {
		p.Change(func(v *view.View) { v.Measure = next })
	}
}

func (p *sheet) largerButton(flow *ui.Flow, format func(float64) string) {
	largest := slices.Max(p.scope().sizes)
	tip := "Measure the sizes up to " + viz.Count(largest) + " points. This can take minutes."
	if p.button(flow, ui.Button{ID: "Larger sizes", Label: "Go on to " + format(float64(largest)), Tip: tip, Off: p.jobs.Allowed}) {
		p.jobs.Allow()
	}
}

const sliderWidth = 236

func (p *sheet) countingControls(flow *ui.Flow) {
	if p.has(subject) {
		name := func(a *catalog.Algorithm) string { return a.Name }
		if a, ok := menu(p, flow, "Algorithm", "About: "+p.View.Method().Name, catalog.All(), name); ok {
			p.Send(session.Choose(a.ID))
		}
	}
	next := p.MeasureSettings
	slide := func(c controls, name string, value *int, least, most int, format func(int) string) (changed bool) {
		if p.has(c) {
			var chosen int
			chosen, changed = dashboard.Slider(p.Context, flow.Next(sliderWidth).Inset(ui.Gap, 0), name, *value, study.Doublings(least, most), format)
			if changed {
				*value = chosen
			}
		}
		return changed
	}
	slide(processors, "Processors", procsOf(&next), 1, cost.MaxProcs, viz.Count[int])
	// A block must fit in the cache, so each slider pushes the other.
	if slide(cacheSize, "Cache M", &next.Cache, view.LeastCache, view.MostCache, byteSize) {
		next.Block = min(next.Block, next.Cache)
	}
	if slide(blockSize, "Block B", &next.Block, view.LeastBlock, view.MostBlock, byteSize) {
		next.Cache = max(next.Block, next.Cache)
	}
	p.keep(next)
	if p.has(larger) {
		p.largerButton(flow, plot.PowerOfTwo)
	}
	if n := len(p.set.Points); p.onOwn() && n > mostCounted && !p.has(processors) {
		if p.button(flow, ui.Button{ID: "Count all", Label: "Count all " + viz.Count(n), Off: p.jobs.Allowed}) {
			p.jobs.Allow()
		}
	}
	// An opened trace has no tasks, steals or misses to watch.
	watch := ui.Button{Label: "Watch it", Tip: "Replay this run on a machine with these processors and caches."}
	if p.has(oneRun|processors) && !p.replaysFile() && p.button(flow, watch) {
		p.watch()
	}
}

func procsOf(m *view.MeasureSettings) *int {
	if m.Chart == view.MemoryChart {
		return &m.MemoryProcs
	}
	return &m.Procs
}

func (p *sheet) watch() {
	from, hardware := p.countedPoints(), view.Hardware{Procs: *procsOf(&p.MeasureSettings), Cache: p.Cache, Block: p.Block}
	if from.set == nil {
		p.Send(session.Use{Recipe: view.Recipe{Distribution: from.distribution, N: from.n, Seed: from.seed, Sorted: from.sorted}})
		p.Send(session.Configure(view.Setup{Algorithm: p.View.Setup.Algorithm}))
	}
	p.Change(func(v *view.View) { v.Scene, v.Against = view.Replay, view.Rival{} })
	p.Send(session.Equip(hardware))
	p.Change(func(v *view.View) { v.Step, v.Machine.Time = 0, 0 }) // Equip keeps the place
}

// byteSize writes a power of two of bytes.
func byteSize(bytes int) string {
	for _, unit := range []string{" B", " KiB"} {
		if bytes < 1024 {
			return strconv.Itoa(bytes) + unit
		}
		bytes /= 1024
	}
	return strconv.Itoa(bytes) + " MiB"
}
