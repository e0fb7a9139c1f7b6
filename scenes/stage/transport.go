package stage

import (
	"slices"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	playWidth = 52
	// From these widths, beside its choices, the transport has the speed, the moves by level and the bookmarks.
	// Each leaves the scrubber 200 or more.
	withSpeed, withLevels, withBookmarks = 700, 820, 930
	choicesWidth, bookmarksWidth         = 270, withBookmarks - withLevels
)

// command is an action with its key and, if it has one, its button.
type command struct {
	icon   viz.Icon
	tip    string
	key    ui.Stroke
	action session.Action
}

var (
	backStep = command{viz.IconPrev, "Back a step (Left)", ui.Press(ui.KeyLeft), session.Move{Unit: trace.ByStep}}
	onStep   = command{viz.IconNext, "On a step (Right)", ui.Press(ui.KeyRight), session.Move{Unit: trace.ByStep, Forwards: true}}
	// The leaves are the top row, so down the picture is on to the merge that takes this result.
	downLevel = command{
		viz.IconDown, "To the level below, which merges this one's results (Down)", ui.Press(ui.KeyDown),
		session.Move{Unit: trace.ByLevel, Forwards: true},
	}
	upLevel = command{viz.IconUp, "To the level above, whose results this one merges (Up)", ui.Press(ui.KeyUp), session.Move{Unit: trace.ByLevel}}

	toggleParallel = session.Change(func(v *view.View) {
		v.Parallel, v.Quiz = !v.Parallel, view.Quiz{On: v.Quiz.On && v.Parallel}
	})
)

func (p *pane) press(row *viz.Rect, c command) {
	if p.Left(row, ui.Button{Icon: c.icon, Tip: c.tip}) {
		p.Send(c.action)
	}
}

func transport(p *pane, row viz.Rect) {
	width := row.W
	if p.Shows.Choices {
		width -= choicesWidth
	}
	// The button is the only way to the bookmarks, so it stays once there are any.
	marks := width >= withBookmarks
	if !marks && p.Shows.Choices && len(p.Session.Bookmarks()) > 0 {
		marks, width = true, width-bookmarksWidth
	}
	p.press(&row, backStep)
	play := ui.Button{ID: "play", Icon: viz.IconPlay, Tip: "Play or pause (Space)", On: true}
	if p.Session.Playhead.Playing {
		play.Icon = viz.IconPause
	}
	if p.Button(row.CutLeft(playWidth), play) {
		p.Send(session.TogglePlay{})
	}
	row.CutLeft(ui.Tight)
	p.press(&row, onStep)
	if width >= withSpeed {
		speedMenu(p, &row)
	}
	row.CutLeft(ui.Gap)
	if p.Shows.Choices {
		choices(p, &row, marks)
	}
	if p.Now != nil {
		machineControls(p, row)
		return
	}
	if width >= withLevels {
		row.CutLeft(p.Text(row, viz.Left, "Level", viz.Body, p.Theme.Muted).W + ui.Tight)
		p.press(&row, downLevel)
		p.press(&row, upLevel)
	}
	if !p.Narrow {
		modes(p, &row)
	} else if width >= threeLines {
		byHandMenu(p, &row)
	}
	scrubber(p, row)
}

// choices are the ways to another picture of the same points.
func choices(p *pane, row *viz.Rect, marks bool) {
	details := ui.Button{Label: "Details", Tip: "The code, the rules, the events, breakpoints and the setup (Z)"}
	details.On = p.View.Panels.Side && !hasOwnButton(p.View.Panels.Tab)
	switch {
	case !p.Right(row, details):
	case hasOwnButton(p.View.Panels.Tab):
		p.showTab(view.CodeTab)
	default:
		p.Send(toggleDetails)
	}
	if marks {
		bookmarksButton(p, row)
	}
	compareMenu(p, row)
	if p.Right(row, ui.Button{Label: "Machine", Tip: "Replay on simulated processors and caches (M)", On: p.View.OnMachine()}) {
		p.Send(session.ToggleMachine{})
	}
}

func modes(p *pane, row *viz.Rect) {
	if p.Replay.Rival == nil {
		byHandMenu(p, row)
	}
	parallel := ui.Button{Label: "Parallel", Tip: "Advance together all the tasks that do not wait for one another (L)", On: p.View.Parallel}
	if p.Right(row, parallel) {
		p.Send(toggleParallel)
	}
}

func speedMenu(p *pane, row *viz.Rect) {
	const widest = "0.25/s"
	label := func(speed float64) string { return viz.Number(speed, 2) + "/s" }
	now := slices.Index(session.Speeds(), p.Session.Playhead.Speed())
	var offers []offer
	for notch, speed := range session.Speeds() {
		offers = append(offers, offer{label(speed), session.Faster(notch - now)})
	}
	shown := label(p.Session.Playhead.Speed())
	p.menu(row.CutLeft(max(menuWidth(widest), menuWidth(shown))), "speed", shown, "Steps a second (- and +)", offers)
}

// remote is all the transport that a presenter sees.
func remote(p *pane, row *viz.Rect) {
	for _, c := range []command{onStep, backStep} {
		if p.Right(row, ui.Button{Icon: c.icon, Tip: c.tip, Quiet: true}) {
			p.Send(c.action)
		}
	}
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
	p.Slides("Step", pos, 0, last)
	for _, step := range p.Session.MarkedSteps() {
		p.Marker(2, at(step).Add(viz.V(0, markOffset)), markSize, p.Theme.Focus)
	}
	for _, v := range p.Replay.Violations() {
		p.Cross(at(v.Step).Add(viz.V(0, -markOffset)), markSize, viz.Solid(p.Theme.Bad, 2))
	}
}
