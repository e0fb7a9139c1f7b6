package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// The paper looks only at the points beside each bucket boundary. But the bridge between
// two lists can pass over many points, in several buckets:
//
//	                      __--o
//	        bridge __--''    /
//	         __--'     o--o-o        each bucket's chain is convex, and so is
//	      o'--o--o--o-'              each boundary but one
//	     /  |       |       |
//
// So the chains are joined by their common tangents, as in Algorithm 1. All pairs of k chains
// would be too much work, so they are joined in rounds, a run of them at a time.

// runWidth is how many of k chains are joined at a time. The fourth root takes up to four
// rounds, and keeps the searches within the bound on misses (docs/bounds.md). The tuning
// prefers three, since each copies the points and an odd number leaves them in place.
func (c Config) runWidth(k int) int {
	if c.Coarse {
		return max(2, par.CeilRoot(k, 3))
	}
	return max(2, par.CeilRoot(k, 4))
}

// combine is the join.
func (f repaired) combine(t *par.Task, in heads, lists par.Array[list], out heads) list {
	t.Phase(trace.PhasePacking)
	chains := spans(t, lists)
	width := f.runWidth(chains.Len())
	from, to, rounds := in, out, 0
	for ; chains.Len() > 1; rounds++ {
		f.joinRound(t, rounds, from, to, &chains, width)
		from, to = to, from
	}
	whole := chains.Get(t, 0)
	chains.Free(t)

	chain := from.Slice(int(whole.First), int(whole.Last)+1)
	rising := f.cut(t, chain)
	if rounds%2 == 0 {
		par.Copy(t, out, chain.Slice(0, rising))
	}
	return list{hi: int32(rising)}
}

// spans returns where the lists that are not empty lie.
func spans(t *par.Task, lists par.Array[list]) par.Array[tangent.Span] {
	all := par.Make[tangent.Span](t, "chains", lists.Len())
	defer all.Free(t)
	t.Each(lists.Len(), 1, func(t *par.Task, i int) {
		l := lists.Get(t, i)
		all.Set(t, i, tangent.Span{First: l.lo, Last: l.hi - 1})
	})
	return par.Pack(t, "chains", all, func(s tangent.Span) bool { return s.First <= s.Last })
}

// joinRound replaces each run of chains by their upper hull, packed into another array.
func (f repaired) joinRound(t *par.Task, round int, from, to heads, chains *par.Array[tangent.Span], width int) {
	k := chains.Len()
	runs := par.CeilDiv(k, width)
	points := &chainPoints{merger: f.merger, heads: from}
	kept := par.Make[tangent.Span](t, "survivors", k)
	defer kept.Free(t)
	t.Each(runs, 250*width*width, func(t *par.Task, i int) {
		a, z := i*width, min((i+1)*width, k)
		points.join(t, round, chains.Slice(a, z), kept.Slice(a, z))
	})
	chains.Free(t)

	places := tangent.Places(t, kept)
	defer places.Free(t)
	tangent.Gather(t, to, from, kept, places)
	*chains = par.Make[tangent.Span](t, "chains", runs)
	t.Each(runs, 1, func(t *par.Task, i int) {
		chains.Set(t, i, tangent.Span{First: places.Get(t, i*width), Last: places.Get(t, min((i+1)*width, k)) - 1})
	})
}

// chainPoints presents an array of chains to the tangent search.
type chainPoints struct {
	tangent.Dense
	merger *merger
	heads  heads
}

func (c *chainPoints) At(t *par.Task, i int32) geom.Point { return c.heads.Get(t, int(i)) }
func (c *chainPoints) Name(i int32) trace.PointID         { return c.merger.name(c.heads.Unmetered()[i]) }

// join finds what each chain of one run keeps.
func (c *chainPoints) join(t *par.Task, round int, run, kept par.Array[tangent.Span]) {
	if run.Len() == 1 {
		par.Copy(t, kept, run)
		return
	}
	c.recordChains(t, round, run)
	survivors := tangent.NewJoiner(c, 0, run, tangent.Itself).Survivors(t)
	t.Phase(trace.PhasePacking)
	par.Copy(t, kept, survivors)
	survivors.Free(t)
	c.recordSplice(t, kept)
}

// cut returns the length of the part of an upper hull that rises.
func (f repaired) cut(t *par.Task, chain heads) int {
	rising := 1 + t.Search(chain.Len()-1, func(i int) bool { return chain.Get(t, i+1).Y <= chain.Get(t, i).Y })
	if rising < chain.Len() && t.Recording() {
		par.Record(t, trace.Cut{Dropped: f.nameAll(chain.Unmetered()[rising:])})
	}
	return rising
}
