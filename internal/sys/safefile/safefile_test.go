//go:build unix

package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// oldFile makes a folder with one file, and returns the file's path.
func oldFile(t *testing.T, mode os.FileMode) string {
	path := filepath.Join(t.TempDir(), "points.csv")
	must(t, os.WriteFile(path, []byte("old text"), mode))
	return path
}

func fillNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func temporaries(path string) []string {
	names, _ := filepath.Glob(filepath.Join(filepath.Dir(path), ".hullscope-*"))
	return names
}

func expect(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	if err != nil || string(got) != want || len(temporaries(path)) > 0 {
		t.Errorf("got %q, %v and the temporaries %v, want %q alone", got, err, temporaries(path), want)
	}
}

func TestADescriptorIsAppendedTo(t *testing.T) {
	path := oldFile(t, 0o600)
	log, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	must(t, err)
	link := filepath.Join(t.TempDir(), "stdout")
	must(t, os.Symlink(fmt.Sprintf("/dev/fd/%d", log.Fd()), link))
	must(t, Write(link, fillNew))
	must(t, log.Close())
	expect(t, path, "old textnew")
}

func TestAReadOnlyFileIsRefused(t *testing.T) {
	path := oldFile(t, 0o444)
	if err := Write(path, fillNew); !errors.Is(err, errReadOnly) {
		t.Errorf("got %v", err)
	}
	expect(t, path, "old text")
}

func TestAPrivateFileStaysPrivate(t *testing.T) {
	path := oldFile(t, 0o640)
	var during os.FileInfo
	must(t, Write(path, func(io.Writer) (err error) {
		during, err = os.Stat(temporaries(path)[0])
		return err
	}))
	after, err := os.Stat(path)
	must(t, err)
	if during.Mode()&0o077 != 0 || after.Mode() != 0o640 {
		t.Errorf("the temporary was %v, and the file is %v", during.Mode(), after.Mode())
	}
}

func TestLinksAreFollowed(t *testing.T) {
	dir := t.TempDir()
	link, loop := filepath.Join(dir, "link"), filepath.Join(dir, "loop")
	must(t, os.Symlink("absent", link))
	must(t, Write(link, fillNew))
	expect(t, filepath.Join(dir, "absent"), "new")
	must(t, os.Symlink("loop", loop))
	if err := Write(loop, fillNew); err == nil {
		t.Error("a link to itself was written")
	}
}

func TestHardLinksAreKept(t *testing.T) {
	path := oldFile(t, 0o600)
	must(t, os.Link(path, path+".twin"))
	must(t, Write(path, fillNew))
	expect(t, path+".twin", "new")
}

func TestTheOwnerIsKept(t *testing.T) {
	const someone = 4321
	path := oldFile(t, 0o666)
	if os.Chown(path, someone, someone) != nil {
		t.Skip("only root can give a file away")
	}
	must(t, Write(path, fillNew))
	var stat syscall.Stat_t
	must(t, syscall.Stat(path, &stat))
	if stat.Uid != someone || stat.Gid != someone {
		t.Errorf("the owner is %d:%d", stat.Uid, stat.Gid)
	}
}

func TestAFailedRenameNamesOnlyTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "points.csv")
	err := Write(path, func(io.Writer) error { return os.Mkdir(path, 0o700) })
	if err == nil || strings.Contains(err.Error(), ".hullscope-") || len(temporaries(path)) > 0 {
		t.Errorf("got %v and the temporaries %v", err, temporaries(path))
	}
}

func TestASignalLeavesNoTemporary(t *testing.T) {
	for _, s := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT, syscall.SIGHUP} {
		t.Run(s.String(), func(t *testing.T) {
			if signal.Ignored(s) {
				t.Skip("the tests were started with this signal ignored")
			}
			path := oldFile(t, 0o600)
			ctx, stop := UntilSignal(t.Context())
			defer stop()
			err := WriteContext(ctx, path, func(io.Writer) error {
				err := syscall.Kill(os.Getpid(), s)
				<-t.Context().Done() // a fill that is busy, and writes nothing
				return err
			})
			if err == nil {
				t.Error("the write succeeded")
			}
			expect(t, path, "old text")
		})
	}
}
