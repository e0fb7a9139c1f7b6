package cost

import "math/bits"

const (
	// The smallest size class is 16 bytes, so that a point never straddles two aligned blocks.
	minClass = 4
	// pageBytes is how much a processor takes at a time for its small arrays.
	pageBytes = 4096
)

// heap hands out addresses as a thread-caching allocator would.
type heap struct {
	top    uint64
	arenas []arena
}

// arena is one processor's part of the heap.
type arena struct {
	next, end uint64
	free      [42][]uint64
}

func newHeap(procs int) *heap { return &heap{arenas: make([]arena, procs)} }

func sizeClass(size int64) int { return max(minClass, bits.Len64(uint64(max(size, 1)-1))) }

func (h *heap) alloc(proc int, size int64) uint64 {
	a, class := &h.arenas[proc], sizeClass(size)
	if list := a.free[class]; len(list) > 0 {
		a.free[class] = list[:len(list)-1]
		return list[len(list)-1]
	}
	bytes := uint64(1) << class
	if bytes >= pageBytes {
		h.top += bytes
		return h.top - bytes
	}
	if a.next+bytes > a.end {
		a.next, a.end = h.top, h.top+pageBytes
		h.top = a.end
	}
	a.next += bytes
	return a.next - bytes
}

func (h *heap) free(proc int, address uint64, size int64) {
	list := &h.arenas[proc].free[sizeClass(size)]
	*list = append(*list, address)
}
