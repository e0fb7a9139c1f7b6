package classroom_test

import (
	"fmt"
	"image"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/files"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/scenes/teach/lesson/card"
	"github.com/hullscope/hullscope/scenes/teach/predict"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// unspaced is a text's characters as the screen has them, in which a formula has no styles.
func unspaced(text string) (letters string) {
	var c viz.Canvas
	c.Reset(viz.V(1e6, 100), viz.Light)
	c.Text(viz.R(0, 0, 1e6, 100), viz.Left, text, viz.Body, viz.Light.Ink)
	for _, s := range c.Shapes {
		letters += strings.Join(strings.Fields(s.Text), "")
	}
	return letters
}

// wantWhole fails the test unless every word of a stop is on screen, and returns the size of its type.
func wantWhole(t *testing.T, d *apptest.Driver, stop lesson.Stop) (size float64) {
	t.Helper()
	for _, paragraph := range strings.Split(stop.Text.String(), "\n") {
		if !strings.Contains(unspaced(d.Text()), unspaced(paragraph)) {
			t.Errorf("%q does not show %q", stop.Title, paragraph)
		}
	}
	d.WantTidy(stop.Title)
	i := slices.IndexFunc(d.Shapes, func(s viz.Shape) bool {
		return len(s.Text) > 12 && s.Font.Face == viz.Regular && strings.Contains(stop.Text.String(), s.Text)
	})
	return d.Shapes[i].Font.Size
}

func TestLessonsPlayToTheirEnd(t *testing.T) {
	const leastInHall = 18
	for number, name := range lesson.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			d := apptest.Start(t, "scene=lessons")
			d.Pixels = []image.Point{{1280, 720}, {1920, 1080}, {1024, 768}}[number%3]
			d.Settle()
			d.WantTidy("the menu")
			d.Click(ui.ID(fmt.Sprint("lesson ", number+1)))
			l, _ := d.Lesson(name)
			for i, stop := range l.Stops {
				d.WantText(fmt.Sprintf("%d of %d", i+1, len(l.Stops)))
				want := stop.View
				want.Input, want.Lesson = d.View.Input, view.Lesson{Name: name, Stop: i}
				if d.View != want {
					t.Errorf("%q shows %v, not %v", stop.Title, d.View, want)
				}
				wantWhole(t, d, stop)
				d.Keys(ui.KeyF5)
				if size := wantWhole(t, d, stop); size < leastInHall {
					t.Errorf("%q is presented in type of %v", stop.Title, size)
				}
				answer(t, d, stop.Choices)
				for d.Ahead(&stop) != session.Onwards {
					d.Keys(ui.KeyPageDown)
				}
				d.Keys(ui.KeyPageDown, ui.KeyF5)
			}
			const mostStops = 14
			last := l.Stops[len(l.Stops)-1]
			if !slices.ContainsFunc(l.Stops, func(s lesson.Stop) bool { return s.Title == "Recap" }) || len(l.Stops) > mostStops {
				t.Errorf("it needs a recap, and has %d stops of at most %d", len(l.Stops), mostStops)
			}
			if len(last.Choices) < 2 && !last.View.ByHand() {
				t.Error("it does not end with a question or an exercise")
			}
			if next, ok := lesson.After(name); d.View.Lesson != (view.Lesson{Name: next}) || (!ok && d.View.Scene != view.Lessons) {
				t.Errorf("it leads to %v", d.View)
			}
		})
	}
}

func answer(t *testing.T, d *apptest.Driver, choices []card.Choice) {
	t.Helper()
	for k, c := range choices {
		why := unspaced(viz.Typeset(c.Why))
		if strings.Contains(unspaced(d.Text()), why) {
			t.Errorf("%q is shown too soon", c.Why)
		}
		d.Click(ui.ID(fmt.Sprint("answer ", k+1)))
		if !strings.Contains(unspaced(d.Text()), map[bool]string{true: "Right.", false: "No."}[c.Right]+why) {
			t.Errorf("%q is not answered by %q", c.Text, c.Why)
		}
		d.WantTidy(c.Text)
	}
}

func TestPresentingShowsAllOfALongText(t *testing.T) {
	for _, stop := range []string{"at: probe\nask: yes", "show: cost", "figure: hull", "view: scene=race"} {
		d := apptest.Start(t, "")
		d.Impatient = true
		text := "hullscope lesson 2\npoints: disk 48 1\nstop: Long\n" + stop + "\n"
		for k := range 12 {
			text += fmt.Sprintf("> Sentence %d is one of many, in a stop that is far longer than any should be.\n>\n", k)
		}
		path := filepath.Join(t.TempDir(), "long.lesson")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		d.Do(files.OpenPath{Path: path})
		if err := d.Finish(); err != nil {
			t.Fatal(err)
		}
		d.Keys(ui.KeyF5)
		l, _ := d.Lesson(path)
		wantWhole(t, d, l.Stops[0])
	}
}

func TestAFiguresHandlesAreInTheView(t *testing.T) {
	d := apptest.Start(t, "lesson=wrappers&stop=11")
	d.Click("figure cell 3")
	d.WantText("Point 3's LeftPar is D0")
	if again := apptest.Start(t, d.View.String()); again.Text() != d.Text() {
		t.Errorf("the link %v shows %q", d.View, again.Text())
	}
	d.Click("Reset")
	d.WantText("Point 9's LeftPar is D4")
}

func TestOpenFindsThePointsBesideALesson(t *testing.T) {
	d := apptest.Start(t, "")
	d.Send(files.OpenPath{Path: "../teach/lesson/testdata/v2.lesson"})
	d.Keys(ui.KeyPageDown)
	d.WantText("the hull of 5 points has 4 vertices")
}

func TestAnOpenQuestionShowsNoOutcome(t *testing.T) {
	outcomes := regexp.MustCompile(`^(deleted|out|merged|dies now|dies whole|survives|ruled out|turns right|no right turn|Landing|too low|too high|your answer)$|^(lands on|copy of|new TAIL) |= \d+ +(OUT|IN|SUP)$`)
	shows := func(d *apptest.Driver) bool {
		return slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return outcomes.MatchString(s.Text) })
	}
	for _, link := range []string{"algo=presorted", "algo=multiway", "algo=multiway&gen=arcs&n=60"} {
		d := apptest.Start(t, link+"&step=0")
		for d.Keys('p', 'q'); d.View.Quiz.Asking() && d.View.Score.Total < 12; d.Keys('q') {
			q, _ := d.Shown.Question()
			if shows(d) {
				t.Errorf("%v gives the answer away: %s", d.View, d.Text())
			}
			d.Send(session.Answer((q.Answer + 1) % len(q.Options)))
			if !shows(d) && q.Topic != predict.Home {
				t.Errorf("%v draws no reason: %s", d.View, d.Text())
			}
		}
	}
}
