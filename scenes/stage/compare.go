package stage

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hullscope/hullscope/internal/judge/diff"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// leastWithMemory is the height from which each of two runs has its memory too.
const leastWithMemory = 320

const partingHeight = 46

// pair is the panes of two runs on the same points. The first is the view's own.
type pair [2]*pane

func newPair(p *pane) pair {
	other := newPane(p.Frame, p.Replay.Other())
	other.leader = p
	both := pair{p, other}
	if d := p.Replay.Difference; p.Replay.AtDifference() {
		both[0].light(d.A)
		both[1].light(d.B)
	}
	return both
}

func (p *pane) light(side diff.Side) {
	if side.Turn != p.Paint.Turn() {
		return
	}
	light := replay.Spotlight{Points: slices.Clone(first(side.Points)), Slots: first(side.Slots), Broken: true, Name: "where they differ"}
	for _, slot := range light.Slots {
		// The plane has no dividers, only the points that they land on.
		if d, ok := p.Paint.State.Divider(side.Turn, slot); ok && len(side.Points) == 0 {
			light.Points = append(light.Points, d.Landing)
		}
	}
	p.Paint.Spotlight = light
}

// runName tells a run from the other of its pair.
func runName(p *pane) string {
	switch r := p.Replay; {
	case r.Opened() && p.leader != nil:
		return p.Session.Describe(view.Input{Doc: r.View.Against.Doc}).Name
	case r.Opened():
		return p.Session.Describe(r.View.Input).Name
	case r.View.Setup.Fault != "":
		return "Fault: " + string(r.View.Setup.Fault)
	}
	return p.Run.Title()
}

// halves gives each run its half of an area, and controls of its own.
func (both pair) halves(area viz.Rect, draw func(side int, p *pane, half viz.Rect)) {
	for side, p := range both {
		p.scoped([]view.Panel{"first", "second"}[side], func(p *pane, half viz.Rect) { draw(side, p, half) }, area.Column(side, len(both), ui.Gap))
	}
}

func (s *Stage) planeOf(side int) *plane { return []*plane{&s.plane, &s.second}[side] }

// sideBySide lays out two runs: in model time if they are on a machine, and otherwise node by node.
func (s *Stage) sideBySide(p *pane, area viz.Rect) {
	both := newPair(p)
	s.footer(p, &area)
	if p.Now != nil {
		s.race(both, area)
		return
	}
	p.scoped("parting", func(_ *pane, r viz.Rect) { parting(both, r) }, area.CutBottom(partingHeight))
	area.CutBottom(ui.Gap)
	s.rivalSide(p, &area)
	both.halves(area, func(side int, p *pane, half viz.Rect) {
		words := p.Panel(half.CutBottom(3*viz.Body.Line() + panelPadding))
		half.CutBottom(ui.Gap)
		text, ink := narration(p)
		p.fitted(words, text, ink)
		if p.View.Panels.Memory && half.H >= leastWithMemory {
			height := min(half.H/2, float64(max(memoryHeight, p.Run.Method.MemoryHeight)))
			if both[0].Paint.NeedsMemory() && !p.Session.Playhead.Playing {
				height = half.H / 2
			}
			rivalMemory(p, half.CutBottom(height))
			half.CutBottom(ui.Gap)
		}
		s.planeOf(side).named(p, side, p.Panel(half), 2*replay.LegendRow)
	})
}

// rivalSide takes the side panel from an area, if it is open. It is about the first run.
func (s *Stage) rivalSide(p *pane, area *viz.Rect) {
	if (p.View.Panels.Side && (p.guided() || !p.View.Presenting)) || p.Paint.Selected.Thing != replay.Nothing {
		p.scoped(view.SidePanel, s.side.draw, area.CutRight(sideWidth))
		area.CutRight(ui.Gap)
	}
}

// bare draws the plane alone, or both planes.
func (s *Stage) bare(p *pane, area viz.Rect) {
	draw := func(side int, p *pane, area viz.Rect) {
		if p.Now != nil {
			defer s.planeOf(side).workers(p, area)
			area.CutBottom(machineview.RailHeight)
		}
		s.planeOf(side).picture(p, area)
	}
	if p.Replay.Rival == nil {
		draw(0, p, area)
	} else {
		newPair(p).halves(area, draw)
	}
}

func rivalMemory(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	heading := inner.CutTop(ui.Line)
	about := p.Paint.Memory(inner)
	if viz.SmallBold.Width(about) <= heading.W {
		heading.CutLeft(p.Text(heading, viz.Left, about, viz.SmallBold, p.Theme.Muted).W + 2*ui.Gap)
	}
	p.Paint.Legend(heading.Inset(0, (heading.H-replay.LegendRow)/2))
	p.pick(inner)
}

// named draws the plane of one of two runs, under its name.
func (pl *plane) named(p *pane, side int, inner viz.Rect, legendHeight float64) {
	heading, legend := inner.CutTop(ui.Row), inner.CutBottom(legendHeight)
	if p.Now != nil {
		defer pl.workers(p, inner)
		inner.CutBottom(machineview.RailHeight)
	}
	pl.camera.aim(p, inner)
	runHeading(p, side, heading, pl.distortion(p))
	p.Paint.Plane(inner, &pl.camera.lens, &pl.cloud)
	p.Paint.Legend(legend)
	pl.steer(p)
}

// runHeading names one of two runs, and says how its picture is distorted and where it has got to.
func runHeading(p *pane, side int, row viz.Rect, distortion string) {
	const markWidth, longestName = 18, 0.55
	if p.Now != nil {
		machineview.RunnerMark(&p.Canvas, row.CutLeft(markWidth).At(0.35, 0.5), side)
	}
	name := viz.Strong.Fit(runName(p), row.W*longestName)
	row.CutLeft(p.Text(row, viz.Left, name, viz.Strong, p.Theme.Ink).W + 2*ui.Gap)
	switch {
	case side == 0 || p.Still:
	case p.View.Presenting:
		remote(p, &row)
	case p.Now == nil && p.toggled(&row, "Follow", "Keep both cameras on the current node, or show all the points (C)", p.View.Camera.Framing == view.Follow):
		p.toggleFollow()
	}
	for _, fact := range []string{distortion, runPlace(p)} {
		if fact != "" && viz.Body.Width(fact) <= row.W {
			row.CutLeft(p.Text(row, viz.Left, fact, viz.Body, p.Theme.Muted).W + 2*ui.Gap)
		}
	}
}

func runPlace(p *pane) string {
	switch {
	case p.Now == nil:
		return "step " + viz.Count(p.Paint.Step) + " of " + viz.Count(p.Run.Len())
	case p.Paint.Step == p.Run.Len():
		return "finished at time " + viz.Count(p.Now.Time)
	case p.Paint.Here() != 0:
		return p.Run.Method.PassName(p.Paint.Turn())
	}
	return ""
}

// parting says where the two runs first differ, and offers the way there.
func parting(both pair, area viz.Rect) {
	p := both[0]
	area = p.Panel(area)
	d, ink := p.Replay.Difference, p.Theme.Ink
	if p.Replay.AtDifference() {
		ink = p.Theme.Bad
	} else if d.Parted && !p.Still {
		b := ui.Button{Label: "First difference", Tip: "Go to the first step at which the two runs part (U)", On: true}
		if p.Button(area.CutRight(b.Width()).Inset(0, (area.H-ui.Row)/2), b) {
			p.Send(session.FirstDifference{})
		}
		area.CutRight(ui.Gap)
	}
	p.fitted(area, partingWords(both), ink)
}

func partingWords(both pair) string {
	p := both[0]
	d := p.Replay.Difference
	step := p.Paint.Step
	partial := len(d.SkippedPasses) > 0 || slices.ContainsFunc(d.Skipped, func(k trace.Kind) bool { return k != "sort" })
	switch {
	case !d.Parted && partial:
		return "The two runs agree in all that both record."
	case !d.Parted:
		return "The two runs agree at every step on these points."
	case step == d.A.Step:
		return "They first part here. " + difference(both, d)
	case step < d.A.Step:
		return fmt.Sprintf("The runs agree so far. They first part at step %s on the left.", viz.Count(d.A.Step))
	}
	text := fmt.Sprintf("They parted at step %s on the left. ", viz.Count(d.A.Step))
	switch other := both[1]; {
	case step == p.Run.Len() && slices.Equal(p.Run.Hull, other.Run.Hull):
		return text + "Even so, both end with the same result."
	case step == p.Run.Len():
		return text + "Their results differ."
	case other.Paint.Step == other.Run.Len():
		return text + "The run on the right has ended."
	}
	return text + "The right shows its nearest match for this step."
}

// difference names what differs. The values are left to each run's sentence, which has the points' names.
func difference(both pair, d diff.Result) string {
	left, right := both[0].Run.Event(d.A.Step).Kind(), both[1].Run.Event(d.B.Step).Kind()
	switch {
	case d.A.Omits:
		return fmt.Sprintf("The left has nothing to match the right's “%s” step.", right)
	case d.B.Omits:
		return fmt.Sprintf("The right has nothing to match the left's “%s” step.", left)
	case left != right:
		return fmt.Sprintf("The left takes a “%s” step, and the right a “%s” step.", left, right)
	case left == "rank" && both[0].Run.Method.Twin == both[1].Run.Algorithm:
		return "That is no error yet: they only choose other pivots. The printed form goes wrong, if at all, where it trims and joins buckets."
	case len(d.Fields) == 0:
		return fmt.Sprintf("Their “%s” steps differ.", left)
	}
	field, _, _ := strings.Cut(d.Fields[0].Name, "[")
	return fmt.Sprintf("Their “%s” steps differ in their %s.", left, strings.NewReplacer("_", " ", ".", "'s ").Replace(field))
}
