package main

import (
	"math/rand/v2"
	"strconv"
	"strings"
	"syscall/js"
	"time"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/viz/output/window"
)

// restAfterWrite keeps within what browsers allow, of which the least is 100 writes in 30 seconds.
const restAfterWrite = 320 * time.Millisecond

// address is the part of the page's address after #, and the history. The page has one thread, so it needs no lock.
type address struct {
	// changed says that the user has given a link, or gone back or forward, and that the app has yet to see it.
	changed bool
	// wanted is the link that the address should stand for, and written the one that it does.
	wanted, written link.Link
	resting         bool
	// entry names the history's present entry. Going back to one of this visit shows its view itself,
	// which may have points or a lesson that no link can hold.
	entry string
	views map[string]view.View
}

func newAddress() *address {
	a := &address{changed: true, views: map[string]view.View{}}
	browser.Listen(browser.Window, "popstate", func(js.Value) {
		a.changed = true
		window.Wake()
	})
	return a
}

// newEntry is random, so as not to be that of an earlier visit.
func newEntry() string { return strconv.FormatUint(rand.Uint64(), 36) }

// A sandboxed frame may refuse, and has no address to be seen.
func history(method string, args ...any) {
	_ = browser.Try(func() { browser.Window.Get("history").Call(method, args...) })
}

// arrive takes up the entry that the user has come to. It returns the view that was left there, or else the link.
func (a *address) arrive() (left view.View, known bool, text string) {
	a.changed = false
	a.standsFor(link.Link{})
	a.entry = browser.Window.Get("history").Get("state").String()
	left, known = a.views[a.entry]
	if !known {
		a.entry = newEntry()
		history("replaceState", a.entry, "")
	}
	return left, known, strings.TrimPrefix(browser.Window.Get("location").Get("hash").String(), "#")
}

// standsFor leaves the address as the user typed it while the view is l's, so that a mistake in it can be mended.
func (a *address) standsFor(l link.Link) { a.wanted, a.written = l, l }

// push starts a new entry for a link.
func (a *address) push(l link.Link) {
	a.write()
	a.entry = newEntry()
	a.standsFor(l)
	history("pushState", a.entry, "", "#"+l.String())
}

// show makes the present entry stand for a view, and writes its link now or after the present rest.
func (a *address) show(v view.View, l link.Link) {
	a.views[a.entry], a.wanted = v, l
	a.writeAndRest()
}

func (a *address) writeAndRest() {
	if a.resting || a.changed || a.wanted == a.written {
		return
	}
	a.write()
	a.resting = true
	time.AfterFunc(restAfterWrite, func() {
		a.resting = false
		a.writeAndRest()
	})
}

func (a *address) write() {
	if a.wanted != a.written {
		a.written = a.wanted
		history("replaceState", a.entry, "", "#"+a.written.String())
	}
}
