package diagram

import (
	"math"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/viz"
)

func newSheet() *Sheet {
	c := new(viz.Canvas)
	c.Reset(viz.V(1000, 500), viz.Light)
	return NewSheet(c)
}

func TestEvenlySpacedPointsStandOverTheirCells(t *testing.T) {
	area := viz.R(50, 0, 1000, 30)
	for name, x := range map[string]func(int) float64{
		"whole":     func(i int) float64 { return 75 + float64(i)*950/35 },
		"zoomed in": func(i int) float64 { return -700 + float64(i)*90 },
	} {
		axis := Under(36, x, area)
		for i := range 36 {
			if math.Abs(axis.X(i)-x(i)) > 1e-6 {
				t.Errorf("%s: point %d is at %v and its cell at %v", name, i, x(i), axis.X(i))
			}
			if inView := area.X <= x(i) && x(i) <= area.Right(); inView && (i < axis.Lo || i >= axis.Hi) {
				t.Errorf("%s: point %d is in view, but only cells %d to %d are", name, i, axis.Lo, axis.Hi)
			}
		}
	}
	if huddled := Under(36, func(i int) float64 { return 500 + float64(i) }, area); huddled.Pitch < legibleCell-0.01 {
		t.Errorf("huddled points leave their cells %v wide", huddled.Pitch)
	}
}

func TestALinkedWordTakesItsMarksColourAndLightsIt(t *testing.T) {
	s := newSheet()
	at := viz.V(300, 100)
	s.Plane(viz.R(0, 0, 1000, 300), 1).Put(KeyOf(APoint, 7), "New York", at, Dot{Series: 1})
	first := len(s.Shapes)
	sentence := "It lands on " + Link("New York") + ", and stays there for a while."
	if height := s.Say(viz.R(0, 400, 220, 100), sentence, viz.Body, s.Theme.Ink); height != 2*viz.Body.Line() {
		t.Errorf("the sentence is %v high", height)
	}
	var said []string
	var word viz.Shape
	for _, shape := range s.Shapes[first:] {
		said = append(said, strings.TrimSpace(shape.Text))
		if shape.Text == "New York" {
			word = shape
		}
	}
	if got := strings.Join(said, "|"); got != "It lands on|New York|, and stays|there for a while." {
		t.Errorf("the pieces are %q", got)
	}
	if word.Color != s.Theme.Series(1) {
		t.Errorf("the word is %v", word.Color)
	}
	for _, pointer := range []viz.Vec{at, word.Rect.Centre()} {
		first = len(s.Shapes)
		s.Light(pointer)
		if lit := s.Shapes[first:]; len(lit) != 4 || !lit[0].Rect.Has(at) || !lit[2].Rect.Holds(word.Rect) {
			t.Errorf("pointing at %v lights %v", pointer, lit)
		}
	}
}

func TestAFlowMovesWhatHasAKeyAndFadesTheRest(t *testing.T) {
	picture := func(x float64) []viz.Shape {
		s := newSheet()
		s.Divider(Divider{Key: KeyOf(ADivider, 3), X: x, Row: viz.R(0, 0, 1000, 40), Ink: s.Theme.Ink})
		s.Disc(viz.V(x, 200), 5, s.Theme.Bad)
		return s.Shapes
	}
	var f Flow
	f.Show(picture(100), 0)
	f.Begin()
	half := f.Show(picture(300), FlowTime/2)
	if len(half) != 4 || half[1].Rect.Centre().X != 200 {
		t.Fatalf("half way, the picture is %v", half)
	}
	if old := half[2]; old.Rect.Centre().X != 100 || old.Color.A != 128 {
		t.Errorf("the disc that goes is %v", old)
	}
	if end := f.Show(picture(300), FlowTime/2); f.Flowing() || len(end) != 3 || end[1].Rect.Centre().X != 300 {
		t.Errorf("at the end, the picture is %v", end)
	}
}
