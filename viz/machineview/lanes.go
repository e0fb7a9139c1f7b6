package machineview

import (
	"math"
	"sort"

	"github.com/hullscope/hullscope/internal/measure/machine"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
	"github.com/hullscope/hullscope/viz"
)

const (
	laneNames    = 34
	laneHeading  = 18
	leastLane    = 5
	columnPixels = 2
	// bookkeeping is how strongly work that has no step is coloured.
	bookkeeping = 0.42
	// shades is how finely a column's busy and bookkeeping shares are told apart.
	shades = 4
	// pixelsPerSteal is the least room at which every steal in view is drawn.
	pixelsPerSteal = 3
)

// Lanes is a schedule on a time axis, with a row for each processor or, if they are many, for each group.
type Lanes struct {
	LaneView
	// OnlyLatestSteals is for two runs side by side, of which one might otherwise seem never to steal.
	OnlyLatestSteals bool
	// bars are remembered between frames, for the view in barsOf.
	bars   []bar
	barsOf LaneView
}

// LaneView is the part of a schedule to show, and where.
type LaneView struct {
	Schedule *machine.Schedule
	Area     viz.Rect
	// From and To are the times at the two edges.
	From, To int64
}

// bar is a stretch of one row that looks the same throughout. Its shares run from 0 to shades.
type bar struct {
	row         int
	from, to    int64
	busy, shown int64
}

// LanesHeight is the height that suits a number of processors, where a lane may have so many pixels.
func LanesHeight(procs int, lane float64) float64 {
	return laneHeading + lane*float64(min(procs, MostNamed))
}

// Track is the part of the area that holds the rows.
func (v LaneView) Track() viz.Rect {
	track := v.Area
	track.CutTop(laneHeading)
	track.CutLeft(laneNames)
	return track
}

// X is where a time is drawn.
func (v LaneView) X(time float64) float64 {
	track := v.Track()
	return track.X + (time-float64(v.From))/float64(max(1, v.To-v.From))*track.W
}

// TimeAt is the inverse of X, within the view.
func (v LaneView) TimeAt(x float64) int64 {
	track := v.Track()
	return v.From + int64(math.Round(viz.Clamp((x-track.X)/track.W, 0, 1)*float64(v.To-v.From)))
}

// group is how many processors share a row.
func (v LaneView) group() int {
	room := max(1, int(v.Track().H/leastLane))
	return (v.Schedule.Procs + room - 1) / room
}

func (v LaneView) rows() int { return (v.Schedule.Procs + v.group() - 1) / v.group() }

// Row is the strip of a processor.
func (v LaneView) Row(proc int) viz.Rect {
	track := v.Track()
	height := track.H / float64(v.rows())
	return viz.R(track.X, track.Y+float64(proc/v.group())*height, track.W, height)
}

// ProcAt is the first processor of the row at a height.
func (v LaneView) ProcAt(y float64) int {
	track := v.Track()
	return int(viz.Clamp((y-track.Y)/track.H*float64(v.rows()), 0, float64(v.rows()-1))) * v.group()
}

func (v LaneView) measure() (bars []bar) {
	stride := max(1, int64(math.Ceil(float64(v.To-v.From)*columnPixels/v.Track().W)))
	for first := 0; first < v.Schedule.Procs; first += v.group() {
		lanes := v.Schedule.Lanes[first:min(first+v.group(), v.Schedule.Procs)]
		before := effort(lanes, v.From)
		for from := v.From; from < v.To; from += stride {
			to := min(from+stride, v.To)
			after := effort(lanes, to)
			work, shown, capacity := after.Work-before.Work, after.Shown-before.Shown, (to-from)*int64(len(lanes))
			before = after
			if work == 0 {
				continue
			}
			next := bar{first, from, to, max(1, (work*shades+capacity/2)/capacity), (shown*shades + work/2) / work}
			if last := len(bars) - 1; last >= 0 && bars[last] == (bar{first, bars[last].from, from, next.busy, next.shown}) {
				bars[last].to = to
			} else {
				bars = append(bars, next)
			}
		}
	}
	return bars
}

func effort(lanes []machine.Lane, time int64) (sum machine.Effort) {
	for i := range lanes {
		by := lanes[i].By(time)
		sum.Work, sum.Shown = sum.Work+by.Work, sum.Shown+by.Shown
	}
	return sum
}

// Draw shows the lanes at a moment, with the playhead at a time, which in a race may be after the run has ended, and the critical path if asked.
func (l *Lanes) Draw(c *viz.Canvas, m *machine.Moment, time int64, critical bool) {
	track := l.Track()
	if track.Empty() {
		return
	}
	if l.barsOf != l.LaneView {
		l.bars, l.barsOf = l.measure(), l.LaneView
	}
	l.drawNames(c, m)
	l.drawPasses(c)
	restore := c.Clip(track.Inset(0, -1))
	l.drawBars(c, critical)
	// Where all the steals would hide the lanes, only the latest are drawn.
	steals := m.Steals
	if !l.OnlyLatestSteals && float64(len(l.Schedule.StealsBetween(l.From, l.To)))*pixelsPerSteal < track.W {
		steals = l.Schedule.StealsBetween(l.From, m.Time)
	}
	for _, steal := range steals {
		if !critical {
			l.drawSteal(c, steal, viz.Solid(c.Theme.Ink.Fade(0.35), 1))
		}
	}
	now := l.X(float64(time))
	const futureVeil = 0.62
	c.Fill(viz.R(now, track.Y-1, track.Right()-now, track.H+2), c.Theme.Panel.Fade(futureVeil))
	if critical { // over the veil, since it is one line from start to end
		l.drawCritical(c)
	}
	restore()
	if l.From <= time && time <= l.To {
		c.Line(viz.V(now, track.Y-3), viz.V(now, track.Bottom()+1), viz.Solid(c.Theme.Ink, 2))
		c.Convex(c.Theme.Ink, viz.V(now-5, track.Y-4), viz.V(now+5, track.Y-4), viz.V(now, track.Y+2))
	}
}

// laneColor is a processor's own colour, or one neutral colour for rows that hold several.
func (v LaneView) laneColor(theme *viz.Theme, proc int) viz.Color {
	if v.group() > 1 {
		return theme.Muted
	}
	return Color(theme, proc)
}

func (l *Lanes) drawBars(c *viz.Canvas, dimmed bool) {
	gap := min(1.5, l.Row(0).H/8)
	for proc := 0; proc < l.Schedule.Procs; proc += l.group() {
		c.Fill(l.Row(proc).Inset(0, gap), c.Theme.Tint(c.Theme.Faint, 0.1))
	}
	var lane viz.Rect
	var inks [shades + 1]viz.Color
	for i, b := range l.bars {
		if i == 0 || b.row != l.bars[i-1].row {
			lane, inks = l.Row(b.row).Inset(0, gap), laneInks(c.Theme, l.laneColor(c.Theme, b.row), dimmed)
		}
		box, scale := lane, lane.W/float64(l.To-l.From)
		box.X = math.Round(lane.X + float64(b.from-l.From)*scale)
		box.W = math.Round(lane.X+float64(b.to-l.From)*scale) - box.X
		c.Fill(box.CutBottom(box.H*float64(b.busy)/shades), inks[b.shown])
	}
}

// laneInks run from all bookkeeping to all steps.
func laneInks(theme *viz.Theme, col viz.Color, dimmed bool) (inks [shades + 1]viz.Color) {
	for shown := range inks {
		strength := viz.Lerp(bookkeeping, 1, float64(shown)/shades)
		if dimmed {
			strength /= 2
		}
		inks[shown] = theme.Tint(col, strength)
	}
	return inks
}

// drawSteal joins the victim's lane to the thief's, with a dot where the thief begins.
func (v LaneView) drawSteal(c *viz.Canvas, steal cost.Task, pen viz.Pen) {
	x := v.X(float64(steal.Started))
	to := viz.V(x, v.Row(steal.Runner).Centre().Y)
	c.Line(viz.V(x, v.Row(steal.Owner).Centre().Y), to, pen)
	c.Disc(to, min(2, v.Row(0).H/4), c.Theme.Ink)
}

func (v LaneView) drawCritical(c *viz.Canvas) {
	path := v.Schedule.Critical
	first := sort.Search(len(path), func(i int) bool { return path[i].End >= v.From })
	pen := viz.Solid(c.Theme.Ink, viz.Clamp(v.Row(0).H/4, 1.5, 2.5))
	var last viz.Vec
	for i := max(0, first-1); i < len(path); i++ {
		y := v.Row(path[i].Proc).Centre().Y
		from, to := viz.V(v.X(float64(path[i].Start)), y), viz.V(v.X(float64(path[i].End)), y)
		if i > max(0, first-1) {
			c.Line(last, from, pen)
		}
		c.Line(from, to, pen)
		if path[i].Start > v.To {
			break
		}
		last = to
	}
}

func (v LaneView) drawNames(c *viz.Canvas, m *machine.Moment) {
	font := viz.SmallBold
	font.Size = viz.Clamp(v.Row(0).H, 11, font.Size)
	every := v.group() * int(math.Ceil(font.Size/v.Row(0).H-0.01))
	for proc := 0; proc < v.Schedule.Procs; proc += every {
		row, col := v.Row(proc), v.laneColor(c.Theme, proc)
		if !m.Processors[proc].Busy {
			col = c.Theme.Muted
		}
		fitting(c, viz.R(v.Area.X, row.Y, laneNames-4, row.H), viz.Right, font, col, Name(proc), Name(proc)[1:])
	}
}

// drawPasses names the stretches of the run above the lanes.
func (v LaneView) drawPasses(c *viz.Canvas) {
	s, track := v.Schedule, v.Track()
	label := func(from, to int64, names ...string) {
		left, right := max(track.X, v.X(float64(from))), min(track.Right(), v.X(float64(to)))
		if right <= left {
			return
		}
		if from >= v.From {
			c.Fill(viz.R(left, v.Area.Y+2, 1, laneHeading-2), c.Theme.Border)
		}
		fitting(c, viz.R(left+7, v.Area.Y, right-left-10, laneHeading-4), viz.Left, viz.Small, c.Theme.Muted, names...)
	}
	if s.Sorts() {
		label(0, s.TimeOf(1), "sorting the input", "sort")
	}
	for _, id := range s.Trace.Node(0).Children {
		pass := s.Trace.Node(id)
		label(s.TimeOf(pass.Open), s.TimeOf(pass.Close), passNames(s.Trace, pass.Turn)...)
	}
}

// passNames are a pass's name and a shorter form of it.
func passNames(t *trace.Trace, turn trace.Turn) []string {
	switch {
	case t.Algorithm.MergesLists():
		return []string{"quarter " + viz.Count(int(turn)+1), viz.Count(int(turn) + 1)}
	case !inPlace(t):
		return []string{"whole hull", "hull"}
	case turn == trace.Lower:
		return []string{"lower chain", "lower"}
	}
	return []string{"upper chain", "upper"}
}

// LanesKeyWidth is the room that [LanesKey] needs.
const LanesKeyWidth = 190

// LanesKey explains the marks of the lanes, in two rows.
func LanesKey(c *viz.Canvas, r viz.Rect, s *machine.Schedule, critical bool) {
	const firstColumn = 0.38
	col, r := Color(c.Theme, 0), middle(r, 2*viz.Small.Line())
	entry := func(r viz.Rect, name string, fill viz.Color) viz.Rect {
		mark := middle(r.CutLeft(keyMark), keyHeight-4)
		c.Fill(mark, fill)
		r.CutLeft(cardGap)
		c.Text(r, viz.Left, name, viz.Small, c.Theme.Muted)
		return mark
	}
	top, empty := r.CutTop(r.H/2), c.Theme.Tint(c.Theme.Faint, 0.1)
	entry(top.CutLeft(top.W*firstColumn), "steps", col)
	entry(top, "bookkeeping", c.Theme.Tint(col, bookkeeping))
	entry(r.CutLeft(r.W*firstColumn), "idle", empty)
	if critical {
		c.Fill(middle(entry(r, "span "+viz.Count(s.Span), empty), 4), c.Theme.Ink)
	} else if s.Procs > 1 {
		c.Disc(entry(r, "a steal", empty).Centre(), 2, c.Theme.Ink)
	}
}
