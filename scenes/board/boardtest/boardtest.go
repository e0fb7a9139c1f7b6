// Package boardtest drives a scene with no window, for tests.
package boardtest

import (
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
	"github.com/hullscope/hullscope/viz/viztest"
)

// Sizes are the areas that the app gives a scene: the usual, the least, a lesson's and the greatest.
var Sizes = []viz.Vec{{X: 1264, Y: 668}, {X: 950, Y: 490}, {X: 1264, Y: 548}, {X: 1820, Y: 980}}

// Driver plays the user.
type Driver struct {
	ui.Context
	T     *testing.T
	Size  viz.Vec
	Scene func(*ui.Context, viz.Rect)
}

// Frame runs one frame, and reports whether the scene asked for another.
func (d *Driver) Frame(in ui.Input) bool {
	d.Begin(in, d.Size, viz.Light)
	d.Scene(&d.Context, viz.Rect{W: d.Size.X, H: d.Size.Y})
	return d.End()
}

// Settle runs frames until the scene is idle.
func (d *Driver) Settle() {
	d.T.Helper()
	for deadline := time.Now().Add(2 * time.Minute); d.Frame(ui.Input{}); time.Sleep(50 * time.Microsecond) {
		if time.Now().After(deadline) {
			d.T.Fatalf("the scene never went idle:\n%s", d.Words())
		}
	}
}

// Control finds where a control was last drawn.
func (d *Driver) Control(id ui.ID) viz.Rect {
	d.T.Helper()
	for _, c := range d.Controls {
		if c.ID == id {
			return c.Rect
		}
	}
	d.T.Fatalf("there is no control %q among %v", id, d.Controls)
	return viz.Rect{}
}

// Keys gives a control the keyboard, and presses each key in a frame of its own.
func (d *Driver) Keys(id ui.ID, keys ...ui.Key) {
	d.T.Helper()
	d.Control(id)
	d.Focus(id)
	for _, k := range keys {
		d.Frame(ui.Input{Strokes: []ui.Stroke{ui.Press(k)}})
	}
	d.Focus("")
	d.Frame(ui.Input{})
}

// Press presses a button by the keyboard.
func (d *Driver) Press(id ui.ID) {
	d.T.Helper()
	d.Keys(id, ui.KeyEnter)
}

// Click presses and releases the mouse at a point.
func (d *Driver) Click(at viz.Vec) {
	d.Frame(ui.Input{Mouse: at, Down: true, Pressed: true})
	d.Frame(ui.Input{Mouse: at})
}

func (d *Driver) labels() (labels []viz.Shape) {
	for _, s := range d.Shapes {
		if s.Form == viz.Label {
			labels = append(labels, s)
		}
	}
	return labels
}

// Words is all the text of the last frame, on one line.
func (d *Driver) Words() string {
	var words []string
	for _, s := range d.labels() {
		words = append(words, strings.Fields(s.Text)...)
	}
	return strings.Join(words, " ")
}

// Says fails the test unless the last frame has some text.
func (d *Driver) Says(text string) {
	d.T.Helper()
	if !strings.Contains(d.Words(), text) {
		d.T.Errorf("%q is not on screen:\n%s", text, d.Words())
	}
}

// Legible fails the test if the idle scene has text that is cut, overlaps, lacks a glyph or is no number.
func (d *Driver) Legible(where string) {
	d.T.Helper()
	d.Settle()
	for _, flaw := range viztest.Flaws(d.Shapes, nil) {
		d.T.Errorf("%s at %v: %s", where, d.Size, flaw)
	}
	for _, s := range d.labels() {
		if strings.Contains(s.Text, "…") || strings.Contains(s.Text, "NaN") || strings.Contains(s.Text, "Inf") {
			d.T.Errorf("%s at %v: %q is cut short or is no number", where, d.Size, s.Text)
		}
	}
}
