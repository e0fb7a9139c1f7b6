package main

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/sys/safefile"
)

// peerRuns is how often another program is run, for the best or the median of its times.
const peerRuns = 5

func (c comparison) path(name string) string { return filepath.Join(c.dir, name) }

func output(program string, args ...string) ([]byte, error) {
	var complaints bytes.Buffer
	command := exec.Command(program, args...)
	command.Stderr = &complaints
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", command, err, &complaints)
	}
	return out, nil
}

func (c comparison) buildPrograms() error {
	const driver = "scripts/compare/cgal/hull.cpp"
	if _, err := os.Stat(driver); err != nil {
		return fmt.Errorf("run this from the root of the checkout: %w", err)
	}
	if _, err := exec.LookPath("qconvex"); err != nil {
		return fmt.Errorf("it needs Qhull: %w", err)
	}
	compiler := cmp.Or(os.Getenv("CXX"), "c++")
	// Without -march=native CGAL's scan takes nearly twice as long, which would flatter us.
	if _, err := output(compiler, "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-o", c.path("cgal"), driver, "-lgmp", "-lmpfr"); err != nil {
		return fmt.Errorf("it needs a C++ compiler and CGAL: %w", err)
	}
	_, err := output("go", "build", "-o", c.path("hullscope"), ".")
	return err
}

// writePoints makes a file of raw points, which both programs read.
func writePoints(file string, points []geom.Point) error {
	return safefile.Write(file, func(w io.Writer) error { return pointfile.WritePoints(w, file, points) })
}

// cgalRun is the driver's arguments, and the number of vertices that it must find.
type cgalRun struct {
	method               string
	size, runs, vertices int
}

// timeCGAL returns the best time of one process of the driver.
func (c comparison) timeCGAL(file string, run cgalRun) (time.Duration, error) {
	out, err := output(c.path("cgal"), file, run.method, strconv.Itoa(run.size), strconv.Itoa(run.runs))
	if err != nil {
		return 0, err
	}
	var found int
	var best time.Duration
	if _, err := fmt.Sscan(string(out), &found, &best); err != nil {
		return 0, fmt.Errorf("the CGAL driver printed %q: %w", out, err)
	}
	if found != run.vertices {
		return 0, fmt.Errorf("%s found %d vertices, and the engine %d", run.method, found, run.vertices)
	}
	return best, nil
}

// timeProcesses runs both programs on one file, in Qhull's format.
func (c comparison) timeProcesses(points []geom.Point) (ours, theirs time.Duration, err error) {
	text := fmt.Appendf(nil, "2\n%d\n", len(points))
	for _, p := range points {
		text = fmt.Appendln(text, p.X, p.Y)
	}
	file := c.path("points.txt")
	if err := safefile.Write(file, func(w io.Writer) error { _, err := w.Write(text); return err }); err != nil {
		return 0, 0, err
	}
	ours, err = timeProcess(c.path("hullscope"), "hull", file)
	if err != nil {
		return 0, 0, err
	}
	theirs, err = timeProcess("qconvex", "Fx", "TI", file)
	return ours, theirs, err
}

func timeProcess(program string, args ...string) (time.Duration, error) {
	best := time.Duration(math.MaxInt64)
	for range peerRuns {
		start := time.Now()
		if _, err := output(program, args...); err != nil {
			return 0, err
		}
		best = min(best, time.Since(start))
	}
	return best, nil
}
