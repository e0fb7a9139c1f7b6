package window

import (
	"fmt"
	"slices"
	"strconv"
	"syscall/js"
	"time"

	"github.com/hullscope/hullscope/internal/sys/browser"
	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// Readable is an app that can say what its last frame held, for screen readers and on-screen keyboards.
type Readable interface {
	Elements() []ui.Element
}

// newsAfter is how long after the user's last press its outcome is read out.
const newsAfter = 400 * time.Millisecond

// mirror keeps an unseen element of the page over each of the app's controls and sentences. Pointers pass through
// them to the canvas. The browser moves the focus among them, so Tab leaves the page after the last.
type mirror struct {
	queue      *queue
	root, news js.Value
	nodes      map[string]*node
	order      []*node
	// focused is the node that has the focus in the page, if any.
	focused *node
	// moving says that the mirror itself is moving the focus.
	moving bool
	// shown is the last frame's elements, and told those of the last news.
	shown, told []ui.Element
	newsTimer   *time.Timer
}

// node is an element of the page, and what it stands for.
type node struct {
	js.Value
	element ui.Element
	// composing says that an input method is at work in it, which a change from outside would break.
	composing bool
}

func newMirror(q *queue) *mirror {
	m := &mirror{queue: q, root: browser.Element("mirror"), news: browser.Element("news"), nodes: map[string]*node{}}
	browser.Listen(m.root, "focusin", func(e js.Value) {
		m.focused = m.nodeOf(e)
		m.request(m.focused, ui.Request{})
	})
	browser.Listen(m.root, "focusout", func(e js.Value) {
		// An element stays the active one while the user is in another window.
		if !browser.Document.Get("activeElement").Equal(e.Get("target")) {
			m.focused = nil
			m.request(&node{}, ui.Request{})
		}
	})
	browser.Listen(m.root, "click", func(e js.Value) {
		m.request(m.nodeOf(e), ui.Request{Press: true})
		m.expectNews()
	})
	for _, kind := range []string{"keydown", "pointerup"} {
		browser.Listen(browser.Window, kind, func(js.Value) { m.expectNews() })
	}
	m.listenToFields()
	return m
}

func (m *mirror) nodeOf(event js.Value) *node {
	if i := slices.IndexFunc(m.order, func(n *node) bool { return n.Equal(event.Get("target")) }); i >= 0 {
		return m.order[i]
	}
	return nil
}

func (m *mirror) request(n *node, r ui.Request) {
	if n != nil && !m.moving {
		r.ID = n.element.ID
		m.queue.add(ui.Input{Request: &r})
	}
}

// expectNews reads out what a press has changed, once the presses stop. Playback is not read out step by step.
func (m *mirror) expectNews() {
	if m.newsTimer != nil {
		m.newsTimer.Stop()
	}
	m.newsTimer = time.AfterFunc(newsAfter, func() {
		if news := ui.News(m.told, m.shown); news != "" {
			m.news.Set("textContent", news)
		}
		m.told = m.shown
	})
}

// show brings the page up to date with a frame, whose layout pixels are each scale of the page's.
func (m *mirror) show(elements []ui.Element, scale float64) {
	m.moving = true
	defer func() { m.moving = false }()
	m.shown = elements
	if m.told == nil {
		m.told = elements
	}
	var order []*node
	var wanted *node
	nodes, counts := map[string]*node{}, map[ui.Role]int{}
	for _, e := range elements {
		key := fmt.Sprint(e.Role, e.Multiline, e.ID)
		if e.ID == "" {
			counts[e.Role]++
			key += strconv.Itoa(counts[e.Role])
		}
		n := m.nodes[key]
		if n == nil {
			n = &node{Value: browser.Document.Call("createElement", tagOf(e))}
		}
		e.Rect = viz.R(e.Rect.X*scale, e.Rect.Y*scale, e.Rect.W*scale, e.Rect.H*scale)
		n.update(e, m.queue.empty())
		nodes[key], order = n, append(order, n)
		if e.Focused {
			wanted = n
		}
	}
	m.arrange(order)
	m.nodes = nodes
	m.moveFocus(wanted)
}

// arrange moves as few elements as it can, since a screen reader loses its place in one that is moved.
func (m *mirror) arrange(order []*node) {
	if slices.Equal(order, m.order) {
		return
	}
	for _, n := range m.order {
		if !slices.Contains(order, n) {
			n.Call("remove")
		}
	}
	next := js.Null()
	for _, n := range slices.Backward(order) {
		if !n.Get("isConnected").Bool() || (n != m.focused && !n.Get("nextSibling").Equal(next)) {
			m.root.Call("insertBefore", n.Value, next)
		}
		next = n.Value
	}
	m.order = order
}

// moveFocus follows the app's focus, unless the app has yet to hear of the page's.
func (m *mirror) moveFocus(to *node) {
	switch {
	case to == m.focused || !m.queue.empty():
		return
	case to == nil:
		m.focused.Call("blur")
	case !browser.Embedded() || browser.Document.Call("hasFocus").Bool(): // an embedded page must not take it from the one around it
		to.Call("focus", map[string]any{"preventScroll": true})
	default:
		return
	}
	m.focused = to
}

func tagOf(e ui.Element) string {
	switch {
	case e.Role == ui.AField && e.Multiline:
		return "textarea"
	case e.Role == ui.AField:
		return "input"
	case e.Role == ui.AHeading:
		return "h2"
	case e.Role == ui.AParagraph:
		return "p"
	}
	return "div"
}

// update makes the node stand for e. A field's text is only set while the app has heard all that was typed.
func (n *node) update(e ui.Element, caughtUp bool) {
	if e.Role == ui.AField && (!caughtUp || n.composing) {
		e.Draft = n.element.Draft
	}
	old := n.element
	if n.element = e; e == old {
		return
	}
	before, now := attributes(old), attributes(e)
	for name := range before {
		if _, kept := now[name]; !kept {
			n.Call("removeAttribute", name)
		}
	}
	for name, value := range now {
		if before[name] != value || old.Role == "" {
			n.Call("setAttribute", name, value)
		}
	}
	switch {
	case e.Role == ui.AField && e.Draft != old.Draft:
		n.setDraft(e.Draft)
	case e.Role == ui.AChoice:
		n.Set("textContent", e.Draft.Text)
	case e.ID == "" && e.Name != old.Name:
		n.Set("textContent", e.Name)
	}
}

func attributes(e ui.Element) map[string]string {
	r := e.Rect
	all := map[string]string{"style": fmt.Sprintf("left:%.1fpx;top:%.1fpx;width:%.1fpx;height:%.1fpx", r.X, r.Y, r.W, r.H)}
	if tagOf(e) == "div" {
		all["role"] = string(e.Role)
	}
	if e.ID == "" {
		return all
	}
	all["aria-label"], all["tabindex"] = e.Name, "0"
	if e.Hint != "" && e.Hint != e.Name {
		all["aria-description"] = e.Hint
	}
	switch {
	case e.Off:
		all["aria-disabled"], all["tabindex"] = "true", "-1"
	case e.Role == ui.ACheckbox:
		all["aria-checked"] = strconv.FormatBool(e.On)
	case e.Role == ui.AChoice:
		all["aria-haspopup"], all["aria-expanded"] = "menu", "false"
	case e.Role == ui.ASlider:
		all["aria-valuenow"], all["aria-valuemin"], all["aria-valuemax"] = strconv.Itoa(e.Value), strconv.Itoa(e.Lo), strconv.Itoa(e.Hi)
	case e.Role == ui.AField:
		all["autocapitalize"], all["autocomplete"], all["spellcheck"] = "off", "off", "false"
	case e.On:
		all["aria-current"] = "true"
	}
	return all
}
