package lesson

import (
	"bytes"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

func fromDisk(path string) (io.ReadCloser, error) { return os.Open(path) }

func TestVersion2(t *testing.T) {
	const path = "testdata/v2.lesson"
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	l, err := ReadBeside(t.Context(), bytes.NewReader(text), path, fromDisk)
	if err != nil {
		t.Fatal(err)
	}
	figure, file, link, question := l.Stops[0], l.Stops[1], l.Stops[2], l.Stops[3]
	for what, holds := range map[string]bool{
		"figure":   figure.View.Scene == view.Touch && figure.View.Figure == view.Figure{Name: "cases", Handles: "p=1,q=9"},
		"markup":   figure.Text[0].Spans[1] == card.Span{Text: "bold words", Bold: true} && figure.Text[1].Bullet == "•" && figure.Text[2].Bullet == "2.",
		"file":     len(file.Set.Points) == 5 && file.View.Step == view.End,
		"view":     file.View.Panels.Rows && !file.View.Panels.Side && file.View.NoNumbers,
		"link":     len(link.Set.Points) == 60 && link.View.Setup.Algorithm == trace.Multiway && link.View.Step == 30,
		"after it": question.Set == file.Set && question.View.Setup == file.View.Setup && !question.View.NoNumbers,
		"choices":  slices.Equal(question.Choices, []card.Choice{{Text: "This", Why: "It is not."}, {Text: "That", Why: "It is.", Right: true}}),
	} {
		if !holds {
			t.Errorf("wrong %s in %+v", what, l)
		}
	}
	if _, err := read(string(text)); err == nil || !strings.Contains(err.Error(), `line 13: the points file "v2 points.csv" cannot be reached`) {
		t.Errorf("with no folder, got %v", err)
	}
}

func TestVersion1HasNoMarkup(t *testing.T) {
	l, err := read("hullscope lesson 1\npoints: disk 5 1\nstop: a\n> - a *b*\n> 1. c")
	if err != nil || l.Stops[0].Text.String() != "- a *b* 1. c" {
		t.Errorf("got %+v, %v", l, err)
	}
}

func TestMistakesOfVersion2(t *testing.T) {
	const top = "hullscope lesson 2\npoints: disk 20 1\nstop: a\n"
	for text, want := range map[string]string{
		"hullscope lesson 1\nstop: a\nfigure: hull": `line 3: figure needs "hullscope lesson 2"`,
		"hullscope lesson 2\nstop: a":               "line 2: this stop has no points",
		top + "figure: blob":                        `line 4: no figure is called "blob"`,
		top + "figure: cases p=99":                  "line 4: the handle p is a whole number",
		top + "view: scene=figure&figure=blob":      `line 4: no figure is called "blob"`,
		top + "\nview: colour=red":                  `line 5: unknown key "colour"`,
		top + "view: doc=1":                         "line 4: a stop's view cannot set doc",
		top + "view: step=9999":                     "line 3: this stop is at step 9999",
		top + "view: example=blob":                  `line 4: unknown sample "blob"`,
		top + "wrong: a | b":                        "line 3: this stop's question has no right answer",
		top + "right:":                              "line 4: an answer is written",
		top + "points: file ../lesson.go":           "line 4: the points file \"../lesson.go\" must be in the lesson's folder",
		top + "points: file none.csv":               "line 4: open testdata",
		top + "points: file v1.lesson":              "line 4: v1.lesson",
	} {
		_, err := ReadBeside(t.Context(), strings.NewReader(text), "testdata/my.lesson", fromDisk)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestWrittenStopsKeepTheirWholeView(t *testing.T) {
	var stops []Stop
	for _, link := range []string{
		"gen=disk&n=60&leaf=3&step=100&panels=tree,side&tab=rules&rule=nesting&select=point&point=7&side-width=400",
		"gen=disk&n=60&leaf=3&parallel&camera=free&rect=-0.5,0,1,1&stretch=on&no-numbers",
		"example=island-48&procs=4&cache=1024&time=500&critical&against=atallah-goodrich",
		"example=crossing-36&algo=multiway&step=0&flatten&panels=plane&fold=8",
		"gen=circle&n=30&fault=double-mark&step=20&large=memory&filter=a+%23b%26c",
	} {
		v, err := view.Parse(link)
		if err != nil {
			t.Fatal(err)
		}
		set, err := points.Make(v.Input)
		if err != nil {
			t.Fatal(err)
		}
		stops = append(stops, Stop{Title: link, Picture: Picture{View: v, Set: set}})
	}
	for i, s := range rewritten(t, stops) {
		if s.View != stops[i].View {
			t.Errorf("%v came back as %v", stops[i].View, s.View)
		}
	}
}

func TestAListedStopSelectsTheSamePoint(t *testing.T) {
	set, err := points.Generate(view.Recipe{Distribution: "disk", N: 20, Seed: 1})
	if err != nil {
		t.Fatal(err)
	}
	v := view.Blank()
	v.Input.Doc, v.Selected = 1, view.Selection{Thing: replay.APoint, Point: 19}
	back := rewritten(t, []Stop{{Picture: Capture(v, set)}})[0]
	if got, want := back.Set.Points[back.Set.Index(back.View.Selected.Point)], slices.MaxFunc(set.Points, geom.Compare); got != want {
		t.Errorf("selects %v, not %v", got, want)
	}
}

func rewritten(t *testing.T, stops []Stop) []Stop {
	t.Helper()
	l, _ := reopened(t, &Lesson{Stops: stops})
	return l.Stops
}
