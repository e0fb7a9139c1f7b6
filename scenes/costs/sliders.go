package costs

import (
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/scenes/board"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// The stops of the sliders.
var (
	procStops  = []int{1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024}
	cacheStops = study.Doublings(64, 1<<24)
	blockStops = study.Doublings(8, 1<<12)
)

// sliders draws those of p, M and B that the page uses, taking their room from the row.
func (s *Scene) sliders(u *ui.Context, row *viz.Rect) {
	width := row.W / 3
	procs := &s.procs
	if s.page == memoryPage {
		procs = &s.memoryProcs
	}
	if s.page == schedulePage {
		width *= 1.5
	}
	if s.page != boundsPage {
		slider(u, row.CutLeft(width), "Processors", procs, procStops, viz.Count[int])
	}
	if s.page == schedulePage {
		return
	}
	// A block must fit in the cache, so each slider pushes the other.
	if slider(u, row.CutLeft(width), "Cache M", &s.cache.M, cacheStops, byteSize) {
		s.cache.B = min(s.cache.B, s.cache.M)
	}
	if slider(u, row.CutLeft(width), "Block B", &s.cache.B, blockStops, byteSize) {
		s.cache.M = max(s.cache.B, s.cache.M)
	}
}

func slider(u *ui.Context, r viz.Rect, name string, value *int, stops []int, format func(int) string) (changed bool) {
	r.CutLeft(4)
	r.CutRight(2 * board.Gap)
	r = u.Labelled(r, viz.Body.Width(name)+8, name)
	figure := r.CutLeft(viz.Strong.Width(format(stops[len(stops)-1])) + 14)
	at, _ := slices.BinarySearch(stops, *value)
	changed = u.Slider(ui.ID(name), r, &at, 0, len(stops)-1)
	if changed {
		*value = stops[at]
	}
	u.Text(figure, viz.Left, format(*value), viz.Strong, u.Theme.Ink)
	return changed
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
