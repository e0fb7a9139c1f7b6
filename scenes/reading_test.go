package scenes_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// listener uses the app as a screen reader does.
type listener struct {
	*apptest.Driver
	t *testing.T
}

func listen(t *testing.T, link string) listener {
	d := apptest.Start(t, link)
	d.App.Context().ReadOut()
	d.Settle()
	return listener{d, t}
}

func (l listener) elements() []ui.Element { return l.App.Context().Elements() }

func spoken(text string) string {
	return strings.Join(strings.Fields(viz.Plain(diagram.Unlinked(text))), " ")
}

// want returns the place in reading order of an element whose name holds a text.
func (l listener) want(role ui.Role, text string) int {
	l.t.Helper()
	i := slices.IndexFunc(l.elements(), func(e ui.Element) bool { return e.Role == role && strings.Contains(e.Name, spoken(text)) })
	if i < 0 {
		var all []string
		for _, e := range l.elements() {
			all = append(all, string(e.Role)+": "+e.Name)
		}
		l.t.Fatalf("no %s says %q:\n%s", role, spoken(text), strings.Join(all, "\n"))
	}
	return i
}

func (l listener) press(role ui.Role, name string) {
	l.t.Helper()
	l.Input(ui.Input{Request: &ui.Request{ID: l.elements()[l.want(role, name)].ID, Press: true}})
	l.Settle()
}

func TestEachStepIsOneSentenceToAScreenReader(t *testing.T) {
	for _, algorithm := range []trace.Algorithm{trace.Presorted, trace.Multiway} {
		l := listen(t, "step=0&algo="+string(algorithm))
		for step := range trace.Step(30) {
			before := l.elements()
			l.Keys(ui.KeyRight)
			sentence := l.Shown.Run.Sentence(l.View.Step)
			l.want(ui.AParagraph, sentence)
			if news := ui.News(before, l.elements()); !strings.Contains(news, spoken(sentence)) {
				t.Fatalf("%s, after step %d: the news is %q", algorithm, step, news)
			}
		}
		if l.want(ui.AButton, "Open") > l.want(ui.AButton, "Save") {
			t.Error("the bar is not read from the left")
		}
	}
}

func TestEveryLessonIsAnsweredWithoutThePicture(t *testing.T) {
	l := listen(t, "scene=lessons")
	l.Pixels.X, l.Pixels.Y = 360, 640 // where much of the text is scrolled out of sight
	for _, name := range lesson.Names() {
		all, _ := l.Lesson(name)
		for i, stop := range all.Stops {
			if len(stop.Choices) == 0 {
				continue
			}
			l.Send(session.Teach{Name: name, Stop: i})
			last := stop.Choices[len(stop.Choices)-1]
			if l.want(ui.AHeading, viz.Typeset(stop.Title)) > l.want(ui.AButton, viz.Typeset(last.Text)) {
				t.Errorf("%s: the answers come before the question", stop.Title)
			}
			l.Input(ui.Input{Request: &ui.Request{ID: l.elements()[l.want(ui.AButton, viz.Typeset(stop.Choices[0].Text))].ID, Press: true}})
			l.Settle()
			l.want(ui.AParagraph, viz.Typeset(stop.Choices[0].Why))
		}
	}
}

func TestADialogIsAllThatIsReadOut(t *testing.T) {
	l := listen(t, "gen=disk&n=20")
	l.press(ui.AButton, "Save")
	if l.want(ui.AHeading, "Save") != 0 {
		t.Error("what is behind the dialog is read out")
	}
	field := l.elements()[l.want(ui.AField, "Name")]
	typed := ui.Draft{Text: "mine.csv", Anchor: 4, Caret: 2}
	l.Input(ui.Input{Request: &ui.Request{ID: field.ID, Draft: &typed}})
	if got := l.elements()[l.want(ui.AField, "Name")]; got.Draft != typed || !got.Focused {
		t.Errorf("the field is %+v", got)
	}
}
