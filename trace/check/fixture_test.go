package check_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/check"
)

// load reads a fixture after making some replacements in its text.
func load(t *testing.T, name string, oldNew ...string) *trace.Trace {
	t.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name+".jsonl"))
	if err != nil {
		t.Fatal(err)
	}
	tr, err := trace.Salvage(t.Context(), strings.NewReader(strings.NewReplacer(oldNew...).Replace(string(text))))
	if err != nil {
		t.Fatal(err)
	}
	return tr
}

func run(t testing.TB, tr *trace.Trace) *check.Report {
	t.Helper()
	report, err := check.Run(t.Context(), tr)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

// verdict is the part of a violation that tests pin down.
type verdict struct {
	step   trace.Step
	node   trace.NodeID
	points []trace.PointID
	slots  []trace.Slot
	words  string
}

func wantFirst(t *testing.T, report *check.Report, rule check.Rule, want verdict) {
	t.Helper()
	if len(report.Violations) == 0 {
		t.Fatal("no violation")
	}
	v := report.Violations[0]
	if v.Rule != rule || v.Step != want.step || v.Node != want.node || !slices.Equal(v.Points, want.points) ||
		!slices.Equal(v.Slots, want.slots) || !strings.Contains(v.String(), want.words) {
		t.Errorf("got %v\nwant %s: %+v", v, rule, want)
	}
	if before, at := report.Status(rule, v.Step-1), report.Status(rule, v.Step); before == check.Broken || at != check.Broken {
		t.Errorf("the rule is %v before its step and %v after", before, at)
	}
}

type (
	points = []trace.PointID
	slots  = []trace.Slot
)

func TestEveryRuleHasAFixtureThatBreaksIt(t *testing.T) {
	verdicts := map[check.Rule]verdict{
		check.DividerCount: {8, 3, points{1, 3}, slots{4}, "only the 2 slots from 0 on, but a divider is in slot 4"},
		check.Wrappers:     {17, 2, points{3}, slots{1, 3}, "divider 1 to have Wrapper 3"},
		check.Nesting:      {13, 2, points{2, 4, 1, 3}, slots{2, 3, 0, 1}, "they cross"},
		check.Parents:      {16, 2, points{1}, slots{0, 1}, "they bound the interval between points 1 and 3"},
		check.LiveLandings: {9, 2, points{1}, slots{0}, "point 1 died at step 4"},
		check.MarkedOnce:   {16, 2, points{2}, slots{2, 3}, "step 9 had already marked it"},
		check.NodeHull:     {8, 3, points{2, 1, 3}, nil, "point 2 to be dead"},
		check.Tangents:     {9, 3, points{1, 0, 3}, nil, "point 1 is above it"},
		check.ProbeBound:   {12, 3, points{0, 2}, nil, "by probe 3, but this is probe 4"},
		check.Result:       {20, 0, points{3}, nil, "point 3 to be in the result"},
		check.QuarterHulls: {2, 2, points{1, 3}, nil, "to rise from point 3 to point 1"},
		check.Tails:        {5, 2, points{3, 2, 1}, nil, "the TAIL of point 3 to be point 2, but it is point 1"},
		check.CallSize:     {2, 2, nil, nil, "and 3 points, but there are 1 and 4"},
		check.BucketSize:   {4, 2, points{0, 3}, nil, "at most 3 points in bucket 0, but it has 4"},
		check.MergeHull:    {3, 2, points{3, 1, 2}, nil, "the base case keeps to have point 2 at place 2"},
		check.Scans:        {5, 2, points{1, 0, 2}, nil, "point 1 to be popped first"},
		check.Paths:        {57, 2, points{7, 6}, slots{6, 4}, "from divider 6 to its Wrapper, 4, but it takes 6"},
		check.Probes:       {28, 6, points{2, 3, 0}, nil, "point 2 to be OUT"},
		check.Survival:     {52, 7, points{0, 3, 4}, nil, "hull H2 to die"},
		check.Bridges:      {8, 3, points{0, 3, 1}, slots{0, 1}, "but they are points 0 and 3"},
		check.Calls:        {2, 2, points{3}, nil, "it lacks point 3"},
		check.Pivots:       {3, 2, points{1, 2}, nil, "the sample, from left to right, to have point 2"},
		check.Buckets:      {4, 2, points{0, 2}, nil, "and a copy of point 2"},
		check.Joins:        {10, 2, points{3, 1, 2}, nil, "the spliced chain to have point 2"},
	}
	rules := slices.Concat(check.Rules(trace.Presorted), check.Rules(trace.Multiway))
	slices.Sort(rules)
	for _, rule := range slices.Compact(rules) {
		t.Run(string(rule), func(t *testing.T) {
			report := run(t, load(t, string(rule)))
			wantFirst(t, report, rule, verdicts[rule])
			if n := utf8.RuneCountInString(rule.Title()); n == 0 || n > 26 || rule.Text() == "" {
				t.Errorf("title %q, text %q", rule.Title(), rule.Text())
			}
		})
	}
}

func TestOtherWaysToBreakRules(t *testing.T) {
	const wrap, mark = `"wrap","slot":1,"wrapper":3`, `"mark","first":3,"last":3,"left_par":2,"right_par":3`
	for name, c := range map[string]struct {
		fixture, old, new string
		rule              check.Rule
		want              verdict
	}{
		"wrapped to the wrong side": {"sound-presorted", wrap, `"wrap","slot":1,"wrapper":2`,
			check.Wrappers, verdict{15, 2, points{3}, slots{1, 3, 2}, "it has Wrapper 2"}},
		"never marked": {"sound-presorted", mark, wrap,
			check.Parents, verdict{18, 2, points{3}, slots{2, 3}, "it has none"}},
		"parents of two intervals": {"sound-presorted", `"last":3,"left_par":2`, `"last":3,"left_par":0`,
			check.Parents, verdict{17, 2, points{3}, slots{0, 3}, "not the left and right of one interval"}},
		"marked up to the Landing": {"sound-presorted", `"first":3,"last":3`, `"first":3,"last":4`,
			check.Parents, verdict{17, 2, points{4}, slots{2, 3}, "between points 0 and 4"}},
		"Landings swapped": {"sound-presorted", `"left_landing":1,"right_landing":3`, `"left_landing":3,"right_landing":1`,
			check.Nesting, verdict{8, 3, points{3, 1}, slots{0, 1}, "they are 3 and 1"}},
		"dividers out of order": {"sound-presorted", wrap, `"order","slots":[2,0,3,1]`,
			check.Nesting, verdict{15, 2, nil, slots{3, 1}, "to have divider 1 at place 2"}},
		"a vertex killed": {"live-landings", `"live":[3,4,5]`, `"live":[3,5]`,
			check.NodeHull, verdict{7, 4, points{4, 3, 5}, nil, "point 4 to be live"}},
		"tangent to the other hull": {"tangents", `"p":0`, `"p":2`,
			check.Tangents, verdict{9, 3, points{2, 3}, nil, "point 2 is not a live point of that hull"}},
		"subhull cut short": {"tangents", `{"first":0,"last":1}`, `{"first":0,"last":0}`,
			check.Tangents, verdict{8, 3, points{0, 1}, nil, "it runs from 0 to 0"}},
		"subhull invented": {"tangents", `"hulls":[`, `"hulls":[{"first":0,"last":0},`,
			check.Tangents, verdict{8, 3, nil, nil, "there are 3"}},
		"chain too long": {"sound-presorted", `"chain":[0,4,5]`, `"chain":[0,4,5,3]`,
			check.Result, verdict{19, 1, points{3, 5}, nil, "no point at place 3"}},
		"an extra vertex": {"sound-presorted", `[0,2,3,5,4]`, `[0,2,3,5,4,1]`,
			check.Result, verdict{20, 0, points{1}, nil, "point 1 is there too"}},
		"clockwise": {"sound-presorted", `[0,2,3,5,4]`, `[0,4,5,3,2]`,
			check.Result, verdict{20, 0, points{4, 0, 2}, nil, "to have point 2 at place 1"}},
		"halted": {"sound-presorted", `"hull","vertices":[0,2,3,5,4]`, `"halt","reason":"lost"`,
			check.Result, verdict{20, 0, nil, nil, "it halted: lost"}},
		"a list with a straight stretch": {"call-size", `[1,3],[2,5]`, `[1,2.5],[2,5]`,
			check.QuarterHulls, verdict{2, 2, points{1, 0, 2}, nil, "a right turn at point 1"}},
		"too many lists": {"sound-multiway", `"r":2,"lists":[`, `"r":2,"lists":[{"tail":-1,"heads":[0]},`,
			check.CallSize, verdict{2, 2, nil, nil, "there are 3 and 5"}},
		"relinked wrongly": {"sound-multiway", `"old":1,"new":2`, `"old":1,"new":0`,
			check.Tails, verdict{4, 2, points{3, 2, 0}, nil, "it is point 0"}},
	} {
		t.Run(name, func(t *testing.T) { wantFirst(t, run(t, load(t, c.fixture, c.old, c.new)), c.rule, c.want) })
	}
}

func TestPendingInTheMiddleOfAMerge(t *testing.T) {
	// One letter for each step from 0: holds or pending.
	for fixture, rules := range map[string]map[check.Rule]string{
		"sound-presorted": {
			check.Wrappers: "hhhhhhhhhhhhhpphhhhhh", // from the outer dividers to the last wrap
			check.Parents:  "hhhhhhhhphhhhpppphhhh", // from each pair of dividers to its last mark
			check.NodeHull: "hhhhphphpphphppppphhh", // while a node does its own work
			check.Nesting:  "hhhhhhhhhhhhhhhhhhhhh",
		},
		"sound-multiway": {check.Tails: "hhhphhhh", check.MergeHull: "hhppphhh"},
	} {
		tr := load(t, fixture)
		report := run(t, tr)
		if len(report.Violations) > 0 {
			t.Errorf("%s: %v", fixture, report.Violations)
		}
		for rule, want := range rules {
			var got []byte
			for step := range tr.Len() + 1 {
				got = append(got, report.Status(rule, step).String()[0])
			}
			if string(got) != want {
				t.Errorf("%s:\ngot  %s\nwant %s", rule, got, want)
			}
		}
	}
}

func TestTracesOfAnotherImplementation(t *testing.T) {
	for name, want := range map[string]string{
		"uneven-leaves":    "",
		"hull-only":        "",
		"wrong-tangent-in": "survival 23",
		"bad-index-later":  "parents 54, form 57",
		"crashed":          "wrappers 15, form 19",
		"slot-reused":      "divider-count 19, form 27",
	} {
		var got []string
		for _, v := range run(t, load(t, name)).Violations {
			got = append(got, fmt.Sprint(v.Rule, " ", v.Step))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestARuleWithNothingToJudgeSaysSo(t *testing.T) {
	for name, want := range map[string]string{
		"hull-only":       "[result]",
		"sound-presorted": "[divider-count wrappers nesting parents live-landings marked-once bridges node-hull result]",
		"sound-multiway":  "[quarter-hulls tails call-size calls merge-hull result]",
	} {
		tr := load(t, name)
		report := run(t, tr)
		judged := slices.DeleteFunc(slices.Clone(report.Rules), func(r check.Rule) bool { return !report.Judged(r, tr.Len()) })
		if fmt.Sprint(judged) != want || report.Judged(check.Result, 0) {
			t.Errorf("%s: %v had something to judge, want %s", name, judged, want)
		}
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, fixture := range []string{"sound-presorted", "sound-multiway"} {
		if report, err := check.Run(ctx, load(t, fixture)); report != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v and %v", fixture, report, err)
		}
	}
}

func TestWordsTakeTheNamesOfAFrontEnd(t *testing.T) {
	names := check.Names{
		Point:   func(turn trace.Turn, i trace.PointID) string { return fmt.Sprintf("P%d/%d", i, turn) },
		Divider: func(s trace.Slot) string { return fmt.Sprintf("D%d", s) },
		Subhull: func(i int) string { return fmt.Sprintf("S%d", i) },
	}
	for fixture, want := range map[string]string{
		"wrappers": "divider D1 to have Wrapper D3, of the interval between points P0/0 and P4/0|it has Wrapper D1",
		"tangents": "no point of hull S0 above the tangent from point P0/0 to point P3/0|point P1/0 is above it",
	} {
		if expected, actual := run(t, load(t, fixture)).Violations[0].Words(names); expected+"|"+actual != want {
			t.Errorf("%s: got %q and %q", fixture, expected, actual)
		}
	}
}

func TestTheFormatsExamplesPass(t *testing.T) {
	page, err := os.ReadFile("../../docs/trace-format.md")
	examples := regexp.MustCompile("(?s)```json\\s+(.*?)```").FindAllSubmatch(page, -1)
	if err != nil || len(examples) != 2 {
		t.Fatalf("got %d examples and %v, want one of each algorithm", len(examples), err)
	}
	for _, example := range examples {
		run, err := trace.Read(t.Context(), bytes.NewReader(example[1]))
		if err != nil {
			t.Fatal(err)
		}
		if report, err := check.Run(t.Context(), run); err != nil || len(report.Violations) > 0 {
			t.Errorf("%s: got %+v and %v", run.Algorithm, report, err)
		}
	}
}
