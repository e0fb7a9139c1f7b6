package machine

import (
	"context"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/trace/cost"
)

// The caches at a time are the latest touch of each line. Finding those from the start would
// make a seek as slow as the simulation, so a copy is kept every few thousand touches, and
// a seek goes on from the one before.

const (
	checkpointEvery = 4096
	historyLength   = 128
	// NoTouch is the index of no touch.
	NoTouch = -1
)

// Machine is a schedule whose processors each have a cache.
type Machine struct {
	*Schedule
	// Cache and Block are M and B, in bytes.
	Cache, Block int
	Layout
	// Total is the counters at the end.
	Total Counters
	// History is the counters at evenly spaced times, for plotting.
	History []Counters

	touches     []Touch
	checkpoints []checkpoint
}

// Outcome is what a touch found.
type Outcome uint8

// The outcomes. All but the first are misses.
const (
	Hit Outcome = iota
	// Miss: the block was not in the cache.
	Miss
	// Stale: it was, but another processor had written some of these bytes.
	Stale
	// FalseShare: another processor had written only other bytes of the block.
	FalseShare
)

// Touch is one processor's read or write within one block. There can be millions, so it is packed.
type Touch struct {
	Address    uint64
	Time, Size int32
	// Array is an index into [Layout.Arrays], and Line the block's place in the cache.
	Array, Line int32
	// evicts is the last touch of the block that this one pushed out, and spoiled the first
	// write of another processor to this copy before it is touched again. Either may be NoTouch.
	evicts, spoiled int32
	Proc            int16
	Outcome         Outcome
	Write           bool
	// moves says that it writes points to a new place.
	moves bool
}

// Counters are the running totals.
type Counters struct {
	Time, Work, Steals           int64
	Touches, Misses, FalseShares int64
	// Moved counts each copy of a point's coordinates to another place, up to the writing of the result.
	Moved int64
}

// checkpoint is the state before a touch. lines holds, for each processor, the latest touch of each line.
type checkpoint struct {
	touch    int
	counters Counters
	lines    [][]int32
}

// pointArrays are the working arrays that hold copies of points.
var pointArrays = []string{"packed", "heads", "buckets", "scratch", "sorted", "outside"}

// Simulate gives each processor a cache. M and B are in bytes.
func (s *Schedule) Simulate(ctx context.Context, cache, block int) (*Machine, error) {
	m := &Machine{Schedule: s, Cache: cache, Block: block}
	_, arrays, err := s.plan.Inspect(ctx, cache, block, func(t cost.Touch) {
		m.touches = append(m.touches, pack(t))
	})
	if err != nil {
		return nil, err
	}
	m.Layout = m.newLayout(arrays)
	if err := m.link(ctx); err != nil {
		return nil, err
	}
	m.Total = m.CountersAt(s.Time)
	for i := range int64(historyLength) {
		m.History = append(m.History, m.CountersAt(s.Time*i/historyLength))
	}
	return m, nil
}

func pack(t cost.Touch) Touch {
	packed := Touch{
		Address: t.Address, Time: int32(t.Time), Size: int32(t.Size), Array: int32(t.Allocation), Line: int32(t.Line),
		evicts: NoTouch, spoiled: NoTouch, Proc: int16(t.Proc), Write: t.Write,
		moves: t.Write && t.Phase != trace.PhaseOutput && slices.Contains(pointArrays, t.Array),
	}
	if t.FalseShare {
		packed.Outcome = FalseShare
	} else if t.Miss {
		packed.Outcome = Miss
	}
	return packed
}

// BlockOf is the number of the block that a touch is in.
func (m *Machine) BlockOf(t Touch) uint64 { return t.Address / uint64(m.Block) }

// link finds what each touch evicts and spoils, and takes the checkpoints.
func (m *Machine) link(ctx context.Context) error {
	now, held := checkpoint{lines: make([][]int32, m.Procs)}, 0
	m.checkpoints = []checkpoint{now.clone()}
	// fresh lists, for each block, the latest touches of the copies that no other processor has written.
	fresh := map[uint64][]int32{}
	for i := range m.touches {
		if i%checkpointEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		// Large caches take fewer checkpoints, so that those never outweigh the touches.
		if i-m.checkpoints[len(m.checkpoints)-1].touch >= max(checkpointEvery, held) {
			m.checkpoints = append(m.checkpoints, now.clone())
		}
		t := &m.touches[i]
		switch lines := now.lines[t.Proc]; {
		case int(t.Line) == len(lines):
			held++
		case m.BlockOf(m.touches[lines[t.Line]]) != m.BlockOf(*t):
			t.evicts = lines[t.Line]
		case t.Outcome == Miss:
			t.Outcome = Stale
		}
		if m.Procs > 1 {
			fresh[m.BlockOf(*t)] = m.spoil(fresh[m.BlockOf(*t)], int32(i))
		}
		m.advance(&now, i+1, true)
	}
	return nil
}

// spoil applies a touch to the fresh copies of its block, and returns those that are left.
func (m *Machine) spoil(copies []int32, i int32) []int32 {
	t := m.touches[i]
	copies = slices.DeleteFunc(copies, func(c int32) bool { return m.touches[c].Proc == t.Proc })
	if t.Write {
		for _, c := range copies {
			m.touches[c].spoiled = i
		}
		copies = copies[:0]
	}
	return append(copies, i)
}

func (c checkpoint) clone() checkpoint {
	c.lines = slices.Clone(c.lines)
	for proc, lines := range c.lines {
		c.lines[proc] = slices.Clone(lines)
	}
	return c
}

// advance applies the touches up to end: to the counters, and to the lines if asked.
func (m *Machine) advance(c *checkpoint, end int, withLines bool) {
	for ; c.touch < end; c.touch++ {
		t := &m.touches[c.touch]
		c.counters.Touches++
		if t.Outcome != Hit {
			c.counters.Misses++
		}
		if t.Outcome == FalseShare {
			c.counters.FalseShares++
		}
		if t.moves {
			c.counters.Moved += m.Arrays[t.Array].beginningIn(*t)
		}
		if !withLines {
			continue
		}
		if lines := &c.lines[t.Proc]; int(t.Line) == len(*lines) {
			*lines = append(*lines, int32(c.touch))
		} else {
			(*lines)[t.Line] = int32(c.touch)
		}
	}
}

// touchedBy counts the touches up to a time.
func (m *Machine) touchedBy(time int64) int {
	return sort.Search(len(m.touches), func(i int) bool { return int64(m.touches[i].Time) > time })
}

// seek returns the state at a time.
func (m *Machine) seek(time int64, withLines bool) checkpoint {
	end := m.touchedBy(time)
	c := m.checkpoints[sort.Search(len(m.checkpoints), func(i int) bool { return m.checkpoints[i].touch > end })-1]
	if withLines {
		c = c.clone()
	}
	m.advance(&c, end, withLines)
	c.counters.Time, c.counters.Work, c.counters.Steals = time, m.WorkBy(time), int64(len(m.StealsBetween(-1, time)))
	return c
}

// CountersAt returns the counters at a time, or at the end if that is sooner.
func (m *Machine) CountersAt(time int64) Counters { return m.seek(min(time, m.Time), false).counters }

// Evicted returns the last touch of the block that t pushed out of its cache, if it pushed any.
func (m *Machine) Evicted(t Touch) (Touch, bool) {
	if t.evicts == NoTouch {
		return Touch{}, false
	}
	return m.touches[t.evicts], true
}

// EvictedAt is when the block that a touch missed last left that processor's cache, if it was ever there.
func (m *Machine) EvictedAt(miss Touch) (time int64, had bool) {
	earlier := m.touches[:m.touchedBy(int64(miss.Time))]
	for len(earlier) > 0 && earlier[len(earlier)-1] != miss {
		earlier = earlier[:len(earlier)-1]
	}
	for _, t := range slices.Backward(earlier) {
		if t.Proc == miss.Proc && t.evicts != NoTouch && m.BlockOf(m.touches[t.evicts]) == m.BlockOf(miss) {
			return int64(t.Time), true
		}
	}
	return 0, false
}
