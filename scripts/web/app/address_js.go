package main

import (
	"strings"
	"syscall/js"
	"time"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/viz/output/window"
)

// restAfterWrite keeps within what browsers allow, of which the least is 100 writes in 30 seconds.
const restAfterWrite = 320 * time.Millisecond

// address is the part of the page's address after #. The page has one thread, so it needs no lock.
type address struct {
	// changed says that the user has given a link that the app has yet to see.
	changed bool
	// wanted is the link that the address should stand for, and written the one that it does.
	wanted, written link.Link
	resting         bool
}

func newAddress() *address {
	a := &address{changed: true}
	browser.Listen(browser.Window, "hashchange", func(js.Value) {
		a.changed = true
		window.Wake()
	})
	return a
}

func fragment() string {
	return strings.TrimPrefix(browser.Window.Get("location").Get("hash").String(), "#")
}

// arrived returns a link that the user gave, once.
func (a *address) arrived() (text string, ok bool) {
	if !a.changed {
		return "", false
	}
	a.changed = false
	a.standsFor(link.Link{})
	return fragment(), true
}

// standsFor leaves the address as the user typed it while the view is l's, so that a mistake in it can be mended.
func (a *address) standsFor(l link.Link) { a.wanted, a.written = l, l }

// show writes a link now, or after the present rest. It adds nothing to the browser's history.
func (a *address) show(l link.Link) {
	a.wanted = l
	if a.resting || a.changed || a.wanted == a.written {
		return
	}
	a.written, a.resting = l, true
	// A sandboxed frame may refuse, and has no address to be seen.
	_ = browser.Try(func() { browser.Window.Get("history").Call("replaceState", nil, "", "#"+l.String()) })
	time.AfterFunc(restAfterWrite, func() {
		a.resting = false
		a.show(a.wanted)
	})
}
