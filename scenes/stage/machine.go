package stage

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// The processors' column takes its share of the width, within these.
	leastColumn, mostColumn, columnShare = 280, 400, 0.27
	// roomyHeight is the least in which a machine's panels are not squeezed.
	roomyHeight = 600
	counterGap  = 10
)

// attachMachine puts a pane on its replay's machine, if it has one.
func (p *pane) attachMachine() {
	p.Now = p.Replay.Now()
	if p.Now == nil {
		return
	}
	m := p.Paint.Moment
	m.Assignment, m.Steps = machineview.Assignment{Moment: p.Now, Theme: p.Theme}, p.Now.Steps()
	p.Paint.NoNumbers = p.Paint.NoNumbers || p.Now.Machine.Procs > 1
	if at, found := slices.BinarySearch(m.Steps, m.Step); !found && m.Step != 0 {
		m.Steps = slices.Insert(m.Steps, at, m.Step)
	}
}

// focusProc is the processor that the sentence is about.
func (p *pane) focusProc() int {
	m := p.Now
	if p.focusIsNew() {
		return m.Machine.ProcOf(p.Paint.Step)
	}
	if steals := m.Machine.StealsBetween(m.Time-1, m.Time); len(steals) > 0 {
		return steals[0].Runner
	}
	return m.Machine.ProcOf(p.Paint.Step)
}

func (p *pane) focusIsNew() bool { return !p.Paint.Assignment.Earlier(p.Paint.Step) }

// onMachine lays out a replay on processors. Each of its two views answers one question: who works where, or why a read missed.
func (s *Stage) onMachine(p *pane, area viz.Rect) {
	roomy := area.H >= roomyHeight
	defer s.footer(p, &area)()
	lanesRoom := area.CutBottom(lanesHeight(p, roomy) + 2*ui.Corner)
	area.CutBottom(ui.Gap)
	words := area.CutBottom(sentenceHeight(twoLines))
	area.CutBottom(ui.Gap)
	side := takeSide(p, &area)
	if p.View.Machine.Caches {
		p.scoped("caches", caches, area)
		p.scoped("sentence", cacheSentence, words)
	} else {
		column := area.CutRight(viz.Clamp(area.W*columnShare, leastColumn, mostColumn))
		area.CutRight(ui.Gap)
		p.scoped("picture", s.pictures[0].draw, area)
		p.scoped("processors", processors, column)
		p.scoped("sentence", machineSentence, words)
	}
	p.scoped("lanes", s.lanes[0].panel, lanesRoom)
	p.scoped(sideScope, s.side.draw, side)
}

// counters draws some of the machine's running totals side by side.
func counters(p *pane, row viz.Rect, measures ...machineview.Measure) {
	for i, measure := range measures {
		cell := row.Column(i, len(measures), counterGap)
		machineview.Counter(&p.Canvas, cell, p.Now, measure)
		p.Tip(cell, measure.Meaning)
	}
}

// processors draws the counters, and a card for each processor. A click on one brings its step into focus.
func processors(p *pane, area viz.Rect) {
	m, inner := p.Now, p.Panel(area)
	if p.Shows.Remote { // a presenter has no transport, so the heading does the choosing
		heading := inner.CutTop(ui.Row)
		viewTabs(p, &heading)
		hardwareMenus(p, &heading)
		inner.CutTop(ui.Tight)
	}
	counters(p, inner.CutTop(machineview.CountersHeight), machineview.Time, machineview.Work, machineview.Steals)
	inner.CutTop(ui.Gap)
	machineview.Processors(p.Paint.Sheet, inner, m, p.focusProc(), p.Ease)
	p.pointable = append(p.pointable, inner)
	for proc, card := range machineview.Cards(inner, m.Machine.Procs) {
		if pressed, _ := p.Pressable(ui.ID(machineview.Name(proc)), card); pressed {
			p.Send(session.GoTime{Time: m.Time, Proc: proc})
		}
		p.Tip(card, "The deque holds the tasks that it has forked and not begun. It takes the newest, on the right, and a thief the oldest.")
	}
}

// caches draws what each cache holds, over the arrays that the blocks come from.
func caches(p *pane, area viz.Rect) {
	const countersWidth = 300
	m, inner := p.Now.Machine, p.Panel(area)
	if p.Shows.Remote {
		row := inner.CutTop(ui.Row)
		remote(p, &row)
		viewTabs(p, &row)
		hardwareMenus(p, &row)
	}
	heading := inner.CutTop(machineview.CountersHeight)
	counters(p, heading.CutRight(min(countersWidth, heading.W/2)), machineview.Time, machineview.Misses)
	size := "Each cache holds " + machineview.Describe(m.Cache, m.Block)
	const more = "Other arrays' cells have other sizes. Scratch is all the short-lived arrays."
	p.Tip(heading, fmt.Sprintf("Each processor has a cache of M = %s bytes, in blocks of B = %s.", viz.Count(m.Cache), viz.Count(m.Block)))
	title := heading.CutTop(heading.H - diagram.LegendRow)
	title.CutLeft(p.Text(title, viz.Left, size, viz.Strong, p.Theme.Ink).W + ui.Gap)
	if viz.Body.Width(more) <= title.W {
		p.Text(title, viz.Left, more, viz.Body, p.Theme.Muted)
	}
	machineview.MemoryKey(&p.Canvas, heading, m.Procs)
	inner.CutTop(ui.Gap)
	machineview.Caches(p.Paint.Sheet, inner, p.Now, p.focusProc())
	p.pointable = append(p.pointable, inner)
}

func cacheSentence(p *pane, area viz.Rect) {
	p.fitted(p.Panel(area), machineview.TouchSentence(p.Now, p.focusProc()), p.Theme.Ink)
}

// machineSentence tells of a steal if there is one, and of the step in focus.
func machineSentence(p *pane, area viz.Rect) {
	m, ink := p.Now, p.Theme.Ink
	text := machineview.StealSentence(m)
	switch {
	case m.Stop == 0 && m.Time == 0:
		text = machineview.Opening(m.Machine)
	case m.Stop == m.Machine.Stops() && !p.Paint.Wrong:
		text = machineview.Closing(m.Machine)
	case p.Paint.Step == 0:
		text = machineview.Before(m.Machine)
	case text == "" || p.focusIsNew():
		var step string
		step, ink = stepSentence(p)
		text = machineview.Word(p.focusProc()) + ": " + step
		if steal := machineview.ShortSteal(m); steal != "" {
			text = steal + " Meanwhile, " + text
		}
	}
	p.fitted(p.Panel(area), text, ink)
}

// refusal says, above the picture, why it lacks the machine or the second run that was asked for.
func refusal(p *pane, area *viz.Rect) {
	text := p.Replay.Refusal
	if text == "" {
		return
	}
	width := area.W - 2*panelPadding
	box := area.CutTop(float64(len(viz.Body.Wrap(text, width)))*viz.Body.Line() + 2*ui.Corner)
	area.CutTop(ui.Gap)
	p.Round(box, ui.Corner, p.Theme.Tint(p.Theme.Accent, 0.15))
	p.Paragraph(box.Inset(panelPadding, ui.Corner), text, viz.Body, p.Theme.Ink)
}

// stepSentence is the narration of the step in focus, as if it were the only one.
func stepSentence(p *pane) (string, viz.Color) {
	steps := p.Paint.Steps
	p.Paint.Steps = nil
	defer func() { p.Paint.Steps = steps }()
	text, ink := narration(p)
	if p.Now != nil && !p.focusIsNew() {
		text = "(at time " + viz.Count(p.Now.Machine.TimeOf(p.Paint.Step)) + ") " + text
	}
	return text, ink
}
