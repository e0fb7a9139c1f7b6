package main

import (
	"bytes"
	"context"
	"fmt"
	"image"
	"image/png"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/hullscope/hullscope/internal/testkit/needs"
	"github.com/hullscope/hullscope/scenes/apptest"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/teach/lesson"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/raster"
)

var compileOnce = sync.OnceValues(compile)

// tab is a headless Chromium of the test's own, which can resolve no host.
type tab struct {
	t   testing.TB
	ctx context.Context
	// dir has the pages and the downloads.
	dir string
}

func newTab(t testing.TB) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(needs.Program(t, "chromium")), chromedp.DisableGPU, chromedp.NoSandbox,
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"), chromedp.Flag("no-proxy-server", true), chromedp.Flag("disable-component-update", true))
	b := &tab{t: t, dir: t.TempDir()}
	ctx, closeBrowser := chromedp.NewExecAllocator(context.WithoutCancel(t.Context()), options...)
	t.Cleanup(closeBrowser)
	ctx, closeTab := chromedp.NewContext(ctx)
	t.Cleanup(closeTab)
	b.ctx = ctx
	b.must(chromedp.Listen(ctx, func(event any) {
		switch e := event.(type) {
		case *network.EventRequestWillBeSent:
			own := strings.HasSuffix(e.Request.URL, ".html") && strings.HasPrefix(e.Request.URL, "file:")
			if !own && !strings.HasPrefix(e.Request.URL, "data:") && !strings.HasPrefix(e.Request.URL, "blob:") {
				t.Errorf("the page asked for %s", e.Request.URL)
			}
		case *runtime.EventExceptionThrown:
			t.Errorf("the page threw %v", e.ExceptionDetails)
		case *runtime.EventConsoleAPICalled:
			t.Logf("console: %s", e.Args[0].Value)
		}
	}))
	b.do(chromedp.EmulateViewport(1280, 720, chromedp.EmulateTouch))
	_, err := chromedp.CallBrowser(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: b.dir})
	b.must(err)
	return b
}

func (b *tab) must(err error) {
	b.t.Helper()
	if err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	b.must(chromedp.Do(b.ctx, steps...))
}

func call[P, R any](b *tab, command cdp.Command[P, R], params P) R {
	b.t.Helper()
	result, err := chromedp.Call(b.ctx, command, params)
	b.must(err)
	return result
}

func eval[T any](b *tab, script string) T {
	b.t.Helper()
	value, err := chromedp.Run(b.ctx, chromedp.Evaluate[T](script, chromedp.EvalAwaitPromise))
	b.must(err)
	return value
}

// beforeLoad runs a script at the start of each later page.
func (b *tab) beforeLoad(script string) {
	b.t.Helper()
	call(b, cdppage.AddScriptToEvaluateOnNewDocument, cdppage.AddScriptToEvaluateOnNewDocumentParams{Source: script})
}

func (b *tab) write(name string, content []byte) (path string) {
	b.t.Helper()
	path = filepath.Join(b.dir, name)
	b.must(os.WriteFile(path, content, 0o600))
	return path
}

// build writes a page, and returns its address.
func (b *tab) build(name string, l *lesson.Lesson) string {
	b.t.Helper()
	app, err := compileOnce()
	b.must(err)
	html, err := page(app, l)
	b.must(err)
	return fileAddress(b.write(name, html))
}

func fileAddress(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

func (b *tab) until(what string, holds func() bool) {
	b.t.Helper()
	for start := time.Now(); !holds(); time.Sleep(30 * time.Millisecond) {
		if time.Since(start) > 30*time.Second {
			kept := filepath.Join(b.t.ArtifactDir(), "page.png")
			b.must(os.WriteFile(kept, b.screenshot(), 0o600))
			b.t.Fatalf("gave up waiting for %s, at #%s. With -artifacts, see %s", what, b.address(), kept)
		}
	}
}

func (b *tab) load(address string) {
	b.t.Helper()
	b.do(chromedp.Navigate(address))
	b.until("the first picture", func() bool { return eval[bool](b, `!!document.querySelector("canvas.drawn")`) })
}

// follow is pasting a link into the address bar of the running page.
func (b *tab) follow(link string) { eval[string](b, fmt.Sprintf("location.hash = %q", link)) }

func (b *tab) address() string { return strings.TrimPrefix(eval[string](b, "location.hash"), "#") }

func (b *tab) untilAddressHas(part string) {
	b.t.Helper()
	b.until(part+" in the address", func() bool { return strings.Contains(b.address()+"&", part) })
}

func (b *tab) screenshot() []byte {
	b.t.Helper()
	shot, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	b.must(err)
	return shot
}

// untilLike waits until the page shows what the desktop's code draws, below the bar, which lists
// what else is open, and the heading, which has a live timing.
func (b *tab) untilLike(d *apptest.Driver) {
	b.t.Helper()
	const top, mostUnlike = 84, 20 // some processors fuse a multiplication and an addition
	var painter raster.Painter
	painter.Paint(d.Shapes, d.Pixels, d.App.Scale(d.Pixels))
	want := painter.Image()
	b.until("the picture of #"+link.Of(d.Session).String(), func() bool {
		got, err := png.Decode(bytes.NewReader(b.screenshot()))
		b.must(err)
		return unlike(got, want, image.Rect(0, top, d.Pixels.X, d.Pixels.Y)) <= mostUnlike
	})
}

func unlike(a, b image.Image, part image.Rectangle) (pixels int) {
	const slack = 4 << 8
	for y := part.Min.Y; y < part.Max.Y; y++ {
		for x := part.Min.X; x < part.Max.X; x++ {
			r1, g1, b1, _ := a.At(x, y).RGBA()
			r2, g2, b2, _ := b.At(x, y).RGBA()
			if max(r1, r2)-min(r1, r2)+max(g1, g2)-min(g1, g2)+max(b1, b2)-min(b1, b2) > slack {
				pixels++
			}
		}
	}
	return pixels
}

func (b *tab) click(at viz.Vec) { b.do(chromedp.MouseClickXY(at.X, at.Y)) }

func (b *tab) ctrl(key string) {
	b.do(chromedp.KeyEvent(key, chromedp.KeyModifiers(chromedp.ModifierCtrl)))
}

// touch puts fingers down at the first places, moves them through the others, and lifts them.
func (b *tab) touch(places ...[]viz.Vec) {
	b.t.Helper()
	kind := input.DispatchTouchEventTypeTouchStart
	for _, fingers := range places {
		var all []*input.TouchPoint
		for i, at := range fingers {
			all = append(all, &input.TouchPoint{X: at.X, Y: at.Y, ID: new(float64(i))})
		}
		call(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: all})
		kind = input.DispatchTouchEventTypeTouchMove
	}
	call(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchEnd, TouchPoints: []*input.TouchPoint{}})
}

// tap gives both events one time, or on a busy machine it might be a long press.
func (b *tab) tap(at viz.Vec) {
	b.t.Helper()
	now := input.TimeSinceEpoch(float64(time.Now().UnixMilli()) / 1000)
	call(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchStart, TouchPoints: []*input.TouchPoint{{X: at.X, Y: at.Y}}, Timestamp: now})
	call(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: input.DispatchTouchEventTypeTouchEnd, TouchPoints: []*input.TouchPoint{}, Timestamp: now})
}

func (b *tab) drop(path string) {
	b.t.Helper()
	const mayCopy = 1
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: []string{path}, DragOperationsMask: mayCopy}
	for _, kind := range []input.DispatchDragEventType{input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop} {
		call(b, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 600, Y: 300, Data: data})
	}
}
