// Package apptest plays the user of an app that has no window.
package apptest

import (
	"fmt"
	"image"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
	"github.com/hullscope/hullscope/viz/viztest"
)

// Screens are the sizes that every layout is tried at.
var Screens = []image.Point{{1280, 720}, {1920, 1080}}

// NarrowScreens are a phone's and a tablet's.
var NarrowScreens = []image.Point{{390, 844}, {820, 1180}}

// Away is a place for the mouse that is over nothing.
var Away = viz.V(-1, -1)

// Driver is an app, and the picture of its last frame.
type Driver struct {
	*session.Session
	App    *scenes.App
	Pixels image.Point
	Mouse  viz.Vec
	Shapes []viz.Shape
	// Impatient leaves background work running, for scenes that measure for seconds.
	Impatient bool

	t testing.TB
}

// Start opens the app on the view that a link spells, or with none on the first screen.
func Start(t testing.TB, link string) *Driver {
	t.Helper()
	s := session.New(host.Desktop{})
	t.Cleanup(s.Jobs.Stop)
	d := &Driver{Session: s, App: scenes.New(s), Pixels: Screens[0], Mouse: Away, t: t}
	if link != "" {
		d.Follow(link)
	}
	d.Settle()
	return d
}

// Follow shows the view that a link spells.
func (d *Driver) Follow(link string) {
	d.t.Helper()
	v, err := view.Parse(link)
	if err != nil {
		d.t.Fatal(err)
	}
	d.Do(session.Show(v))
}

// Size is the window's, in layout pixels.
func (d *Driver) Size() viz.Vec {
	return viz.V(float64(d.Pixels.X), float64(d.Pixels.Y)).Mul(1 / d.App.Scale(d.Pixels))
}

// Input runs one frame, and reports whether the app asked for another.
func (d *Driver) Input(in ui.Input) (again bool) {
	in.Mouse, in.Elapsed = d.Mouse, session.LongestFrame
	d.Shapes, again = d.App.Frame(in, d.Size())
	return again
}

// Settle runs frames until nothing moves and no work is left.
func (d *Driver) Settle() {
	d.t.Helper()
	const fewFrames, mostFrames = 20, 50_000
	for frames := 0; d.Input(ui.Input{}); frames++ {
		switch {
		case frames > mostFrames:
			d.t.Fatalf("the app never comes to rest; it shows %q", d.Text())
		case !d.Impatient:
			d.Jobs.Wait()
		case frames > fewFrames:
			return
		}
		if frames > 10*fewFrames {
			time.Sleep(time.Millisecond)
		}
	}
}

// Send carries out actions, as a control would.
func (d *Driver) Send(actions ...session.Action) {
	d.t.Helper()
	d.Do(actions...)
	d.Settle()
}

// Press presses each stroke in turn.
func (d *Driver) Press(strokes ...ui.Stroke) {
	d.t.Helper()
	for _, s := range strokes {
		d.Input(ui.Input{Strokes: []ui.Stroke{s}})
		d.Settle()
	}
}

// Keys is Press for unmodified keys.
func (d *Driver) Keys(keys ...ui.Key) {
	d.t.Helper()
	for _, k := range keys {
		d.Press(ui.Press(k))
	}
}

// Enter replaces the text of the focused field, and presses Enter.
func (d *Driver) Enter(text string) {
	d.t.Helper()
	d.Type(text)
	d.Keys(ui.KeyEnter)
}

// Type replaces the text of the focused field or box.
func (d *Driver) Type(text string) {
	d.t.Helper()
	d.Input(ui.Input{Strokes: []ui.Stroke{ui.Ctrl('a')}})
	for line := range strings.Lines(text) {
		var strokes []ui.Stroke
		for _, r := range strings.TrimSuffix(line, "\n") {
			strokes = append(strokes, ui.Press(ui.Key(r)))
		}
		d.Input(ui.Input{Strokes: strokes})
		if strings.HasSuffix(line, "\n") {
			d.Input(ui.Input{Strokes: []ui.Stroke{ui.Press(ui.KeyEnter)}})
		}
	}
	d.Settle()
}

// ClickAt presses and releases the mouse.
func (d *Driver) ClickAt(at viz.Vec) { d.t.Helper(); d.Drag(at) }

// Drag presses the mouse at the first place, and releases it at the last.
func (d *Driver) Drag(path ...viz.Vec) {
	d.t.Helper()
	for i, at := range path {
		d.Mouse = at
		d.Input(ui.Input{Pressed: i == 0, Down: true})
		d.Jobs.Wait()
	}
	d.Input(ui.Input{})
	d.Mouse = Away
	d.Settle()
}

// Control finds a control by its ID, with or without its scopes.
func (d *Driver) Control(id ui.ID) viz.Rect {
	d.t.Helper()
	all := d.App.Context().Controls
	i := slices.IndexFunc(all, func(c ui.Control) bool { return c.ID == id || strings.HasSuffix(string(c.ID), "/"+string(id)) })
	if i < 0 {
		d.t.Fatalf("no control is called %q among %v", id, all)
	}
	return all[i].Rect
}

// Click clicks each control in turn.
func (d *Driver) Click(ids ...ui.ID) {
	d.t.Helper()
	for _, id := range ids {
		d.ClickAt(d.Control(id).Centre())
	}
}

// Label is where a text is written. Of several it takes the last drawn.
func (d *Driver) Label(text string) viz.Rect {
	d.t.Helper()
	for _, s := range slices.Backward(d.Shapes) {
		if s.Form == viz.Label && s.Text == text {
			return s.Rect
		}
	}
	d.t.Fatalf("nothing is labelled %q:\n%s", text, d.Text())
	return viz.Rect{}
}

// Pick chooses an option from a menu.
func (d *Driver) Pick(id ui.ID, option string) {
	d.t.Helper()
	d.Click(id)
	d.ClickAt(d.Label(option).Centre())
}

// Drop drops a file on the window.
func (d *Driver) Drop(name, content string) {
	d.t.Helper()
	d.Input(ui.Input{Drop: &ui.Drop{Name: name, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(content)), nil }}})
	d.Settle()
}

// SaveAs saves one of the Save dialog's products.
func (d *Driver) SaveAs(product ui.ID, name string) {
	d.t.Helper()
	d.Press(ui.Ctrl('s'))
	d.Click(product, "name")
	d.Enter(name)
}

// Text is all the words on screen, in the order of drawing.
func (d *Driver) Text() string {
	var text strings.Builder
	var last viz.Rect
	for _, s := range d.Shapes {
		if s.Form != viz.Label || s.Text == "" {
			continue
		}
		// A linked word or a formula is a piece of the line that it touches.
		if touches := math.Abs(s.Rect.X-last.Right()) < 1e-6 && s.Rect.Y == last.Y; !touches && text.Len() > 0 {
			text.WriteByte(' ')
		}
		text.WriteString(s.Text)
		last = s.Rect
	}
	return text.String()
}

// WantText fails the test unless the screen says each text.
func (d *Driver) WantText(texts ...string) {
	d.t.Helper()
	for _, want := range texts {
		if !strings.Contains(d.Text(), want) {
			d.t.Fatalf("the screen does not say %q:\n%s", want, d.Text())
		}
	}
}

// WantNoText fails the test if the screen says a text.
func (d *Driver) WantNoText(text string) {
	d.t.Helper()
	if strings.Contains(d.Text(), text) {
		d.t.Fatalf("the screen says %q:\n%s", text, d.Text())
	}
}

// Figure saves what is on screen as an SVG, and returns its text.
func (d *Driver) Figure() string {
	d.t.Helper()
	return d.Saved("figure.svg", func(path string) { d.SaveAs("Figure", path) })
}

// Saved returns what save writes to a new file.
func (d *Driver) Saved(name string, save func(path string)) string {
	d.t.Helper()
	path := filepath.Join(d.t.TempDir(), name)
	save(path)
	content, err := os.ReadFile(path)
	if err != nil {
		d.t.Fatalf("%v; the screen says %q", err, d.Text())
	}
	return string(content)
}

// WantTidy fails the test if any text overlaps other text, is cut or lacks a glyph.
// On a narrow screen, text must also be 15 pixels or more, and controls 44 each way and wholly in sight.
func (d *Driver) WantTidy(where string) {
	d.t.Helper()
	flaws := viztest.Flaws(d.Shapes, d.App.Context().Overlays)
	if d.App.Context().Narrow {
		flaws = append(flaws, d.tooSmall()...)
	}
	for _, flaw := range flaws {
		d.t.Errorf("%s at %v: %s", where, d.Pixels, flaw)
	}
}

func (d *Driver) tooSmall() (flaws []string) {
	const leastText, leastTarget, slack = 15, 44, 0.01
	scale, size := d.App.Scale(d.Pixels), d.Size()
	for _, s := range d.Shapes {
		// A formula's scripts are smaller, and stand in the box of their line.
		if s.Form == viz.Label && s.Text != "" && s.Rect.H*scale < leastText-slack {
			flaws = append(flaws, fmt.Sprintf("%q is %.1f pixels high", s.Text, s.Rect.H*scale))
		}
	}
	for _, c := range d.App.Context().Controls {
		if min(c.Rect.W, c.Rect.H)*scale < leastTarget-slack {
			flaws = append(flaws, fmt.Sprintf("the control %q is %.0f by %.0f pixels", c.ID, c.Rect.W*scale, c.Rect.H*scale))
		}
		if !viz.R(0, 0, size.X, size.Y).Holds(c.Rect) {
			flaws = append(flaws, fmt.Sprintf("the control %q is off the screen", c.ID))
		}
	}
	return flaws
}
