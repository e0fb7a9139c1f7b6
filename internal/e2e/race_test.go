//go:build linux

package e2e

import (
	"bufio"
	"fmt"
	"image"
	"io"
	"os"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// BenchmarkRaceInTheWindow plays two runs on 4,096 points in the real window, and reports its own count of frames.
func BenchmarkRaceInTheWindow(b *testing.B) {
	const readings = 8
	d := newDesktop(b)
	from, to, err := os.Pipe()
	if err != nil {
		b.Fatal(err)
	}
	d.env, d.log = append(d.env, "HULLSCOPE_FPS=1"), to
	d.open("--against", "atallah-goodrich", "--step", "0")
	d.until("the charts", func() bool { return count(d.screen(image.Rect(0, 0, 1280, 720)), viz.Light.Focus) > 50 })
	within := func(limit time.Duration) io.Reader {
		if err := from.SetReadDeadline(time.Now().Add(limit)); err != nil {
			b.Fatal(err)
		}
		return from
	}
	var sum, counted float64
	for b.Loop() {
		d.keys("Home", "space")
		_, _ = io.Copy(io.Discard, within(time.Second)) // what was counted before Play, up to the deadline
		lines := bufio.NewScanner(within(time.Minute))
		for taken := 0; taken < readings; {
			if !lines.Scan() {
				b.Fatalf("the window gave no frame rate: %v", lines.Err())
			}
			var rate float64
			if _, err := fmt.Sscanf(lines.Text(), "%f frames", &rate); err != nil {
				continue
			}
			sum, counted = sum+rate, counted+1
			taken++
		}
	}
	b.ReportMetric(sum/counted, "frames/s")
}
