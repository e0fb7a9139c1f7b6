package lesson

import (
	"context"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/scenes/state/points"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
)

func fixture(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/v1.lesson")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func read(text string) (*Lesson, error) {
	return Read(context.Background(), strings.NewReader(text), "my.lesson")
}

func TestVersion1(t *testing.T) {
	l, err := read("\ufeff" + strings.ReplaceAll(fixture(t), "\n", "\r\n"))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []trace.Kind{"", "mark", "push", "pivots", "fill"} {
		s := l.Stops[i]
		run, err := s.Set.Run(context.Background(), s.View.Setup, nil)
		if err != nil {
			t.Fatal(err)
		}
		if e := run.Event(s.View.Step); (e == nil) != (want == "") || (e != nil && e.Kind() != want) {
			t.Errorf("%q is at %#v, not a %s", s.Title, e, want)
		}
	}
	first, mark, fault, last := l.Stops[0], l.Stops[1], l.Stops[2], l.Stops[4]
	for what, holds := range map[string]bool{
		"title":    l.Title == "A tour" && l.Summary == "Of the format.",
		"text":     first.Text.String() == "One paragraph.\nAnother.",
		"points":   len(first.Set.Points) == 4 && first.Set.Points[3].Y == 0.5 && len(fault.Set.Points) == 48,
		"panels":   mark.View.Panels == view.Panels{Rows: true, Side: true, Tab: view.RulesTab} && !fault.View.Panels.Rows && fault.View.Scene == view.Measure,
		"cues":     mark.View.Rule == "parents" && mark.Set.Points[mark.View.Selected.Point] == slices.SortedFunc(slices.Values(mark.Set.Points), geom.Compare)[1],
		"looks":    mark.View.Camera.Framing == view.Whole && fault.View.Parallel && l.Stops[3].View.Camera.Flat && last.View.Quiz.Posed,
		"settings": fault.View.Setup.Leaf == 2 && fault.View.Setup.WhatIf == trace.DoubleMark && last.View.Setup.Base == 8 && last.View.Setup.WhatIf == 0,
	} {
		if !holds {
			t.Errorf("wrong %s in %+v", what, l)
		}
	}
}

func TestUTF16(t *testing.T) {
	for _, order := range []unicode.Endianness{unicode.LittleEndian, unicode.BigEndian} {
		text, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(fixture(t))
		if err != nil {
			t.Fatal(err)
		}
		if l, err := read(text); err != nil || l.Title != "A tour" || !Sniff([]byte(text[:64])) {
			t.Errorf("got %+v, %v", l, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	const top = "hullscope lesson 1\npoints: disk 20 1\nstop: a\n"
	for text, want := range map[string]string{
		"":                               `line 1: a lesson starts with`,
		"hullscope lesson 4\n":           "line 1: this lesson is of version 4",
		"hullscope lesson 1\n":           "no stop",
		"hullscope lesson 1\nstop: a":    "line 2: this stop has no points",
		"hullscope lesson 1\nat: push":   "line 2: at must come after a stop",
		"\ufeff" + top + "> caf\xe9":     "line 4: this is not UTF-8",
		top + "colour: red":              `line 4: unknown key "colour"`,
		top + "some text":                `line 4: expected "key: value"`,
		top + "at: jump":                 `line 4: unknown kind of event "jump"`,
		top + "at: push often":           `line 4: unknown condition "often"`,
		top + "\nat: push 9999":          "line 5: this stop is not in the run, which has 40 such push events",
		top + "show: tree code":          "line 4: a stop has room for only one",
		top + "select: 20":               "line 3: this stop selects point 20",
		top + "rule: tails":              `line 3: presorted has no rule "tails"`,
		top + "fanout: 1":                "line 3: ",
		top + "points: blob 3 1":         `line 4: unknown distribution "blob"`,
		top + "points: listed\npoint: 1": "line 5: a point needs two finite numbers",
	} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), "my.lesson: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestTheManualsExample(t *testing.T) {
	page, err := os.ReadFile("../../../docs/lessons.md")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := read(regexp.MustCompile("hullscope lesson 3\n[^`]*").FindString(string(page))); err != nil {
		t.Error(err)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(fixture(f))
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parse(strings.NewReader(text), newMaker(t.Context()), func(string) (*points.Set, error) { return points.New(nil), nil }); err != nil && !strings.HasPrefix(err.Error(), "line ") {
			t.Errorf("no line in %q", err)
		}
	})
}
