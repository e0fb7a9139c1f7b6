//go:build !js

package window

import (
	"os"
	"os/signal"
	"syscall"

	"github.com/hullscope/hullscope/viz/ui"
)

// forwardSignals turns the signals that would end the process into a request to stop, so that a
// save is not cut short. A second interrupt is not caught. A hang-up is, as it often comes twice.
func forwardSignals(q *queue) (stop func()) {
	signals := make(chan os.Signal, 1)
	for _, s := range []os.Signal{syscall.SIGHUP, syscall.SIGTERM, os.Interrupt} {
		if !signal.Ignored(s) { // as under nohup
			signal.Notify(signals, s)
		}
	}
	go func() {
		for s := range signals {
			if s == os.Interrupt {
				signal.Reset(s)
			}
			q.add(ui.Input{Closing: true, Stopping: true})
		}
	}()
	return func() {
		signal.Stop(signals)
		close(signals)
	}
}
