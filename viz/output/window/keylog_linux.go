package window

import (
	"io"
	"slices"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"

	"github.com/hullscope/hullscope/viz/ui"
)

// Ebitengine tells which keys went down during a tick, but not how often or in what order. Under
// software OpenGL, or over a network, a tick is long enough for that to lose presses. X11 sends a
// window's key events to every connection that asks, so a second one keeps the log that is missing.
// Characters still come from Ebitengine, which knows dead keys and input methods, and take their
// places in the log.

// orderedKeys uses the log, or failing that polled.
func orderedKeys(polled func([]keyPress) []keyPress) func([]keyPress) []keyPress {
	xgb.Logger.SetOutput(io.Discard)
	conn, err := xgb.NewConn()
	if err != nil {
		return polled
	}
	const wanted = xproto.EventMaskKeyPress | xproto.EventMaskKeyRelease
	window, found := ownWindow(conn)
	keyboard, hasLayouts := openLayouts(conn)
	if !found || !hasLayouts || xproto.ChangeWindowAttributesChecked(conn, window, xproto.CwEventMask, []uint32{wanted}).Check() != nil {
		conn.Close()
		return polled
	}
	return (&keyLog{conn: conn, layouts: keyboard}).presses
}

type keyLog struct {
	conn    *xgb.Conn
	layouts layouts
	// pending has not been passed on yet. An entry with no key stands for a character.
	pending []keyPress
	// held is the last press that was no repeat, and releases are those of its key since any press.
	// A repeat comes as one release and a press at the same instant. So may a true press, but
	// after the true release.
	held     xproto.KeyPressEvent
	releases []xproto.Timestamp
}

func (l *keyLog) presses(typed []keyPress) (presses []keyPress) {
	old := len(l.pending)
	l.read()
	for ; len(l.pending) > 0; l.pending, old = l.pending[1:], old-1 {
		next := l.pending[0]
		switch {
		case next.named != 0 || next.char != 0:
			presses = append(presses, next)
		case len(typed) > 0:
			typed[0].shift, typed[0].repeat = next.shift, next.repeat
			presses, typed = append(presses, typed[0]), typed[1:]
		case old <= 0:
			// The log can be a moment ahead of Ebitengine. If the next tick brings no character, there is none.
			Wake()
			return presses
		}
	}
	return append(presses, typed...)
}

func (l *keyLog) read() {
	// After a round trip, this connection has every event that Ebitengine's had.
	if _, err := xproto.GetInputFocus(l.conn).Reply(); err != nil {
		return
	}
	for event, _ := l.conn.PollForEvent(); event != nil; event, _ = l.conn.PollForEvent() {
		switch event := event.(type) {
		case xproto.KeyReleaseEvent:
			if event.Detail == l.held.Detail {
				l.releases = append(l.releases, event.Time)
			}
		case xproto.KeyPressEvent:
			l.note(event)
		}
	}
}

// The numbers that X11 gives to symbols.
const (
	lastASCII, lastLatin          = 0x7e, 0x3ff
	firstModifier, lastModifier   = 0xffe1, 0xffee
	firstGroupSwitch, lastDeadKey = 0xfe01, 0xfe93
)

// millisecondsBeforeFirstRepeat is less than any desktop waits before it repeats a key.
const millisecondsBeforeFirstRepeat = 100

var namedSymbols = map[xproto.Keysym]ui.Key{
	0xff51: ui.KeyLeft, 0xff52: ui.KeyUp, 0xff53: ui.KeyRight, 0xff54: ui.KeyDown,
	0xff50: ui.KeyHome, 0xff57: ui.KeyEnd, 0xff55: ui.KeyPageUp, 0xff56: ui.KeyPageDown,
	0xff0d: ui.KeyEnter, 0xff8d: ui.KeyEnter, 0xff1b: ui.KeyEscape, 0xff09: ui.KeyTab,
	0xff08: ui.KeyBackspace, 0xffff: ui.KeyDelete, 0xffc2: ui.KeyF5,
}

// usKeyboard is what each keycode from 10 on types on a US keyboard, with spaces for the other keys.
const usKeyboard = "1234567890-=  qwertyuiop[]  asdfghjkl;'` \\zxcvbnm,./"

func (l *keyLog) note(event xproto.KeyPressEvent) {
	if event.Detail != l.held.Detail || !slices.Equal(l.releases, []xproto.Timestamp{event.Time}) {
		l.held = event
	}
	l.releases = nil
	symbol := l.layouts.symbol(event)
	press := keyPress{
		named:  namedSymbols[symbol],
		shift:  event.State&xproto.ModMaskShift != 0,
		ctrl:   event.State&xproto.ModMaskControl != 0 && event.State&xproto.ModMask1 == 0,
		repeat: event.Time-l.held.Time > millisecondsBeforeFirstRepeat,
	}
	place := int(event.Detail) - 10
	switch {
	case (symbol >= firstModifier && symbol <= lastModifier) || (symbol >= firstGroupSwitch && symbol <= lastDeadKey):
		return
	case press.named != 0 || !press.ctrl:
	case symbol >= ' ' && symbol <= lastASCII:
		press.char = rune(symbol)
	case symbol > lastLatin && place >= 0 && place < len(usKeyboard) && usKeyboard[place] != ' ':
		press.char = rune(usKeyboard[place])
	default:
		return
	}
	l.pending = append(l.pending, press)
}
