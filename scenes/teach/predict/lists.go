package predict

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
	multiway "github.com/hullscope/hullscope/viz/replay/lists"
)

// mostSeen is the largest merge in which a single point can be picked out.
const mostSeen = 48

func (a asker) fill(e trace.Fill) Question {
	pivots, _, _ := replay.Latest[trace.Pivots](a.Trace, a.Owner(a.step), a.step)
	if q := a.copied(e, pivots.Points); q.Fair || e.Bucket > 0 {
		return q
	}
	return a.home(pivots.Points)
}

// copied asks about a bucket that gets just one copy.
func (a asker) copied(e trace.Fill, pivots []trace.PointID) Question {
	copies := slices.DeleteFunc(slices.Clone(e.Slices), func(s trace.Slice) bool { return !s.Copy })
	if len(copies) != 1 || int(e.Bucket) >= len(pivots) {
		return Question{}
	}
	list, at, pivot := a.Lists(a.Owner(a.step))[copies[0].List], int(copies[0].Hi), pivots[e.Bucket]
	head, tail := list.Heads[at], list.TailOf(at)
	if tail == trace.None {
		return Question{}
	}
	q := Question{
		Topic: Copy, About: trace.None, Fair: a.Node(a.Owner(a.step)).Size <= mostSeen && a.eye().apartInX(pivot, head, tail),
		Text:   fmt.Sprintf("Bucket %d is filled now. Which point beyond it does it also get a copy of?", e.Bucket+1),
		Why:    fmt.Sprintf("The edge from TAIL %s to point %s crosses the bucket's right pivot, so it may pass over the bucket's points.", a.name(tail), a.name(head)),
		reason: replay.Reason{Notes: []replay.Note{{Point: tail, Text: "its TAIL, " + a.name(tail)}}},
	}
	beyond := slices.DeleteFunc(a.inHand(), func(i trace.PointID) bool { return a.Point(a.turn, i).X <= a.Point(a.turn, pivot).X })
	q.Options, q.Answer = a.offer(a.around(beyond, head), head)
	return q
}

// inHand is the points of the step's lists, from left to right.
func (a asker) inHand() (ids []trace.PointID) {
	for _, l := range multiway.Of(a.Run).InHand(a.step) {
		ids = append(ids, l.Heads...)
	}
	slices.SortFunc(ids, func(i, j trace.PointID) int { return geom.Compare(a.Point(a.turn, i), a.Point(a.turn, j)) })
	return ids
}

// home asks before the first bucket is filled, while every bucket is still a possible answer.
func (a asker) home(pivots []trace.PointID) Question {
	id := a.Owner(a.step)
	lists := a.Lists(id)
	if len(lists) == 0 {
		return Question{}
	}
	heads := lists[int(a.step)%len(lists)].Heads
	point := heads[int(a.step)%len(heads)]
	home, buckets := multiway.Of(a.Run).Home(id, point), int32(len(multiway.Of(a.Run).Fills(id)))
	first := max(0, min(home-int32(a.step)%MostOptions, buckets-MostOptions))
	q := Question{
		Topic: Home, About: point, Answer: int(home - first), Fair: a.eye().apartInX(point, pivots...),
		Text:   fmt.Sprintf("The pivots are chosen. Which bucket will be the HOME of point %s?", a.name(point)),
		Why:    fmt.Sprintf("A bucket takes the x beyond its left pivot, up to and including its right one, so the HOME of point %s is bucket %d.", a.name(point), home+1),
		reason: replay.Reason{Notes: []replay.Note{{Point: point, Text: fmt.Sprintf("%s: HOME is bucket %d", a.name(point), home+1)}}},
	}
	for b := first; b < min(buckets, first+MostOptions); b++ {
		q.Options = append(q.Options, Option{fmt.Sprintf("Bucket %d", b+1), []replay.Item{{Thing: replay.ABucket, Node: id, Bucket: b}}})
	}
	return q
}

// merge asks for a new TAIL while the lists are still apart, so that the survivors are not yet marked.
func (a asker) merge(kept []trace.PointID) Question {
	if a.Node(a.Owner(a.step)).Size > mostSeen || a.Method.Doubtful {
		return Question{}
	}
	ids, see := a.inHand(), a.eye()
	for k := 1; k < len(kept); k++ {
		head, tail := kept[k], kept[k-1]
		at := slices.Index(ids, head)
		if at < 2 || ids[at-1] == tail {
			continue // the nearest point on the left is too easy a guess
		}
		// The tempting answers are the nearest point on the left, and the TAIL that it has now.
		offered := []trace.PointID{tail, ids[at-1]}
		for _, i := range slices.Concat([]trace.PointID{a.oldTail(head)}, a.around(ids[:at], tail)) {
			if len(offered) < MostOptions && slices.Contains(ids, i) && !slices.Contains(offered, i) {
				offered = append(offered, i)
			}
		}
		if see.offLine(tail, head, slices.DeleteFunc(slices.Clone(offered), func(i trace.PointID) bool { return i == tail })...) {
			q := a.tail(head, tail, offered)
			q.Fair, q.Text = true, fmt.Sprintf("These points are merged into one chain, which turns right all the way. What will be the TAIL of point %s?", a.name(head))
			return q
		}
	}
	return Question{}
}

func (a asker) oldTail(head trace.PointID) trace.PointID {
	for _, l := range multiway.Of(a.Run).InHand(a.step) {
		if k := slices.Index(l.Heads, head); k >= 0 {
			return l.TailOf(k)
		}
	}
	return trace.None
}

// relink is never fair, since by now the picture shows the survivors.
func (a asker) relink(e trace.Relink) Question {
	k := slices.IndexFunc(e.Changes, func(c trace.TailChange) bool { return c.Old != trace.None && c.New != trace.None })
	if k < 0 {
		return Question{}
	}
	c := e.Changes[k]
	others := slices.DeleteFunc(slices.Clone(a.Chain(a.Owner(a.step))), func(i trace.PointID) bool { return i == c.Head })
	q := a.tail(c.Head, c.New, a.around(others, c.New))
	q.Text = fmt.Sprintf("The TAIL of point %s was %s. What is its new TAIL?", a.name(c.Head), a.name(c.Old))
	return q
}

func (a asker) tail(head, tail trace.PointID, offered []trace.PointID) Question {
	q := Question{
		Topic: Tail, About: head,
		Why:    fmt.Sprintf("A TAIL is the point before its HEAD in the merged chain. No point is above the line from %s to %s, and those under it die.", a.name(tail), a.name(head)),
		reason: replay.Reason{Notes: []replay.Note{{Point: tail, Text: "new TAIL " + a.name(tail)}}},
	}
	// In order of x the answer would mostly come first.
	rand.New(rand.NewPCG(uint64(a.step), uint64(head))).Shuffle(len(offered), func(i, j int) { offered[i], offered[j] = offered[j], offered[i] })
	q.Options, q.Answer = a.offer(offered, tail)
	return q
}
