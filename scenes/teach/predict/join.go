package predict

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/trace"
	"github.com/hullscope/hullscope/viz/replay"
)

func (a asker) hull(i int32) []trace.PointID {
	if hulls := a.Hulls(a.step); int(i) < len(hulls) {
		return hulls[i]
	}
	return nil
}

// end is one end of the line pq, seen so that the two ends mirror each other.
type end struct {
	trace.Look
	name string
	hull int32
	// outer is the neighbour away from the other hull.
	outer, inner trace.PointID
}

// probe asks the first fair question about either end of the line. The end and the topic that come first vary with the step.
func (a asker) probe(e trace.Probe) Question {
	own, other := end{e.P, "p", e.I, e.P.Prev, e.P.Next}, end{e.Q, "q", e.J, e.Q.Next, e.Q.Prev}
	if own.Before.First == own.Before.Last || (a.step%2 == 1 && other.Before.First != other.Before.Last) {
		own, other = other, own
	}
	cuts, classes := []Question{a.cut(own, other), a.cut(other, own)}, []Question{a.class(own, other), a.class(other, own)}
	all := slices.Concat(cuts, classes)
	if a.step%3 == 0 {
		all = slices.Concat(classes, cuts)
	}
	if k := slices.IndexFunc(all, func(q Question) bool { return q.Fair }); k >= 0 {
		return all[k]
	}
	return cuts[0]
}

func (a asker) class(own, other end) Question {
	classes := []trace.Class{trace.Outer, trace.Inner, trace.Supporting}
	q := Question{
		Topic: Class, About: trace.None, Answer: slices.Index(classes, own.Class),
		Text:    fmt.Sprintf("Which neighbour of %s on %s is above the line pq? The inner one is the one towards %s.", own.name, replay.HullName(own.hull), replay.HullName(other.hull)),
		Options: []Option{{"The outer: OUT", a.items(own.outer)}, {"The inner: IN", a.items(own.inner)}, {Label: "Neither: SUP"}},
	}
	if own.outer == trace.None || own.inner == trace.None {
		return q
	}
	side := map[bool]string{true: "above", false: "below"}
	outer, inner := side[own.Class == trace.Outer], side[own.Class == trace.Inner]
	q.Why = fmt.Sprintf("The outer neighbour, %s, is %s the line, and the inner one, %s, is %s it.", a.name(own.outer), outer, a.name(own.inner), inner)
	q.reason.Notes = []replay.Note{{Point: own.outer, Text: "outer: " + outer}, {Point: own.inner, Text: "inner: " + inner}}
	q.Fair = a.eye().offLine(own.At, other.At, own.outer, own.inner)
	return q
}

func (a asker) cut(own, other end) Question {
	candidates := a.Between(a.turn, a.hull(own.hull), own.Before)
	at := slices.Index(candidates, own.At)
	if len(candidates) < 2 || at < 0 || (own.Class == trace.Supporting && other.Class == trace.Supporting) {
		return Question{}
	}
	q := Question{
		Topic: Cut, About: trace.None, Answer: 2,
		Text: fmt.Sprintf("The search sees only p, q and their neighbours. Which part of %s can it rule out?", replay.HullName(own.hull)),
		Options: []Option{
			{"Left of " + own.name, a.items(candidates[:at]...)},
			{"Right of " + own.name, a.items(candidates[at+1:]...)},
			{Label: "No part is sure yet"},
		},
	}
	if own.After.First != own.Before.First {
		q.Answer = 0
	} else if own.After.Last != own.Before.Last {
		q.Answer = 1
	}
	// Against IN, an IN point is decided by a crossing that is drawn only afterwards.
	if at == 0 || at == len(candidates)-1 || own.outer == trace.None || own.inner == trace.None || (own.Class == trace.Inner && other.Class == trace.Inner) {
		return q
	}
	q.Why, q.reason = ruler(own, other)
	q.Fair = a.eye().offLine(own.At, other.At, own.outer, own.inner) && (own.Class != trace.Inner || a.eye().offLine(own.At, other.At, other.outer, other.inner))
	return q
}

// ruler gives the reason for a cut as the lesson on tangents does.
func ruler(own, other end) (string, replay.Reason) {
	inner, rest := trace.Range{First: own.At, Last: own.inner}, replay.HullName(other.hull)
	switch {
	case own.Class == trace.Outer:
		return fmt.Sprintf("%s is OUT: a ruler on its outer edge passes under %s. Laid further in it points lower still, so the tangent touches further out.", own.name, other.name),
			replay.Reason{Ruler: trace.Range{First: own.outer, Last: own.At}, Verdict: "too low"}
	case own.Class == trace.Supporting:
		return fmt.Sprintf("%s is SUP: a ruler on its inner edge passes under %s. Laid further in it points lower still, so the tangent touches at %[1]s or further out.", own.name, other.name),
			replay.Reason{Ruler: inner, Verdict: "too low"}
	case other.Class == trace.Supporting:
		return fmt.Sprintf("%s is IN, and all of %s is under pq, so a ruler on the inner edge clears it. Laid further out it points higher still, so the tangent touches further in.", own.name, rest),
			replay.Reason{Ruler: inner, Verdict: "too high"}
	}
	return fmt.Sprintf("%s is IN, but %s is OUT: part of %s is above pq. The search sees only the neighbours, so it cannot tell whether a ruler at %[1]s clears it.", own.name, other.name, rest),
		replay.Reason{Ruler: inner, Verdict: "not known"}
}

func (a asker) survival(e trace.Survive) Question {
	if e.In.First == trace.None || e.Out.First == trace.None {
		return Question{}
	}
	q := Question{
		Topic: Survival, About: trace.None, Fair: a.eye().turns(e.In, e.Out),
		Text:    fmt.Sprintf("Compare the directions of the tangents arriving and leaving. Does any of %s survive this merge?", replay.HullName(e.Hull)),
		Options: []Option{{Label: "It survives"}, {Label: "It dies"}},
	}
	if !e.Alive {
		q.Answer = 1
	}
	return q
}

func (a asker) landing(e trace.Follow) Question {
	side := "left"
	if e.Path.Right {
		side = "right"
	}
	q := Question{
		Topic: Landing, About: trace.None,
		Text: fmt.Sprintf("The midpoint, %s, is dead. On which point does its %s path land?", a.name(e.Path.From), side),
		// Only a path through another divider's Wrapper has a wrong answer worth considering.
		Fair: e.Path.Wrapper != e.Path.Parent,
	}
	ids := a.around(slices.Concat(a.hull(e.I), a.hull(e.J)), e.Path.To)
	if old, ok := a.At(a.step).Divider(a.turn, e.Path.Parent); ok && !slices.Contains(ids, old.Landing) {
		ids = slices.Sorted(slices.Values(slices.Concat(ids, []trace.PointID{old.Landing})))
	}
	q.Options, q.Answer = a.offer(ids, e.Path.To)
	return q
}
