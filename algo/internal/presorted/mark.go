package presorted

import (
	"fmt"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// wrap is step 6. Each old divider inside a new interval takes that interval's divider as its Wrapper.
func (p *pass) wrap(t *par.Task, order par.Array[slot], fresh newDividers) {
	t.Phase(trace.PhaseWrappers)
	fresh.eachInterval(t, order.Len(), func(t *par.Task, v interval) {
		t.Each(v.right-v.left-1, 1, func(t *par.Task, i int) {
			s := order.Get(t, v.left+1+i)
			p.writable(t, s).depth++
			p.steps.rewrap(t, s, v.parents)
		})
	})
}

func (p *pass) rewrap(t *par.Task, s slot, around parents) {
	wrapper := around.toward(!isLeft(s))
	p.writable(t, s).Wrapper = wrapper
	par.Record(t, trace.Wrap{Slot: s, Wrapper: wrapper})
}

// gap is a run of points that a new interval covers and no old one does.
//
//	R ( x x [ . . . ] x x x [ . ] x ) L      ( ) is new, [ ] is old, x is a gap's point
type gap struct {
	from, end int
	parents
	// parity is that of its interval's number in the merge.
	parity int
}

// gapWeight is about the cost of marking the gap after a divider, in loop steps. Most have none, or a short one.
const gapWeight = 4

// mark is step 7: it kills the points of every gap, in a node that holds those from lo up to hi.
// No point is in a gap twice, so marking costs O(N) over the whole run.
func (p *pass) mark(t *par.Task, order par.Array[slot], fresh newDividers, lo, hi int) {
	t.Phase(trace.PhaseMarking)
	fresh.eachInterval(t, hi-lo, func(t *par.Task, v interval) {
		t.Each(v.right-v.left, gapWeight, func(t *par.Task, i int) {
			// A gap follows the new Left, and each Right that was outermost until now.
			s := order.Get(t, v.left+i)
			if s != v.LeftPar && (isLeft(s) || p.divider(t, s).depth > 2) {
				return
			}
			switch g := p.gapBetween(t, s, order.Get(t, v.left+i+1), v); {
			case g.from >= g.end:
			case g.from < lo || g.end > hi:
				t.Halt(fmt.Sprintf("the node of points %d to %d was about to mark points %d to %d", lo, hi-1, g.from, g.end-1))
			default:
				p.steps.markGap(t, g)
			}
		})
	})
}

// gapBetween takes two neighbouring dividers. Old Landings die with the gap; new ones live.
func (p *pass) gapBetween(t *par.Task, s, next slot, v interval) gap {
	from, end := int(p.divider(t, s).Landing), int(p.divider(t, next).Landing)+1
	if s == v.LeftPar {
		from++
	}
	if next == v.RightPar {
		end--
	}
	return gap{from, end, p.steps.parentsOfGap(s, next, v.parents), v.number % 2}
}

// ownPair gives a gap the dividers of its new interval as parents, whichever stand beside it.
func ownPair(_, _ slot, around parents) parents { return around }

func (p *pass) markGap(t *par.Task, g gap) {
	par.Fill(t, p.parents.Slice(g.from, g.end), g.parents)
	first, firstBit := p.bitOf(g.from)
	last, lastBit := p.bitOf(g.end - 1)
	t.For(last-first+1, 1, func(t *par.Task, lo, hi int) {
		words := p.words.Write(t, first+lo, first+hi)
		for i := range words {
			w, mask := first+lo+i, fromBit(0)
			if w == first {
				mask &= fromBit(firstBit)
			}
			if w == last {
				mask &= upToBit(lastBit)
			}
			words[i].marked[g.parity] |= mask
		}
	})
	par.Record(t, trace.Mark{First: trace.PointID(g.from), Last: trace.PointID(g.end - 1), LeftPar: g.LeftPar, RightPar: g.RightPar})
}
