package stage

import (
	"slices"
	"strings"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/machineview"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	// From these widths the legend takes one row, and the heading has all the camera's buttons.
	oneRowLegend = 1000
	allButtons   = 600
)

// plane is the panel of the points.
type plane struct {
	camera camera
	cloud  viz.Cloud
	editor editor
}

func (pl *plane) draw(p *pane, area viz.Rect) {
	inner := p.Panel(area)
	heading, legend := inner.CutTop(ui.Row), inner.CutBottom(replay.LegendRow)
	if inner.W < oneRowLegend {
		legend = legend.Union(inner.CutBottom(replay.LegendRow))
	}
	noPartition(p, &inner)
	if p.Now != nil {
		defer pl.workers(p, inner)
		inner.CutBottom(machineview.RailHeight)
	}
	axes := axesOf(p, &inner)
	pl.camera.aim(p, inner)
	pl.buttons(p, &heading)
	pl.editor.grid(p, &pl.camera)
	axes(&pl.camera)
	p.Paint.Plane(inner, &pl.camera.lens, &pl.cloud)
	p.Paint.Legend(legend)
	pl.heading(p, heading)
	pl.steer(p)
}

// picture is the plane with no words around it.
func (pl *plane) picture(p *pane, area viz.Rect) {
	pl.camera.aim(p, area)
	p.Paint.Plane(area, &pl.camera.lens, &pl.cloud)
	p.Paint.Keys = nil
	if pl.camera.stretched {
		p.Text(area.Inset(ui.Gap, 0).Meet(viz.R(area.X, area.Bottom()-ui.Line, area.W, ui.Line)), viz.Right, "axes stretched", viz.Small, p.Theme.Muted)
	}
}

func (pl *plane) steer(p *pane) {
	c := &pl.camera
	g := p.Area("picture", c.area)
	if g.Hover && p.In.Wheel != 0 {
		c.wheel(p)
	}
	switch {
	case p.View.Editing && pl.editor.edit(p, c, g):
	case g.Dragged && g.Move != (viz.Vec{}):
		c.hold(p, c.lens.Panned(g.Move))
	case g.Clicked:
		p.choose(p.Paint.Pick(p.In.Mouse))
	}
}

func (pl *plane) keys(p *pane) {
	pl.camera.keys(p)
	if !p.guided() {
		editorKeys(p)
	}
}

func (pl *plane) buttons(p *pane, row *viz.Rect) {
	switch {
	case p.Still || p.View.Welcome:
		return
	case p.View.Presenting:
		remote(p, row)
		return
	}
	roomy := row.W >= allButtons
	p.corner(row, view.PlanePanel)
	if !p.guided() && p.Right(row, ui.Button{Label: "Edit", Tip: "Add, move and delete points (E)", On: p.View.Editing, Quiet: true}) {
		p.Send(session.ToggleEditing{})
	}
	if p.View.Editing {
		editorButtons(p, row)
		return
	}
	rowsButton(p, row)
	if p.toggled(row, "Follow", "Keep the camera on the current node, or show all the points (C)", p.View.Camera.Framing == view.Follow) {
		p.toggleFollow()
	}
	if !roomy {
		return
	}
	if p.toggled(row, "Stretch", "Scale the axes separately to fill the panel, which keeps convexity (X)", pl.camera.stretched) {
		pl.camera.toggleStretch(p)
	}
	if p.Run.Method.Shears && p.toggled(row, "Flatten", "Shear the quarter's diagonal level, to see small differences. This keeps convexity and the order in x (H)", p.View.Camera.Flat) {
		p.toggleFlat()
	}
	if len(p.Run.Partitions) > 0 && row.W > allButtons && p.Right(row, ui.Button{Label: "Next partition", Tip: "Jump to the next merge that uses buckets (J)", Quiet: true}) {
		p.nextPartition()
	}
}

// toggled is a quiet button that is underlined while on, since several may be on at once.
func (p *pane) toggled(row *viz.Rect, label, tip string, on bool) bool {
	const thickness = 3
	b := ui.Button{Label: label, Tip: tip, Quiet: true}
	r := row.CutRight(b.Width())
	pressed := p.Button(r, b)
	if on {
		p.Round(r.Inset(ui.Gap, 0).Meet(viz.R(r.X, r.Bottom()-ui.Tight, r.W, thickness)), thickness/2.0, p.Theme.Accent)
	}
	return pressed
}

// heading says what the plane shows. What keeps the picture from misleading comes first, and the rest as room allows.
func (pl *plane) heading(p *pane, row viz.Rect) {
	say := func(text string, font viz.Font, ink viz.Color) bool {
		if text == "" || font.Width(text) > row.W {
			return false
		}
		row.CutLeft(p.Text(row, viz.Left, text, font, ink).W + 2*ui.Gap)
		return true
	}
	warning, distortion := warning(p), pl.distortion(p)
	if viz.Strong.Width(planeTitle(p)+warning+distortion)+4*ui.Gap < row.W {
		say(planeTitle(p), viz.Strong, p.Theme.Ink)
	}
	say(warning, viz.Strong, p.Theme.Bad)
	say(distortion, viz.Body, p.Theme.Muted)
	if p.Run.Fold > 0 {
		say("up to "+viz.Count(p.Run.Fold)+" points are one step", viz.Body, p.Theme.Accent)
	}
	if p.Hover(pl.camera.area) && !p.View.Welcome {
		say(pl.camera.coordinates(p.In.Mouse), viz.Body, p.Theme.Muted)
		return
	}
	for _, fact := range facts(p) {
		if !say(fact, viz.Body, p.Theme.Muted) {
			return
		}
	}
}

func planeTitle(p *pane) string {
	switch m := p.Paint; {
	case m.Here() != 0:
		return "The " + m.Method.PassName(m.Turn())
	case m.Step == m.Len() && len(m.Hull) > 0 && !m.Wrong:
		return "The hull"
	case m.Step == m.Len() && len(m.Hull) > 0:
		return "The result"
	}
	return "The points"
}

// distortion says how the picture differs from the points as they were given.
func (pl *plane) distortion(p *pane) string {
	var ways []string
	if turn := p.Paint.Turn(); turn != 0 {
		ways = append(ways, "turned "+viz.Count(90*int(turn))+"°")
	}
	if pl.camera.now.Shear != 0 {
		ways = append(ways, "sheared")
	}
	if pl.camera.stretched {
		ways = append(ways, "stretched")
	}
	return strings.Join(ways, ", ")
}

func warning(p *pane) string {
	switch {
	case p.Run.Method.Doubtful:
		return "As printed: may be wrong"
	case p.Replay.View.Setup.Fault != "":
		return "Fault: " + string(p.Replay.View.Setup.Fault)
	case len(p.Replay.Violations()) > 0:
		return "A rule breaks (V)"
	}
	return ""
}

// facts give the result's measures only once the replay has it.
func facts(p *pane) []string {
	const digits = 4
	switch r := p.Run; {
	case p.Paint.Here() != 0:
		return nil
	case p.Paint.Step < r.Len() || len(r.Hull) == 0:
		return []string{viz.Counted(len(r.Points), "point")}
	default:
		return []string{
			viz.Count(len(r.Hull)) + " of " + viz.Counted(len(r.Points), "point"),
			"area " + viz.Number(r.Area, digits), "perimeter " + viz.Number(r.Perimeter, digits),
		}
	}
}

func (p *pane) nextPartition() {
	if all := p.Run.Partitions; len(all) > 0 {
		k, _ := slices.BinarySearch(all, p.Paint.Step+2)
		p.Send(session.Go(all[k%len(all)] - trace.Step(1)))
	} else if p.Run.Method.HasStrides {
		p.Send(session.Tell(whyNoBuckets(p.Run) + " End offers an input that has them."))
	}
}
