package cli

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/judge/program"
	"github.com/hullscope/hullscope/internal/judge/search"
	"github.com/hullscope/hullscope/internal/judge/verdict"
	"github.com/hullscope/hullscope/trace"
)

// searchReport is the outcome of --search, with or without --exec.
type searchReport struct {
	Version int      `json:"version"`
	OK      bool     `json:"ok"`
	Tried   int      `json:"tried"`
	Failure *finding `json:"failure"`
	// Kinds are for --exec.
	Kinds []kindReport `json:"kinds,omitempty"`
}

// finding is a failure, shrunk.
type finding struct {
	Kind    program.Kind     `json:"kind"`
	Detail  string           `json:"detail"`
	Family  string           `json:"family,omitempty"`
	Points  [][2]float64     `json:"points"`
	Got     [][2]float64     `json:"got,omitempty"`
	Want    [][2]float64     `json:"want,omitempty"`
	Minimal bool             `json:"minimal"`
	Stderr  string           `json:"stderr,omitempty"`
	Stdout  string           `json:"stdout,omitempty"`
	Report  *verdict.Verdict `json:"report,omitempty"`
	// Open is the command that shows the failure, if it was saved.
	Open string `json:"open,omitempty"`

	points []geom.Point
	// input is the points as a program received them, if they are few.
	input []byte
	// ending says which input failed, and what became of it.
	ending  string
	tallies []program.Tally
}

func (c *checkCmd) search(e *env) error {
	switch {
	case *c.Search < 1:
		return usagef("--search is %d, but needs at least one try", *c.Search)
	case c.inputFlags != inputFlags{sampleFlags: sampleFlags{Seed: c.Seed}} || c.Fold != nil || c.Set != "":
		return usagef("--search makes its own small inputs: it takes --seed, but no other input, no --fold and no --set")
	case c.Exec != nil:
		return c.testProgram(e)
	}
	o, err := c.options(e, trace.Multiway)
	if err != nil {
		return err
	}
	var found search.Result
	err = e.working("searching", func(progress func(float64)) error {
		found, err = search.Find(e.ctx, search.Config{Options: o, Tries: *c.Search, Seed: c.Seed, Progress: progress})
		return err
	})
	if err != nil {
		return err
	}
	if !found.Found {
		claim := fmt.Sprintf("every rule holds for %s on %s", o.Algorithm, counted(found.Tried, "generated input"))
		return c.pass(e, claim, found.Tried, nil)
	}
	f := finding{
		Kind: program.Violation, Detail: fmt.Sprintf("%s is broken at step %d", found.Violation.Rule, found.Violation.Step),
		Minimal: true, Report: new(verdict.New(found.Trace, found.Report, found.Points)), points: found.Points,
		ending: fmt.Sprintf("Input %d of %d failed, and %s", found.Tried, *c.Search, shrank(found.Points, true)),
	}
	if c.saves() {
		f.Open = fmt.Sprintf("hullscope %s --algo %s%s --step %d", shellWord(c.Output), o.Algorithm, c.settingFlags(), found.Violation.Step)
	}
	return c.fail(e, found.Tried, f)
}

func (c *checkCmd) saves() bool { return c.Output != "" && c.Output != standard }

// settingFlags repeats the flags that were given for the algorithm's constants and its what-ifs.
func (c *checkCmd) settingFlags() string {
	var text strings.Builder
	for _, flag := range [][2]string{
		{"leaf", fmt.Sprint(c.Leaf)}, {"fanout", fmt.Sprint(c.Fanout)}, {"sample", string(c.Sample)},
		{"pivot", string(c.Pivot)}, {"base", fmt.Sprint(c.Base)},
		{"what-if", c.WhatIf.String()}, {"split", c.Split.String()},
	} {
		if flag[1] != "" && flag[1] != "0" {
			fmt.Fprintf(&text, " --%s %s", flag[0], shellWord(flag[1]))
		}
	}
	return text.String()
}

// shellWord quotes a word if a shell would not take it as it is.
func shellWord(word string) string {
	if !strings.ContainsAny(word, " \t\n'\"`$&|;<>()[]{}*?!#^") {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

func shrank(points []geom.Point, minimal bool) string {
	if minimal {
		return "shrank to " + counted(len(points), "point") + ", none of which can be removed"
	}
	return "shrank to " + counted(len(points), "point") + ", when the time for shrinking ran out"
}

func (c *checkCmd) pass(e *env, claim string, tried int, tallies []program.Tally) error {
	if c.JSON {
		return writeIndented(e.stdout, searchReport{Version: verdict.Version, OK: true, Tried: tried, Kinds: kindReports(tallies)})
	}
	_, err := fmt.Fprintf(e.stdout, "ok: %s\n%s", claim, untested(tallies))
	return err
}

// fail reports a finding, and saves or prints its points. With -o -, they are all of standard output.
func (c *checkCmd) fail(e *env, tried int, f finding) (err error) {
	words := e.stdout
	if c.Output == standard {
		words = e.stderr
	}
	if c.JSON {
		f.Points = pairs(f.points)
		err = writeIndented(e.stdout, searchReport{Version: verdict.Version, Tried: tried, Failure: &f, Kinds: kindReports(f.tallies)})
	} else {
		c.describe(words, f)
	}
	switch {
	case err != nil:
	case c.saves():
		err = e.savePoints(c.Output, f.points)
		if err == nil && !c.JSON {
			_, err = fmt.Fprintf(e.stdout, "Saved them as %s. To see the failure:\n  %s\n", c.Output, f.Open)
		}
	case !c.JSON && !c.reruns():
		if f.input == nil || c.Output == standard {
			err = pointfile.WritePoints(e.stdout, "", f.points)
		}
		if c.Output == "" {
			e.note("-o FILE saves the failure, and gives the command that opens it")
		}
	}
	if !c.JSON {
		err = cmp.Or(err, writeTallies(words, f.tallies))
	}
	return cmp.Or(err, fmt.Errorf("the check failed: %s", f.summary()))
}

func pairs(points []geom.Point) (all [][2]float64) {
	for _, p := range points {
		all = append(all, [2]float64{p.X, p.Y})
	}
	return all
}

// ringText gives the first vertices of a hull on one line.
func ringText(ring [][2]float64) string {
	const most = 12
	var words []string
	for _, p := range ring[:min(len(ring), most)] {
		words = append(words, fmt.Sprintf("(%v, %v)", p[0], p[1]))
	}
	if len(ring) > most {
		words = append(words, fmt.Sprintf("and %d more", len(ring)-most))
	}
	return cmp.Or(strings.Join(words, " "), "no points")
}

func (f finding) summary() string {
	if f.Kind == program.Violation {
		return f.Detail
	}
	return string(f.Kind)
}

func (c *checkCmd) describe(w io.Writer, f finding) {
	file, ending := "the input", ":"
	switch {
	case c.saves():
		file, ending = c.Output, "."
	case c.reruns():
		file, ending = f.Family, "."
	case f.input != nil:
		ending = "."
	}
	if f.Kind == program.Violation {
		fmt.Fprint(w, f.Report.Findings(file))
	}
	if c.Exec != nil {
		fmt.Fprintf(w, "%s: %s\n", f.Kind, f.Detail)
	}
	if f.Want != nil {
		fmt.Fprintf(w, "  printed:   %s\n  true hull: %s\n", ringText(f.Got), ringText(f.Want))
	}
	quote := func(heading, text string) {
		if text != "" {
			fmt.Fprintf(w, "%s:\n  %s\n", heading, strings.ReplaceAll(text, "\n", "\n  "))
		}
	}
	quote("Its input was", strings.TrimSpace(string(f.input)))
	quote("Its output began", f.Stdout)
	quote("Its standard error ended", f.Stderr)
	fmt.Fprintln(w, f.ending+ending)
}
