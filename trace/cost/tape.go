package cost

import (
	"math"

	"github.com/hullscope/hullscope/trace"
)

// maxRecords bounds a stored run's strands and operations together. Each takes 20 bytes.
const maxRecords = 25_000_000

// ending says what follows a strand. Strands are stored depth-first, so one successor is always the next.
type ending uint8

const (
	endsRun    ending = iota
	endsInNext        // the phase changed
	endsInFork        // the left branch is next, and the right is at link
	endsLeft          // the join is at link
	endsRight         // the join is next
)

// strand is a stretch of one task with no fork, join or change of phase inside it.
type strand struct {
	work uint32
	// ops is where its operations end on the tape.
	ops   int32
	link  int32
	step  trace.Step
	end   ending
	phase uint8
}

type opKind uint8

const (
	opRead opKind = iota
	opWrite
	opAlloc
	opFree
)

// op is one memory operation. It names an array, not an address, since addresses depend on the schedule.
type op struct {
	// after is the work that its strand had done by then.
	after uint32
	array int32
	// An opAlloc has the size of an element in place of an offset.
	offset, size uint32
	kind         opKind
	name         uint8
}

// mark is the place at which one step of the trace was recorded.
type mark struct {
	strand int32
	after  uint32
}

// tape stores a run as a [Meter] sees it.
type tape struct {
	strands paged[strand]
	ops     paged[op]
	// waiting holds, for each open fork, the strand whose link is not yet known.
	waiting []int32
	marks   paged[mark]
	// begun is the state at the start of the current strand.
	begun struct {
		work int64
		ops  int32
		step trace.Step
	}
	// full says that the run outgrew the tape, which has been emptied.
	full bool
}

// fits reports whether there is room for one more record, with a value as large as this.
func (t *tape) fits(value int64) bool {
	if !t.full && (value > math.MaxUint32 || t.strands.len+t.ops.len >= maxRecords) {
		*t = tape{full: true}
	}
	return !t.full
}

// blank reports whether nothing has happened in the current strand.
func (t *tape) blank(work int64) bool { return work == t.begun.work && t.ops.len == t.begun.ops }

func (t *tape) add(kind opKind, name uint8, array int32, offset, size, work int64) {
	if t != nil && t.fits(max(offset+size, work-t.begun.work)) {
		t.ops.add(op{uint32(work - t.begun.work), array, uint32(offset), uint32(size), kind, name})
	}
}

func (t *tape) mark(work int64) {
	if t != nil && t.fits(work-t.begun.work) {
		t.marks.add(mark{t.strands.len, uint32(work - t.begun.work)})
	}
}

// cut ends the current strand.
func (t *tape) cut(end ending, phase uint8, work int64) {
	if !t.fits(work - t.begun.work) {
		return
	}
	id, top := t.strands.len, len(t.waiting)-1
	t.strands.add(strand{work: uint32(work - t.begun.work), ops: t.ops.len, step: t.begun.step + 1, end: end, phase: phase})
	t.begun.work, t.begun.ops, t.begun.step = work, t.ops.len, trace.Step(t.marks.len)
	switch end {
	case endsInFork:
		t.waiting = append(t.waiting, id)
	case endsLeft:
		t.strands.at(t.waiting[top]).link = id + 1
		t.waiting[top] = id
	case endsRight:
		t.strands.at(t.waiting[top]).link = id + 1
		t.waiting = t.waiting[:top]
	}
}

// paged is a list that grows without copying, so a large run never needs twice its size.
type paged[T any] struct {
	pages []*[pageLen]T
	len   int32
}

const pageLen = 1 << 12

func (p *paged[T]) add(v T) {
	if p.len%pageLen == 0 {
		p.pages = append(p.pages, new([pageLen]T))
	}
	*p.at(p.len) = v
	p.len++
}

func (p *paged[T]) at(i int32) *T { return &p.pages[uint32(i)/pageLen][uint32(i)%pageLen] }
