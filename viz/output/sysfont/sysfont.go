// Package sysfont finds, among the system's or the browser's fonts, the characters that the Go fonts
// lack. Nothing is read until one is asked for. It is part of the app.
package sysfont

import (
	"image"
	"sync"
	"unicode"
)

// Glyph is one character from another font.
type Glyph struct {
	// Advance is its width at size 1.
	Advance float64
	// Mask draws it at a size in pixels, with the pen at (shift, 0).
	Mask func(size, shift float64) *image.Alpha
}

var (
	mu    sync.Mutex
	known = map[rune]*Glyph{}
)

// Find returns nil if no font has the character.
func Find(char rune) *Glyph {
	if !unicode.IsGraphic(char) {
		return nil
	}
	mu.Lock()
	defer mu.Unlock()
	glyph, ok := known[char]
	if !ok {
		glyph = search(char)
		known[char] = glyph
	}
	return glyph
}
