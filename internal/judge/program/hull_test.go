package program

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace/check"
)

// The corners are a to d, with e and f inside the first edge, g and h inside the last, and i in the middle.
//
//	d . . c
//	g . . .
//	h i . .
//	a e f b
var named = map[rune]geom.Point{
	'a': whole(0, 0), 'b': whole(3, 0), 'c': whole(3, 3), 'd': whole(0, 3),
	'e': whole(1, 0), 'f': whole(2, 0), 'g': whole(0, 2), 'h': whole(0, 1), 'i': whole(1, 1), 'z': whole(9, 9),
}

func TestWrongHullsAreToldApart(t *testing.T) {
	const square, segment = "ihgfedcba", "feba"
	for _, c := range []struct {
		input, printed  string
		strict, lenient Kind
	}{
		{square, "abcd", "", ""},
		{square, "cbad", "", ""},
		{square, "bcdab", "", ""},
		{square, "abc", Missing, Missing},
		{square, "aefbcgh", Missing, Missing},
		{square, "", Missing, Missing},
		{square, "aibcd", Extra, Extra},
		{square, "abzcd", Invented, Invented},
		{square, "abdc", Order, Order},
		{square, "acbd", Order, Order},
		{square, "abbcd", Repeated, Repeated},
		{square, "aefbcdgh", Collinear, ""},
		{square, "feahgdcbf", Collinear, ""},
		{square, "aeebcd", Collinear, ""},
		{square, "afebcd", Collinear, Order},
		{square, "abcdhg", Collinear, Order},
		{square, "abecd", Collinear, Order},
		{segment, "ba", "", ""},
		{segment, "aba", "", ""},
		{segment, "aefb", Collinear, ""},
		{segment, "aefbfe", Collinear, ""},
		{segment, "afeb", Collinear, Order},
		{"aa", "a", "", ""},
		{"aa", "aa", "", ""},
	} {
		var input []geom.Point
		for _, name := range c.input {
			input = append(input, named[name])
		}
		var printed strings.Builder
		for _, name := range c.printed {
			fmt.Fprintln(&printed, named[name].X, named[name].Y)
		}
		for allow, want := range map[bool]Kind{false: c.strict, true: c.lenient} {
			f := Failure{Points: input}
			if err := f.judgeHull(t.Context(), []byte(printed.String()), Contract{AllowCollinear: allow}); err != nil || f.Kind != want {
				t.Errorf("%q, collinear points allowed %v: got %q (%s) and %v, want %q", c.printed, allow, f.Kind, f.Detail, err, want)
			}
			if (f.Trace != nil) != (want != "" && want != Invented) {
				t.Errorf("%q: the trace is %v", c.printed, f.Trace)
			}
			if f.Trace != nil && len(must(check.Run(t.Context(), f.Trace)).Violations) == 0 {
				t.Errorf("%q: the saved trace passes", c.printed)
			}
		}
	}
}

func TestAHullIsReadInAnyForm(t *testing.T) {
	for _, printed := range []string{
		"x,y\n0,0\n3,0\n0,3\n", "3\n0 0\n3 0\n0 3\n", "[(0.0, 3.0), (3.0, 0.0), (0.0, 0.0)]\n", "POLYGON ((0 0, 3 0, 0 3, 0 0))",
		`{"type":"Polygon","coordinates":[[[3,0],[0,3],[0,0],[3,0]]]}`, "0.000000 0.000000\r\n3e0 -0\r\n0 3\r\n",
		"Convex Hull:\n(0.0, 0.0)\n(3.0, 0.0)\n(0.0, 3.0)\n", "0 3 0\n0 0 3\n",
	} {
		f := Failure{Points: []geom.Point{named['a'], named['b'], named['i'], named['d']}}
		if err := f.judgeHull(t.Context(), []byte(printed), Contract{}); err != nil || f.Kind != "" {
			t.Errorf("%q: %s, %v", printed, f.Detail, err)
		}
	}
}

func TestAnOutputWithTwoReadingsIsRightIfEitherIs(t *testing.T) {
	points := []geom.Point{whole(0, 1), whole(4, 0), whole(4, 3), whole(3, 1)}
	for _, c := range []struct {
		printed string
		prints  Numbering
		want    Kind
	}{
		{"0,1\n4,0\n4,3\n", "", ""},
		{"2 3\n0 1\n4 0\n4 3\n", "", Invented},
		{"[0, 1, 2]", FromZero, ""},
		{"3\n2\n1\n0\n", FromZero, ""},
		{"The 3 corners:\n[1] 1 2\n[3] 3\n", FromOne, ""},
		{"[np.int64(0), np.int64(1), np.int64(2)]", FromZero, ""},
		{"0 3 1 2", FromZero, Extra},
		{"0 1 2", FromOne, Unreadable},
		{"0 1 2.5", FromZero, Unreadable},
		{"none", FromZero, Missing},
	} {
		f := Failure{Points: points}
		if err := f.judgeHull(t.Context(), []byte(c.printed), Contract{Prints: c.prints}); err != nil || f.Kind != c.want {
			t.Errorf("%q as %q: got %q (%s) and %v, want %q", c.printed, c.prints, f.Kind, f.Detail, err, c.want)
		}
	}
}
