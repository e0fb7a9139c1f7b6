package cost

import (
	"context"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// Access is one touch of one block.
type Access struct {
	Time int64
	Proc int
	// Address is that of the first byte touched.
	Address uint64
	Array   string
	Phase   trace.Phase
	// A false share is also a miss.
	Write, Miss, FalseShare bool
}

// Touch is an [Access] with its place in the array and in the cache.
type Touch struct {
	Access
	// Size is the number of bytes touched.
	Size int
	// Line is the block's place in the processor's cache, from 0. A block keeps its line
	// while it stays, and takes that of the block that it evicts.
	Line int
	// Allocation is an index into the list that [Schedule.Inspect] returns.
	Allocation int
}

// Allocation is one array of a run, where a schedule puts it.
type Allocation struct {
	Name             string
	Address          uint64
	Count, ElemBytes int
	// Made and Freed are times. An array that is never freed lasts until after the end.
	Made, Freed int64
}

// Simulate plays the schedule's accesses through one cache for each processor, with M and B
// in bytes. It passes each to visit, in order of time, unless that is nil.
// On one processor the result is what a [Meter] with this cache counts.
func (s *Schedule) Simulate(ctx context.Context, cache, block int, visit func(Access)) (Traffic, error) {
	var touch func(Touch)
	if visit != nil {
		touch = func(t Touch) { visit(t.Access) }
	}
	traffic, _, err := s.Inspect(ctx, cache, block, touch)
	return traffic, err
}

// Inspect is [Schedule.Simulate] in enough detail to draw the arrays and the caches.
func (s *Schedule) Inspect(ctx context.Context, cache, block int, visit func(Touch)) (Traffic, []Allocation, error) {
	if err := checkCache(cache, block); err != nil {
		return Traffic{}, nil, err
	}
	m := newMachine(s, cache, block, visit)
	var due agenda
	for proc := range s.Procs {
		if time, ok := m.seek(proc); ok {
			due.add(time, proc)
		}
	}
	for round := 0; len(due) > 0; round++ {
		if round%pollEvery == 0 && ctx.Err() != nil {
			return Traffic{}, nil, ctx.Err()
		}
		m.perform(due.first())
		_, proc := due.first()
		if time, ok := m.seek(proc); ok {
			due.postpone(time)
		} else {
			due.drop()
		}
	}
	return m.tally.traffic(s.run.names, s.run.phases), m.arrays, nil
}

// machine is the memory system under a schedule.
type machine struct {
	*Schedule
	block uint64
	procs []processor
	heap  *heap
	// arrays is indexed by an array's id less one.
	arrays []Allocation
	// copies says which caches hold each block. One processor needs no such directory.
	copies map[uint64][]blockCopy
	tally  tally
	visit  func(Touch)
}

type processor struct {
	cache *lru
	// rest is the strands to come after strand, whose remaining operations are from op up to end.
	rest            []int32
	strand, op, end int32
}

type blockCopy struct{ proc, line int32 }

func newMachine(s *Schedule, cache, block int, visit func(Touch)) *machine {
	m := &machine{
		Schedule: s, block: uint64(block), procs: make([]processor, s.Procs), heap: newHeap(s.Procs),
		arrays: make([]Allocation, s.run.arrays-1), copies: map[uint64][]blockCopy{}, visit: visit,
	}
	for p := range m.procs {
		m.procs[p] = processor{cache: newLRU(cache / block), rest: s.lanes[p]}
		if s.Procs > 1 {
			m.procs[p].cache.onEvict = func(block uint64) { m.forget(p, block) }
		}
	}
	return m
}

// seek finds a processor's next operation, and returns its time.
func (m *machine) seek(proc int) (int64, bool) {
	p := &m.procs[proc]
	for p.op == p.end {
		if len(p.rest) == 0 {
			return 0, false
		}
		p.strand, p.rest = p.rest[0], p.rest[1:]
		p.op, p.end = m.run.opsOf(p.strand)
	}
	return m.start[p.strand] + int64(m.run.ops.at(p.op).after), true
}

func (m *machine) perform(time int64, proc int) {
	p := &m.procs[proc]
	o, phase := m.run.ops.at(p.op), m.run.strands.at(p.strand).phase
	p.op++
	array := &m.arrays[o.array-1]
	switch o.kind {
	case opAlloc:
		*array = Allocation{
			Name: m.run.names[o.name], Address: m.heap.alloc(proc, int64(o.size)),
			Count: int(o.size / o.offset), ElemBytes: int(o.offset), Made: time, Freed: m.Time + 1,
		}
		return
	case opFree:
		m.heap.free(proc, array.Address, int64(o.size))
		array.Freed = time
		return
	}
	from := array.Address + uint64(o.offset)
	for end := from + uint64(o.size); from < end; {
		to := min(end, (from/m.block+1)*m.block)
		miss, falseShare := m.touch(proc, from, to, o.kind == opWrite)
		m.tally.add(o.name, phase, 1, one(miss))
		m.tally.falseShares += one(falseShare)
		if m.visit != nil {
			access := Access{time, proc, from, array.Name, m.run.phases[phase], o.kind == opWrite, miss, falseShare}
			m.visit(Touch{access, int(to - from), int(p.cache.newest()) - 1, int(o.array) - 1})
		}
		from = to
	}
}

func one(b bool) int64 {
	if b {
		return 1
	}
	return 0
}

// touch accesses some bytes of one block.
func (m *machine) touch(proc int, from, to uint64, write bool) (miss, falseShare bool) {
	cache, block := m.procs[proc].cache, from/m.block
	held := cache.touch(block)
	if m.Procs == 1 {
		return !held, false
	}
	if !held {
		m.copies[block] = append(m.copies[block], blockCopy{int32(proc), cache.newest()})
	}
	first, last := from%m.block*64/m.block, (to-1)%m.block*64/m.block
	parts := uint64(2)<<last - uint64(1)<<first
	own := &cache.lines[cache.newest()]
	stale := own.stale
	own.stale = 0
	if write {
		for _, c := range m.copies[block] {
			if int(c.proc) != proc {
				m.procs[c.proc].cache.lines[c.line].stale |= parts
			}
		}
	}
	return !held || stale != 0, stale != 0 && stale&parts == 0
}

func (m *machine) forget(proc int, block uint64) {
	if rest := slices.DeleteFunc(m.copies[block], func(c blockCopy) bool { return int(c.proc) == proc }); len(rest) > 0 {
		m.copies[block] = rest
	} else {
		delete(m.copies, block)
	}
}
