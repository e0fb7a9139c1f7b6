package main

import (
	"bytes"
	"fmt"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/dom"
	"github.com/chromedp/cdproto/input"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const (
	start = "gen=disk&n=60&algo=presorted&step=100"
	// hostile would end a script, start another and fetch a picture, if it were ever taken for HTML.
	hostile       = `</script></title><script>globalThis.broken = true</script><img src="missing.png">`
	hostileLesson = "hullscope lesson 2\ntitle: " + hostile + "\npoints: file week1.csv\n\nstop: One\nat: start\n> " + hostile + "\n\nstop: Two\nat: hull\n> Done.\n"
)

// inPlane is on the plane of the first link, and on no point.
var inPlane = viz.V(740, 130)

// twin is the desktop's app on a link. It says where the controls are, and what the page should show.
func twin(t testing.TB, text string) *apptest.Driver {
	d := apptest.Start(t, "")
	d.Send(link.Open(text))
	return d
}

// TestPage is one visit, since starting a browser and a page takes longer than any part of it.
func TestPage(t *testing.T) {
	b := newTab(t)
	address := b.build("hullscope.html", nil)
	b.load(address + "#" + start)
	for _, part := range []struct {
		name string
		run  func(*tab)
	}{
		{"steps", steps}, {"bad links", badLinks}, {"opens files", opensFiles}, {"saves a figure", savesFigure}, {"fingers and wheel", fingersAndWheel},
		{"full screen", fullScreen}, {"cancels", cancels}, {"edits", edits}, {"reloads", reloads}, {"baked lesson", baked}, {"publishes", publishes},
		{"in a frame", inFrame}, {"no wasm", noWasm},
	} {
		passed := t.Run(part.name, func(t *testing.T) { part.run(&tab{t, b.ctx, b.dir}) })
		if !passed {
			return
		}
	}
}

func steps(b *tab) {
	b.untilLike(twin(b.t, start))
	b.do(chromedp.KeyEvent(kb.ArrowRight + kb.ArrowRight + kb.ArrowRight + kb.ArrowLeft))
	b.untilAddressHas("v=1&gen=disk&n=60&seed=1&step=102&")
	b.untilLike(twin(b.t, b.address()))
	b.follow("gen=arcs&n=40&algo=multiway&step=50")
	b.untilLike(twin(b.t, "gen=arcs&n=40&algo=multiway&step=50"))
}

func badLinks(b *tab) {
	d := twin(b.t, b.address())
	for _, text := range []string{"v=2&" + start, "gen=%3C/script%3E%3Cimg%20src=missing.png%3E"} {
		b.follow(text)
		d.Send(link.Open(text))
		d.WantText("Cannot open this link")
		b.untilLike(d)
	}
}

func opensFiles(b *tab) {
	call(b, cdppage.SetInterceptFileChooserDialog, cdppage.SetInterceptFileChooserDialogParams{Enabled: true})
	b.do(chromedp.KeyEvent(kb.Escape))
	picker, err := chromedp.Run(b.ctx, chromedp.WaitEvent(cdppage.FileChooserOpened, nil, chromedp.KeyEvent("o", chromedp.KeyModifiers(chromedp.ModifierCtrl))))
	b.must(err)
	call(b, dom.SetFileInputFiles, dom.SetFileInputFilesParams{Files: []string{b.write("picked.csv", []byte("x,y\n0,0\n4,0\n2,3\n"))}, BackendNodeID: picker.BackendNodeID})
	b.untilAddressHas("points=0,0;4,0;2,3&")
	b.drop(b.write("dropped.csv", []byte("x,y\n1,1\n5,1\n3,4\n")))
	b.untilAddressHas("points=1,1;5,1;3,4&")
}

func savesFigure(b *tab) {
	d := twin(b.t, start)
	b.follow(start)
	b.untilLike(d)
	b.ctrl("s")
	b.click(b.control("Figure"))
	b.do(chromedp.KeyEvent(kb.Enter))
	var saved []byte
	b.until("the download", func() bool {
		saved, _ = os.ReadFile(filepath.Join(b.dir, "figure.png"))
		return len(saved) > 0
	})
	got, err := png.Decode(bytes.NewReader(saved))
	b.must(err)

	d, path := twin(b.t, start), filepath.Join(b.dir, "desktop.png")
	d.SaveAs("Figure", path)
	saved, err = os.ReadFile(path)
	b.must(err)
	want, err := png.Decode(bytes.NewReader(saved))
	b.must(err)
	if got.Bounds() != want.Bounds() || unlike(got, want, want.Bounds()) > 20 {
		b.t.Error("the page's figure is not the desktop's")
	}
}

// camera waits until the address has a free camera other than the last.
func (b *tab) camera(last viz.Rect) (now viz.Rect) {
	b.t.Helper()
	b.until("the camera to move", func() bool {
		l, err := link.Parse(b.address())
		b.must(err)
		now = l.View.Camera.Rect
		return l.View.Camera.Framing == view.Free && now != last
	})
	return now
}

func fingersAndWheel(b *tab) {
	d := twin(b.t, start)
	at, right := inPlane, viz.V(50, 0)
	b.touch([]viz.Vec{at}, []viz.Vec{at.Add(right)})
	dragged := b.camera(viz.Rect{})
	b.touch([]viz.Vec{at, at.Add(right)}, []viz.Vec{at, at.Add(right.Mul(2))})
	pinched := b.camera(dragged)
	if zoom := dragged.W / pinched.W; math.Abs(zoom-2) > 0.05 {
		b.t.Errorf("fingers that went twice as far apart zoomed by %v", zoom)
	}
	call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseWheel, X: at.X, Y: at.Y, DeltaX: 1, DeltaY: -4})
	if zoom := pinched.W / b.camera(pinched).W; zoom <= 1 || zoom > 1.02 {
		b.t.Errorf("a scroll of 4 pixels zoomed by %v", zoom)
	}
	b.tap(d.Control("bar/Start").Centre())
	b.untilAddressHas("welcome=1&")
}

func fullScreen(b *tab) {
	b.do(chromedp.KeyEvent(kb.F5))
	b.until("full screen", func() bool { return eval[bool](b, "!!document.fullscreenElement") })
	b.untilAddressHas("present=1&")
	eval[chromedp.Void](b, "document.exitFullscreen()")
	b.until("the end of presenting", func() bool { return !strings.Contains(b.address(), "present") })
}

// cancels starts a trace that would take minutes, and presses its Cancel button.
func cancels(b *tab) {
	const slow = "gen=circle&n=300000&algo=multiway&fold=0"
	d := twin(b.t, start)
	b.follow(start)
	b.untilLike(d)
	b.follow(slow)
	d.Do(link.Open(slow))
	for !strings.Contains(d.Text(), "Cancel") {
		d.Input(ui.Input{})
		time.Sleep(10 * time.Millisecond)
	}
	cancel := d.Label("Cancel").Centre()
	d.Send(session.GoBack{})
	b.until("Cancel to bring back the last view", func() bool {
		b.click(cancel) // until the button shows, this falls on the old picture
		return strings.Contains(b.address(), "n=60&")
	})
}

func edits(b *tab) {
	d := twin(b.t, start)
	b.follow(start)
	b.untilLike(d)
	b.do(chromedp.KeyEvent("e"))
	b.untilAddressHas("edit=1&")
	b.click(inPlane)
	b.untilAddressHas("points=")
	b.do(chromedp.MouseEvent(input.DispatchMouseEventTypeMouseMoved, 1, 719), chromedp.KeyEvent("e"+kb.End))
	b.until("the end of the edited run", func() bool { return !strings.Contains(b.address(), "step=") })
	d = twin(b.t, b.address())
	if n := len(d.Shown.Set.Points); n != 61 {
		b.t.Fatalf("the address has %d points", n)
	}
	b.untilLike(d)
}

func baked(b *tab) {
	b.write("week1.csv", []byte("x,y\n0,0\n4,1\n2,3\n"))
	path := b.write("week1.lesson", []byte(hostileLesson))
	l, err := readLesson(path)
	b.must(err)
	b.load(b.build("lesson.html", l))
	d := bakedTwin(b, path)
	b.untilLike(d)
	b.tap(d.Control("Next").Centre())
	b.untilAddressHas("v=1&lesson=baked&stop=2&")
	if title := eval[string](b, "document.title"); title != hostile+" · hullscope" || eval[bool](b, "!!globalThis.broken") {
		b.t.Errorf("the lesson's text was taken for HTML: the title is %q", title)
	}
}

// inFrame also shows that the theme came back from storage.
func inFrame(b *tab) {
	b.do(chromedp.KeyEvent("t"))
	b.until("the stored theme", func() bool {
		return strings.Contains(eval[string](b, `localStorage["hullscope.settings"] ?? ""`), `"dark":true`)
	})
	const bare = "gen=disk&n=5&bare=1"
	notes := fmt.Sprintf(`<body style="margin:0"><iframe src="hullscope.html#%s" style="border:0;display:block" width=1280 height=720></iframe>`, bare)
	b.do(chromedp.Navigate(fileAddress(b.write("notes.html", []byte(notes)))))
	d := apptest.Start(b.t, bare)
	d.Settings.Dark = true
	d.Settle()
	b.untilLike(d)
	end := b.screenshot()
	b.until("the loop to start again", func() bool { return !bytes.Equal(b.screenshot(), end) })
}

func noWasm(b *tab) {
	b.beforeLoad("delete globalThis.WebAssembly")
	b.do(chromedp.Navigate(fileAddress(filepath.Join(b.dir, "hullscope.html"))))
	if said := eval[string](b, "document.body.innerText"); !strings.Contains(said, "This browser lacks WebAssembly") {
		b.t.Errorf("the page says %q", said)
	}
}

func TestAFaultyLessonIsRefusedBeforeAnythingIsBuilt(t *testing.T) {
	dir := t.TempDir()
	path, output := filepath.Join(dir, "bad.lesson"), filepath.Join(dir, "out.html")
	if err := os.WriteFile(path, []byte("hullscope lesson 1\ntitle: T\ncolour: red\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	if err := run(output, path); err == nil || !strings.Contains(err.Error(), "bad.lesson: line 3") {
		t.Errorf("got %v", err)
	}
	if _, err := os.Stat(output); err == nil {
		t.Error("a page was written")
	}
}
