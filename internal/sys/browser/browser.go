//go:build js

// Package browser is what the app asks of a web page, as plain Go: events, files, storage and the address.
// A function that waits must not be called from an event's handler.
package browser

import (
	"errors"
	"fmt"
	"syscall/js"
)

// Window and Document are the page's.
var (
	Window   = js.Global()
	Document = Window.Get("document")
)

// Element is the one with an ID.
func Element(id string) js.Value { return Document.Call("getElementById", id) }

// Embedded reports whether the page is in a frame of another.
func Embedded() bool { return !Window.Get("top").Equal(Window.Get("self")) }

// Matches asks a media query.
func Matches(query string) bool { return Window.Call("matchMedia", query).Get("matches").Bool() }

// Guarded reads a property of the window that may be forbidden, within [Try]. What [js.Value.Get] throws cannot be caught.
func Guarded(name string) js.Value { return Window.Get("Reflect").Call("get", Window, name) }

// Listen calls handle for each event of a kind, for as long as the page lives.
func Listen(target js.Value, kind string, handle func(event js.Value)) {
	target.Call("addEventListener", kind, js.FuncOf(func(_ js.Value, args []js.Value) any {
		handle(args[0])
		return nil
	}), map[string]any{"passive": false})
}

// Await waits for a promise.
func Await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	kept := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
		close(settled)
		return nil
	})
	broken := js.FuncOf(func(_ js.Value, args []js.Value) any {
		err = errors.New(Window.Call("String", args[0]).String())
		close(settled)
		return nil
	})
	defer kept.Release()
	defer broken.Release()
	promise.Call("then", kept, broken)
	<-settled
	return value, err
}

// Try returns what f throws in JavaScript, as a browser does wherever its user or an embedding page forbids something.
func Try(f func()) (err error) {
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case js.Error:
			err = fmt.Errorf("the browser refused: %s", thrown.Get("message").String())
		default:
			panic(thrown)
		}
	}()
	f()
	return nil
}

// Pauser returns a function that waits while the page draws and handles its events.
// It posts a message, since timers are slowed to one a second in a hidden tab.
func Pauser() (pause func()) {
	channel := Window.Get("MessageChannel").New()
	var waiting []chan struct{}
	Listen(channel.Get("port1"), "message", func(js.Value) {
		close(waiting[0])
		waiting = waiting[1:]
	})
	channel.Get("port1").Call("start")
	return func() {
		resume := make(chan struct{})
		waiting = append(waiting, resume)
		channel.Get("port2").Call("postMessage", nil)
		<-resume
	}
}

// Stored returns what [Store] kept under a key. A page that may not use storage has nothing.
func Stored(key string) (text string) {
	_ = Try(func() {
		item := Guarded("localStorage").Call("getItem", key)
		if item.Type() == js.TypeString {
			text = item.String()
		}
	})
	return text
}

// Store keeps text for the page's next visit.
func Store(key, text string) error {
	return Try(func() { Guarded("localStorage").Call("setItem", key, text) })
}
