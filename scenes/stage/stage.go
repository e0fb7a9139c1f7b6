// Package stage is the scene that replays a run. Each panel is a small type that draws a
// [pane] and sends actions. It is part of the app.
package stage

import (
	"slices"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// Stage is the replay scene. The zero value is ready.
type Stage struct {
	side   side
	status status
	// A second run has a picture and lanes of its own.
	pictures [2]picture
	lanes    [2]lanes
}

// pane is what a panel draws from: the frame, the replay, and a painter of its moment.
type pane struct {
	*session.Frame
	// Replay is the view's, or the last one while that is being traced.
	Replay session.Replay
	Run    *replay.Run
	Paint  *replay.Painter
	Shows  session.Layout
	// Rows says that the picture has its rows.
	Rows bool
	// pointable are the areas in which the pointer lights marks and words.
	pointable []viz.Rect
	// Now is nil unless the replay is on a machine.
	Now *machine.Moment
	// leader is set in the second of two runs: the first, whose camera it follows.
	leader *pane
}

func newPane(f *session.Frame, r session.Replay) *pane {
	p := &pane{Frame: f, Replay: r, Run: r.Run, Shows: f.Layout(), Paint: replay.NewPainter(&f.Canvas, r.Moment(f.Ease))}
	p.Rows = f.View.Panels.Rows && p.Shows.Words
	p.Paint.Options = replay.Options{NoNumbers: f.View.NoNumbers || p.Shows.Overview, Overview: p.Shows.Overview}
	if _, stop, ok := f.Session.Stop(); ok {
		p.Paint.AllNumbers = len(stop.Choices) > 0
	}
	p.Paint.Spotlight = spotlight(r, p.Paint.Moment)
	p.attachMachine()
	return p
}

// spotlight picks out the subject of a question, a violation's witnesses, or what the chosen rule is about.
func spotlight(r session.Replay, m *replay.Moment) (light replay.Spotlight) {
	if q, posed := r.Question(); posed {
		if q.About != trace.None {
			light.Points = []trace.PointID{q.About}
		}
		if given := r.View.Quiz.Answer; given > 0 {
			light.Reason = q.Reason(given - 1)
		}
		return light
	}
	if v, ok := r.ViolationAt(m.Step); ok && v.Turn == m.Turn() {
		return replay.Spotlight{Points: v.Points, Slots: v.Slots, Broken: true}
	}
	if r.View.Rule != "" && m.Here() != 0 {
		return m.Illustrate(r.View.Rule)
	}
	return light
}

// FitsNarrow implements [session.NarrowScene].
func (*Stage) FitsNarrow(v view.View) bool { return !v.OnMachine() && !v.Comparing() }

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
	if p.Shows.Words {
		refusal(p, &area)
	}
	switch {
	case !p.Shows.Words:
		f.Fill(area, f.Theme.Panel)
		s.bare(p, area)
	case p.Shows.Overview:
		s.welcome(p, area)
	case p.Replay.Rival != nil:
		s.sideBySide(p, area)
	case p.Now != nil:
		s.onMachine(p, area)
	default:
		s.single(p, area)
	}
	p.light()
	machineKeys(p)
	s.pictures[0].keys(p)
	keys(p)
}

// scoped draws a panel whose controls' IDs are its own.
func (p *pane) scoped(name ui.ID, draw func(*pane, viz.Rect), area viz.Rect) {
	if !area.Empty() {
		defer p.Scope(name)()
		draw(p, area)
	}
}

// light shows what the pointer is on, in the picture and in the sentence. A divider, which has no name on it, gets a tip.
func (p *pane) light() {
	if !p.Shows.Live || p.View.Editing || p.Narrow || !slices.ContainsFunc(p.pointable, p.Hover) {
		return
	}
	p.Paint.Light(p.In.Mouse)
	if mark := p.Paint.Pick(p.In.Mouse); mark.Key.Kind == replay.ADivider {
		p.Tip(mark.Box, "Divider "+mark.Name+". Click for its fields")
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
