package scenes_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/replay"
	"github.com/hullscope/hullscope/viz/ui"
)

// The example's points are in order, so in the upper pass a point's name is its index in A.
func upperEnd(d *apptest.Driver) trace.Step {
	return d.Shown.Run.Node(d.Shown.Run.Node(0).Children[0]).Close
}

func selectPoint(id replay.ID) session.Action {
	return session.Change(func(v *view.View) { v.Selected = view.Selection{Thing: replay.APoint, Point: id} })
}

func TestTheInspectorGivesAPointsOwnFields(t *testing.T) {
	d := apptest.Start(t, "step=end")
	run, step := d.Shown.Run, upperEnd(d)
	d.Send(session.Go(step))
	for i := range trace.PointID(len(run.Points)) {
		d.Send(selectPoint(replay.ID(i)))
		cell, state := run.At(step).Point(trace.Upper, i), "live"
		if cell.Killed != 0 {
			state = fmt.Sprint("dead since step ", cell.Killed)
		}
		d.WantText(fmt.Sprintf("Point %d x, y %.6g, %.6g State %s Place A[%d] ", i, run.Points[i].X, run.Points[i].Y, state, i))
		if cell.LeftPar != trace.None {
			left, right := i, i
			for run.At(step).Dead(trace.Upper, left) {
				left--
			}
			for run.At(step).Dead(trace.Upper, right) {
				right++
			}
			d.WantText(fmt.Sprintf("LeftPar D%d RightPar D%d Left path point %d Right path point %d", cell.LeftPar, cell.RightPar, left, right))
		}
	}
}

func TestTheInspectorGivesADividersOwnFields(t *testing.T) {
	d := apptest.Start(t, "step=end")
	run, step := d.Shown.Run, upperEnd(d)
	for slot := range run.Slots(trace.Upper) {
		want, made := run.At(step).Divider(trace.Upper, slot)
		if !made {
			continue
		}
		d.Follow(fmt.Sprintf("step=%d&select=divider&slot=%d", step, slot))
		d.Settle()
		side, marked := map[bool]string{true: "left", false: "right"}[want.Left], map[bool]string{true: "no", false: "yes"}[want.Wrapper == slot]
		d.WantText(fmt.Sprintf("Divider D%d Side %s end of its interval Landing point %d Wrapper D%d Marked %s Partner D%d Made at step %d",
			slot, side, want.Landing, want.Wrapper, marked, want.Partner, want.Born))
	}
}

func TestAtTheEndAVertexIsOnTheHull(t *testing.T) {
	for _, link := range []string{"step=end", "algo=multiway&step=end", "gen=disk&n=48&seed=56"} {
		d := apptest.Start(t, link)
		set := d.Shown.Set
		hull := oracle.Hull(set.Points)
		area, perimeter := viz.Number(geom.Area(hull), 4), viz.Number(geom.Perimeter(hull), 4)
		d.WantText("The hull ", fmt.Sprintf(" %d of %d points area %s perimeter %s", len(hull), len(set.Points), area, perimeter))
		for i, p := range set.Points {
			d.Send(selectPoint(set.ID(i)))
			if k := slices.Index(hull, p); k >= 0 {
				d.WantText(fmt.Sprintf("On the hull yes, vertex %d of %d", k+1, len(hull)))
			} else {
				d.WantText("On the hull no")
			}
		}
	}
}

func TestWhyAPointIsDead(t *testing.T) {
	d := apptest.Start(t, "step=end")
	d.Send(session.Go(upperEnd(d)))
	d.Keys(']', ']', ']')
	d.WantText("Point 2")
	d.Click("State")
	run, step := d.Shown.Run, d.View.Step
	if run.At(step-1).Dead(trace.Upper, 2) || !run.At(step).Dead(trace.Upper, 2) {
		t.Errorf("step %d does not kill point 2", step)
	}
}

func TestWatchStopsAtEachChange(t *testing.T) {
	d := apptest.Start(t, "step=0&select=point&point=9")
	d.Click("Watch")
	run := d.Shown.Run
	var want []trace.Step
	for s := trace.Step(1); s <= run.Len(); s++ {
		for _, turn := range []trace.Turn{trace.Upper, trace.Lower} {
			if i := run.Source(turn, 9); run.At(s-1).Point(turn, i) != run.At(s).Point(turn, i) {
				want = append(want, s)
			}
		}
	}
	if len(want) < 2 {
		t.Fatalf("the point changes only at %v", want)
	}
	for _, step := range want {
		d.Keys('.')
		if d.View.Step != step {
			t.Fatalf("stopped at step %d, not at the next of %v", d.View.Step, want)
		}
	}
	d.Send(session.Go(0), session.Faster(5), session.TogglePlay{})
	if d.View.Step != want[0] {
		t.Errorf("playing stopped at step %d, not %d", d.View.Step, want[0])
	}
}

func TestPlayStopsAtALineOfCode(t *testing.T) {
	d := apptest.Start(t, "step=0"+allPanels)
	d.ClickAt(d.Label("update the covered Wrappers").Centre())
	var wraps []trace.Step
	for s := range d.Shown.Run.Len() {
		if _, ok := d.Shown.Run.Event(s).(trace.Wrap); ok {
			wraps = append(wraps, s)
		}
	}
	for _, c := range []struct {
		keys []ui.Key
		want trace.Step
	}{{[]ui.Key{'+', '+', '+', '+', ' '}, wraps[0]}, {[]ui.Key{'.'}, wraps[1]}, {[]ui.Key{','}, wraps[0]}} {
		d.Keys(c.keys...)
		if d.View.Step != c.want {
			t.Fatalf("after %q the step is %d, not %d", c.keys, d.View.Step, c.want)
		}
	}
}

func TestTheCommandAndTheCounterNameTheStep(t *testing.T) {
	d := apptest.Start(t, "gen=disk&n=60&seed=4&leaf=4&step=0"+allPanels)
	for step := 1; step <= 9; step++ {
		d.Keys(ui.KeyRight)
		d.Label(fmt.Sprint("hullscope --gen disk -n 60 --seed 4 --leaf 4 --step ", step))
		d.Label(fmt.Sprint(step, " / ", d.Shown.Run.Len()))
	}
	d.Keys('2', 'l')
	d.Label("hullscope --gen disk -n 60 --seed 4 --algo multiway --parallel")
}

func TestRulesStandAsTheCheckerSays(t *testing.T) {
	for _, fault := range algo.Faults() {
		d := apptest.Start(t, "gen=grid&n=100&leaf=3&fanout=3&panels=side&tab=rules&large=side&fault="+string(fault))
		d.Settings.Scale = 70
		first := d.Shown.Violations()[0]
		for _, step := range []trace.Step{first.Step - 1, first.Step, d.Shown.Run.Len()} {
			d.Send(session.Go(step))
			for _, rule := range d.Shown.Report.Rules {
				broken := slices.ContainsFunc(d.Shown.Violations(), func(v check.Violation) bool { return v.Rule == rule && v.Step <= step })
				if strings.Contains(d.Text(), "broken "+rule.Title()) != broken {
					t.Fatalf("%s, step %d: %s is broken: %v, but the screen says %s", fault, step, rule, broken, d.Text())
				}
			}
		}
		d.Keys(ui.KeyHome)
		d.WantNoText("holds")
		d.Keys('v')
		d.WantText("Broken here: “"+first.Rule.Title(), fmt.Sprint("First violation: step ", first.Step))
		if d.View.Step != first.Step {
			t.Errorf("%s: V goes to step %d, not %d", fault, d.View.Step, first.Step)
		}
	}
}

func TestTheQuizMarksEachAnswerAsItIs(t *testing.T) {
	for _, algorithm := range []string{"presorted", "multiway"} {
		d := apptest.Start(t, "step=0&algo="+algorithm)
		d.Keys('p', 'q')
		right := 0
		for asked := 1; d.View.Quiz.Asking(); asked++ {
			d.WantTidy("a question")
			q, _ := d.Shown.Question()
			given := asked % len(q.Options)
			d.Keys('a' + ui.Key(given))
			if given == q.Answer {
				right++
				d.WantText("Correct. ")
			} else {
				d.WantText("No, it is “" + q.Options[q.Answer].Label)
			}
			d.WantText(fmt.Sprintf("Score %d of %d", right, asked))
			d.WantTidy("an answer")
			d.Keys('q')
		}
		if right == 0 || right == d.View.Score.Total || len(d.Bookmarks()) > 0 {
			t.Errorf("%s: %d of %d were right, and the answer B made %d bookmarks", algorithm, right, d.View.Score.Total, len(d.Bookmarks()))
		}
	}
}

func TestTheTimingComparesTheResults(t *testing.T) {
	d := apptest.Start(t, "algo=multiway&example=bridge-40")
	var file strings.Builder
	if err := trace.Write(&file, d.Shown.Run.Trace); err != nil {
		t.Fatal(err)
	}
	untilTimed(t, d, "untraced: ")
	d.WantNoText("s, and ")
	d.Keys('r')
	untilTimed(t, d, "s, and as wrong")
	d.Drop("short.jsonl", regexp.MustCompile(`"vertices":\[\d+,`).ReplaceAllString(file.String(), `"vertices":[`))
	untilTimed(t, d, "s, and another result")
	d.WantText("the result, which is not the hull")
}

func TestTheEventListHasTheTracesSteps(t *testing.T) {
	d := apptest.Start(t, "step=0&panels=side&tab=events&filter=tangent")
	rows := regexp.MustCompile(`(\d+) tangent (\d+)–(\d+)`).FindAllStringSubmatch(d.Text(), -1)
	for _, row := range rows {
		step, _ := strconv.Atoi(row[1])
		if e, _ := d.Shown.Run.Event(trace.Step(step)).(trace.Tangent); fmt.Sprint(e.P, " ", e.Q) != row[2]+" "+row[3] {
			t.Errorf("the list has %q for %+v", row[0], e)
		}
	}
	if len(rows) < 3 {
		t.Fatalf("the list has %d tangents", len(rows))
	}
	d.Keys('g')
	d.Enter("77")
	if d.View.Step != 77 {
		t.Errorf("went to step %d", d.View.Step)
	}
}

func TestDistortionIsOwnedUpTo(t *testing.T) {
	for link, want := range map[string]string{
		"gen=disk&n=48":                       "",
		"algo=presorted":                      "stretched",
		"stretch=on":                          "stretched",
		"gen=circle&n=200&step=5&stretch=off": "",
		"algo=multiway&step=30&flatten=1":     "sheared",
	} {
		d := apptest.Start(t, link)
		if want == "" {
			d.WantNoText("stretched")
		} else {
			d.WantText(want)
		}
	}
	d := apptest.Start(t, "step=end")
	d.Send(session.Go(upperEnd(d) + 1))
	d.WantText("The lower chain turned 180°")
}

func TestANoteDoesNotChangeThePicture(t *testing.T) {
	d := apptest.Start(t, "step=end")
	filled := func() bool {
		return slices.ContainsFunc(d.Shapes, func(s viz.Shape) bool { return s.Form == viz.Polygon && len(s.Ring) == len(d.Shown.Run.Hull) })
	}
	var file strings.Builder
	if err := trace.Write(&file, d.Shown.Run.Trace); err != nil {
		t.Fatal(err)
	}
	d.Drop("noted.jsonl", strings.Replace(file.String(), `"version"`, `"note":"mine","version"`, 1))
	if d.Shown.Run.Note != "mine" || !filled() {
		t.Errorf("with the note %q, the hull is filled: %v", d.Shown.Run.Note, filled())
	}
}
