package window

import (
	"errors"
	"fmt"
	"image"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// recorder is an app that keeps its inputs.
type recorder struct{ inputs []ui.Input }

func (*recorder) Scale(image.Point) float64 { return 2 }
func (*recorder) Fullscreen() bool          { return false }
func (*recorder) Done() bool                { return false }

func (r *recorder) Frame(in ui.Input, _ viz.Vec) ([]viz.Shape, bool) {
	r.inputs = append(r.inputs, in)
	return nil, false
}

// play returns the frames that an app gets for some events, all of which came before the first.
func play(events func(*queue)) []ui.Input {
	app, size := new(recorder), image.Pt(8, 8)
	a := animator{app: app, queue: &queue{arrived: func() {}}}
	events(a.queue)
	for a.due(size) {
		a.advance(size, 1)
	}
	return app.inputs
}

// story leaves out the frames in which nothing was pressed or let go.
func story(frames []ui.Input) string {
	var words []string
	down := false
	for _, in := range frames {
		at := fmt.Sprintf("@%g,%g", in.Mouse.X, in.Mouse.Y)
		switch {
		case in.Pressed:
			words = append(words, "press"+at)
		case in.RightPressed:
			words = append(words, "right"+at)
		case down && !in.Down:
			words = append(words, "release"+at)
		case len(in.Strokes) > 0:
			words = append(words, string(in.Typed))
		}
		down = in.Down
	}
	return strings.Join(words, " ")
}

func TestPressesKeepTheirOrderAndPlaces(t *testing.T) {
	got := story(play(func(q *queue) {
		for i, char := range "aab" {
			q.key(keyPress{char: char})
			q.key(keyPress{char: char, repeat: true})
			q.slide(viz.V(1, 1), 0)
			q.slide(viz.V(20*float64(i), 6), 0)
			q.button(true)
			q.button(false)
		}
	}))
	if want := "a press@0,3 release@0,3 a press@10,3 release@10,3 b press@20,3 release@20,3"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestShortcutsIgnoreCapsLockAndTheAlphabet(t *testing.T) {
	for name, c := range map[string]struct {
		press  keyPress
		stroke ui.Stroke
		typed  rune
	}{
		"Caps Lock":            {keyPress{char: 'T', place: "KeyT"}, ui.Press('t'), 'T'},
		"Caps Lock with Shift": {keyPress{char: 't', place: "KeyT", shift: true}, ui.Shift('t'), 't'},
		"Russian":              {keyPress{char: 'е', place: "KeyT"}, ui.Press('t'), 'е'},
		"Russian with Ctrl":    {keyPress{char: 'ы', place: "S", ctrl: true}, ui.Ctrl('s'), 0},
		"Russian bracket":      {keyPress{char: 'х', place: "BracketLeft"}, ui.Press('['), 'х'},
		"Russian with Shift":   {keyPress{char: 'Ю', place: "Period", shift: true}, ui.Press('>'), 'Ю'},
		"French goes by label": {keyPress{char: 'a', place: "KeyQ"}, ui.Press('a'), 'a'},
		"an input method":      {keyPress{char: '点'}, ui.Press('点'), '点'},
		"a shifted sign":       {keyPress{char: '?', place: "Slash", shift: true}, ui.Press('?'), '?'},
	} {
		if in := c.press.input(); !slices.Equal(in.Strokes, []ui.Stroke{c.stroke}) || in.Typed != c.typed {
			t.Errorf("%s: got %+v typing %q", name, in.Strokes, in.Typed)
		}
	}
}

func TestFingers(t *testing.T) {
	const slop = 8
	start := time.Unix(0, 0)
	for name, c := range map[string]struct {
		then func(*touchScreen)
		want string
		zoom float64
	}{
		"tap": {func(s *touchScreen) {
			s.move(1, viz.V(104, 100), slop)
			s.up(1, false, start)
		}, "press@50,50 release@50,50", 1},
		"tap on a dense screen": {func(s *touchScreen) {
			s.move(1, viz.V(120, 100), 3*slop)
			s.up(1, false, start)
		}, "press@50,50 release@50,50", 1},
		"long press": {func(s *touchScreen) { s.up(1, false, start.Add(time.Second)) }, "right@50,50", 1},
		"cancelled":  {func(s *touchScreen) { s.up(1, true, start) }, "", 1},
		"drag": {func(s *touchScreen) {
			s.move(1, viz.V(120, 100), slop)
			s.move(1, viz.V(160, 80), slop)
			s.up(1, false, start.Add(time.Second))
		}, "press@50,50 release@80,40", 1},
		"pinch": {func(s *touchScreen) {
			s.down(2, viz.V(200, 100), start)
			s.move(2, viz.V(300, 100), slop)
			s.move(1, viz.V(0, 100), slop)
			s.up(2, false, start)
			s.move(1, viz.V(50, 50), slop)
			s.up(1, false, start)
		}, "", 3},
	} {
		frames := play(func(q *queue) {
			s := touchScreen{queue: q}
			s.down(1, viz.V(100, 100), start)
			c.then(&s)
		})
		zoom := 1.0
		for _, in := range frames {
			zoom *= math.Pow(ui.ZoomPerNotch, in.Wheel)
		}
		if got := story(frames); got != c.want || math.Abs(zoom-c.zoom) > 1e-9 || frames[len(frames)-1].Mouse.X > 0 {
			t.Errorf("%s: got %q and zoom %g, want %q and %g, with the mouse gone", name, got, zoom, c.want, c.zoom)
		}
	}
}

func TestAnErrorWithNowhereToGoIsShownInABox(t *testing.T) {
	var console, box strings.Builder
	show := func(text string) { box.WriteString(text) }
	report(&console, errors.New("first"), show)
	report((*os.File)(nil), errors.New("second"), show)
	if console.String() != "hullscope: first\n" || box.String() != "second" {
		t.Errorf("the console has %q and the box %q", &console, &box)
	}
}
