// Package stage is the scene that replays a run. Each panel is a small type that draws a
// [pane] and sends actions. It is part of the app.
package stage

import (
	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// Stage is the replay scene. The zero value is ready.
type Stage struct {
	plane  plane
	side   side
	status status
	// second is the plane of a second run, and each run has lanes of its own.
	second plane
	lanes  [2]lanes
}

// pane is what a panel draws from: the frame, the replay, and a painter of its moment.
type pane struct {
	*session.Frame
	// Replay is the view's, or the last one while that is being traced.
	Replay session.Replay
	Run    *replay.Run
	Paint  *replay.Painter
	// Now is nil unless the replay is on a machine.
	Now *machine.Moment
	// leader is set in the second of two runs: the first, whose camera it follows.
	leader *pane
}

func newPane(f *session.Frame, r session.Replay) *pane {
	p := &pane{Frame: f, Replay: r, Run: r.Run}
	p.Paint = &replay.Painter{Canvas: &f.Canvas, Moment: r.Moment(f.Ease), NoNumbers: f.View.NoNumbers || f.View.Welcome, Overview: f.View.Welcome}
	p.Paint.Spotlight = spotlight(r, p.Paint.Moment)
	p.attachMachine()
	return p
}

// guided says that a lesson chooses the points and the panels.
func (p *pane) guided() bool { return p.View.Lesson.Name != "" }

// plain says that the picture goes without its controls.
func (p *pane) plain() bool { return p.Still || p.View.Presenting }

// Draw implements [session.Scene].
func (s *Stage) Draw(f *session.Frame, area viz.Rect) {
	if f.Session.Shown.Run == nil {
		f.Panel(area)
		Waiting(f, area)
		return
	}
	p := newPane(f, f.Session.Shown)
	if !f.Session.Ready() {
		defer Waiting(f, area)
		defer func(was bool) { f.Inert = was }(f.Inert)
		f.Inert = f.Inert || f.Session.Pending.Err != nil || (f.Session.Pending.Slow && waitingBox(area).Has(f.In.Mouse))
	}
	if !f.View.Bare {
		refusal(p, &area)
	}
	switch {
	case f.View.Bare:
		f.Fill(area, f.Theme.Panel)
		s.bare(p, area)
	case f.View.Welcome:
		s.welcome(p, area)
	case p.Replay.Rival != nil:
		s.sideBySide(p, area)
	case p.Now != nil:
		s.onMachine(p, area)
	default:
		s.panels(p, area)
	}
	machineKeys(p)
	s.plane.keys(p)
	keys(p)
}

// scoped draws a panel whose controls' IDs are its own.
func (p *pane) scoped(name view.Panel, draw func(*pane, viz.Rect), area viz.Rect) {
	if !area.Empty() {
		defer p.Scope(ui.ID(name))()
		draw(p, area)
	}
}

// pick lets a click in area choose what was drawn there.
func (p *pane) pick(area viz.Rect) {
	if p.Area("picture", area).Clicked {
		p.choose(p.Paint.Pick(p.In.Mouse))
	}
}

func (p *pane) choose(item replay.Item) {
	q, _ := p.Replay.Question()
	switch {
	case p.leader != nil && item.Thing != replay.APoint: // the view names only the first run's steps and dividers
	case p.View.Quiz.Asking():
		if k := q.Match(item); k >= 0 {
			p.Send(session.Answer(k))
		}
	case item.Thing == replay.ANode:
		p.Send(session.Go(p.Run.Node(item.Node).Open))
	case item.Thing == replay.ATask && p.Now != nil:
		p.Send(session.GoTime{Time: p.Now.Time, Proc: p.Now.Machine.ProcOf(item.Step)})
	case item.Thing == replay.ATask:
		p.Change(func(v *view.View) { v.Step = item.Step })
	default:
		p.inspect(view.Select(p.Run, item))
	}
}

func (p *pane) inspect(s view.Selection) {
	p.Change(func(v *view.View) { v.Selected, v.Welcome = s, v.Welcome && s.Thing == replay.Nothing })
}
