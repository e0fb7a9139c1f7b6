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
	"github.com/hullscope/hullscope/viz"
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
	"tangent/Why the other hull must stay":  {{"Both are IN again", "", "H2 must stay.* p: IN q: IN"}},
	"tangent/Try it on a real run":          {{"Answer the question", "", "Score 0 of 0 Next question Which"}},
	"tangent/A question":                    {{"p is OUT and q is IN", "", "p is OUT: its outer neighbour is above the line. q is IN"}},
	"dividers/The neighbours can mislead":   {{"Here that is wrong", "", "seems to survive. That is wrong"}},
	"dividers/Ask every subhull":            {{"until the turn changes", "height=28", "H3 survives"}},
	"dividers/A gain only on large inputs":  {{"on small inputs packing is cheaper", "log=6", "the winner is packing"}, {"only just overtake", "", "the winner is dividers"}},
	"dividers/Dead from the start":          {{"Point 1 was popped in its leaf", "", "Point 1 died in its leaf"}},
	"dividers/The same in a real run":       {{"puts down two dividers", "", "gets two dividers"}},
	"dividers/One packing, at the very end": {{"does pack", "", "live points are packed"}},
	"wrappers/When the Landing dies": {
		{"they end on point 7", "", "Landing is the live point 7"},
		{"point 7 dies too", "level=2,cell=7", "Point 7's LeftPar"},
	},
	"wrappers/Who keeps the Wrappers right": {{"gets a new Wrapper", "", "so its Wrapper becomes"}},
	"wrappers/Why a leaf has log n points":  {{"more dividers than points", "", "64 points make 64 leaves and 126 dividers"}},
	"wrappers/Five rules":                   {{"goes on with a dead point", "", "Wrapper was not updated.* which is dead"}},
	"wrappers/Intervals never cross":        {{"only to end inside the other", "", "end on 3, which is dead"}},
	"wrappers/Parents enclose their point":  {{"not on the nearest", "", "pass over live points"}},
	"cost/Why not merge in pairs":           {{"shrinks to 5/6", "", "5/6 of the last"}, {"less than 6 log n", "log=40", `add up to 5\.\d × log n`}},
	"cost/Adding up the work": {
		{"The work for each point", "log=7", `add up to (2[3-9]|3\d)\.\d steps`},
		{"does not grow", "log=14", `add up to (1\d|2[0-2])\.\d steps`},
	},
	"cost/The span, counted":          {{"the scan is ahead after all", "log=6", "the winner is the scan"}},
	"cache/Memory comes in blocks":    {{"once for each block", "reads=24", "6 of them missed. The array is n/B = 6"}},
	"cache/Jumping about wastes them": {{"every read misses", "", "24 reads, and 24 of them missed"}},
	"cache/Searches miss":             {{"may miss", "", "a miss"}},
	"cache/The misses, counted":       {{"about the same on every cache", "", `Algorithm 1 misses 1\d to 1\d times`}},
	"sort/Make a huge bucket":         {{"most of the numbers into one bucket", "a=50,b=50,c=50,width=8", "has 81 of the 81"}},
	"sort/Now try against the sample": {{"You cannot make a huge bucket", "a=50,b=50,c=50,width=8", `has (\d|1[0-8]) of the 81`}},
	"sort/Two moves, in turn":         {{"one processor can finish", "depth=8", "one processor finishes alone"}},
	"buckets/Cutting hides an edge":   {{"List 1 has a long edge, from 1 to 6", "stage=lists", "6, TAIL 1"}, {"keeps points that should die", "", "keeps points 2, 3 and 4"}},
	"buckets/Copies only prune":       {{"Point 5 is under the same edge and lives on", "", `kills points 2, 3 and 4\.`}},
	"buckets/Why the TAIL is stored":  {{"point 6 but not point 1", "", "6, TAIL 1"}, {"TAIL of point 6", "", "must copy point 6"}, {"cannot kill point 5", "", "5, TAIL 4"}},
	"buckets/The trim":                {{"it drops its copies", "", "has dropped its copy of point 6"}},
	"buckets/The join":                {{"such as point 5", "", "one quarter hull: 0, 1, 6 and 8"}},
	"repair/The printed check":        {{"Here that works", "", "That is right"}},
	"repair/A long bridge":            {{"The check deletes only one", "", "deletes point 7. It never looks again"}},
	"repair/It happens in a real run": {{"Seven kept points lie under it", "", "wrongly kept: 7 points"}, {"make a left turn", "", "Expected a right turn"}},
	"random/Run it":                   {{"they grow like log n", "", `square: [\d.]+\pZln\pZn`}, {"the cube root of n", "", `disk: [\d.]+\pZn0\.3[2-5]`}},
}

// names and formulas have digits, but count nothing.
var names = regexp.MustCompile(`Algorithm [12]|H[1-5]|\^\([\d/]+\)|\b[23][nrg]`)

// longLists is about the paper's constants, which its stop does not show, so it has a test of its own.
const longLists = "a bucket has at most 3r^(3) numbers"

func TestListsAreLongWhenTheLessonSaysSo(t *testing.T) {
	l, err := lesson.BuiltIn(t.Context(), "sort")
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
		words += "\n" + viz.Typeset(c.Text+" "+c.Why)
	}
	return viz.Plain(words)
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
