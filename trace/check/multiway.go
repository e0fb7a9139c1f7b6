package check

import (
	"math"

	"github.com/hullscope/hullscope/trace"
)

// merge judges the subtree of a Call or a Bucket. Its calls may hold 3r^6 points, or
// allowance if that is more.
func (c *checker) merge(n node, allowance int64) {
	if c.ctx.Err() != nil {
		return
	}
	call, isCall := c.t.Event(n.Open).(trace.Call)
	inherited := allowance
	if isCall {
		// 3r^6 follows from buckets of 3r^3. Wider strides allow wider buckets, and so larger calls.
		allowance = 0
		if float64(call.Bound) > 3*math.Pow(float64(call.R), 3) {
			allowance = call.Bound
		}
		c.callSize(n, call, inherited)
		for _, l := range call.Lists {
			c.list(n, n.Open, l)
		}
	}
	for _, child := range n.Children {
		c.merge(c.node(child), allowance)
	}
	c.mergeEvents(n, call.Bound)
	if !isCall {
		return
	}
	c.pend(MergeHull, c.work(n), n.Close)
	if end, ok := c.t.Event(n.Close).(trace.Return); ok {
		c.heads = c.heads[:0]
		for i := call.Lo; i < call.Hi && len(call.Lists) == 0; i++ {
			c.heads = append(c.heads, i)
		}
		for _, l := range call.Lists {
			c.heads = append(c.heads, l.Heads...)
		}
		c.compare(n, MergeHull, "the merged list", end.Out.Heads, c.plane.quarterHull(c.heads))
		c.tails(n, end.Out)
	}
}

func (c *checker) mergeEvents(n node, bound int64) {
	s := searches{checker: c, n: n}
	for _, step := range n.Steps {
		switch e := c.t.Event(step).(type) {
		case trace.Fill:
			c.bucketSize(n, step, e, bound)
		case trace.Chains:
			hulls := make([]subhull, len(e.Lists))
			for i, l := range e.Lists {
				hulls[i] = c.subhull(l.Heads, len(l.Heads))
			}
			s.begin(hulls)
		case trace.Trim:
			c.list(n, step, e.Kept)
		case trace.Return:
			c.list(n, step, e.Out)
		default:
			s.see(step)
		}
	}
}

func (c *checker) callSize(n node, call trace.Call, allowance int64) {
	lists := len(call.Lists)
	if lists == 0 {
		lists = n.Size
	}
	// Rounding cannot matter: the power is exact until it is far above any size.
	most := max(3*math.Pow(float64(call.R), 6), float64(allowance))
	if lists > int(call.R) || float64(n.Size) > most {
		c.add(n, finding{rule: CallSize, step: n.Open, words: func() (phrase, phrase) {
			return say("r = %v to mean at most that many lists and %.0f points", call.R, most),
				say("there are %v and %v", lists, n.Size)
		}})
	}
}

func (c *checker) bucketSize(n node, step trace.Step, e trace.Fill, bound int64) {
	var size int64
	for _, s := range e.Slices {
		size += int64(s.Hi - s.Lo)
		if s.Copy {
			size++
		}
	}
	if size <= bound {
		return
	}
	var ends []trace.PointID
	if len(e.Slices) > 0 {
		lists, first, last := c.t.Lists(n.id), e.Slices[0], e.Slices[len(e.Slices)-1]
		ends = []trace.PointID{lists[first.List].Heads[first.Lo], lists[last.List].Heads[max(last.Hi-1, last.Lo)]}
	}
	c.add(n, finding{BucketSize, step, ends, nil, func() (phrase, phrase) {
		return say("at most %v points in bucket %v", bound, e.Bucket), say("it has %v", size)
	}})
}

// list holds a list to the shape of a quarter hull.
func (c *checker) list(n node, step trace.Step, l trace.List) {
	for i := 1; i < len(l.Heads); i++ {
		a, b, next := item(l.Heads, i-2), l.Heads[i-1], l.Heads[i]
		switch {
		case !c.plane.rises(b, next):
			c.add(n, finding{QuarterHulls, step, []trace.PointID{next, b}, nil, func() (phrase, phrase) {
				return say("x and y to rise from point %v to point %v", b, next),
					say("they do not")
			}})
		case i > 1 && c.plane.side(a, b, next) >= 0:
			c.add(n, finding{QuarterHulls, step, []trace.PointID{b, a, next}, nil, func() (phrase, phrase) {
				return say("a right turn at point %v", b), say("it is not above the line from point %v to point %v", a, next)
			}})
		}
	}
}

func (p plane) rises(a, b trace.PointID) bool { return p[a].X < p[b].X && p[a].Y < p[b].Y }
