package check

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hullscope/hullscope/trace"
)

// partition is the state of a call that is cut into buckets.
type partition struct {
	// stride is the sample's, or 0 if the trace leaves the sample out.
	stride int64
	// keys are the points that the sample is ranked by, and ranked says that a Rank event ordered them.
	keys   []trace.PointID
	ranked bool
	pivots []trace.PointID
	// buckets is nil until there are pivots.
	buckets []bucket
	join
}

type bucket struct {
	empty, opened bool
	kept          trace.List
}

func (g *merge) byX(a, b trace.PointID) int { return cmp.Compare(g.plane[a].X, g.plane[b].X) }

func (g *merge) inOrder(ids []trace.PointID) []trace.PointID {
	return slices.SortedFunc(slices.Values(ids), g.plane.order)
}

func (g *merge) sample(step trace.Step, e trace.Sample) bool {
	claim := g.judge(g.n, Pivots, step)
	if e.Every < 1 {
		return claim.fail(say("a stride of at least 1"), say("it is %d", e.Every))
	}
	g.stride, g.keys = e.Every, nil
	var want []trace.PointID
	for _, l := range g.lists {
		for i := range int64(len(l.Heads)) / e.Every {
			place := int((i+1)*e.Every - 1)
			key := l.Heads[place]
			want = append(want, key)
			if g.printed && l.TailOf(place) != trace.None {
				key = l.TailOf(place)
			}
			g.keys = append(g.keys, key)
		}
	}
	slices.SortFunc(g.keys, g.plane.order)
	return claim.samePoints(say("the sample, from left to right,"), g.inOrder(e.Points), g.inOrder(want))
}

// rank lets points of equal x come in any order.
func (g *merge) rank(step trace.Step, e trace.Rank) {
	claim := g.judge(g.n, Pivots, step)
	if g.ascends(claim, e.Points) && g.stride > 0 {
		claim.samePoints(say("the ranked sample"), g.inOrder(e.Points), g.inOrder(g.keys))
	}
	g.keys, g.ranked = e.Points, true
}

func (g *merge) ascends(claim claim, ids []trace.PointID) bool {
	for i := 1; i < len(ids); i++ {
		if g.byX(ids[i-1], ids[i]) > 0 {
			return claim.fail(say("the points in order of x"), say("point %v comes after point %v, which is to its right", ids[i], ids[i-1]))
		}
	}
	return true
}

func (g *merge) choosePivots(step trace.Step, e trace.Pivots) bool {
	claim := g.judge(g.n, Pivots, step)
	g.pivots, g.buckets = e.Points, make([]bucket, len(e.Points)+1)
	if e.Every < 1 {
		return claim.fail(say("a stride of at least 1"), say("it is %d", e.Every))
	}
	if g.stride == 0 && !g.ranked {
		return g.ascends(claim, e.Points)
	}
	var want []trace.PointID
	for i := range int64(len(g.keys)) / e.Every {
		want = append(want, g.keys[(i+1)*e.Every-1])
	}
	same := g.plane.same
	if !g.ranked {
		same = func(a, b trace.PointID) bool { return g.byX(a, b) == 0 } // the order of ties is not known
	}
	if !claim.sameBy(same, say("the list of pivots"), e.Points, want) {
		return false
	}
	const largestBound = 1 << 53
	bound := min(float64(g.stride)*(float64(e.Every)+float64(g.call.R)), largestBound)
	return g.stride == 0 || bound == min(float64(g.call.Bound), largestBound) || claim.fail(
		say("the call's bound, %d, to be s(t + r)", g.call.Bound), say("s = %d, t = %d and r = %d make %.0f", g.stride, e.Every, g.call.R, bound))
}

// split counts the elements of a list at or left of a pivot, and says whether the active range
// of the next begins left of it. Past either end there is no pivot.
func (g *merge) split(l trace.List, pivot int) (count int32, overlaps bool) {
	switch pivot {
	case -1:
		return 0, false
	case len(g.pivots):
		return int32(len(l.Heads)), false
	}
	at := sort.Search(len(l.Heads), func(i int) bool { return g.byX(l.Heads[i], g.pivots[pivot]) > 0 })
	return int32(at), at < len(l.Heads) && l.TailOf(at) != trace.None && g.byX(l.TailOf(at), g.pivots[pivot]) < 0
}

func (g *merge) fill(step trace.Step, e trace.Fill) {
	g.buckets[e.Bucket] = bucket{empty: len(e.Slices) == 0}
	g.bucketSize(step, e)
	claim := g.judge(g.n, Buckets, step)
	got := slices.SortedFunc(slices.Values(e.Slices), func(a, b trace.Slice) int { return cmp.Compare(a.List, b.List) })
	for i, l := range g.lists {
		want := trace.Slice{List: int32(i)}
		want.Lo, _ = g.split(l, int(e.Bucket)-1)
		want.Hi, want.Copy = g.split(l, int(e.Bucket))
		has := trace.Slice{List: want.List, Lo: want.Lo, Hi: want.Lo}
		if len(got) > 0 && got[0].List == want.List {
			has, got = got[0], got[1:]
		}
		if has != want {
			claim.fail(say("bucket %d to get from list %d %v", e.Bucket, i, sliceOf(l, want)), say("it gets %v", sliceOf(l, has)))
			return
		}
	}
	if len(got) > 0 {
		claim.fail(say("one slice of list %d", got[0].List), say("there are more"))
	}
}

func sliceOf(l trace.List, s trace.Slice) phrase {
	own := say("no point of its own")
	if s.Lo < s.Hi {
		own = say("the points %v", fromTo(trace.Range{First: l.Heads[s.Lo], Last: l.Heads[s.Hi-1]}))
	}
	if s.Copy {
		return say("%v and a copy of point %v", own, l.Heads[s.Hi])
	}
	return say("%v and no copy", own)
}

func (g *merge) bucketSize(step trace.Step, e trace.Fill) {
	var size int64
	for _, s := range e.Slices {
		size += int64(s.Hi - s.Lo)
		if s.Copy {
			size++
		}
	}
	if claim := g.judge(g.n, BucketSize, step); size > g.call.Bound && size > 0 {
		first, last := e.Slices[0], e.Slices[len(e.Slices)-1]
		claim.about(g.lists[first.List].Heads[first.Lo], g.lists[last.List].Heads[max(last.Hi-1, last.Lo)]).fail(
			say("at most %d points in bucket %d", g.call.Bound, e.Bucket), say("it has %d", size))
	}
}

func (g *merge) openBucket(n node, e trace.Bucket) {
	b := &g.buckets[e.Index]
	if claim := g.judge(n, Buckets, n.Open); b.opened {
		claim.fail(say("bucket %d to be merged once", e.Index), say("this is the second time"))
	}
	b.opened = true
}

// trim judges the end of a bucket.
func (g *merge) trim(step trace.Step, e trace.Trim, parent *merge) {
	opening, _ := g.t.Event(g.n.Open).(trace.Bucket)
	parent.buckets[opening.Index].kept = e.Kept
	if !g.levelsDone(step) {
		return
	}
	var merged trace.List
	if len(g.results) == 1 {
		merged = g.results[0]
	} else {
		merged = trace.List{Tail: e.Kept.Tail, Heads: g.trueHull()} // the trace leaves out the bucket's calls
	}
	count, overlaps := parent.split(merged, int(opening.Index))
	if overlaps && g.printed {
		count++
	}
	claim, what := g.judge(g.n, Buckets, step), say("what the trim keeps")
	if claim.samePoints(what, e.Kept.Heads, merged.Heads[:count]) && (count > 0 || e.Kept.Tail != trace.None) {
		sameTail(claim, what, e.Kept.Tail, merged.Tail)
	}
	claim.samePoints(say("what the trim drops"), e.Dropped, merged.Heads[count:])
}

// bucketsDone gathers the buckets' chains, at the first step that needs them.
func (g *merge) bucketsDone(step trace.Step) {
	if g.buckets == nil || g.gathered {
		return
	}
	g.gathered = true
	for i, b := range g.buckets {
		if !b.opened && !b.empty {
			g.judge(g.n, Buckets, step).fail(say("bucket %d to be filled and merged by now", i), say("it is not"))
		}
		if len(b.kept.Heads) > 0 {
			g.trimmed = append(g.trimmed, b.kept)
			g.chains = append(g.chains, chain{List: b.kept})
		}
	}
}
