package machineview

import (
	"fmt"
	"math"
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
)

const (
	// stealGutter is the margin that the arrows of steals run down.
	stealGutter         = 14
	cardGap             = 4
	cardPadding         = 5
	leastCard, mostCard = 38, 84
	captionWidth        = 50
	chipGap             = 3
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

// Processors draws what each processor is doing, with its deque. One may be in focus.
func Processors(s *diagram.Sheet, r viz.Rect, m *machine.Moment, focus int, ease float64) {
	c, cards := s.Canvas, Cards(r, len(m.Processors))
	if cards == nil {
		crowd(c, r, m)
		return
	}
	for proc, card := range cards {
		drawCard(s, card, m, proc, proc == focus && len(cards) > 1)
	}
	for proc := range cards {
		if steal, ok := StealBy(m, proc); ok {
			stealArrow(c, cards[steal.Owner], cards[proc], proc, ease)
		}
	}
}

func drawCard(s *diagram.Sheet, r viz.Rect, m *machine.Moment, proc int, focused bool) {
	const radius = 7
	col, ink := Color(s.Theme, proc), s.Theme.Muted
	edge := viz.Solid(s.Theme.Tint(s.Theme.Border, 0.6), 1)
	if m.Processors[proc].Busy {
		s.Round(r, radius, s.Theme.Tint(col, cardWash))
		ink = s.Theme.Ink
	}
	if focused {
		edge = viz.Solid(col, 2)
	}
	s.Outline(r, radius, edge.Width, edge.Color)
	r = r.Inset(cardPadding+1, min(cardPadding, r.H/16))
	title := r.CutTop(r.H / 2)
	badge(s, &title, proc)
	fitting(s.Canvas, title, viz.Left, viz.Body, ink, Activity(m, proc)...)
	s.Text(r.CutLeft(captionWidth), viz.Left, "deque", viz.Body, s.Theme.Muted)
	drawDeque(s.Canvas, middle(r, min(r.H-1, badgeHeight)), m, proc)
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
		c.Text(r, viz.Left, "empty", viz.Body, c.Theme.Faint)
		return
	}
	least := min(bare+chipGap, r.W/float64(len(tasks)))
	labelled := true
	for i, task := range tasks {
		label := taskLabel(m.Machine.Trace, task)
		width := viz.Body.Width(label) + padding + chipGap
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
		c.Text(chip, viz.Centre, label, viz.Body, ink)
	}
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
		if cell.H >= badgeHeight-5 {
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
