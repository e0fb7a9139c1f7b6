package stage

import (
	"strings"

	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// heading says what the picture shows. What keeps it from misleading comes first, and the rest as room allows.
func (pic *picture) heading(p *pane, row viz.Rect) {
	pic.buttons(p, &row)
	say := func(text string, font viz.Font, ink viz.Color) bool {
		if text == "" || font.Width(text) > row.W {
			return false
		}
		row.CutLeft(p.Text(row, viz.Left, text, font, ink).W + 2*ui.Gap)
		return true
	}
	warning, distortion := warning(p), pic.distortion(p)
	changes := viz.Strong.Fit(assumed(p.Replay.View.Setup), row.W/2)
	if viz.Strong.Width(title(p)+changes+warning+distortion)+6*ui.Gap < row.W {
		say(title(p), viz.Strong, p.Theme.Ink)
	}
	say(changes, viz.Strong, p.Theme.Accent)
	say(warning, viz.Strong, p.Theme.Bad)
	say(distortion, viz.Body, p.Theme.Muted)
	if p.Run.Fold > 0 {
		say("up to "+viz.Count(p.Run.Fold)+" points are one step", viz.Body, p.Theme.Accent)
	}
	if p.Shows.Controls {
		pic.timing.draw(p, &row)
	}
	if p.Hover(pic.camera.area) && !p.Shows.Overview && (p.View.Editing || p.Paint.Here() == 0) {
		say(pic.camera.coordinates(p.In.Mouse), viz.Body, p.Theme.Muted)
		return
	}
	for _, fact := range facts(p) {
		if !say(fact, viz.Body, p.Theme.Muted) {
			return
		}
	}
}

func (pic *picture) buttons(p *pane, row *viz.Rect) {
	if p.Shows.Remote {
		remote(p, row)
	}
	if !p.Shows.Controls || p.Narrow {
		return
	}
	edit := ui.Button{Label: "Edit", Tip: "Add, move and delete points (E)", On: p.View.Editing, Quiet: true}
	if p.Shows.Choices && p.Right(row, edit) {
		p.Send(session.ToggleEditing{})
	}
	if p.View.Editing {
		editorButtons(p, row)
		return
	}
	whatIfButton(p, row)
	pic.viewMenu(p, row)
	fileRowsButton(p, row)
	row.CutRight(ui.Gap)
}

// viewMenu holds all the ways to look at the same step. Each entry says what it would change.
func (pic *picture) viewMenu(p *pane, row *viz.Rect) {
	c, camera := &pic.camera, p.View.Camera
	either := func(now bool, undo, do string, action session.Action) offer {
		if now {
			return offer{undo, action}
		}
		return offer{do, action}
	}
	offers := []offer{
		either(camera.Framing == view.Follow, "Stay on all the points (C)", "Follow the step (C)", toggleFollow(p)),
		either(c.stretched, "True proportions (X)", "Stretch to fill (X)", c.toggleStretch(p)),
		either(p.View.Panels.Rows, "Hide the rows", "Show the rows", toggleRows),
	}
	if p.Run.Method.Shears {
		offers = append(offers, either(camera.Flat, "Stop flattening (H)", "Flatten the quarter (H)", toggleFlat(p)))
	}
	if len(p.Run.Partitions) > 0 {
		offers = append(offers, offer{"Go to the next partition (J)", nextPartition(p)})
	}
	other := p.Session.Settings
	other.ReducedMotion = !other.ReducedMotion
	offers = append(offers, either(other.ReducedMotion, "Reduce motion", "Animate the steps", session.Prefer(other)))
	p.menuRight(row, "View", "View", "How the picture is framed. Stretching and flattening both keep convexity", offers)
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

func title(p *pane) string {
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
func (pic *picture) distortion(p *pane) string {
	var ways []string
	if turn := p.Paint.Turn(); turn != 0 {
		ways = append(ways, "turned "+viz.Count(90*int(turn))+"°")
	}
	if pic.camera.now.Shear != 0 {
		ways = append(ways, "sheared")
	}
	if pic.camera.stretched {
		ways = append(ways, "stretched")
	}
	return strings.Join(ways, ", ")
}

func warning(p *pane) string {
	switch {
	case p.Run.Method.Doubtful:
		return "As printed: may be wrong"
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
