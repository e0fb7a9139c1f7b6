package scenes_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/viz/ui"
)

func TestSaveSuitsTheNameToTheProduct(t *testing.T) {
	d, folder := apptest.Start(t, "example=twelve"), t.TempDir()
	begins := func(name, want string) {
		t.Helper()
		if content, err := os.ReadFile(filepath.Join(folder, name)); err != nil || !strings.HasPrefix(string(content), want) {
			t.Fatalf("%s does not begin with %q: %v; the screen says %q", name, want, err, d.Text())
		}
	}
	d.SaveAs("Figure", filepath.Join(folder, "bare"))
	begins("bare.png", "\x89PNG")

	d.SaveAs("Points", filepath.Join(folder, "fig.svg"))
	d.WantText("Points cannot be saved as .svg, so Figure is chosen")
	if _, err := os.Stat(filepath.Join(folder, "fig.svg")); err == nil {
		t.Fatal("a file was written before the user agreed")
	}
	d.Keys(ui.KeyEnter)
	begins("fig.svg", "<svg")

	d.SaveAs("Figure", filepath.Join(folder, "fig.bmp"))
	d.WantText("Figure cannot be saved as .bmp. Try .png.")
	d.Enter(filepath.Join(folder, "fig.PDF"))
	begins("fig.PDF", "%PDF")
}

// clipboardHost has a clipboard of its own, unless that is broken.
type clipboardHost struct {
	host.Desktop
	text   string
	broken error
}

func (h *clipboardHost) Copy(text string) error {
	h.text = text
	return h.broken
}

func (h *clipboardHost) Paste() (string, error) { return h.text, h.broken }

func TestFieldsUseTheClipboard(t *testing.T) {
	d, h := apptest.Start(t, "example=twelve"), &clipboardHost{text: "résumé"}
	d.Host = h
	d.Press(ui.Ctrl('s'), ui.Ctrl('v'), ui.Shift(ui.KeyLeft), ui.Shift(ui.KeyLeft), ui.Ctrl('x'))
	d.Label("résu")
	if h.text != "mé" {
		t.Errorf("the clipboard has %q", h.text)
	}
	h.text, h.broken = "", errors.New("there is no clipboard")
	d.Press(ui.Press(ui.KeyHome), ui.Ctrl('v'))
	d.Label("mérésu")
}
