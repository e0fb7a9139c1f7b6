package cli

import (
	"bytes"
	"image/png"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/needs"
)

func TestALessonAsSlidesAndAsAHandout(t *testing.T) {
	path := filepath.Join(t.TempDir(), "talk.pdf")
	poppler := func(program string, args ...string) string {
		t.Helper()
		out, err := exec.Command(needs.Program(t, program), args...).CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v: %s", program, err, out)
		}
		return string(out)
	}
	for flag, pages := range map[string][]string{
		"--theme=light": {"Its own run.*groups", "A range.*This That", "Labels.*Old Town"},
		"--handout":     {"A third tour.*1. Its own run.*2. A range.*This That", "3. Labels.*Old Town", "^Answer to 2. A range That$"},
	} {
		if status := Main([]string{"render", "--lesson", "../../scenes/teach/lesson/testdata/v3.lesson", flag, "-o", path}); status != 0 {
			t.Fatalf("%s ends with status %d", flag, status)
		}
		got := strings.Split(strings.TrimSuffix(poppler("pdftotext", "-raw", path, "-"), "\f"), "\f")
		if len(got) != len(pages) {
			t.Fatalf("%s gives the pages %q", flag, got)
		}
		for i, want := range pages {
			if text := strings.Join(strings.Fields(got[i]), " "); !regexp.MustCompile(want).MatchString(text) {
				t.Errorf("%s: page %d says %q, not %q", flag, i+1, text, want)
			}
		}
		if _, err := png.Decode(bytes.NewBufferString(poppler("pdftoppm", "-png", "-r", "20", "-singlefile", path))); err != nil {
			t.Errorf("%s: poppler complains, or draws nothing: %v", flag, err)
		}
	}
}
