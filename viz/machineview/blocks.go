package machineview

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/viz"
)

// mostRecent bounds the touches that are marked, since one step can pass over a whole sort.
const mostRecent = 96

// recent returns the touches to mark at a moment.
func recent(m *machine.Moment) []machine.Touch { return m.Touches[max(0, len(m.Touches)-mostRecent):] }

// temporaryLetter begins the label of a block that is in no array with a row.
const temporaryLetter = "t"

// letter is the short name of a row, which begins the labels of its blocks.
func letter(name string) string {
	switch name {
	case "leaf links":
		return "L"
	case "packed":
		return "k"
	}
	return name[:1]
}

// blockStart is the first address of a touch's block.
func blockStart(m *machine.Machine, t machine.Touch) uint64 { return m.BlockOf(t) * uint64(m.Block) }

// blockLabels names a block by its array and its first cell, such as A12, and by the array alone.
func blockLabels(m *machine.Machine, t machine.Touch) (long, short string) {
	a := m.Arrays[t.Array]
	if a.Row == machine.NoRow {
		rank, _ := slices.BinarySearch(m.Temporary, m.BlockOf(t))
		return temporaryLetter + strconv.Itoa(rank), temporaryLetter
	}
	return letter(a.Name) + strconv.Itoa(a.Cell(blockStart(m, t))), letter(a.Name)
}

// blockWords names a block in a sentence.
func blockWords(m *machine.Machine, t machine.Touch) string {
	a, start := m.Arrays[t.Array], blockStart(m, t)
	if a.Row == machine.NoRow {
		label, _ := blockLabels(m, t)
		return "block " + label
	}
	return fmt.Sprintf("%s[%d–%d]", a.Name, a.Cell(start), a.Cell(start+uint64(m.Block)-1))
}

// notable picks the touch to speak of: a processor's own before others', and a miss before a hit.
func notable(m *machine.Moment, proc int) (best machine.Touch, found bool) {
	rank := func(t machine.Touch) int {
		score := 2 * int(min(t.Outcome, machine.Miss))
		if t.Outcome == machine.FalseShare {
			score += 8
		}
		if int(t.Proc) == proc {
			score += 4
		}
		if m.Machine.Arrays[t.Array].Row != machine.NoRow {
			score++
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

// TouchSentence tells of the most notable touch since the stop before, and then the same more briefly.
func TouchSentence(m *machine.Moment, proc int) []string {
	t, found := notable(m, proc)
	if !found {
		return nil
	}
	a, verb := m.Machine.Arrays[t.Array], "reads"
	if t.Write {
		verb = "writes"
	}
	access := fmt.Sprintf("%s %s %s[%d]", Name(int(t.Proc)), verb, a.Name, a.Cell(t.Address))
	block := blockWords(m.Machine, t)
	switch t.Outcome {
	case machine.Hit:
		return []string{access + ": a hit, since its cache holds " + block + ".", access + ": a hit."}
	case machine.Stale:
		return []string{access + ": a miss, since another processor has written there.", access + ": a miss."}
	case machine.FalseShare:
		return []string{access + ": a false share. Another processor wrote elsewhere in " + block + ".", access + ": a false share."}
	}
	fetches := access + ": a miss. It fetches " + block
	if old, ok := m.Machine.Evicted(t); ok {
		return []string{fetches + " and evicts " + blockWords(m.Machine, old) + ", the least recently used.",
			fetches + " and evicts " + blockWords(m.Machine, old) + ".", fetches + ".", access + ": a miss."}
	}
	return []string{fetches + ".", access + ": a miss."}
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

// MemoryKeyWidth is the room that [MemoryKey] needs.
func MemoryKeyWidth(procs int) (width float64) {
	for _, name := range memoryKeys(procs) {
		width += keyMark + chipGap + viz.Small.Width(name) + keyGap
	}
	return width
}

// MemoryKey explains the marks of [Memory] in one row.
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
		marks[i](middle(r.CutLeft(keyMark), keyHeight))
		r.CutLeft(chipGap)
		r.CutLeft(c.Text(r, viz.Left, name, viz.Small, c.Theme.Muted).W + keyGap)
	}
}
