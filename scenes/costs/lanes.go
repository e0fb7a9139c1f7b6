package costs

import (
	"context"
	"fmt"
	"image"
	"math"

	"github.com/hullscope/hullscope/internal/study"
	"github.com/hullscope/hullscope/scenes/dashboard"
	"github.com/hullscope/hullscope/scenes/job"
	"github.com/hullscope/hullscope/scenes/session"
	"github.com/hullscope/hullscope/scenes/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// A zoom stops when this many units of time fill the width, and opens the lanes no further than readableLane pixels.
	leastTime    = 16
	readableLane = 20
	zoomStep     = 1.5
)

// window is the part of a timeline in view.
type window struct {
	// from and top are the first time and the first lane.
	from, top float64
	// zoom is the logarithm of the magnification, so the zero window shows everything.
	zoom float64
}

// laneView is the timeline on screen.
type laneView struct {
	*timeline
	window
	area viz.Rect
	// cursor is the task that the keyboard is on.
	cursor  place
	picture *image.NRGBA
	painted painting
}

func (v *laneView) duration() float64 { return float64(v.time) / math.Exp(v.zoom) }

// shownLanes shrinks as the user zooms in, so that any of a thousand lanes can be reached.
func (v *laneView) shownLanes() int {
	all := float64(len(v.lanes))
	return int(max(1, min(all, max(all/math.Exp(v.zoom), v.area.H/readableLane))))
}

func (v *laneView) laneHeight() float64 { return v.area.H / float64(v.shownLanes()) }

func (v *laneView) x(time int64) float64 {
	return v.area.X + (float64(time)-v.from)/v.duration()*v.area.W
}

// y is the top of a lane.
func (v *laneView) y(lane int) float64 { return v.area.Y + float64(lane-int(v.top))*v.laneHeight() }

func (v *laneView) box(p place) viz.Rect {
	t := v.task(p)
	return viz.R(v.x(t.start), v.y(p.lane), v.x(t.end())-v.x(t.start), v.laneHeight())
}

// pan moves the picture by some pixels, as far as its edges allow.
func (v *laneView) pan(by viz.Vec) {
	v.from = viz.Clamp(v.from-by.X/v.area.W*v.duration(), 0, float64(v.time)-v.duration())
	v.top = viz.Clamp(v.top-by.Y/v.laneHeight(), 0, float64(len(v.lanes)-v.shownLanes()))
}

// magnify zooms by some steps, keeping still what is under a point.
func (v *laneView) magnify(steps float64, about viz.Vec) {
	offset := about.Sub(v.area.At(0, 0))
	v.pan(viz.Vec{})
	v.from, v.top = v.from+offset.X/v.area.W*v.duration(), v.top+offset.Y/v.laneHeight()
	deepest := max(1, float64(v.time)/leastTime, float64(len(v.lanes))*readableLane/v.area.H)
	v.zoom = viz.Clamp(v.zoom+steps*math.Log(zoomStep), 0, math.Log(deepest))
	v.pan(offset)
}

// under finds the task at a point, forgiving a few pixels.
func (v *laneView) under(at viz.Vec) (place, bool) {
	lane := min(len(v.lanes)-1, int(v.top)+int((at.Y-v.area.Y)/v.laneHeight()))
	perPixel := v.duration() / v.area.W
	p, distance, ok := v.nearest(lane, v.from+(at.X-v.area.X)*perPixel)
	return p, ok && distance <= 3*perPixel
}

// steer applies the mouse and the keys. It returns the task pointed at, if any, and whether it was chosen.
func (v *laneView) steer(u *ui.Context) (p place, pointed, chosen bool) {
	const id = "Timeline"
	g, centre := u.Area(id, v.area), v.area.Centre()
	if g.Hover && u.In.Wheel != 0 {
		v.magnify(u.In.Wheel, u.In.Mouse)
	}
	if g.Dragged {
		v.pan(g.Move)
	}
	focused := u.Focusable(id, v.area.Inset(-2, -2))
	if focused {
		v.moveCursor(u)
		centre = v.box(v.cursor).Meet(v.area).Centre()
	}
	switch {
	case u.Key('+') || u.Key('='):
		v.magnify(2, centre)
	case u.Key('-'):
		v.magnify(-2, centre)
	case u.Key('f'):
		v.window = window{}
	}
	if focused {
		return v.cursor, true, u.Key(ui.KeyEnter)
	}
	if g.Hover && !g.Dragged {
		p, pointed = v.under(u.In.Mouse)
	}
	return p, pointed, pointed && g.Clicked
}

// moveCursor goes from task to task by the arrows, or by a tenth of the width with Shift, and keeps the task in view.
func (v *laneView) moveCursor(u *ui.Context) {
	c, old := &v.cursor, v.cursor
	leap := func(direction int) {
		to, _, _ := v.nearest(c.lane, float64(v.task(*c).start)+float64(direction)*v.duration()/10)
		if c.index == to.index {
			to.index += direction
		}
		*c = to
	}
	switch {
	case u.Key(ui.KeyLeft):
		c.index--
	case u.Key(ui.KeyRight):
		c.index++
	case u.Take(ui.Shift(ui.KeyLeft)):
		leap(-1)
	case u.Take(ui.Shift(ui.KeyRight)):
		leap(1)
	case u.Key(ui.KeyHome):
		c.index = 0
	case u.Key(ui.KeyEnd):
		c.index = len(v.lanes[c.lane])
	case u.Key(ui.KeyUp):
		*c = v.across(*c, -1)
	case u.Key(ui.KeyDown):
		*c = v.across(*c, 1)
	}
	c.index = max(0, min(c.index, len(v.lanes[c.lane])-1))
	if box := v.box(*c); box.Meet(v.area).Empty() || (*c != old && !v.area.Holds(box)) {
		v.pan(v.area.Centre().Sub(box.Centre()))
	}
}

// timelineCard shows one lane for each processor.
func (s *sheet) timelineCard(r viz.Rect, rec *study.Recording) {
	const zoomWidth = 116
	u, v, procs := s.Context, &s.lanes, s.Procs
	// The old timeline stays until the new one is ready, so that the slider does not flicker.
	if t, ok := dashboard.Need(&s.work, &s.timelines, procs, job.Long, "Scheduling on "+viz.Counted(procs, "processor"), func(ctx context.Context) (*timeline, error) {
		return newTimeline(ctx, rec, procs)
	}); ok && t != v.timeline {
		*v = laneView{timeline: t, cursor: place{lane: t.path[0].lane}}
	}
	card := plot.Card{Title: "Who ran what, and when", Note: s.subject(rec), Sentence: s.work.Waiting(), Tools: dashboard.Tools(s.Frame, zoomWidth)}
	if v.timeline == nil {
		card.Draw(&u.Canvas, r)
		return
	}
	card.Sentence = v.summary(rec)
	body, tools := card.Draw(&u.Canvas, r)
	var readout viz.Rect
	if !s.Still {
		readout = body.CutBottom(ui.Line)
	}
	plot.Legend(&u.Canvas, &body, v.legend(u.Theme))
	body.CutTop(6)
	times, names := body.CutBottom(26), body.CutLeft(viz.Body.Width(laneName(len(v.lanes)))+10)
	v.area = body
	if body.Empty() {
		return
	}
	v.pan(viz.Vec{})
	if s.Still {
		v.draw(&u.Canvas, names, times)
		return
	}
	v.zoomButtons(u, tools)
	p, pointed, chosen := v.steer(u)
	v.draw(&u.Canvas, names, times)

	linked := s.replayed(rec)
	text, ink := "Drag to pan and scroll to zoom. Click a task to go to its step of the replay.", u.Theme.Muted
	if !linked {
		text = "Drag to pan and scroll to zoom. This run is not the replay's, so tasks do not lead there."
	}
	if pointed {
		v.highlight(&u.Canvas, p)
		text, ink = v.describe(p, linked), u.Theme.Ink
	}
	u.Text(readout, viz.Left, text, viz.Body, ink)
	if chosen && linked {
		s.Change(func(v *view.View) { v.Scene = view.Replay })
		s.Send(session.Go(v.task(p).step))
	}
}

func (v *laneView) zoomButtons(u *ui.Context, tools viz.Rect) {
	if u.Left(&tools, ui.Button{Icon: viz.IconMinus, Tip: "Zoom out (-)"}) {
		v.magnify(-2, v.area.Centre())
	}
	if u.Left(&tools, ui.Button{Icon: viz.IconPlus, Tip: "Zoom in (+)"}) {
		v.magnify(2, v.area.Centre())
	}
	if u.Button(tools, ui.Button{Label: "Fit", Tip: "Show the whole run (F)"}) {
		v.window = window{}
	}
}

func (t *timeline) summary(rec *study.Recording) string {
	procs := int64(len(t.lanes))
	if procs == 1 {
		return fmt.Sprintf("One processor takes exactly the work, %s, and steals nothing. The critical path is %s of them.",
			viz.Counted(t.time, "unit"), viz.Count(rec.Span))
	}
	return fmt.Sprintf("%s finish at time %s, with %s, and are busy %s of the time. No schedule could beat work ÷ p = %s, or the span, %s.",
		viz.Counted(procs, "processor"), viz.Count(t.time), viz.Counted(t.steals, "steal"),
		plot.Percent(float64(rec.Work), float64(procs*t.time)), viz.Count((rec.Work+procs-1)/procs), viz.Count(rec.Span))
}

func (t *timeline) describe(p place, linked bool) string {
	at := t.task(p)
	text := fmt.Sprintf("%s, time %s to %s: %s", laneName(p.lane+1), viz.Count(at.start), viz.Count(at.end()), t.phases[at.phase])
	if at.stolen {
		text += ", stolen"
	}
	if at.critical {
		text += ", critical"
	}
	if linked {
		text += ". Leads to step " + viz.Count(at.step)
	}
	return text + "."
}
