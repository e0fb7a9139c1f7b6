// Package layers_test holds the packages to the rules of docs/architecture.md.
package layers_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/hullscope/hullscope/"

// A rule says what the packages under a folder may not import. An exception names a folder that it does not bind.
var rules = []struct {
	why           string
	under, except string
	mayNotImport  []string
}{
	{"the library knows nothing of the app", "geom", "", []string{"algo", "trace", "viz", "scenes"}},
	{"a trace is apart from what made it", "trace", "", []string{"algo", "viz", "scenes"}},
	{"the library knows nothing of the app", "algo", "", []string{"viz", "scenes", "internal/catalog"}},
	{"drawing knows no scene", "viz", "", []string{"scenes", "internal/cli"}},
	{"the screen shows only the trace", "viz/replay", "", []string{"algo"}},
	{"the kit knows no algorithm", "viz/diagram", "", []string{"trace", "viz/replay", "viz/ui"}},
	{"only one table knows the families", "viz/replay", "viz/replay/families", []string{"viz/replay/families"}},
	{"the stage does not ask which family a run is of", "scenes/stage", "", []string{"viz/replay/array", "viz/replay/lists", "viz/replay/trees"}},
	{"state knows no scene", "scenes/state", "", []string{"scenes/stage", "scenes/measure", "scenes/explore", "scenes/classroom"}},
	{"only the window uses Ebitengine", "", "viz/output/window", []string{"github.com/hajimehoshi/ebiten"}},
}

func within(path, folder string) bool { return folder == "" || strings.HasPrefix(path+"/", folder+"/") }

func TestImportsKeepToTheLayers(t *testing.T) {
	root, files := os.DirFS("../.."), 0
	err := fs.WalkDir(root, ".", func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("../..", name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		files++
		for _, spec := range file.Imports {
			imported := strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), module)
			for _, rule := range rules {
				binds := within(name, rule.under) && (rule.except == "" || !within(name, rule.except))
				if binds && slices.ContainsFunc(rule.mayNotImport, func(folder string) bool { return within(imported, folder) }) {
					t.Errorf("%s imports %s, but %s", name, imported, rule.why)
				}
			}
		}
		return nil
	})
	if err != nil || files < 100 {
		t.Fatalf("read %d files: %v", files, err)
	}
}
