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
	// From these widths a narrow transport has the speed, and any has the bookmarks beside a scrubber of 200.
	withSpeed, withBookmarks = 700, 1000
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
	downLevel = command{key: ui.Press(ui.KeyDown), action: session.Move{Unit: trace.ByLevel, Forwards: true}}
	upLevel   = command{key: ui.Press(ui.KeyUp), action: session.Move{Unit: trace.ByLevel}}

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
	if !p.Narrow || width >= withSpeed {
		speedMenu(p, &row)
	}
	row.CutLeft(ui.Gap)
	if p.Shows.Choices {
		choices(p, &row, width)
	}
	if p.Now != nil {
		machineControls(p, row)
		return
	}
	if p.Replay.Rival == nil && width >= threeLines {
		byHandMenu(p, &row)
	}
	scrubber(p, row)
}

// choices are the ways to another picture of the same points.
func choices(p *pane, row *viz.Rect, width float64) {
	details := ui.Button{Label: "Details", Tip: "The code, the rules, the events, breakpoints and the setup (Z)"}
	details.On = p.View.Panels.Side && !hasOwnButton(p.View.Panels.Tab)
	switch {
	case !p.Right(row, details):
	case hasOwnButton(p.View.Panels.Tab):
		p.showTab(view.CodeTab)
	default:
		p.Send(toggleDetails)
	}
	if width >= withBookmarks || len(p.Session.Bookmarks()) > 0 { // the button is the only way to them
		bookmarksButton(p, row)
	}
	compareMenu(p, row)
	if p.Right(row, ui.Button{Label: "Machine", Tip: "Replay on simulated processors and caches (M)", On: p.View.OnMachine()}) {
		p.Send(session.ToggleMachine{})
	}
}

// speedMenu has the order of play too, unless a machine decides that.
func speedMenu(p *pane, row *viz.Rect) {
	order, tip := "", "Steps a second (- and +)"
	var offers []offer
	if p.Now == nil {
		other := "All tasks at once (L)"
		if order = "Serial, "; p.View.Parallel {
			order, other = "Parallel, ", "One task at a time (L)"
		}
		offers = []offer{{other, toggleParallel}, {label: ui.MenuHeading(tip)}}
		tip = "The order of the tasks (L), and the speed"
	}
	label := func(speed float64) string { return viz.Number(speed, 2) + "/s" }
	now := slices.Index(session.Speeds(), p.Session.Playhead.Speed())
	for notch, speed := range session.Speeds() {
		offers = append(offers, offer{label(speed), session.Faster(notch - now)})
	}
	shown := order + label(p.Session.Playhead.Speed())
	p.menu(row.CutLeft(max(menuWidth(order+"0.25/s"), menuWidth(shown))), "speed", shown, tip, offers)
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
