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

// leastWithRows is the height from which each of two runs has its rows too.
const leastWithRows = 320

const partingHeight = 46

// pair is the panes of two runs on the same points. The first is the view's own.
type pair [2]*pane

func newPair(p *pane) pair {
	other := newPane(p.Frame, p.Replay.Other())
	other.leader = p
	both := pair{p, other}
	if d := p.Replay.Difference; p.Replay.AtDifference() {
		both[0].lightDifference(d.A)
		both[1].lightDifference(d.B)
	}
	return both
}

func (p *pane) lightDifference(side diff.Side) {
	if side.Turn != p.Paint.Turn() {
		return
	}
	light := replay.Spotlight{Points: slices.Clone(side.Points[:min(len(side.Points), replay.MostLit)]), Slots: side.Slots, Broken: true, Name: "where they differ"}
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
	case assumed(r.View.Setup) != "":
		return assumed(r.View.Setup)
	}
	return p.Run.Title()
}

// halves gives each run its half of an area, and controls of its own.
func (both pair) halves(area viz.Rect, draw func(side int, p *pane, half viz.Rect)) {
	for side, p := range both {
		p.scoped([]ui.ID{"first", "second"}[side], func(p *pane, half viz.Rect) { draw(side, p, half) }, area.Column(side, len(both), ui.Gap))
	}
}

// sideBySide lays out two runs: in model time if they are on a machine, and otherwise node by node.
func (s *Stage) sideBySide(p *pane, area viz.Rect) {
	both := newPair(p)
	defer both[1].light()
	defer s.footer(p, &area)()
	if p.Now != nil {
		s.race(both, area)
		return
	}
	verdict := area.CutBottom(partingHeight)
	area.CutBottom(ui.Gap)
	side := takeSide(p, &area)
	both.halves(area, func(k int, p *pane, half viz.Rect) {
		words := half.CutBottom(3*viz.Body.Line() + panelPadding)
		half.CutBottom(ui.Gap)
		p.Rows = p.Rows && half.H >= leastWithRows
		s.pictures[k].named(p, k, p.Panel(half))
		text, ink := narration(p)
		p.fitted(p.Panel(words), text, ink)
	})
	p.scoped("parting", func(_ *pane, r viz.Rect) { parting(both, r) }, verdict)
	p.scoped(sideScope, s.side.draw, side)
}

// bare draws the plane alone, or both planes.
func (s *Stage) bare(p *pane, area viz.Rect) {
	if p.Replay.Rival == nil {
		s.pictures[0].alone(p, area)
		return
	}
	newPair(p).halves(area, func(k int, p *pane, half viz.Rect) { s.pictures[k].alone(p, half) })
}

// named draws the picture of one of two runs, under its name.
func (pic *picture) named(p *pane, side int, area viz.Rect) {
	heading := headingRow(p, side, &area)
	pic.withLegend(p, area)
	if side == 1 && p.Shows.Controls && p.Now == nil {
		pic.viewMenu(p, &heading)
	}
	runHeading(p, side, heading, pic.distortion(p))
}

// headingRow takes the top of a run's pane. The second has the button that ends the comparison.
func headingRow(p *pane, side int, area *viz.Rect) viz.Rect {
	row := area.CutTop(ui.Row)
	if side == 1 && p.Shows.Choices && p.Right(&row, ui.Button{ID: "end comparison", Icon: viz.IconCross, Tip: "Close this run", Quiet: true}) {
		p.Send(session.Compare{})
	}
	return row
}

// runHeading names one of two runs, and says how its picture is distorted and where it has got to.
func runHeading(p *pane, side int, row viz.Rect, distortion string) {
	const markWidth, longestName = 18, 0.55
	if p.Now != nil {
		machineview.RunnerMark(&p.Canvas, row.CutLeft(markWidth).At(0.35, 0.5), side)
	}
	name := viz.Strong.Fit(runName(p), row.W*longestName)
	row.CutLeft(p.Text(row, viz.Left, name, viz.Strong, p.Theme.Ink).W + 2*ui.Gap)
	if side == 1 && p.Shows.Remote {
		remote(p, &row)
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
	} else if d.Parted && p.Shows.Live {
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
