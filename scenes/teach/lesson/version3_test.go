package lesson

import (
	"bytes"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
)

func opened(t *testing.T, path string) *Lesson {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	l, err := ReadBeside(t.Context(), bytes.NewReader(text), path, fromDisk)
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// reopened saves a lesson away from any points files, and reads it again.
func reopened(t *testing.T, l *Lesson) (*Lesson, string) {
	t.Helper()
	text, err := l.File(t.Context(), "")
	if err == nil {
		l, err = read(string(text))
	}
	if err != nil {
		t.Fatal(err)
	}
	return l, string(text)
}

func TestVersion3(t *testing.T) {
	l := opened(t, "testdata/v3.lesson")
	own, played, towns := l.Stops[0], l.Stops[1], l.Stops[2]
	run, err := played.Set.Run(t.Context(), played.View.Setup, nil)
	if err != nil {
		t.Fatal(err)
	}
	for what, holds := range map[string]bool{
		"own run": own.View.Setup == view.Setup{Algorithm: trace.Multiway, Fold: 8} && len(own.Set.Points) == 30,
		"head":    played.View.Setup == view.Setup{Algorithm: trace.Presorted, Leaf: 2},
		"formula": own.Text[0].Spans[0].Text == "About "+viz.Math("n^{1/6}")+" groups.",
		"words":   own.Words == "About $n^{1/6}$ groups.\n- An item",
		"range":   placeOf(run.Trace, played.View.Step) == "push 2" && placeOf(run.Trace, played.Until) == "push 4",
		"numbers": played.Set.ID(0) == 7 && played.Set.World == viz.WorldAround(viz.V(0, 0), viz.V(8, 4)),
		"labels":  slices.Equal(towns.Set.Names(), []string{"Old Town", "1"}),
	} {
		if !holds {
			t.Errorf("wrong %s in %+v", what, l)
		}
	}
}

func TestMistakesOfVersion3(t *testing.T) {
	const top = "hullscope lesson 3\npoints: disk 20 1\nstop: a\n"
	for text, want := range map[string]string{
		"hullscope lesson 2\nlist: a":  `line 2: list needs "hullscope lesson 3"`,
		top + "at: next push":          "line 4: a stop stands alone",
		top + "at: end\nuntil: push":   "line 5: until is step",
		top + "figure: hull\nuntil: 3": "line 5: unknown kind",
		top + "show: cost\nuntil: end": "line 5: until is for a stop that shows a run",
		top + "points: list none":      `line 4: the lesson has no line "list: none"`,
		top + "list: a\nlist: a":       "line 5: a list needs a name that no other has",
		top + "list: a\nat: end":       "line 5: at cannot stand in a list",
		top + "list: a\nworld: 0 0 0":  "line 5: world needs a centre",
		top + "leaf: many":             "line 4: leaf needs a whole number",
	} {
		if _, err := read(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestAnEditChangesOnlyItsOwnLines(t *testing.T) {
	l := opened(t, "testdata/v3.lesson")
	edited := l.Edited()
	edited.Stops[0].Say("New.\nWords.")
	edited.Stops[1].Choices = []card.Choice{{Text: "Only", Why: "So.", Right: true}, {}}
	want := strings.NewReplacer(
		"> About $n^{1/6}$\n> groups.\n", "> New.\n>\n> Words.\n",
		"> - An item\n", "",
		"wrong: This | It is not.\nright: That\n", "right: Only | So.\n",
	).Replace(string(l.Source))
	if _, got := reopened(t, edited); got != want {
		t.Errorf("the file is\n%s\nnot\n%s", got, want)
	}
}

func TestStopsOfEveryVersionSurviveBeingReversed(t *testing.T) {
	for _, path := range []string{"testdata/v1.lesson", "testdata/v2.lesson", "testdata/v3.lesson"} {
		l := opened(t, path).Edited()
		slices.Reverse(l.Stops)
		back, text := reopened(t, l)
		for i, want := range l.Stops {
			got := back.Stops[i]
			same := got.Title == want.Title && got.Words == want.Words && slices.Equal(got.Choices, want.Choices)
			same = same && got.View == want.View && got.Until == want.Until
			if !same || !slices.Equal(got.Set.Points, want.Set.Points) || !slices.Equal(got.Set.Names(), want.Set.Names()) {
				t.Errorf("%s: %q was %v, and is %v in\n%s", path, want.Title, want.View, got.View, text)
			}
		}
		for comment := range strings.Lines(string(opened(t, path).Source)) {
			if comment[0] == '#' && !strings.Contains(text, comment) {
				t.Errorf("%s lost %q", path, comment)
			}
		}
	}
}

func TestALessonBesideItsPointsFileStillNamesIt(t *testing.T) {
	text, err := opened(t, "testdata/v2.lesson").Edited().File(t.Context(), "testdata/other.lesson")
	if err != nil || strings.Count(string(text), "points: file v2 points.csv\n") != 2 {
		t.Errorf("got %v and\n%s", err, text)
	}
}
