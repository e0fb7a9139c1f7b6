// Compare times the engine against CGAL, Qhull and the textbook algorithm, and prints the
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
	"runtime"
	"strings"
	"time"
)

// comparison is the settings and the temporary files of one run.
type comparison struct {
	n      int
	budget time.Duration
	dir    string
}

func main() {
	var c comparison
	flag.IntVar(&c.n, "n", 10_000_000, "number of points; the last two tables use a tenth")
	flag.DurationVar(&c.budget, "budget", 5*time.Second, "time to spend repeating each of the engine's runs")
	flag.Parse()
	if err := c.run(); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func (c comparison) run() (err error) {
	if c.n < 1000 {
		return fmt.Errorf("-n is %d, but must be at least 1000", c.n)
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
	for _, table := range []func() error{c.againstCGAL, c.withoutCull, c.degenerate, c.wholeProcess} {
		if err := table(); err != nil {
			return err
		}
	}
	return nil
}

func header(columns ...string) {
	fmt.Println()
	row(columns...)
	fmt.Println(strings.Repeat("|---", len(columns)) + "|")
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }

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
