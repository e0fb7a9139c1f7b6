package cost

import (
	"errors"
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// ErrTooLarge is the error of [Meter.Run] for a run that could be counted but not stored.
var ErrTooLarge = errors.New("the run is too large to store")

// Run is a stored computation. It never changes, so goroutines may share it.
type Run struct {
	strands paged[strand]
	ops     paged[op]
	// critical marks the strands of one longest path.
	critical []bool
	marks    paged[mark]
	arrays   int
	names    []string
	phases   []trace.Phase
}

// Run ends the recording and returns it. It needs [Config.Keep], and can be called only once.
// A run of over 25 million strands and accesses (500 MB) is refused with [ErrTooLarge].
func (m *Meter) Run() (*Run, error) {
	switch {
	case m.tape == nil:
		return nil, errors.New("the meter holds no run: it needs Keep, and gives its run only once")
	case len(m.open) > 0:
		return nil, fmt.Errorf("the run stopped with %d forks still open", len(m.open))
	}
	m.cut(endsRun)
	t := m.tape
	if t.full {
		return nil, fmt.Errorf("%w: the limit is %d million strands and accesses, so use fewer points", ErrTooLarge, maxRecords/1_000_000)
	}
	m.tape = nil
	r := &Run{
		strands: t.strands, ops: t.ops, marks: t.marks, arrays: len(m.live),
		names: slices.Clone(m.arrays.list), phases: slices.Clone(m.phases.list),
	}
	r.markCritical()
	return r, nil
}

func (r *Run) markCritical() {
	// rest[i] is the longest path from the start of strand i to the end of the run.
	rest := make([]int64, r.strands.len+1)
	heavier := func(i int32) int32 {
		s := r.strands.at(i)
		if s.end == endsLeft || (s.end == endsInFork && rest[s.link] > rest[i+1]) {
			return s.link
		}
		return i + 1
	}
	for i := r.strands.len - 1; i >= 0; i-- {
		rest[i] = int64(r.strands.at(i).work) + rest[heavier(i)]
	}
	r.critical = make([]bool, r.strands.len)
	for i := int32(0); i < r.strands.len; i = heavier(i) {
		r.critical[i] = true
	}
}

// opsOf returns where a strand's operations begin and end.
func (r *Run) opsOf(i int32) (lo, hi int32) {
	if i > 0 {
		lo = r.strands.at(i - 1).ops
	}
	return lo, r.strands.at(i).ops
}
