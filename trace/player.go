package trace

import (
	"cmp"
	"slices"
)

// Player is a position in a trace. It plays depth-first, a step at a time, or with all that
// the code forks advancing together: the nodes of a level, and the tasks within each node,
// such as its tangent searches. A copy moves independently.
type Player struct {
	trace    *Trace
	levels   *schedule
	together bool
	step     Step
}

// Unit is how far [Player.Move] goes.
type Unit uint8

// The units of movement.
const (
	ByStep Unit = iota
	// ByPhase and ByNode stop on the last step of a phase, or of a node's stretch of work.
	ByPhase
	ByNode
	// ByLevel goes forwards up the recursion and backwards down it.
	ByLevel
)

// NewPlayer returns a depth-first player at step 0.
func NewPlayer(t *Trace) Player { return Player{trace: t, levels: t.schedule()} }

// Together reports whether forked tasks advance together.
func (p *Player) Together() bool { return p.together }

// SetTogether chooses the order of play. The current step stays.
func (p *Player) SetTogether(on bool) { p.together = on }

// Step is the step in focus: of several that happen together, the first or the one sought.
func (p *Player) Step() Step { return p.step }

// Follow keeps the position, and puts in focus the step of it that best continues an earlier
// or later one: the same task's if that has one here, else the same node's, else the nearest.
func (p *Player) Follow(s Step) {
	t := p.trace
	distance := func(other Step) int64 {
		d := int64(max(other-s, s-other))
		if t.Owner(other) != t.Owner(s) {
			d += int64(t.Len())
		}
		if taskOf(t.Event(other)) != taskOf(t.Event(s)) || t.Owner(other) != t.Owner(s) {
			d += int64(t.Len())
		}
		return d
	}
	if steps := p.Steps(); len(steps) > 0 {
		p.step = slices.MinFunc(steps, func(a, b Step) int { return cmp.Compare(distance(a), distance(b)) })
	}
}

// SeekStep goes to the moment of a step, or to the nearer end.
func (p *Player) SeekStep(s Step) { p.step = max(0, min(s, p.trace.Len())) }

// Len is the last position in the current order.
func (p *Player) Len() int { return p.PosOf(p.trace.Len()) }

// Pos is the current position, from 0 to Len. Depth-first, it equals the step.
func (p *Player) Pos() int { return p.PosOf(p.step) }

// PosOf is the position at which a step happens.
func (p *Player) PosOf(s Step) int {
	s = max(0, min(s, p.trace.Len()))
	if !p.together || s == 0 {
		return int(s)
	}
	return int(p.levels.ticks[s-1])
}

// Seek goes to a position, or to the nearer end.
func (p *Player) Seek(pos int) { p.step = p.stepAt(max(0, min(pos, p.Len()))) }

func (p *Player) stepAt(pos int) Step {
	if !p.together || pos == 0 {
		return Step(pos)
	}
	return p.levels.steps[p.levels.first[pos]]
}

// Steps returns the steps that happen at this position, in depth-first order.
func (p *Player) Steps() []Step {
	switch pos := p.Pos(); {
	case pos == 0:
		return nil
	case p.together:
		return p.levels.steps[p.levels.first[pos]:p.levels.first[pos+1]]
	}
	return []Step{p.step}
}

// State returns the state at this position.
func (p *Player) State() State {
	if !p.together {
		return p.trace.At(p.step)
	}
	return p.trace.AtTick(p.levels.ticks, int32(p.Pos()))
}

// Move goes one unit forwards or backwards.
func (p *Player) Move(u Unit, forwards bool) {
	dir := -1
	if forwards {
		dir = 1
	}
	switch {
	case u == ByLevel && p.together:
		p.Seek(p.roundEnd(forwards))
	case u == ByLevel && forwards:
		p.SeekStep(p.above())
	case u == ByLevel:
		p.SeekStep(p.below())
	default:
		pos := p.Pos() + dir
		for pos > 0 && pos < p.Len() && !p.ends(u, pos) {
			pos += dir
		}
		p.Seek(pos)
	}
}

// ends reports whether a unit ends at pos.
func (p *Player) ends(u Unit, pos int) bool {
	t, this, next := p.trace, p.stepAt(pos), p.stepAt(pos+1)
	if u == ByStep || t.Owner(this) != t.Owner(next) {
		return true
	}
	return u == ByPhase && t.Event(this).Kind().Phase() != t.Event(next).Kind().Phase()
}

func (p *Player) roundEnd(forwards bool) int {
	ends := append([]int{0}, p.levels.ends...)
	i, at := slices.BinarySearch(ends, p.Pos())
	if !forwards {
		i--
	} else if at {
		i++
	}
	return ends[max(0, min(i, len(ends)-1))]
}

// work is a node's first step after its last child, which for a leaf is its opening.
func (t *Trace) work(id NodeID) Step {
	n := t.nodes[id]
	if len(n.Children) == 0 {
		return n.Open
	}
	return t.nodes[n.Children[len(n.Children)-1]].Close + 1
}

// above is where the parent's work starts or, on the way down, the next leaf.
func (p *Player) above() Step {
	t, id := p.trace, p.trace.Owner(p.step)
	if n := t.nodes[id]; n.Depth > 1 && t.work(id) <= p.step {
		return t.work(n.Parent)
	}
	for s := p.step + 1; s < t.Len(); s++ {
		if t.work(t.Owner(s)) == s {
			return s
		}
	}
	return t.Len()
}

// below is where the work of the highest finished child starts or, with none, the
// step before this pass.
func (p *Player) below() Step {
	t, id := p.trace, p.trace.Owner(p.step)
	best := NodeID(None)
	for _, c := range t.nodes[id].Children {
		if t.nodes[c].Close < p.step && (best == None || id == 0 || t.nodes[c].Level >= t.nodes[best].Level) {
			best = c
		}
	}
	if best != None {
		return t.work(best)
	}
	for t.nodes[id].Depth > 1 {
		id = t.nodes[id].Parent
	}
	return t.nodes[id].Open - 1
}
