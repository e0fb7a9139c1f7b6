package stage

import (
	"math"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// The lanes share a height, as far as each stays within its limits.
	allLanes, tightLanes, leastLane, mostLane = 56, 44, 11, 20
	// criticalLane is the most for a lane under the critical path, which needs room to be followed.
	criticalLane = 28
	// leastWindow is the shortest time that the lanes zoom in to.
	leastWindow = 32
)

// lanes is the scrub bar of a replay on a machine.
type lanes struct {
	machineview.Lanes
	// wheel is the part of a notch that has yet to zoom.
	wheel float64
}

func lanesHeight(p *pane, roomy bool) float64 {
	procs, room := p.Now.Machine.Procs, float64(tightLanes)
	if roomy {
		room = allLanes
	}
	if roomy && p.View.Machine.Critical {
		return machineview.LanesHeight(procs, viz.Clamp(2*room/float64(procs), leastLane, criticalLane))
	}
	return machineview.LanesHeight(procs, viz.Clamp(room/float64(procs), leastLane*room/allLanes, mostLane))
}

func (l *lanes) panel(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	machineview.LanesKey(&p.Canvas, inner.CutRight(machineview.LanesKeyWidth), p.Now.Machine.Schedule, p.View.Machine.Critical)
	inner.CutRight(2 * ui.Gap)
	l.draw(p, inner)
}

func (l *lanes) draw(p *pane, area viz.Rect) {
	now, end := p.Replay.Clock()
	// Zoomed in, they turn by pages, so that they stand still under the mouse.
	zoom := p.View.Machine.Zoom
	window := max(end>>zoom+1, min(end, leastWindow), 1)
	if zoom == 0 {
		window = max(end, 1)
	}
	from := min(now, max(0, end-1)) / window * window
	l.LaneView = machineview.LaneView{Schedule: p.Now.Machine.Schedule, Area: area, From: from, To: from + window}
	l.OnlyLatestSteals = p.View.Comparing()
	l.Draw(&p.Canvas, p.Now, now, p.View.Machine.Critical)

	g := p.Area("scrub", area)
	if g.Held {
		time := l.TimeAt(p.In.Mouse.X)
		if l.To < end {
			time = min(time, l.To-1)
		}
		p.Send(session.GoTime{Time: time, Proc: l.ProcAt(p.In.Mouse.Y)})
	}
	if g.Hover {
		l.wheel += p.In.Wheel
	}
	if notches := math.Trunc(l.wheel); notches != 0 {
		l.wheel -= notches
		deepest := viz.Clamp(math.Ceil(math.Log2(float64(end+1)/leastWindow)), 0, view.MostZoom)
		p.Change(func(v *view.View) { v.Machine.Zoom = int(viz.Clamp(float64(zoom)+notches, 0, deepest)) })
	}
	p.Tip(area, "A lane for each processor, in model time. Drag to move, and turn the wheel to zoom.")
}
