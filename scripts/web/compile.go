package main

import (
	"bytes"
	"compress/gzip"
	"encoding/ascii85"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/hullscope/hullscope/scripts/internal/licences"
)

const entry = "github.com/hullscope/hullscope/scripts/web/app"

// compiled is the app as a browser runs it.
type compiled struct {
	// module is packed, and glue is the JavaScript that Go supplies to run it.
	module, glue string
	// licences are those of everything in the two.
	licences string
}

// packModule is gzip and then Ascii85, which is a sixteenth shorter than base64. Three letters that
// Ascii85 leaves unused stand for the characters that mean something in HTML. start.js undoes it.
func packModule(module []byte) string {
	var packed strings.Builder
	letters := ascii85.NewEncoder(&packed)
	w := gzip.NewWriter(letters)
	_, _ = w.Write(module) // a builder takes everything
	_, _ = w.Close(), letters.Close()
	return strings.NewReplacer("z", "!!!!!", "&", "v", "<", "w", ">", "x").Replace(packed.String())
}

func goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "CGO_ENABLED=0")
	var complaints bytes.Buffer
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &complaints)
	}
	return strings.TrimSpace(string(out)), nil
}

func compile() (app compiled, err error) {
	work, err := os.MkdirTemp("", "hullscope-web")
	if err != nil {
		return app, err
	}
	defer os.RemoveAll(work) //nolint:errcheck // it is the system's to clear in the end
	path := filepath.Join(work, "app.wasm")
	if _, err := goTool("build", "-trimpath", "-ldflags=-s", "-o", path, entry); err != nil {
		return app, err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return app, err
	}
	goRoot, err := goTool("env", "GOROOT")
	if err != nil {
		return app, err
	}
	glue, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return app, err
	}
	app.module, app.glue = packModule(module), string(glue)
	app.licences, err = licences.Of(entry, "js", "wasm")
	return app, err
}
