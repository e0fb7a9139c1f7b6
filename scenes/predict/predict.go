// Package predict turns steps of a trace into questions. It is part of the app.
package predict

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

// mostOptions is how many answers are offered as buttons.
const mostOptions = 5

// Question asks for the outcome of a step.
type Question struct {
	Text    string
	Options []Option
	// Answer indexes Options.
	Answer int
	// About is the point in question, or None.
	About trace.PointID
	// Why explains the answer.
	Why string
}

// Option is a possible answer: a button's label, and the things that may be clicked in its place.
type Option struct {
	Label string
	Items []replay.Item
}

// Match is the option that a click on item chooses, or -1.
func (q Question) Match(item replay.Item) int {
	return slices.IndexFunc(q.Options, func(o Option) bool { return slices.Contains(o.Items, item) })
}

// Ask makes a question of a step, if it has an outcome worth predicting.
func Ask(r *replay.Run, s trace.Step) (q Question, ok bool) {
	a := asker{r, s, r.Node(r.Owner(s)).Turn}
	q.About = trace.None
	switch e := r.Event(s).(type) {
	case trace.Probe:
		q = a.half(e)
	case trace.Survive:
		q = a.survival(e)
	case trace.Follow:
		q = a.landing(e)
	case trace.Fill:
		q = a.home(e)
	case trace.Relink:
		q = a.tail(e)
	}
	if len(q.Options) < 2 || q.Answer < 0 {
		return Question{}, false
	}
	if q.Why == "" {
		q.Why = r.Sentence(s)
	}
	return q, true
}

type asker struct {
	*replay.Run
	step trace.Step
	turn trace.Turn
}

func (a asker) name(i trace.PointID) string { return a.Name(a.turn, i) }

func (a asker) items(ids []trace.PointID) (items []replay.Item) {
	for _, i := range ids {
		items = append(items, replay.PointItem(a.turn, i))
	}
	return items
}

func (a asker) hull(i int32) []trace.PointID {
	if hulls := a.Hulls(a.step); int(i) < len(hulls) {
		return hulls[i]
	}
	return nil
}

func (a asker) half(e trace.Probe) Question {
	look, name, hull := e.P, "p", e.I
	if look.Before.First == look.Before.Last {
		look, name, hull = e.Q, "q", e.J
	}
	candidates := a.Between(a.turn, a.hull(hull), look.Before)
	at := slices.Index(candidates, look.At)
	if len(candidates) < 2 || at < 0 || (e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting) {
		return Question{}
	}
	q := Question{
		Text:  fmt.Sprintf("Compare the line pq with the edges at p and q. Which part of %s does this probe rule out?", replay.HullName(hull)),
		About: trace.None, Answer: 2,
		Options: []Option{
			{"From " + name + " leftwards", a.items(candidates[:at])},
			{"From " + name + " rightwards", a.items(candidates[at+1:])},
			{Label: "Nothing"},
		},
	}
	if look.After.First != look.Before.First {
		q.Answer = 0
	} else if look.After.Last != look.Before.Last {
		q.Answer = 1
	}
	return q
}

func (a asker) survival(e trace.Survive) Question {
	if e.In.First == trace.None || e.Out.First == trace.None {
		return Question{}
	}
	q := Question{
		Text:    fmt.Sprintf("Compare the slopes of the tangents in and out. Does any of %s survive this merge?", replay.HullName(e.Hull)),
		Options: []Option{{Label: "It survives"}, {Label: "It dies"}},
		About:   trace.None,
	}
	if !e.Alive {
		q.Answer = 1
	}
	return q
}

// near offers a few of the ids around the answer, which does not always take the same place among them.
func (a asker) near(ids []trace.PointID, answer trace.PointID) ([]Option, int) {
	at := slices.Index(ids, answer)
	if at < 0 {
		return nil, -1
	}
	first := max(0, min(at-int(a.step)%mostOptions, len(ids)-mostOptions))
	var options []Option
	for _, i := range ids[first:min(len(ids), first+mostOptions)] {
		options = append(options, Option{"Point " + a.name(i), a.items([]trace.PointID{i})})
	}
	return options, at - first
}

func (a asker) landing(e trace.Follow) Question {
	side := "left"
	if e.Path.Right {
		side = "right"
	}
	q := Question{Text: fmt.Sprintf("The midpoint, %s, is dead. On which point does its %s path land?", a.name(e.Path.From), side), About: trace.None}
	q.Options, q.Answer = a.near(slices.Concat(a.hull(e.I), a.hull(e.J)), e.Path.To)
	return q
}

// home asks before the first bucket is filled, while every bucket is still a possible answer.
func (a asker) home(e trace.Fill) Question {
	id := a.Owner(a.step)
	lists := a.Lists(id)
	if e.Bucket > 0 || len(lists) == 0 {
		return Question{}
	}
	heads := lists[int(a.step)%len(lists)].Heads
	point := heads[int(a.step)%len(heads)]
	home, buckets := a.Home(id, point), int32(len(a.Fills(id)))
	first := max(0, min(home-int32(a.step)%mostOptions, buckets-mostOptions))
	q := Question{
		Text:  fmt.Sprintf("The pivots are chosen. Which bucket will be the HOME of point %s?", a.name(point)),
		Why:   fmt.Sprintf("A bucket takes the x beyond its left pivot, up to and including its right one, so the HOME of point %s is bucket %d.", a.name(point), home+1),
		About: point, Answer: int(home - first),
	}
	for b := first; b < min(buckets, first+mostOptions); b++ {
		q.Options = append(q.Options, Option{fmt.Sprintf("Bucket %d", b+1), []replay.Item{{Thing: replay.ABucket, Node: id, Bucket: b}}})
	}
	return q
}

func (a asker) tail(e trace.Relink) Question {
	k := slices.IndexFunc(e.Changes, func(c trace.TailChange) bool { return c.Old != trace.None && c.New != trace.None })
	if k < 0 {
		return Question{}
	}
	c := e.Changes[k]
	q := Question{
		Text:  fmt.Sprintf("The TAIL of point %s was %s. What is its new TAIL?", a.name(c.Head), a.name(c.Old)),
		Why:   fmt.Sprintf("A TAIL is the point just before its HEAD in the merged list, so the TAIL of point %s is now %s.", a.name(c.Head), a.name(c.New)),
		About: c.Head,
	}
	others := slices.DeleteFunc(slices.Clone(a.Chain(a.Owner(a.step))), func(i trace.PointID) bool { return i == c.Head })
	q.Options, q.Answer = a.near(others, c.New)
	return q
}
