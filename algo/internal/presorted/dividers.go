package presorted

import (
	"slices"

	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/trace"
)

// The paper keeps D sorted by moving dividers as it merges, which leaves the points' parents
// pointing at the wrong ones. Here a divider never moves: the boundary after leaf b owns
// slots 2b and 2b+1, and what is merged is a list of slot numbers. Each boundary separates
// the children of exactly one node, so no slot is used twice.

type slot = trace.Slot

// divider is one end of an interval, the indices strictly between two Landings.
type divider struct {
	Landing int32
	// Wrapper is the divider on the same side of the outermost interval around this one's.
	// The paper's Marked is true when that is not the divider itself.
	Wrapper slot
	// born is the size of the merge that made it, which tells new dividers from old.
	born int32
}

func isLeft(s slot) bool { return s%2 == 0 }

// divider is for reading. It is no copy, since one task may read a Landing while another
// writes the Wrapper beside it.
func (p *pass) divider(t *par.Task, s slot) *divider { return &p.d.Read(t, int(s), int(s)+1)[0] }

// newDividers is the paper's D_new.
type newDividers struct {
	// slots alternate Left and Right, from left to right.
	slots par.Array[slot]
	// survivors counts the surviving children before each child.
	survivors par.Offsets
}

func (n newDividers) free(t *par.Task) {
	n.slots.Free(t)
	n.survivors.Free(t)
}

// own returns the places in slots of the dividers that land in child c: at most a Right
// and then a Left. Before is also the number that land in earlier children.
func (n newDividers) own(t *par.Task, c int) (before, end int) {
	place := func(c int) int { return min(max(2*n.survivors.At(t, c)-1, 0), n.slots.Len()) }
	return place(c), place(c + 1)
}

// newDividers is step 4: an interval from each survivor's last kept point to the next one's first.
func (p *pass) newDividers(t *par.Task, children par.Array[node], kept par.Array[tangent.Span], n int) newDividers {
	t.Phase(trace.PhaseDividers)
	survives := func(t *par.Task, c int) int { return par.Count(kept.Get(t, c) != tangent.Nothing) }
	ranks := par.PrefixSum(t, kept.Len(), 1, survives)
	survivors := par.Make[int](t, "survivors", ranks.Total(t))
	defer survivors.Free(t)
	t.Each(kept.Len(), 1, func(t *par.Task, c int) {
		if survives(t, c) == 1 {
			survivors.Set(t, ranks.At(t, c), c)
		}
	})
	slots := par.Make[slot](t, "D_new", 2*(survivors.Len()-1))
	t.Each(survivors.Len()-1, 1, func(t *par.Task, s int) {
		i, j := survivors.Get(t, s), survivors.Get(t, s+1)
		left := slot(2 * children.Get(t, i).lastLeaf)
		from, to := kept.Get(t, i).Last, kept.Get(t, j).First
		p.d.Set(t, int(left), divider{Landing: from, Wrapper: left, born: int32(n)})
		p.d.Set(t, int(left+1), divider{Landing: to, Wrapper: left + 1, born: int32(n)})
		slots.Set(t, 2*s, left)
		slots.Set(t, 2*s+1, left+1)
		par.Record(t, trace.Dividers{Left: left, Right: left + 1, LeftLanding: trace.PointID(from), RightLanding: trace.PointID(to)})
	})
	return newDividers{slots, ranks}
}

// mergeDividers is step 5: it merges the new dividers into the children's, and frees those.
func (p *pass) mergeDividers(t *par.Task, children par.Array[node], fresh newDividers) par.Array[slot] {
	k := children.Len()
	olds := par.PrefixSum(t, k, 1, func(t *par.Task, c int) int { return children.Get(t, c).order.Len() })
	defer olds.Free(t)
	order := par.Make[slot](t, "order", olds.Total(t)+fresh.slots.Len())
	t.Each(k, order.Len()/k, func(t *par.Task, c int) {
		whole := children.Get(t, c).order
		first, end := fresh.own(t, c)
		old, place := whole, olds.At(t, c)+first
		for u := first; u < end; u++ {
			s := fresh.slots.Get(t, u)
			rank := p.rank(t, old, p.divider(t, s).Landing)
			par.Copy(t, order.Slice(place, place+rank), old.Slice(0, rank))
			order.Set(t, place+rank, s)
			old, place = old.Slice(rank, old.Len()), place+rank+1
		}
		par.Copy(t, order.Slice(place, place+old.Len()), old)
		whole.Free(t)
	})
	if t.Recording() {
		par.Record(t, trace.Order{Slots: slices.Clone(order.Unmetered())})
	}
	return order
}

// rank counts the old dividers that come before a new one with this Landing. Where several
// share a Landing, the new ones stand nearest to the point:
//
//	)old  )new  point  (new  (old
func (p *pass) rank(t *par.Task, old par.Array[slot], landing int32) int {
	return t.Search(old.Len(), func(i int) bool {
		s := old.Get(t, i)
		at := p.divider(t, s).Landing
		return at > landing || (at == landing && isLeft(s))
	})
}
