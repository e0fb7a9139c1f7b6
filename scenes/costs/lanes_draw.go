package costs

import (
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/plot"
)

// phaseGroups share the theme's colours among the phases, so that each has the same one in every run. The rest are grey.
var phaseGroups = [][]trace.Phase{
	{trace.PhaseLeaf},
	{trace.PhaseTangents},
	{trace.PhaseSurvival, trace.PhaseDividers, trace.PhaseWrappers},
	{trace.PhaseMarking, trace.PhasePacking, trace.PhaseOutput},
	{trace.PhasePivots, trace.PhaseBuckets, trace.PhaseTrim},
	{trace.PhaseBoundaries, trace.PhaseTails, trace.PhaseGraft},
}

func laneName(number int) string { return "P" + strconv.Itoa(number) }

func groupOf(phase trace.Phase) int {
	return slices.IndexFunc(phaseGroups, func(group []trace.Phase) bool { return slices.Contains(group, phase) })
}

func phaseColor(theme *viz.Theme, phase trace.Phase) viz.Color {
	if group := groupOf(phase); group >= 0 {
		return theme.Tint(theme.Series(group), 0.55)
	}
	return theme.Tint(theme.Faint, 0.5)
}

func (t *timeline) legend(theme *viz.Theme) []plot.Key {
	keys := []plot.Key{
		{Name: "critical path", Mark: func(c *viz.Canvas, r viz.Rect) { c.Round(r.Inset(0, r.H/2-2.5), 2, theme.Focus) }},
		{Name: "steal", Mark: func(c *viz.Canvas, r viz.Rect) { stealMark(c, r.At(0.5, 0.25), 10) }},
	}
	for _, group := range phaseGroups {
		var names []string
		for _, phase := range group {
			if slices.Contains(t.phases, phase) {
				names = append(names, string(phase))
			}
		}
		if len(names) > 0 {
			keys = append(keys, plot.Swatch(strings.Join(names, ", "), phaseColor(theme, group[0])))
		}
	}
	if i := slices.IndexFunc(t.phases, func(phase trace.Phase) bool { return groupOf(phase) < 0 }); i >= 0 {
		keys = append(keys, plot.Swatch("other", phaseColor(theme, t.phases[i])))
	}
	return keys
}

func stealMark(c *viz.Canvas, top viz.Vec, size float64) {
	c.Convex(c.Theme.Ink, top.Add(viz.V(-size/2, 0)), top.Add(viz.V(size/2, 0)), top.Add(viz.V(0, size)))
}

// painting is all that the picture of the tasks depends on.
type painting struct {
	window
	area  viz.Rect
	theme *viz.Theme
}

func (v *laneView) draw(c *viz.Canvas, names, times viz.Rect) {
	if now := (painting{v.window, v.area, c.Theme}); now != v.painted {
		v.painted, v.picture = now, v.paint(c.Theme)
	}
	v.axes(c, names, times)
	defer c.Clip(v.area)()
	c.Fill(v.area, c.Theme.Tint(c.Theme.Faint, 0.08))
	c.Image(v.area, v.picture)
	height := v.laneHeight()
	for lane := int(v.top); lane < int(v.top)+v.shownLanes() && height >= thinLane; lane++ {
		c.Fill(viz.R(v.area.X, v.y(lane), v.area.W, height*laneGap), c.Theme.Panel)
		v.markSteals(c, lane)
		v.nameTasks(c, lane)
	}
	v.drawPath(c)
}

const (
	// thinLane is the height below which a lane has no room for marks, so its steals are painted into the picture.
	thinLane = 6
	// laneGap is the share of a lane, along its top, that is kept for the marks of steals.
	laneGap = 0.2
)

// paint samples the schedule once for each pixel, which costs the same for a hundred tasks or ten million.
func (v *laneView) paint(theme *viz.Theme) *image.NRGBA {
	lanes, width := v.shownLanes(), int(v.area.W)
	rows, perPixel := max(1, min(lanes, int(v.area.H))), v.duration()/float64(width)
	img, colors := image.NewNRGBA(image.Rect(0, 0, width, rows)), make([]viz.Color, len(v.phases))
	for i, phase := range v.phases {
		colors[i] = phaseColor(theme, phase)
	}
	for row := range rows {
		lane := int(v.top) + row*lanes/rows
		tasks, entered := v.lanes[lane], int64(-1)
		for x := range width {
			time := v.from + (float64(x)+0.5)*perPixel
			if len(tasks) > 0 && float64(tasks[0].end()) <= time {
				tasks = tasks[after(tasks, time):]
			}
			if len(tasks) == 0 || float64(tasks[0].start) > time {
				continue
			}
			col := colors[tasks[0].phase]
			if tasks[0].start != entered && float64(tasks[0].length) > 4*perPixel {
				col = col.Mix(theme.Panel, 0.6)
			}
			entered = tasks[0].start
			img.SetNRGBA(x, row, color.NRGBA(col))
		}
		if v.laneHeight() < thinLane {
			for _, time := range v.theftsInView(lane) {
				x := int(v.x(time) - v.area.X)
				img.SetNRGBA(x, row, color.NRGBA(viz.Color(img.NRGBAAt(x, row)).Mix(theme.Ink, 0.45)))
			}
		}
	}
	return img
}

func (v *laneView) theftsInView(lane int) []int64 {
	lo, _ := slices.BinarySearch(v.thefts[lane], int64(v.from))
	hi, _ := slices.BinarySearch(v.thefts[lane], int64(v.from+v.duration())+1)
	return v.thefts[lane][lo:hi]
}

func (v *laneView) markSteals(c *viz.Canvas, lane int) {
	size, last := viz.Clamp(v.laneHeight()*laneGap-1, 4, 8), math.Inf(-1)
	top := v.y(lane) + max(0, v.laneHeight()*laneGap-size)
	for _, time := range v.theftsInView(lane) {
		if x := v.x(time); x-last > size/2 {
			stealMark(c, viz.V(x, top), size)
			last = x
		}
	}
}

// nameTasks writes the phase on each stretch of one phase that has room for it.
func (v *laneView) nameTasks(c *viz.Canvas, lane int) {
	const stride = 6
	tasks := v.lanes[lane]
	tasks = tasks[after(tasks, v.from):min(len(tasks), after(tasks, v.from+v.duration())+1)]
	if v.laneHeight() < 2*viz.Small.Size || len(tasks) > int(v.area.W)*stride {
		return
	}
	for len(tasks) > 0 {
		n := 1
		for n < len(tasks) && tasks[n].phase == tasks[0].phase && tasks[n].start == tasks[n-1].end() {
			n++
		}
		band := viz.Span(viz.V(v.x(tasks[0].start), v.y(lane)+v.laneHeight()*laneGap), viz.V(v.x(tasks[n-1].end()), v.y(lane+1)-5)).Meet(v.area)
		if name := string(v.phases[tasks[0].phase]); band.W > viz.Small.Width(name)+8 {
			c.Text(band, viz.Centre, name, viz.Small, c.Theme.Ink)
		}
		tasks = tasks[n:]
	}
}

// drawPath underlines the critical tasks, and joins each to the next.
func (v *laneView) drawPath(c *viz.Canvas) {
	thick := viz.Clamp(v.laneHeight()*0.16, 3, 10)
	level := func(l leg) float64 { return v.y(l.lane+1) - min(thick, v.laneHeight())/2 }
	// The more links there are in view, the fainter they are, or they would hide the tasks.
	inView := float64(len(v.path)) / math.Exp(v.zoom)
	link := viz.Solid(c.Theme.Focus.Fade(viz.Clamp(25/inView, 0.15, 0.8)), 1.2)
	for i, l := range v.path {
		if i > 0 {
			c.Line(viz.V(v.x(v.path[i-1].end), level(v.path[i-1])), viz.V(v.x(l.start), level(l)), link)
		}
		c.Fill(viz.R(v.x(l.start), level(l)-thick/2, max(1.5, v.x(l.end)-v.x(l.start)), thick), c.Theme.Focus)
	}
}

func (v *laneView) highlight(c *viz.Canvas, p place) {
	box := v.box(p)
	box.CutTop(box.H * laneGap)
	defer c.Clip(v.area.Inset(-3, -3))()
	c.Outline(box.Meet(v.area).Inset(-3, -3), 3, 2, c.Theme.Ink)
}

func (v *laneView) axes(c *viz.Canvas, names, times viz.Rect) {
	height := v.laneHeight()
	every := int(math.Exp2(math.Ceil(math.Log2(max(1, (viz.Body.Size+3)/height)))))
	for lane := int(v.top); lane < int(v.top)+v.shownLanes(); lane++ {
		if (lane+1)%every == 0 {
			c.Text(viz.R(names.X, v.y(lane), names.W-8, height), viz.Right, laneName(lane+1), viz.Body, c.Theme.Muted)
		}
	}
	timeAxis(c, viz.R(v.area.X, times.Y, v.area.W, times.H), v.from, v.from+v.duration())
}

// timeAxis labels the whole times from lo to hi along the top of r.
func timeAxis(c *viz.Canvas, r viz.Rect, lo, hi float64) {
	text := r.Inset(0, 2)
	text.Y += 2
	text.CutRight(c.Text(text, viz.Right, "time", viz.Body, c.Theme.Muted).W + 10)
	room := r.W / (1.5*viz.Body.Width(viz.Count(int64(hi))) + 30)
	for _, tick := range plot.Steps(lo, hi, int(min(room, hi-lo))) {
		x, label := r.X+(tick-lo)/(hi-lo)*r.W, viz.Count(int64(tick))
		w := viz.Body.Width(label)
		if left := max(r.X, x-w/2); tick >= lo && tick == math.Trunc(tick) && left+w <= text.Right() {
			c.Fill(viz.R(x-0.5, r.Y, 1, 4), c.Theme.Faint)
			c.Text(viz.R(left, text.Y, w, text.H), viz.Left, label, viz.Body, c.Theme.Muted)
		}
	}
}
