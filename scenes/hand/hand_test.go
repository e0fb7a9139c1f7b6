package hand_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/settings"
	"github.com/hullscope/hullscope/scenes/teach/exercise"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/diagram"
	"github.com/hullscope/hullscope/viz/ui"
)

// seek presses Right until the screen says what Space would do.
func seek(t *testing.T, d *apptest.Driver, words string) {
	t.Helper()
	for range 2 * exercise.MostPoints {
		d.Keys(ui.KeyRight)
		if slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return s.Text == words && s.Color == d.Theme().Panel }) {
			d.Keys(' ')
			return
		}
	}
	t.Fatalf("no mark offers %q: %s", words, d.Text())
}

// play makes a move with the keys, or with its button.
func play(t *testing.T, d *apptest.Driver, a *exercise.Attempt, m exercise.Move) {
	t.Helper()
	o := a.Offers()[slices.IndexFunc(a.Offers(), func(o exercise.Offer) bool { return o.Move == m })]
	switch {
	case o.To.Kind == diagram.Nothing:
		d.Click(ui.ID(m.Verb))
		return
	case o.From.Kind == diagram.ADivider:
		seek(t, d, fmt.Sprint("Pick up D", o.From.ID))
	case o.From.Kind == diagram.APoint:
		seek(t, d, fmt.Sprint("Pick up ", o.From.ID))
	}
	seek(t, d, diagram.Unlinked(a.Words(m)))
}

func TestEachTopicIsFinishedFromTheKeyboard(t *testing.T) {
	for _, topic := range exercise.Topics() {
		d, task := apptest.Start(t, "exercise="+string(topic)), exercise.Generate(topic, "1", false)
		solution := task.Solved()
		for k, m := range solution.Moves {
			a, _ := task.Replay(solution.Moves[:k])
			play(t, d, a, m)
		}
		d.WantText("every rule holds", fmt.Sprintf("%d moves, against the algorithm's %[1]d", solution.Count()))
	}
}

func TestEveryStageIsTidy(t *testing.T) {
	for _, screen := range slices.Concat(apptest.Screens[:1], apptest.NarrowScreens[:1]) {
		for _, topic := range exercise.Topics() {
			d := apptest.Start(t, "exercise="+string(topic))
			d.Pixels = screen
			for range exercise.Generate(topic, "1", false).Solved().Moves {
				for _, key := range []ui.Key{'h', 's', 'h'} {
					d.Keys(key)
					d.WantTidy(d.View.String())
				}
			}
			d.WantText("shown to you")
		}
	}
}

// cell is where a point's name is first written.
func cell(d *apptest.Driver, i int) viz.Vec {
	return d.Shapes[slices.IndexFunc(d.Shapes, func(s viz.Shape) bool { return s.Text == fmt.Sprint(i) })].Rect.Centre()
}

func TestAWrongDragIsExplainedAndUndone(t *testing.T) {
	task := exercise.Generate(exercise.Buckets, "1", false)
	moves := task.Solved().Moves
	sending := exercise.Spell(moves[:slices.IndexFunc(moves, func(m exercise.Move) bool { return m.Verb == exercise.Send })])
	d := apptest.Start(t, "exercise=buckets&moves="+sending)
	first, second := d.Label("bucket 1").Centre(), d.Label("bucket 2").Centre()
	d.Drag(cell(d, 0), second)
	d.WantText("copies go only leftwards")
	d.Click("Undo")
	d.ClickAt(cell(d, 0))
	d.ClickAt(first)
	if h := d.View.Hand; h.Moves != sending+",send:0:0" || h.Slips != 1 {
		t.Errorf("the exercise is %+v", h)
	}
}

// before opens the first practice, solved up to a verb's first move, and then makes some more.
func before(t *testing.T, topic exercise.Topic, verb exercise.Verb, more string) *apptest.Driver {
	t.Helper()
	moves, _, _ := strings.Cut(exercise.Spell(exercise.Generate(topic, "1", false).Solved().Moves), string(verb))
	return apptest.Start(t, fmt.Sprint("exercise=", topic, "&moves=", moves, more))
}

func TestARefusalGivesItsReason(t *testing.T) {
	before(t, exercise.Tangent, exercise.Cut, "cut:18:23").WantText("True here, but this probe does not prove it", "Try again")
	before(t, exercise.Tangent, exercise.Cut, "cut:1:11").WantText("would lose the tangent")
	before(t, exercise.Tangent, exercise.Hop, "hop:6").WantText("the first live point left of 5 is 0")
	before(t, exercise.Dividers, exercise.Mark, "done").WantText("died in its leaf")
	before(t, exercise.Buckets, exercise.Send, "send:5:0").WantText("Edge 3→5 starts on the pivot")
	before(t, exercise.Buckets, exercise.Kill, "kill:8").WantText("dies later, in the join")
	d := apptest.Start(t, "exercise=scan")
	d.Impatient = true // or the notice would have gone
	d.ClickAt(cell(d, 4))
	d.WantText("0 is next")
}

func TestATailIsDraggedEitherWay(t *testing.T) {
	for _, ends := range [][2]int{{1, 4}, {4, 1}} {
		d := before(t, exercise.Buckets, exercise.Tail, "tail:11:7")
		if d.Drag(cell(d, ends[0]), cell(d, ends[1])); !strings.HasSuffix(d.View.Hand.Moves, "tail:4:1") {
			t.Errorf("the drag %v leaves %s", ends, d.View.Hand.Moves)
		}
	}
}

func TestTheTabsKeepTheirNames(t *testing.T) {
	d := apptest.Start(t, "step=0")
	d.Send(session.Exercise{Topic: exercise.Buckets})
	d.WantText("Algorithm 1", "Algorithm 2")
}

type remembering struct {
	host.Host
	data []byte
}

func (r *remembering) Settings() []byte { return r.data }

func (r *remembering) SaveSettings(data []byte) error {
	r.data = data
	return nil
}

func TestHomeworkIsKeptAndSaysNothingUntilHandedIn(t *testing.T) {
	const set = "exercise=scan&homework=1"
	d := apptest.Start(t, set)
	d.Host = &remembering{Host: d.Host}
	d.Enter("Ada Byron")
	for range 12 {
		d.Keys(ui.KeyUp)
		d.WantNoText("is not above")
	}
	moves := d.View.Hand.Moves
	stored := d.Host
	d = apptest.Start(t, "")
	d.Settings = settings.Load(stored)
	d.Follow(set)
	d.Settle()
	d.Keys(ui.KeyEnter)
	d.Click("Hand in")
	d.Keys(ui.KeyEnter, ui.KeyEscape, ui.KeyBackspace)
	d.WantText("0 of 10")
	d.Click("First mistake")
	d.WantText("so it is popped first")
	if d.View.Hand.Moves != moves {
		t.Errorf("the moves are now %s", d.View.Hand.Moves)
	}
}

func TestDroppedHandInsAreListedAndWatched(t *testing.T) {
	var good strings.Builder
	h := exercise.HandIn{Topic: exercise.Scan, Student: "Ada", Moves: exercise.Spell(exercise.Generate(exercise.Scan, "Ada", true).Solved().Moves)}
	if err := h.Write(&good); err != nil {
		t.Fatal(err)
	}
	file := func(name, text string) ui.Drop {
		return ui.Drop{Name: name, Open: func() (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(text)), nil }}
	}
	d, drop := apptest.Start(t, ""), file("notes.txt", "1 2")
	drop.Together = []ui.Drop{drop, file("ada.answers", good.String())}
	d.Input(ui.Input{Drop: &drop})
	d.Settle()
	d.WantText("10 of 10", "notes.txt", "cannot be read")
	d.ClickAt(d.Label("10 of 10").Centre())
	d.Keys(ui.KeyRight)
	d.WantText("homework of Ada", "Move 1")
}

func TestTakingOverAQuestion(t *testing.T) {
	for _, link := range []string{"step=0", "algo=multiway&step=0"} {
		d := apptest.Start(t, link)
		d.Keys('p', 'q', 'k')
		for k := 0; k < exercise.MostMoves && !strings.Contains(d.Text(), "against the algorithm's"); k++ {
			d.Keys('s')
		}
		d.WantText("from the replay", "every rule holds")
		d.Keys(ui.KeyEscape)
		d.WantText("By hand")
	}
}

func TestTakingOverSaysWhenThePointsAreTurned(t *testing.T) {
	d := apptest.Start(t, "step=0&take-over=1")
	d.WantNoText("turned")
	d.Follow(fmt.Sprint("take-over=1&step=", d.Shown.Run.Len()*3/4))
	d.Settle()
	d.WantText("lower chain, turned 180°")
}

func TestPredictKeepsItsCameraLettersAndScore(t *testing.T) {
	d := apptest.Start(t, "step=0")
	d.Keys('p', 'q', 'a', 'a', 'b', 'c', 'd')
	if d.View.Camera.Framing != "" || len(d.Bookmarks()) > 0 {
		t.Errorf("an answer's letter was a command: %v", d.View)
	}
	d.Keys('i', 'q')
	if d.View.Camera.Framing != "" {
		t.Errorf("the next question is asked in the last one's zoom: %v", d.View)
	}
	apptest.Start(t, d.View.String()).WantText(fmt.Sprintf("Score %d of 1", d.View.Score.Right))
}

func TestAFingerPointsAndThenPicks(t *testing.T) {
	d := apptest.Start(t, "exercise=scan")
	d.Pixels = apptest.NarrowScreens[0]
	d.Settle()
	d.ClickAt(cell(d, 0))
	pointed := d.View.Hand.Moves
	d.Click("pick")
	if pointed != "" || d.View.Hand.Moves != "push:0" {
		t.Errorf("the tap made %q, and the button %q", pointed, d.View.Hand.Moves)
	}
}

func TestALessonSetsAnExercise(t *testing.T) {
	d := apptest.Start(t, "")
	d.Drop("try.lesson", "hullscope lesson 3\ntitle: Try\n\nstop: One\nexercise: tangent\n> Go.\n\nstop: Two\nexercise: scan homework\n> Go.\n")
	d.Keys('s', ui.KeyPageDown)
	d.WantText("Type your name")
	d.Send(session.Turn{})
	d.WantText("Find the tangent", "1 move")
}
