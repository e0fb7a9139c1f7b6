package machineview

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

const (
	rowNames = 92
	rulerRow = 16
	mostRow  = 64
	rowGap   = 4
	blockGap = 5
	// Blocks and cells narrower than these are not drawn apart.
	leastBlock, leastCell = 6, 6
)

// MemoryHeight is the height that suits a machine's arrays, where a row may have so many pixels.
func MemoryHeight(m *machine.Machine, row float64) float64 {
	return rulerRow + row*float64(len(m.Rows)+1)
}

// strip is one row of memory on screen: the bytes from lo up to hi, across an area.
// The temporaries' row has addresses of its own, in which the blocks that they use lie end to end.
type strip struct {
	area      viz.Rect
	lo, hi    uint64
	block     uint64
	cellBytes uint64
	mirrored  bool
}

// bytes is where a range of addresses is drawn.
func (s strip) bytes(from, to uint64) viz.Rect {
	share := func(address uint64) float64 {
		share := float64(min(max(address, s.lo), s.hi)-s.lo) / float64(s.hi-s.lo)
		if s.mirrored {
			return 1 - share
		}
		return share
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
	*viz.Canvas
	m *machine.Moment
	// strips has one for each row, and then the temporaries'.
	strips []strip
	alive  []bool
	// marked are the cells that have a touch's mark on them.
	marked []viz.Rect
}

// Memory draws the arrays cut into blocks: which caches hold each, and what has just been touched.
// Turn is the pass in view. A runs the way that the plane does, so backwards in a lower pass, whose own arrays then lie under it.
func Memory(c *viz.Canvas, r viz.Rect, m *machine.Moment, turn trace.Turn) {
	v := memory{Canvas: c, m: m}
	rows := m.Machine.Rows
	ruler := r.CutTop(rulerRow)
	height := min(mostRow, r.H/float64(len(rows)+1))
	if r.W <= rowNames || height < viz.Small.Size {
		fitting(c, r, viz.Centre, viz.Body, c.Theme.Muted, "Enlarge this panel to see the arrays.")
		return
	}
	block := uint64(m.Machine.Block)
	for i, row := range rows {
		a, alive := m.Machine.InRow(i, m.Time)
		backwards := turn == trace.Lower && !m.Machine.Trace.Algorithm.MergesLists() && row.Name == machine.InputRow
		v.addRow(r.CutTop(height), row.Name, letter(row.Name), strip{lo: a.Address, hi: a.End(), block: block, cellBytes: uint64(a.ElemBytes), mirrored: backwards}, alive)
		if row.Name == machine.InputRow {
			v.drawRuler(ruler, v.strips[i], a, turn)
		}
	}
	v.addRow(r.CutTop(height), "temporary", temporaryLetter, strip{hi: block * uint64(max(1, len(m.Machine.Temporary))), block: block, cellBytes: block}, true)
	holders := v.drawHeld()
	v.drawTouches()
	v.drawHolders(holders)
}

// addRow draws a row's name and its blocks, as yet in no cache.
func (v *memory) addRow(r viz.Rect, name, short string, s strip, alive bool) {
	label, ink := r.CutLeft(rowNames), v.Theme.Ink
	if !alive {
		ink = v.Theme.Muted
	}
	if name != short {
		v.Text(label.Inset(6, 0), viz.Right, short, viz.SmallBold, ink)
		label.W -= 16
		fitting(v.Canvas, label, viz.Left, viz.Small, v.Theme.Muted, name)
	} else {
		v.Text(label.Inset(6, 0), viz.Right, name, viz.SmallBold, ink)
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

// drawRuler numbers the cells of A, or as many of its blocks' first cells as fit. Dead points are faint.
func (v *memory) drawRuler(r viz.Rect, s strip, a machine.Array, turn trace.Turn) {
	t := v.m.Machine.Trace
	room, cell := viz.Small.Width(strconv.Itoa(a.Count))+3, s.pixels(s.cellBytes)
	every := 1
	if cell < room {
		every = max(1, v.m.Machine.Block/a.ElemBytes)
		for float64(every)*cell < 2*room {
			every *= 2
		}
	}
	for i := 0; i < a.Count; i += every {
		box := s.bytes(s.lo+uint64(i)*s.cellBytes, s.lo+uint64(i+every)*s.cellBytes)
		box.Y, box.H = r.Y, r.H
		align, ink := viz.Left, v.Theme.Muted
		if s.mirrored {
			align = viz.Right
		}
		if every == 1 {
			align, ink = viz.Centre, v.Theme.Ink
			if v.m.State.Dead(turn, t.Source(turn, trace.PointID(i))) {
				ink = v.Theme.Faint
			}
		}
		fitting(v.Canvas, box, align, viz.Small, ink, strconv.Itoa(i))
	}
}

// spot is a block of one strip.
type spot struct {
	row   int
	block uint64
}

// spots returns where a touch's block is drawn. Small arrays can share a block, so it may be in several rows.
func (v *memory) spots(t machine.Touch) (spots []spot) {
	m := v.m.Machine
	last := len(v.strips) - 1
	for row, s := range v.strips[:last] {
		if v.alive[row] && s.holds(m.BlockOf(t)) {
			spots = append(spots, spot{row, m.BlockOf(t)})
		}
	}
	if rank, ok := slices.BinarySearch(m.Temporary, m.BlockOf(t)); ok && m.Arrays[t.Array].Row == machine.NoRow {
		spots = append(spots, spot{last, uint64(rank)})
	}
	return spots
}

// holding is the copies of one block.
type holding struct {
	spot
	copies []machine.Line
}

// drawHeld tints each cached block, in a stripe for each cache that has it.
func (v *memory) drawHeld() (held []holding) {
	index := map[spot]int{}
	for _, p := range v.m.Processors {
		for _, line := range p.Lines {
			for _, at := range v.spots(line.Last) {
				if _, ok := index[at]; !ok {
					index[at], held = len(held), append(held, holding{spot: at})
				}
				held[index[at]].copies = append(held[index[at]].copies, line)
			}
		}
	}
	for _, h := range held {
		// Stale copies would crowd out the good ones, and each cache shows its own.
		if good := slices.DeleteFunc(slices.Clone(h.copies), func(l machine.Line) bool { return l.Stale }); len(good) > 0 && len(h.copies) > 2 {
			h.copies = good
		}
		box, wash := v.strips[h.row].blockBox(h.block), heldWash+0.1
		if box.W < leastBlock {
			wash = 1
		}
		height := box.H / float64(len(h.copies))
		for _, line := range h.copies {
			stripe, col := box.CutTop(height), Color(v.Theme, int(line.Last.Proc))
			if line.Stale {
				strike(v.Canvas, stripe, col)
			} else {
				v.Round(stripe, 3/float64(len(h.copies)), v.Theme.Tint(col, wash))
			}
		}
	}
	v.drawCells()
	return held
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
	row := v.m.Machine.Arrays[t.Array].Row
	for _, at := range v.spots(t) {
		if row == machine.NoRow && at.row == len(v.strips)-1 {
			from := at.block*uint64(v.m.Machine.Block) + t.Address%uint64(v.m.Machine.Block)
			return v.strips[at.row].bytes(from, from+uint64(t.Size)), true
		}
		if at.row == row {
			return v.strips[row].bytes(t.Address, t.Address+uint64(t.Size)).Meet(v.strips[row].blockBox(at.block)), true
		}
	}
	return viz.Rect{}, false
}

// drawTouches marks evictions, then hits, and then misses, so that the rarer are on top.
func (v *memory) drawTouches() {
	touches := slices.Clone(recent(v.m))
	slices.SortStableFunc(touches, func(a, b machine.Touch) int { return int(a.Outcome) - int(b.Outcome) })
	for _, t := range touches {
		if old, ok := v.m.Machine.Evicted(t); ok && !v.holds(old) {
			for _, at := range v.spots(old) {
				dashedOutline(v.Canvas, v.strips[at.row].blockBox(at.block), Color(v.Theme, int(t.Proc)))
			}
		}
	}
	for _, t := range touches {
		if cells, ok := v.cells(t); ok {
			drawTouch(v.Canvas, cells, t.Outcome, Color(v.Theme, int(t.Proc)))
			v.marked = append(v.marked, cells.Inset(min(0, cells.W-markSide)/2, 0))
		}
	}
}

// holds reports whether the block of a touch is now in that processor's cache.
func (v *memory) holds(t machine.Touch) bool {
	return slices.ContainsFunc(v.m.Processors[t.Proc].Lines, func(l machine.Line) bool { return v.m.Machine.BlockOf(l.Last) == v.m.Machine.BlockOf(t) })
}

// drawHolders writes in each block the numbers of the processors that have a good copy, where no mark is in the way.
func (v *memory) drawHolders(held []holding) {
	if len(v.m.Processors) == 1 {
		return
	}
	for _, h := range held {
		var numbers []string
		for _, line := range h.copies {
			if !line.Stale {
				numbers = append(numbers, strconv.Itoa(int(line.Last.Proc)+1))
			}
		}
		text, box := strings.Join(numbers, ","), v.strips[h.row].blockBox(h.block)
		width := viz.SmallBold.Width(text) + 2
		for _, align := range []float64{0.5, 0.1, 0.9} {
			at := viz.R(box.X+(box.W-width)*align, box.Y, width, box.H)
			if width <= box.W && !slices.ContainsFunc(v.marked, func(mark viz.Rect) bool { return !mark.Meet(at).Empty() }) {
				v.Text(at, viz.Centre, text, viz.SmallBold, v.Theme.Ink)
				break
			}
		}
	}
}
