//go:build !js

package window

import (
	"io"
	"io/fs"
	"time"
	"unicode"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

const repeatDelay, repeatEvery = 400 * time.Millisecond, 50 * time.Millisecond

// devices turns the state that Ebitengine keeps for each tick back into events.
type devices struct {
	mouse viz.Vec
	down  bool
	// keys returns this tick's presses in order, given those among them that type.
	keys func(typed []keyPress) []keyPress
	// held is the key last pressed. It repeats, as the system makes characters do.
	held     ebiten.Key
	repeatAt time.Time
}

func (d *devices) poll(q *queue) {
	d.pollMouse(q)
	if d.keys == nil {
		d.keys = orderedKeys(d.polledKeys)
	}
	for _, press := range d.keys(typedKeys()) {
		q.key(press)
	}
	if drop := firstDrop(ebiten.DroppedFiles()); drop != nil {
		q.add(ui.Input{Drop: drop})
	}
	if ebiten.IsWindowBeingClosed() {
		q.add(ui.Input{Closing: true})
	}
}

func (d *devices) pollMouse(q *queue) {
	_, notches := ebiten.Wheel()
	if at := viz.V(ebiten.CursorPositionF()); at != d.mouse || notches != 0 {
		d.mouse = at
		q.slide(at, notches)
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft) {
		q.button(false)
		q.button(true)
		d.down = true
	}
	// The duration is 0 after a click that began and ended within the tick.
	if d.down && inpututil.MouseButtonPressDuration(ebiten.MouseButtonLeft) == 0 {
		q.button(false)
		d.down = false
	}
	if inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonRight) {
		q.add(ui.Input{RightPressed: true})
	}
}

func typedKeys() (presses []keyPress) {
	for _, char := range ebiten.AppendInputChars(nil) {
		// Shift counts as held for the whole of a tick, so a small letter is known to be without it.
		shift := ebiten.IsKeyPressed(ebiten.KeyShift) && (!unicode.IsLower(char) || ebiten.IsCapsLockOn())
		presses = append(presses, keyPress{char: char, shift: shift, place: placeOf(char)})
	}
	return presses
}

// placeOf finds the key of a letter from another alphabet, since characters come without their keys.
func placeOf(char rune) string {
	if !foreign(char) {
		return ""
	}
	for key := range ebiten.KeyMax {
		place := key.String()
		if (len(place) == 1 || punctuation[place] != "") && charOf(key) == unicode.ToLower(char) {
			return place
		}
	}
	return ""
}

// charOf is what a key types in the present layout, or 0.
func charOf(key ebiten.Key) rune {
	if name := []rune(ebiten.KeyName(key)); len(name) == 1 {
		return unicode.ToLower(name[0])
	}
	return 0
}

// polledKeys cannot know the order of two keys that went down within one tick, and takes characters first.
func (d *devices) polledKeys(typed []keyPress) (presses []keyPress) {
	// AltGr arrives as Ctrl with Alt, and types characters.
	ctrl := (ebiten.IsKeyPressed(ebiten.KeyControl) && !ebiten.IsKeyPressed(ebiten.KeyAlt)) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	if !ctrl {
		presses = typed
	}
	keys, now, repeat := inpututil.AppendJustPressedKeys(nil), time.Now(), false
	switch {
	case len(keys) > 0:
		d.held, d.repeatAt = keys[len(keys)-1], now.Add(repeatDelay)
	case ebiten.IsKeyPressed(d.held) && now.After(d.repeatAt):
		keys, d.repeatAt, repeat = append(keys, d.held), now.Add(repeatEvery), true
	}
	for _, key := range keys {
		press := keyPress{named: namedKeys[key.String()], place: key.String(), shift: ebiten.IsKeyPressed(ebiten.KeyShift), ctrl: ctrl, repeat: repeat}
		if press.named == 0 && ctrl {
			press.char = charOf(key)
		}
		if press.named != 0 || press.char != 0 {
			presses = append(presses, press)
		}
	}
	return presses
}

func firstDrop(dropped fs.FS) *ui.Drop {
	if dropped == nil {
		return nil
	}
	entries, err := fs.ReadDir(dropped, ".")
	if err != nil || len(entries) == 0 {
		return nil
	}
	drop := &ui.Drop{Name: entries[0].Name(), Open: func() (io.ReadCloser, error) { return dropped.Open(entries[0].Name()) }}
	if file, ok := entries[0].(ebiten.AbsPather); ok {
		drop.Name = file.AbsPath()
	}
	// A folder is looked into one level deep, since this is on the frame.
	for _, pattern := range []string{"[^.]*", "*/[^.]*"} {
		names, _ := fs.Glob(dropped, pattern) // the patterns are sound
		for _, name := range names {
			if info, err := fs.Stat(dropped, name); err != nil || info.Mode().IsRegular() {
				drop.Together = append(drop.Together, ui.Drop{Name: name, Open: func() (io.ReadCloser, error) { return dropped.Open(name) }})
			}
		}
	}
	return drop
}
