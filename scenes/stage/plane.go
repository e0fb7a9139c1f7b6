package stage

import (
	"errors"
	"math"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

var errCancelled = errors.New("tracing was cancelled")

// goBack returns to the points and settings of the replay that is still on show.
func (s *Stage) goBack() {
	s.Doc, s.Setup, s.ready = s.from.doc, s.from.setup, nil
	if s.Doc.Revision == s.from.revision {
		s.wanted, s.failure = s.from, nil
	}
}

// glide is the time in which the camera covers about two thirds of its way.
const glide = 110 * time.Millisecond

type camera struct {
	viz.Camera
	// following frames the node in focus. Otherwise the camera heads for goal.
	following bool
	goal      replay.Shot
	// flat shears Algorithm 2's quarters level while following.
	flat bool
	// cut skips the glide once.
	cut  bool
	lens viz.Lens
	area viz.Rect
}

func (c *camera) reset() { c.following, c.cut = true, true }

// hold puts the view in the user's hands.
func (c *camera) hold(view viz.Rect) {
	c.following, c.goal, c.View = false, replay.Shot{View: view, Shear: c.Shear}, view
}

func (s *Stage) fit() {
	s.world = viz.NewWorld(s.run.Points)
	s.camera.following, s.camera.goal = false, replay.Shot{View: viz.Home}
}

func (s *Stage) toggleFollow() {
	if s.camera.following || s.editor.on {
		s.fit()
	} else {
		s.camera.following = true
	}
}

func (s *Stage) toggleFlat() {
	s.camera.flat, s.camera.following = s.camera.Shear == 0, !s.editor.on
}

func (s *Stage) zoom(factor float64) {
	s.camera.following, s.camera.goal = false, replay.Shot{View: s.camera.lens.Zoomed(s.camera.area.Centre(), factor), Shear: s.camera.Shear}
}

func (s *Stage) cameraKeys(u *ui.Context) {
	switch {
	case u.Key('f'):
		s.fit()
	case u.Key('c'):
		s.toggleFollow()
	case u.Key('x'):
		s.camera.Stretch = !s.camera.Stretch
	case u.Key('h'):
		s.toggleFlat()
	case u.Key('i'):
		s.zoom(1.5)
	case u.Key('o'):
		s.zoom(1 / 1.5)
	}
	for key, by := range map[ui.Key]viz.Vec{'a': {X: 1}, 'd': {X: -1}, 'w': {Y: 1}, 's': {Y: -1}} {
		if u.Key(key) {
			s.camera.hold(s.camera.lens.Panned(by.Mul(40)))
		}
	}
}

// aim moves the camera towards what it should show, and sets its lens for area.
func (s *Stage) aim(u *ui.Context, area viz.Rect) {
	c := &s.camera
	shot := c.goal
	if c.following {
		shot = s.view.Focus(s.world, c.flat && s.run.Algorithm.MergesLists())
		if s.quiz.question != nil {
			if near, ok := s.view.Closeup(s.world); ok {
				shot = near
			}
		}
	}
	goal := viz.Camera{View: shot.View, Shear: shot.Shear, Turn: float64(s.view.Turn()), Stretch: c.Stretch}
	part := 1 - math.Exp(-min(u.In.Elapsed, longestFrame).Seconds()/glide.Seconds())
	if c.cut {
		part, c.cut = 1, false
	}
	if !c.Approach(goal, part) {
		u.Again()
	}
	c.area, c.lens = area, c.Lens(s.world, area.Inset(min(44, area.W/10), min(34, area.H/9)))
}

func (s *Stage) plane(u *ui.Context, area viz.Rect, l Layout) {
	heading, foot := area.CutTop(ui.Row), area.CutBottom(22)
	if l.Present {
		s.remote(u, &heading)
	} else if !l.still {
		s.planeButtons(u, &heading, !l.NoEdit)
	}
	s.planeFoot(u, foot)
	if !l.Present && !l.still && l.Aside == nil {
		s.noPartition(u, &area)
	}
	area.CutTop(3)
	s.aim(u, area)
	s.planeTitle(u, heading, l.Title)
	s.snapGrid(u)
	s.view.Plane(area, &s.camera.lens)
	if !s.Ready() && !l.still {
		s.waiting(u, area)
	}

	g := u.Area("plane", area)
	if g.Hover && u.In.Wheel != 0 {
		s.camera.hold(s.camera.lens.Zoomed(u.In.Mouse, math.Pow(1.2, viz.Clamp(u.In.Wheel, -5, 5))))
	}
	switch {
	case s.editor.on && s.edit(u, g):
	case g.Dragged && g.Move != (viz.Vec{}):
		s.camera.hold(s.camera.lens.Panned(g.Move))
	case g.Clicked:
		s.choose(s.view.Pick(u.In.Mouse))
	}
}

func (s *Stage) planeButtons(u *ui.Context, row *viz.Rect, editable bool) {
	if editable && u.Right(row, ui.Button{Label: "Edit", Tip: "Add, move and delete points (E)", On: s.editor.on, Quiet: true}) {
		s.toggleEdit()
	}
	if u.Right(row, ui.Button{Label: "Fit", Tip: "Show all the points (F)", Quiet: true}) {
		s.fit()
	}
	if s.editor.on {
		s.editorButtons(u, row)
		return
	}
	if toggled(u, row, "Stretch", "Scale the axes separately to fill the panel, which keeps convexity (X)", s.camera.Stretch) {
		s.camera.Stretch = !s.camera.Stretch
	}
	if toggled(u, row, "Follow", "Keep the camera on the current node (C)", s.camera.following) {
		s.toggleFollow()
	}
	if s.run.Algorithm.MergesLists() && toggled(u, row, "Flatten", "Shear the quarter's diagonal level, to see small differences. This keeps convexity and the order in x (H)", s.camera.Shear != 0) {
		s.toggleFlat()
	}
	if len(s.run.Partitions) > 0 && row.W > 300 && u.Right(row, ui.Button{Label: "Next partition", Tip: "Jump to the next merge that uses buckets (J)"}) {
		s.nextPartition()
	}
}

// toggled is a quiet button that is underlined while on, since several may be on at once.
func toggled(u *ui.Context, row *viz.Rect, label, tip string, on bool) bool {
	b := ui.Button{Label: label, Tip: tip, Quiet: true}
	r := row.CutRight(b.Width())
	pressed := u.Button(r, b)
	if on {
		u.Round(r.Inset(9, 0).Meet(viz.R(r.X, r.Bottom()-4, r.W, 3)), 1.5, u.Theme.Accent)
	}
	return pressed
}

func (s *Stage) planeTitle(u *ui.Context, row viz.Rect, lead string) {
	title := "The points"
	switch n := s.run.Node(s.view.Here()); {
	case n.Depth > 0:
		title = "The " + s.run.PassName(n.Turn)
		if turned := title + ", turned " + viz.Count(90*int(n.Turn)) + "°"; n.Turn != 0 && viz.Strong.Width(turned) < row.W {
			title = turned
		}
	case s.view.Step == s.run.Len():
		title = "The hull"
	}
	if sheared := title + ", sheared"; s.camera.Shear != 0 && viz.Strong.Width(sheared) < row.W {
		title = sheared
	}
	if lead != "" {
		row.CutLeft(u.Text(row, viz.Left, lead, viz.Strong, u.Theme.Accent).W + 16)
	}
	u.Text(row, viz.Left, title, viz.Strong, u.Theme.Ink)
}

// coordinates gives a place on screen to as many digits as tell its pixel from the next.
func (s *Stage) coordinates(at viz.Vec) string {
	p, next := s.camera.lens.Point(at), s.camera.lens.Point(at.Add(viz.V(1, 1)))
	write := func(v, beside float64) string {
		digits := 3.0
		if needed := math.Ceil(math.Log10(math.Abs(v / (beside - v)))); needed > digits {
			digits = min(needed+1, 15)
		}
		if whole := math.Floor(math.Log10(math.Abs(v))) + 1; whole > digits && whole <= 10 {
			digits = whole // 5400000 reads better than 5.4e+06
		}
		return strconv.FormatFloat(v, 'g', int(digits), 64)
	}
	return "x " + write(p.X, next.X) + "   y " + write(p.Y, next.Y)
}

func (s *Stage) planeFoot(u *ui.Context, row viz.Rect) {
	var warning string
	ink := u.Theme.Bad
	switch {
	case s.run.Algorithm == trace.MultiwayPrinted:
		warning = "As printed: may be wrong"
	case s.from.setup.Fault != "":
		warning = "Fault: " + string(s.from.setup.Fault)
	case len(s.violations()) > 0:
		warning = "A rule breaks (V)"
	case s.run.Fold > 0:
		warning, ink = "Up to "+viz.Count(s.run.Fold)+" points are one step", u.Theme.Accent
	}
	font := viz.Strong
	if alarm := warning != "" && ink == u.Theme.Bad; u.Hover(s.camera.area) && !alarm {
		warning, ink, font = s.coordinates(u.In.Mouse), u.Theme.Muted, viz.Body
	}
	row.CutRight(u.Text(row, viz.Right, warning, font, ink).W + 12)
	facts := viz.Counted(len(s.run.Points), "point")
	for _, more := range []string{"hull " + viz.Count(len(s.hull)), "area " + viz.Number(s.area, 4), "perimeter " + viz.Number(s.perimeter, 4)} {
		if longer := facts + "  ·  " + more; viz.Body.Width(longer) < row.W {
			facts = longer
		}
	}
	u.Text(row, viz.Left, facts, viz.Body, u.Theme.Muted)
}
