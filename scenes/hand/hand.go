// Package hand is the scene in which the user is the algorithm. Package exercise has the rules. It is part of the app.
package hand

import (
	"fmt"
	"strconv"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// Scene draws an exercise. The zero value is ready.
type Scene struct {
	// task is nil if its source has none.
	source source
	task   *exercise.Task
	// moment is that of the exercise in hand.
	hand   view.Hand
	moment moment
	grip   grip
	form   form
}

// source is all that decides a task.
type source struct {
	topic    exercise.Topic
	student  string
	homework bool
	run      *replay.Run
	step     trace.Step
}

// pane is what the parts of the scene draw from.
type pane struct {
	*session.Frame
	moment
	Hand  view.Hand
	Sheet *diagram.Sheet
	// Live says that there is a user.
	Live bool
}

// FitsNarrow implements [session.NarrowScene].
func (*Scene) FitsNarrow(view.View) bool { return true }

// Draw implements [session.Scene].
func (s *Scene) Draw(f *session.Frame, area viz.Rect) {
	defer f.Scope("hand")()
	h, live := f.View.Hand, f.Layout().Live
	if resumed := f.Session.Resumed(h); live && resumed != h {
		f.Change(func(v *view.View) { v.Hand = resumed })
		h = resumed
	}
	if h.Homework && h.Student == "" {
		s.form.draw(f, area)
		return
	}
	if why := s.prepare(f, h); why != "" {
		refuse(f, area, why)
		return
	}
	p := &pane{Frame: f, moment: s.moment, Hand: h, Sheet: diagram.NewSheet(&f.Canvas), Live: live}
	if f.View.Bare {
		f.Fill(area, f.Theme.Panel)
		drawBoard(p.Sheet, area.Inset(ui.Gap, ui.Gap), p.moment)
		return
	}
	s.layOut(p, area)
}

// prepare brings the task and the moment up to date, or says why there are none.
func (s *Scene) prepare(f *session.Frame, h view.Hand) (refusal string) {
	from := source{topic: h.Topic, student: h.Who(), homework: h.Homework}
	if r := f.Session.Shown; h.TakenOver {
		switch {
		case f.Session.Pending.Err != nil:
			return "There is no run to take over: " + f.Session.Pending.Err.Error() + "."
		case !f.Session.Ready() || r.Report == nil:
			return "Checking the run…"
		case len(r.Violations()) > 0:
			return "This run breaks a rule, so it cannot be taken over."
		}
		from = source{run: r.Run, step: f.View.StepIn(r.Run.Trace)}
	}
	fresh := from != s.source
	if fresh && h.TakenOver {
		s.task, _ = exercise.TakeOver(from.run, from.step)
	} else if fresh {
		s.task = exercise.Generate(from.topic, from.student, from.homework)
	}
	s.source = from
	if s.task == nil {
		return fmt.Sprintf("No scan, search or merge of up to %d points comes soon in this run. By hand also has inputs to practise on.",
			exercise.MostPoints)
	}
	if fresh || h != s.hand {
		s.hand, s.moment, s.grip.held = h, momentOf(s.task, h), diagram.Key{}
	}
	return ""
}

func refuse(f *session.Frame, area viz.Rect, why string) {
	area = centred(f.Panel(area), 4*viz.Large.Line()+f.RowHeight())
	row := area.CutBottom(f.RowHeight())
	f.Paragraph(area, why, viz.Large, f.Theme.Ink)
	if f.Layout().Live && (f.Left(&row, ui.Button{Label: "Back to the replay", On: true}) || f.Key(ui.KeyEscape)) {
		f.Send(session.Exercise{})
	}
}

// centred is a column for a few words in the middle of an area.
func centred(area viz.Rect, height float64) viz.Rect {
	const widest = 520
	return area.Inset(max(0, area.W-widest)/2, max(0, area.H-height)/2)
}

// layOut gives each part its room. No size depends on the moves.
func (s *Scene) layOut(p *pane, area viz.Rect) {
	const padding, narrowLines, twoLines = 18, 6, 1050
	var buttons, stepper viz.Rect
	if p.Live {
		buttons = area.CutBottom(p.RowHeight()+ui.Gap).Inset(0, ui.Tight)
	}
	if p.Live && p.Narrow {
		stepper = area.CutBottom(p.RowHeight() + ui.Tight)
		stepper.CutTop(ui.Tight)
	}
	height := 3 * viz.Large.Line()
	if p.Narrow {
		height = narrowLines * viz.Small.Line()
	} else if area.W >= twoLines {
		height = 2 * viz.Large.Line()
	}
	words := area.CutBottom(height + padding)
	area.CutBottom(ui.Gap)
	area = p.Panel(area)
	heading(p, area.CutTop(p.RowHeight()))
	rules(p, area.CutTop(ui.Line))
	var legend viz.Rect
	if !p.Narrow {
		legend = area.CutTop(diagram.LegendRow)
	}
	b := drawBoard(p.Sheet, area, p.moment)
	p.Sheet.Legend(legend)
	if p.Live && p.open {
		s.grip.steer(p, b, stepper)
	}
	sentence(p, p.Panel(words))
	if p.Live {
		controls(p, buttons, stepper)
	}
	if p.Live && !p.Narrow && p.Hover(words) {
		p.Sheet.Light(p.In.Mouse)
	}
}

func heading(p *pane, row viz.Rect) {
	h, about := p.Hand, "from the replay"
	button := func(label, tip string) bool { return p.Live && p.Right(&row, ui.Button{Label: label, Tip: tip}) }
	if p.View.Lesson.Name == "" && (button("Leave", "Back to the replay") || (h.TakenOver && p.Key(ui.KeyEscape))) {
		p.Send(session.Exercise{})
	}
	switch {
	case h.Homework:
		about = "homework of " + h.Student
		if button("Not you?", "Type another name or number") {
			p.Send(session.Exercise{Topic: h.Topic, Homework: true})
		}
	case !h.TakenOver:
		about = "practice " + h.Who()
		if button("Another", "Practise on a new input") {
			number, _ := strconv.Atoi(h.Who()) // a name is followed by 1
			p.Send(session.Work{Topic: h.Topic, Student: strconv.Itoa(number + 1)})
		}
	}
	if p.Narrow {
		p.Paragraph(row, p.shown.Topic.Title(), viz.SmallBold, p.Theme.Ink)
		return
	}
	row.CutLeft(p.Text(row, viz.Left, p.shown.Topic.Title(), viz.Strong, p.Theme.Ink).W + 2*ui.Gap)
	if stages := len(p.shown.Topic.Stages()); stages > 1 && !p.shown.Ended() {
		about = fmt.Sprintf("stage %d of %d  ·  %s", p.shown.Stage()+1, stages, about)
	}
	p.Text(row, viz.Left, viz.Body.Fit(about, row.W), viz.Body, p.Theme.Muted)
}

// rules lists those at stake over the picture. If their words do not fit, only one that does not hold has any.
func rules(p *pane, row viz.Rect) {
	const gap = 16
	atStake, says, width := p.shown.AtStake(), p.shown.Topic.Says, 0.0
	named := atStake[0]
	for _, rule := range atStake {
		width += ui.Line + viz.Small.Width(says(rule)) + gap
		if p.status(named) == check.Holds || p.status(rule) == check.Broken {
			named = rule
		}
	}
	fits := width <= row.W+gap
	for _, rule := range atStake {
		icon, ink := viz.IconPending, p.Theme.Faint
		switch p.status(rule) {
		case check.Holds:
			icon, ink = viz.IconTick, p.Theme.Good
		case check.Broken:
			icon, ink = viz.IconCross, p.Theme.Bad
		}
		chip := row.CutLeft(ui.Line)
		p.Icon(icon, chip.Centre(), ink)
		if fits || (rule == named && p.status(rule) != check.Holds) {
			chip = chip.Union(p.Text(row, viz.Left, says(rule), viz.Small, p.Theme.Muted))
			row.CutLeft(min(row.W, viz.Small.Width(says(rule))+gap))
		}
		p.Tip(chip, rule.Title()+". "+rule.Text())
	}
}

// sentence writes the moment's words as large as they fit, after a tick or a cross if they are a verdict.
func sentence(p *pane, area viz.Rect) {
	const badgeWidth = 36
	if icon, ink := p.tone.badge(p.Theme); icon != viz.NoIcon {
		badge := area.CutLeft(badgeWidth).At(0.4, 0.5)
		p.Disc(badge, badgeWidth/3, ink)
		p.Icon(icon, badge, p.Theme.Panel)
	}
	font := viz.Large
	for font.Size > viz.Small.Size && diagram.Height(p.Words, font, area.W) > area.H+1 {
		font.Size--
	}
	spare := area.H - diagram.Height(p.Words, font, area.W)
	p.Sheet.Say(area.Inset(0, max(-1, spare/2-0.5)), p.Words, font, p.Theme.Ink)
}
