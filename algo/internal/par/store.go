package par

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/internal/sys/pages"
)

// Store reuses freed arrays, within a run and between runs, until the collector takes them.
// That saves clearing them and faulting their pages in again.
type Store[T any] struct {
	classes [bits.UintSize << classBits]sync.Pool
}

// The stores that several packages share.
var (
	Points Store[geom.Point]
	Ints   Store[int32]
	Words  Store[uint64]
)

const (
	// classBits gives four sizes to each doubling, so that at most a fifth of an array is waste.
	classBits = 2
	// large is the length from which it matters where an array's memory comes from.
	large = 1 << 16
)

// Alloc returns an array of n elements with arbitrary contents.
func (s *Store[T]) Alloc(t *Task, name string, n int) Array[T] {
	last := max(n, 64) - 1
	shift := bits.Len(uint(last)) - 1 - classBits
	steps := last >> shift
	l := take[T](&s.classes[shift<<classBits+steps], (steps+1)<<shift)
	a := Wrap(t, name, l.items[:n])
	a.lease = l
	return a
}

// nearlyFilledBy says that n elements are worth leaving in a, with the rest of it wasted.
func (a Array[T]) nearlyFilledBy(n int) bool {
	return n >= large && n <= a.Len() && n >= a.Len()-a.Len()/4
}

// Reuse ends an array's life as Free does, and returns n elements that belong to no store.
// If they nearly fill the old array they are its first n, which spares fresh memory.
func (a Array[T]) Reuse(t *Task, name string, n int) Array[T] {
	if a.nearlyFilledBy(n) {
		return Array[T]{items: a.items[:n:n], model: a.model}
	}
	a.Free(t)
	return Make[T](t, name, n)
}

// Keep ends an array's life as Free does, and returns its first n elements for the caller to own.
func (a Array[T]) Keep(t *Task, n int) []T {
	if a.nearlyFilledBy(n) {
		return a.items[:n:n]
	}
	defer a.Free(t)
	kept := Make[T](t, "result", n)
	Copy(t, kept, a.Slice(0, n))
	return kept.items
}

// AllocIn is [Store.Alloc], but lays the array over room if that is large enough. T must hold
// no pointers, and room must be unmetered, and otherwise unused until the array is freed.
func (s *Store[T]) AllocIn(t *Task, room Array[geom.Point], name string, n int) Array[T] {
	var item T
	if n == 0 || uintptr(n)*unsafe.Sizeof(item) > uintptr(room.Len())*unsafe.Sizeof(geom.Point{}) {
		return s.Alloc(t, name, n)
	}
	return Array[T]{items: unsafe.Slice((*T)(unsafe.Pointer(&room.items[0])), n)}
}

// lease is an array and the pool that it goes back to.
type lease[T any] struct {
	items []T
	home  *sync.Pool
}

func take[T any](home *sync.Pool, size int) *lease[T] {
	for {
		l, ok := home.Get().(*lease[T])
		if !ok {
			return &lease[T]{pages.Make[T](size), home}
		}
		if l != nil {
			return l
		}
	}
}

func (l *lease[T]) end() {
	if len(l.items) >= large {
		// A pool hides one item for each processor from the others. Let that be a blank, or
		// a task that has moved would allocate a second large array beside this one.
		l.home.Put((*lease[T])(nil))
	}
	l.home.Put(l)
}
