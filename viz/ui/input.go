// Package ui is a small immediate-mode toolkit: each control is a call that reads this
// frame's input, adds its shapes and says what the user did. It is part of the app.
//
// Every control works by mouse and by keyboard: Tab moves the focus and Enter presses.
package ui

import (
	"io"
	"slices"
	"time"

	"github.com/hullscope/hullscope/viz"
)

// Key is a character, in lower case, or one of the named keys. Where the keyboard's letters are
// not Latin, it is the character that the same key has on a US keyboard.
type Key rune

// The keys that type nothing.
const (
	KeyLeft Key = -1 - iota
	KeyRight
	KeyUp
	KeyDown
	KeyHome
	KeyEnd
	KeyPageUp
	KeyPageDown
	KeyEnter
	KeyEscape
	KeyTab
	KeyBackspace
	KeyDelete
	KeyF5
)

// Stroke is one press of a key. Ctrl stands for Command too. Shift is set for named
// keys and letters; for other characters it is already part of the character.
type Stroke struct {
	Key         Key
	Shift, Ctrl bool
}

// Press is k alone.
func Press(k Key) Stroke { return Stroke{Key: k} }

// Shift is k with Shift.
func Shift(k Key) Stroke { return Stroke{Key: k, Shift: true} }

// Ctrl is k with Ctrl.
func Ctrl(k Key) Stroke { return Stroke{Key: k, Ctrl: true} }

// Drop is a file dropped on the window.
type Drop struct {
	// Name is its path where the platform tells, and otherwise its last element.
	Name string
	Open func() (io.ReadCloser, error)
	// Together lists all the files, where several or a folder were dropped at once.
	Together []Drop
}

// Input is what happened since the last frame. Positions are in layout pixels.
// The window gives each press a frame of its own, so that presses act in the order they were made.
type Input struct {
	Elapsed time.Duration
	Mouse   viz.Vec
	// Down says that the main button is held; Pressed and RightPressed that one just went down.
	Down, Pressed, RightPressed bool
	// Wheel is in notches, positive away from the user. A pinch is the notches that zoom as much.
	Wheel   float64
	Strokes []Stroke
	// Typed is what the stroke puts in a text field, which Caps Lock and the layout decide. If it
	// is 0, the stroke's own character stands.
	Typed rune
	Drop  *Drop
	// Request comes from a screen reader, or from a browser that moves the focus and does the typing.
	Request *Request
	// Closing says that the window was asked to close. With Stopping a signal asked, and nobody
	// may be there to answer a question: the app finishes what it is writing, and ends.
	Closing, Stopping bool
	// LeftFullscreen says that the user left full screen by the system's or the browser's own means.
	LeftFullscreen bool
}

// Active reports whether the user did anything but move the mouse.
func (in *Input) Active() bool {
	return in.Down || in.Pressed || in.RightPressed || in.Wheel != 0 || len(in.Strokes) > 0 || in.Drop != nil ||
		in.Closing || in.LeftFullscreen || in.Request != nil
}

// ZoomPerNotch is how much one notch of the wheel magnifies.
const ZoomPerNotch = 1.2

// Take reports whether one of the strokes was pressed, and hides that press from later callers.
func (u *Context) Take(strokes ...Stroke) bool {
	if u.Inert {
		return false
	}
	i := slices.IndexFunc(u.In.Strokes, func(s Stroke) bool { return slices.Contains(strokes, s) })
	if i >= 0 {
		u.In.Strokes = slices.Delete(u.In.Strokes, i, i+1)
	}
	return i >= 0
}

// Key is Take for one unmodified key.
func (u *Context) Key(k Key) bool { return u.Take(Press(k)) }
