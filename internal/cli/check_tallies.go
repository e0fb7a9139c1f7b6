package cli

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/hullscope/hullscope/internal/judge/program"
)

// kindReport is how a program did on one kind of input.
type kindReport struct {
	Name     string       `json:"name"`
	Passed   int          `json:"passed"`
	Excluded bool         `json:"excluded,omitempty"`
	Failed   program.Kind `json:"failed,omitempty"`
	Points   int          `json:"points,omitempty"`
	Flags    string       `json:"flags,omitempty"`
}

func kindReports(tallies []program.Tally) (reports []kindReport) {
	for _, t := range tallies {
		reports = append(reports, kindReport{t.Name, t.Passed, t.ExcludedBy != "", t.Failed, t.Size, t.Advice.Flags})
	}
	return reports
}

// writeTallies gives any advice, and then a table with a row for each kind of input.
func writeTallies(w io.Writer, tallies []program.Tally) error {
	var advised []program.Advice
	for _, t := range tallies {
		if t.Advice.Flags != "" && !slices.Contains(advised, t.Advice) {
			advised = append(advised, t.Advice)
			fmt.Fprintf(w, "Perhaps %s. If so, add %s.\n", t.Advice.When, t.Advice.Flags)
		}
	}
	if len(tallies) < 2 {
		return nil
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "\nInput\tPassed\tThen\n")
	for _, t := range tallies {
		outcome := "no failure"
		switch {
		case t.Failed != "":
			outcome = fmt.Sprintf("%s, on %s", t.Failed, counted(t.Size, "point"))
		case t.Passed == 0:
			outcome = whyNone(t)
		}
		fmt.Fprintf(table, "%s\t%d\t%s\n", t.Name, t.Passed, outcome)
	}
	return table.Flush()
}

// untested names the kinds of input that a pass says nothing about.
func untested(tallies []program.Tally) (text string) {
	names := map[string][]string{}
	for _, t := range tallies {
		if t.Passed == 0 {
			names[whyNone(t)] = append(names[whyNone(t)], t.Name)
		}
	}
	for _, why := range slices.Sorted(maps.Keys(names)) {
		text += strings.ToUpper(why[:1]) + why[1:] + ": " + strings.Join(names[why], ", ") + ".\n"
	}
	return text
}

func whyNone(t program.Tally) string {
	if t.ExcludedBy != "" {
		return "skipped by " + t.ExcludedBy
	}
	return "not tried"
}

// soFar sums up a test that has not ended.
func soFar(tallies []program.Tally) string {
	passed, failed := 0, 0
	for _, t := range tallies {
		passed += t.Passed
		if t.Failed != "" {
			failed++
		}
	}
	return fmt.Sprintf("%s passed and %d failed", counted(passed, "input"), failed)
}
