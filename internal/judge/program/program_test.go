package program

import (
	"context"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
)

func configFor(habit string) Config {
	return Config{Command: Command{os.Args[0], "student", habit, "{}"}, Timeout: time.Minute, Tries: 24, Seed: 1}
}

func TestEachHabitIsNamedAndShrunk(t *testing.T) {
	for habit, want := range map[string]struct {
		kind           Kind
		points         int
		family, detail string
	}{
		"clockwise":                {},
		"traces":                   {},
		"floats":                   {Missing, 3, "nearly collinear points", "is a vertex of the hull"},
		"collinear":                {Collinear, 3, "equal x", "inside the edge"},
		"rounds":                   {Invented, 1, "fractions", "every digit"},
		"drops, or crashes on one": {Missing, 2, "general position", "was not printed"},
		"crashes":                  {Crash, 5, "general position", "exit status 2"},
		"traces, then crashes":     {Violation, 3, "general position", "marked-once is broken at step"},
		"traces other points":      {Unreadable, 1, "general position", "not those of the input"},
	} {
		t.Run(habit, func(t *testing.T) {
			t.Parallel()
			result, err := Test(t.Context(), configFor(habit))
			f := result.Failure
			switch {
			case err != nil || (f == nil) != (want.kind == ""):
				t.Fatalf("got %+v and %v", f, err)
			case f == nil:
			case f.Kind != want.kind || len(f.Points) != want.points || result.Family != want.family || !strings.Contains(f.Detail, want.detail) || !result.Minimal:
				t.Errorf("got %s (%s) on %v, from %s", f.Kind, f.Detail, f.Points, result.Family)
			case f.Kind == Crash && (!strings.Contains(f.Stderr, "five points") || strings.Count(f.Stderr, "\n") >= tailLines):
				t.Errorf("standard error ended:\n%s", f.Stderr)
			case f.Kind == Violation && (!strings.HasSuffix(f.Detail, "exit status 3") || f.Trace.Break() == nil):
				t.Errorf("the crash is not told: %s", f.Detail)
			case f.Kind == Missing && len(f.Trace.Event(1).(trace.Hull).Vertices) != len(f.Got):
				t.Errorf("the trace has %v for %v", f.Trace.Event(1), f.Got)
			}
		})
	}
}

func TestCollinearPointsCanBeAllowed(t *testing.T) {
	c := configFor("collinear")
	c.AllowCollinear = true
	if result, err := Test(t.Context(), c); err != nil || result.Failure != nil || result.Tried != c.Tries {
		t.Errorf("got %+v and %v", result.Failure, err)
	}
}

func TestFollowingTheAdviceStatesTheContract(t *testing.T) {
	c := configFor("is a contestant")
	c.Tries, c.KeepWhole = len(families), true
	for _, step := range []struct {
		contract Contract
		// want has the advice for some kinds, and the others must have none.
		want map[string]string
	}{
		{Contract{}, map[string]string{"general position": "--stdin count --prints indices-from-1"}},
		{Contract{Stdin: Count, Prints: FromOne, MinCorners: 3}, map[string]string{
			"fractions": "--integers", "nearly collinear points": "--integers", "points a few bits apart": "--integers",
		}},
		{Contract{Stdin: Count, Prints: FromOne, Integers: true}, map[string]string{"a tiny set": "--min-corners 3"}},
		{Contract{Stdin: Count, Prints: FromOne, Integers: true, MinCorners: 3}, nil},
	} {
		c.Contract = step.contract
		result := must(Test(t.Context(), c))
		for _, tally := range result.Tallies {
			mayBeFlat := tally.Advice.Flags == "--min-corners 3" && c.MinCorners == 0
			if tally.Advice.Flags != step.want[tally.Name] && !mayBeFlat {
				t.Errorf("under %+v: got %+v", c.Contract, tally)
			}
		}
		if passed := result.Failure == nil && result.Tried == c.Tries; passed != (step.want == nil) {
			t.Errorf("under %+v: got %+v", c.Contract, result)
		}
	}
}

func TestAProgramThatPrintsFractionsIsNotExcusedFromThem(t *testing.T) {
	points := fractions(rand.New(rand.NewPCG(1, 1)), 9)
	if advice := (Config{}).adviseOnInput(Failure{Kind: Extra, Points: points, Got: points}, false); advice.Flags != "" {
		t.Errorf("got %+v", advice)
	}
}

func TestFlatInputsAreNoExcuseForAFaultThatOthersShow(t *testing.T) {
	flat := Tally{Failed: Missing, Advice: needsTriangle}
	for _, c := range []struct {
		tallies []Tally
		advised bool
	}{{[]Tally{flat, {Failed: Crash}}, true}, {[]Tally{flat, {Failed: Missing}}, false}, {[]Tally{{Failed: Crash}, flat}, false}} {
		doubtFlatInputs(c.tallies, &c.tallies[0])
		if slices.Contains(c.tallies, flat) != c.advised {
			t.Errorf("got %+v", c.tallies)
		}
	}
}

func TestShrinkingKeepsToTheContract(t *testing.T) {
	c := configFor("drops, or crashes on one")
	c.MinCorners, c.Tries, c.Own = 4, 0, []Input{{"flat", []geom.Point{{}}}, {"mine", convex(rand.New(rand.NewPCG(1, 1)), 7)}}
	result := must(Test(t.Context(), c))
	if result.Tried != 1 || result.Family != "mine" || len(result.Failure.Points) != 4 || result.Tallies[0].ExcludedBy != "--min-corners 4" {
		t.Errorf("got %+v, on %v", result, result.Failure.Points)
	}
}

func TestEndlessOutputIsStopped(t *testing.T) {
	for _, habit := range []string{"floods", "floods stderr"} {
		if f, err := configFor(habit).judge(t.Context(), []geom.Point{{}}); err != nil || f.Kind != Flood {
			t.Errorf("%s: got %q and %v", habit, f.Kind, err)
		}
	}
}

func TestNothingIsLeftBehind(t *testing.T) {
	for _, c := range []struct {
		name, habit string
		kind        Kind
		err         error
	}{{"a good end", "strays", "", nil}, {"a time-out", "hangs", TimeOut, nil}, {"an interrupt", "hangs", "", context.Canceled}} {
		t.Run(c.name, func(t *testing.T) {
			beats, temp := filepath.Join(t.TempDir(), "beats"), t.TempDir()
			must(0, os.WriteFile(beats, nil, 0o600))
			t.Setenv(heartbeat, beats)
			t.Setenv("TMPDIR", temp)
			size := func() int64 { return must(os.Stat(beats)).Size() }
			config := configFor(c.habit)
			if c.kind == TimeOut {
				config.Timeout = time.Second
			}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			if c.err != nil {
				go func() {
					for ctx.Err() == nil && size() == 0 {
						time.Sleep(time.Millisecond)
					}
					cancel()
				}()
			}
			if f, err := config.judge(ctx, []geom.Point{{}}); f.Kind != c.kind || !errors.Is(err, c.err) {
				t.Errorf("got %q and %v", f.Kind, err)
			}
			before := size()
			time.Sleep(100 * time.Millisecond)
			if size() != before {
				t.Error("a process is still running")
			}
			if left := must(os.ReadDir(temp)); len(left) > 0 {
				t.Errorf("%v is left", left)
			}
		})
	}
}

func TestShrinkingStopsInTime(t *testing.T) {
	c := configFor("crashes")
	c.Timeout = time.Nanosecond
	f := Failure{Kind: Crash, Points: general(rand.New(rand.NewPCG(1, 1)), 9)}
	if finished, err := c.shrink(t.Context(), &f); finished || err != nil || len(f.Points) != 9 {
		t.Errorf("got %v, %v and %d points", finished, err, len(f.Points))
	}
}

func TestParse(t *testing.T) {
	for line, want := range map[string]string{
		"  python3   mine.py {} ":       `["python3" "mine.py" "{}"]`,
		`'my prog' "a 'b'" '' --in={}`:  `["my prog" "a 'b'" "" "--in={}"]`,
		`C:\bin\a.exe my\ file "\"" {}`: `["C:\\bin\\a.exe" "my file" "\"" "{}"]`,
		"a {} | b > $HOME; *":           `["a" "{}" "|" "b" ">" "$HOME;" "*"]`,
		"a '{}":                         "a ' is never closed",
		" ":                             "it names no program",
	} {
		command, err := Parse(line)
		got := fmt.Sprintf("%q", command)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s: got %s", line, got)
		}
	}
}

func TestInputsHaveTheirDifficultiesAndTheFirstHaveNone(t *testing.T) {
	const tries = 60
	tied, sizes := map[string]bool{}, map[int]bool{}
	_, inputs := Config{Tries: tries, Seed: 1}.plan()
	try := 0
	for tally, points := range inputs {
		name := tally.Name
		if want := families[try%len(families)].name; name != want {
			t.Errorf("input %d is of %s, not %s", try, name, want)
		}
		try++
		sizes[len(points)] = true
		for i, p := range points[:min(len(points), 200)] {
			tied[name] = tied[name] || ties(points[:i], p)
		}
		if repeated := len(distinct(points)) < len(points); name == "repeated points" && !repeated {
			t.Errorf("%v has no repeat", points)
		}
		if name == "convex position" && len(oracle.Hull(points)) != len(points) {
			t.Errorf("%v is not convex", points)
		}
	}
	if len(tied) != len(families) || tied["general position"] || !tied["equal x"] || !tied["collinear points"] || !sizes[1] || !sizes[2] {
		t.Errorf("ties: %v; sizes: %v", tied, sizes)
	}
}

func TestOnlyTheCommandLineCanStartAProgram(t *testing.T) {
	importers := map[string]bool{}
	must(0, filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") {
			return err
		}
		for _, i := range must(parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)).Imports {
			if strings.HasSuffix(i.Path.Value, `/internal/judge/program"`) {
				importers[filepath.ToSlash(filepath.Dir(path))] = true
			}
		}
		return nil
	}))
	if len(importers) != 1 || !importers["../../../internal/cli"] {
		t.Errorf("the package is imported by %v", importers)
	}
}
