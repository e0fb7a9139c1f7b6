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

var namedKeys = map[ebiten.Key]ui.Key{
	ebiten.KeyArrowLeft: ui.KeyLeft, ebiten.KeyArrowRight: ui.KeyRight,
	ebiten.KeyArrowUp: ui.KeyUp, ebiten.KeyArrowDown: ui.KeyDown,
	ebiten.KeyHome: ui.KeyHome, ebiten.KeyEnd: ui.KeyEnd,
	ebiten.KeyPageUp: ui.KeyPageUp, ebiten.KeyPageDown: ui.KeyPageDown,
	ebiten.KeyEnter: ui.KeyEnter, ebiten.KeyNumpadEnter: ui.KeyEnter,
	ebiten.KeyEscape: ui.KeyEscape, ebiten.KeyTab: ui.KeyTab,
	ebiten.KeyBackspace: ui.KeyBackspace, ebiten.KeyDelete: ui.KeyDelete,
	ebiten.KeyF5: ui.KeyF5,
}

// keyboard repeats the key last pressed, as the system does for characters.
type keyboard struct {
	held   ebiten.Key
	repeat time.Time
}

func (k *keyboard) strokes(now time.Time) (strokes []ui.Stroke) {
	shift := ebiten.IsKeyPressed(ebiten.KeyShift)
	// AltGr arrives as Ctrl with Alt, and types characters.
	ctrl := (ebiten.IsKeyPressed(ebiten.KeyControl) && !ebiten.IsKeyPressed(ebiten.KeyAlt)) || ebiten.IsKeyPressed(ebiten.KeyMeta)
	pressed := inpututil.AppendJustPressedKeys(nil)
	switch {
	case len(pressed) > 0:
		k.held, k.repeat = pressed[len(pressed)-1], now.Add(repeatDelay)
	case ebiten.IsKeyPressed(k.held) && now.After(k.repeat):
		pressed, k.repeat = append(pressed, k.held), now.Add(repeatEvery)
	}
	for _, char := range ebiten.AppendInputChars(nil) {
		if !ctrl {
			strokes = append(strokes, ui.Stroke{Key: ui.Key(unicode.ToLower(char)), Shift: unicode.IsUpper(char)})
		}
	}
	for _, key := range pressed {
		if named, ok := namedKeys[key]; ok {
			strokes = append(strokes, ui.Stroke{Key: named, Shift: shift, Ctrl: ctrl})
		} else if name := []rune(ebiten.KeyName(key)); ctrl && len(name) == 1 {
			strokes = append(strokes, ui.Stroke{Key: ui.Key(name[0]), Shift: shift && unicode.IsLetter(name[0]), Ctrl: true})
		}
	}
	return strokes
}

func (g *game) input(scale float64, now time.Time) ui.Input {
	_, wheel := ebiten.Wheel()
	return ui.Input{
		Mouse:        viz.V(ebiten.CursorPositionF()).Mul(1 / scale),
		Down:         ebiten.IsMouseButtonPressed(ebiten.MouseButtonLeft),
		Pressed:      inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonLeft),
		RightPressed: inpututil.IsMouseButtonJustPressed(ebiten.MouseButtonRight),
		Wheel:        wheel,
		Strokes:      g.keys.strokes(now),
		Drop:         firstDrop(ebiten.DroppedFiles()),
		Closing:      ebiten.IsWindowBeingClosed(),
	}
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
	return drop
}
