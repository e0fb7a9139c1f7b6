package machineview

import (
	"cmp"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

const (
	cacheRow, leastCacheRow = 40, 20
	// leastSlot is the width below which a cache's blocks are counted and not named.
	leastSlot = 52
)

// Caches draws what each processor's cache holds, and under that the arrays as the processor in the sentence has them.
// Of many caches it draws only that one.
func Caches(s *diagram.Sheet, r viz.Rect, m *machine.Moment, focus int) {
	const share, gap = 0.4, 10
	if t, found := notable(m, focus); found {
		focus = int(t.Proc)
	}
	first, count := 0, len(m.Processors)
	if r.H*share < leastCacheRow*float64(count) {
		first, count = focus, 1
	}
	height := min(cacheRow, r.H*share/float64(count))
	for proc := first; proc < first+count; proc++ {
		row := r.CutTop(height).Inset(0, height/12)
		if proc == focus && count > 1 {
			s.Outline(row.Inset(-3, -height/12), 6, 2, Color(s.Theme, proc))
		}
		names := row.CutLeft(rowNames)
		badge(s, &names, proc)
		fitting(s.Canvas, names, viz.Left, viz.Body, s.Theme.Muted, "cache")
		drawCache(s, row, m, proc)
	}
	r.CutTop(gap)
	s.Text(r.CutTop(viz.Body.Line()), viz.Left, "The arrays, with the blocks that "+Name(focus)+" holds", viz.Strong, s.Theme.Ink)
	drawArrays(s, r, m, focus)
}

// drawCache names the blocks of the arrays from the left, in order of address, and counts all others as scratch at the right.
func drawCache(s *diagram.Sheet, r viz.Rect, m *machine.Moment, proc int) {
	const gap, radius = 3, 4
	lines, capacity := m.Processors[proc].Lines, m.Machine.Cache/m.Machine.Block
	named := slices.DeleteFunc(slices.Clone(lines), func(l machine.Line) bool { return isScratch(m.Machine, l.Last) })
	slices.SortFunc(named, func(a, b machine.Line) int { return cmp.Compare(a.Last.Address, b.Last.Address) })
	slots := func(from, count int) viz.Rect {
		pitch := r.W / float64(capacity)
		return viz.R(r.X+pitch*float64(from), r.Y, max(0, pitch*float64(count)-gap), r.H)
	}
	s.Outline(slots(0, capacity), radius, 1, s.Theme.Border)
	if scratch := len(lines) - len(named); scratch > 0 {
		box := slots(capacity-scratch, scratch)
		s.Round(box, radius, s.Theme.Tint(s.Theme.Faint, 0.2))
		fitting(s.Canvas, box, viz.Centre, viz.Body, s.Theme.Muted, "scratch: "+viz.Counted(scratch, "block"), "scratch")
	}
	if r.W/float64(capacity) < leastSlot {
		s.Round(slots(0, len(named)), radius, s.Theme.Tint(Color(s.Theme, proc), heldWash))
		fitting(s.Canvas, slots(0, len(named)), viz.Centre, viz.Body, s.Theme.Ink, viz.Counted(len(named), "block")+" of the arrays")
		return
	}
	for k, line := range named {
		drawLine(s, slots(k, 1), m, line)
	}
}

// drawLine draws one block of a cache. One that has just been fetched is red.
func drawLine(s *diagram.Sheet, box viz.Rect, m *machine.Moment, line machine.Line) {
	block, proc := m.Machine.BlockOf(line.Last), int(line.Last.Proc)
	defer s.Moving(diagram.Key{Kind: diagram.AProcessor, Group: int32(proc + 1), ID: int32(block)})()
	fetched := slices.ContainsFunc(recent(m), func(t machine.Touch) bool {
		return int(t.Proc) == proc && t.Outcome != machine.Hit && m.Machine.BlockOf(t) == block
	})
	col := Color(s.Theme, proc)
	fill, ink := s.Theme.Tint(col, heldWash), s.Theme.Ink
	switch {
	case line.Stale:
		fill, ink = s.Theme.Panel, s.Theme.Muted
	case fetched:
		fill, ink = s.Theme.Bad, s.Theme.Panel
	}
	s.Round(box, 4, fill)
	if line.Stale {
		strike(s.Canvas, box, col)
	}
	name := blockName(m.Machine, line.Last)
	if !s.Caption(box, name, viz.Body, ink) {
		s.Caption(box, m.Machine.Arrays[line.Last.Array].Name, viz.Body, ink)
	}
	s.Note(diagram.Mark{Key: diagram.Key{Kind: diagram.AProcessor}, Name: name, Box: box})
}

// strike crosses out a copy that another processor has made stale.
func strike(c *viz.Canvas, r viz.Rect, col viz.Color) {
	c.Outline(r, 3, 1, col.Fade(0.6))
	c.Line(r.At(0, 1).Add(viz.V(2, -2)), r.At(1, 0).Add(viz.V(-2, 2)), viz.Solid(col.Fade(0.6), 1.2))
}
