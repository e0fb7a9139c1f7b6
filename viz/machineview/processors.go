package machineview

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
)

const (
	// stealGutter is the margin that the arrows of steals run down.
	stealGutter = 14
	cardGap     = 4
	cardPadding = 5
	// A card has three lines if it is tall enough, and otherwise two, with its deque beside its name.
	tallCard, leastCard, mostCard = 72, 38, 104
	captionWidth                  = 44
	chipGap                       = 3
	leastSlot                     = 7
)

// Cards is where each processor is drawn in an area. There are none if they would be too small.
func Cards(r viz.Rect, procs int) []viz.Rect {
	height := min(mostCard, (r.H+cardGap)/float64(procs))
	if height-cardGap < leastCard {
		return nil
	}
	r.CutLeft(stealGutter)
	cards := make([]viz.Rect, procs)
	for proc := range cards {
		cards[proc] = r.CutTop(height)
		cards[proc].H -= cardGap
	}
	return cards
}

// Processors draws what each processor is doing, with its deque and its cache. One may be in focus.
func Processors(c *viz.Canvas, r viz.Rect, m *machine.Moment, focus int, ease float64) {
	cards := Cards(r, len(m.Processors))
	if cards == nil {
		crowd(c, r, m)
		return
	}
	for proc, card := range cards {
		drawCard(c, card, m, proc, proc == focus && len(cards) > 1)
	}
	for proc := range cards {
		if steal, ok := StealBy(m, proc); ok {
			stealArrow(c, cards[steal.Owner], cards[proc], proc, ease)
		}
	}
}

func drawCard(c *viz.Canvas, r viz.Rect, m *machine.Moment, proc int, focused bool) {
	const radius = 7
	p, col := m.Processors[proc], Color(c.Theme, proc)
	if p.Busy {
		c.Round(r, radius, c.Theme.Tint(col, cardWash))
	}
	if focused {
		c.Outline(r, radius, 1.5, col)
	} else if !p.Busy {
		c.Outline(r, radius, 1, c.Theme.Tint(c.Theme.Border, 0.6))
	}
	tall := r.H >= tallCard
	r = r.Inset(cardPadding+1, min(cardPadding, r.H/16))
	var title, deque, cache viz.Rect
	if tall {
		line := r.H / 3
		title, deque, cache = r.CutTop(line), r.CutTop(line), r
		c.Text(deque.CutLeft(captionWidth), viz.Left, "deque", viz.Small, c.Theme.Muted)
		c.Text(cache.CutLeft(captionWidth), viz.Left, "cache", viz.Small, c.Theme.Muted)
	} else {
		title, cache = r.CutTop(r.H/2), r
		deque = title.CutRight(title.W * 0.42)
		title.CutRight(chipGap)
	}
	Badge(c, middle(title.CutLeft(BadgeWidth(proc)), min(title.H-1, BadgeHeight)), proc, p.Busy)
	title.CutLeft(6)
	ink := c.Theme.Ink
	if !p.Busy {
		ink = c.Theme.Muted
	}
	fitting(c, title, viz.Left, viz.Body, ink, Activity(m, proc)...)
	drawDeque(c, middle(deque, min(deque.H-3, BadgeHeight+1)), m, proc)
	drawCache(c, middle(cache, min(cache.H-2, BadgeHeight+3)), m, proc)
}

// stolenFrom returns the tasks that have just been taken from the top of a processor's deque.
func stolenFrom(m *machine.Moment, proc int) (tasks []cost.Task) {
	for _, steal := range m.Steals {
		if steal.Owner == proc && steal.Started == m.Time {
			tasks = append(tasks, steal)
		}
	}
	return tasks
}

// drawDeque lays the tasks out from the oldest, on the left. Those that do not fit lose their labels.
func drawDeque(c *viz.Canvas, r viz.Rect, m *machine.Moment, proc int) {
	const bare, padding, radius = 7, 10, 4
	stolen, col := stolenFrom(m, proc), Color(c.Theme, proc)
	tasks := slices.Concat(stolen, m.Processors[proc].Deque)
	if len(tasks) == 0 {
		c.Fill(middle(r, 1), c.Theme.Tint(c.Theme.Border, 0.7))
		return
	}
	least := min(bare+chipGap, r.W/float64(len(tasks)))
	labelled := true
	for i, task := range tasks {
		label := taskLabel(m.Machine.Trace, task)
		width := viz.Small.Width(label) + padding + chipGap
		labelled = labelled && width+least*float64(len(tasks)-1-i) <= r.W
		if !labelled {
			label, width = "", least
		}
		chip, ink := r.CutLeft(width), c.Theme.Ink
		chip.W -= min(chipGap, width/3)
		if i < len(stolen) {
			ink = Color(c.Theme, task.Runner)
			dashedOutline(c, chip.Inset(1, 1), ink)
		} else {
			c.Round(chip, radius, c.Theme.Panel)
			c.Outline(chip, radius, 1.2, col)
		}
		c.Text(chip, viz.Centre, label, viz.Small, ink)
	}
}

// drawCache shows each line in its place, or how full the cache is if it has too many.
func drawCache(c *viz.Canvas, r viz.Rect, m *machine.Moment, proc int) {
	const gap, radius = 2, 3
	lines, capacity := m.Processors[proc].Lines, m.Machine.Cache/m.Machine.Block
	col, empty := Color(c.Theme, proc), c.Theme.Faint.Fade(0.16)
	if r.W/float64(capacity) < leastSlot {
		c.Round(r, radius, empty)
		c.Round(viz.R(r.X, r.Y, r.W*float64(len(lines))/float64(capacity), r.H), radius, c.Theme.Tint(col, heldWash))
		fitting(c, r, viz.Centre, viz.Small, c.Theme.Ink, fmt.Sprintf("%s of %s blocks", viz.Count(len(lines)), viz.Count(capacity)))
		return
	}
	fetched := make([]bool, capacity)
	for _, t := range recent(m) {
		if int(t.Proc) == proc && t.Outcome != machine.Hit {
			fetched[t.Line] = true
		}
	}
	for i := range capacity {
		slot := r.Column(i, capacity, gap)
		if i >= len(lines) {
			c.Round(slot, radius, empty)
			continue
		}
		line, fill, ink := lines[i], c.Theme.Tint(col, heldWash), c.Theme.Ink
		switch {
		case line.Stale:
			fill, ink = empty, c.Theme.Muted
		case fetched[i]:
			fill, ink = c.Theme.Bad, c.Theme.Panel
		case int64(line.Last.Time) > m.Since:
			fill, ink = col, c.Theme.Panel
		}
		c.Round(slot, radius, fill)
		if line.Stale {
			strike(c, slot, col)
		}
		long, short := blockLabels(m.Machine, line.Last)
		fitting(c, slot, viz.Centre, viz.Small.Shrunk(long, slot.W-2), ink, long, short)
	}
}

// strike crosses out a copy that another processor has made stale.
func strike(c *viz.Canvas, r viz.Rect, col viz.Color) {
	c.Outline(r, 3, 1, col.Fade(0.6))
	c.Line(r.At(0, 1).Add(viz.V(2, -2)), r.At(1, 0).Add(viz.V(-2, 2)), viz.Solid(col.Fade(0.6), 1.2))
}

// stealArrow runs down the gutter from the victim's card to the thief's.
func stealArrow(c *viz.Canvas, victim, thief viz.Rect, proc int, ease float64) {
	const pieces, headLength = 24, 9
	from, to := victim.At(0, 0.5), viz.V(thief.X+cardPadding, thief.Y+min(thief.H/4, 17))
	bulge := victim.X - 1.4*stealGutter
	a, b := viz.V(bulge, from.Y), viz.V(bulge, to.Y)
	curve := make([]viz.Vec, pieces+1)
	for i := range curve {
		t := ease * float64(i) / pieces
		near, mid, far := from.Lerp(a, t), a.Lerp(b, t), b.Lerp(to, t)
		curve[i] = near.Lerp(mid, t).Lerp(mid.Lerp(far, t), t)
	}
	neck := pieces - 1
	for neck > 0 && curve[neck].Sub(curve[pieces]).Len() < headLength {
		neck--
	}
	pen := viz.Solid(Color(c.Theme, proc), 2.5)
	c.Disc(from, 3.5, pen.Color)
	c.Path(curve[:neck+1], pen)
	c.Arrow(curve[neck], curve[pieces], pen)
}

// crowd shows many processors as a square each, with a ring round those that have just stolen.
func crowd(c *viz.Canvas, r viz.Rect, m *machine.Moment) {
	const mostSide = 44
	waiting := 0
	for _, p := range m.Processors {
		waiting += len(p.Deque)
	}
	summary := fmt.Sprintf("%s of %s are busy, and %s on the deques.", viz.Count(m.Busy()), viz.Count(len(m.Processors)), waits(waiting))
	c.Paragraph(r.CutTop(2*viz.Body.Line()), summary, viz.Body, c.Theme.Ink)
	c.Text(r.CutBottom(viz.Body.Line()), viz.Left, "filled: busy · ringed: has just stolen", viz.Small, c.Theme.Muted)
	r = r.Inset(0, cardGap)
	if r.Empty() {
		return
	}
	count := float64(len(m.Processors))
	columns := math.Ceil(max(math.Sqrt(count*r.W/r.H), r.W/mostSide))
	side := min(r.W/columns, r.H/math.Ceil(count/columns))
	for proc, p := range m.Processors {
		cell := viz.R(r.X+float64(proc%int(columns))*side, r.Y+float64(proc/int(columns))*side, side, side).Inset(side/12, side/12)
		fill, ink := c.Theme.Tint(c.Theme.Faint, 0.14), c.Theme.Muted
		if p.Busy {
			fill, ink = Color(c.Theme, proc), c.Theme.Panel
		}
		c.Round(cell, side/6, fill)
		if _, stole := StealBy(m, proc); stole {
			c.Outline(cell.Inset(-side/12, -side/12), side/5, 2, c.Theme.Ink)
		}
		if cell.H >= BadgeHeight {
			fitting(c, cell, viz.Centre, viz.SmallBold, ink, Name(proc), Name(proc)[1:])
		}
	}
}

func waits(tasks int) string {
	if tasks == 1 {
		return "1 task waits"
	}
	return viz.Count(tasks) + " tasks wait"
}
