package figures

import (
	"fmt"
	"slices"
	"sync"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// blocksFigure reads an array, in order or in jumps, through a cache of two blocks.
var blocksFigure = Figure{
	Name: "blocks", draw: drawBlocks,
	handles: []handle{number("reads", 1, blocksCells, 6), choice("order", "scan", "jump"), choice("block", "2", "4", "8").from(1)},
}

const (
	blocksCells = 24
	blocksHeld  = 2
)

// missesOf is the meter's count for reading these cells in turn.
func missesOf(reads []int, block int) int {
	meter := must(cost.NewMeter(cost.Config{Cache: blocksHeld * block * pointBytes, Block: block * pointBytes}))
	array := meter.Alloc("A", blocksCells, pointBytes)
	for _, i := range reads {
		meter.Read(array, i, i+1)
	}
	return int(meter.Totals().Misses)
}

func drawBlocks(s *sheet) {
	const jump = 8
	block, reads := 2<<s.get("block"), make([]int, s.get("reads"))
	for k := range reads {
		reads[k] = pick(s.is("order", "scan"), k, k*jump%blocksCells+k*jump/blocksCells)
	}
	missed := func(k int) bool { return missesOf(reads[:k+1], block) > missesOf(reads[:k], block) }
	last, total := len(reads)-1, missesOf(reads, block)

	s.heading("Blocks and a cache", "Drag the slider")
	s.keepLegend()
	fate := pick(missed(last), "a miss. Its whole block is fetched into the cache", "a hit. Its block is already in the cache")
	s.verdict(pick(missed(last), s.Theme.Bad, s.Theme.Good), fmt.Sprintf("Cell %d: %s.\nSo far %s, and %d of them missed. "+
		"The array is n/B = %d blocks.", reads[last], fate, viz.Counted(len(reads), "read"), total, blocksCells/block))
	s.slider(s.controlRow(), "reads", fmt.Sprintf("Read %d of %d", len(reads), blocksCells))
	row := s.controlRow()
	s.tabs(row.Column(0, 2, 2*margin), "order", "In order", "Jumping about")
	s.tabs(row.Column(1, 2, 2*margin), "block", "B = 2", "B = 4", "B = 8")

	const cellHeight = 37
	s.wrapped(fmt.Sprintf("Memory, large and slow: n = %d cells, in blocks of B = %d", blocksCells, block), viz.Strong, s.Theme.Ink)
	s.room.CutTop(gap)
	memory := s.room.CutTop(cellHeight + gap)
	title := fmt.Sprintf("The cache, small and fast: M = %d cells", blocksHeld*block)
	s.Text(s.room.CutBottom(rowHeight+gap), viz.Centre, title, viz.Strong, s.Theme.Ink)
	cache := s.room.CutBottom(cellHeight + gap)
	width := memory.Column(0, blocksCells/block, gap/2).W
	cache = cache.Inset((cache.W-blocksHeld*width-gap)/2, 0)
	s.Round(cache.Inset(-gap/2, -gap/2), 10, s.Theme.Control)
	drawBlock := func(r viz.Rect, b int, held bool) {
		s.Round(r, 7, s.Theme.Panel)
		s.Outline(r, 7, pick(held, medium, thin), pick(held, s.Theme.Accent, s.Theme.Faint))
		for c := range block {
			box, i := r.Inset(3, gap/2).Column(c, block, 0), b*block+c
			cell := diagram.Cell{Name: itoa(i)}
			if k := slices.Index(reads, i); k >= 0 {
				cell.Ink = pick(missed(k), s.Theme.Bad, s.Theme.Accent)
				s.ExplainFill(diagram.AsBand, pick(missed(k), "a miss", "a hit"), s.Theme.Tint(cell.Ink, 0.3))
			}
			s.Cell(box, cell)
			if i == reads[last] {
				s.Frame(box, s.Theme.Ink)
			}
		}
	}
	slot := 0
	for b := range blocksCells / block {
		// A block is in the cache if one more read of it would not miss.
		held := missesOf(append(slices.Clone(reads), b*block), block) == total
		home := memory.Column(b, blocksCells/block, gap/2)
		drawBlock(home, b, held)
		if held {
			place := cache.Column(slot, blocksHeld, gap)
			drawBlock(place, b, true)
			fetched := b == reads[last]/block && missed(last)
			s.Arrow(home.At(0.5, 1), place.At(0.5, -0.12), pick(fetched, viz.Solid(s.Theme.Bad, medium), viz.Dashed(s.Theme.Faint, thin)))
			slot++
		}
	}
}

// fitsFigure shows which points each level of merges touches, and which levels fit in a cache.
var fitsFigure = Figure{
	Name: "fits", least: viz.V(phone.X, tallSheet), draw: drawFits, prepare: func() { fitsRuns() },
	handles: []handle{number("log", 3, 7, 5)},
}

const fitsPoints, fitsLeaf = 256, 8

// fitsRuns are packing and dividers on points that all stay on the upper chain.
var fitsRuns = sync.OnceValue(func() [2]*trace.Trace {
	heights := make([]float64, fitsPoints)
	for i := range heights {
		heights[i] = float64(i * (fitsPoints - i))
	}
	points := evenlySpaced(heights)
	return [2]*trace.Trace{record(points, pairwise(algo.Packing, fitsLeaf)), record(points, pairwise(algo.Presorted, fitsLeaf))}
})

// touched lists the points that a node itself scans, probes, marks or packs.
func touched(t *trace.Trace, n trace.Node) (ids []trace.PointID) {
	for _, step := range n.Steps {
		switch e := t.Event(step).(type) {
		case trace.Push:
			ids = append(ids, e.Point)
		case trace.Probe:
			ids = append(ids, e.P.Prev, e.P.At, e.P.Next, e.Q.Prev, e.Q.At, e.Q.Next)
		case trace.Mark:
			ids = append(ids, span(e.First, e.Last)...)
		case trace.Compact:
			ids = append(ids, survivors(t, n)...)
		}
	}
	slices.Sort(ids)
	return without(slices.Compact(ids), []trace.PointID{trace.None})
}

func drawFits(s *sheet) {
	m := 1 << s.get("log")
	var outside [2]int
	for k, t := range fitsRuns() {
		for _, n := range slices.Concat(levels(t)...) {
			outside[k] += pick(n.Size > m, len(touched(t, n)), 0)
		}
	}
	s.heading("Some level always fits", "Drag the slider")
	s.keepLegend()
	s.ExplainFill(diagram.AsBand, "at most M points", s.Theme.Tint(s.Theme.Good, 0.3))
	s.line("points touched", viz.Solid(s.Theme.Ink, thick))
	s.verdict(s.Theme.Good, fmt.Sprintf("A green piece is fetched once, and the work inside it then hits. "+
		"Only the merges above it can miss again: with packing they touch %d points, and with dividers %d.", outside[0], outside[1]))
	s.slider(s.controlRow(), "log", fmt.Sprintf("Cache: M = %d points", m))
	height := s.room.H / 2
	for k, t := range fitsRuns() {
		r := s.room.CutTop(height)
		s.Text(r.CutTop(rowHeight), viz.Left, pick(k == 0, "Packing", "Dividers")+": a row for each level", viz.Strong, s.InkOf(1-k))
		rows := levels(t)
		rowH := r.H / float64(len(rows))
		for _, nodes := range slices.Backward(rows) {
			row := r.CutTop(rowH).Inset(0, 1.5)
			for c, n := range nodes {
				box := row.Column(c, len(nodes), 0).Inset(1, 0)
				s.Round(box, 3, pick(n.Size <= m, s.Theme.Tint(s.Theme.Good, 0.3), s.Theme.Panel))
				s.Outline(box, 3, 1, pick(n.Size <= m, s.Theme.Good, s.Theme.Border))
				for _, i := range touched(t, n) {
					s.Fill(box.Inset(1, rowH/4).Column(int(i-n.Lo), n.Size, 0.7), pick(n.Size <= m, s.Theme.Good, s.Theme.Ink))
				}
			}
		}
	}
}
