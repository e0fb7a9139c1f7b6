package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAnInterruptedSaveKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "points.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	err := (&env{ctx: ctx}).save(path, func(w io.Writer) error {
		_, first := w.Write(make([]byte, 1<<17))
		interrupt()
		_, second := w.Write([]byte("more"))
		return errors.Join(first, second)
	})
	kept, _ := os.ReadFile(path)
	files, _ := os.ReadDir(dir)
	if !errors.Is(err, errInterrupted) || string(kept) != "old" || len(files) != 1 {
		t.Errorf("got error %v, %d bytes and %d files, want the old file alone", err, len(kept), len(files))
	}
}

func TestTheBarShowsProgressAndWipesItself(t *testing.T) {
	done := make(chan struct{})
	close(done)
	for fraction, want := range map[float64]string{0: "reading", 0.5: "50%"} {
		var screen strings.Builder
		drawBar(&screen, "reading", func() float64 { return fraction }, done)
		lines := strings.Split(strings.TrimRight(screen.String(), "\r"), "\r")
		if last := lines[len(lines)-1]; !strings.Contains(screen.String(), want) || strings.TrimSpace(last) != "" {
			t.Errorf("at %v the terminal got %q, want %q and then blanks", fraction, screen.String(), want)
		}
	}
}
