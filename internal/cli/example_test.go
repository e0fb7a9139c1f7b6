package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/judge/program"
)

// TestTheWorkedExample runs the commands of docs/debugging.md on its program, before and after the page's repair.
func TestTheWorkedExample(t *testing.T) {
	text := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return strings.ReplaceAll(string(data), "\r\n", "\n")
	}
	page, source, dir := text("../../docs/debugging.md"), text("../../docs/mine/main.go"), t.TempDir()
	run := func(name string, args ...string) (string, error) {
		cmd := exec.CommandContext(t.Context(), name, args...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		return string(out), err
	}
	build := func() {
		if err := os.WriteFile(filepath.Join(dir, "main.go"), []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		if out, err := run("go", "build", "-o", "mine", "main.go"); err != nil {
			t.Fatal(err, out)
		}
	}
	blocks := regexp.MustCompile("(?s)```(console|diff)\n(.*?)```").FindAllStringSubmatch(page, -1)
	if len(blocks) != 4 {
		t.Fatalf("the page has %d blocks, want two commands, the repair and its test", len(blocks))
	}
	build()
	for _, block := range blocks {
		first, rest, _ := strings.Cut(block[2], "\n")
		if block[1] == "diff" {
			// The third command opens a window. With render it gives the same picture.
			open := regexp.MustCompile("`hullscope (small.run.jsonl .*?)`").FindStringSubmatch(page)[1]
			out, err := run("hullscope", append(strings.Fields("render "+open), "-o", "third.svg")...)
			if err != nil || !strings.Contains(text(filepath.Join(dir, "third.svg")), "They first part here") {
				t.Errorf("%s does not show the parting: %v, %s", open, err, out)
			}
			source = strings.Replace(source, first[1:]+"\n", rest[1:], 1)
			build()
			continue
		}
		words, err := program.Parse(strings.TrimPrefix(first, "$ "))
		if err != nil {
			t.Fatal(err)
		}
		got, err := run(words[0], words[1:]...)
		want := regexp.MustCompile(`(?s)\A(note: testing[^\n]*\n)*` + strings.ReplaceAll(regexp.QuoteMeta(rest), `\.\.\.`, ".*") + `\z`)
		if !want.MatchString(got) || (err == nil) != strings.HasPrefix(rest, "ok") {
			t.Errorf("%s ends with %v, and prints\n%s", first, err, got)
		}
	}
}
