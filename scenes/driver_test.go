package scenes

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom/sample"
	"github.com/hullscope/hullscope/scenes/board/boardtest"
	"github.com/hullscope/hullscope/scenes/points"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// driver plays the user of an app that has no window.
type driver struct {
	*App
	t      testing.TB
	pixels image.Point
	mouse  viz.Vec
	shapes []viz.Shape
	// patient waits for the Race scene's timings too, which take seconds.
	patient bool
}

func drive(t testing.TB) *driver {
	t.Helper()
	app, err := New("")
	if err != nil {
		t.Fatal(err)
	}
	app.presorted.Timed, app.multiway.Timed = false, false
	t.Cleanup(app.Rest)
	d := &driver{App: app, t: t, pixels: image.Pt(1280, 720), mouse: viz.V(-1, -1)}
	d.settle()
	return d
}

func (d *driver) size() viz.Vec {
	return viz.V(float64(d.pixels.X), float64(d.pixels.Y)).Mul(1 / d.Scale(d.pixels))
}

func (d *driver) frame(in ui.Input) (again bool) {
	in.Mouse, in.Elapsed = d.mouse, 100*time.Millisecond
	d.shapes, again = d.Frame(in, d.size())
	return again
}

// settle runs frames until nothing moves and no work is left.
func (d *driver) settle() {
	d.t.Helper()
	for start, frames := time.Now(), 0; d.frame(ui.Input{}); frames++ {
		if frames > 20 && d.scene == sceneRace && !d.patient {
			return
		}
		if frames > 20 {
			time.Sleep(time.Millisecond)
		}
		if time.Since(start) > 2*time.Minute {
			d.t.Fatalf("the app never comes to rest; it shows %q", d.text())
		}
	}
}

func (d *driver) press(strokes ...ui.Stroke) {
	d.t.Helper()
	for _, s := range strokes {
		d.frame(ui.Input{Strokes: []ui.Stroke{s}})
		d.settle()
	}
}

func (d *driver) keys(keys ...ui.Key) {
	d.t.Helper()
	for _, k := range keys {
		d.press(ui.Press(k))
	}
}

// enter replaces the text of the focused field, and presses Enter.
func (d *driver) enter(text string) {
	d.t.Helper()
	var strokes []ui.Stroke
	for _, r := range text {
		strokes = append(strokes, ui.Press(ui.Key(r)))
	}
	d.frame(ui.Input{Strokes: strokes})
	d.keys(ui.KeyEnter)
}

func (d *driver) clickAt(at viz.Vec) {
	d.t.Helper()
	d.mouse = at
	d.frame(ui.Input{Pressed: true, Down: true})
	d.frame(ui.Input{})
	d.mouse = viz.V(-1, -1)
	d.settle()
}

func (d *driver) click(id ui.ID) {
	d.t.Helper()
	i := slices.IndexFunc(d.u.Controls, func(c ui.Control) bool { return c.ID == id })
	if i < 0 {
		d.t.Fatalf("no control is called %q among %v", id, d.u.Controls)
	}
	d.clickAt(d.u.Controls[i].Rect.Centre())
}

// pick chooses from a menu by keyboard.
func (d *driver) pick(id ui.ID, downs int) {
	d.t.Helper()
	d.click(id)
	d.keys(slices.Repeat([]ui.Key{ui.KeyDown}, downs)...)
	d.keys(ui.KeyEnter)
}

func (d *driver) generate(dist sample.Distribution, n int) {
	d.t.Helper()
	d.Use(points.Recipe{Distribution: dist, N: n, Seed: 1}.Generate, nil)
	d.settle()
}

func (d *driver) text() string {
	var words []string
	for _, s := range d.shapes {
		if s.Form == viz.Label {
			words = append(words, s.Text)
		}
	}
	return strings.Join(words, " ")
}

func (d *driver) wantText(want string) {
	d.t.Helper()
	if !strings.Contains(d.text(), want) {
		d.t.Fatalf("the screen does not say %q:\n%s", want, d.text())
	}
}

func (d *driver) wantTidy(where string) {
	d.t.Helper()
	for _, flaw := range boardtest.Flaws(d.shapes, d.u.Overlays) {
		d.t.Errorf("%s at %v: %s", where, d.pixels, flaw)
	}
}
