package cli

import (
	"io"
	"math"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// quiet is how long work may take before it gets a bar.
const quiet = 300 * time.Millisecond

func (e *env) drawsBars() bool {
	f, ok := e.stderr.(*os.File)
	return ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb"
}

// working runs a piece of work, with a progress bar if standard error is a terminal and the work
// lasts. The work may report its fraction done from any goroutine. Until it does, the bar spins.
func (e *env) working(label string, work func(progress func(float64)) error) error {
	if !e.drawsBars() {
		return work(func(float64) {})
	}
	var fraction atomic.Uint64
	done, cleared := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(cleared)
		select {
		case <-done:
		case <-time.After(quiet):
			drawBar(e.stderr, label, func() float64 { return math.Float64frombits(fraction.Load()) }, done)
		}
	}()
	err := work(func(f float64) { fraction.Store(math.Float64bits(f)) })
	close(done)
	<-cleared
	return err
}

// drawBar redraws until done, and then wipes its line. A bar that cannot be drawn is no reason to fail.
func drawBar(w io.Writer, label string, fraction func() float64, done <-chan struct{}) {
	const steps, spinning = 1000, -1
	newBar := func(length int) *progressbar.ProgressBar {
		return progressbar.NewOptions(length, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription(label),
			progressbar.OptionSetWidth(30), progressbar.OptionSetPredictTime(false),
			progressbar.OptionSetSpinnerChangeInterval(0))
	}
	bar, measured := newBar(spinning), false
	tick := time.NewTicker(100 * time.Millisecond)
	defer tick.Stop()
	for {
		switch f := fraction(); {
		case f > 0 && !measured:
			_ = bar.Clear()
			bar, measured = newBar(steps), true
			continue
		case measured:
			_ = bar.Set(min(steps-1, int(f*steps)))
		default:
			_ = bar.Add(1)
		}
		select {
		case <-done:
			_ = bar.Clear()
			return
		case <-tick.C:
		}
	}
}
