package classroom_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/trace"
)

// claim is something that a stop's text says, and what the real run must then show, once the student has made a move.
type claim struct{ says, move, shows string }

// claims are by lesson and stop. A move is view keys or, for a figure, handles.
var claims = map[string][]claim{
	"scan/It stays linear": {
		{"point 5 has popped point 4", "step=7", "Point 5 is next. Point 4 lies under"},
		{"now pops point 3", "", "Point 5 is next. Point 3 lies under"},
	},
	"tangent/OUT: the ruler is too low":  {{"q is OUT too", "", "p: OUT q: OUT"}},
	"tangent/SUP: too low just after it": {{"p is SUP", "", "p: SUP"}, {"it is the tangent. Drag q", "q=8", "It is the tangent"}},
	"tangent/IN against SUP: too high":   {{"q is SUP", "", "p: IN q: SUP"}},
	"tangent/IN against OUT: wait":       {{"H1 is left alone", "", "H1: nothing is sure yet"}},
	"tangent/IN against IN: compare the rulers": {
		{"Here it is the left", "", "cross left of the wall"},
		{"The crossing moves to the right", "q=10", "cross right of the wall"},
	},
	"tangent/Try it on a real run":        {{"Answer the question", "", "Score 0 of 0 Next question Which"}},
	"tangent/A question":                  {{"p is OUT and q is IN", "", "p is OUT: its outer neighbour is above the line. q is IN"}},
	"dividers/The neighbours can mislead": {{"Here that is wrong", "", "seems to survive. That is wrong"}},
	"dividers/Ask every subhull":          {{"until the turn changes", "height=28", "H3 survives"}},
	"dividers/What that saves":            {{"on small inputs packing is cheaper", "log=6", "the simple way is still ahead"}},
	"dividers/When the Landing dies": {
		{"D4's Landing, point 7,", "level=1", "D4's Landing is the live point 7"},
		{"is now dead too", "", "7 dead"},
	},
	"dividers/Dead from the start":        {{"Point 1 was popped in its leaf", "", "Point 1 died in its leaf"}},
	"dividers/A real merge: new dividers": {{"from point 2 to point 11. It gets the dividers D2 and D3", "", "from 2 to 11 gets two dividers, D2 and D3"}},
	"buckets/Cutting hides an edge":       {{"List 1 has a long edge, from 1 to 6", "stage=lists", "6 TAIL 1"}, {"keeps points that should die", "", "keeps points 2, 3 and 4"}},
	"buckets/So an element is an edge":    {{"It holds 6 but not 1, so only the TAIL of 6", "", "6 TAIL 1"}},
	"buckets/A question":                  {{"Point 6 is right of the pivot", "stage=copies", "a copy of point 6"}},
	"repair/The printed check":            {{"Here that works", "", "That is right"}},
	"repair/A long bridge":                {{"The check deletes only one", "", "deletes point 7. It never looks again"}},
	"repair/It happens in a real run":     {{"nothing is deleted", "", "a = 38 makes a right turn on the way to b = 3, so it stays"}, {"on 40 points", "step=0", "40 points."}},
	"repair/The result has a dent":        {{"turns left at b, point 3", "", "Expected a right turn at point 3"}, {"three points that show it. They and the four ringed", "", "wrongly kept: 7 points"}},
	"dividers/A real merge: Wrappers":     {{"D4 gets D2", "", "D4 now lies inside a new interval, so its Wrapper becomes D2"}},
	"buckets/Copies":                      {{"Point 5 is under the same edge and lives on", "", "kills points 2, 3 and 4\\..* 5 TAIL 4"}},
	"buckets/Join, and new TAILs":         {{"such as point 5", "", "one quarter hull: 0, 1, 6 and 8"}},
	"buckets/A real merge: the trim":      {{"its copies are dropped", "", "The trim drops 1 point"}},
	"cost/Why merge many at once":         {{"shrinks to 5/6", "", "5/6 of the last"}, {"less than 6 log n", "log=40", `add up to 5\.\d × log n`}},
	"cost/The span, counted":              {{"the scan is ahead after all", "log=6", "the simple way is still ahead"}},
	"cost/Memory comes in blocks":         {{"once for each block", "reads=24", "6 of them missed. The array is n/B = 6"}},
	"cost/Blocks under Algorithm 1":       {{"4 to a block", "", `fetches A\[32–35\]`}},
	"cost/Jumping about wastes them":      {{"every read misses", "", "24 reads, and 24 of them missed"}},
	"cost/The misses, counted":            {{"about the same on every cache", "", `Algorithm 1 misses 1\d to 1\d times`}},
	"cost/The two, side by side":          {{"same 4,096 points", "", "circle, 4,096 points"}, {"on the left none moves", "", "Survivors stay in their cells"}, {"Algorithm 1 misses less", "", `wins on .* misses .* loses`}, {"less work and the shorter span", "", "loses on .*work .* span"}},
	"random/Run it":                       {{"they grow like log n", "", `square: [\d.]+\pZln\pZn`}, {"the cube root of n", "", `disk: [\d.]+\pZn0\.3[2-5]`}},
	"cost/Dividers are not the only way":  {{"our reconstruction of it does", "", `square-root tree has [2-9]\.`}, {"about as little", "", `same tree has (0\.[89]|1\.[01])`}},
}

// names have digits, but count nothing.
var names = regexp.MustCompile(`Algorithm [12]|H[1-5]|P1|m\^\([15]/6\)`)

// longLists is about the paper's constants, which its stop does not show, so it has a test of its own.
const longLists = "over 3r³ points in all"

func TestListsAreLongWhenTheLessonSaysSo(t *testing.T) {
	l, err := lesson.BuiltIn(t.Context(), "buckets")
	if err != nil {
		t.Fatal(err)
	}
	if !slices.ContainsFunc(l.Stops, func(stop lesson.Stop) bool { return strings.Contains(wordsOf(stop), longLists) }) {
		t.Errorf("the lesson no longer says %q", longLists)
	}
	run, calls := apptest.Start(t, "example=crossing-36&algo=multiway").Shown.Run, 0
	for step := trace.Step(1); step <= run.Len(); step++ {
		if call, ok := run.Event(step).(trace.Call); ok {
			calls++
			if r := int64(call.R); call.Bound != 3*r*r*r {
				t.Errorf("step %d: %d lists are long past %d points", step, r, call.Bound)
			}
		}
	}
	if calls == 0 {
		t.Error("the run made no call")
	}
}

func wordsOf(stop lesson.Stop) string {
	words := stop.Text.String()
	for _, c := range stop.Choices {
		words += "\n" + c.Text + " " + c.Why
	}
	return words
}

// picture is what a stop shows after a move, without its card.
func picture(t *testing.T, d *apptest.Driver, stop lesson.Stop, move string) string {
	t.Helper()
	v := d.StopView(stop)
	if v.Scene == view.Touch {
		v.Figure.Handles, move = v.Figure.Handles+","+move, ""
	}
	settings, err := view.Split(move)
	if err == nil {
		v, err = v.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	d.Send(session.Show(v))
	return d.Text()
}

func TestWhatTheLessonsSayIsWhatTheRunsShow(t *testing.T) {
	d, found := apptest.Start(t, ""), 0
	for _, name := range lesson.Names() {
		l, err := lesson.BuiltIn(t.Context(), name)
		if err != nil {
			t.Fatal(err)
		}
		for _, stop := range l.Stops {
			where, unproved := fmt.Sprint(name, "/", stop.Title), strings.ReplaceAll(wordsOf(stop), longLists, "")
			found += min(1, len(claims[where]))
			for _, c := range claims[where] {
				if !strings.Contains(wordsOf(stop), c.says) {
					t.Errorf("%s no longer says %q", where, c.says)
				}
				if shown := picture(t, d, stop, c.move); !regexp.MustCompile(c.shows).MatchString(shown) {
					t.Errorf("%s says %q, but shows %q", where, c.says, shown)
				}
				unproved = strings.ReplaceAll(unproved, c.says, "")
			}
			words := strings.Fields(names.ReplaceAllString(unproved, ""))
			if k := slices.IndexFunc(words, func(w string) bool { return strings.ContainsAny(w, "0123456789") }); k >= 0 {
				t.Errorf("%s has the number %q, which no claim tests", where, words[k])
			}
		}
	}
	if found != len(claims) {
		t.Errorf("only %d of the %d stops with claims exist", found, len(claims))
	}
}
