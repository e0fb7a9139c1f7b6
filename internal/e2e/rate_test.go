//go:build linux

package e2e

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// counted is a real window that prints its frame rate.
type counted struct {
	*desktop
	rates *os.File
}

// openCounted waits until the window shows a colour that only its picture of a run has much of.
func openCounted(b *testing.B, args string, mark viz.Color) counted {
	b.Helper()
	from, to, err := os.Pipe()
	if err != nil {
		b.Fatal(err)
	}
	d := newDesktop(b)
	d.env, d.log = append(d.env, "HULLSCOPE_FPS=1"), to
	d.open(strings.Fields(args)...)
	d.until("the picture", func() bool { return count(d.screen(wholeWindow), mark) > 50 })
	return counted{d, from}
}

// report gives the mean of the window's own counts, over some seconds from now.
func (c counted) report(b *testing.B) {
	b.Helper()
	const readings = 6
	within := func(limit time.Duration) io.Reader {
		c.must(c.rates.SetReadDeadline(time.Now().Add(limit)))
		return c.rates
	}
	_, _ = io.Copy(io.Discard, within(2*time.Second)) // what was counted before, up to the deadline
	lines, sum := bufio.NewScanner(within(time.Minute)), 0.0
	for taken := 0; taken < readings; {
		if !lines.Scan() {
			b.Fatalf("the window gave no frame rate: %v", lines.Err())
		}
		var rate float64
		if _, err := fmt.Sscanf(lines.Text(), "%f frames", &rate); err == nil {
			sum += rate
			taken++
		}
	}
	b.ReportMetric(sum/readings, "frames/s")
}

func BenchmarkPlaying(b *testing.B) {
	for _, run := range []struct {
		args string
		mark viz.Color
	}{{"--algo presorted", viz.Light.Accent}, {"--algo multiway", viz.Light.Accent}, {"--against packing --step 0", viz.Light.Focus}} {
		b.Run(run.args, func(b *testing.B) {
			window := openCounted(b, run.args, run.mark)
			for b.Loop() {
				window.keys("Home", "space")
				window.report(b)
			}
		})
	}
}

// BenchmarkPanning drags a million points round a circle, with the mouse at 125 reports a second.
func BenchmarkPanning(b *testing.B) {
	for _, algorithm := range []string{"presorted", "multiway"} {
		b.Run(algorithm, func(b *testing.B) {
			window := openCounted(b, "--gen disk -n 1000000 --algo "+algorithm, viz.Light.Good)
			middle := viz.V(640, 260)
			window.point(middle)
			window.run("xdotool", "mousedown", "1")
			stop := make(chan struct{})
			go func() {
				for angle := 0.0; ; angle += 0.03 {
					select {
					case <-stop:
						return
					case <-time.After(8 * time.Millisecond):
						window.point(middle.Add(viz.V(300*math.Sin(angle), 60*math.Cos(angle))))
					}
				}
			}()
			for b.Loop() {
				window.report(b)
			}
			stop <- struct{}{}
		})
	}
}
