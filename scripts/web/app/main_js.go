// App is the program inside the page: the app with a browser for its host, and no command line.
package main

import (
	"io"
	"io/fs"
	"log"
	"syscall/js"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/internal/sys/budget"
	"github.com/hullscope/hullscope/internal/sys/yield"
	"github.com/hullscope/hullscope/scenes"
	"github.com/hullscope/hullscope/scenes/shell/host"
	"github.com/hullscope/hullscope/scenes/state/link"
	"github.com/hullscope/hullscope/scenes/state/recovery"
	"github.com/hullscope/hullscope/scenes/state/session"
	"github.com/hullscope/hullscope/scenes/state/view"
	"github.com/hullscope/hullscope/scenes/state/workspace"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/output/window"
	"github.com/hullscope/hullscope/viz/ui"
)

func main() {
	yield.Enable(browser.Pauser())
	budget.Enforce()
	h := host.NewBrowser(window.Drop)
	s := session.New(h)
	s.Timed, s.Flows = true, true
	s.Settings.ReducedMotion = s.Settings.ReducedMotion || browser.Matches("(prefers-reduced-motion: reduce)")
	p := &page{App: scenes.New(s), address: newAddress(), home: session.Show(s.View)}
	p.Context().ReadOut()
	if baked := browser.Window.Get("bakedFiles"); baked.Get("size").Int() > 0 {
		s.Bake(func(name string) (io.ReadCloser, error) {
			if file := baked.Call("get", name); file.Truthy() {
				return browser.File{Value: file}.Open()
			}
			return nil, fs.ErrNotExist
		})
		p.home = session.Resume(workspace.Baked)
	}
	keeper := recovery.Start(s, h.Shelf())
	browser.Listen(browser.Window, "beforeunload", func(e js.Value) {
		if keeper.AtRisk() || s.Writing() {
			e.Call("preventDefault")
		}
	})
	log.Fatal(window.Run(p))
}

// page is the app, kept in step with the address.
type page struct {
	*scenes.App
	address *address
	// home is what an address with no link shows.
	home session.Action
	bare bool
	size viz.Vec
	// place is that of the history's present entry, and acted says that the user has done something since they came to it.
	place scenes.Place
	acted bool
}

// Frame implements [window.App].
func (p *page) Frame(in ui.Input, size viz.Vec) (shapes []viz.Shape, again bool) {
	s := p.Session
	arrived := p.address.changed
	if arrived {
		p.arrive()
	}
	p.acted = p.acted || in.Active()
	shapes, again = p.App.Frame(in, size)
	if !s.Playhead.Looping() && !p.address.changed {
		p.record()
	}
	p.markBare(s.View)
	p.mentionUpright(size)
	return shapes, again || arrived
}

// Elements implements [window.Readable].
func (p *page) Elements() []ui.Element { return p.Context().Elements() }

// arrive shows what the address now stands for.
func (p *page) arrive() {
	s := p.Session
	s.Dialog, p.acted = nil, false
	switch left, known, text := p.address.arrive(); {
	case known:
		s.Do(session.Show(left))
	case text == "":
		s.Do(p.home)
	default:
		s.Do(link.Open(text))
		p.address.standsFor(link.Of(s))
	}
}

// record writes the view into the history. Only a move of the user's own adds an entry, or Back could never get past it.
func (p *page) record() {
	s := p.Session
	v, l, place := s.View, link.Of(s), scenes.PlaceOf(s.View)
	if place != p.place && p.acted && !browser.Embedded() {
		p.address.push(l)
	}
	if s.AtStop() {
		v.Input = view.Input{} // so that the lesson gives the stop afresh
	}
	p.place = place
	p.address.show(v, l)
}

// mentionUpright speaks up when a phone is turned sideways, where it is too low for the narrow layout and gets a small wide one.
func (p *page) mentionUpright(size viz.Vec) {
	if wide := size.X > size.Y; wide && p.size.X <= p.size.Y && !p.bare && browser.Matches("(pointer: coarse) and (max-height: 460px)") {
		p.Session.Do(session.Tell("Hold the phone upright for larger text."))
		window.Wake()
	}
	p.size = size
}

// markBare lets a bare view leave the wheel and the fingers to the notes around it.
func (p *page) markBare(v view.View) {
	if v.Bare != p.bare {
		p.bare = v.Bare
		browser.Document.Get("documentElement").Get("classList").Call("toggle", "bare", p.bare)
	}
}
