package window

import (
	"os"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// ownWindow finds the window on the screen, or inside the frames that a window manager has put around it.
func ownWindow(conn *xgb.Conn) (xproto.Window, bool) {
	const pidName, deepest = "_NET_WM_PID", 4
	pidAtom, err := xproto.InternAtom(conn, true, uint16(len(pidName)), pidName).Reply()
	if err != nil {
		return 0, false
	}
	property := func(w xproto.Window, name xproto.Atom) xproto.GetPropertyCookie {
		return xproto.GetProperty(conn, false, w, name, xproto.GetPropertyTypeAny, 0, uint32(len(title)))
	}
	type question struct {
		pid, name xproto.GetPropertyCookie
		tree      xproto.QueryTreeCookie
	}
	level := []xproto.Window{xproto.Setup(conn).DefaultScreen(conn).Root}
	for range 1 + deepest {
		// A whole level is asked about at once, since the display may be across a network.
		var asked []question
		for _, w := range level {
			asked = append(asked, question{property(w, pidAtom.Atom), property(w, xproto.AtomWmName), xproto.QueryTree(conn, w)})
		}
		var below []xproto.Window
		for i, q := range asked {
			pid, pidErr := q.pid.Reply()
			name, nameErr := q.name.Reply()
			tree, treeErr := q.tree.Reply()
			if pidErr != nil || nameErr != nil || treeErr != nil {
				continue // the window has just closed
			}
			if len(pid.Value) == 4 && int(xgb.Get32(pid.Value)) == os.Getpid() && string(name.Value) == title {
				return level[i], true
			}
			below = append(below, tree.Children...)
		}
		level = below
	}
	return 0, false
}

// layouts speaks the two requests of the X Keyboard Extension that xgb lacks and the key log needs.
// Without the extension, an event does not say which of the user's layouts is in use.
type layouts struct {
	conn   *xgb.Conn
	opcode byte
}

func openLayouts(conn *xgb.Conn) (l layouts, ok bool) {
	const name, useExtension, majorVersion = "XKEYBOARD", 0, 1
	extension, err := xproto.QueryExtension(conn, uint16(len(name)), name).Reply()
	if err != nil || !extension.Present {
		return l, false
	}
	l = layouts{conn, extension.MajorOpcode}
	request := make([]byte, 8)
	xgb.Put16(request[4:], majorVersion)
	reply := l.ask(useExtension, request)
	return l, len(reply) > 1 && reply[1] != 0
}

// ask fills in a request's header and sends it. A failure has no reply.
func (l layouts) ask(kind byte, request []byte) (reply []byte) {
	request[0], request[1] = l.opcode, kind
	xgb.Put16(request[2:], uint16(len(request)/4))
	cookie := l.conn.NewCookie(true, true)
	l.conn.NewRequest(request, cookie)
	reply, _ = cookie.Reply()
	return reply
}

// symbol is what a pressed key gives with no modifier, in the layout that was in use.
func (l layouts) symbol(event xproto.KeyPressEvent) xproto.Keysym {
	const getMap, coreKeyboard, keySymbols, layoutShift = 8, 0x100, 2, 13
	// Offsets in the request, and in the reply.
	const deviceAt, partsAt, firstKeyAt, keyCountAt, requestSize = 4, 8, 12, 13, 28
	const layoutCountAt, widthAt, symbolsAt = 44, 45, 48
	request := make([]byte, requestSize)
	xgb.Put16(request[deviceAt:], coreKeyboard)
	xgb.Put16(request[partsAt:], keySymbols)
	request[firstKeyAt], request[keyCountAt] = byte(event.Detail), 1
	reply := l.ask(getMap, request)
	if len(reply) <= symbolsAt {
		return 0
	}
	// A key that is the same in every layout has only one.
	layout := int(event.State>>layoutShift&3) % max(1, int(reply[layoutCountAt]&0xf))
	return xproto.Keysym(xgb.Get32(reply[symbolsAt+4*layout*int(reply[widthAt]):]))
}
