package stage

import (
	"fmt"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	playWidth, speedWidth, levelWidth = 52, 60, 96
	// From these widths the transport has the speed, and then the moves by phase and by level.
	withSpeed, withAllMoves = 760, 1100
)

// command is an action with its key and, if it has one, its button.
type command struct {
	icon   viz.Icon
	tip    string
	key    ui.Stroke
	action session.Action
}

var (
	toStart   = command{viz.IconStart, "To the start (Home)", ui.Press(ui.KeyHome), session.Go(0)}
	backPhase = command{viz.IconPrevPhase, "Back a phase (Shift+Left)", ui.Shift(ui.KeyLeft), session.Move{Unit: trace.ByPhase}}
	backStep  = command{viz.IconPrev, "Back a step (Left)", ui.Press(ui.KeyLeft), session.Move{Unit: trace.ByStep}}
	onStep    = command{viz.IconNext, "On a step (Right)", ui.Press(ui.KeyRight), session.Move{Unit: trace.ByStep, Forwards: true}}
	onPhase   = command{viz.IconNextPhase, "On a phase (Shift+Right)", ui.Shift(ui.KeyRight), session.Move{Unit: trace.ByPhase, Forwards: true}}
	toEnd     = command{viz.IconEnd, "To the end (End)", ui.Press(ui.KeyEnd), session.Go(view.End)}
	downLevel = command{viz.IconDown, "Down a recursion level (Down)", ui.Press(ui.KeyDown), session.Move{Unit: trace.ByLevel}}
	upLevel   = command{viz.IconUp, "Up a recursion level (Up)", ui.Press(ui.KeyUp), session.Move{Unit: trace.ByLevel, Forwards: true}}
	slower    = command{viz.IconMinus, "Slower (-)", ui.Press('-'), session.Faster(-1)}
	faster    = command{viz.IconPlus, "Faster (+)", ui.Press('+'), session.Faster(1)}

	toggleParallel = session.Change(func(v *view.View) {
		v.Parallel, v.Quiz = !v.Parallel, view.Quiz{On: v.Quiz.On && v.Parallel}
	})
)

func (p *pane) press(row *viz.Rect, commands ...command) {
	for _, c := range commands {
		if p.Left(row, ui.Button{Icon: c.icon, Tip: c.tip}) {
			p.Send(c.action)
		}
	}
}

func transport(p *pane, row viz.Rect) {
	width := row.W
	before, after := []command{toStart, backStep}, []command{onStep, toEnd}
	expert := p.View.Panels.Side && width >= withAllMoves && p.Now == nil
	if expert {
		before, after = []command{toStart, backPhase, backStep}, []command{onStep, onPhase, toEnd, downLevel, upLevel}
	}
	p.press(&row, before...)
	play := ui.Button{ID: "play", Icon: viz.IconPlay, Tip: "Play or pause (Space)", On: true}
	if p.Session.Playhead.Playing {
		play.Icon = viz.IconPause
	}
	if p.Button(row.CutLeft(playWidth), play) {
		p.Send(session.TogglePlay{})
	}
	row.CutLeft(ui.Tight)
	p.press(&row, after...)
	if expert {
		p.Text(row.CutLeft(levelWidth), viz.Centre, level(p), viz.Body, p.Theme.Muted)
	}
	besidePlay(p, &row)
	if p.Now != nil {
		machineControls(p, row)
		return
	}
	modes(p, &row)
	if width >= withSpeed {
		speed(p, &row)
	}
	scrubber(p, row)
}

func modes(p *pane, row *viz.Rect) {
	if !p.guided() && p.Right(row, ui.Button{Label: "Details", Tip: "The recursion, the code, the rules and the setup (Z)", On: allShown(p.View.Panels)}) {
		p.toggleDetails()
	}
	if p.Replay.Rival == nil && p.Right(row, ui.Button{Label: "Predict", Tip: "Pause and ask what happens next (P)", On: p.View.Quiz.On}) {
		p.Send(session.TogglePredict{})
	}
	if p.Right(row, ui.Button{Label: "Parallel", Tip: "Advance together all the tasks that do not wait for one another (L)", On: p.View.Parallel}) {
		p.Send(toggleParallel)
	}
}

func speed(p *pane, row *viz.Rect) {
	if p.Right(row, ui.Button{Icon: faster.icon, Tip: faster.tip, Quiet: true}) {
		p.Send(faster.action)
	}
	p.Text(row.CutRight(speedWidth), viz.Centre, viz.Number(p.Session.Playhead.Speed(), 2)+"/s", viz.Body, p.Theme.Muted)
	if p.Right(row, ui.Button{Icon: slower.icon, Tip: slower.tip, Quiet: true}) {
		p.Send(slower.action)
	}
}

// remote is all the transport that a presenter sees. It leaves the corner for the way out.
func remote(p *pane, row *viz.Rect) {
	row.CutRight(ui.Row + ui.Gap)
	for _, c := range []command{onStep, backStep} {
		if p.Right(row, ui.Button{Icon: c.icon, Tip: c.tip, Quiet: true}) {
			p.Send(c.action)
		}
	}
}

func level(p *pane) string {
	id := p.Paint.Here()
	if n, top := p.Run.Node(id), p.Run.Node(p.Run.PassOf(id)); n.Depth > 1 && top.Level > 1 {
		return fmt.Sprintf("level %d of %d", n.Level, top.Level-1)
	}
	return "top level"
}

func scrubber(p *pane, row viz.Rect) {
	const notch, markSize, markOffset = 7, 3.5, 11
	line := p.Replay.Timeline
	pos, last := line.Pos(p.Replay.View), line.Len()
	count := row.CutRight(viz.Body.Width(viz.Count(last)+" / "+viz.Count(last)) + 2*ui.Gap)
	p.Text(count, viz.Centre, viz.Count(pos)+" / "+viz.Count(last), viz.Body, p.Theme.Ink)
	at := func(step trace.Step) viz.Vec {
		return row.Inset(ui.Gap, 0).At(float64(line.PosOf(step))/float64(last), 0.5)
	}
	for k, pass := range p.Run.Node(0).Children {
		if start := at(p.Run.Node(pass).Open); k > 0 {
			p.Fill(viz.R(start.X-1, start.Y-notch, 2, 2*notch), p.Theme.Faint)
		}
	}
	if p.Slider("scrub", row, &pos, 0, last) {
		p.Send(session.Seek(pos))
	}
	for _, step := range p.Session.MarkedSteps() {
		p.Marker(2, at(step).Add(viz.V(0, markOffset)), markSize, p.Theme.Focus)
	}
	for _, v := range p.Replay.Violations() {
		p.Cross(at(v.Step).Add(viz.V(0, -markOffset)), markSize, viz.Solid(p.Theme.Bad, 2))
	}
}
