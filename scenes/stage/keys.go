package stage

import (
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// shortcuts are the keys that need to know nothing of the replay.
var shortcuts = []command{
	backStep, onStep, downLevel, upLevel,
	{key: ui.Press(ui.KeyHome), action: session.Go(0)},
	{key: ui.Press(ui.KeyEnd), action: session.Go(view.End)},
	{key: ui.Shift(ui.KeyLeft), action: session.Move{Unit: trace.ByPhase}},
	{key: ui.Shift(ui.KeyRight), action: session.Move{Unit: trace.ByPhase, Forwards: true}},
	{key: ui.Press('-'), action: session.Faster(-1)},
	{key: ui.Press('+'), action: session.Faster(1)},
	{key: ui.Press('='), action: session.Faster(1)},
	{key: ui.Press(ui.KeyPageUp), action: backStep.action},
	{key: ui.Press(ui.KeyPageDown), action: onStep.action},
	{key: ui.Ctrl(ui.KeyLeft), action: session.Move{Unit: trace.ByNode}},
	{key: ui.Ctrl(ui.KeyRight), action: session.Move{Unit: trace.ByNode, Forwards: true}},
	{key: ui.Press(' '), action: session.TogglePlay{}},
	{key: ui.Press('l'), action: toggleParallel},
	{key: ui.Press('p'), action: session.TogglePredict{}},
	{key: ui.Press('k'), action: takeOver},
	{key: ui.Press('v'), action: session.FirstViolation{}},
	{key: ui.Press('.'), action: session.RunTo(1)},
	{key: ui.Press(','), action: session.RunTo(-1)},
	{key: ui.Press('b'), action: session.Mark("")},
}

// keys takes what the panels have left.
func keys(p *pane) {
	for _, c := range shortcuts {
		if p.Take(c.key) {
			p.Send(c.action)
		}
	}
	switch twin := p.View.Method().Twin; {
	case twin != "" && p.Key('r'):
		p.runAs(twin)
	case p.Run.Method.HasStrides && p.Key('j'):
		p.Send(nextPartition(p))
	case p.Key('z'):
		p.Send(toggleDetails)
	case p.Shows.Controls && p.Key('g'):
		p.showTab(view.EventsTab)
		p.Focus(sideScope + "/" + stepField)
	case p.Key(']'):
		p.selectNext(1)
	case p.Key('['):
		p.selectNext(-1)
	case p.Paint.Selected.Thing != replay.Nothing && p.Key(ui.KeyEscape):
		p.inspect(view.Selection{})
	}
}

// runAs changes to another form of the algorithm, and keeps the constants and the place.
func (p *pane) runAs(form trace.Algorithm) {
	setup := p.View.Setup
	setup.Algorithm = form
	p.Send(session.Configure(setup))
}

// selectNext moves the selection along the points, for those without a mouse.
func (p *pane) selectNext(by trace.PointID) {
	n, turn := trace.PointID(len(p.Run.Points)), p.Paint.Turn()
	if n == 0 {
		return
	}
	next := min(p.Run.Node(p.Paint.Here()).Lo, n-1)
	if i, ok := p.Run.Find(turn, p.View.Selected.Point); ok && p.View.Selected.Thing == replay.APoint {
		next = (i + by + n) % n
	}
	p.inspect(view.Select(p.Run, replay.PointItem(turn, next)))
}
