package stage

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// The processors' column takes its share of the width, within these.
	leastColumn, mostColumn, columnShare = 280, 400, 0.27
	// blockRow is the height of an array, and tightBlockRow that in a low window.
	blockRow, tightBlockRow = 20, 16
	// roomyHeight is the least in which a machine's panels are not squeezed.
	roomyHeight = 600
	// oneRowHeading is the width from which the memory's heading holds both its key and its sentence.
	oneRowHeading = 800
	counterGap    = 10
)

// attachMachine puts a pane on its replay's machine, if it has one.
func (p *pane) attachMachine() {
	p.Now = p.Replay.Now()
	if p.Now == nil {
		return
	}
	m := p.Paint.Moment
	m.Assignment, m.Steps = p.assignment(), p.Now.Steps()
	p.Paint.NoNumbers = p.Paint.NoNumbers || p.Now.Machine.Procs > 1
	if at, found := slices.BinarySearch(m.Steps, m.Step); !found && m.Step != 0 {
		m.Steps = slices.Insert(m.Steps, at, m.Step)
	}
}

func (p *pane) assignment() machineview.Assignment {
	return machineview.Assignment{Moment: p.Now, Theme: p.Theme, Tinted: !p.View.Machine.NoTint}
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

// onMachine lays out a replay on processors: the usual panels, a column of processors, and the lanes.
func (s *Stage) onMachine(p *pane, area viz.Rect) {
	roomy := area.H >= roomyHeight
	s.footer(p, &area)
	lanesRoom := area.CutBottom(lanesHeight(p, roomy) + 2*ui.Corner)
	area.CutBottom(ui.Gap)
	words := area.CutBottom(sentenceHeight(twoLines))
	area.CutBottom(ui.Gap)
	var column viz.Rect
	if p.View.Panels.Large == "" {
		column = area.CutRight(viz.Clamp(area.W*columnShare, leastColumn, mostColumn))
		area.CutRight(ui.Gap)
	}
	panels := p.View.Panels
	if panels.MemoryHeight == 0 {
		panels.MemoryHeight = int(blocksHeight(p, area.W, roomy))
	}
	panels.Tree = panels.Tree && (!panels.Side || panels.Large != "" || p.View.Presenting)
	r := share(p, area, panels)

	p.scoped("lanes", s.lanes[0].panel, lanesRoom)
	p.scoped("sentence", machineSentence, words)
	p.scoped("processors", processors, column)
	p.scoped(view.PlanePanel, s.plane.draw, r.plane)
	p.scoped(view.MemoryPanel, blocks, r.memory)
	p.scoped(view.TreePanel, assignedTree, r.tree)
	p.scoped(view.SidePanel, s.side.draw, r.side)
}

// footer takes the transport and the status line from the foot of an area.
func (s *Stage) footer(p *pane, area *viz.Rect) {
	if p.plain() {
		return
	}
	if p.View.Panels.Side && !p.guided() {
		p.scoped("status", s.status.draw, area.CutBottom(statusHeight))
	}
	p.scoped("transport", transport, area.CutBottom(ui.Row+ui.Gap).Inset(0, ui.Tight))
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

// workers stands the processors on a rail under the plane.
func (pl *plane) workers(p *pane, area viz.Rect) {
	lens := &pl.camera.lens
	machineview.Workers(&p.Canvas, area, p.Now, machineview.Map{
		Point: func(turn trace.Turn, i trace.PointID) viz.Vec {
			return lens.Screen(p.Run.Points[p.Run.Source(turn, i)])
		},
		Extent: func(id trace.NodeID) (float64, float64) { return p.Run.Extent(id, lens) },
	})
}

// processors draws the counters, and a card for each processor. A click on one brings its step into focus.
func processors(p *pane, area viz.Rect) {
	m, inner := p.Now, p.Panel(area)
	if p.View.Presenting && !p.Still {
		// A presenter has no transport, so the heading does the choosing.
		heading := inner.CutTop(ui.Row)
		heading.CutRight(ui.Row) // the way out
		hardwareMenus(p, &heading)
	} else {
		hardwareHeading(p, &inner)
	}
	row := inner.CutTop(machineview.CountersHeight)
	measures := []machineview.Measure{machineview.Time, machineview.Work, machineview.Misses, machineview.Steals}
	for i, measure := range measures {
		cell := row.Column(i, len(measures), counterGap)
		machineview.Counter(&p.Canvas, cell, m, measure)
		p.Tip(cell, measure.Meaning)
	}
	inner.CutTop(ui.Gap)
	machineview.Processors(&p.Canvas, inner, m, p.focusProc(), p.Ease)
	for proc, card := range machineview.Cards(inner, m.Machine.Procs) {
		if pressed, _ := p.Pressable(ui.ID(machineview.Name(proc)), card); pressed {
			p.Send(session.GoTime{Time: m.Time, Proc: proc})
		}
		p.Tip(card, "The deque holds the tasks that it has forked and not begun. It takes the newest, on the right, and a thief the oldest. The cache names each block by its array and first cell.")
	}
}

func hardwareHeading(p *pane, panel *viz.Rect) {
	m := p.Now.Machine
	heading, size := p.Heading(panel, viz.Counted(m.Procs, "processor")), machineview.Describe(m.Cache, m.Block)
	if longer := "caches: " + size; viz.Small.Width(longer) <= heading.W {
		size = longer
	}
	if viz.Small.Width(size) <= heading.W {
		p.Text(heading, viz.Right, size, viz.Small, p.Theme.Muted)
		p.Tip(heading, fmt.Sprintf("Each processor has a cache of M = %s bytes, in blocks of B = %s.", viz.Count(m.Cache), viz.Count(m.Block)))
	}
}

func blocksHeight(p *pane, width float64, roomy bool) float64 {
	row := float64(tightBlockRow)
	if roomy {
		row = blockRow
	}
	height := machineview.MemoryHeight(p.Now.Machine, row) + ui.Row + 2*ui.Corner
	if width < oneRowHeading && roomy {
		height += viz.Body.Line()
	}
	return height
}

// blocks draws the arrays cut into blocks, and tells of one access.
func blocks(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	heading := p.Heading(&inner, "Memory")
	p.corner(&heading, view.MemoryPanel)
	said := machineview.TouchSentence(p.Now, p.focusProc())
	if keyWidth := machineview.MemoryKeyWidth(p.Now.Machine.Procs); keyWidth <= heading.W {
		machineview.MemoryKey(&p.Canvas, heading.CutRight(keyWidth), p.Now.Machine.Procs)
	}
	if area.W < oneRowHeading && inner.H-viz.Body.Line() >= machineview.MemoryHeight(p.Now.Machine, tightBlockRow) {
		heading = inner.CutBottom(viz.Body.Line())
	}
	if i := slices.IndexFunc(said, func(text string) bool { return viz.Body.Width(text)+ui.Gap <= heading.W }); i >= 0 {
		p.Text(heading, viz.Left, said[i], viz.Body, p.Theme.Ink)
		p.Tip(heading, said[0])
	}
	machineview.Memory(&p.Canvas, inner, p.Now, p.Paint.Turn())
}

func assignedTree(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	heading := p.Heading(&inner, "Recursion")
	p.corner(&heading, view.TreePanel)
	legend := inner.CutBottom(2 * replay.LegendRow)
	p.Paint.Tree(inner)
	p.Paint.Legend(legend)
	p.pick(inner)
}

// machineSentence tells of the step or the steal, and beside it of what was passed over on the way.
func machineSentence(p *pane, area viz.Rect) {
	area = p.Panel(area)
	if passed := meanwhile(p); passed != "" {
		aside := area.CutRight(viz.Clamp(area.W*columnShare, leastColumn, mostColumn) - panelPadding)
		area.CutRight(2 * ui.Gap)
		font := viz.Body
		for font.Size > viz.Small.Size && float64(len(font.Wrap(passed, aside.W)))*font.Line() > aside.H {
			font.Size--
		}
		height := float64(len(font.Wrap(passed, aside.W))) * font.Line()
		p.Paragraph(aside.Inset(0, (aside.H-height)/2-0.5), passed, font, p.Theme.Muted)
	}
	m, ink := p.Now, p.Theme.Ink
	text, proc := machineview.StealSentence(m), p.focusProc()
	switch {
	case m.Stop == 0 && m.Time == 0:
		text = machineview.Opening(m.Machine)
	case m.Stop == m.Machine.Stops() && !p.Paint.Wrong:
		text = machineview.Closing(m.Machine)
	case p.Paint.Step == 0:
		text = machineview.Before(m.Machine)
	case text == "" || p.focusIsNew():
		text, ink = stepSentence(p)
		fallthrough
	default:
		badge := area.CutLeft(machineview.BadgeWidth(proc))
		machineview.Badge(&p.Canvas, badge.Inset(0, (badge.H-machineview.BadgeHeight)/2), proc, true)
		area.CutLeft(ui.Gap)
	}
	p.fitted(area, text, ink)
}

// meanwhile tells what happened on the way here, and of a steal that a step has kept out of the sentence.
func meanwhile(p *pane) string {
	m, text := p.Now, ""
	if m.Machine.Previous(m.Position).Time < m.Time {
		text = machineview.Passed(m)
	}
	if steals := m.Machine.StealsBetween(m.Time-1, m.Time); len(steals) > 0 && p.focusIsNew() {
		text = fmt.Sprintf("%s steals from %s. %s", machineview.Name(steals[0].Runner), machineview.Name(steals[0].Owner), text)
	}
	return text
}

// stepSentence is the narration of the step in focus, as if it were the only one.
func stepSentence(p *pane) (string, viz.Color) {
	steps := p.Paint.Steps
	p.Paint.Steps = nil
	defer func() { p.Paint.Steps = steps }()
	text, ink := narration(p)
	if p.Now != nil && !p.focusIsNew() {
		text = "At time " + viz.Count(p.Now.Machine.TimeOf(p.Paint.Step)) + ": " + text
	}
	return text, ink
}
