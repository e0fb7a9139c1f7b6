package cli

import (
	"bytes"
	"fmt"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/viz"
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
		"--theme=light": {"Its own run.*groups", "A range.*This That", "A range.*This That", "A range.*That The answer", "Labels.*Old Town"},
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

func TestALessonsFileOpensWithoutItsFlag(t *testing.T) {
	c, s := new(windowCmd), session.New(host.Desktop{})
	c.File = "../../scenes/teach/lesson/testdata/v3.lesson"
	if err := c.prepare(&env{ctx: t.Context()}, s); err != nil || s.View.Lesson.Name == "" {
		t.Errorf("the view is %v: %v", s.View, err)
	}
}

func TestTheWindowsCommandDrawsWhatTheWindowShows(t *testing.T) {
	path := filepath.Join(t.TempDir(), "figure.svg")
	for _, link := range []string{"", "&leaf=3&fanout=3", "&algo=multiway", "&procs=2", "&parallel"} {
		d := apptest.Start(t, "gen=disk&n=30&step=20"+link)
		words := strings.Fields(d.Command())[1:]
		if status := Main(slices.Concat([]string{"render", "-o", path}, words)); status != 0 {
			t.Fatalf("%q ends with status %d", words, status)
		}
		figure, err := os.ReadFile(path)
		place := fmt.Sprint("step 20 of ", d.Shown.Run.Len())
		if now, end := d.Shown.Clock(); d.View.OnMachine() {
			place = fmt.Sprintf("time %s of %s", viz.Count(now), viz.Count(end))
		}
		if err != nil || !bytes.Contains(figure, []byte(">"+d.Shown.Run.Title()+"<")) || !bytes.Contains(figure, []byte(place)) {
			t.Errorf("%q does not draw %s at %s: %v", words, d.Shown.Run.Title(), place, err)
		}
	}
}
