package figures

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

var usual = viz.V(sheetWidth, sheetHeight)

// user plays someone who moves a figure.
type user struct {
	ui.Context
	t       *testing.T
	figure  *Figure
	handles string
	size    viz.Vec
}

func open(t *testing.T, name, handles string, size viz.Vec) *user {
	t.Helper()
	f, err := Find(name)
	if err == nil {
		err = f.Check(handles)
	}
	if err != nil {
		t.Fatal(err)
	}
	u := &user{t: t, figure: f, handles: handles, size: size}
	u.frame(ui.Input{})
	return u
}

func (u *user) frame(in ui.Input) {
	u.Begin(in, u.size, viz.Light)
	u.handles = u.figure.Draw(&u.Context, viz.Rect{W: u.size.X, H: u.size.Y}, u.handles)
	u.End()
}

func (u *user) control(name string) viz.Rect {
	u.t.Helper()
	for _, c := range u.Controls {
		if c.ID == ui.ID("figure "+name) {
			return c.Rect
		}
	}
	u.t.Fatalf("%s has no control %q", u.figure.Name, name)
	return viz.Rect{}
}

func (u *user) label(text string) viz.Vec {
	u.t.Helper()
	for _, s := range u.Shapes {
		if s.Text == text {
			return s.Rect.Centre()
		}
	}
	u.t.Fatalf("%s has no label %q", u.figure.Name, text)
	return viz.Vec{}
}

func (u *user) drag(from, to viz.Vec) {
	u.frame(ui.Input{Mouse: from, Down: true, Pressed: true})
	u.frame(ui.Input{Mouse: to, Down: true})
	u.frame(ui.Input{Mouse: to})
}

func (u *user) words() string {
	var words []string
	for _, s := range u.Shapes {
		words = append(words, strings.Fields(s.Text)...)
	}
	return strings.Join(words, " ")
}

// says fails the test unless the figure, at these handles, has each text.
func says(t *testing.T, name, handles string, texts ...string) {
	t.Helper()
	words := open(t, name, handles, usual).words()
	for _, text := range texts {
		if !strings.Contains(words, text) {
			t.Errorf("%s at %s does not say %q:\n%s", name, handles, text, words)
		}
	}
}

// states lists a figure's positions. Where it has several handles, those with many values take only a few.
func states(f *Figure) []positions {
	all := []positions{{}}
	for _, h := range f.handles {
		var next []positions
		stride := pick(len(f.handles) == 1 || h.high-h.low < 12, 1, (h.high-h.low)/pick(len(f.handles) > 3, 1, 4))
		for _, at := range all {
			for value := h.low; value < h.high+stride; value += stride {
				next = append(next, maps.Clone(at))
				next[len(next)-1][h.name] = min(value, h.high)
			}
		}
		all = next
	}
	return all
}

func flaws(shapes []viz.Shape) (found []string) {
	for i, label := range shapes {
		if label.Form != viz.Label {
			continue
		}
		if label.Shortened || !label.Clip.Holds(label.Rect) || strings.Contains(label.Text, "%!") {
			found = append(found, fmt.Sprintf("%q is cut or malformed", label.Text))
		}
		for _, r := range label.Text {
			glyph, err := label.Font.Face.Outlines().GlyphIndex(nil, r)
			if err != nil || glyph == 0 {
				found = append(found, fmt.Sprintf("%q has no glyph for %q", label.Text, r))
			}
		}
		ink := label.Rect.Inset(0.5, 1)
		grounded := i > 0 && shapes[i-1].Color == viz.Light.Panel && shapes[i-1].Rect.Holds(ink)
		for j, other := range shapes {
			switch {
			case other.Form == viz.Label && j < i && !other.Rect.Meet(ink).Empty():
				found = append(found, fmt.Sprintf("%q overlaps %q", label.Text, other.Text))
			case other.Form == viz.Segment && other.Width < 2*haloRadius/3 && !grounded && ink.Crosses(other.A, other.B):
				found = append(found, fmt.Sprintf("%q is crossed by a line", label.Text))
			}
		}
	}
	return found
}

func TestEveryPositionIsLegibleAndDrawingMovesNothing(t *testing.T) {
	for _, f := range all {
		t.Run(f.Name, func(t *testing.T) {
			for k, at := range states(f) {
				handles := f.spell(at)
				u := open(t, f.Name, handles, []viz.Vec{usual, {X: 880, Y: 660}, {X: 1400, Y: 700}}[k%3])
				if u.handles != handles {
					t.Errorf("drawing moved %s to %s", handles, u.handles)
				}
				for _, flaw := range flaws(u.Shapes) {
					t.Errorf("%s at %v: %s", handles, u.size, flaw)
				}
			}
		})
	}
}

func TestHandlesMove(t *testing.T) {
	size := usual.Mul(1.5)
	u := open(t, "cases", "p=4,q=7", size)
	u.drag(u.control("p").Centre(), open(t, "cases", "p=2", size).control("p").Centre())
	if u.handles != "p=2,q=7,hulls=usual" {
		t.Errorf("dragging p to point 2 gave %s", u.handles)
	}
	u.frame(ui.Input{Strokes: []ui.Stroke{ui.Press(ui.KeyLeft), ui.Press(ui.KeyLeft)}})
	if u.handles != "p=1,q=7,hulls=usual" {
		t.Errorf("two presses of Left, with one place to go, gave %s", u.handles)
	}
	u = open(t, "hops", "", size)
	u.drag(u.control("cell 4").Centre(), u.control("cell 4").Centre())
	u.Focus("figure After level 1")
	u.frame(ui.Input{Strokes: []ui.Stroke{ui.Press(ui.KeyEnter)}})
	if u.handles != "cell=4,level=1,way=hop" {
		t.Errorf("a click and Enter gave %s", u.handles)
	}
	u = open(t, "bridge", "", size)
	end := u.control("lift").At(0.02, 0.9)
	if u.drag(end, end.Sub(viz.V(0, 2))); u.handles != "" {
		t.Errorf("taking hold of the chain, away from its ring, moved it to %s", u.handles)
	}
	if u.drag(end, end.Sub(viz.V(0, 500))); u.handles != "lift=15,join=none" {
		t.Errorf("dragging the chain gave %s", u.handles)
	}
	u = open(t, "scan", "", size)
	u.drag(u.control("step").Centre(), viz.V(1e6, 0))
	if u.handles != "step=12" {
		t.Errorf("a slider dragged off the screen gave %s", u.handles)
	}
}

func TestMistakesAreNamed(t *testing.T) {
	for handles, want := range map[string]string{
		"r=1":         `has no handle "r": it has p, q, names`,
		"p=5":         `the handle p is a whole number from 1 to 4, not "5"`,
		"p":           `not ""`,
		"names=maybe": "choose one of no, yes",
	} {
		err := lineFigure.Check(handles)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", handles, err, want)
		}
	}
	_, err := Find("nothing")
	if err == nil || !strings.Contains(err.Error(), "hull, scan") {
		t.Errorf("got %v, want a list of the figures", err)
	}
}
