package costs

import (
	"strconv"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/internal/catalog"
	"github.com/hullscope/hullscope/internal/measure/study"
	"github.com/hullscope/hullscope/scenes/shell/dashboard"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The stops of the sliders.
var (
	procStops  = []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024}
	cacheStops = study.Doublings(view.LeastCache, view.MostCache)
	blockStops = study.Doublings(view.LeastBlock, view.MostBlock)
)

func algorithms() (all []algo.Algorithm) {
	for _, m := range catalog.All() {
		all = append(all, m.ID)
	}
	return all
}

// sliders draws those of p, M and B that the page uses, taking their room from the row.
func (p *sheet) sliders(row *viz.Rect) {
	width, next := (row.W-watch.Width())/3, p.CostSettings
	slide := func(name string, value *int, stops []int, format func(int) string) bool {
		r := row.CutLeft(width).Inset(ui.Tight, 0)
		r.CutRight(ui.Gap)
		chosen, changed := dashboard.Slider(p.Context, r, name, *value, stops, format)
		if changed {
			*value = chosen
		}
		return changed
	}
	switch p.Page {
	case view.SpeedUpPage:
		width *= 2
		slide("Processors", &next.Procs, procStops, viz.Count[int])
	case view.MemoryPage:
		slide("Processors", &next.MemoryProcs, procStops, viz.Count[int])
	case view.StealingPage:
		slide("Processors", &next.Procs, procStops, viz.Count[int])
	}
	// A block must fit in the cache, so each slider pushes the other.
	if p.Page != view.SpeedUpPage && slide("Cache M", &next.Cache, cacheStops, byteSize) {
		next.Block = min(next.Block, next.Cache)
	}
	if p.Page != view.SpeedUpPage && p.Page != view.BlocksPage && slide("Block B", &next.Block, blockStops, byteSize) {
		next.Cache = max(next.Block, next.Cache)
	}
	if next != p.CostSettings {
		p.Change(func(v *view.View) { v.Cost = next })
	}
}

var watch = ui.Button{Label: "Watch it", Tip: "Replay this run on a machine with these processors and caches."}

// watchButton leads to the replay on a machine, where each task, steal and miss can be seen. An opened trace has none of them.
func (p *sheet) watchButton(row viz.Rect) {
	hardware := view.Hardware{Procs: p.Procs, Cache: p.Cache, Block: p.Block}
	if p.Page == view.MemoryPage {
		hardware.Procs = p.MemoryProcs
	}
	if !p.Still && !p.set.Replays(p.setup) && p.Right(&row, watch) {
		p.Change(func(v *view.View) { v.Scene, v.Against = view.Replay, view.Rival{} })
		p.Send(session.Equip(hardware))
		p.Change(func(v *view.View) { v.Step, v.Machine.Time = 0, 0 }) // Equip keeps the place
	}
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
