package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hullscope/hullscope/internal/cli"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// bakedTwin is the desktop's app as if it were a page with the lesson at a path.
func bakedTwin(b *tab, path string) *apptest.Driver {
	d := apptest.Start(b.t, "")
	d.Bake(func(name string) (io.ReadCloser, error) {
		if name == workspace.BakedFile {
			return os.Open(path)
		}
		return os.Open(filepath.Join(b.dir, name))
	})
	d.Send(session.Teach{Name: workspace.Baked})
	return d
}

// publishes writes a lesson in the page, and expects its stops in what the page and the program each publish.
func publishes(b *tab) {
	app := filepath.Join(b.dir, "hullscope.html")
	b.load(fileAddress(app) + "#scene=lessons")
	d := twin(b.t, "scene=lessons")
	says := func(all ...string) {
		b.until(fmt.Sprintf("the page to say %q", all), func() bool {
			said := eval[string](b, `document.getElementById("mirror").textContent`)
			return !slices.ContainsFunc(all, func(words string) bool { return !strings.Contains(said, words) })
		})
	}
	click := func(ids ...ui.ID) {
		for _, id := range ids {
			b.click(d.Control(id).Centre())
			d.Click(id)
		}
	}
	// fill waits for the keyboard to reach a field that holds a text, and types another.
	fill := func(holding, text string) {
		for _, want := range []string{holding, holding + text} {
			b.until("a field with "+want, func() bool { return eval[bool](b, fmt.Sprintf("document.activeElement.value === %q", want)) })
			if want == holding {
				b.do(chromedp.KeyEvent(text))
			}
		}
	}
	saved := func(name string) string {
		path := filepath.Join(b.dir, name)
		fill(name, "")
		b.do(chromedp.KeyEvent(kb.Enter))
		b.until(name, func() bool { _, err := os.Stat(path); return err == nil })
		return path
	}
	says("Pick a lesson")
	click("new lesson")
	says("36 points")
	click("Add as a stop")
	fill("", "first")
	click("Blank plane")
	for n, at := range []viz.Vec{{X: 900, Y: 300}, {X: 500, Y: 250}, {X: 700, Y: 200}} {
		says([]string{"no points yet", "the hull of 1 point", "the hull of 2 points"}[n])
		b.click(at)
		d.ClickAt(at)
	}
	says("the hull of 3 points")
	click("Add as a stop")
	fill("", "second")
	click("text")
	fill("", "<b>$n^2$")
	click("Move this stop up")
	b.click(d.Control("desk/Save").Centre())
	lesson := saved("untitled-lesson.lesson")
	b.click(d.Control("Publish").Centre())
	fromPage, fromProgram := saved("untitled-lesson.html"), filepath.Join(b.dir, "program.html")
	// A page that has a lesson serves as well as the app's own.
	if status := cli.Main([]string{"publish", lesson, "--page", fromPage, "-o", fromProgram}); status != 0 {
		b.t.Fatalf("publish ends with status %d", status)
	}

	for _, path := range []string{fromPage, fromProgram} {
		text, err := os.ReadFile(path)
		b.must(err)
		if strings.Count(string(text), "<h2>second</h2>\n<p>&lt;b&gt;n^(2)</p>\n<h2>first</h2>") != 1 {
			b.t.Errorf("%s does not have the lesson's words once, as text", path)
		}
		// The page would ask before it is left, if its recovery copy is still being written.
		b.until("the recovery copy", func() bool { return !b.wouldAsk() })
		b.load(fileAddress(path) + "#lesson=baked")
		says("1 of 2", "second", "<b>", "the hull of 3 points")
		b.do(chromedp.KeyEvent(kb.PageDown))
		says("2 of 2", "first", "36 points")
	}
}
