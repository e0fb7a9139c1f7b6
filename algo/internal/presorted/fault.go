package presorted

import "github.com/hullscope/hullscope/algo/internal/par"

// Fault is one deliberate mistake, for the debugger. Nothing in this file is part of the algorithm.
type Fault uint8

// The faults. The zero Fault is none.
const (
	// NeighbourParents gives the points between two old intervals the dividers beside them as parents.
	NeighbourParents Fault = iota + 1
	// StaleWrapper re-wraps only the intervals that were outermost.
	StaleWrapper
	// DoubleMark marks leftwards from a new Right divider as well, and so its last gap twice.
	DoubleMark
	// EqualSlopes lets a child survive whose tangents in and out lie on one line.
	EqualSlopes
)

func (f Fault) skipsWrap(outermost bool) bool { return f == StaleWrapper && !outermost }

func (f Fault) parents(before, after slot, around parents) parents {
	if f == NeighbourParents && before != around.LeftPar && after != around.RightPar {
		return parents{LeftPar: after, RightPar: before}
	}
	return around
}

func (p *pass) marksTwice(t *par.Task, g gap) bool {
	return p.Fault == DoubleMark && g.end == p.divider(t, g.RightPar).Landing
}
