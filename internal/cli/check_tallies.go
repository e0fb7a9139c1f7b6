package cli

import (
	"fmt"
	"io"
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
		reports = append(reports, kindReport{t.Name, t.Passed, t.Excluded, t.Failed, t.Size, t.Advice.Flags})
	}
	return reports
}

// writeTallies gives any advice, and then a table with a row for each kind of input.
func writeTallies(w io.Writer, tallies []program.Tally) error {
	var advised []program.Advice
	for _, t := range tallies {
		if t.Advice.Flags != "" && !slices.Contains(advised, t.Advice) {
			advised = append(advised, t.Advice)
			fmt.Fprintf(w, "Add %s if %s.\n", t.Advice.Flags, t.Advice.When)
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
		case t.Excluded:
			outcome = "outside the contract"
		case t.Failed != "":
			outcome = fmt.Sprintf("%s, on %s", t.Failed, counted(t.Size, "point"))
		case t.Passed == 0:
			outcome = "not tried"
		}
		fmt.Fprintf(table, "%s\t%d\t%s\n", t.Name, t.Passed, outcome)
	}
	return table.Flush()
}

// untested names the kinds of input that a pass says nothing about.
func untested(tallies []program.Tally) string {
	var excluded, untried []string
	for _, t := range tallies {
		if t.Excluded {
			excluded = append(excluded, t.Name)
		} else if t.Passed == 0 {
			untried = append(untried, t.Name)
		}
	}
	text := ""
	if excluded != nil {
		text += "Outside the contract: " + strings.Join(excluded, ", ") + ".\n"
	}
	if untried != nil {
		text += "Not tried: " + strings.Join(untried, ", ") + ".\n"
	}
	return text
}
