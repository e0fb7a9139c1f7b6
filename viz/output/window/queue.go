package window

import (
	"sync"

	"github.com/hullscope/hullscope/viz"
	"github.com/hullscope/hullscope/viz/ui"
)

// queue holds what the user did, in order, until the app has a frame for it.
// Positions are in device pixels. Any goroutine may add to it.
type queue struct {
	// arrived is called after each addition.
	arrived func()

	mu      sync.Mutex
	waiting []ui.Input
	// sliding says that the last waiting input only moves the mouse or the wheel, and may absorb the next.
	sliding bool
	mouse   viz.Vec
	down    bool
}

// add queues an input, with the mouse as it now is.
func (q *queue) add(in ui.Input) { q.change(func() { q.push(in) }) }

func (q *queue) push(in ui.Input) {
	in.Mouse, in.Down = q.mouse, q.down
	q.waiting, q.sliding = append(q.waiting, in), false
}

func (q *queue) change(f func()) {
	q.mu.Lock()
	f()
	q.mu.Unlock()
	q.arrived()
}

// slide moves the mouse and turns the wheel.
func (q *queue) slide(to viz.Vec, notches float64) {
	q.change(func() {
		last := len(q.waiting) - 1
		// A zoom is about where the mouse was, so a turn of the wheel stays where it was made.
		if last >= 0 && q.sliding && (q.waiting[last].Wheel == 0 || notches != 0) {
			notches += q.waiting[last].Wheel
			q.waiting = q.waiting[:last]
		}
		q.mouse = to
		q.push(ui.Input{Wheel: notches})
		q.sliding = true
	})
}

// button presses or releases the main button.
func (q *queue) button(down bool) {
	q.change(func() {
		if down != q.down {
			q.down = down
			q.push(ui.Input{Pressed: down})
		}
	})
}

// key queues a key's press. Repeats are dropped while the app is behind, so that it stops when the key is let go.
func (q *queue) key(k keyPress) {
	if !k.repeat || q.empty() {
		q.add(k.input())
	}
}

func (q *queue) empty() bool {
	q.mu.Lock()
	defer q.mu.Unlock()
	return len(q.waiting) == 0
}

// take removes the oldest input. There must be one.
func (q *queue) take() ui.Input {
	q.mu.Lock()
	defer q.mu.Unlock()
	in := q.waiting[0]
	q.waiting = q.waiting[1:]
	return in
}
