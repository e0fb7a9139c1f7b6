package safefile

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// hangup is SIGHUP, which has no name in a browser.
const hangup = syscall.Signal(1)

// UntilSignal returns a context that ends on SIGINT, SIGTERM, SIGQUIT or SIGHUP, which do not end the process
// until stop is called. A signal that the process was told to ignore, as by nohup, stays ignored.
func UntilSignal(parent context.Context) (ctx context.Context, stop func()) {
	caught := []os.Signal{syscall.SIGTERM, syscall.SIGQUIT}
	for _, s := range []os.Signal{os.Interrupt, hangup} {
		if !signal.Ignored(s) {
			caught = append(caught, s)
		}
	}
	return signal.NotifyContext(parent, caught...)
}
