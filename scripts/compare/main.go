// Compare times the engine against CGAL, Qhull, its own rivals and the last release, and prints the
// tables of docs/performance.md. Run it from the root of the checkout, on a quiet machine:
//
//	go run ./scripts/compare
//
// It needs a C++ compiler, CGAL's headers and qconvex (on Debian: g++ libcgal-dev qhull-bin).
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// comparison is the settings and the temporary files of one run.
type comparison struct {
	n      int
	budget time.Duration
	// table and inputs choose a part of the comparison.
	table  string
	inputs *regexp.Regexp
	// release is the commit that nothing may be slower than.
	release string
	dir     string
	// printed is the table so far, and write puts each in the manual.
	printed *strings.Builder
	write   bool
}

type table struct {
	name  string
	print func(comparison) error
}

var tables = []table{
	{"first", comparison.firstCalls},
	{"repeated", comparison.repeatedCalls},
	{"no-cull", comparison.rivals},
	{"small", comparison.smallHulls},
	{"degenerate", comparison.degenerate},
	{"process", comparison.wholeProcess},
	{"release", comparison.againstRelease},
}

func main() {
	c := comparison{inputs: regexp.MustCompile("")}
	flag.IntVar(&c.n, "n", pagePoints, "number of points; some tables use a fifth or a tenth")
	flag.DurationVar(&c.budget, "budget", 2*time.Second, "time to spend repeating each of the engine's runs")
	flag.StringVar(&c.table, "table", "", "print only one table: first, repeated, no-cull, small, degenerate, process or release")
	flag.Func("input", "time only the inputs that match this regular expression", func(s string) (err error) {
		c.inputs, err = regexp.Compile(s)
		return err
	})
	flag.StringVar(&c.release, "release", "e046565", "the commit that the last table compares with")
	flag.BoolVar(&c.write, "write", false, "also put the tables in "+page)
	flag.Parse()
	if err := c.run(); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func (c comparison) run() (err error) {
	if c.n < 10_000 {
		return fmt.Errorf("-n is %d, but must be at least 10000", c.n)
	}
	if c.write && (c.n != pagePoints || c.inputs.String() != "") {
		return errors.New("-write needs whole tables at the usual size: leave out -n and -input")
	}
	chosen := slices.DeleteFunc(slices.Clone(tables), func(t table) bool { return c.table != "" && t.name != c.table })
	if len(chosen) == 0 {
		return fmt.Errorf("there is no table %q: -h lists them", c.table)
	}
	c.dir, err = os.MkdirTemp("", "hullscope-compare")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(c.dir)) }()
	if err := c.buildPrograms(); err != nil {
		return err
	}
	fmt.Printf("%d points, %d workers, %s %s/%s.\n", c.n, runtime.GOMAXPROCS(0), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	for _, t := range chosen {
		c.printed = new(strings.Builder)
		if err := t.print(c); err != nil {
			return err
		}
		if !c.write || t.name == "release" { // the manual describes one release
			continue
		}
		if err := rewrite(c.printed.String()); err != nil {
			return err
		}
	}
	return nil
}

func ms(d time.Duration) string {
	if d < 100*time.Millisecond {
		return fmt.Sprintf("%.1f ms", d.Seconds()*1000)
	}
	return fmt.Sprintf("%d ms", d.Milliseconds())
}

func ratio(a, b time.Duration) float64 { return float64(a) / float64(b) }

// atLeast and atMost show a ratio beside its target, and say so if it misses.
func atLeast(got, target float64) string { return judge(got, "≥", target, got >= target) }
func atMost(got, target float64) string  { return judge(got, "≤", target, got <= target) }

func judge(got float64, relation string, target float64, met bool) string {
	verdict := ""
	if !met {
		verdict = ", **missed**"
	}
	return fmt.Sprintf("%.3g× (%s %g%s)", got, relation, target, verdict)
}
