package cost

import (
	"errors"
	"fmt"

	"github.com/hullscope/hullscope/trace"
)

// Config sets up a [Meter].
type Config struct {
	// Cache and Block are M and B, in bytes.
	Cache, Block int
	// Keep stores the run, for [Meter.Run].
	Keep bool
}

// Meter counts the cost of one serial, depth-first run. A fork is reported as Fork, the
// left branch, Switch, the right branch, Join. A nil Meter ignores every report.
type Meter struct {
	work, span int64
	open       []fork
	phase      uint8
	phases     names[trace.Phase]
	arrays     names[string]
	// live is indexed by Array.id. Entry 0 is unused, so the zero Array is no array.
	live  []allocation
	spare []int32
	heap  *heap
	cache *lru
	tally tally
	block uint64
	tape  *tape
	err   error
}

// fork is a fork that has not yet joined.
type fork struct {
	// start is the span at which both branches begin, and left that at which the left one ended.
	start, left int64
	phase       uint8
	switched    bool
}

// NewMeter returns a Meter with an empty cache, in [trace.PhaseInput].
func NewMeter(c Config) (*Meter, error) {
	if err := checkCache(c.Cache, c.Block); err != nil {
		return nil, err
	}
	m := &Meter{live: make([]allocation, 1), heap: newHeap(1), cache: newLRU(c.Cache / c.Block), block: uint64(c.Block)}
	if c.Keep {
		m.tape = new(tape)
	}
	m.Phase(trace.PhaseInput)
	return m, nil
}

// Work charges the current task some constant-time steps.
func (m *Meter) Work(units int) {
	if m != nil && units > 0 {
		m.work += int64(units)
		m.span += int64(units)
	}
}

// Fork begins the left branch of a fork.
func (m *Meter) Fork() {
	if m == nil {
		return
	}
	m.Work(1)
	m.open = append(m.open, fork{start: m.span, phase: m.phase})
	m.cut(endsInFork)
}

// Switch ends the left branch and begins the right.
func (m *Meter) Switch() {
	if m == nil {
		return
	}
	if len(m.open) == 0 || m.open[len(m.open)-1].switched {
		m.fail(errors.New("a switch has no fork"))
		return
	}
	m.cut(endsLeft)
	f := &m.open[len(m.open)-1]
	f.left, f.switched = m.span, true
	m.span, m.phase = f.start, f.phase
}

// Join ends the right branch.
func (m *Meter) Join() {
	if m == nil {
		return
	}
	if len(m.open) == 0 || !m.open[len(m.open)-1].switched {
		m.fail(errors.New("a join has no switch"))
		return
	}
	m.cut(endsRight)
	f := m.open[len(m.open)-1]
	m.open = m.open[:len(m.open)-1]
	m.span, m.phase = max(m.span, f.left), f.phase
	m.Work(1)
}

// Phase sets the phase of the current task. Both branches of a fork inherit it, and Join restores it.
func (m *Meter) Phase(p trace.Phase) {
	if m == nil {
		return
	}
	id, ok := m.phases.id(p)
	if !ok {
		m.fail(fmt.Errorf("there are more than %d phases", maxNames))
	}
	if id != m.phase {
		if m.tape != nil && !m.tape.blank(m.work) {
			m.cut(endsInNext)
		}
		m.phase = id
	}
}

// Step notes that one trace event was just recorded, which ties strands to steps of the replay.
func (m *Meter) Step() {
	if m != nil {
		m.tape.mark(m.work)
	}
}

// Totals is the cost of a run on one processor.
type Totals struct {
	Work, Span int64
	Traffic
}

// Totals returns the cost so far.
func (m *Meter) Totals() Totals {
	return Totals{m.work, m.span, m.tally.traffic(m.arrays.list, m.phases.list)}
}

// Err returns the first report that made no sense, such as a read past the end of an array.
// The Meter leaves such reports out of its counts.
func (m *Meter) Err() error { return m.err }

func (m *Meter) fail(err error) {
	if m.err == nil {
		m.err = fmt.Errorf("cost meter, after %d units of work: %w", m.work, err)
	}
}

func (m *Meter) cut(end ending) {
	if m.tape != nil {
		m.tape.cut(end, m.phase, m.work)
	}
}
