//go:build linux

package e2e

import (
	"bytes"
	"errors"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jezek/xgb/xproto"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
)

func TestASaveOutlastsTheWindow(t *testing.T) {
	for name, end := range map[string]func(d *desktop, cmd *exec.Cmd) error{
		"hang-up": func(_ *desktop, cmd *exec.Cmd) error { return cmd.Process.Signal(syscall.SIGHUP) },
		"close":   func(d *desktop, _ *exec.Cmd) error { return d.close() },
	} {
		t.Run(name, func(t *testing.T) {
			d, twin := newDesktop(t), apptest.Start(t, "gen=disk&n=60&step=100")
			cmd, _ := d.open(strings.Fields("--gen disk -n 60 --step 100")...)
			d.untilLike("the replay", twin, wholeWindow)
			saved := filepath.Join(d.dir, "steps.gif")
			temporaries := func() []string { all, _ := filepath.Glob(filepath.Join(d.dir, ".hullscope-*")); return all }
			// The program is held still from the moment that its temporary file appears until it has been told to end.
			held := make(chan error, 1)
			go func() {
				for start := time.Now(); len(temporaries()) == 0 && time.Since(start) < time.Minute; {
					time.Sleep(time.Millisecond)
				}
				held <- cmd.Process.Signal(syscall.SIGSTOP)
			}()
			d.save(twin, "Animation")
			err := <-held
			during := temporaries()
			if err := errors.Join(err, end(d, cmd), cmd.Process.Signal(syscall.SIGCONT)); err != nil {
				t.Fatal(err)
			}
			if len(during) != 1 {
				t.Fatalf("no save was under way: there is %v", during)
			}
			if err := cmd.Wait(); err != nil {
				t.Error(err)
			}
			const trailer = ";"
			if gif, err := os.ReadFile(saved); !bytes.HasSuffix(gif, []byte(trailer)) || len(temporaries()) > 0 {
				t.Errorf("the save left %v: %v", temporaries(), err)
			}
		})
	}
}

// close does what a window manager does when the window's cross is pressed.
func (d *desktop) close() error {
	data := xproto.ClientMessageDataUnionData32New([]uint32{uint32(d.atom("WM_DELETE_WINDOW")), 0, 0, 0, 0})
	message := xproto.ClientMessageEvent{Format: 32, Window: d.window, Type: d.atom("WM_PROTOCOLS"), Data: data}
	return xproto.SendEventChecked(d.x, false, d.window, xproto.EventMaskNoEvent, string(message.Bytes())).Check()
}

func TestWorkOutlastsTheProcess(t *testing.T) {
	d, twin := newDesktop(t), apptest.Start(t, "gen=disk&n=60&step=100")
	copies := func() []string {
		all, _ := filepath.Glob(filepath.Join(d.dir, "hullscope", "recovery", "*.json"))
		return all
	}
	cmd, _ := d.open(strings.Fields("--gen disk -n 60 --step 100")...)
	belowTiming := image.Rect(0, 120, 1280, 720)
	d.untilLike("the replay", twin, belowTiming)
	d.keys("b")
	for _, signal := range []syscall.Signal{syscall.SIGKILL, syscall.SIGTERM} {
		d.until("a recovery copy", func() bool { return len(copies()) == 1 })
		left := copies()[0]
		d.must(cmd.Process.Signal(signal))
		_ = cmd.Wait() // which reports the signal
		cmd, _ = d.open("--gen", "circle", "-n", "9")
		d.until("the copy to be taken over", func() bool {
			d.keys("Return")
			return !slices.Contains(copies(), left)
		})
	}
	twin.Send(session.Mark(""))
	d.untilLike("the restored view", twin, belowTiming)
}
