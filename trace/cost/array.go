package cost

import "fmt"

// Array stands for an array of the measured algorithm, or for a view into one.
// Reports about the zero Array are ignored.
type Array struct {
	id, elem int32
	// start is the view's distance from the array's first byte.
	start int64
}

// From returns the view that starts at element i.
func (a Array) From(i int) Array {
	a.start += int64(i) * int64(a.elem)
	return a
}

type allocation struct {
	address uint64
	// size is in bytes, and negative once the array is freed.
	size int64
	name uint8
}

const (
	maxElemBytes  = 1 << 20
	maxArrayBytes = 1 << 40
)

// Alloc makes an array of count elements. Misses are summed over arrays of the same name.
func (m *Meter) Alloc(name string, count, elemBytes int) Array {
	if m == nil {
		return Array{}
	}
	if count < 0 || elemBytes < 1 || elemBytes > maxElemBytes || int64(count) > maxArrayBytes/int64(elemBytes) {
		m.fail(fmt.Errorf("array %s cannot have %d elements of %d bytes", name, count, elemBytes))
		return Array{}
	}
	size := int64(count) * int64(elemBytes)
	nameID, ok := m.arrays.id(name)
	if !ok {
		m.fail(fmt.Errorf("arrays have more than %d names", maxNames))
	}
	id := int32(len(m.live))
	if n := len(m.spare); n > 0 {
		id, m.spare = m.spare[n-1], m.spare[:n-1]
	} else {
		m.live = append(m.live, allocation{})
	}
	m.live[id] = allocation{m.heap.alloc(0, size), size, nameID}
	m.tape.add(opAlloc, nameID, id, int64(elemBytes), size, m.work)
	return Array{id: id, elem: int32(elemBytes)}
}

// Free gives back the whole array that a views, for reuse.
func (m *Meter) Free(a Array) {
	if m == nil || a.id == 0 {
		return
	}
	l := &m.live[a.id]
	if l.size < 0 {
		m.fail(fmt.Errorf("array %s is freed twice", m.arrays.list[l.name]))
		return
	}
	m.heap.free(0, l.address, l.size)
	m.tape.add(opFree, l.name, a.id, 0, l.size, m.work)
	l.size = -1
	// A stored run needs an id for each array: those that follow one another here may overlap in a schedule.
	if m.tape == nil || m.tape.full {
		m.spare = append(m.spare, a.id)
	}
}

// Read reports a scan of the elements from lo up to, but excluding, hi.
func (m *Meter) Read(a Array, lo, hi int) {
	if m != nil {
		m.access(opRead, a, lo, hi)
	}
}

// Write is [Meter.Read] for elements that change.
func (m *Meter) Write(a Array, lo, hi int) {
	if m != nil {
		m.access(opWrite, a, lo, hi)
	}
}

func (m *Meter) access(kind opKind, a Array, lo, hi int) {
	if hi <= lo || a.id == 0 {
		return
	}
	l := &m.live[a.id]
	from, to := a.From(lo).start, a.From(hi).start
	if from < 0 || to > l.size {
		m.outside(l, from, to)
		return
	}
	m.tape.add(kind, l.name, a.id, from, to-from, m.work)
	first, last := (l.address+uint64(from))/m.block, (l.address+uint64(to)-1)/m.block
	misses := int64(0)
	for b := first; b <= last; b++ {
		if !m.cache.touch(b) {
			misses++
		}
	}
	m.tally.add(l.name, m.phase, int64(last-first+1), misses)
}

func (m *Meter) outside(l *allocation, from, to int64) {
	if name := m.arrays.list[l.name]; l.size < 0 {
		m.fail(fmt.Errorf("array %s is used after it was freed", name))
	} else {
		m.fail(fmt.Errorf("bytes %d to %d are outside array %s, which has %d", from, to, name, l.size))
	}
}
