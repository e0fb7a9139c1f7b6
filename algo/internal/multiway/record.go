package multiway

import (
	"github.com/hullscope/hullscope/algo/internal/lookup"
	"github.com/hullscope/hullscope/algo/internal/par"
	"github.com/hullscope/hullscope/algo/internal/tangent"
	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

// Everything here only describes the run to the trace, and does nothing if there is none.

func (m *merger) name(p geom.Point) trace.PointID {
	return trace.PointID(m.names.Find(p.Turn(-int(m.turn))))
}

func (m *merger) nameTail(p geom.Point, exists bool) trace.PointID {
	if !exists {
		return trace.None
	}
	return m.name(p)
}

func (m *merger) nameAll(points []geom.Point) []trace.PointID {
	return lookup.FindAll[trace.PointID](m.names, points, -int(m.turn))
}

func (m *merger) nameList(in heads, l list) trace.List {
	return trace.List{Tail: m.nameTail(l.tail, l.tailed), Heads: m.nameAll(in.Unmetered()[l.lo:l.hi])}
}

func (m *merger) nameLists(t *par.Task, in heads, lists par.Array[list]) (named []trace.List) {
	if t.Recording() {
		for _, l := range lists.Unmetered() {
			named = append(named, m.nameList(in, l))
		}
	}
	return named
}

// recordCall returns the call's lists, and the Task for its steps: one that does not record,
// if the call is folded.
func (m *merger) recordCall(t *par.Task, g group, r, n int) ([]trace.List, *par.Task) {
	if !t.Recording() {
		return nil, t
	}
	call := trace.Call{
		R: int32(r), Lists: m.nameLists(t, g.heads, g.lists), Lo: trace.PointID(g.lo), Hi: trace.PointID(g.hi),
		Bound: m.Bound(r), Folded: n <= m.Fold && g.count() > 1,
	}
	par.Record(t, call)
	if call.Folded {
		return call.Lists, t.Unrecorded()
	}
	return call.Lists, t
}

func (m *merger) recordReturn(t *par.Task, in heads, out list) {
	if t.Recording() {
		par.Record(t, trace.Return{Out: m.nameList(in, out)})
	}
}

func (m *merger) recordBase(t *par.Task, in heads, given []trace.List, out list) {
	if !t.Recording() {
		return
	}
	kept := m.nameList(in, out)
	par.Record(t, trace.Base{Kept: kept.Heads})
	if changes := tailChanges(given, kept); len(changes) > 0 {
		par.Record(t, trace.Relink{Changes: changes})
	}
}

func (m *merger) recordRelinks(t *par.Task, in heads, chains []trace.List, out list) {
	if !t.Recording() {
		return
	}
	for _, change := range tailChanges(chains, m.nameList(in, out)) {
		par.Record(t, trace.Relink{Changes: []trace.TailChange{change}})
	}
}

// tailChanges compares the TAILs in out with those that the same points had in the old lists.
// Of a point that was in several, the first counts.
func tailChanges(old []trace.List, out trace.List) (changes []trace.TailChange) {
	tails := make(map[trace.PointID]trace.PointID, len(out.Heads))
	for j := len(old) - 1; j >= 0; j-- {
		for place, head := range old[j].Heads {
			tails[head] = old[j].TailOf(place)
		}
	}
	for place, head := range out.Heads {
		was, ok := tails[head]
		if !ok {
			was = trace.None
		}
		if now := out.TailOf(place); now != was {
			changes = append(changes, trace.TailChange{Head: head, Old: was, New: now})
		}
	}
	return changes
}

// recordPivots names a ranked sample by the point that gave its key: in the printed form, its TAIL.
func (m *merger) recordPivots(t *par.Task, g group, samples par.Array[sample], ranks par.Array[int32], stride, every int) {
	if !t.Recording() {
		return
	}
	sampled, ranked, pivots := make([]trace.PointID, samples.Len()), make([]trace.PointID, samples.Len()), []trace.PointID{}
	unmetered := new(par.Task)
	for i, s := range samples.Unmetered() {
		l := g.lists.Unmetered()[s.list]
		p := l.head(unmetered, g.heads, int(s.place))
		sampled[i] = m.name(p)
		if p.X != s.key.X {
			p, _ = l.tailOf(unmetered, g.heads, int(s.place))
		}
		ranked[ranks.Unmetered()[i]] = m.name(p)
	}
	for place := every; place <= len(ranked); place += every {
		pivots = append(pivots, ranked[place-1])
	}
	par.Record(t, trace.Sample{Every: int64(stride), Points: sampled})
	par.Record(t, trace.Rank{Points: ranked})
	par.Record(t, trace.Pivots{Every: int64(every), Points: pivots})
}

func recordFills(t *par.Task, slices par.Array[slice], columns int) {
	if !t.Recording() {
		return
	}
	for i := range slices.Len() / columns {
		fill := trace.Fill{Bucket: int32(i), Slices: []trace.Slice{}}
		for j, s := range slices.Unmetered()[i*columns : (i+1)*columns] {
			if s.len() > 0 {
				fill.Slices = append(fill.Slices, trace.Slice{List: int32(j), Lo: s.lo, Hi: s.hi, Copy: s.copied})
			}
		}
		par.Record(t, fill)
	}
}

func (m *merger) recordTrim(t *par.Task, in heads, merged, kept list) {
	if t.Recording() {
		par.Record(t, trace.Trim{Kept: m.nameList(in, kept), Dropped: m.nameAll(in.Unmetered()[kept.hi:merged.hi])})
	}
}

func (c *chainPoints) recordChains(t *par.Task, round int, run par.Array[tangent.Span]) {
	if !t.Recording() {
		return
	}
	chains := trace.Chains{Round: int32(round)}
	for _, s := range run.Unmetered() {
		chains.Lists = append(chains.Lists, c.merger.nameList(c.heads, list{lo: s.First, hi: s.Last + 1}))
	}
	par.Record(t, chains)
}

func (c *chainPoints) recordSplice(t *par.Task, kept par.Array[tangent.Span]) {
	if !t.Recording() {
		return
	}
	var splice trace.Splice
	for _, s := range kept.Unmetered() {
		if s != tangent.Nothing {
			splice.Kept = append(splice.Kept, c.merger.nameAll(c.heads.Unmetered()[s.First:s.Last+1])...)
		}
	}
	par.Record(t, splice)
}
