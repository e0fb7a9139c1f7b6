package check

import (
	"math/bits"
	"slices"

	"github.com/hullscope/hullscope/trace"
)

// search is what is known of the search for one tangent.
type search struct {
	sides  [2]side
	probes int
	// last is the step of the latest probe, and found says that it had both points supporting.
	last  trace.Step
	found bool
}

// side is one hull's half of a search.
type side struct {
	subhull
	number hullNumber
	// end is the place of the tangent's true end.
	end int
	// left is the candidates that the latest probe left, and usual those that the nine cases would have.
	left, usual places
	// led is where a path has led since that probe, at the step followed, which is 0 if none has.
	led      trace.PointID
	followed trace.Step
}

// places are some neighbouring points of a hull, both ends included.
type places struct{ first, last int }

func (p places) holds(at int) bool { return p.first <= at && at <= p.last }

func (h subhull) span(p places) phrase {
	if p.first > p.last {
		return say("none")
	}
	return fromTo(trace.Range{First: h.points[p.first], Last: h.points[p.last]})
}

// size is that of the range that a search starts with, dead points included.
func (h subhull) size() int {
	if h.array == noRange {
		return len(h.points)
	}
	return int(h.ends().Last-h.ends().First) + 1
}

func (s *searches) search(i, j int32) *search {
	key := [2]int32{i, j}
	if s.pairs[key] == nil {
		onX, onY := s.plane.bridge(s.hulls[i].points, s.hulls[j].points)
		s.pairs[key] = &search{sides: [2]side{s.side(i, onX), s.side(j, onY)}}
	}
	return s.pairs[key]
}

func (s *searches) side(hull int32, end int) side {
	h := s.hulls[hull]
	return side{subhull: h, number: hullNumber(hull), end: end, left: places{0, len(h.points) - 1}}
}

// candidates returns the live points of a range, whose ends in an array may be dead. It fails
// for a range that is not the hull's.
func (s *searches) candidates(h subhull, r trace.Range) (p places, ok bool) {
	first, firstLive := s.place(h, r.First)
	last, lastLive := s.place(h, r.Last)
	if !lastLive {
		last--
	}
	if h.array == noRange {
		return places{first, last}, firstLive && lastLive
	}
	return places{first, last}, h.array.First <= r.First && r.Last <= h.array.Last
}

func (s *searches) probe(step trace.Step, e trace.Probe) {
	pair := s.search(e.I, e.J)
	if slices.Contains(s.report.Rules, ProbeBound) {
		s.countProbe(step, e, pair)
	}
	claim, looks := s.judge(s.n, Probes, step), [2]trace.Look{e.P, e.Q}
	for _, path := range e.Paths {
		s.neighbourPath(s.judge(s.n, Paths, step), pair, looks, path)
	}
	var at [2]int
	for i, look := range looks {
		var ok bool
		at[i], ok = s.look(claim, &pair.sides[i], look)
		if !ok {
			return
		}
	}
	if !s.classed(claim, e, e.P, e.P.Prev, e.P.Next) || !s.classed(claim, e, e.Q, e.Q.Next, e.Q.Prev) {
		return
	}
	pair.found = e.P.Class == trace.Supporting && e.Q.Class == trace.Supporting
	for i, look := range looks {
		h := &pair.sides[i]
		if s.carriesOn(claim, pair, h, look, at[i]) {
			s.narrows(claim, pair, h, look, at[i])
		}
	}
	s.arrive(&pair.sides[0], e.P.At)
	s.arrive(&pair.sides[1], e.Q.At)
	s.noteUsual(pair, e, at)
	pair.last = step
}

func log2(n int) int { return bits.Len(uint(n)) - 1 }

func (s *searches) countProbe(step trace.Step, e trace.Probe, pair *search) {
	pair.probes++
	a, b := pair.sides[0].size(), pair.sides[1].size()
	if claim, most := s.judge(s.n, ProbeBound, step), log2(a)+log2(b)+1; pair.probes > most {
		claim.about(e.P.At, e.Q.At).fail(
			say("the search of hulls %v and %v, with %d and %d places, to end by probe %d", hullNumber(e.I), hullNumber(e.J), a, b, most),
			say("this is probe %d", pair.probes))
	}
}

// look judges a probed point and its neighbours, and returns its place.
func (s *searches) look(claim claim, h *side, look trace.Look) (at int, ok bool) {
	at, live := s.place(h.subhull, look.At)
	if !live {
		return at, claim.fail(say("the probe to look at a live point of hull %v", h.number), say("point %v is not one", look.At))
	}
	if prev, next := item(h.points, at-1), item(h.points, at+1); !s.is(h.subhull, look.Prev, prev) || !s.is(h.subhull, look.Next, next) {
		return at, claim.fail(say("the neighbours of point %v on hull %v to be %v and %v", look.At, h.number, point(prev), point(next)),
			say("they are given as %v and %v", point(look.Prev), point(look.Next)))
	}
	return at, true
}

// classed takes the neighbours away from and toward the other hull.
func (s *searches) classed(claim claim, e trace.Probe, look trace.Look, away, toward trace.PointID) bool {
	want, witness, why := trace.Supporting, look.At, "no neighbour of point %v is above"
	switch {
	case away != trace.None && s.plane.side(e.P.At, e.Q.At, away) >= 0:
		want, witness, why = trace.Outer, away, "its outer neighbour, point %v, is on or above"
	case toward != trace.None && s.plane.side(e.P.At, e.Q.At, toward) > 0:
		want, witness, why = trace.Inner, toward, "its inner neighbour, point %v, is above"
	}
	return look.Class == want || claim.about(look.At, witness, e.P.At, e.Q.At).fail(
		say("point %v to be %s, as %v the line from point %v to point %v", look.At, want, say(why, witness), e.P.At, e.Q.At),
		say("it is classed %s", look.Class))
}

// carriesOn holds the candidates before a probe to those that the one before it left.
func (s *searches) carriesOn(claim claim, pair *search, h *side, look trace.Look, at int) bool {
	before, ok := s.candidates(h.subhull, look.Before)
	switch {
	case ok && before != h.left && before == h.usual && pair.last != 0 && s.clean():
		// The search went on as the cases say, so it is the last probe that misreported its cut.
		return s.judge(s.n, Probes, pair.last).fail(
			say("the candidates left on hull %v to be %v, as the next probe has them", h.number, h.span(before)), say("they are given as %v", h.span(h.left)))
	case !ok || before != h.left:
		return claim.fail(say("the candidates on hull %v to be %v", h.number, h.span(h.left)), say("they are given as %v", fromTo(look.Before)))
	case !before.holds(at):
		return claim.fail(say("the probe to look at a candidate, %v", h.span(before)), say("it looks at point %v", look.At))
	}
	return true
}

// narrows accepts any cut at the probed point that keeps the tangent's end.
func (s *searches) narrows(claim claim, pair *search, h *side, look trace.Look, at int) {
	after, ok := s.candidates(h.subhull, look.After)
	cutsFirst := after.first == h.left.first || after.first == at || after.first == at+1
	cutsLast := after.last == h.left.last || after.last == at || after.last == at-1
	switch {
	case ok && look.After.First > look.After.Last && h.array != noRange:
		claim.about(h.points[h.end]).fail(
			say("point %v, where the tangent touches hull %v, to stay a candidate", h.points[h.end], h.number), say("none is left"))
	case ok && !after.holds(h.end):
		claim.about(h.points[h.end], look.After.First, look.After.Last).fail(
			say("point %v, where the tangent touches hull %v, to stay a candidate", h.points[h.end], h.number), say("those left are %v", fromTo(look.After)))
	case !ok || !cutsFirst || !cutsLast || (pair.found && after != places{at, at}):
		claim.fail(say("the candidates on hull %v to be cut at point %v", h.number, look.At), say("those left are %v", fromTo(look.After)))
	default:
		h.usual, h.left = h.left, after
	}
}

// noteUsual cuts each side's usual, which holds the candidates before the probe, by the nine
// cases. That is no rule: it only settles which of two probes to blame when they disagree.
func (s *searches) noteUsual(pair *search, e trace.Probe, at [2]int) {
	x, y := &pair.sides[0], &pair.sides[1]
	bothInner := e.P.Class == trace.Inner && e.Q.Class == trace.Inner
	cutsX := bothInner && s.plane.crossesBy(e.P.At, e.P.Next, e.Q.Prev, e.Q.At, x.ends().Last)
	switch {
	case e.P.Class == trace.Supporting:
		x.usual.last = at[0]
	case e.P.Class == trace.Outer:
		x.usual.last = at[0] - 1
	case e.Q.Class == trace.Supporting || cutsX:
		x.usual.first = at[0] + 1
	}
	switch {
	case e.Q.Class == trace.Supporting:
		y.usual.first = at[1]
	case e.Q.Class == trace.Outer:
		y.usual.first = at[1] + 1
	case e.P.Class == trace.Supporting || (bothInner && !cutsX):
		y.usual.last = at[1] - 1
	}
}
