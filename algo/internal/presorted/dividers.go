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
	Wrapper slot
	// depth counts its own interval and those around it. The paper's Marked is true above 1.
	depth int32
}

func isLeft(s slot) bool { return s%2 == 0 }

// divider is for reading. It is no copy, since one task may read a Landing while another
// writes the Wrapper beside it.
func (p *pass) divider(t *par.Task, s slot) *divider { return &p.d.Read(t, int(s), int(s)+1)[0] }

func (p *pass) writable(t *par.Task, s slot) *divider { return &p.d.Write(t, int(s), int(s)+1)[0] }

// newDividers is the paper's D_new.
type newDividers struct {
	// dividers alternate Left and Right, from left to right.
	dividers par.Array[newDivider]
	// survivors counts the surviving children before each child.
	survivors par.Offsets
}

// newDivider is a slot, and the place in the node's order that step 5 finds for it.
type newDivider struct {
	slot  slot
	place int32
}

func (n newDividers) free(t *par.Task) {
	n.dividers.Free(t)
	n.survivors.Free(t)
}

// interval is a new pair of dividers. The old ones inside it stand between the places left and right of the order.
type interval struct {
	parents
	number, left, right int
}

// eachInterval runs body for each new interval in parallel. Together they take about so many steps.
func (n newDividers) eachInterval(t *par.Task, steps int, body func(t *par.Task, v interval)) {
	count := n.dividers.Len() / 2
	t.Each(count, steps/max(count, 1), func(t *par.Task, u int) {
		left, right := n.dividers.Get(t, 2*u), n.dividers.Get(t, 2*u+1)
		body(t, interval{parents{left.slot, right.slot}, u, int(left.place), int(right.place)})
	})
}

// own returns the indices of the dividers that land in child c: at most a Right
// and then a Left. Before is also the number that land in earlier children.
func (n newDividers) own(t *par.Task, c int) (before, end int) {
	place := func(c int) int { return min(max(2*n.survivors.At(t, c)-1, 0), n.dividers.Len()) }
	return place(c), place(c + 1)
}

// newDividers is step 4: an interval from each survivor's last kept point to the next one's first.
func (p *pass) newDividers(t *par.Task, children par.Array[node], kept par.Array[tangent.Span]) newDividers {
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
	fresh := par.Make[newDivider](t, "D_new", 2*(survivors.Len()-1))
	t.Each(survivors.Len()-1, 1, func(t *par.Task, s int) {
		i, j := survivors.Get(t, s), survivors.Get(t, s+1)
		left := slot(2 * children.Get(t, i).lastLeaf)
		from, to := kept.Get(t, i).Last, kept.Get(t, j).First
		p.d.Set(t, int(left), divider{Landing: from, Wrapper: left, depth: 1})
		p.d.Set(t, int(left+1), divider{Landing: to, Wrapper: left + 1, depth: 1})
		fresh.Set(t, 2*s, newDivider{slot: left})
		fresh.Set(t, 2*s+1, newDivider{slot: left + 1})
		par.Record(t, trace.Dividers{Left: left, Right: left + 1, LeftLanding: trace.PointID(from), RightLanding: trace.PointID(to)})
	})
	return newDividers{fresh, ranks}
}

// mergeDividers is step 5: it merges the new dividers into the children's, and frees those.
func (p *pass) mergeDividers(t *par.Task, children par.Array[node], fresh newDividers) par.Array[slot] {
	k := children.Len()
	olds := par.PrefixSum(t, k, 1, func(t *par.Task, c int) int { return children.Get(t, c).order.Len() })
	defer olds.Free(t)
	order := par.Make[slot](t, "order", olds.Total(t)+fresh.dividers.Len())
	t.Each(k, order.Len()/k, func(t *par.Task, c int) {
		whole := children.Get(t, c).order
		first, end := fresh.own(t, c)
		old, place := whole, olds.At(t, c)+first
		for u := first; u < end; u++ {
			s := fresh.dividers.Get(t, u).slot
			rank := p.rank(t, old, p.divider(t, s).Landing)
			par.Copy(t, order.Slice(place, place+rank), old.Slice(0, rank))
			order.Set(t, place+rank, s)
			fresh.dividers.Set(t, u, newDivider{s, int32(place + rank)})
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
