package exercise

import (
	"fmt"
	"slices"

	"github.com/hullscope/hullscope/geom"
	"github.com/hullscope/hullscope/trace"
)

const none = trace.None

// search looks for the tangent of two subhulls. Each array has the left one's half, and then the right one's.
type search struct {
	*Attempt
	// candidates have live ends.
	candidates [2]Span
	// probed are the cells that this round looked at, and at the live points that it came to.
	probed, at [2]int
	hasCut     bool
}

var probeNames = [2]string{"p", "q"}

func newSearch(a *Attempt) board {
	s := &search{Attempt: a, candidates: [2]Span{ends(a.Hulls[0]), ends(a.Hulls[1])}}
	s.newRound()
	return s
}

func (s *search) newRound() {
	s.hasCut = false
	for h, c := range s.candidates {
		s.probed[h], s.at[h] = none, none
		if c.First == c.Last {
			s.probed[h], s.at[h] = c.First, c.First
		}
	}
}

// beside is the nearest live point on one side of a cell, or none.
func (s *search) beside(h, i int, right bool) int {
	k, live := slices.BinarySearch(s.Hulls[h], i)
	switch {
	case !right:
		k--
	case live:
		k++
	}
	if k < 0 || k == len(s.Hulls[h]) {
		return none
	}
	return s.Hulls[h][k]
}

func (s *search) hullOf(i int) int {
	if i < s.Hulls[1][0] {
		return 0
	}
	return 1
}

func (s *search) line() Span { return Span{s.at[0], s.at[1]} }

func (s *search) turn() turn {
	switch h := slices.Index(s.at[:], none); {
	case h < 0:
		return s.cutting()
	case s.probed[h] == none:
		return s.probing(h)
	default:
		return s.hopping(h)
	}
}

func (s *search) probing(h int) turn {
	c := s.candidates[h]
	lower, upper := (c.First+c.Last)/2, (c.First+c.Last+1)/2
	return turn{
		prompt: fmt.Sprintf("The tangent touches %s somewhere from %s to %s. Click the middle one of those cells, dead or live, to probe it.",
			hullName(s.Series(h)), s.name(c.First), s.name(c.Last)),
		tip:     "Count cells, and not live points: the search cannot know which are live. Of two middles, either will do.",
		offers:  clicks(Probe, c.all()),
		wants:   []Move{{Verb: Probe, A: lower}},
		allowed: []Move{{Verb: Probe, A: upper}},
		why: func(Move) Reason {
			text := fmt.Sprintf("Only a probe in the middle is sure to halve the candidates. From %s to %s that is %s.",
				s.name(c.First), s.name(c.Last), s.name(lower))
			return Reason{Text: text, Points: []int{lower}}
		},
	}
}

func (s *search) hopping(h int) turn {
	dead := s.probed[h]
	live := slices.DeleteFunc(slices.Clone(s.Hulls[h]), func(i int) bool { return !s.candidates[h].Has(i) })
	to := s.beside(h, dead, false)
	return turn{
		prompt: fmt.Sprintf("Point %s is dead. Hop left, past all the dead points: click the point that its pointers lead to.", s.name(dead)),
		tip:    "A dead point's left path goes to the outermost interval around it, and ends just outside that.",
		offers: clicks(Hop, live),
		wants:  []Move{{Verb: Hop, A: to}},
		why: func(Move) Reason {
			parent, wrapper, parented := s.Path(dead)
			if !parented {
				text := fmt.Sprintf("Point %s died in its leaf, and its left link leads to the nearest live point, %s.", s.name(dead), s.name(to))
				return Reason{Text: text, Points: []int{to}}
			}
			text := fmt.Sprintf("The LeftPar of %s is %s, whose Wrapper is %s, and that lands on %s.",
				s.name(dead), dividerName(parent), dividerName(wrapper), s.name(to))
			return Reason{Text: text, Points: []int{to}, Slots: []int{parent, wrapper}}
		},
	}
}

// cuts are the runs of candidates that can go: those on either side of the probe, and then the probe itself.
func (s *search) cuts(h int) (runs []Span) {
	c, at := s.candidates[h], s.at[h]
	if !c.Has(at) {
		return nil
	}
	if c.First < at {
		runs = append(runs, Span{c.First, at - 1})
	}
	if at < c.Last {
		runs = append(runs, Span{at + 1, c.Last})
	}
	if len(runs) == 1 {
		runs = append(runs, Span{at, at})
	}
	return runs
}

func (s *search) cutting() turn {
	t := turn{
		prompt: "Is pq the tangent? If not, click a candidate left or right of p or q, to rule out all that side.",
		tip:    "Lay a ruler on this edge. If it passes under the other subhull, the tangent touches further out, and otherwise further in.",
		offers: []Offer{{Move: Move{Verb: Found}}},
		why:    s.why,
	}
	tangent, kept := s.bridge(s.Hulls[0], s.Hulls[1]), s.kept()
	for h, end := range [2]int{tangent.First, tangent.Last} {
		for _, run := range s.cuts(h) {
			cut := Move{Cut, run.First, run.Last}
			for _, i := range run.all() {
				t.offers = append(t.offers, Offer{Move: cut, To: point(i)})
			}
			if !run.Has(end) {
				t.allowed = append(t.allowed, cut)
			}
			if run.Last < kept[h].First || kept[h].Last < run.First {
				t.wants = append(t.wants, cut)
			}
		}
	}
	if s.hasCut {
		t.prompt = "Rule out more if you can: another side, or p or q itself. Then probe again."
		t.offers = append(t.offers, Offer{Move: Move{Verb: Again}})
		t.allowed = append(t.allowed, Move{Verb: Again})
	}
	switch {
	case s.line() == tangent:
		t.wants, t.tip = []Move{{Verb: Found}}, "Is any neighbour of p or q above the line?"
	case len(t.wants) == 0 && s.hasCut:
		t.wants, t.tip = []Move{{Verb: Again}}, "The algorithm would cut no more in this round."
	}
	if len(t.offers) == 1 {
		t.prompt = "One candidate is left on each subhull, so the search ends."
	}
	return t
}

// class says how the line meets a subhull, and which neighbour shows it.
func (s *search) class(h int) (class trace.Class, witness int) {
	outer, inner := s.beside(h, s.at[h], h == 1), s.beside(h, s.at[h], h == 0)
	switch {
	case outer != none && s.side(s.line(), outer) >= 0:
		return trace.Outer, outer
	case inner != none && s.side(s.line(), inner) > 0:
		return trace.Inner, inner
	}
	return trace.Supporting, none
}

// kept are the cells that the algorithm's nine cases leave.
func (s *search) kept() [2]Span {
	p, q := s.at[0], s.at[1]
	x, y := ends(s.Hulls[0]), ends(s.Hulls[1])
	classP, afterP := s.class(0)
	classQ, beforeQ := s.class(1)
	bothInner := classP == trace.Inner && classQ == trace.Inner
	cutsX := bothInner && geom.CompareCrossing(s.Points[p], s.Points[afterP], s.Points[beforeQ], s.Points[q], s.Points[x.Last]) <= 0
	switch {
	case classP == trace.Supporting:
		x.Last = p
	case classP == trace.Outer:
		x.Last = p - 1
	case classQ == trace.Supporting || cutsX:
		x.First = p + 1
	}
	switch {
	case classQ == trace.Supporting:
		y.First = q
	case classQ == trace.Outer:
		y.First = q + 1
	case classP == trace.Supporting || (bothInner && !cutsX):
		y.Last = q - 1
	}
	return [2]Span{x, y}
}

func (s *search) why(m Move) Reason {
	switch m.Verb {
	case Again:
		return Reason{Text: "This probe has told all that it can."}
	case Found:
		for h := range s.at {
			if _, above := s.class(h); above != none {
				text := fmt.Sprintf("Point %s is not under the line pq, so that is not the tangent.", s.name(above))
				return Reason{Text: text, Rulers: []Span{s.line()}, Points: []int{above}}
			}
		}
		return Reason{Text: "All the neighbours of p and q are under the line.", Rulers: []Span{s.line()}}
	}
	// The edge between what goes and what stays decides.
	h := s.hullOf(m.A)
	edge := over(s.Hulls[h], m.A-1)
	if m.A == s.candidates[h].First {
		edge = over(s.Hulls[h], m.B)
	}
	why, passes := Reason{Rulers: []Span{edge}}, "clears all of "+hullName(s.Series(1-h))
	low := slices.IndexFunc(s.Hulls[1-h], func(i int) bool { return s.side(edge, i) >= 0 })
	if low >= 0 {
		why.Points, passes = s.Hulls[1-h][low:low+1], "does not clear point "+s.name(s.Hulls[1-h][low])
	}
	touches := s.name(edge.Last) + " or to its right"
	if (low >= 0) == (h == 0) {
		touches = s.name(edge.First) + " or to its left"
	}
	why.Text = fmt.Sprintf("A ruler on the edge from %s to %s %s, so the tangent touches at %s.",
		s.name(edge.First), s.name(edge.Last), passes, touches)
	return why
}

func (s *search) apply(m Move) {
	h := s.hullOf(m.A)
	switch c := &s.candidates[h]; m.Verb {
	case Probe:
		s.probed[h] = m.A
		if slices.Contains(s.Hulls[h], m.A) {
			s.at[h] = m.A
		}
	case Hop:
		s.at[h] = m.A
	case Cut:
		s.hasCut = true
		if m.A == c.First {
			c.First = s.beside(h, m.B, true)
		} else {
			c.Last = s.beside(h, m.A, false)
		}
	case Again:
		s.newRound()
	case Found:
		s.candidates = [2]Span{{s.at[0], s.at[0]}, {s.at[1], s.at[1]}}
		s.stage++
	}
}

func (s *search) picture(p *Picture) {
	p.Candidates = s.candidates[:]
	for h, at := range s.at {
		for _, i := range s.Hulls[h] {
			p.Dots[i].Idle = !s.candidates[h].Has(i)
		}
		switch dead := s.probed[h]; {
		case at != none:
			p.Notes = append(p.Notes, Note{at, probeNames[h]})
			if at != dead && at == s.beside(h, dead, false) && !s.hasCut {
				p.Hops, p.Notes = append(p.Hops, dead), append(p.Notes, Note{dead, "probe"})
			}
		case dead != none:
			p.Notes = append(p.Notes, Note{dead, "probe"})
		}
	}
	if !slices.Contains(s.at[:], none) {
		p.Trials = []Span{s.line()}
	}
}
