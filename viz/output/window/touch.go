package window

import (
	"math"
	"slices"
	"time"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// longPress is how long a finger rests to stand for the right button.
const longPress = 600 * time.Millisecond

// nowhere is where the mouse goes once the fingers have lifted, so that nothing stays hovered.
var nowhere = viz.V(-1e4, -1e4)

// touchScreen turns fingers into the mouse: a tap clicks, a long press is the right button, a drag
// drags, and a pinch is the wheel. A finger presses nothing until it moves or lifts, since it may
// be the first of a pinch.
type touchScreen struct {
	queue   *queue
	fingers []finger
	gesture gesture
	began   time.Time
}

type finger struct {
	id int
	at viz.Vec
}

type gesture int

const (
	undecided gesture = iota
	dragging
	pinching
)

func (t *touchScreen) down(id int, at viz.Vec, now time.Time) {
	t.fingers = append(t.fingers, finger{id, at})
	if len(t.fingers) == 1 {
		t.gesture, t.began = undecided, now
		t.queue.slide(at, 0)
		return
	}
	t.queue.button(false)
	t.gesture = pinching
}

func (t *touchScreen) find(id int) int {
	return slices.IndexFunc(t.fingers, func(f finger) bool { return f.id == id })
}

// move follows a finger. One that stays within slop of where it landed is still a tap.
func (t *touchScreen) move(id int, to viz.Vec, slop float64) {
	i := t.find(id)
	if i < 0 || (t.gesture == undecided && to.Sub(t.fingers[i].at).Len() <= slop) {
		return
	}
	from := t.fingers[i].at
	t.fingers[i].at = to
	switch {
	case t.gesture != pinching:
		t.gesture = dragging
		t.queue.button(true)
		t.queue.slide(to, 0)
	case len(t.fingers) == 2:
		other := t.fingers[1-i].at
		spread := max(to.Sub(other).Len(), slop) / max(from.Sub(other).Len(), slop)
		t.queue.slide(to.Lerp(other, 0.5), math.Log(spread)/math.Log(ui.ZoomPerNotch))
	}
}

// up lifts a finger. One that the system took over is no tap.
func (t *touchScreen) up(id int, cancelled bool, now time.Time) {
	i := t.find(id)
	if i < 0 {
		return
	}
	t.fingers = slices.Delete(t.fingers, i, i+1)
	switch {
	case t.gesture != undecided || cancelled:
	case now.Sub(t.began) >= longPress:
		t.queue.add(ui.Input{RightPressed: true})
	default:
		t.queue.button(true)
	}
	t.queue.button(false)
	if len(t.fingers) == 0 {
		t.queue.slide(nowhere, 0)
	}
}
