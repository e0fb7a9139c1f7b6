package card

import (
	"reflect"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestMarkup(t *testing.T) {
	lines := []string{"A *bold phrase*, 2 * 3 * 4", "and a*b*c.", "- one", "more", "12. two", "", "End"}
	want := Text{
		{"", []Span{{"A ", false}, {"bold phrase", true}, {", 2 * 3 * 4 and a*b*c.", false}}},
		{"•", []Span{{"one more", false}}},
		{"12.", []Span{{"two", false}}},
		{"", []Span{{"End", false}}},
	}
	got := Parse(lines, true)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	plain := Parse(lines, false).String()
	if plain != strings.Join(lines[:5], " ")+"\nEnd" {
		t.Errorf("with no markup, got %q", plain)
	}
}

var area = viz.R(10, 10, 380, 600)

// draw returns the card's characters, less spaces, and its answer.
func draw(t *testing.T, u *ui.Context, c Card, in ui.Input) (letters string, answer int) {
	t.Helper()
	u.Begin(in, viz.V(800, 800), viz.Light)
	answer = c.Draw(u, area)
	u.End()
	for _, s := range u.Shapes {
		if s.Form == viz.Label && (s.Shortened || !area.Holds(s.Rect)) {
			t.Errorf("%q is cut, or outside the card", s.Text)
		}
		letters += strings.ReplaceAll(s.Text, " ", "")
	}
	return letters, answer
}

func TestTextIsNeverCut(t *testing.T) {
	for _, words := range []int{5, 150, 1500} {
		text := Parse([]string{strings.Repeat("some *words* ", words/2), strings.Repeat("W", 70), "Finis"}, true)
		c, u := Card{Title: "T", Text: text, Largest: 26, Still: true}, new(ui.Context)
		got, _ := draw(t, u, c, ui.Input{})
		if got != "T"+strings.ReplaceAll(text.String(), " ", "") {
			t.Errorf("a slide of %d words shows %q", words, got)
		}
		c.Still = false
		draw(t, u, c, ui.Input{})
		got, _ = draw(t, u, c, ui.Input{Mouse: area.Centre(), Wheel: -1000})
		if !strings.HasSuffix(got, "Finis") {
			t.Errorf("the end of %d words cannot be reached", words)
		}
	}
}

func TestAChoiceGetsItsOwnReply(t *testing.T) {
	c, u := Card{Title: "Q", Largest: 19, Choices: []Choice{{"a", "Alas", false}, {"b", "Bravo", true}}}, new(ui.Context)
	for _, step := range []struct {
		id   ui.ID
		want string
	}{{"", "Qab"}, {"answer 1", "QabNo.Alas"}, {"answer 2", "QabRight.Bravo"}} {
		u.Focus(step.id)
		_, c.Answer = draw(t, u, c, ui.Input{Strokes: []ui.Stroke{ui.Press(ui.KeyEnter)}})
		got, _ := draw(t, u, c, ui.Input{})
		if got != step.want {
			t.Errorf("after %q the card says %q, want %q", step.id, got, step.want)
		}
	}
}
