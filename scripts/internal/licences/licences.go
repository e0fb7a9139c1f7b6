// Package licences gathers the notices that must go with a binary.
package licences

import (
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var fileName = regexp.MustCompile(`(?i)^(licen[cs]e|copying|notice)`)

// The Go fonts have a licence of their own, which is beside the fonts and not at their module's root.
const goFonts, goFontsLicence = "golang.org/x/image/font/gofont", "ttfs/README"

// Of returns the licences of Go and of all that a main package imports from other modules, when built for a system.
func Of(main, goos, goarch string) (string, error) {
	list := exec.Command("go", "list", "-deps", "-f", "{{.ImportPath}}\t{{.Dir}}\t{{with .Module}}{{.Path}}{{else}}{{.Root}}{{end}}", main)
	list.Env, list.Stderr = append(os.Environ(), "GOOS="+goos, "GOARCH="+goarch, "CGO_ENABLED=0"), os.Stderr
	listed, err := list.Output()
	if err != nil {
		return "", fmt.Errorf("go list: %w", err)
	}
	files := map[string][]string{} // by the import path of their folder
	for line := range strings.Lines(string(listed)) {
		fields := strings.Split(strings.TrimRight(line, "\r\n"), "\t")
		path, folder, module := fields[0], fields[1], fields[2]
		if filepath.IsAbs(module) {
			path, folder, module = "Go", module, "Go"
		}
		// A package is under the licences of every folder from its own up to its module's.
		for ; strings.HasPrefix(path, module); path, folder = path[:max(0, strings.LastIndex(path, "/"))], filepath.Dir(folder) {
			files[path] = filesIn(path, folder)
		}
	}
	var all strings.Builder
	for _, path := range slices.Sorted(maps.Keys(files)) {
		for _, file := range files[path] {
			text, err := os.ReadFile(file)
			if err != nil {
				return "", err
			}
			fmt.Fprintf(&all, "\n== %s\n\n%s", path, text)
		}
	}
	return all.String(), nil
}

func filesIn(path, folder string) (files []string) {
	if path == goFonts {
		files = append(files, filepath.Join(folder, goFontsLicence))
	}
	entries, _ := os.ReadDir(folder) // go list has just read it
	for _, entry := range entries {
		if !entry.IsDir() && fileName.MatchString(entry.Name()) && filepath.Ext(entry.Name()) != ".go" {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}
