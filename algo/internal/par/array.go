package par

import (
	"unsafe"

	"github.com/hullscope/hullscope/internal/sys/pages"
	"github.com/hullscope/hullscope/trace/cost"
)

// Array is a slice whose accesses the meter sees.
type Array[T any] struct {
	items []T
	model cost.Array
	lease *lease[T]
}

// Wrap presents an existing slice as an Array.
func Wrap[T any](t *Task, name string, items []T) Array[T] {
	a := Array[T]{items: items}
	if t.meter != nil {
		var item T
		a.model = t.meter.Alloc(name, len(items), int(unsafe.Sizeof(item)))
	}
	return a
}

// Make returns a new array of n zero values. Misses are reported under its name.
func Make[T any](t *Task, name string, n int) Array[T] { return Wrap(t, name, pages.Make[T](n)) }

// Len is the number of elements.
func (a Array[T]) Len() int { return len(a.items) }

// Get reads element i.
func (a Array[T]) Get(t *Task, i int) T {
	if t.meter != nil {
		t.readOne(a.model, i)
	}
	return a.items[i]
}

// Set writes element i.
func (a Array[T]) Set(t *Task, i int, v T) {
	if t.meter != nil {
		t.writeOne(a.model, i)
	}
	a.items[i] = v
}

// These two stay out of line so that Get and Set are small enough to be inlined.

//go:noinline
func (t *Task) readOne(a cost.Array, i int) { t.meter.Read(a, i, i+1) }

//go:noinline
func (t *Task) writeOne(a cost.Array, i int) { t.meter.Write(a, i, i+1) }

// Read returns the elements from lo up to hi, for one scan.
func (a Array[T]) Read(t *Task, lo, hi int) []T {
	t.meter.Read(a.model, lo, hi)
	return a.items[lo:hi]
}

// Write returns the elements from lo up to hi, for one scan that changes them.
func (a Array[T]) Write(t *Task, lo, hi int) []T {
	t.meter.Write(a.model, lo, hi)
	return a.items[lo:hi]
}

// Unmetered returns the elements behind the meter's back: for trace events, which are no
// part of the algorithm, and for kernels that report their accesses themselves.
func (a Array[T]) Unmetered() []T { return a.items }

// Slice returns a view of the elements from lo up to hi. Freeing a view frees the whole.
func (a Array[T]) Slice(lo, hi int) Array[T] {
	return Array[T]{a.items[lo:hi], a.model.From(lo), a.lease}
}

// Free ends the array's life. It does nothing to the zero Array.
func (a Array[T]) Free(t *Task) {
	t.meter.Free(a.model)
	if a.lease != nil {
		a.lease.end()
	}
}

// Copy copies src to the start of dst in parallel. They must not overlap.
func Copy[T any](t *Task, dst, src Array[T]) {
	if n := src.Len(); !t.splits(n, 1) {
		t.Work(n)
		copy(dst.Write(t, 0, n), src.Read(t, 0, n))
		return
	}
	forkCopy(t, dst, src)
}

func forkCopy[T any](t *Task, dst, src Array[T]) {
	t.For(src.Len(), 1, func(t *Task, lo, hi int) { copy(dst.Write(t, lo, hi), src.Read(t, lo, hi)) })
}

// Fill sets every element to v in parallel.
func Fill[T any](t *Task, a Array[T], v T) {
	t.For(a.Len(), 1, func(t *Task, lo, hi int) {
		// Doubling copies let the runtime's vector code do the work.
		run := a.Write(t, lo, hi)
		run[0] = v
		for done := 1; done < len(run); {
			done += copy(run[done:], run[:min(done, 512)])
		}
	})
}
