package main

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/accessibility"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/hullscope/hullscope/viz"
)

func builtPage(t testing.TB) []byte {
	t.Helper()
	app, err := compileOnce()
	if err != nil {
		t.Fatal(err)
	}
	html, err := page(app, nil)
	if err != nil {
		t.Fatal(err)
	}
	return html
}

// TestDevices has what needs more of a browser than WebDriver gives.
func TestDevices(t *testing.T) {
	if os.Getenv("CI") != "true" {
		t.Skip("another browser is slow: set CI=true")
	}
	b := newTab(t)
	b.load(fileAddress(b.write("hullscope.html", builtPage(t))) + "#" + start)
	for _, part := range []struct {
		name string
		run  func(*tab)
	}{
		{"roles and names", rolesAndNames}, {"an earlier paste", earlierPaste}, {"a changed file", changedFile},
		{"a phone", phone}, {"scrolling past a loop", scrollsPastALoop}, {"a throw at the start", throwsAtTheStart},
	} {
		if !t.Run(part.name, func(t *testing.T) { part.run(&tab{t, b.ctx, b.dir}) }) {
			return
		}
	}
}

func (b *tab) untilTrue(what, script string) {
	b.t.Helper()
	b.until(what, func() bool { return eval[bool](b, "!!("+script+")") })
}

func (b *tab) untilItSays(text string) {
	b.t.Helper()
	b.untilTrue(text, fmt.Sprintf("document.body.innerText.includes(%q)", text))
}

// control is the middle of the one that a screen reader knows by a name.
func (b *tab) control(name string) viz.Vec {
	b.t.Helper()
	find := fmt.Sprintf(`document.querySelector('[aria-label=%q]')`, name)
	b.untilTrue(name, find)
	return eval[viz.Vec](b, `((r) => ({X: r.x + r.width / 2, Y: r.y + r.height / 2}))(`+find+`.getBoundingClientRect())`)
}

func rolesAndNames(b *tab) {
	b.control("Step")
	var tree strings.Builder
	for _, n := range call(b, accessibility.GetFullAXTree, accessibility.GetFullAXTreeParams{}).Nodes {
		if !n.Ignored && n.Name != nil {
			fmt.Fprintln(&tree, string(n.Role.Value), string(n.Name.Value))
		}
	}
	for _, want := range []string{`"button" "Algorithm 2"`, `"button" "Play or pause (Space)"`, `"slider" "Step"`} {
		if !strings.Contains(tree.String(), want) {
			b.t.Errorf("the browser tells a screen reader of no %s:\n%s", want, &tree)
		}
	}
}

func earlierPaste(b *tab) {
	b.click(b.control("Link"))
	b.untilItSays("hullscope.html#v=1&gen=disk")
	b.untilItSays("It names a file on this computer")
	eval[bool](b, `{
		navigator.clipboard.readText = async () => "#points=0,0;4,0;2,3";
		const earlier = new DataTransfer();
		earlier.setData("text", "#gen=square&n=7");
		dispatchEvent(new ClipboardEvent("paste", { clipboardData: earlier }));
	}`)
	b.click(b.control("Open copied link"))
	b.untilAddressHas("points=0,0;4,0;2,3")
	b.click(b.control("Link"))
	b.untilItSays("names and any other columns are left out")
	b.do(chromedp.KeyEvent(kb.Escape))
}

func changedFile(b *tab) {
	b.drop(b.write("changing.csv", []byte("x,y\n0,0\n4,0\noops,1\n2,3\n")))
	again := b.control("Skip such rows")
	path := b.write("changing.csv", []byte("x,y\n1,1\n"))
	b.must(os.Chtimes(path, time.Time{}, time.Now().Add(time.Hour)))
	b.click(again)
	b.untilItSays("If it has changed or moved, open it again")
	b.do(chromedp.KeyEvent(kb.Escape))
}

func phone(b *tab) {
	b.do(chromedp.EmulateViewport(390, 844, chromedp.EmulateTouch, chromedp.EmulateMobile, chromedp.EmulateScale(2)))
	b.tap(b.control("Menu"))
	b.tap(b.control("Save"))
	b.untilTrue("the name to have the focus", `document.activeElement.matches("input")`)
	eval[chromedp.Void](b, `document.activeElement.blur()`)
	b.tap(b.control("Name"))
	b.untilTrue("a tap to give a field the focus, which brings up the keyboard", `document.activeElement.matches("input")`)
	// A phone's keyboard sends text, and no keys.
	b.until("the name to be typed", func() bool { // the tap may yet move the caret, and so undo the selection
		b.ctrl("a")
		call(b, input.InsertText, input.InsertTextParams{Text: "Erdős.csv"})
		return eval[bool](b, `document.activeElement.value === "Erdős.csv"`)
	})
	b.tap(b.control("Save"))
	b.untilItSays("Saved Erdős.csv")
	b.do(chromedp.EmulateViewport(1280, 720, chromedp.EmulateTouch))
}

func scrollsPastALoop(b *tab) {
	const notes = `<!DOCTYPE html><body style="height:5000px"><iframe src="hullscope.html#gen=disk&n=5&bare=1" width=800 height=450></iframe>`
	b.do(chromedp.Navigate(fileAddress(b.write("long.html", []byte(notes)))))
	blank := b.screenshot()
	b.until("the loop", func() bool { return len(b.screenshot()) != len(blank) })
	b.until("the notes to scroll", func() bool {
		call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: input.DispatchMouseEventTypeMouseWheel, X: 300, Y: 300, DeltaX: 1, DeltaY: 50})
		return eval[bool](b, "scrollY > 0")
	})
}

func throwsAtTheStart(b *tab) {
	b.beforeLoad(`Object.defineProperty(globalThis, "devicePixelRatio", { get() { throw new Error("forbidden") } });
		for (const kind of ["error", "unhandledrejection"]) addEventListener(kind, (e) => e.preventDefault())`) // or the tab would fail the test
	b.do(chromedp.Navigate(fileAddress(b.write("thrown.html", builtPage(b.t)))))
	// It is first read either as the app starts or in a callback, and the browser words those two differently.
	b.untilItSays("Error: forbidden)")
}
