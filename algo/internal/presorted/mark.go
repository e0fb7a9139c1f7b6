package presorted

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/trace"
)

// gap is a run of points that a new interval covers and no old one does. The zero gap is empty.
//
//	R ( x x [ . . . ] x x x [ . ] x ) L      ( ) is new, [ ] is old, x is a gap's point
type gap struct {
	from, end int32
	parents
}

// wrap is step 6. Each old divider inside a new interval takes that interval's divider as
// its Wrapper. It returns, for each divider in order, the gap that begins there.
func (p *pass) wrap(t *par.Task, order par.Array[slot], fresh newDividers, n int) par.Array[gap] {
	t.Phase(trace.PhaseWrappers)
	// A divider is inside a new interval if an odd number of new ones stand at or before it.
	news := par.PrefixSum(t, order.Len(), 4, func(t *par.Task, i int) int {
		return par.Count(int(p.divider(t, order.Get(t, i)).born) == n)
	})
	defer news.Free(t)
	gaps := par.Make[gap](t, "gaps", order.Len())
	t.Each(order.Len(), 8, func(t *par.Task, i int) {
		var found gap
		if count := news.At(t, i+1); count%2 == 1 {
			around := parents{fresh.slots.Get(t, count-1), fresh.slots.Get(t, count)}
			if s := order.Get(t, i); s == around.LeftPar || p.rewrap(t, s, around) {
				found = p.gapBetween(t, s, order.Get(t, i+1), around)
			}
		}
		gaps.Set(t, i, found)
	})
	return gaps
}

// rewrap gives an old divider its new Wrapper, and reports whether a gap follows it: whether
// it closes an interval that was outermost until now.
func (p *pass) rewrap(t *par.Task, s slot, around parents) bool {
	outermost := p.divider(t, s).Wrapper == s
	if p.Fault.skipsWrap(outermost) {
		return false
	}
	d := &p.d.Write(t, int(s), int(s)+1)[0]
	d.Wrapper = around.RightPar
	if isLeft(s) {
		d.Wrapper = around.LeftPar
	}
	par.Record(t, trace.Wrap{Slot: s, Wrapper: d.Wrapper})
	return outermost && !isLeft(s)
}

// gapBetween takes two neighbouring dividers. Old Landings die with the gap; new ones live.
func (p *pass) gapBetween(t *par.Task, s, next slot, around parents) gap {
	from, end := p.divider(t, s).Landing, p.divider(t, next).Landing+1
	if s == around.LeftPar {
		from++
	}
	if next == around.RightPar {
		end--
	}
	return gap{from, end, p.Fault.parents(s, next, around)}
}

// mark is step 7: it kills the points of every gap. No point is in a gap twice, so marking
// costs O(N) over the whole run.
func (p *pass) mark(t *par.Task, gaps par.Array[gap], n int) {
	t.Phase(trace.PhaseMarking)
	t.Each(gaps.Len(), n/max(gaps.Len(), 1), func(t *par.Task, i int) {
		if g := gaps.Get(t, i); g.from < g.end {
			p.markGap(t, g)
			if p.marksTwice(t, g) {
				p.markGap(t, g)
			}
		}
	})
}

func (p *pass) markGap(t *par.Task, g gap) {
	par.Fill(t, p.parents.Slice(int(g.from), int(g.end)), g.parents)
	par.Record(t, trace.Mark{First: trace.PointID(g.from), Last: trace.PointID(g.end - 1), LeftPar: g.LeftPar, RightPar: g.RightPar})
}
