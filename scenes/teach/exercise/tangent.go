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
		prompt: fmt.Sprintf("Point %s is dead, and dividers let a search jump from a dead point to a live one. "+
			"Hop left: click the first live point left of %[1]s.", s.name(dead)),
		tip:    "Go left along the array, past every dead cell.",
		offers: clicks(Hop, live),
		wants:  []Move{{Verb: Hop, A: to}},
		why: func(Move) Reason {
			text := fmt.Sprintf("Hop left: the first live point left of %s is %s.", s.name(dead), s.name(to))
			return Reason{Text: text, Points: []int{to}}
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

// The rules by which a probe cuts. The second is for when both neighbours that face the gap are above the line.
const (
	neighbourRule = "Look at p's live neighbours. If the right-hand one is under the line pq, all right of p goes, " +
		"and p too if the left-hand one is above. If the right-hand one is above and q has none above, p and all left of it go. " +
		"For q, swap the sides."
	crossingRule = "If p's right neighbour and q's left one are both above pq, extend those two edges. " +
		"Crossing left of the gap between the subhulls: p and all left of it go. Right of it: q and all right of it go."
)

func (s *search) cutting() turn {
	t := turn{
		prompt: neighbourRule,
		tip:    "Look at what is boxed. A neighbour above the line pulls the tangent its way, and one under the line does not.",
		offers: []Offer{{Move: Move{Verb: Found}}},
		why:    s.why,
	}
	edges := s.facing()
	if edges != nil {
		t.prompt, t.tip = crossingRule, "Follow the two rulers to where they cross. In the gap itself, either cut is proved."
	}
	tangent, kept := s.bridge(s.Hulls[0], s.Hulls[1]), s.kept()
	for h, end := range [2]int{tangent.First, tangent.Last} {
		for _, run := range s.cuts(h) {
			cut := Move{Cut, run.First, run.Last}
			for _, i := range run.all() {
				t.offers = append(t.offers, Offer{Move: cut, To: point(i)})
			}
			// These are proved too, though the algorithm does not make them.
			if !run.Has(end) && (s.line() == tangent || (edges != nil && run.Last <= s.at[0] && s.crossing(edges, s.Hulls[1][0]) < 0)) {
				t.allowed = append(t.allowed, cut)
			}
			if run.Last < kept[h].First || kept[h].Last < run.First {
				t.wants = append(t.wants, cut)
			}
		}
	}
	if s.hasCut {
		t.prompt += " Click what else goes, or probe again."
		t.offers = append(t.offers, Offer{Move: Move{Verb: Again}})
		t.allowed = append(t.allowed, Move{Verb: Again})
	} else {
		t.prompt += " Click what goes, if pq is no tangent."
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

// facing are the edges from p and q towards the gap, if both rise above the line.
func (s *search) facing() []Span {
	classP, afterP := s.class(0)
	classQ, beforeQ := s.class(1)
	if classP != trace.Inner || classQ != trace.Inner {
		return nil
	}
	return []Span{{s.at[0], afterP}, {beforeQ, s.at[1]}}
}

// crossing is negative if the lines of two edges cross left of a point.
func (s *search) crossing(e []Span, i int) int {
	return geom.CompareCrossing(s.Points[e[0].First], s.Points[e[0].Last], s.Points[e[1].First], s.Points[e[1].Last], s.Points[i])
}

// kept are the cells that the algorithm's nine cases leave.
func (s *search) kept() [2]Span {
	p, q, edges := s.at[0], s.at[1], s.facing()
	x, y := ends(s.Hulls[0]), ends(s.Hulls[1])
	classP, _ := s.class(0)
	classQ, _ := s.class(1)
	cutsX := edges != nil && s.crossing(edges, x.Last) <= 0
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
	case classP == trace.Supporting || (edges != nil && !cutsX):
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
	why, tangent, cut := s.proof(s.hullOf(m.A)), s.bridge(s.Hulls[0], s.Hulls[1]), Span{m.A, m.B}
	switch {
	case cut.Has(tangent.First) || cut.Has(tangent.Last):
		why.Text = "That would lose the tangent. " + why.Text
	case !s.sound(m):
		why.Text = "True here, but this probe does not prove it. " + why.Text
	}
	return why
}

// proof says what the probe shows of one subhull.
func (s *search) proof(h int) Reason {
	class, witness := s.class(h)
	other, _ := s.class(1 - h)
	sides, edges := [2]string{"left", "right"}, s.facing()
	probe, out, in := probeNames[h], sides[h], sides[1-h]
	why := Reason{Rulers: []Span{s.line()}, Points: []int{witness}}
	switch {
	case class == trace.Supporting:
		why.Points = slices.DeleteFunc([]int{s.beside(h, s.at[h], false), s.beside(h, s.at[h], true)}, func(i int) bool { return i == none })
		why.Text = fmt.Sprintf("No neighbour of %s is above the line, so only the points to the %s of %[1]s go.", probe, in)
	case class == trace.Outer:
		why.Text = fmt.Sprintf("Neighbour %s is not under the line, so %s and all %s of it go.", s.name(witness), probe, in)
	case other == trace.Supporting:
		why.Text = fmt.Sprintf("Neighbour %s is above the line, and none is at %s, so %s and all %s of it go.",
			s.name(witness), probeNames[1-h], probe, out)
	case edges == nil:
		why.Text = fmt.Sprintf("Neighbour %s is above the line, but so is one of %s, so only %[2]s's subhull can be cut.",
			s.name(witness), probeNames[1-h])
	case s.crossing(edges, ends(s.Hulls[0]).Last) <= 0:
		why.Rulers, why.Text = edges, "The two edges cross left of the gap, so p and all left of it go."
	case s.crossing(edges, s.Hulls[1][0]) >= 0:
		why.Rulers, why.Text = edges, "The two edges cross right of the gap, so q and all right of it go."
	default:
		why.Rulers, why.Text = edges, fmt.Sprintf("The two edges cross in the gap, so %s and all %s of it go.", probe, out)
	}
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
		p.Trials = append([]Span{s.line()}, s.facing()...)
	}
}
