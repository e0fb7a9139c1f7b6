package program

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/algo"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/geom/pointfile"
	"github.com/hullscope/hullscope/internal/testkit/oracle"
	"github.com/hullscope/hullscope/trace"
)

// TestMain lets the test binary be the program under test: BINARY student HABIT FILE.
func TestMain(m *testing.M) {
	if len(os.Args) > 3 && os.Args[1] == "student" {
		student(os.Args[2], os.Args[3])
		return
	}
	os.Exit(m.Run())
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// heartbeat names the file that a stray process keeps growing.
const heartbeat = "HULLSCOPE_TEST_HEARTBEAT"

func student(habit, file string) {
	if habit == "is a contestant" {
		contestant()
		return
	}
	points := must(pointfile.Read(context.Background(), must(os.Open(file)), file, pointfile.Options{})).Points
	hull := oracle.Hull(points)
	switch habit {
	case "clockwise":
		hull = slices.Concat(hull[1:], hull[:1], hull[1:min(2, len(hull))])
		slices.Reverse(hull)
	case "floats":
		hull = monotoneChain(points, func(a, b, c geom.Point) bool { return float64((b.X-a.X)*(c.Y-a.Y)) > float64((b.Y-a.Y)*(c.X-a.X)) })
	case "collinear":
		hull = monotoneChain(points, func(a, b, c geom.Point) bool { return geom.Orient(a, b, c) >= 0 })
	case "rounds":
		hull[0].X = float64(float32(hull[0].X))
	case "drops, or crashes on one":
		hull = slices.Delete(hull, 1, 2)
	case "crashes":
		if len(points) >= 5 {
			fmt.Fprintln(os.Stderr, strings.Repeat("noise\n", 10_000), "five points are too many")
			os.Exit(2)
		}
	case "floods", "floods stderr":
		to := map[string]*os.File{"floods": os.Stdout, "floods stderr": os.Stderr}[habit]
		for {
			must(to.Write(make([]byte, 1<<16)))
		}
	case "beats":
		f := must(os.OpenFile(os.Getenv(heartbeat), os.O_APPEND|os.O_WRONLY, 0))
		for range 2000 {
			must(f.WriteString("."))
			time.Sleep(5 * time.Millisecond)
		}
	case "strays", "hangs":
		leaveAMess(file)
		if habit == "hangs" {
			time.Sleep(time.Minute)
		}
	case "traces", "traces, then crashes", "traces other points":
		printTrace(habit, points)
		return
	}
	must(0, pointfile.WritePoints(os.Stdout, "", hull))
}

// contestant reads a count and whole numbers from standard input, needs a triangle, and prints places from 1.
func contestant() {
	var n, x, y int
	must(fmt.Scanln(&n))
	points := make([]geom.Point, n)
	for i := range points {
		must(fmt.Scanln(&x, &y))
		points[i] = whole(x, y)
	}
	hull := oracle.Hull(points)
	for _, p := range slices.Concat([]geom.Point{hull[2]}, hull[3:], hull[:2]) {
		fmt.Println(1 + slices.Index(points, p))
	}
}

// leaveAMess makes a temporary file, and starts a process that holds the program's output open.
func leaveAMess(file string) {
	must(os.Create(filepath.Join(os.TempDir(), "scratch")))
	child := exec.Command(os.Args[0], "student", "beats", file)
	if timeout, err := exec.LookPath("timeout"); err == nil && runtime.GOOS == "linux" {
		child = exec.Command(timeout, append([]string{"30"}, child.Args...)...) // which starts a process group of its own
	}
	child.Stdout = os.Stdout
	must(0, child.Start())
	for must(os.Stat(os.Getenv(heartbeat))).Size() == 0 {
		time.Sleep(time.Millisecond)
	}
}

func printTrace(habit string, points []geom.Point) {
	var recording algo.TraceOptions
	switch habit {
	case "traces, then crashes":
		recording.Fault = "double-mark"
	case "traces other points":
		points[0].X += 0.5
	}
	var text strings.Builder
	must(0, trace.Write(&text, must(algo.Trace(context.Background(), points, algo.Options{Algorithm: algo.Presorted}, recording))))
	if recording.Fault != "" {
		fmt.Print(text.String()[:text.Len()-40])
		os.Exit(3)
	}
	fmt.Print(text.String())
}

func monotoneChain(points []geom.Point, keeps func(a, b, c geom.Point) bool) (hull []geom.Point) {
	points = distinct(points)
	for range min(2, len(points)) {
		start := len(hull)
		for _, p := range points {
			for len(hull) > start+1 && !keeps(hull[len(hull)-2], hull[len(hull)-1], p) {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:max(len(hull)-1, 1)]
		slices.Reverse(points)
	}
	return hull
}
