package sysfont

import (
	"fmt"
	"image"
	"math"
	"sync"
	"syscall/js"
)

// scratch is a canvas that is never shown. A page cannot read the system's fonts, but it can draw with them.
var scratch = sync.OnceValue(func() js.Value {
	document := js.Global().Get("document")
	if !document.Truthy() {
		return js.Null()
	}
	return document.Call("createElement", "canvas").Call("getContext", "2d", map[string]any{"willReadFrequently": true})
})

func search(char rune) *Glyph {
	pen := scratch()
	if !pen.Truthy() {
		return nil
	}
	setSize := func(size float64) { pen.Set("font", fmt.Sprintf("%.2fpx sans-serif", size)) }
	const measuredAt = 100
	setSize(measuredAt)
	advance := pen.Call("measureText", string(char)).Get("width").Float() / measuredAt
	return &Glyph{Advance: advance, Mask: func(size, shift float64) *image.Alpha {
		em := int(math.Ceil(size))
		mask := image.NewAlpha(image.Rect(-em, -2*em, int(advance*size)+em, em))
		w, h := mask.Rect.Dx(), mask.Rect.Dy()
		pen.Get("canvas").Set("width", w) // which also clears it
		pen.Get("canvas").Set("height", h)
		setSize(size)
		pen.Call("fillText", string(char), float64(em)+shift, 2*em)
		pixels := make([]byte, 4*w*h)
		js.CopyBytesToGo(pixels, pen.Call("getImageData", 0, 0, w, h).Get("data"))
		for i := range mask.Pix {
			mask.Pix[i] = pixels[4*i+3]
		}
		return mask
	}}
}
