package machineview

import (
	"math"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

const (
	rowNames = 100
	mostRow  = 52
	rowGap   = 4
	blockGap = 5
	// Blocks and cells narrower than these are not drawn apart.
	leastBlock, leastCell = 6, 6
)

// strip is one row of memory on screen: the bytes from lo up to hi, across an area.
type strip struct {
	area      viz.Rect
	lo, hi    uint64
	block     uint64
	cellBytes uint64
}

// bytes is where a range of addresses is drawn.
func (s strip) bytes(from, to uint64) viz.Rect {
	share := func(address uint64) float64 {
		return float64(min(max(address, s.lo), s.hi)-s.lo) / float64(s.hi-s.lo)
	}
	return viz.Span(s.area.At(share(from), 0), s.area.At(share(to), 1))
}

func (s strip) pixels(bytes uint64) float64 { return s.area.W * float64(bytes) / float64(s.hi-s.lo) }

func (s strip) holds(block uint64) bool { return block*s.block < s.hi && (block+1)*s.block > s.lo }

// blockBox is where a block is drawn. One that is too small to see is widened.
func (s strip) blockBox(block uint64) viz.Rect {
	const leastSeen = 3
	box := s.bytes(block*s.block, (block+1)*s.block)
	if width := s.pixels(s.block); width >= leastBlock {
		return box.Inset(min(blockGap, width/6, box.W/2)/2, 0)
	}
	return box.Inset(min(0, box.W-leastSeen)/2, 0)
}

// memory is one drawing of the arrays.
type memory struct {
	*diagram.Sheet
	proc   int
	m      *machine.Moment
	strips []strip
	alive  []bool
}

// drawArrays draws the named arrays cut into blocks: which one processor's cache holds, and what it has just touched.
func drawArrays(s *diagram.Sheet, r viz.Rect, m *machine.Moment, proc int) {
	v, rows := memory{Sheet: s, m: m, proc: proc}, m.Machine.Rows
	height := min(mostRow, r.H/float64(max(1, len(rows))))
	if r.W <= rowNames || height < viz.Small.Size {
		fitting(s.Canvas, r, viz.Centre, viz.Body, s.Theme.Muted, "The window is too low for the arrays.")
		return
	}
	for i := range rows {
		a, alive := m.Machine.InRow(i, m.Time)
		v.addRow(r.CutTop(height), a, alive)
	}
	v.drawHeld()
	v.drawCells()
	v.drawTouches()
}

// addRow draws a row's name and its blocks, as yet in no cache.
func (v *memory) addRow(r viz.Rect, a machine.Array, alive bool) {
	name, s := a.Name, strip{lo: a.Address, hi: a.End(), block: uint64(v.m.Machine.Block), cellBytes: uint64(a.ElemBytes)}
	label, ink := r.CutLeft(rowNames), v.Theme.Ink
	if !alive {
		ink = v.Theme.Muted
	}
	v.Text(label, viz.Left, name, viz.Strong.Shrunk(name, label.W-4), ink)
	if numbers := viz.Small.Line(); r.H > 2*numbers && alive {
		s.area = r.CutTop(numbers)
		v.number(s, a)
	}
	s.area = r.Inset(0, min(rowGap, r.H/6)/2)
	v.strips, v.alive = append(v.strips, s), append(v.alive, alive)
	fill := v.Theme.Tint(v.Theme.Faint, 0.22)
	switch {
	case !alive:
		v.Outline(s.area, 3, 1, fill)
	case s.pixels(s.block) < leastBlock:
		v.Round(s.area, 3, fill)
	default:
		for block := s.lo / s.block; s.holds(block); block++ {
			v.Round(s.blockBox(block), 3, fill)
		}
	}
}

// number writes over each block the index of its first cell, or over as many blocks as there is room for.
func (v *memory) number(s strip, a machine.Array) {
	every := uint64(1)
	for s.pixels(every*s.block) < 1.5*viz.Small.Width(strconv.Itoa(a.Count)) && every*s.block < s.hi-s.lo {
		every *= 2
	}
	for block := s.lo / s.block; s.holds(block); block += every {
		start := block * s.block
		fitting(v.Canvas, s.bytes(start, start+every*s.block).Inset(2, 0), viz.Left, viz.Small, v.Theme.Muted, strconv.Itoa(a.Cell(start)))
	}
}

// spot is a block of one strip.
type spot struct {
	row   int
	block uint64
}

// spots returns where a touch's block is drawn. Small arrays can share a block, so it may be in several rows.
func (v *memory) spots(t machine.Touch) (spots []spot) {
	block := v.m.Machine.BlockOf(t)
	for row, s := range v.strips {
		if v.alive[row] && s.holds(block) {
			spots = append(spots, spot{row, block})
		}
	}
	return spots
}

// drawHeld tints each block that the processor's cache holds, and strikes out those of which its copy is stale.
func (v *memory) drawHeld() {
	col := Color(v.Theme, v.proc)
	for _, line := range v.m.Processors[v.proc].Lines {
		for _, at := range v.spots(line.Last) {
			box := v.strips[at.row].blockBox(at.block)
			switch {
			case line.Stale:
				strike(v.Canvas, box, col)
			case box.W < leastBlock:
				v.Round(box, 3, col)
			default:
				v.Round(box, 3, v.Theme.Tint(col, heldWash))
			}
			v.Note(diagram.Mark{Key: diagram.Key{Kind: diagram.AProcessor}, Name: blockName(v.m.Machine, line.Last), Box: box})
		}
	}
}

// drawTouches marks the processor's evictions, then its hits, and then its misses, so that the rarer are on top.
func (v *memory) drawTouches() {
	touches := slices.DeleteFunc(slices.Clone(recent(v.m)), func(t machine.Touch) bool { return int(t.Proc) != v.proc })
	slices.SortStableFunc(touches, func(a, b machine.Touch) int { return int(a.Outcome) - int(b.Outcome) })
	col := Color(v.Theme, v.proc)
	for _, t := range touches {
		if old, ok := v.m.Machine.Evicted(t); ok && !v.holds(old) {
			for _, at := range v.spots(old) {
				dashedOutline(v.Canvas, v.strips[at.row].blockBox(at.block), col)
			}
		}
	}
	for _, t := range touches {
		if cells, ok := v.cells(t); ok {
			drawTouch(v.Canvas, cells, t.Outcome, col)
		}
	}
}

// drawCells rules off the cells within the blocks.
func (v *memory) drawCells() {
	for row, s := range v.strips {
		if !v.alive[row] || s.pixels(s.cellBytes) < leastCell {
			continue
		}
		for at := s.lo + s.cellBytes; at < s.hi; at += s.cellBytes {
			if at%s.block != 0 {
				v.Fill(viz.R(math.Round(s.bytes(at, at).X), s.area.Y, 1, s.area.H), v.Theme.Panel.Fade(0.5))
			}
		}
	}
}

// cells is where the bytes of a touch are drawn, if its array is on show.
func (v *memory) cells(t machine.Touch) (viz.Rect, bool) {
	for _, at := range v.spots(t) {
		if s := v.strips[at.row]; at.row == v.m.Machine.Arrays[t.Array].Row {
			return s.bytes(t.Address, t.Address+uint64(t.Size)).Meet(s.blockBox(at.block)), true
		}
	}
	return viz.Rect{}, false
}

// holds reports whether the block of a touch is now in that processor's cache.
func (v *memory) holds(t machine.Touch) bool {
	return slices.ContainsFunc(v.m.Processors[t.Proc].Lines, func(l machine.Line) bool { return v.m.Machine.BlockOf(l.Last) == v.m.Machine.BlockOf(t) })
}
