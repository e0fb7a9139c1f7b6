package machineview

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

// mostRecent bounds the touches that are marked, since one step can pass over a whole sort.
const mostRecent = 96

// recent returns the touches to mark at a moment.
func recent(m *machine.Moment) []machine.Touch { return m.Touches[max(0, len(m.Touches)-mostRecent):] }

// isScratch reports whether a touch is of one of the many short-lived arrays that the paper does not name.
func isScratch(m *machine.Machine, t machine.Touch) bool {
	return m.Arrays[t.Array].Row == machine.NoRow
}

// blockStart is the first address of a touch's block.
func blockStart(m *machine.Machine, t machine.Touch) uint64 { return m.BlockOf(t) * uint64(m.Block) }

// blockName names a touch's block by its cells.
func blockName(m *machine.Machine, t machine.Touch) string {
	a, start := m.Arrays[t.Array], blockStart(m, t)
	first, last := a.Cell(start), a.Cell(start+uint64(m.Block)-1)
	if first == last {
		return fmt.Sprintf("%s[%d]", a.Name, first)
	}
	return fmt.Sprintf("%s[%d–%d]", a.Name, first, last)
}

func blockWords(m *machine.Machine, t machine.Touch) string {
	if isScratch(m, t) {
		return "a block of scratch"
	}
	return diagram.Link(blockName(m, t))
}

// notable picks the touch to speak of: one of a named array, a miss before a hit, and a processor's own before others'.
func notable(m *machine.Moment, proc int) (best machine.Touch, found bool) {
	rank := func(t machine.Touch) (score int) {
		for _, merit := range []bool{!isScratch(m.Machine, t), t.Outcome == machine.FalseShare, t.Outcome != machine.Hit, int(t.Proc) == proc} {
			if score *= 2; merit {
				score++
			}
		}
		return score
	}
	for _, t := range recent(m) {
		if !found || rank(t) >= rank(best) {
			best, found = t, true
		}
	}
	return best, found
}

// TouchSentence tells of the most notable touch since the stop before, and accounts for the other misses.
func TouchSentence(m *machine.Moment, proc int) string {
	told, _ := notable(m, proc)
	others, scratch := 0, 0
	for _, t := range m.Touches {
		if t.Outcome != machine.Hit && t != told {
			others++
			if isScratch(m.Machine, t) {
				scratch++
			}
		}
	}
	text := whyItMissed(m, proc)
	switch others {
	case 0:
		return text
	case scratch:
		return text + fmt.Sprintf(" Also since the last step: %s in scratch.", misses(others))
	}
	return text + fmt.Sprintf(" Also since the last step: %s, %s of them in scratch.", misses(others), viz.Count(scratch))
}

func misses(count int) string {
	if count == 1 {
		return "1 miss"
	}
	return viz.Count(count) + " misses"
}

// MissesInArrays reports whether a named array was missed since the stop before.
func MissesInArrays(m *machine.Moment) bool {
	return slices.ContainsFunc(recent(m), func(t machine.Touch) bool { return t.Outcome != machine.Hit && !isScratch(m.Machine, t) })
}

func whyItMissed(m *machine.Moment, proc int) string {
	t, found := notable(m, proc)
	switch {
	case m.Time == 0:
		return "Every cache starts empty. A read or a write misses unless the cache holds its block, and a miss fetches the whole block."
	case !found:
		return "No memory was touched since the step before."
	}
	a, verb := m.Machine.Arrays[t.Array], "reads"
	if t.Write {
		verb = "writes"
	}
	cell, block := fmt.Sprintf("%s[%d]", a.Name, a.Cell(t.Address)), blockWords(m.Machine, t)
	if isScratch(m.Machine, t) {
		cell, block = "scratch", "that block"
	}
	access := fmt.Sprintf("%s %s %s", Word(int(t.Proc)), verb, cell)
	switch t.Outcome {
	case machine.Hit:
		return access + ": a hit, since its cache holds " + block + "."
	case machine.Stale:
		return access + ": a miss. It had " + block + ", but another processor has since written to that very cell, so its copy was stale."
	case machine.FalseShare:
		return access + ": a miss, by false sharing. It had " + block + ", but another processor has since written to another cell of that block."
	}
	text := access + ": a miss, since it has never had " + block + " before."
	if time, had := m.Machine.EvictedAt(t); had {
		text = fmt.Sprintf("%s: a miss. It had %s, but evicted it at time %s to make room.", access, block, viz.Count(time))
	}
	if old, ok := m.Machine.Evicted(t); ok {
		return text + " The cache is full, so fetching it evicts " + blockWords(m.Machine, old) + ", the least recently used."
	}
	return text + " The whole block is fetched."
}

// markSide is the least size of the mark on a touched cell.
const markSide = 13

// drawTouch marks the cells of a touch. Each outcome has a shape of its own.
func drawTouch(c *viz.Canvas, cells viz.Rect, outcome machine.Outcome, col viz.Color) {
	const radius, reach = 3, 3
	if cells.W < markSide {
		cells = cells.Inset((cells.W-markSide)/2, 0)
	}
	if outcome != machine.Hit {
		col = c.Theme.Bad
	}
	c.Round(cells.Inset(-1, -1), radius+1, c.Theme.Panel)
	c.Round(cells, radius, col)
	switch at := cells.Centre(); outcome {
	case machine.Hit:
		c.Disc(at, reach-0.5, c.Theme.Panel)
	case machine.FalseShare:
		const far = reach + 2
		c.Convex(c.Theme.Panel, at.Add(viz.V(0, -far)), at.Add(viz.V(far, 0)), at.Add(viz.V(0, far)), at.Add(viz.V(-far, 0)))
	default:
		c.Cross(at, reach, viz.Solid(c.Theme.Panel, 2))
	}
}

const keyMark, keyHeight, keyGap = 18, 15, 10

// memoryKeys name the marks. The last two need a second processor.
func memoryKeys(procs int) []string {
	keys := []string{"cached", "hit", "miss", "evicted", "false share", "stale"}
	if procs == 1 {
		return keys[:len(keys)-2]
	}
	return keys
}

// MemoryKey explains the marks of [Caches] in one row.
func MemoryKey(c *viz.Canvas, r viz.Rect, procs int) {
	col := Color(c.Theme, 0)
	marks := []func(viz.Rect){
		func(r viz.Rect) { c.Round(r, 3, c.Theme.Tint(col, heldWash)) },
		func(r viz.Rect) { drawTouch(c, r, machine.Hit, col) },
		func(r viz.Rect) { drawTouch(c, r, machine.Miss, col) },
		func(r viz.Rect) { dashedOutline(c, r.Inset(1, 1), col) },
		func(r viz.Rect) { drawTouch(c, r, machine.FalseShare, col) },
		func(r viz.Rect) { strike(c, r, col) },
	}
	for i, name := range memoryKeys(procs) {
		if keyMark+chipGap+viz.Small.Width(name) > r.W {
			return
		}
		marks[i](middle(r.CutLeft(keyMark), keyHeight))
		r.CutLeft(chipGap)
		r.CutLeft(c.Text(r, viz.Left, name, viz.Small, c.Theme.Muted).W + keyGap)
	}
}
