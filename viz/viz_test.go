package viz

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom"
)

// contrast is WCAG's ratio.
func contrast(a, b Color) float64 {
	luminance := func(c Color) (sum float64) {
		for i, channel := range []uint8{c.R, c.G, c.B} {
			sum += linear(channel) * []float64{0.2126, 0.7152, 0.0722}[i]
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestContrast(t *testing.T) {
	for name, theme := range map[string]*Theme{"light": Light, "dark": Dark} {
		for _, ink := range []Color{theme.Ink, theme.Muted, theme.Accent, theme.Focus, theme.Good, theme.Bad} {
			for _, ground := range []Color{theme.Page, theme.Panel, theme.Control} {
				if got := contrast(ink, ground); got < 4.5 {
					t.Errorf("%s: text %v on %v has contrast %.2f", name, ink, ground, got)
				}
			}
		}
		for _, mark := range append(theme.series[:], theme.Faint) {
			if got := contrast(mark, theme.Panel); got < 3 {
				t.Errorf("%s: mark %v has contrast %.2f", name, mark, got)
			}
		}
	}
}

func TestAnyScaleFillsTheScreen(t *testing.T) {
	area := R(10, 20, 400, 300)
	for name, corners := range map[string][]geom.Point{
		"UTM":            {{X: 500000.1, Y: 4649776.2}, {X: 500000.9, Y: 4649777.4}},
		"axes 1e8 apart": {{X: 0, Y: 0}, {X: 1e-4, Y: 1e4}},
		"huge":           {{X: -1.7e308, Y: -1.7e308}, {X: 1.7e308, Y: 1.7e308}},
		"subnormal":      {{X: 0, Y: 0}, {X: 1e-320, Y: 2e-320}},
	} {
		lens := Camera{View: Home, Stretch: true}.Lens(NewWorld(corners), area)
		for i, want := range []Vec{area.At(0, 1), area.At(1, 0)} {
			if got := lens.Screen(corners[i]); !(got.Sub(want).Len() < 0.5) {
				t.Errorf("%s: corner %d is drawn at %v, not %v", name, i, got, want)
			}
		}
	}
}

func TestPointUndoesScreen(t *testing.T) {
	world := NewWorld([]geom.Point{{X: -3, Y: 100}, {X: 5, Y: 140}})
	for turn := range 4 {
		camera := Camera{View: R(-0.5, -1, 1, 3), Turn: float64(turn), Stretch: turn%2 == 0, Shear: 0.3 * float64(turn)}
		lens, at := camera.Lens(world, R(0, 0, 640, 480)), V(123, 456)
		if back := lens.Screen(lens.Point(at)); back.Sub(at).Len() > 1e-6 {
			t.Errorf("turn %d: %v came back as %v", turn, at, back)
		}
		p := lens.Point(at)
		camera.View = lens.Zoomed(at, 3)
		lens = camera.Lens(world, R(0, 0, 640, 480))
		if lens.Screen(p).Sub(at).Len() > 1e-6 {
			t.Errorf("turn %d: zooming moved the point under the mouse", turn)
		}
	}
}

func TestWrap(t *testing.T) {
	width := Code.Width("0123456789") + 0.1
	got := Code.Wrap("one two three\n\nabcdefghijklm", width)
	if want := []string{"one two", "three", "", "abcdefghij", "klm"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func Example_formats() {
	fmt.Println(Count(-1234567), Counted(1, "point"), Counted(0, "point"), Number(1234.5, 3), Duration(999600*time.Nanosecond))
	// Output: -1,234,567 1 point 0 points 1,235 1 ms
}
